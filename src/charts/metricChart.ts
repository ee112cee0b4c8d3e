// Any metrics against frequency: a curve for each source, port or pair, and kind of evidence.
import { METRICS, metricOf } from '../analysis/metrics';
import { type Evidence, EVIDENCE_WORDS } from '../analysis/metrics/evidence';
import { type Metric, caveatsOf } from '../analysis/metrics/metric';
import { MIN_REFLECTED_POWER } from '../analysis/metrics/mismatch';
import { TARC } from '../analysis/metrics/tarc';
import { withUnit } from '../analysis/metrics/units';
import type { CurveRequest } from '../analysis/subject/curves';
import { listOf, portsText } from '../common/problem';
import { curveKey } from '../report/scene/data';
import { termSymbol } from '../report/terms';
import { comparedLook, isComparing, runScaleOf } from './comparison';
import { type SceneCurve, curvesOf } from './curves';
import { withDecibelAxis } from './decibelAxis';
import { FrequencyAxis, ifLossless, levelsFor } from './frequencyAxis';
import type { Scene } from './scene';
import type { PlotSpec, Series } from './spec';

/** One metric on a chart. */
export interface ChartedMetric extends Pick<CurveRequest, 'ports' | 'drivePhaseDegrees'> {
  readonly metric: Metric;
  readonly label?: string;
  /** It only accompanies the first. */
  readonly isCompanion?: boolean;
}

export interface MetricChartOptions {
  readonly id: string;
  /** They share one unit. */
  readonly metrics: readonly ChartedMetric[];
  readonly pairs: 'shown' | 'all';
  /** By default those of the first metric. */
  readonly title?: string;
  readonly axisTitle?: string;
}

/** A chart over frequency, and the curves that it is drawn from. */
export interface MetricChart {
  readonly id: string;
  readonly curves: readonly CurveRequest[];
  readonly spec: () => PlotSpec;
}

/** Of more ports or pairs than fit into this many curves, the worst are drawn, and the chart says so. */
const MAX_CURVES = 16;

/** Of more parts, such as eigenmodes, only the first and the last are named. */
const MAX_NAMED_PARTS = 6;

const isOneSite = ({ data }: Scene, pairs: MetricChartOptions['pairs']): boolean =>
  pairs === 'shown' || data.sweeps.every(({ ports }) => ports <= 2);

/** Those that the data supports. One that is drawn beside another is not listed on its own. */
export function listedMetrics({ primarySweep }: Scene, pairs: MetricChartOptions['pairs']): Metric[] {
  const supported = (primarySweep?.metrics[pairs] ?? []).map(metricOf);
  return supported.filter(
    (metric) => !metric.legend || !supported.some(({ companions }) => companions?.includes(metric)),
  );
}

export const metricLabelled = (label: string | undefined): Metric | undefined =>
  METRICS.find((metric) => metric.label === label);

/** The chart of one metric, with its companions where there is room for them. */
export function chartOfMetric(
  scene: Scene,
  id: string,
  metric: Metric,
  pairs: MetricChartOptions['pairs'],
): MetricChart {
  const { phasesDegrees } = scene.choices;
  const hasRoom = !isComparing(scene) && (metric.scope === 'array' || isOneSite(scene, pairs));
  const companions = (hasRoom ? (metric.companions ?? []) : []).map((each) => ({ metric: each, isCompanion: true }));
  const atPhases = phasesDegrees?.map((degrees) => ({
    metric,
    drivePhaseDegrees: degrees,
    label: `${degrees}°`.replace('-', '−'),
  }));
  return metricChart(scene, { id, pairs, metrics: (metric === TARC && atPhases) || [{ metric }, ...companions] });
}

/** Antennas are reciprocal, so the two directions of a path count as one. */
function siteCount({ metric: { scope }, ports: chosen }: ChartedMetric, ports: number): number {
  return chosen || scope === 'array' ? 1 : scope === 'port' ? ports : (ports * (ports - 1)) / 2;
}

