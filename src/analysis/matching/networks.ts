// A design beyond its bands: the antennas behind it over the sweep, and the network on its own.
import type { Circuit } from '../../compute/circuit/circuit';
import { Built } from '../../compute/circuit/evaluate';
import { marginsOf } from '../../compute/circuit/margins';
import { loadsIn } from '../../compute/circuit/sampling';
import { type Network, allTerms, spanHz } from '../../compute/network/network';
import { type Complex, TAU, multiply, polar } from '../../compute/numerics/complex';
import type { MatchPlan } from './plan';

type Unplaced = Omit<Network, 'lines'>;

function networkOf(
  ports: number,
  ohms: number,
  rows: readonly { frequencyHz: number; term: (row: number, column: number) => Complex }[],
): Unplaced {
  // Makers' parts are not known beyond their own sweeps.
  const known = rows.filter(({ term }) => Number.isFinite(term(0, 0).re));
  return {
    ports,
    frequenciesHz: Float64Array.from(known, ({ frequencyHz }) => frequencyHz),
    s: Float64Array.from(
      known.flatMap(({ term }) => [...allTerms(ports)].map((at) => term(...at)).flatMap(({ re, im }) => [re, im])),
    ),
    referenceOhms: new Float64Array(ports).fill(ohms),
    hasPhase: true,
    portNames: [],
  };
}

const termOf = (m: Float64Array, row: number, column: number): Complex => ({
  re: m[4 * row + 2 * column],
  im: m[4 * row + 2 * column + 1],
});

/** What the feeds see, over the whole sweep. */
export function matchedAntennas(circuit: Circuit, plan: MatchPlan): Unplaced {
  const [fromHz, toHz] = spanHz(plan.target.network);
  const built = new Built(circuit, plan.task);
  const loads = loadsIn(plan.target, [{ name: '', fromHz, toHz }]).filter(
    (load) => load.origin === 'point' && load.frequencyHz > 0 && Number.isFinite(built.pointAt(load).s[0]),
  );
  const network = networkOf(
    plan.task.rails,
    plan.task.ohms,
    loads
      .map((load) => built.pointAt(load))
      .map(({ frequencyHz, s }) => ({ frequencyHz, term: (row, column) => termOf(s, row, column) })),
  );
  if (!plan.target.network.errors) return network;
  const errors = loads.flatMap((load) => {
    const { s, errors: own = s } = load.known;
    // No passive term can be further from another than 2.
    return (
      marginsOf(built.wavesAt(load), s, own)
        ?.seen.flat()
        .map(({ re }) => re) ?? new Array<number>(plan.task.rails ** 2).fill(2)
    );
  });
  return { ...network, errors: Float64Array.from(errors) };
}

/** The circuit and its traces, at the frequencies of the sweep. The feeds are the first ports, and the antennas the rest. */
export function networkAlone(circuit: Circuit, { target, task }: MatchPlan): Unplaced {
  const { rails } = task;
  const [forwards, backwards] = [new Built(circuit, task), new Built(circuit.toReversed(), task)];
  const rows = [...new Set(target.network.frequenciesHz)]
    .filter((hertz) => hertz > 0)
    .map((frequencyHz) => {
      const matched = { ...task.loads[0], frequencyHz, s: new Float64Array(8) };
      const [atFeeds, atAntennas] = [forwards.pointAt(matched).s, backwards.pointAt(matched).s];
      const through = forwards.ladder.t.slice();
      const term = (row: number, column: number): Complex => {
        const [low, high] = [Math.min(row, column), Math.max(row, column)];
        const own =
          high < rails
            ? termOf(atFeeds, row, column)
            : low < rails
              ? termOf(through, high - rails, low)
              : termOf(atAntennas, row - rails, column - rails);
        const seconds = (target.traceSeconds[row - rails] ?? 0) + (target.traceSeconds[column - rails] ?? 0);
        return multiply(own, polar(1, -TAU * frequencyHz * seconds));
      };
      return { frequencyHz, term };
    });
  return networkOf(2 * rails, task.ohms, rows);
}
