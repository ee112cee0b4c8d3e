import { deEmbed } from '../circuit/waves';
import { TAU, multiply, polar } from '../numerics/complex';
import { INDEPENDENT_PER_TERM, type Objective, type Observations } from './objective';
import { leastAttenuated, residualOf } from './observations';
import { longestLeadSeconds } from './unknowns';

// A lead's delay has a local optimum in every half period, so the likely ones are found by trying all.

/** Of the highest frequency. */
const DELAYS_PER_PERIOD = 12;

/** For each rail, the squared miss of its reflection behind a matched lead, which only turns what was measured. */
function missesWith(seconds: number, withoutLeads: Observations, frequenciesHz: readonly number[]): number[] {
  const squares: number[] = [];
  withoutLeads.forEach((all, point) => {
    const turn = polar(1, 2 * TAU * frequenciesHz[point] * seconds);
    const turned = all
      .filter((each) => each !== undefined)
      .map(({ seen, waves }) => ({ waves, seen: seen.map((row) => row.map((term) => multiply(term, turn))) }));
    const clearest = leastAttenuated(turned);
    const antennas = deEmbed(clearest.waves, clearest.seen);
    for (const each of turned)
      if (each !== clearest)
        residualOf(each, antennas).forEach(
          (row, rail) => (squares[rail] = (squares.at(rail) ?? 0) + row[rail].re ** 2 + row[rail].im ** 2),
        );
  });
  return squares;
}

/** Typical boards with the likeliest delays, and with a capacitance at the pads of this many standard deviations. */
export function startsOf(objective: Objective, centreHz: number, capacitance: number, count: number): number[][] {
  const { unknowns, frequenciesHz } = objective;
  const boardWith = (seconds: readonly number[]): number[] =>
    unknowns.map((unknown) =>
      unknown.key === 'seconds'
        ? ((seconds.at(unknown.rail) ?? 0) - unknown.mean) / unknown.sigma
        : unknown.key === 'farads'
          ? capacitance
          : 0,
    );
  const perSecond = DELAYS_PER_PERIOD * Math.max(...frequenciesHz);
  const delays = Array.from(
    { length: Math.ceil(perSecond * longestLeadSeconds(centreHz)) + 1 },
    (_, k) => k / perSecond,
  );
  const withoutLeads = objective.observe(boardWith([]));
  const misses = delays.map((seconds) => missesWith(seconds, withoutLeads, frequenciesHz));
  const likeliest = unknowns
    .filter(({ key }) => key === 'seconds')
    .map(({ mean, sigma }, rail) => {
      const costs = misses.map(
        (own, k) => INDEPENDENT_PER_TERM * Math.log(own[rail]) + ((delays[k] - mean) / sigma) ** 2,
      );
      return [...costs.keys()]
        .filter((k) => !(costs[k - 1] < costs[k]) && !(costs[k + 1] < costs[k]))
        .sort((a, b) => costs[a] - costs[b])
        .slice(0, count + 1)
        .map((k) => delays[k]);
    });
  return likeliest[0]
    .flatMap((first) => likeliest.at(1)?.map((second) => [first, second]) ?? [[first]])
    .map(boardWith)
    .map((x) => ({ x, cost: objective.at(x).cost }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, count)
    .map(({ x }) => x);
}