export function metricChart(scene: Scene, options: MetricChartOptions): MetricChart {
  const { id, metrics, pairs } = options;
  const { sweeps } = scene.data;
  const counts = sweeps.flatMap(({ ports }) =>
    metrics.map((each) => siteCount(each, pairs === 'all' ? ports : Math.min(2, ports))),
  );
  const hasRoom = counts.reduce((sum, count) => sum + count, 0) <= MAX_CURVES;
  const maxSites = hasRoom ? undefined : Math.max(1, Math.floor(MAX_CURVES / sweeps.length / metrics.length));
  const curves = metrics.map(({ metric, ports, drivePhaseDegrees }): CurveRequest => {
    const hasOneSite = metric.scope === 'array' || ports || (metric.scope === 'pair' && isOneSite(scene, pairs));
    return {
      metric: metric.key,
      pairs,
      ports,
      drivePhaseDegrees,
      maxSites: hasOneSite ? undefined : maxSites,
      isBestOnly: isComparing(scene) || !hasOneSite,
    };
  });
  return { id, curves, spec: () => specOf(scene, options, curves) };
}

interface Entry {
  readonly charted: ChartedMetric;
  readonly curve: SceneCurve;
  /** Tells it from the source's other curves, but for their evidence. */
  readonly group: string;
  /** Empty if the chart has no others that it must be told from. */
  readonly name: string;
}

function entriesOf(scene: Scene, metrics: readonly ChartedMetric[], requests: readonly CurveRequest[]): Entry[] {
  const all = requests.map((request) => scene.data.sweeps.flatMap((_, sweep) => curvesOf(scene, request, sweep)));
  const inFile = ({ sweep, sites }: SceneCurve): SceneCurve['sites'] =>
    sites.map((ports) => ports.map((port) => scene.data.sweeps[sweep].sourcePort ?? port));
  const isCrowded = all.filter(({ length }) => length > 0).length > 1;
  return metrics.flatMap((charted, k) => {
    const { metric, label } = charted;
    const { isTerm } = metric;
    const hasSeveral = new Set(all[k].flatMap(({ sites }) => sites.map(String))).size > 1;
    const hasOmitted = scene.data.sweeps.some(({ curves }) => curves[curveKey(requests[k])]?.omitted);
    return all[k].map((curve) => {
      const sites = isTerm || hasSeveral || hasOmitted ? sitesText(metric, inFile(curve)) : undefined;
      const isNamed = isCrowded && !isTerm && !sites && !curve.part;
      const name = [label ?? (isNamed && (metric.legend ?? metric.label)), sites, curve.part?.label];
      const group = [k, curve.sites[0], curve.part?.key].join(' ');
      return { charted, curve, group, name: capitalised(name.filter(Boolean).join(', ')) };
    });
  });
}

/** Ports or pairs that have the same curve are named together. */
function sitesText(metric: Metric, sites: SceneCurve['sites']): string {
  if (metric.scope === 'path' || metric.isTerm) {
    const symbols = sites.map(([from, to = from]) => termSymbol([to, from]));
    return symbols.length > 4 ? `${symbols[0]} and ${symbols.length - 1} equal ones` : symbols.join(' = ');
  }
  if (metric.scope !== 'pair') return portsText(sites.flat());
  return `${sites.length > 1 ? 'pairs' : 'pair'} ${listOf(sites.map((ports) => ports.map((port) => port + 1).join('–')))}`;
}

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const EVIDENCE_COLOURS: Record<Evidence, number> = { lossless: 0, patterns: 1, efficiencies: 2, stated: 3 };

/** For a curve that has nothing else to be named by. */
function evidenceLabel({ evidence, isNominal, low }: SceneCurve): string {
  if (isNominal) return 'As measured';
  if (evidence === 'lossless') return ifLossless(low ? 'Range from S' : 'From S');
  if (evidence === 'stated') return 'As stated';
  return evidence === 'patterns' ? (low ? 'Range from gains' : 'From patterns') : 'Range with loss';
}

