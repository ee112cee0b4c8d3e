// What one kind of evidence says of a metric in a band.
import { type Pace, inSlices } from '../../common/pace';
import type { Range } from '../../common/range';
import { dbToPower, powerToDb } from '../../common/units';
import { type Band, type Edge, covers, edgesBetweenPoints, isInBand } from '../../compute/network/bands';
import { chordDb, highestBetween, resonantPeakDb } from '../../compute/network/betweenPoints';
import { type Pair, spanHz } from '../../compute/network/network';
import {
  type Antennas,
  type Metric,
  type MetricSweep,
  type Provenance,
  asRange,
  provenanceOf,
} from '../metrics/metric';
import { type Site, sitesOf } from '../metrics/sites';
import type { Claim } from './verdict';
import { WorstCase, signOf } from './worstCase';

export interface Extent {
  readonly pairs: readonly Pair[];
  /** Absent for the whole sweep. */
  readonly band?: Band;
  /** Those of the pairs' ports that a metric of a port is asked about, if not all. */
  readonly ports?: readonly number[];
}

/** The kinds of evidence that a claim may rest on. It takes the strongest of them. */
export const RESTS_ON = {
  patterns: ({ evidence }) => evidence === 'patterns',
  sParameters: ({ evidence }) => evidence !== 'patterns',
  lossless: ({ evidence }) => evidence === 'lossless',
} satisfies Record<string, (provenance: Provenance) => boolean>;

/** How the samples of a sweep lie in a band. Those in it are among `from` up to `to`. */
interface Sampling {
  readonly isCovered: boolean;
  readonly edges: readonly Edge[];
  readonly from: number;
  readonly to: number;
}

/** All ports and most metrics share one grid, and are asked about one band after another. */
const lastSamplings = new WeakMap<Float64Array, Sampling & { readonly band: Band | undefined }>();

function samplingOf({ frequenciesHz, offGrid }: MetricSweep, band: Band | undefined, antennas: Antennas): Sampling {
  const last = lastSamplings.get(frequenciesHz);
  if (last && last.band === band) return last;
  // With no band, a sweep of patterns must span that of the S-parameters, unless neither states a frequency.
  const [fromHz, toHz] = offGrid && !band ? spanHz(antennas.network) : [];
  const judged = fromHz === undefined || toHz === undefined ? band : { name: '', fromHz, toHz };
  let [from, to] = [0, frequenciesHz.length];
  while (from < to && !isInBand(band, frequenciesHz[from])) from++;
  while (from < to && !isInBand(band, frequenciesHz[to - 1])) to--;
  const isCovered = (Number.isNaN(fromHz) && frequenciesHz.length === 1) || covers({ frequenciesHz }, judged);
  const sampling = { band, isCovered, edges: edgesBetweenPoints({ frequenciesHz }, judged), from, to };
  lastSamplings.set(frequenciesHz, sampling);
  return sampling;
}

/** The worst over all ports or pairs, from the samples that lie in the band. A port with no such evidence is undefined. */
export async function claimOf(
  metric: Metric,
  antennas: Antennas,
  { pairs, band, ports }: Extent,
  restsOn: (provenance: Provenance) => boolean,
  pace: Pace,
): Promise<Claim> {
  const worst = new WorstCase(true, metric.worse);
  const sites = sitesOf(metric, pairs, ports);
  const between = metric.isTerm ? chordDb : straightLine;
  let provenance: Provenance | undefined;
  for (const [done, site] of sites.entries()) {
    const sweeps = metric.sweeps(antennas, site.ports).filter(restsOn);
    // Antennas are reciprocal, so one direction of a path speaks for the other.
    const hasMirror = (): boolean =>
      metric.scope === 'path' && metric.sweeps(antennas, site.ports.toReversed()).length > 0;
    if (sweeps.length === 0 && !hasMirror()) worst.add(NaN, site, NaN, NaN);
    const sitePace: Pace = (fraction) => pace((done + fraction) / sites.length);
    for (const sweep of sweeps) {
      if (sweep.evidence !== sweeps[0].evidence || sweep.isNominal !== sweeps[0].isNominal) continue;
      provenance ??= provenanceOf(sweep);
      const { isCovered, edges, from, to } = samplingOf(sweep, band, antennas);
      worst.isCovered &&= isCovered;
      await inSlices(to - from, sweep.cost ?? 50 + 10 * antennas.network.ports, sitePace, (first, end) =>
        addSamples(worst, sweep, site, band, from + first, from + end),
      );
      if (band && (!sweep.offGrid || metric.isOfCorrelation) && to - from <= MAX_COARSE_SAMPLES)
        addBulges(worst, metric, sweep, site, band, [from, to]);
      for (const { inside, outside, share } of edges) {
        const [near, far] = [asRange(sweep.at(inside)), asRange(sweep.at(outside))];
        // An edge that lies towards a gap is not covered.
        if (Number.isNaN(far[0]) && (sweep.offGrid ?? metric.isOfRadiation)) worst.isCovered = false;
        worst.addBetween(site, between(near[0], far[0], share), between(near[1], far[1], share));
      }
      sweep.between?.frequenciesHz.forEach((hertz, sample) => {
        if (isInBand(band, hertz)) worst.addBetween(site, ...asRange(sweep.between?.at(sample) ?? NaN));
      });
    }
    await sitePace(1);
  }
  if (metric.isTerm && metric.scope === 'path' && metric.worse === 'higher')
    addResonantPeak(worst, metric, antennas, band);
  const { key, isOfCorrelation, isTerm } = metric;
  return { key, isOfCorrelation, isCompound: !isTerm, worst, doubt: undefined, ...provenance, part: undefined };
}

