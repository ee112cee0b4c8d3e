// A metric against frequency, for every port or pair in question.
import { limitOn } from '../metrics/requirement';
import { REFLECTION } from '../metrics/scattering';
import { type Pace, inSlices } from '../../common/pace';
import type { Problem } from '../../common/problem';
import type { Range } from '../../common/range';
import { type Band, isInBand } from '../../compute/network/bands';
import { metricOf } from '../metrics';
import { type Antennas, type Metric, type MetricSweep, asRange, drawnSweeps, valueAtPoint } from '../metrics/metric';
import { sitesOf } from '../metrics/sites';
import { groupsFor } from '../verdicts/ofArray';
import { signOf } from '../verdicts/worstCase';
import { AnswerCache } from './answerCache';
import { type PairChoice, pairsIn } from './judge';
import type { SourceStudy } from './subject';

export interface CurveRequest {
  /** Its key. */
  readonly metric: string;
  /** By default the pair on show. */
  readonly pairs?: PairChoice;
  /** These ports of its scope, in the place of all that the pairs have. */
  readonly ports?: readonly number[];
  /** Of more ports or pairs than this that differ, only the worst in the bands are given. */
  readonly maxSites?: number;
  /** Weaker evidence is given only where it reaches frequencies that stronger evidence does not. */
  readonly isBestOnly?: boolean;
  /** For a path: one part of the metric, and what it is drawn against. */
  readonly part?: number;
  readonly against?: { readonly metric: string; readonly part?: number };
  /** In the place of the setup's. */
  readonly drivePhaseDegrees?: number;
}

/** A sweep with all its values. */
export interface Column {
  readonly sweep: MetricSweep;
  readonly high: Float64Array;
  /** Absent if every value is exact. */
  readonly low?: Float64Array;
  /** For a path: the other metric at each sample, and at any point of the network. */
  readonly against?: { readonly values: Float64Array; readonly atPoint: (point: number) => number };
}

export interface SiteColumns {
  /** The ports that it is of, and any others that have the same curves. */
  readonly sites: (readonly number[])[];
  readonly columns: readonly Column[];
}

export interface MetricColumns {
  readonly bySite: readonly SiteColumns[];
  /** How many ports or pairs were left out. */
  readonly omitted: number;
  readonly problems: readonly Problem[];
}

const answers = new AnswerCache<MetricColumns>();

const questionOf = ({ setup }: SourceStudy, request: CurveRequest, bands: readonly Band[]): unknown => [
  request,
  request.maxSites && bands,
  limitOn(setup, REFLECTION),
  setup.pair,
];

/** Undefined unless `columnsOf` has worked them out. */
export const knownColumns = (
  source: SourceStudy,
  request: CurveRequest,
  bands: readonly Band[],
): MetricColumns | undefined => answers.peek(source.study, questionOf(source, request, bands));

export function columnsOf(
  source: SourceStudy,
  request: CurveRequest,
  bands: readonly Band[],
  pace: Pace,
): Promise<MetricColumns> {
  return answers.get(source.study, questionOf(source, request, bands), async () => {
    const metric = metricOf(request.metric);
    const { groups, problems } = await pairsIn(source, request.pairs ?? 'shown');
    let kept: (SiteColumns & { badness: number })[] = [];
    const seen = new Set<string>();
    for (const { study, pairs } of groupsFor(metric, groups)) {
      const { drivePhaseDegrees = study.drivePhaseDegrees } = request;
      const antennas = { ...study, drivePhaseDegrees, matchedBelowDb: limitOn(source.setup, REFLECTION) };
      for (const ports of request.ports ? [request.ports] : sitesOf(metric, pairs).map((site) => site.ports)) {
        if (seen.has(ports.join()) || ports.some((port) => port >= study.network.ports)) continue;
        const columns = await columnsAt(metric, antennas, ports, request, pace);
        if (columns.length === 0) continue;
        seen.add(ports.join());
        const twin = kept.find((each) => areAlike(each.columns, columns));
        if (twin) twin.sites.push(ports);
        else kept.push({ sites: [ports], columns, badness: request.maxSites ? badnessOf(metric, columns, bands) : 0 });
        kept = kept.sort((a, b) => b.badness - a.badness || 0).slice(0, request.maxSites);
        await pace(0);
      }
    }
    const omitted = kept.reduce((count, { sites }) => count - sites.length, seen.size);
    return { bySite: kept.sort((a, b) => portOrder(a.sites[0], b.sites[0])), omitted, problems };
  });
}

