// Finds the stretches of a sweep where the data cannot support an answer. `ofData.ts` words them.
import { type Pace, inSlices } from '../../common/pace';
import { powerAt, termOffset } from '../../compute/network/network';
import { type AntennaPair, PairPoint } from '../../compute/pair/pairPoint';

const KINDS = [
  'amplifying',
  'not-passive',
  'not-reciprocal',
  'below-cutoff',
  'low-power',
  'missing-terms',
  'repeated-frequency',
  'unordered-frequency',
  'efficiency-contradiction',
  'efficiency-unknown',
] as const;

export type FlawKind = (typeof KINDS)[number];

/** Consecutive points, both ends included. */
export interface Run {
  readonly first: number;
  last: number;
}

export type Survey = Readonly<Record<FlawKind, Run[]>>;

/** Power that exceeds the incident power by less than this is the rounding of a total reflection. */
const ROUNDING_EXCESS = 1e-3;

/** Transmission of over +1 dB that goes one way only is gain, not a calibration error. */
const AMPLIFYING_POWER = 1.26;

/** The two directions clearly differ if they are this far apart, both absolutely and relative to the larger. */
const NON_RECIPROCAL_ABSOLUTE = 0.02;
const NON_RECIPROCAL_RELATIVE = 0.2;

export async function surveySweep(antennas: AntennaPair, pace: Pace): Promise<Survey> {
  const survey = Object.fromEntries(KINDS.map((kind) => [kind, [] as Run[]])) as Survey;
  const { network, pair, efficiency } = antennas;
  const { frequenciesHz, ports, s } = network;
  const point = new PairPoint(antennas, 0);
  await inSlices(frequenciesHz.length, 40 + 10 * ports, pace, (from, to) => {
    for (let index = from; index < to; index++) {
      surveyPower(point.moveTo(index), survey);
      if (efficiency) surveyEfficiency(point, survey);
      const fault = transmissionFault(
        s,
        termOffset(ports, index, pair[0], pair[1]),
        termOffset(ports, index, pair[1], pair[0]),
      );
      if (fault) extend(survey[fault], index);
      if (index === 0) continue;
      if (frequenciesHz[index] === frequenciesHz[index - 1]) extend(survey['repeated-frequency'], index);
      if (frequenciesHz[index] < frequenciesHz[index - 1]) extend(survey['unordered-frequency'], index);
    }
  });
  return survey;
}

function surveyPower(point: PairPoint, survey: Survey): void {
  const { status, index } = point;
  if (status === 'below-cutoff' || status === 'missing-terms') extend(survey[status], index);
  else if (status === 'not-passive') extend(survey[isRounding(point) ? 'low-power' : status], index);
  else if (point.acceptsLittlePower) extend(survey['low-power'], index);
}

function surveyEfficiency(point: PairPoint, survey: Survey): void {
  const { status, index } = point;
  if (point.contradictsEfficiency) extend(survey['efficiency-contradiction'], index);
  else if (status !== 'missing-terms' && status !== 'below-cutoff' && point.radiationEfficiencies.some(Number.isNaN)) {
    extend(survey['efficiency-unknown'], index);
  }
}

function isRounding(point: PairPoint): boolean {
  if (point.of.network.hasPhase) return point.radiatedEigenvalues[0] > -ROUNDING_EXCESS;
  return Math.abs(Math.min(point.gain1, point.gain2)) < ROUNDING_EXCESS;
}

/** Compares the two directions, which lie at `a` and `b`. */
function transmissionFault(s: Float64Array, a: number, b: number): FlawKind | undefined {
  const difference = (s[a] - s[b]) ** 2 + (s[a + 1] - s[b + 1]) ** 2;
  if (!(difference > NON_RECIPROCAL_ABSOLUTE ** 2)) return undefined;
  const stronger = Math.max(powerAt(s, a), powerAt(s, b));
  if (difference <= NON_RECIPROCAL_RELATIVE ** 2 * stronger) return undefined;
  const weaker = Math.min(powerAt(s, a), powerAt(s, b));
  return stronger > AMPLIFYING_POWER && weaker < 1 ? 'amplifying' : 'not-reciprocal';
}

function extend(runs: Run[], index: number): void {
  const run = runs.at(-1);
  if (run?.last === index - 1) run.last = index;
  else runs.push({ first: index, last: index });
}