const straightLine = (near: number, far: number, share: number): number => (1 - share) * near + share * far;

/** A band with more samples than this is taken to be resolved. */
const MAX_COARSE_SAMPLES = 24;

/** How far the metric may rise above its samples in each step that touches the band. A term is smooth in power. */
function addBulges(
  worst: WorstCase,
  { isTerm, worse }: Metric,
  sweep: MetricSweep,
  site: Site,
  band: Band,
  [from, to]: Range,
): void {
  const sign = signOf(worse);
  const [first, end] = [Math.max(0, from - 2), Math.min(sweep.frequenciesHz.length, to + 2)];
  const xs = [NaN, ...sweep.frequenciesHz.subarray(first, end), NaN];
  const ys = xs.map((hertz, k) => {
    const value = Number.isNaN(hertz) ? NaN : asRange(sweep.at(first + k - 1))[sign > 0 ? 1 : 0];
    return sign * (isTerm ? dbToPower(value) : value);
  });
  for (let k = 1; k + 2 < xs.length; k++) {
    const [low, high] = [band.fromHz, band.toHz].map((hertz) => (hertz - xs[k]) / (xs[k + 1] - xs[k]));
    if (!(xs[k] < xs[k + 1] && low < 1 && high > 0)) continue;
    const most =
      sign * highestBetween(xs.slice(k - 1, k + 3), ys.slice(k - 1, k + 3), [Math.max(0, low), Math.min(1, high)]);
    const value = isTerm ? powerToDb(Math.max(0, most)) : most;
    worst.addBetween(site, value, value);
  }
}

/** Coupling peaks where the antennas resonate, which a coarse sweep may step over. */
function addResonantPeak(worst: WorstCase, metric: Metric, antennas: Antennas, band: Band | undefined): void {
  const highest = worst.valueAgainst(undefined);
  if (!highest) return;
  const [{ frequenciesHz, at }] = metric.sweeps(antennas, highest.ports);
  const k = frequenciesHz.indexOf(highest.frequencyHz);
  if (!(frequenciesHz[k - 1] < frequenciesHz[k] && frequenciesHz[k] < frequenciesHz[k + 1])) return;
  const [before, own, after] = [k - 1, k, k + 1].map((sample) => asRange(at(sample))[1]);
  const peakDb = resonantPeakDb(
    [frequenciesHz[k - 1], frequenciesHz[k], frequenciesHz[k + 1]],
    [before, own, after],
    band,
  );
  worst.addBetween(highest, peakDb, peakDb);
}

function addSamples(
  worst: WorstCase,
  { frequenciesHz, at }: MetricSweep,
  site: Site,
  band: Band | undefined,
  from: number,
  to: number,
): void {
  for (let sample = from; sample < to; sample++) {
    const frequencyHz = frequenciesHz[sample];
    if (!isInBand(band, frequencyHz)) continue;
    const value = at(sample);
    if (typeof value === 'number') worst.add(frequencyHz, site, value, value);
    else worst.add(frequencyHz, site, value[0], value[1]);
  }
}
