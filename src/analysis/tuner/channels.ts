// Proposes a state for every channel of a band. It only looks at the points of each sweep: `subject/tune` has each
// proposal judged.
import type { Pace } from '../../common/pace';
import { type Band, isInBand } from '../../compute/network/bands';
import { floorIndex } from '../../compute/network/network';
import { asRange } from '../metrics/metric';
import { type Requirement, metricOfRow, onRoot } from '../metrics/requirement';
import { sitesOf } from '../metrics/sites';
import { pairsAmong, portsIn } from '../verdicts/applicability';
import { decibelsOf } from '../verdicts/margin';
import { type PairGroup, groupsFor } from '../verdicts/ofArray';

/** The least margin of one state at each point of its sweep, in dB. */
export interface Margins {
  readonly frequenciesHz: Float64Array;
  readonly db: Float64Array;
}

/** Keeps the arithmetic finite. A point without a value counts as the worst. */
const MAX_DB = 300;

export function marginsOf(groups: readonly PairGroup[], requirements: readonly Requirement[], band: Band): Margins {
  const all = groups.at(0)?.study.network.frequenciesHz ?? new Float64Array();
  const [from, to] = [Math.max(0, floorIndex(all, band.fromHz)), floorIndex(all, band.toHz) + 2];
  const frequenciesHz = all.subarray(from, to);
  const db = new Float64Array(frequenciesHz.length).fill(MAX_DB);
  for (const row of groups.length > 0 ? requirements.map(onRoot) : []) {
    const metric = metricOfRow(row);
    const [scale, sign] = [decibelsOf(metric), row.bound === 'max' ? 1 : -1];
    for (const { study, pairs } of groupsFor(metric, groups)) {
      const ports = portsIn(study, row.ports);
      for (const site of sitesOf(metric, pairsAmong(metric, pairs, ports), ports)) {
        const sweep = metric.sweeps(study, site.ports).find(({ offGrid }) => !offGrid);
        for (let k = 0; sweep && k < db.length; k++) {
          if (row.bands && !row.bands.some((own) => isInBand(own, frequenciesHz[k]))) continue;
          const margin = sign * (scale(row.limit) - scale(asRange(sweep.at(from + k))[sign > 0 ? 1 : 0]));
          db[k] = Math.min(db[k], Number.isNaN(margin) ? -MAX_DB : Math.max(-MAX_DB, margin));
        }
      }
    }
  }
  return { frequenciesHz, db };
}

function leastBetween({ frequenciesHz, db }: Margins, fromHz: number, toHz: number): number {
  const [first, last] = [floorIndex(frequenciesHz, fromHz), floorIndex(frequenciesHz, toHz)];
  if (first < 0 || toHz > frequenciesHz[db.length - 1]) return -MAX_DB;
  const at = (k: number, hertz: number): number =>
    hertz === frequenciesHz[k]
      ? db[k]
      : db[k] + ((db[k + 1] - db[k]) * (hertz - frequenciesHz[k])) / (frequenciesHz[k + 1] - frequenciesHz[k]);
  let least = Math.min(at(first, fromHz), at(last, toHz));
  for (let k = first + 1; k <= last; k++) least = Math.min(least, db[k]);
  return least;
}

/** Neighbouring channels that one state seems to serve best, or that none seems to serve. */
export interface Stretch {
  readonly state: number;
  /** From the lower edge of its first channel to the upper edge of its last. */
  readonly span: Band;
  /** The channel in which the best state has least margin. */
  readonly hardest: Band;
}

/** A channel may lie anywhere in its band, and its position is stepped by this share of its width. */
const STEP = 1 / 40;
const MAX_STEPS = 4000;

/** The state is kept until another is better by this much, so that noise does not lengthen the table. */
const HYSTERESIS_DB = 0.2;

export async function stretchesOf(
  states: readonly Margins[],
  band: Band,
  channelHz: number,
  pace: Pace,
): Promise<Stretch[]> {
  const travelHz = band.toHz - band.fromHz - channelHz;
  const steps = Math.min(MAX_STEPS, Math.ceil(travelHz / (STEP * channelHz)));
  const startAt = (step: number): number => band.fromHz + Math.round((travelHz * step) / steps);
  const between = (fromHz: number, toHz: number): Band => ({ ...band, fromHz, toHz: Math.min(toHz, band.toHz) });
  const stretches: (Stretch & { leastDb: number })[] = [];
  for (let step = 0; step < steps; step++) {
    await pace(step / steps);
    const [fromHz, toHz] = [startAt(step), step === steps - 1 ? band.toHz : startAt(step + 1) + channelHz];
    const marginsDb = states.map((margins) => leastBetween(margins, fromHz, toHz));
    const bestDb = Math.max(...marginsDb);
    const hardest = between(fromHz, fromHz + channelHz);
    const last = stretches.at(-1);
    const keptDb = last ? marginsDb[last.state] : -Infinity;
    const continues = last && (last.leastDb < 0 ? bestDb < 0 : keptDb >= Math.max(0, bestDb - HYSTERESIS_DB));
    if (!continues)
      stretches.push({ state: marginsDb.indexOf(bestDb), span: between(fromHz, toHz), hardest, leastDb: bestDb });
    else
      stretches[stretches.length - 1] = {
        ...last,
        span: between(last.span.fromHz, toHz),
        ...(bestDb < last.leastDb && { hardest, leastDb: bestDb }),
      };
  }
  return stretches;
}
