// What one kind of evidence says of a metric in a band.
import { type Pace, inSlices } from '../../common/pace';
import { type Band, type Edge, covers, edgesBetweenPoints, isInBand } from '../../compute/network/bands';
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
import { WorstCase } from './worstCase';

export interface Extent {
  readonly pairs: readonly Pair[];
  /** Absent for the whole sweep. */
  readonly band?: Band;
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
  { pairs, band }: Extent,
  restsOn: (provenance: Provenance) => boolean,
  pace: Pace,
): Promise<Claim> {
  const worst = new WorstCase(true, metric.worse);
  const sites = sitesOf(metric, pairs);
  let provenance: Provenance | undefined;
  for (const [done, site] of sites.entries()) {
    const sweeps = metric.sweeps(antennas, site.ports).filter(restsOn);
    if (sweeps.length === 0) worst.add(NaN, site, NaN, NaN);
    const sitePace: Pace = (fraction) => pace((done + fraction) / sites.length);
    for (const sweep of sweeps) {
      if (sweep.evidence !== sweeps[0].evidence || sweep.isNominal !== sweeps[0].isNominal) continue;
      provenance ??= provenanceOf(sweep);
      const { isCovered, edges, from, to } = samplingOf(sweep, band, antennas);
      worst.isCovered &&= isCovered;
      await inSlices(to - from, sweep.cost ?? 50 + 10 * antennas.network.ports, sitePace, (first, end) =>
        addSamples(worst, sweep, site, band, from + first, from + end),
      );
      for (const { inside, outside, share } of edges) {
        const [near, far] = [asRange(sweep.at(inside)), asRange(sweep.at(outside))];
        worst.addEdge(site, (1 - share) * near[0] + share * far[0], (1 - share) * near[1] + share * far[1]);
      }
    }
    await sitePace(1);
  }
  return { ...provenance, part: undefined, key: metric.key, isOfCorrelation: metric.isOfCorrelation, worst };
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