export const evidenceLook = (curve: SceneCurve): Pick<Series, 'colour' | 'style'> & { label: string } => ({
  label: evidenceLabel(curve),
  colour: EVIDENCE_COLOURS[curve.evidence ?? 'lossless'],
  style: curve.isSparse ? 'dots' : curve.isNominal ? 'dashed' : 'solid',
});

function labelOf(
  { charted: { metric }, curve, name }: Entry,
  source: string | undefined,
  { isAllLossless, isMixed }: { isAllLossless: boolean; isMixed: boolean },
): string {
  const { evidence, isNominal, omitsLoss } = curve;
  const isSaid =
    evidence === 'lossless' ? !isAllLossless : (metric.isOfCorrelation ?? (isMixed && evidence !== 'efficiencies'));
  const words =
    !name && !source && metric.isOfCorrelation
      ? [evidenceLabel(curve)]
      : [
          name || (!source && metric.label),
          source,
          isNominal && 'as measured',
          evidence && isSaid && EVIDENCE_WORDS[evidence],
        ];
  return [...words, ...caveatsOf(curve), omitsLoss && 'without the antennas’ loss'].filter(Boolean).join(', ');
}

/** Curves compete only with those of the same ports and evidence. Nothing is known between the dots of a sparse one. */
function envelopeOf(entry: Entry, sources: number, mix: Parameters<typeof labelOf>[2]): Series['envelope'] {
  const { worse } = entry.charted.metric;
  return worse && !entry.curve.isSparse
    ? { label: capitalised(labelOf(entry, `best of ${sources}`, mix)), worse }
    : undefined;
}

