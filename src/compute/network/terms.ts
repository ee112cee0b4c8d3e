// What happens to a network between reading and analysis. Nothing here changes its argument.
import { inSlices, type Pace } from '../../common/pace';
import type { Range } from '../../common/range';
import { deembed, impedanceStep } from '../bench/deembedding';
import { renormalise } from './conversions';
import {
  allTerms,
  errorsAt,
  matrixAt,
  type Network,
  type Pair,
  powerAt,
  referenceAt,
  type Term,
  termOffset,
} from './network';

/** |S|² of the −200 dB that some analysers write for a term they did not measure. */
const FILLER_POWER = 1e-20;

/** Below −140 dB a mirror term is itself numerical noise, and proves nothing. */
const NOISE_POWER = 1e-14;

export const DEFAULT_REFERENCE_OHMS = 50;

function always({ s, ports }: Network, [row, column]: Term, holds: (power: number) => boolean): boolean {
  for (let at = termOffset(ports, 0, row, column); at < s.length; at += 2 * ports * ports) {
    if (!holds(powerAt(s, at))) return false;
  }
  return true;
}

/** Terms for which the source has no value at all. */
export function absentTerms(network: Network): Term[] {
  return [...allTerms(network.ports)].filter((term) => always(network, term, Number.isNaN));
}

/** Terms that are zero or −200 dB at every point. */
export const blankTerms = (network: Network): Term[] =>
  [...allTerms(network.ports)].filter((term) => always(network, term, (power) => power <= FILLER_POWER * 1.001));

/**
 * Terms that an instrument filled in instead of measuring: a transmission that is zero or −200 dB throughout while its
 * mirror is not, and the blank reflections that come with it. Exact zeros in both directions are an ideal uncoupled
 * pair, unless a whole sweep has exactly −200 dB there or one port is blank altogether. A reflection is filler too if it
 * is exactly −200 dB, or the blank term of a one-port.
 */
export function unmeasuredTerms(network: Network): Term[] {
  const isBlank = (term: Term): boolean => always(network, term, (power) => power <= FILLER_POWER * 1.001);
  const isFiller = (term: Term): boolean => always(network, term, (power) => Math.abs(power / FILLER_POWER - 1) < 1e-3);
  const isReal = (term: Term): boolean => !always(network, term, (power) => !(power > NOISE_POWER));
  const isSweep = network.frequenciesHz.length > 1;

  const blank = blankTerms(network);
  const transmissions = blank.filter(
    ([row, column]) =>
      row !== column &&
      (isReal([column, row]) ||
        (isSweep && (isFiller([row, column]) || isBlank([row, row]) !== isBlank([column, column])))),
  );
  const affected = new Set(transmissions.flat());
  return [
    ...transmissions,
    ...blank.filter(
      ([row, column]) => row === column && (affected.has(row) || isFiller([row, row]) || network.ports === 1),
    ),
  ];
}

/** No antenna stays below this from one point to the next. */
const LEAST_REFLECTED_POWER = 1e-10;

/** The first and last point of a stretch in which a port reflects nothing, as where a sweep was stopped early. */
export function blankReflection({ s, ports, frequenciesHz }: Network, port: number): Range | undefined {
  let [first, last, wasBlank] = [-1, -1, false];
  for (let point = 0; point < frequenciesHz.length; point++) {
    const isBlank = powerAt(s, termOffset(ports, point, port, port)) <= LEAST_REFLECTED_POWER;
    if (isBlank && wasBlank) [first, last] = [first < 0 ? point - 1 : first, point];
    wasBlank = isBlank;
  }
  return first < 0 ? undefined : [first, last];
}

/** Whether a whole sweep has no coupling at all within a pair, as an ideal model has, or two one-port measurements. */
export function isUncoupled(network: Network, [first, second]: Pair): boolean {
  const isZero = (term: Term): boolean => always(network, term, (power) => power === 0);
  return network.frequenciesHz.length > 1 && network.ports === 2 && isZero([first, second]) && isZero([second, first]);
}

