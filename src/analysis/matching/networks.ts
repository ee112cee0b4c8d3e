// A design beyond its bands: the antennas behind it over the sweep, and the network on its own.
import type { Layout } from '../../compute/circuit/circuit';
import { pointAt, wavesOf } from '../../compute/circuit/evaluate';
import { errorBoundsOf } from '../../compute/circuit/errorBounds';
import { loadsIn } from '../../compute/circuit/sampling';
import { scatteringOf } from '../../compute/circuit/waves';
import { type Network, allTerms, spanHz } from '../../compute/network/network';
import { type Complex, TAU, multiply, polar } from '../../compute/numerics/complex';
import { real } from '../../compute/numerics/smallMatrix';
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

/** Touchstone has real references, so these files are for feeds of the data's own impedance, whatever the radio is. */
const feedsOf = ({ task }: MatchPlan): Complex[] => new Array<Complex>(task.rails).fill(real(task.ohms));

/** What an analyser at the feeds sees, over the whole sweep. */
export function matchedAntennas(layout: Layout, plan: MatchPlan): Unplaced {
  const { task, target } = plan;
  const [fromHz, toHz] = spanHz(target.network);
  const loads = loadsIn({ ...target, radiosAt: () => feedsOf(plan) }, [{ name: '', fromHz, toHz }]).filter(
    (load) =>
      load.origin === 'point' && load.frequencyHz > 0 && Number.isFinite(pointAt(layout, task, load).s[0][0].re),
  );
  const network = networkOf(
    task.rails,
    task.ohms,
    loads
      .map((load) => pointAt(layout, task, load))
      .map(({ frequencyHz, s }) => ({ frequencyHz, term: (row, column) => s[row][column] })),
  );
  if (!target.network.errors) return network;
  const errors = loads.flatMap((load) => {
    const { s, errors: own = s } = load.sample;
    // No passive term can be further from another than 2.
    return (
      errorBoundsOf(wavesOf(layout, task, load), s, own)
        ?.seen.flat()
        .map(({ re }) => re) ?? new Array<number>(plan.task.rails ** 2).fill(2)
    );
  });
  return { ...network, errors: Float64Array.from(errors) };
}

/** The circuit and its traces, at the frequencies of the sweep. The feeds are the first ports, and the antennas the rest. */
export function networkAlone(layout: Layout, plan: MatchPlan): Unplaced {
  const { target, task } = plan;
  const { rails } = task;
  const rows = [...new Set(target.network.frequenciesHz)]
    .filter((hertz) => hertz > 0)
    .map((frequencyHz) => {
      const s = scatteringOf(wavesOf(layout, task, { frequencyHz, radios: feedsOf(plan) }));
      const term = (row: number, column: number): Complex => {
        const seconds = (target.traceSeconds[row - rails] ?? 0) + (target.traceSeconds[column - rails] ?? 0);
        return multiply(s[row][column], polar(1, -TAU * frequencyHz * seconds));
      };
      return { frequencyHz, term };
    });
  return networkOf(2 * rails, task.ohms, rows);
}
