// The table of requirements, and what editing a row does to the setup.
import { LIMITED_METRICS } from '../../src/analysis/metrics';
import {
  type Bound,
  type Requirement,
  isEqualRow,
  isSameRow,
  metricOfRow,
  requirementsOf,
} from '../../src/analysis/metrics/requirement';
import { Refusal } from '../../src/common/problem';
import { exactFrequency } from '../../src/common/units';
import type { Band } from '../../src/compute/network/bands';
import type { BandVerdict } from '../../src/report/verdicts';
import { bandAsSetting, parseBand } from '../../src/setup/typed/bands';
import { limitAsTyped, requirementsFromRow } from '../../src/setup/typed/requirements';
import type { Store } from './store';

export const hasRequirements = ({ data }: Store): boolean => Boolean(data.setup.requirements?.length);

/** Each band in which something is required. An array has the rows of all its pairs, as in `check`. */
export function requirementGroups({ data: { verdicts = [] } }: Store): BandVerdict[] {
  return verdicts.flatMap((own) => {
    const { rows, notes, ...judged } = own.allPairs ?? own;
    const group = { ...judged, rows, title: own.band ?? own.title, notes: rows.length > 0 ? notes : [judged.title] };
    return group.verdict ? group : [];
  });
}

/** A project's limits are rows too. Those of the settings only stand in until there are some. */
export const editableRows = ({ data: { setup, origins } }: Store): Requirement[] =>
  requirementsOf(origins.limits === 'settings' ? { ...setup, limits: undefined } : setup);

/** A row as it stands in the form. */
export interface RowText {
  readonly metric: string;
  readonly bound: Bound;
  readonly limit: string;
  readonly aim: string;
  readonly bands: string;
  readonly ports: string;
}

const bandText = ({ name, fromHz, toHz }: Band): string =>
  name || `${exactFrequency(fromHz)} : ${exactFrequency(toHz)}`;

export function rowText(row: Requirement): RowText {
  const { metric, bound, limit, aim, bands = [], ports = [] } = row;
  const typed = (value: number): string => String(limitAsTyped(metricOfRow(row), value));
  return {
    metric,
    bound,
    limit: typed(limit),
    aim: aim === undefined ? '' : typed(aim),
    bands: bands.map(bandText).join(', '),
    ports: ports.map((port) => port + 1).join(', '),
  };
}

/** By the grammar of `antcorr.json`, but a band of the setup may be given by its name. */
function parseRow(
  store: Store,
  { metric, bound, limit, aim, bands, ports }: RowText,
  edited?: Requirement,
): Requirement {
  if (!limit) throw new Refusal('bad-value', `Give the ${bound === 'max' ? 'most' : 'least'} that passes.`);
  const known = [...store.bands, ...store.requiredBands];
  const bandOf = (text: string): Band =>
    known.find(({ name }) => name.toLowerCase() === text.toLowerCase()) ?? parseBand(text, store.spanHz);
  const itemsOf = (text: string): string[] => text.split(/[,;]/).flatMap((item) => item.trim() || []);
  // A name may hold a comma.
  const own = edited && rowText(edited).bands === bands ? edited.bands : itemsOf(bands).map(bandOf);
  return requirementsFromRow({
    metric,
    [bound]: limit,
    aim: aim || undefined,
    bands: bands ? own?.map(bandAsSetting) : undefined,
    ports: ports ? itemsOf(ports) : undefined,
  })[0];
}

/** Adds a row, or puts it in the place of the one that was `edited`. Refuses a bad one. */
export function applyRow(store: Store, text: RowText, edited?: Requirement): void {
  const row = parseRow(store, text, edited);
  if (edited && isEqualRow(row, edited)) return;
  if (editableRows(store).some((each) => isSameRow(each, row) && !(edited && isSameRow(each, edited))))
    throw new Refusal(
      'bad-value',
      'There is already a row for this figure, with these bands and ports. Edit that one.',
    );
  replaceRow(store, edited, [row]);
}

export const removeRow = (store: Store, row: Requirement): void => replaceRow(store, row, []);

function replaceRow(store: Store, old: Requirement | undefined, rows: readonly Requirement[]): void {
  const { requirements = [], limits } = store.data.setup;
  const index = requirements.findIndex((each) => old && isEqualRow(each, old));
  const edited = index < 0 ? [...requirements, ...rows] : requirements.toSpliced(index, 1, ...rows);
  const isLimit = old && index < 0 && editableRows(store).some((each) => isEqualRow(each, old));
  const key = isLimit ? LIMITED_METRICS.find(({ name }) => name === old.metric)?.limit.key : undefined;
  store.setUp({
    requirements: edited.length > 0 ? edited : undefined,
    ...(key && { limits: { ...limits, [key]: undefined } }),
  });
}
