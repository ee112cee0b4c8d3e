// Checks that the data is fit for designing a network. A coarse sweep gets a warning, and any other fault a refusal.
import { formatSpan } from '../../common/numbers';
import { type Problem, Refusal, info, listOf, plural, warning } from '../../common/problem';
import { formatFrequency } from '../../common/units';
import { type Load, isPassBand } from '../../compute/circuit/load';
import { type Band, covers, isInBand } from '../../compute/network/bands';
import { interpolationError } from '../../compute/network/betweenPoints';
import { type Network, matrixAt, nearestIndex, spanHz, termName } from '../../compute/network/network';
import { PairPoint } from '../../compute/pair/pairPoint';
import { extremesOf } from '../../formats/containers/delimited/grid';
import { refuseCopiedColumn } from '../problems/ofBench';
import { asOneAntenna } from '../problems/waysOut';
import type { Study } from '../study';

/** Above this a chip's pads and body are a good part of a wavelength. */
const MAX_LUMPED_HZ = 10e9;
const MIN_POINTS = 5;
/** How far a term of S may move from one point to the next for the curve between them to be trusted. */
const MAX_STEP = 0.2;

const refuse = (code: string, message: string): never => {
  throw new Refusal(code, message);
};

export function checkData({ network, pair, missing, unmeasured, isAmplifier, problems }: Study): void {
  refuseCopiedColumn(problems);
  if (!network.hasPhase)
    refuse('magnitudes-only', 'A network depends on the phases, and the data has magnitudes only. Export them too.');
  const needed = missing.filter(([, column]) => pair.includes(column));
  if (needed.length > 0) {
    const [code, state] = unmeasured.length > 0 ? ['unmeasured-terms', 'not measured'] : ['missing-terms', 'missing'];
    throw new Refusal(
      code,
      `${listOf(needed.map(termName))} ${needed.length === 1 ? 'is' : 'are'} ${state}, and a network depends on every term.`,
      undefined,
      network.ports > 1 ? asOneAntenna(missing) : [],
    );
  }
  if (isAmplifier) refuse('not-passive', 'This device has gain, so it is not an antenna.');
  if (Number.isNaN(network.frequenciesHz[0]))
    refuse('frequency-needed', 'A network needs a frequency. Add a line like “f = 2.45 GHz”.');
}

/** The band out to the points on either side, if it is a channel that lies between two. */
function withNeighbours({ frequenciesHz }: Network, band: Band): Band {
  if (frequenciesHz.some((hertz) => isInBand(band, hertz))) return band;
  const [below, above] = [
    frequenciesHz.filter((hertz) => hertz < band.fromHz),
    frequenciesHz.filter((hertz) => hertz > band.toHz),
  ];
  return below.length > 0 && above.length > 0
    ? { ...band, fromHz: extremesOf(below).highest, toHz: extremesOf(above).lowest }
    : band;
}

export function checkCovered(network: Network, band: Band, what = ''): void {
  const span = what + formatSpan([band.fromHz, band.toHz]);
  const [lowHz, highHz] = spanHz(network);
  if (covers(network, withNeighbours(network, band))) return;
  refuse(
    'band-not-covered',
    band.fromHz >= lowHz && band.toHz <= highHz
      ? `The sweep has a gap in ${span}. Sweep that band too.`
      : `The sweep, from ${formatSpan([lowHz, highHz])}, does not cover ${span}. Choose a band within it, or sweep again.`,
  );
}

export function checkBand(network: Network, band: Band): void {
  const span = formatSpan([band.fromHz, band.toHz]);
  checkCovered(network, band);
  if (band.toHz > MAX_LUMPED_HZ)
    refuse(
      'band-too-high',
      `${span} is too high for lumped parts, which serve up to ${formatFrequency(MAX_LUMPED_HZ)}. It needs lines and stubs.`,
    );
  if (band.fromHz <= 0) refuse('bad-band', 'No antenna can be matched at 0 Hz. Choose a band.');
}

