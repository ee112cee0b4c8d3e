// A matched line between the analyser and an antenna.
import { type Pace, inSlices } from '../../common/pace';
import { SPEED_OF_LIGHT, amplitudeToDb, dbToAmplitude } from '../../common/units';
import { type Network, termOffset } from '../network/network';
import { type Complex, TAU, magnitude, polar, subtract, unwrappedPhases } from '../numerics/complex';
import type { TwoPort } from './deembedding';

/** One way. The loss grows as the root of the frequency. */
export interface Line {
  readonly lossDb: number;
  readonly lossAtHz: number;
  readonly delaySeconds: number;
}

export const NO_LINE: Line = { lossDb: 0, lossAtHz: 1e9, delaySeconds: 0 };

export const lossDbAt = ({ lossDb, lossAtHz }: Line, frequencyHz: number): number =>
  lossDb * Math.sqrt(frequencyHz / lossAtHz);

export function lineAt(line: Line, frequencyHz: number): TwoPort {
  const through = polar(dbToAmplitude(-lossDbAt(line, frequencyHz)), -TAU * frequencyHz * line.delaySeconds);
  return { s11: { re: 0, im: 0 }, s21: through, s12: through, s22: { re: 0, im: 0 } };
}

/** The analyser sees Sᵢⱼtᵢtⱼ. Where there are no phases, there is only the loss to take away. */
export async function withoutLines(network: Network, lines: readonly Line[], pace: Pace): Promise<Network> {
  const { ports, frequenciesHz, hasPhase } = network;
  const [s, errors] = [network.s.slice(), network.errors?.slice()];
  // For each port, 1/t and its magnitude.
  const [re, im, size] = [0, 1, 2].map(() => new Float64Array(ports));
  await inSlices(frequenciesHz.length, 100 * ports + 10 * ports * ports, pace, (from, to) => {
    for (let point = from; point < to; point++) {
      for (let port = 0; port < ports; port++) {
        const angle = hasPhase ? TAU * frequenciesHz[point] * lines[port].delaySeconds : 0;
        size[port] = dbToAmplitude(lossDbAt(lines[port], frequenciesHz[point]));
        re[port] = size[port] * Math.cos(angle);
        im[port] = size[port] * Math.sin(angle);
      }
      for (let row = 0, at = termOffset(ports, point, 0, 0); row < ports; row++) {
        for (let column = 0; column < ports; column++, at += 2) {
          const factorRe = re[row] * re[column] - im[row] * im[column];
          const factorIm = re[row] * im[column] + im[row] * re[column];
          const x = s[at];
          s[at] = x * factorRe - s[at + 1] * factorIm;
          s[at + 1] = x * factorIm + s[at + 1] * factorRe;
          if (errors) errors[at / 2] *= size[row] * size[column];
        }
      }
    }
  });
  return { ...network, s, errors };
}

export interface LineFit {
  readonly line: Line;
  /** The RMS distance of the measured reflection from the fitted one. */
  readonly misfit: number;
  /** The furthest that it lies from it. */
  readonly worstMisfit: number;
  /** What is left of the phase at 0 Hz, within ±π. It is near ±π if the end is the other kind. */
  readonly offsetRadians: number;
}

/** From the reflection of a line with an open (+1) or shorted (−1) end, which is ±t², at ascending frequencies. */
export function fitLine(frequenciesHz: readonly number[], reflections: readonly Complex[], end: 1 | -1): LineFit {
  const sum = (term: (k: number) => number): number => frequenciesHz.reduce((total, _, k) => total + term(k), 0);
  const phases = unwrappedPhases(reflections.map(({ re, im }) => ({ re: end * re, im: end * im })));

  // The slope says how many whole turns lie below the sweep; then the line can be made to pass through 0 Hz.
  const [meanHz, meanPhase] = [sum((k) => frequenciesHz[k]) / phases.length, sum((k) => phases[k]) / phases.length];
  const slope = sum((k) => (frequenciesHz[k] - meanHz) * phases[k]) / sum((k) => (frequenciesHz[k] - meanHz) ** 2);
  const intercept = meanPhase - slope * meanHz;
  const turns = TAU * Math.round(intercept / TAU);
  const delaySeconds =
    -sum((k) => frequenciesHz[k] * (phases[k] - turns)) / sum((k) => frequenciesHz[k] ** 2) / (2 * TAU);

  const lossAtHz = Number(meanHz.toPrecision(2));
  const roots = frequenciesHz.map((hertz) => Math.sqrt(hertz / lossAtHz));
  const lossDb = -sum((k) => roots[k] * amplitudeToDb(magnitude(reflections[k]))) / sum((k) => roots[k] ** 2) / 2;
  const fitted = (k: number): Complex =>
    polar(end * dbToAmplitude(-2 * lossDb * roots[k]), -2 * TAU * frequenciesHz[k] * delaySeconds);
  const misfit = Math.sqrt(sum((k) => magnitude(subtract(reflections[k], fitted(k))) ** 2) / phases.length);
  const worstMisfit = reflections.reduce((most, each, k) => Math.max(most, magnitude(subtract(each, fitted(k)))), 0);
  return { line: { lossDb, lossAtHz, delaySeconds }, misfit, worstMisfit, offsetRadians: intercept - turns };
}

/** Typical of their type, and from no datasheet: the velocity factor, and the loss of a metre at 1 GHz. */
export const CABLES: Readonly<Record<string, { readonly velocity: number; readonly dbPerMetre: number }>> = {
  '1.13 mm': { velocity: 0.7, dbPerMetre: 2 },
  'RG-178': { velocity: 0.695, dbPerMetre: 1.5 },
  'RG-316': { velocity: 0.695, dbPerMetre: 0.9 },
  'RG-405': { velocity: 0.695, dbPerMetre: 0.7 },
  'RG-58': { velocity: 0.66, dbPerMetre: 0.6 },
};

export function lineOfCable(name: string, metres: number): Line {
  const { velocity, dbPerMetre } = CABLES[name];
  const rounded = (value: number): number => Number(value.toPrecision(5));
  return {
    lossDb: rounded(dbPerMetre * metres),
    lossAtHz: 1e9,
    delaySeconds: rounded(metres / velocity / SPEED_OF_LIGHT),
  };
}

export const metresOfCable = (name: string, { delaySeconds }: Line): number =>
  delaySeconds * CABLES[name].velocity * SPEED_OF_LIGHT;
