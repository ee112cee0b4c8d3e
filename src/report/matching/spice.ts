// A design as a SPICE subcircuit of plain R, L, C and T elements, which every simulator reads.
import type { MatchPlan } from '../../analysis/matching/plan';
import { formatFrequency } from '../../common/units';
import { type Circuit, type Part, designatorsOf, netlistOf } from '../../compute/circuit/circuit';
import { type Stock, impedanceOf } from '../../compute/circuit/parts';
import { TAU, divide } from '../../compute/numerics/complex';
import { inAscii } from '../../formats/text/ascii';

/** Joins two nodes, and is the least resistance of an inductor: SPICE cannot solve a loop with none at DC. */
const LINK_OHMS = 1e-6;

const number = (value: number): string => Number(value.toPrecision(9)).toExponential();

/** The elements of one part. They have its impedance exactly at `frequencyHz`, and everywhere if it is a plain one. */
function elementsOf(
  part: Part,
  name: string,
  [from, to]: readonly string[],
  stock: Stock,
  frequencyHz: number,
): string[] {
  const omega = TAU * frequencyHz;
  const { inductorFarads, capacitorHenries } = stock.model;
  const z = impedanceOf(stock, part)(frequencyHz);
  const isInductor = part.kind === 'inductor';
  const inner = isInductor
    ? divide(z, { re: 1 + omega * inductorFarads * z.im, im: -omega * inductorFarads * z.re })
    : z;
  const chain: [element: string, value: number][] = [
    [name, isInductor ? inner.im / omega : 1 / (omega * (omega * capacitorHenries - z.im))],
    [`R${name}`, isInductor ? Math.max(inner.re, LINK_OHMS) : inner.re],
    [`L${name}`, isInductor ? 0 : capacitorHenries],
  ];
  const present = chain.filter(([, value]) => value > 0);
  const node = (k: number): string => (k === 0 ? from : k === present.length ? to : `${name.toLowerCase()}_${k}`);
  return [
    ...present.map(([element, value], k) => `${element} ${node(k)} ${node(k + 1)} ${number(value)}`),
    ...(isInductor && inductorFarads > 0 ? [`C${name} ${from} ${to} ${number(inductorFarads)}`] : []),
  ];
}

export function spiceText(circuit: Circuit, plan: MatchPlan, comments: readonly string[]): string {
  const { task, target, bands } = plan;
  const { nodes, antennaNodes, feedNodes } = netlistOf(circuit, task.rails);
  const middleHz = Math.sqrt(bands[0].fromHz * bands[bands.length - 1].toHz);
  const rails = antennaNodes.map((_, rail) => rail + 1);
  const pins = ['ant', 'feed'].flatMap((side) => rails.map((rail) => side + rail));
  const designators = designatorsOf(circuit);
  const notes = [
    ...comments,
    ...(task.stock.values
      ? [`The parts' loss is that at ${formatFrequency(middleHz)}; in truth it grows with frequency.`]
      : []),
  ];
  return [
    ...notes.map((note) => `* ${inAscii(note)}`),
    `.subckt matching ${pins.join(' ')}`,
    ...rails.map((rail, k) =>
      target.traceSeconds[k] > 0
        ? `T${rail} ant${rail} 0 ${antennaNodes[k]} 0 Z0=${task.ohms} TD=${number(target.traceSeconds[k])}`
        : `Rant${rail} ant${rail} ${antennaNodes[k]} ${number(LINK_OHMS)}`,
    ),
    ...circuit.flatMap((part, k) => elementsOf(part, designators[k], nodes[k], task.stock, middleHz)),
    ...rails.map((rail, k) => `Rfeed${rail} ${feedNodes[k]} feed${rail} ${number(LINK_OHMS)}`),
    '.ends matching\n',
  ].join('\n');
}