export function checkPoints(study: Study, bands: readonly Band[]): void {
  const point = new PairPoint(study, 0);
  study.network.frequenciesHz.forEach((hertz, index) => {
    if (!bands.some((band) => isInBand(band, hertz))) return;
    if (point.moveTo(index).status === 'below-cutoff')
      refuse('below-cutoff', `A port is below cut-off at ${formatFrequency(hertz)}, so no network can be designed.`);
    if (point.contradictsEfficiency)
      refuse(
        'efficiency-contradiction',
        `The efficiencies contradict the S-parameters at ${formatFrequency(hertz)}, so one of them is wrong. Mend or remove them first.`,
      );
  });
}

export function checkLoads(loads: readonly Load[], hasFeedsRemoved: boolean): void {
  const unsound = loads.find(
    (load) => !Number.isFinite(isPassBand(load) ? load.bareLossDb : load.lossless.gain1 + load.lossless.gain2),
  );
  if (!unsound) return;
  const where = formatFrequency(unsound.frequencyHz);
  if (Number.isNaN(unsound.lossless.gain1 + unsound.lossless.gain2))
    refuse('missing-terms', `S-parameters are missing or undefined at ${where}, so no network can be designed.`);
  refuse(
    'not-passive',
    `The data is not passive at ${where}, or accepts no power there, so a network would be designed for gain that is not there. Check the calibration${hasFeedsRemoved ? ', and whether too much loss is removed with the feeds' : ''}.`,
  );
}

/** Beyond this the sweep steps over a resonance, and what lies between its points is a guess. */
const MAX_INTERPOLATION_ERROR = 0.02;

/** Below this it is no more than the noise of a good measurement. */
const NEGLIGIBLE_INTERPOLATION_ERROR = 0.002;

/** How far a term of the pair may be from what is interpolated between the points of the sweep. */
export function interpolationErrorIn({ network, pair }: Study, band: Band): number {
  const terms = [...new Set(pair)].flatMap((row, _, ports) => ports.map((column) => [row, column] as const));
  const error = band.fromHz < band.toHz ? interpolationError(network, terms, band) : 0;
  return error > NEGLIGIBLE_INTERPOLATION_ERROR ? error : 0;
}

export function unresolvedProblems(study: Study, bands: readonly Band[]): Problem[] {
  return bands.flatMap((band) => {
    const span = formatSpan([band.fromHz, band.toHz]);
    const message = `The sweep is too coarse to show what the antennas do between its points in ${span}, so no design passes. Sweep more finely.`;
    return interpolationErrorIn(study, band) > MAX_INTERPOLATION_ERROR ? warning('unresolved-sweep', message) : [];
  });
}

export function coarseSweepProblems(network: Network, band: Band, points: readonly Load[]): Problem[] {
  const { fromHz, toHz } = withNeighbours(network, band);
  if (fromHz < band.fromHz) {
    const [first, second] = [fromHz, toHz].map((hertz) =>
      matrixAt(network, nearestIndex(network.frequenciesHz, hertz)),
    );
    const message = `${formatSpan([band.fromHz, band.toHz])} lies between the points at ${formatSpan([fromHz, toHz]).replace(' to ', ' and ')}, so the antenna is interpolated.`;
    return [
      first.some((value, at) => Math.abs(value - second[at]) > MAX_STEP)
        ? warning('coarse-sweep', `${message} It changes fast there: sweep more finely.`)
        : info('between-points', message),
    ];
  }
  const leaps = points.some(({ s }, k) =>
    [0, 2, 4, 6].some(
      (at) => k > 0 && Math.hypot(s[at] - points[k - 1].s[at], s[at + 1] - points[k - 1].s[at + 1]) > MAX_STEP,
    ),
  );
  if (band.fromHz === band.toHz || (points.length >= MIN_POINTS && !leaps)) return [];
  const message = `${formatSpan([band.fromHz, band.toHz])} has only ${plural(points.length, 'point')}, which is too few for these antennas. Designs are checked between them by interpolation; sweep more finely before you build one.`;
  return [warning('coarse-sweep', message)];
}
