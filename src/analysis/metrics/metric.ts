// What a metric is. Hover, charts, summary, ranking, CSV, limits, help and schema all derive from the list of them.
import type { Range } from '../../common/range';
import type { Environment } from '../../compute/farField/patternIntegrals';
import type { StatedCurve } from '../../compute/farField/radiation';
import type { LimitKey } from '../../compute/network/limits';
import type { AntennaPair } from '../../compute/pair/pairPoint';
import type { Evidence, GainBound, PatternComparison, PortEvidence } from './evidence';
import type { Unit } from './units';

/** What metrics are evaluated on. Its comparisons and bounds are those of its `pair`. */
export interface Antennas extends AntennaPair {
  readonly comparisons?: readonly PatternComparison[];
  readonly gainBounds?: readonly GainBound[];
  /** By port. */
  readonly radiation?: readonly (PortEvidence | undefined)[];
  /** Curves of the source's own file that prove nothing of a port: an ECC, or one whose port or plane is not known. */
  readonly drawnCurves?: readonly StatedCurve[];
  readonly environment?: Environment;
  /** Its efficiencies come from its radiation, and not from the setup. */
  readonly isEfficiencyDerived?: boolean;
  /** For one antenna of several: the share of its power that goes into the other ports. */
  readonly coupledPowerAt?: (frequencyHz: number) => number;
  /** The reflection that counts as matched, for the bandwidth potential. */
  readonly matchedBelowDb?: number;
}

/** A plain number where it is known exactly, so that a pass over a sweep allocates nothing. NaN where undefined. */
export type Value = number | Range;

/** One of a metric's several numbers, such as the real part. */
export interface Part {
  readonly key: string;
  readonly label: string;
}

/** What is said of a value wherever it is shown. */
export interface Provenance {
  /** Absent for a value that follows from the S-parameters whatever the antennas' loss. */
  readonly evidence?: Evidence;
  /** It is as measured, with no allowance for the VNA's uncertainty. */
  readonly isNominal?: boolean;
  /** It would count the antennas' loss, but their efficiencies are not known. */
  readonly omitsLoss?: boolean;
  /** It is of a cut, one direction or a part of the sphere, so the true value may be any higher. */
  readonly isLowerBound?: boolean;
  /** It is a gain per accepted power, with no S-parameters to convert it, so the realised gain may be any lower. */
  readonly isIeeeGain?: boolean;
  readonly part?: Part;
}

export interface MetricValue extends Provenance {
  /** Its ends are equal if the value is known. */
  readonly range: Range;
}

/** A metric against frequency, by one kind of evidence. It is evaluated on demand. */
export interface MetricSweep extends Provenance {
  readonly frequenciesHz: Float64Array;
  readonly at: (sample: number) => Value;
  /** For a sweep whose samples are not the network's points. */
  readonly offGrid?: {
    /** The network's point for each sample, or −1. */
    readonly points: readonly number[];
    readonly atPoint: (point: number) => Value;
  };
  /** For ranges with an open end: their known end, which is what is drawn. */
  readonly knownEnd?: MetricSweep;
  /** What it seems to be between its samples. That can withhold a pass, but decides nothing. */
  readonly between?: Pick<MetricSweep, 'frequenciesHz' | 'at'>;
  /** It is from patterns on a grid too coarse to prove a pass. */
  readonly isCoarse?: boolean;
  /** Roughly the arithmetic steps that one sample takes, if they are many. */
  readonly cost?: number;
}

export type Direction = 'higher' | 'lower';

