// A network as Touchstone, with every digit, so that it reads back equal.
import { type WayOut, Refusal } from '../../common/problem';
import { formatFrequency } from '../../common/units';
import { type Network, allTerms, termName, termOffset } from '../../compute/network/network';
import { DEFAULT_REFERENCE_OHMS } from '../../compute/network/terms';
import { inAscii } from '../text/ascii';

const PAIRS_PER_LINE = 4;
const POINTS_PER_PIECE = 1000;

/**
 * Version 1 where it can hold the network, since more programs read it. Refuses what Touchstone could only hold by
 * inventing something. Points are written in order of frequency.
 */
export function touchstoneText(network: Omit<Network, 'lines'>, comments: readonly string[]): Iterable<string> {
  const { ports, frequenciesHz, referenceOhms, s, portNames } = network;
  const refuse = (reason: string, ways?: WayOut[]): never => {
    throw new Refusal('cannot-write', reason, undefined, ways);
  };
  if (!network.hasPhase) refuse('The data has magnitudes only. Touchstone needs phases, and none are invented.');
  if (frequenciesHz.some(Number.isNaN)) refuse('The data has no frequency. Add a line like “f = 2.45 GHz”.');
  const gap = s.findIndex((value) => !Number.isFinite(value)) >> 1;
  if (gap >= 0) {
    const term = termName([Math.floor(gap / ports) % ports, gap % ports]);
    refuse(
      `${term} is not known at ${formatFrequency(frequenciesHz[Math.floor(gap / ports ** 2)])}. Touchstone needs every term, and none is invented.`,
    );
  }
  const ohms = Array.from(referenceOhms.subarray(0, ports), (own) =>
    Number.isNaN(own) ? DEFAULT_REFERENCE_OHMS : own,
  );
  if (referenceOhms.some((own, at) => own <= 0 || (own > 0 && own !== referenceOhms[at % ports])))
    refuse('The references vary with frequency, which Touchstone cannot hold. Renormalise to one.', [
      { kind: 'reference' },
    ]);

  const order = Array.from(frequenciesHz.keys()).sort((a, b) => frequenciesHz[a] - frequenciesHz[b]);
  // In version 1, a frequency that does not rise starts the noise data.
  const isVersion1 = ohms.every((own) => own === ohms[0]) && new Set(frequenciesHz).size === order.length;
  const notes = [
    ...comments,
    ...(Number.isNaN(referenceOhms[0])
      ? [`The source states no reference, and ${DEFAULT_REFERENCE_OHMS} ohms is assumed.`]
      : []),
    ...portNames.flatMap((name, port) => (name ? `Port[${port + 1}] = ${name}` : [])),
  ];
  const header = [
    ...notes.map((note) => `! ${inAscii(note)}`),
    ...(isVersion1 ? [] : ['[Version] 2.0']),
    `# Hz S RI R ${ohms[0]}`,
    ...(isVersion1
      ? []
      : [
          `[Number of Ports] ${ports}`,
          ...(ports === 2 ? ['[Two-Port Data Order] 21_12'] : []),
          `[Number of Frequencies] ${order.length}`,
          `[Reference] ${ohms.join(' ')}`,
          '[Network Data]',
        ]),
  ];

  const record = (point: number): string => {
    const pairAt = (row: number, column: number): string =>
      s
        .subarray(termOffset(ports, point, row, column))
        .subarray(0, 2)
        .join(' ');
    if (ports === 2) return `${frequenciesHz[point]} ${pairAt(0, 0)} ${pairAt(1, 0)} ${pairAt(0, 1)} ${pairAt(1, 1)}\n`;
    let text = String(frequenciesHz[point]);
    for (const [row, column] of allTerms(ports))
      text += ` ${pairAt(row, column)}${column === ports - 1 || (column + 1) % PAIRS_PER_LINE === 0 ? '\n' : ''}`;
    return text;
  };
  return (function* () {
    yield `${header.join('\n')}\n`;
    const size = Math.ceil((4 * POINTS_PER_PIECE) / ports ** 2);
    for (let from = 0; from < order.length; from += size)
      yield order
        .slice(from, from + size)
        .map(record)
        .join('');
    if (!isVersion1) yield '[End]\n';
  })();
}
