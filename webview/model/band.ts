import { unitHint } from '../../src/common/numbers';
import { Refusal, listOf } from '../../src/common/problem';
import type { Range } from '../../src/common/range';
import type { Band } from '../../src/compute/network/bands';
import { type Stated, bandTitle, together } from '../../src/report/verdicts';
import { parseBand } from '../../src/setup/typed/bands';
import { COMMON_BANDS } from '../../src/setup/typed/presets';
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
  return [...store.bands.filter((each) => store.reaches(each)), ...presets, ...store.bandsInForce];
}

/** The verdict beside the band, and which limits fail where the view does not say so itself. */
export function bandVerdict(store: Store): { overall: Stated; failures?: string } | undefined {
  const { verdicts = [], sweeps } = store.data;
  // An array does not pass on the one pair that is on show.
  const judged = (store.band ? verdicts.slice(0, 1) : verdicts).flatMap((each) => [each, each.allPairs ?? []].flat());
  const overall = together(judged);
  // It is that of the bare antennas, and would be taken for a design's.
  const isMatching = store.choices.view === 'match';
  if (isMatching || store.bandsInForce.length === 0 || sweeps.length !== 1 || !overall.verdict) return undefined;
  const failing = judged.flatMap(({ rows }) => rows.flatMap((row) => (row.verdict === 'fail' ? row.symbol : [])));
  const names = [...new Set(failing)].map((symbol) => symbol.replace(/^.(?=[a-z])/, (first) => first.toLowerCase()));
  if (['frequency', 'spacing'].includes(store.choices.view)) return { overall };
  if (names.length > 0) return { overall, failures: `In this band it fails on ${listOf(names)}.` };
  // A pass in the band on show must not hide that `check` fails in another.
  const others = store.band ? verdicts.slice(1) : [];
  const elsewhere = others.filter((each) => [each, each.allPairs].some((part) => part?.verdict === 'fail'));
  const titles = elsewhere.map(({ title }) => title);
  return { overall, failures: titles.length > 0 ? `It fails elsewhere: ${listOf(titles)}.` : undefined };
}
