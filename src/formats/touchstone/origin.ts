// Whether data was measured or simulated, and what follows from that.
import { hasCopiedColumn } from '../../compute/bench/joining';
import type { Network } from '../../compute/network/network';
import { blankTerms, withTerms } from '../../compute/network/terms';
import type { DataSet } from '../reading';
import { headLines } from '../text/encoding';

const SOLVERS = /hfss|ansys|\bcst\b|sonnet|feko|\bnec|\bads\b|\bawr\b|qucs|openems|comsol|momentum|xfdtd/i;
const INSTRUMENTS =
  /vna|analy[sz]er|\b(pna|ena|zn[abl]|zv[abl]|[enp]\d{4}[a-d]\b)|agilent|rohde|anritsu|fieldfox|siglent|copper mountain/i;

/** What the comments at the head of a file say of where it comes from. A name counts before a mere word. */
export function originIn(head: Uint8Array): DataSet['origin'] {
  const comments = headLines(head, 4096)
    .filter((line) => line.trimStart().startsWith('!'))
    .join('\n');
  if (SOLVERS.test(comments)) return 'simulated';
  if (INSTRUMENTS.test(comments)) return 'measured';
  return /simulat/i.test(comments) ? 'simulated' : /\bmeasure/i.test(comments) ? 'measured' : undefined;
}

/** A shorter sweep may well be typed, and shows no noise. */
const MIN_POINTS = 10;
/** Rounding and a smooth curve stay below this; an instrument's noise seldom does. */
const NOISE = 2e-4;

/** Whether S11 has white noise on it, whose fourth differences are large and alternate in sign. */
function isNoisy({ s }: Network): boolean {
  const count = Math.min(s.length / 8, 400) - 4;
  const differences = Array.from(
    { length: count },
    (_, k) => s[8 * k] - 4 * s[8 * k + 8] + 6 * s[8 * k + 16] - 4 * s[8 * k + 24] + s[8 * k + 32],
  );
  const alternating = differences.filter((value, k) => value * differences[k - 1] < 0).length;
  return alternating > 0.6 * count && differences.map(Math.abs).sort((a, b) => a - b)[count >> 1] > NOISE;
}

/** Whether an analyser's program filled in the second column from the first. A symmetric simulation looks the same. */
export function copyOfColumn({ network, origin, filled, history }: DataSet): 'certain' | 'possible' | undefined {
  // We write such a column only if the user has assumed it.
  if (
    origin === 'simulated' ||
    history ||
    filled?.length ||
    !hasCopiedColumn(network) ||
    blankTerms(network).length > 0
  )
    return undefined;
  const isSweep = network.frequenciesHz.length >= MIN_POINTS;
  if (origin === 'measured' || (isSweep && isNoisy(network))) return 'certain';
  return isSweep ? 'possible' : undefined;
}

export const withoutSecondColumn = (network: Network): Network =>
  withTerms(
    network,
    [
      [0, 1],
      [1, 1],
    ],
    NaN,
  );
