import type { MatchPlan } from '../../analysis/matching/plan';
import { fixed } from '../../common/numbers';
import { type Problem, warning } from '../../common/problem';
import { formatFrequency } from '../../common/units';
import {
  type Component,
  type Layout,
  Place,
  designatorsOf,
  isPart,
  isSeries,
  railOf,
} from '../../compute/circuit/circuit';
import { abcdOf, isShuntPlace } from '../../compute/circuit/components';
import { type AbcdFor, pointAt } from '../../compute/circuit/evaluate';
import { mounted } from '../../compute/circuit/footprint';
import { type Lumped, type LumpedPart, LEAST_OHMS, lumpedAbcd, lumpedPart } from '../../compute/circuit/lumped';
import { PLAIN_STOCK } from '../../compute/circuit/parts';
import { bandCount, subsample } from '../../compute/circuit/subsample';
import { inAscii } from '../../formats/text/ascii';

// A design as a SPICE subcircuit of plain R, L, C and T elements, which every simulator reads.

/** Parts as they are in the middle of the bands are simplest, and serve if they are this close throughout. */
const CLOSE_DB = 0.03;
const MAX_MISS_DB = 0.1;

const number = (value: number): string => Number(value.toPrecision(9)).toExponential();

interface Model {
  readonly frequenciesHz: readonly number[];
  readonly parts: ReadonlyMap<Component, LumpedPart>;
  /** Where it is furthest from our own efficiency. */
  readonly miss: { readonly db: number; readonly frequencyHz: number };
}

function modelAt(layout: Layout, { task }: MatchPlan, frequenciesHz: readonly number[]): Model {
  const parts = new Map<Component, LumpedPart>(
    layout.filter(isPart).map((part) => [part, lumpedPart(part, task.stock, frequenciesHz)]),
  );
  const misses = subsample(task.loads, 16 * bandCount(task.loads)).map((load) => {
    const { frequencyHz } = load;
    const abcdFor: AbcdFor = (component) => {
      const lumped = parts.get(component);
      // A SPICE line has no loss.
      if (!lumped)
        return abcdOf(
          component.kind === 'line' ? { ...component, lossDbAt1GHz: 0 } : component,
          task.stock,
          frequencyHz,
        );
      return lumpedAbcd(lumped, component.place, frequencyHz);
    };
    return {
      db: Math.abs(pointAt(layout, task, load, abcdFor).gainDb - pointAt(layout, task, load).gainDb),
      frequencyHz,
    };
  });
  return { frequenciesHz, parts, miss: misses.reduce((worst, each) => (each.db <= worst.db ? worst : each)) };
}

function modelOf(layout: Layout, plan: MatchPlan): Model {
  const [lowHz, highHz] = [plan.bands[0].fromHz, plan.bands[plan.bands.length - 1].toHz];
  const simple = modelAt(layout, plan, [Math.sqrt(lowHz * highHz)]);
  if (simple.miss.db <= CLOSE_DB) return simple;
  const middles = [...plan.bands, ...plan.stopBands]
    .map(({ fromHz, toHz }) => Math.sqrt(fromHz * toHz))
    .sort((a, b) => a - b);
  const spans = [[lowHz, highHz], ...middles.slice(1).map((hertz) => [middles[0], hertz])].filter(
    ([from, to]) => from < to,
  );
  return spans
    .map((span) => modelAt(layout, plan, span))
    .reduce((best, each) => (each.miss.db < best.miss.db ? each : best), simple);
}

export function spiceProblems(layout: Layout, plan: MatchPlan): Problem[] {
  const { db, frequencyHz } = modelOf(layout, plan).miss;
  const message = `Ideal R, L and C cannot model these parts in every band: the subcircuit is off by ${fixed(db, 2)} dB at ${formatFrequency(frequencyHz)}. The Touchstone export of the network is exact.`;
  return db <= MAX_MISS_DB ? [] : [warning('inexact-export', message)];
}