/** The network with these terms set to 0 throughout, or removed with NaN. */
export function withTerms(network: Network, terms: readonly Term[], value: number): Network {
  if (terms.length === 0) return network;
  const [s, errors] = [network.s.slice(), network.errors?.slice()];
  const stride = 2 * network.ports ** 2;
  for (const [row, column] of terms) {
    for (let at = termOffset(network.ports, 0, row, column); at < s.length; at += stride) {
      s[at] = s[at + 1] = value;
      if (errors) errors[at / 2] = value;
    }
  }
  return { ...network, s, errors };
}

export interface Filled {
  readonly term: Term;
  readonly from: Term;
}

/** The ports of which a table names no term at all, provided that it names at least a pair. */
export function unnamedPorts(network: Network): number[] {
  const ports = Array.from({ length: network.ports }, (_, port) => port);
  const isAbsent = (term: Term): boolean => always(network, term, Number.isNaN);
  const unnamed = ports.filter((port) => ports.every((other) => isAbsent([port, other]) && isAbsent([other, port])));
  return unnamed.length <= network.ports - 2 ? unnamed : [];
}

/**
 * What symmetry and reciprocity add to a network. Reciprocity gives a transmission from its mirror. Symmetry gives an
 * absent reflection in a pair, and in an array of which one column alone is whole.
 */
export function symmetricFill(network: Network): { filled: Filled[]; mirroredPort?: number } {
  const unnamed = unnamedPorts(network);
  const named = Array.from({ length: network.ports }, (_, port) => port).filter((port) => !unnamed.includes(port));
  const isKnown = (term: Term): boolean => !always(network, term, Number.isNaN);
  const whole = named.filter((column) => named.every((row) => isKnown([row, column]) || isKnown([column, row])));
  const mirroredPort = named.length > 2 && whole.length === 1 ? whole[0] : undefined;
  const filled = absentTerms(network).flatMap((term): Filled[] => {
    const [row, column] = term;
    const twin = named.length === 2 ? named.find((port) => port !== row) : mirroredPort;
    if (row === column && (twin === undefined || unnamed.includes(row))) return [];
    const from: Term = row === column && twin !== undefined ? [twin, twin] : [column, row];
    return isKnown(from) ? [{ term, from }] : [];
  });
  return { filled, mirroredPort };
}

export function assumeSymmetric(network: Network): { network: Network; filled: Filled[] } {
  const { filled, mirroredPort } = symmetricFill(network);
  if (filled.length === 0 && mirroredPort === undefined) return { network, filled };
  const [s, errors] = [network.s.slice(), network.errors?.slice()];
  for (const { term, from } of filled) {
    for (let point = 0; point < network.frequenciesHz.length; point++) {
      const source = termOffset(network.ports, point, ...from);
      const target = termOffset(network.ports, point, ...term);
      s.copyWithin(target, source, source + 2);
      if (errors) errors[target / 2] = errors[source / 2];
    }
  }
  return { network: { ...network, s, errors, mirroredPort }, filled };
}

/** The same network with every port terminated in `ohms`. Points below cut-off stay undefined. */
export async function withReference(network: Network, ohms: number, pace: Pace): Promise<Network> {
  const { ports, frequenciesHz } = network;
  const target = new Float64Array(ports).fill(ohms);
  const referenceOhms = network.referenceOhms.map((own) => (own <= 0 ? own : ohms));
  const result = { ...network, s: network.s.slice(), errors: network.errors?.slice(), referenceOhms };
  await inSlices(frequenciesHz.length, 10 * ports ** 3 + 500, pace, (from, to) => {
    for (let point = from; point < to; point++) {
      const own = Array.from(target, (_, port) => referenceAt(network, point, port));
      if (own.some((value) => value <= 0)) continue;
      const impedances = own.map((re) => ({ re: Number.isNaN(re) ? DEFAULT_REFERENCE_OHMS : re, im: 0 }));
      if (impedances.every(({ re }) => re === ohms)) continue;
      const [s, errors] = [matrixAt(result, point), errorsAt(result, point)];
      // Port by port is slower, but carries the errors along.
      if (errors) impedances.forEach(({ re }, port) => deembed(s, errors, ports, port, impedanceStep(re, ohms)));
      else renormalise(s, impedances, target);
    }
  });
  return result;
}
