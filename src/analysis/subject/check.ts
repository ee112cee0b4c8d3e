// Is the product signed off? One result for each source, and one for all the states of a tuner.
import type { Pace } from '../../common/pace';
import { type Problem, plural } from '../../common/problem';
import type { Setup } from '../../setup/setup';
import { metricOfRow, requirementsOf } from '../metrics/requirement';
import { type Study, requirePair } from '../study';
import { type Verdict, overall } from '../verdicts/verdict';
import { type BandJudgements, judgeSource } from './judge';
import type { DataSetName, SourceStudy } from './subject';
import { type StateChoice, tune } from './tune';

export interface CheckedBand extends BandJudgements {
  /** Of a tuner. */
  readonly states?: readonly StateChoice[];
}

export interface Checked extends DataSetName {
  /** Of a tuner, that of its first state. */
  readonly study: Study;
  /** Empty if the setup cannot serve all pairs. */
  readonly bands: readonly CheckedBand[];
  /** Those that judging brought to light. */
  readonly found: readonly Problem[];
  /** All of them. */
  readonly problems: readonly Problem[];
}

export const verdictOf = (bands: readonly BandJudgements[]): Verdict | undefined =>
  overall(bands.flatMap(({ judgements }) => judgements));

/** Refuses a single antenna if a pair is asked for, or if no requirement is on a port. */
export function requireAntennas({ study, setup }: SourceStudy, isPairAsked = false): void {
  if (isPairAsked || !requirementsOf(setup).some((each) => metricOfRow(each).scope === 'port')) requirePair(study);
}

export async function checkSource(source: SourceStudy, pace: Pace): Promise<Checked> {
  const { file, label, study, setup } = source;
  const { bands, problems: found } = await judgeSource(
    source,
    { bands: setup.bands ?? [], pairs: 'judged', isRequiredOnly: true },
    pace,
  );
  return { file, label, study, bands, found, problems: [...source.problems, ...found] };
}

/** Sources with the same key are the states of one tuner. It is undefined for all others. */
export const tunerKeyOf = ({ tuner }: Setup): string | undefined =>
  tuner && JSON.stringify([tuner.name, tuner.channelHz]);

/** For sources that are all open. Those that nothing is required of have no result. */
export async function checkAll(sources: readonly SourceStudy[], pace: Pace): Promise<Checked[]> {
  const results: Checked[] = [];
  const required = sources.filter(({ setup }) => requirementsOf(setup).length > 0);
  for (const key of new Set(required.map(({ setup }) => tunerKeyOf(setup)))) {
    const own = required.filter(({ setup }) => tunerKeyOf(setup) === key);
    if (key) results.push(await checkTuner(own, false, pace));
    else for (const source of own) results.push(await checkSource(source, pace));
  }
  return results;
}

/** `isIncomplete`: a further state could not be read. */
export async function checkTuner(states: readonly SourceStudy[], isIncomplete: boolean, pace: Pace): Promise<Checked> {
  const [{ setup, study }] = states;
  const { bands, problems: found } = await tune(states, { channelHz: setup.tuner?.channelHz, isIncomplete }, pace);
  const files = [...new Set(states.map(({ file }) => file))];
  const named = states.flatMap(({ file, label, problems }) =>
    problems.map((problem) => ({ ...problem, message: `${label ?? file}: ${problem.message}` })),
  );
  return {
    file: setup.tuner?.name ?? (files.length > 2 ? `${files[0]} to ${files[files.length - 1]}` : files.join(', ')),
    label: `a tuner of ${plural(states.length, 'state')}`,
    study,
    bands,
    found,
    problems: [...named, ...found],
  };
}
