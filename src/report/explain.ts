// One point in words, as plain text. The hover and the panel's readout both show this.
import { CORRELATION, ECC } from '../analysis/metrics/correlation';
import { type Evidence, EVIDENCE_WORDS, comparisonAt } from '../analysis/metrics/evidence';
import {
  type Metric,
  type MetricValue,
  asRange,
  drawnSweeps,
  valueAtPoint,
  valuesAt,
} from '../analysis/metrics/metric';
import {
  CRITICAL_MISMATCH,
  HEADROOM,
  MIN_REFLECTED_POWER,
  MISMATCH,
  RECOVERABLE,
  REFLECTED_POWER,
} from '../analysis/metrics/mismatch';
import { isKnown } from '../analysis/metrics/portSeries';
import { PEAK_GAIN, RADIATION_METRICS, TOTAL_EFFICIENCY } from '../analysis/metrics/radiation';
import { formatNumber, formatRange } from '../analysis/metrics/units';
import { OVERCORRECTED_NOTE, isOvercorrected } from '../analysis/problems/ofBench';
import { AMPLIFIER_NOTE } from '../analysis/problems/ofData';
import type { Study } from '../analysis/study';
import { atFrequencies, fixed, percent, rangeOf } from '../common/numbers';
import { listOf } from '../common/problem';
import type { Range } from '../common/range';
import { formatFrequency } from '../common/units';
import { isUniform } from '../compute/farField/patternIntegrals';
import { referenceAt, termAt, termName } from '../compute/network/network';
import { phaseDegrees } from '../compute/numerics/complex';
import { provingEfficiency } from '../compute/pair/loss';
import type { PairPoint } from '../compute/pair/pairPoint';
import { agreementText, environmentText, isOffset } from './patternWords';
import { formatTerm, impedanceText, termSymbol, vswrText } from './terms';

export interface Explanation {
  /** |R₁₂| and ECC by the best evidence, with what that is; or that there are none. */
  readonly headline: string;
  /** How the patterns compare with the S-parameters, if there are patterns here. */
  readonly agreement?: string;
  /** The lossless values where better evidence leads, or those as measured where a range for the error does. */
  readonly weaker?: string;
  /** The plain answer, or why there is none. */
  readonly sentence: string;
  /** What a network could win back. */
  readonly remedy?: string;
  /** Each metric against its limit. */
  readonly metrics: readonly string[];
  readonly modes?: string;
  /** What loss does to the answer. */
  readonly loss?: string;
  readonly caution?: string;
  /** The gain and efficiency of each port, where its files give them. */
  readonly radiation?: string;
  /** Where the patterns are, if they are not here. */
  readonly patternsElsewhere?: string;
}

export const correlationText = ([low, high]: Range): string =>
  `${CORRELATION.symbol} ${formatRange(CORRELATION.unit, [low, high])} · ${ECC.symbol} ${formatRange(ECC.unit, [low * low, high * high])}`;

export const evidenceText = ({ range, evidence = 'lossless', isNominal }: MetricValue): string =>
  `${correlationText(range)} ${isNominal ? 'as measured, ' : ''}${EVIDENCE_WORDS[evidence]}`;

/** Of a metric that has one exact value. */
const valueAt = (metric: Metric, study: Study, { index }: PairPoint): number =>
  valuesAt(metric, study, index).at(0)?.range[0] ?? NaN;

const valueText = (metric: Metric, study: Study, point: PairPoint): string =>
  formatNumber(metric.unit, valueAt(metric, study, point));

export const proofSentence = (maxEcc: number, efficiency: number): string =>
  `ECC ≤ ${maxEcc} is proven if both antennas are at least ${Math.ceil(100 * efficiency - 1e-9)} % efficient.`;

export function explain(study: Study, point: PairPoint, maxEcc: number | undefined): Explanation {
  if (study.dataSet.hasOnlyCurves) return explainCurves(study, point);
  const answer = study.network.ports === 1 ? explainOnePort(study, point) : explainPair(study, point, maxEcc);
  return { ...answer, radiation: radiationText(study, point, [PEAK_GAIN, TOTAL_EFFICIENCY]) };
}

interface NamedValue {
  readonly name: string;
  readonly value: string;
}

/** For each metric that has a value here. */
function namedValues(metrics: readonly Metric[], study: Study, ports: readonly number[], index: number): NamedValue[] {
  return metrics.flatMap((metric) => {
    const sweep = drawnSweeps(metric, study, ports).find((each) => isKnown(valueAtPoint(each, index)));
    if (!sweep) return [];
    const name = sweep.isIeeeGain ? 'IEEE gain' : (metric.symbol ?? (metric.axisTitle ?? metric.label).toLowerCase());
    const value = formatRange(metric.unit, asRange(valueAtPoint(sweep, index)));
    return { name, value: sweep.isLowerBound && !sweep.isIeeeGain ? `at least ${value}` : value };
  });
}

const withName = ({ name, value }: NamedValue): string => `${name} ${value}`;