export interface Metric {
  /** On the command line. */
  readonly name: string;
  /** In JSON and CSV, which hold the value itself and not the value in its `unit`. */
  readonly key: string;
  /** In the panel's lists, which store it. */
  readonly label: string;
  /** For tight tables, if it has a short form. */
  readonly symbol?: string;
  /** If its label does not suit an axis. */
  readonly axisTitle?: string;
  /** Where its axis starts, if not at its least value. */
  readonly axisFrom?: number;
  /** For a legend, beside its companions. */
  readonly legend?: string;
  readonly meaning: string;
  readonly unit: Unit;
  /** `path` is from one port of a pair to the other. `array` is of all ports in question together, or of the one pair. */
  readonly scope: 'port' | 'path' | 'pair' | 'array';
  /** Absent if that depends on the application. */
  readonly worse?: Direction;
  /** What a passive antenna can have, in its unit. A limit beyond that has the wrong sign or unit. */
  readonly allowed?: Range;
  /** For comparing margins, if it is neither in decibels nor a ratio of powers. */
  readonly toDecibels?: (value: number) => number;
  /** What the data must be. */
  readonly needs: string;
  /** For the ports of its scope, the strongest evidence first. Empty if the data cannot support it. */
  readonly sweeps: (antennas: Antennas, ports: readonly number[]) => MetricSweep[];
  /** What the S-parameters alone allow of it. That can fail a requirement, but is too wide to be shown as its value. */
  readonly bounds?: Metric['sweeps'];
  /** What a file states of it that is only drawn, and proves nothing. */
  readonly drawnOnly?: Metric['sweeps'];
  /** For one that always has the same several numbers, each with a sweep of its own. */
  readonly parts?: readonly Part[];
  /** It is a monotonic function of another, so its worst case and its limit follow from that one's. */
  readonly derivedFrom?: { readonly metric: Metric; readonly convert: (value: number) => number };
  /** It is an S-parameter in dB, which follows the law of a resonance between two points, and no straight line. */
  readonly isTerm?: boolean;
  /** It rests on the correlation, so patterns that dispute the S-parameters cast doubt on it. */
  readonly isOfCorrelation?: boolean;
  /** It is of what each port radiates, and any one of its sweeps may decide. */
  readonly isOfRadiation?: boolean;
  /** Drawn on its chart, where there is room. */
  readonly companions?: readonly Metric[];
  /** What its chart has to say of it. */
  readonly caption?: string;
  /** It is among the values that `analyze` and the report give for a single antenna. */
  readonly isOfOneAntenna?: boolean;
  /** It has a column in the summary, `unless` another metric has a value there. */
  readonly summary?: { readonly title?: string; readonly decimals?: number; readonly unless?: Metric };
  /** It has a flag and a key of `limits` for the highest value that passes. */
  readonly limit?: {
    readonly key: LimitKey;
    readonly flag: string;
    readonly meaning: string;
    readonly example: number;
  };
}

export const asRange = (value: Value): Range => (typeof value === 'number' ? [value, value] : value);

/** Applies a monotonic function. */
export function mapValue(value: Value, convert: (value: number) => number): Value {
  if (typeof value === 'number') return convert(value);
  const [first, second] = [convert(value[0]), convert(value[1])];
  return second < first ? [second, first] : [first, second];
}

type Description = Pick<Metric, 'name' | 'key' | 'label' | 'meaning' | 'unit' | 'worse'> & Partial<Metric>;

/** A metric that is a monotonic function of another. Its worse end is the image of that one's. */
export function derived(metric: Metric, convert: (value: number) => number, description: Description): Metric {
  const { scope, needs, isOfCorrelation } = metric;
  const converted = ({ at, offGrid, ...sweep }: MetricSweep): MetricSweep => ({
    ...sweep,
    at: (sample) => mapValue(at(sample), convert),
    offGrid: offGrid && { ...offGrid, atPoint: (point) => mapValue(offGrid.atPoint(point), convert) },
  });
  return {
    scope,
    needs,
    isOfCorrelation,
    derivedFrom: { metric, convert },
    sweeps: (antennas, ports) => metric.sweeps(antennas, ports).map(converted),
    ...description,
  };
}

/** The metric that it derives from in the end, or itself. */
export const rootOf = (metric: Metric): Metric => (metric.derivedFrom ? rootOf(metric.derivedFrom.metric) : metric);

export function provenanceOf(of: Provenance): Provenance {
  const { evidence, isNominal, omitsLoss, isLowerBound, isIeeeGain, part } = of;
  return { evidence, isNominal, omitsLoss, isLowerBound, isIeeeGain, part };
}

/** What must be said beside a value that is not the metric itself. */
export const caveatsOf = ({ isLowerBound, isIeeeGain }: Provenance): string[] =>
  [isIeeeGain && 'IEEE gain', isLowerBound && 'lower bound'].flatMap((words) => words || []);

/** A range without the end that its caveat leaves open. */
export const knownEndOf = ({ range, isLowerBound, isIeeeGain }: MetricValue): Range =>
  isLowerBound ? [range[0], range[0]] : isIeeeGain ? [range[1], range[1]] : range;

/** What charts and readouts show of a metric. */
export const drawnSweeps = (metric: Metric, antennas: Antennas, ports: readonly number[]): MetricSweep[] => [
  ...metric.sweeps(antennas, ports).map((sweep) => sweep.knownEnd ?? sweep),
  ...(metric.drawnOnly?.(antennas, ports) ?? []),
];

export const valueAtPoint = ({ at, offGrid }: MetricSweep, point: number): Value => (offGrid?.atPoint ?? at)(point);

/** All that is known of a metric at a point of the network, the best first. By default it is of the antennas' own pair. */
export function valuesAt(
  metric: Metric,
  antennas: Antennas,
  point: number,
  ports: readonly number[] = [...new Set(antennas.pair)],
): MetricValue[] {
  return metric
    .sweeps(antennas, ports)
    .map((sweep) => ({ ...provenanceOf(sweep), range: asRange(valueAtPoint(sweep, point)) }))
    .filter(({ range }) => !Number.isNaN(range[0]));
}