/** The lines of the elements between two nodes. `inner` names a new node. */
function linesOf(lumped: Lumped, name: string, from: string, to: string, inner: () => string): string[] {
  if ('value' in lumped) return [`${lumped.role}${name} ${from} ${to} ${number(lumped.value)}`];
  let node = from;
  return lumped.members.flatMap((member, k) => {
    if (lumped.kind === 'parallel') return linesOf(member, name, from, to, inner);
    return linesOf(member, name, node, (node = k === lumped.members.length - 1 ? to : inner()), inner);
  });
}

export function spiceText(layout: Layout, plan: MatchPlan, comments: readonly string[]): string {
  const { task, target } = plan;
  const { parts, frequenciesHz } = modelOf(layout, plan);
  const all = mounted(layout, task.board).filter(({ kind }) => kind !== 'empty');
  const designators = designatorsOf(all);
  const rails = target.ports.map((_, rail) => rail + 1);
  const ends = rails.map((rail) => `a${rail}`);
  let nodes = 0;
  const elements = all.flatMap((component, k) => {
    const [name, rail] = [designators[k], railOf(component.place)];
    let count = 0;
    const inner = (): string => `${name.toLowerCase()}_${++count}`;
    const onwards = (): [string, string] => [ends[rail], (ends[rail] = `n${++nodes}`)];
    const between = (lumped: Lumped | undefined, [from, to]: readonly string[]): string[] =>
      lumped ? linesOf(lumped, name, from, to, inner) : [];
    const { main, ends: arms } = parts.get(component) ?? {};
    if (arms && isShuntPlace(component.place))
      return [...between(arms[0], onwards()), ...between(main, [ends[rail], '0']), ...between(arms[1], onwards())];
    const [from, to] = isSeries(component.place)
      ? onwards()
      : component.place === Place.Bridge
        ? ends
        : [ends[rail], '0'];
    if (component.kind === 'line')
      return [
        `${name} ${from} 0 ${to} 0 Z0=${number(component.ohms)} TD=${number(Math.max(1e-15, component.seconds))}`,
      ];
    if (component.kind === 'stray') return [`${name} ${from} 0 ${number(component.farads)}`];
    if (!main)
      return [
        task.stock.model.linkHenries > 0
          ? `L${name} ${from} ${to} ${number(task.stock.model.linkHenries)}`
          : `${name} ${from} ${to} ${number(LEAST_OHMS)}`,
      ];
    const [antennaSide, feedSide] = component.place === Place.Bridge ? [to, from] : [from, to];
    return [
      ...between(main, [from, to]),
      ...between(arms?.[0], [antennaSide, '0']),
      ...between(arms?.[1], [feedSide, '0']),
    ];
  });
  const hasOwnLoss = task.stock.name !== PLAIN_STOCK.name;
  const notes = [
    ...comments,
    ...(hasOwnLoss && frequenciesHz.length === 1
      ? [`The parts' loss is that at ${formatFrequency(frequenciesHz[0])}; in truth it grows with frequency.`]
      : []),
    ...(frequenciesHz.length > 1
      ? [`The parts are fitted at ${frequenciesHz.map(formatFrequency).join(' and ')}, for AC analysis.`]
      : []),
    ...spiceProblems(layout, plan).map(({ message }) => `Warning: ${message}`),
  ];
  return [
    ...notes.map((note) => `* ${inAscii(note)}`),
    `.subckt matching ${['ant', 'feed'].flatMap((side) => rails.map((rail) => side + rail)).join(' ')}`,
    ...rails.map((rail, k) =>
      target.traceSeconds[k] > 0
        ? `T${rail} ant${rail} 0 a${rail} 0 Z0=${task.ohms} TD=${number(target.traceSeconds[k])}`
        : `Rant${rail} ant${rail} a${rail} ${number(LEAST_OHMS)}`,
    ),
    ...elements,
    ...rails.map((rail, k) => `Rfeed${rail} ${ends[k]} feed${rail} ${number(LEAST_OHMS)}`),
    '.ends matching\n',
  ].join('\n');
}