/** Two ports with the same figures share their names, so that all fits on one line. */
function radiationText(study: Study, point: PairPoint, metrics: readonly Metric[]): string | undefined {
  const ports = [...new Set(point.of.pair)]
    .filter((port) => study.radiation[port] ?? study.drawnCurves?.length)
    .map((port) => ({ port, values: namedValues(metrics, study, [port], point.index) }))
    .filter(({ values }) => values.length > 0);
  const [first, second] = ports.map(({ values }) => values.map(({ name }) => name).join());
  if (ports.length === 2 && first === second) {
    const both = ports[0].values.map((each, k) => `${withName(each)} and ${ports[1].values[k].value}`).join(', ');
    return both[0].toUpperCase() + both.slice(1);
  }
  return (
    ports
      .map(({ port, values }) => `Port ${(study.sourcePort ?? port) + 1}: ${values.map(withName).join(', ')}`)
      .join(' · ') || undefined
  );
}

function explainCurves(study: Study, point: PairPoint): Explanation {
  // A mean effective gain would only repeat the efficiency.
  const stated = RADIATION_METRICS.filter(({ name }) => !name.startsWith('meg'));
  const texts = [
    radiationText(study, point, stated) ?? [],
    namedValues([ECC], study, study.pair, point.index).map(withName),
  ];
  return {
    headline: texts.flat().join(' · ') || 'No value here',
    sentence: 'It is as the file states it. The file holds no S-parameters.',
    metrics: [],
  };
}

function explainPair(study: Study, point: PairPoint, maxEcc: number | undefined): Explanation {
  const known = valuesAt(CORRELATION, study, point.index);
  const best = known.at(0);
  const weaker = known.slice(1).find(({ evidence }) => evidence === 'lossless');
  const lead = {
    headline: best ? evidenceText(best) : 'No correlation',
    weaker: weaker && evidenceText(weaker),
    ...patternWords(study, point),
  };
  if (point.status !== 'ok' && point.status !== 'magnitudes-only')
    return { ...lead, sentence: whyUndefined(study, point), metrics: [] };

  const own = [
    `${MISMATCH.label} ${MISMATCH.symbol} ${valueText(MISMATCH, study, point)}`,
    `${REFLECTED_POWER.label} ${valueText(REFLECTED_POWER, study, point)}`,
  ];
  const common = { ...lead, loss: lossSentence(point, best?.evidence, maxEcc), caution: cautionFor(study, point) };
  if (point.status === 'magnitudes-only') return { ...common, sentence: whyARange(point), metrics: own };
  const headroomDb = valueAt(HEADROOM, study, point);
  const headroom =
    headroomDb < 0.05 ? 'It is as well matched as is' : `It is ${fixed(headroomDb, 1)} dB from the best match`;
  return {
    ...common,
    sentence: `${headroom} possible at this correlation${best?.evidence === 'lossless' ? '' : `, ${EVIDENCE_WORDS.lossless}`}.`,
    metrics: [
      `${own[0]}, limit ${CRITICAL_MISMATCH.symbol} ${valueText(CRITICAL_MISMATCH, study, point)}`,
      `${own[1]}, minimum ${valueText(MIN_REFLECTED_POWER, study, point)}`,
    ],
    remedy: remedyFor(study, point),
    modes: modesSentence(point),
  };
}

function remedyFor(study: Study, point: PairPoint): string | undefined {
  const { isAmplifier, network } = study;
  const recoverableDb = valueAt(RECOVERABLE, study, point);
  if (isAmplifier || point.acceptsLittlePower || !Number.isFinite(recoverableDb)) return undefined;
  // The headroom counts what the other ports absorb, which a network on this pair cannot reach.
  if (network.ports > 2)
    return `A network on this pair alone could win back at most ${fixed(recoverableDb, 1)} dB, since what goes into the other ports stays lost.`;
  return recoverableDb < 0.05
    ? 'No network could add much to it.'
    : `A network could win back at most ${fixed(recoverableDb, 1)} dB.`;
}

function explainOnePort(study: Study, point: PairPoint): Explanation {
  const { network } = study;
  const term = termAt(network, point.index, [0, 0]);
  const headline = Number.isNaN(point.reflectionDb)
    ? 'No reflection'
    : `${termSymbol([0, 0])} ${formatTerm(term, network.hasPhase)}`;
  if (point.status !== 'single-port') return { headline, sentence: whyUndefined(study, point), metrics: [] };
  const ohms = referenceAt(network, point.index, 0);
  return {
    headline: `${headline} · ${vswrText(term)}`,
    sentence: `${valueText(REFLECTED_POWER, study, point)} of the power is reflected.`,
    remedy: remedyFor(study, point),
    metrics: network.hasPhase && ohms > 0 ? [`Impedance ${impedanceText(term, ohms)}`] : [],
  };
}

