import { unitHint } from '../../src/common/numbers';
import { Refusal, listOf } from '../../src/common/problem';
import type { Range } from '../../src/common/range';
import type { Band } from '../../src/compute/network/bands';
import { type BandVerdict, type Stated, bandTitle, together } from '../../src/report/verdicts';
import { parseBand } from '../../src/setup/typed/bands';
import { COMMON_BANDS } from '../../src/setup/typed/presets';
import { hasRequirements, requirementGroups } from './requirements';
import type { Store } from './store';

/** The sweep tells the unit of edges that have none. */
export function typedBand(text: string, spanHz: Range): Band {
  const band = parseBand(text, spanHz);
  const hint = band.name ? '' : unitHint([band.fromHz, band.toHz], spanHz);
  if (hint && band.toHz < spanHz[0])
    throw new Refusal('bad-band', `That is ${bandTitle(band)}, far below the sweep.${hint}`);
  return band;
}

/** The user's own bands and the presets, where the data reaches them, and those that lead. */
export function offeredBands(store: Store): Band[] {
  const [lowHz, highHz] = store.spanHz;
  const presets = COMMON_BANDS.filter(({ fromHz, toHz }) => fromHz < highHz && toHz > lowHz);
  const own = [...store.bands, ...store.requiredBands].filter((each) => store.reaches(each));
  return [...own, ...presets, ...store.bandsInForce];
}

function failingNames(verdicts: readonly BandVerdict[]): string[] {
  const failing = verdicts.flatMap(({ rows }) => rows.flatMap((row) => (row.verdict === 'fail' ? row.symbol : [])));
  return [...new Set(failing)].map((symbol) => symbol.replace(/^.(?=[a-z])/, (first) => first.toLowerCase()));
}

/** A product is signed off on all its rows, whichever band is on show. */
function verdictOnRequirements(store: Store): ReturnType<typeof bandVerdict> {
  const groups = requirementGroups(store);
  const overall = together(groups);
  const failing = groups.filter(({ verdict }) => verdict === 'fail');
  const named = failing.map((group) => `${listOf(failingNames([group]))} (${group.title})`);
  const isSaid = named.length === 0 || store.choices.view === 'frequency';
  return overall.verdict && { overall, failures: isSaid ? undefined : `It fails on ${named.join('; ')}.` };
}

/** The verdict beside the band, and which limits fail where the view does not say so itself. */
export function bandVerdict(store: Store): { overall: Stated; failures?: string } | undefined {
  const { verdicts = [], sweeps, tuner } = store.data;
  // It is that of the bare antennas, and would be taken for a design's.
  if (store.choices.view === 'match') return undefined;
  if (tuner) return tuner.verdict && { overall: tuner };
  if (sweeps.length !== 1) return undefined;
  if (hasRequirements(store)) return verdictOnRequirements(store);
  // An array does not pass on the one pair that is on show.
  const judged = (store.band ? verdicts.slice(0, 1) : verdicts).flatMap((each) => [each, each.allPairs ?? []].flat());
  const overall = together(judged);
  if (store.bandsInForce.length === 0 || !overall.verdict) return undefined;
  const names = failingNames(judged);
  if (['frequency', 'spacing'].includes(store.choices.view)) return { overall };
  if (names.length > 0) return { overall, failures: `In this band it fails on ${listOf(names)}.` };
  // A pass in the band on show must not hide that `check` fails in another.
  const others = store.band ? verdicts.slice(1) : [];
  const elsewhere = others.filter((each) => [each, each.allPairs].some((part) => part?.verdict === 'fail'));
  const titles = elsewhere.map(({ title }) => title);
  return { overall, failures: titles.length > 0 ? `It fails elsewhere: ${listOf(titles)}.` : undefined };
}
