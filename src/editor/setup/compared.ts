// Sources are compared on equal terms, so what is required of one in the panel is required of all that are on show.
import { isSameRow, requirementChanges } from '../../analysis/metrics/requirement';
import { LIMIT_KEYS } from '../../compute/network/limits';
import type { Setup } from '../../setup/setup';
import type { Source } from '../../stored';
import type { SetupChange, Setups, SourceSetup } from './setups';

const COMMON = ['requirements', 'limits', 'tuner'] as const;

/** Makes a change to the first source, and carries it to the `others` where it concerns them all. */
export async function changeCompared(setups: Setups, first: SetupChange, others: readonly Source[]): Promise<void> {
  const keys = COMMON.filter((key) => key in first.change);
  if (keys.length === 0 || others.length === 0) return setups.changeAll([first]);
  const { setup: before } = await setups.of(first.source);
  // Only a return to the project's values comes without `off`.
  const isReverted = first.off === undefined;
  const changes = await Promise.all(
    others.map(async (source): Promise<SetupChange> => {
      const own = await setups.of(source);
      const after = withSameEdit(own, before, first.change);
      const change = Object.fromEntries(keys.map((key) => [key, isReverted ? undefined : after[key]]));
      return {
        source,
        change,
        off: isReverted ? [] : keys.filter((key) => change[key] === undefined && own.project?.setup[key]),
      };
    }),
  );
  await setups.changeAll([first, ...changes]);
}

/** The rows that only this source has stay. */
function withSameEdit({ setup, origins }: SourceSetup, before: Setup, after: Setup): Setup {
  const { added, removed } = requirementChanges(before.requirements ?? [], after.requirements ?? []);
  const kept = requirementChanges(removed, setup.requirements ?? []).added;
  const dropped = LIMIT_KEYS.filter((key) => before.limits?.[key] !== after.limits?.[key]);
  const limits = { ...setup.limits, ...Object.fromEntries(dropped.map((key) => [key, undefined])) };
  const rows = [...kept.filter((row) => !added.some((each) => isSameRow(row, each))), ...added];
  return {
    requirements: rows.length > 0 ? rows : undefined,
    limits: origins.limits === 'settings' ? undefined : setup.limits && limits,
    tuner: after.tuner ?? undefined,
  };
}
