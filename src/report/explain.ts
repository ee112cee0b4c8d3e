// One point in words, as plain text. The hover and the panel's readout both show this.
import { phaseDegrees } from '../compute/complex';
import { efficiencyReaching, type Range } from '../compute/loss';
import { termName } from '../compute/network';
import type { PairPoint } from '../compute/pairPoint';
import { isUniform } from '../compute/patternIntegrals';
import { listOf } from '../compute/problem';
import { AMPLIFIER_NOTE } from './dataProblems';
import { atAll, coefficient, fixed, percent, rangeOf } from './numbers';
import { environmentText } from './patternStudy';
import { formatQuantity, QUANTITIES, type ScalarKey } from './quantities';
import type { Study } from './study';

export interface Explanation {
  /** |R₁₂| and ECC, or that there are none. */
  readonly headline: string;
  /** The plain answer, or why there is none. */
  readonly sentence: string;
  /** Each figure against its limit. */
  readonly figures: readonly string[];
  readonly modes?: string;
  /** What loss does to the answer. */
  readonly loss?: string;
  readonly caution?: string;
  /** The correlation from attached patterns, and how it compares. */
  readonly patterns?: { readonly headline?: string; readonly sentence: string };
}

const squared = ([low, high]: Range): Range => [low * low, high * high];

export function correlationText(range: Range): string {
  const format = (values: Range): string => (range[0] === range[1] ? coefficient(values[0]) : rangeOf(values));
  return `${QUANTITIES.correlation.symbol} ${format(range)} · ${QUANTITIES.ecc.symbol} ${format(squared(range))}`;
}

export function explain(study: Study, point: PairPoint, maxEcc: number | undefined): Explanation {
  const patterns = patternsAt(study, point);
  if (point.status !== 'ok' && point.status !== 'magnitudes-only') {
    return { headline: 'No correlation', sentence: whyUndefined(study, point), figures: [], patterns };
  }
  const figure = (key: ScalarKey): string => formatQuantity(key, point[key]);
  const { characteristicMismatch: mismatch, criticalMismatch: critical, reflectedPower: reflected } = QUANTITIES;
  const own = [
    `${mismatch.label} ${mismatch.symbol} ${figure('characteristicMismatch')}`,
    `${reflected.label} ${figure('reflectedPower')}`,
  ];
  const common = {
    headline: correlationText(point.losslessRange),
    loss: lossSentence(point, maxEcc),
    caution: cautionFor(study, point),
    patterns,
  };
  if (point.status === 'magnitudes-only') {
    return {
      ...common,
      sentence: 'Magnitudes alone give only this range; a single value needs the phases.',
      figures: own,
    };
  }
  return {
    ...common,
    sentence:
      point.headroomDb < 0.05
        ? 'As well matched as is possible at this correlation.'
        : `${fixed(point.headroomDb, 1)} dB from the best match possible at this correlation.`,
    figures: [
      `${own[0]}, limit ${critical.symbol} ${figure('criticalMismatch')}`,
      `${own[1]}, minimum ${figure('minReflectedPower')}`,
    ],
    modes: modesSentence(point),
  };
}

function patternsAt({ comparisons, patterns }: Study, point: PairPoint): Explanation['patterns'] {
  if (!patterns) return undefined;
  const here = comparisons.find((comparison) => comparison.point?.index === point.index);
  if (!here)
    return {
      sentence: `The patterns are${atAll(patterns.points.map(({ frequencyHz }) => frequencyHz)) || ' at no stated frequency'}.`,
    };
  const { correlation } = here.pattern;
  const where = isUniform(patterns.environment) ? '' : ` in the ${environmentText(patterns.environment)}`;
  return { headline: `From patterns: ${correlationText([correlation, correlation])}${where}`, sentence: here.sentence };
}

const weakerPort = (point: PairPoint): number => point.of.pair[point.gain1 <= point.gain2 ? 0 : 1] + 1;

function whyUndefined(study: Study, point: PairPoint): string {
  switch (point.status) {
    case 'below-cutoff':
      return 'A port is below cut-off: its impedance has no real part, so it carries no power.';
    case 'missing-terms': {
      const needed = study.missing.filter(([, column]) => point.of.pair.includes(column));
      const state = study.unmeasured.length > 0 ? 'not measured' : 'missing';
      if (needed.length === 0) return 'S-parameters are missing or undefined at this point.';
      return `${listOf(needed.map(termName))} ${needed.length === 1 ? 'is' : 'are'} ${state}, so the correlation is withheld.`;
    }
    case 'total-reflection':
      return `Total reflection: port ${weakerPort(point)} accepts no power, so it has no pattern to correlate.`;
    default:
      if (study.isAmplifier) return AMPLIFIER_NOTE;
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
      ? 'equal'
      : `${fixed(strong, 2)} (driven at ${angle(phase)}) and ${fixed(weak, 2)} (${angle(phase + 180)})`;
  return `Modes ${weights}; a drive radiates ${fixed(100 * least, 0)} to ${percent(most, 0)}`;
}

function lossSentence(point: PairPoint, maxEcc: number | undefined): string {
  const efficiencies = point.radiationEfficiencies;
  if (Number.isNaN(efficiencies[0])) return `Assumes lossless antennas. ${neededEfficiency(point, maxEcc)}`.trim();
  const given = `radiation efficiencies of ${efficiencies.map((ratio) => percent(ratio, 0)).join(' and ')}`;
  if (point.contradictsEfficiency) return `Assumes lossless antennas. The ${given} contradict these S-parameters.`;
  const [low, high] = point.lossBounds;
  const outcome =
    low === 0 && high === 1
      ? 'the S-parameters prove nothing: the true |R₁₂| may be anything from 0 to 1'
      : `the true |R₁₂| lies in ${rangeOf(point.lossBounds)} (ECC ${rangeOf(squared(point.lossBounds))})`;
  return `Assumes lossless antennas. With ${given}, ${outcome}.`;
}

function neededEfficiency(point: PairPoint, maxEcc: number | undefined): string {
  const highest = point.losslessRange[1];
  if (maxEcc === undefined || maxEcc >= 1 || highest * highest > maxEcc) return '';
  const needed = Math.ceil(100 * efficiencyReaching(highest, Math.sqrt(maxEcc)));
  return `ECC ≤ ${maxEcc} is proven if both are at least ${needed} % efficient.`;
}

function cautionFor(study: Study, point: PairPoint): string | undefined {
  if (study.isAmplifier) return 'This device has gain elsewhere in the sweep, so it is not an antenna pair.';
  if (!point.acceptsLittlePower) return undefined;
  return `Port ${weakerPort(point)} accepts under 1 % of the power, so this is mostly rounding and calibration error.`;
}
