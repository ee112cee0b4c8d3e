import type { Complex } from '../numerics/complex';

export const MAX_PORTS = 512;

/** Two different ports, counted from 0. */
export type Pair = readonly [first: number, second: number];

/** The place of one S-parameter in the matrix, counted from 0. */
export type Term = readonly [row: number, column: number];

/** What every source of S-parameters becomes. */
export interface Network {
  readonly ports: number;
  /** In the order of the source. NaN for a typed block that names no frequency. */
  readonly frequenciesHz: Float64Array;
  /** By point, row and column, as real and imaginary parts. NaN where the source gives no value. */
  readonly s: Float64Array;
  /**
   * Real references: one per port, or one per point and port where they vary. NaN if the source states none, and 0
   * for a port below cut-off.
   */
  readonly referenceOhms: Float64Array;
  /** If false, `s` holds magnitudes as its real parts. */
  readonly hasPhase: boolean;
  readonly portNames: readonly (string | undefined)[];
  /** The line on which each point starts. */
  readonly lines: Uint32Array;
  /**
   * The port whose column is the only whole one, in an array that is assumed to be symmetric. It stands in for what
   * is missing from the column of its partner in a pair.
   */
  readonly mirroredPort?: number;
  /** By point, row and column: how far each term may be from the truth, through the analyser's error. */
  readonly errors?: Float64Array;
}

export function termOffset(ports: number, point: number, row: number, column: number): number {
  return 2 * ((point * ports + row) * ports + column);
}

/** |S|² of the term at an offset. */
export const powerAt = (s: Float64Array, at: number): number => s[at] * s[at] + s[at + 1] * s[at + 1];

export function termAt({ s, ports }: Network, point: number, [row, column]: Term): Complex {
  const at = termOffset(ports, point, row, column);
  return { re: s[at], im: s[at + 1] };
}

/** A view of one point's matrix. */
export function matrixAt({ s, ports }: Pick<Network, 's' | 'ports'>, point: number): Float64Array {
  return s.subarray(termOffset(ports, point, 0, 0), termOffset(ports, point + 1, 0, 0));
}

export function referenceAt(
  { referenceOhms, ports }: Pick<Network, 'referenceOhms' | 'ports'>,
  point: number,
  port: number,
): number {
  return referenceOhms[referenceOhms.length > ports ? point * ports + port : port];
}

export function* allTerms(ports: number): Generator<Term> {
  for (let row = 0; row < ports; row++) for (let column = 0; column < ports; column++) yield [row, column];
}

export function allPairs(ports: number): Pair[] {
  const pairs: Pair[] = [];
  for (let first = 0; first < ports; first++)
    for (let second = first + 1; second < ports; second++) pairs.push([first, second]);
  return pairs;
}

/** `S21`, or `S12,3` once a port number has two digits. */
export function termName([row, column]: Term): string {
  return `S${row + 1}${Math.max(row, column) >= 9 ? ',' : ''}${column + 1}`;
}

/** Anything that is known at a list of frequencies. */
export type Sampled = Pick<Network, 'frequenciesHz'>;

/** The lowest and highest frequency, whatever the order of the points. */
export function spanHz({ frequenciesHz }: Sampled): [low: number, high: number] {
  let low = frequenciesHz[0];
  let high = low;
  for (let point = 1; point < frequenciesHz.length; point++) {
    if (frequenciesHz[point] < low) low = frequenciesHz[point];
    if (frequenciesHz[point] > high) high = frequenciesHz[point];
  }
  return [low, high];
}

export function nearestIndex(values: ArrayLike<number>, target: number): number {
  let nearest = 0;
  for (let index = 1; index < values.length; index++) {
    if (Math.abs(values[index] - target) < Math.abs(values[nearest] - target)) nearest = index;
  }
  return nearest;
}

/** The last index of an ascending array whose value is at most `target`, or −1. */
export function floorIndex(ascending: ArrayLike<number>, target: number): number {
  let low = -1;
  let high = ascending.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= target) low = middle;
    else high = middle;
  }
  return low;
}

/** A port as another file names it: the one of the same name, or else of the same place in the order. */
export function statedPort(
  stated: { name: string; index: number } | undefined,
  { portNames }: Network,
): number | undefined {
  return stated && (portNames.includes(stated.name) ? portNames.indexOf(stated.name) : stated.index);
}

/** Whether the S-parameters fix a pair's correlation, and do not merely confine it to a range. */
export const fixesCorrelation = ({ hasPhase, mirroredPort }: Network): boolean =>
  hasPhase && mirroredPort === undefined;

/** Whether the correlation that they fix is also taken at its word, with no allowance for error. */
export const isExact = (network: Network): boolean => fixesCorrelation(network) && !network.errors;

/** A view of the errors of one point's matrix, if there are any. */
export const errorsAt = ({ errors, ports }: Network, point: number): Float64Array | undefined =>
  errors?.subarray(point * ports * ports, (point + 1) * ports * ports);

/** The points in order of frequency, with the first of any that repeat one. */
export function ascendingPoints({ frequenciesHz }: Sampled): number[] {
  const order = Array.from(frequenciesHz.keys()).sort((a, b) => frequenciesHz[a] - frequenciesHz[b]);
  return order.filter((point, k) => frequenciesHz[point] !== frequenciesHz[order[k - 1]]);
}

/** Any port counts, since the power balance sums over all of them. */
export function isBelowCutoff(network: Pick<Network, 'ports' | 'referenceOhms'>, point: number): boolean {
  for (let port = 0; port < network.ports; port++) if (referenceAt(network, point, port) <= 0) return true;
  return false;
}