function specOf(scene: Scene, options: MetricChartOptions, requests: readonly CurveRequest[]): PlotSpec {
  const axis = new FrequencyAxis(scene);
  const [{ metric }] = options.metrics;
  const entries = entriesOf(scene, options.metrics, requests);
  const groups = [...new Set(entries.map(({ group }) => group))];
  const isAllLossless = entries.length > 0 && entries.every(({ curve }) => curve.evidence === 'lossless');
  const isMixed = entries.some(({ curve }) => curve.evidence !== entries[0].curve.evidence);
  const isAllIeee = entries.length > 0 && entries.every(({ curve }) => curve.isIeeeGain);
  const hasManyParts =
    groups.length > MAX_NAMED_PARTS && entries.every(({ curve }) => curve.part && curve.sites[0].length > 2);

  // Where colour tells the runs apart, dashes tell the ports and the evidence, and the legend names only those.
  const runScale = runScaleOf(scene);
  const kinds = runScale ? entries.map((entry) => labelOf(entry, undefined, { isAllLossless, isMixed })) : [];
  const keys = [...new Set(kinds)].map((label, dash): Series => {
    const { evidence } = entries[kinds.indexOf(label)].curve;
    return {
      label,
      evidence,
      isKey: true,
      colour: 'muted',
      style: dash > 0 ? 'dashed' : 'solid',
      dash,
      marker: 0,
      points: [],
    };
  });

  const series = entries.flatMap((entry, k) => {
    const { charted, curve, group } = entry;
    const place = groups.indexOf(group);
    const isWeaker = entries[k - 1]?.group === group && entries[k - 1].curve.sweep === curve.sweep;
    const name = labelOf(entry, isComparing(scene) ? scene.data.sweeps[curve.sweep].name : undefined, {
      isAllLossless,
      isMixed,
    });
    const isPlain = groups.length === 1 && !isComparing(scene);
    const isDashed = isPlain ? isWeaker && curve.isNominal : isWeaker || charted.isCompanion;
    const own: Omit<Series, 'points'> = {
      name,
      label: name,
      colour: isPlain && metric.isOfCorrelation ? EVIDENCE_COLOURS[curve.evidence ?? 'lossless'] : place,
      style: curve.isSparse ? 'dots' : isDashed ? 'dashed' : 'solid',
      envelope: isComparing(scene)
        ? envelopeOf(entry, scene.data.sweeps.length, { isAllLossless, isMixed })
        : undefined,
      shadeTo: charted.metric === MIN_REFLECTED_POWER && charted.isCompanion ? 'previous' : undefined,
    };
    const isInner = hasManyParts && place > 0 && place < groups.length - 1;
    const look = isComparing(scene)
      ? { ...own, ...(groups.length > 1 && { dash: curve.sweep, marker: place }), ...comparedLook(scene, curve.sweep) }
      : { ...own, ...(hasManyParts && { colour: Math.sign(place) }), ...(isInner && UNNAMED) };
    const key = keys.find(({ label }) => label === kinds[k]);
    return axis.series(curve, charted.metric.unit, { ...look, ...(key && { partOf: key.label, marker: key.dash }) });
  });

  const title = [options.title ?? metric.label, scopeText(scene, options)].filter(Boolean).join(' of ');
  const notes = omissionsOf(scene, options, requests, entries);
  const isUnsaid =
    isAllLossless && [...keys, ...series].some(({ label }) => label && !label.includes(EVIDENCE_WORDS.lossless));
  const spec = axis.chart({
    id: options.id,
    title: isUnsaid ? ifLossless(title) : title,
    note: notes.join(' ') || undefined,
    caption:
      [
        scene.primarySweep && scene.primarySweep.ports > 2 && options.pairs === 'shown' && `${title}.`,
        ...notes,
        metric.caption,
      ]
        .filter(Boolean)
        .join(' ') || undefined,
    y: {
      title: withUnit(isAllIeee ? 'IEEE gain' : (options.axisTitle ?? metric.axisTitle ?? metric.label), metric.unit),
      min: metric.axisFrom,
    },
    series: [...(scene.steering && keys.length === 1 ? [] : keys), ...series],
    runScale,
    levels: levelsFor(
      scene,
      options.metrics.map((each) => each.metric),
    ),
  });
  return metric.unit.symbol.startsWith('dB') ? withDecibelAxis(spec, metric.worse) : spec;
}

const UNNAMED = { label: undefined, colour: 'muted', style: 'faint' } as const;

/** In an array, a chart says which ports it is of. */
function scopeText({ primarySweep }: Scene, { metrics: [{ metric, ports }], pairs }: MetricChartOptions): string {
  if (!primarySweep || primarySweep.ports <= 2 || ports) return '';
  return pairs === 'shown' ? portsText(primarySweep.pair) : metric.scope === 'array' ? 'all ports' : '';
}

const SITE_WORDS = { port: 'ports', path: 'transmission terms', pair: 'pairs', array: 'ports' };

function omissionsOf(
  { data: { sweeps } }: Scene,
  { metrics }: MetricChartOptions,
  requests: readonly CurveRequest[],
  entries: readonly Entry[],
): string[] {
  const leftOut = metrics.flatMap(({ metric }, k) => {
    const omitted = Math.max(0, ...sweeps.map(({ curves }) => curves[curveKey(requests[k])]?.omitted ?? 0));
    const whose = sweeps.length > 1 ? ' of each source' : '';
    const which = metric.worse ? 'worst' : 'highest';
    return omitted > 0
      ? `Only the ${which} ${SITE_WORDS[metric.scope]}${whose} are drawn, and not ${omitted} more.`
      : [];
  });
  const isAnswered = sweeps.every(({ curves }) => curves[curveKey(requests[0])]);
  const absent = sweeps.filter((_, sweep) => isAnswered && entries.every(({ curve }) => curve.sweep !== sweep));
  const names = listOf(absent.map(({ name }) => name));
  return [...leftOut, ...(absent.length > 0 && entries.length > 0 ? [`There is no such curve for ${names}.`] : [])];
}