const portOrder = (a: readonly number[], b: readonly number[]): number =>
  Math.min(...a) - Math.min(...b) || Math.max(...a) - Math.max(...b) || a[0] - b[0];

async function columnsAt(
  metric: Metric,
  antennas: Antennas,
  ports: readonly number[],
  { part, against, isBestOnly }: CurveRequest,
  pace: Pace,
): Promise<Column[]> {
  const sweeps = drawnSweeps(metric, antennas, ports).filter((_, k) => part === undefined || k === part);
  const other = against && metricOf(against.metric).sweeps(antennas, ports)[against.part ?? 0];
  const columns: Column[] = [];
  let [fromHz, toHz] = [Infinity, -Infinity];
  for (const sweep of sweeps) {
    const column = await columnOf(sweep, pace);
    const span = definedSpanHz(column);
    const isNeeded =
      !isBestOnly ||
      sweep.part ||
      sweep.evidence === 'stated' ||
      (span && !sweep.isNominal && (span[0] < fromHz || span[1] > toHz));
    if (!span || !(isNeeded || columns.length === 0)) continue;
    [fromHz, toHz] = [Math.min(fromHz, span[0]), Math.max(toHz, span[1])];
    columns.push(other ? { ...column, against: await againstOf(sweep, other, pace) } : column);
  }
  return columns;
}

export async function columnOf(sweep: MetricSweep, pace: Pace): Promise<Column> {
  const { frequenciesHz, at, cost = 200 } = sweep;
  const high = new Float64Array(frequenciesHz.length);
  let low: Float64Array | undefined;
  await inSlices(high.length, cost, pace, (from, to) => {
    for (let sample = from; sample < to; sample++) {
      const value = at(sample);
      if (typeof value !== 'number' && value[0] < value[1]) low ??= high.slice();
      high[sample] = typeof value === 'number' ? value : value[1];
      if (low) low[sample] = typeof value === 'number' ? value : value[0];
    }
  });
  return { sweep, low, high };
}

async function againstOf(sweep: MetricSweep, other: MetricSweep, pace: Pace): Promise<Column['against']> {
  const atPoint = (point: number): number => (point < 0 ? NaN : asRange(valueAtPoint(other, point))[1]);
  const values = sweep.offGrid ? Float64Array.from(sweep.offGrid.points, atPoint) : (await columnOf(other, pace)).high;
  return { values, atPoint };
}

/** Undefined if it has no value at all. */
function definedSpanHz({ sweep: { frequenciesHz }, high }: Column): Range | undefined {
  let [fromHz, toHz, count] = [Infinity, -Infinity, 0];
  for (let sample = 0; sample < high.length; sample++) {
    if (Number.isNaN(high[sample])) continue;
    count++;
    if (frequenciesHz[sample] < fromHz) fromHz = frequenciesHz[sample];
    if (frequenciesHz[sample] > toHz) toHz = frequenciesHz[sample];
  }
  return count > 0 ? [fromHz, toHz] : undefined;
}

/** A difference below this share of a value is finer than any figure shows it. */
const INDISTINGUISHABLE = 2e-4;

function areAlike(some: readonly Column[], others: readonly Column[]): boolean {
  const areClose = (a?: Float64Array, b?: Float64Array): boolean => {
    if (a?.length !== b?.length) return false;
    for (let k = 0; a && b && k < a.length; k++)
      if (!Object.is(a[k], b[k]) && !(Math.abs(a[k] - b[k]) <= INDISTINGUISHABLE * (Math.abs(b[k]) + 0.01)))
        return false;
    return true;
  };
  return (
    some.length === others.length &&
    some.every(
      ({ sweep, low, high }, k) =>
        sweep.evidence === others[k].sweep.evidence && areClose(high, others[k].high) && areClose(low, others[k].low),
    )
  );
}

/** Of the strongest evidence, in the bands. */
function badnessOf(
  { worse }: Metric,
  [{ sweep, high, low = high }]: readonly Column[],
  bands: readonly Band[],
): number {
  const [sign, values] = [signOf(worse), worse === 'lower' ? low : high];
  let badness = -Infinity;
  for (let k = 0; k < values.length; k++)
    if (sign * values[k] > badness && (bands.length === 0 || bands.some((b) => isInBand(b, sweep.frequenciesHz[k]))))
      badness = sign * values[k];
  return badness;
}