function patternWords(
  { comparisons, patterns }: Study,
  point: PairPoint,
): Pick<Explanation, 'agreement' | 'patternsElsewhere'> {
  if (!patterns) return {};
  const here = comparisonAt(comparisons, point);
  if (!here) {
    const where = atFrequencies(patterns.points) || ' at no stated frequency';
    return { patternsElsewhere: `The patterns were taken${where}.` };
  }
  const { frequencyHz, isUnsound, isCoarse } = here.pattern;
  if (here.hasLapsed) {
    const { correlation } = here.pattern;
    return {
      agreement: `The patterns give ${correlationText([correlation, correlation])}, but only with the terminations that they were taken with.`,
    };
  }
  if (isUnsound) return { agreement: 'The patterns cannot be relied on here: see the warnings.' };
  const remarks = [
    isOffset(here, point.frequencyHz) && `for ${formatFrequency(frequencyHz)}`,
    !isUniform(patterns.environment) && `weighted for the ${environmentText(patterns.environment)}`,
    isCoarse && 'coarse, so their ECC is approximate',
  ].flatMap((remark) => remark || []);
  return { agreement: `${remarks.length > 0 ? `The patterns are ${listOf(remarks)}. ` : ''}${agreementText(here)}` };
}

const whyARange = ({ of: { network } }: PairPoint): string =>
  network.mirroredPort === undefined
    ? 'Magnitudes alone give only a range; a single value needs the phases.'
    : 'One column of an array gives only a range; a single value needs both columns with their phases.';

const weakerPort = (point: PairPoint): number => point.of.pair[point.gain1 <= point.gain2 ? 0 : 1] + 1;

function whyUndefined(study: Study, point: PairPoint): string {
  switch (point.status) {
    case 'below-cutoff':
      return 'A port is below cut-off: its impedance has no real part, so it carries no power.';
    case 'missing-terms': {
      const unnamed = point.of.pair.find((port) => study.unnamedPorts.includes(port));
      if (unnamed !== undefined) return `There is no term for port ${unnamed + 1}.`;
      const needed = study.missing.filter(([, column]) => point.of.pair.includes(column));
      const state = study.unmeasured.length > 0 ? 'not measured' : 'missing';
      if (needed.length === 0) return 'S-parameters are missing or undefined at this point.';
      return `${listOf(needed.map(termName))} ${needed.length === 1 ? 'is' : 'are'} ${state}, so the correlation is withheld.`;
    }
    case 'total-reflection':
      return `Total reflection: port ${weakerPort(point)} accepts no power${study.network.ports > 1 ? ', so it has no pattern to correlate' : ''}.`;
    default:
      if (study.isAmplifier) return AMPLIFIER_NOTE;
      if (isOvercorrected(study, study.dataSet.network, point.of.pair, point.index)) return OVERCORRECTED_NOTE;
      return Math.min(point.gain1, point.gain2) < 0
        ? `Not passive: more power comes out than goes into port ${weakerPort(point)}.`
        : 'Not passive: with both ports driven, more power can come out than goes in.';
  }
}

/** Eq. (2) gives the drive phases and weights; eq. (14) the power that the best and worst excitations radiate. */
function modesSentence(point: PairPoint): string {
  const [weak, strong] = point.modeEigenvalues;
  const [least, most] = point.radiatedEigenvalues;
  const phase = Math.round(-phaseDegrees(point.r12));
  const angle = (degrees: number): string => `${fixed(180 - ((540 - degrees) % 360), 0)}°`;
  const weights =
    point.correlation < 1e-9
      ? 'The eigenmodes are equal'
      : `Eigenmodes are ${fixed(strong, 2)} at ${angle(phase)} and ${fixed(weak, 2)} at ${angle(phase + 180)}`;
  return `${weights}; a drive radiates ${fixed(100 * least, 0)} to ${percent(most, 0)}`;
}

function lossSentence(point: PairPoint, best: Evidence | undefined, maxEcc: number | undefined): string | undefined {
  const efficiencies = point.radiationEfficiencies;
  if (Number.isNaN(efficiencies[0])) {
    if (best === 'patterns') return undefined;
    const highest = point.losslessRange[1];
    return maxEcc !== undefined && maxEcc < 1 && highest * highest <= maxEcc
      ? proofSentence(maxEcc, provingEfficiency(highest, maxEcc))
      : 'Loss can raise or lower the correlation, so give efficiencies or far fields.';
  }
  const given = `radiation efficiencies of ${efficiencies.map((ratio) => percent(ratio, 0)).join(' and ')}`;
  if (point.contradictsEfficiency) return `The ${given} contradict these S-parameters.`;
  const [low, high] = point.lossBounds;
  if (low === 0 && high === 1) return `With ${given}, the S-parameters prove nothing.`;
  return best === 'patterns'
    ? `With ${given}, the S-parameters allow an |R₁₂| of ${rangeOf(point.lossBounds)}.`
    : `The range is that for ${given}.`;
}

function cautionFor(study: Study, point: PairPoint): string | undefined {
  if (study.isAmplifier) return 'This device has gain elsewhere in the sweep, so it is not an antenna pair.';
  if (!point.acceptsLittlePower) return undefined;
  return `Port ${weakerPort(point)} accepts under 1 % of the power, so this is mostly rounding and calibration error.`;
}
