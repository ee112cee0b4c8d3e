import { amplitudeToDb } from '../../common/units';
import { allPairs } from '../network/network';
import { magnitude } from '../numerics/complex';
import { adjoint, matrixOf, minus, plus, real, times } from '../numerics/smallMatrix';
import { scaled } from './abcd';
import type { AntennaSample } from './antennaSample';
import { type Waves, solve } from './waves';

// What a network on one pair does to the rest of its array.

/** The worst of all terms and pairs that involve another port. The correlation is that of lossless antennas. */
export interface OtherPorts {
  readonly reflectionDb: number;
  readonly couplingDb: number;
  readonly correlation: number;
  /** How far an error in the data can move those terms, roughly and on the safe side. */
  readonly margin: number;
  /** By row and column, with the pair first. Absent if the array is too large to be followed. */
  readonly terms?: Readonly<Record<'sizes' | 'eccs' | 'gains', Float64Array>>;
}

export function otherPortsBehind(waves: Waves, { s, others, errors }: AntennaSample): OtherPorts {
  if (!others) return { reflectionDb: NaN, couplingDb: NaN, correlation: NaN, margin: 0 };
  const [rails, ports] = [s[0].length, s.length];
  const { t } = solve(waves, s);
  const whole = s.map((row, k) => [...row, ...others[k]]);
  // A wave into another port comes out of the pair, and the network sends some of it back.
  const echo = times(t, waves.sent[1], others.slice(0, rails));
  const incident = matrixOf(ports, ports, (row, column) =>
    row >= rails
      ? real(Number(row === column))
      : column < rails
        ? t[row][column]
        : scaled(echo[row][column - rails], -1),
  );
  const outgoing = times(whole, incident);
  const seen = [
    ...plus(times(waves.returned[0], incident.slice(0, rails)), times(waves.returned[1], outgoing.slice(0, rails))),
    ...outgoing.slice(rails),
  ];
  const q = minus(times(adjoint(incident), incident), times(adjoint(outgoing), outgoing));
  const pairs = allPairs(ports).filter(([, second]) => second >= rails);
  const growth = Math.max(
    1,
    ...incident[0].map((_, column) => incident.reduce((sum, row) => sum + magnitude(row[column]), 0)),
  );
  return {
    reflectionDb: amplitudeToDb(Math.max(...seen.slice(rails).map((row, k) => magnitude(row[rails + k])))),
    couplingDb: amplitudeToDb(Math.max(...pairs.flatMap(([i, j]) => [magnitude(seen[i][j]), magnitude(seen[j][i])]))),
    correlation: Math.max(...pairs.map(([i, j]) => magnitude(q[i][j]) / Math.sqrt(q[i][i].re * q[j][j].re))),
    margin: 2 * growth * growth * Math.max(0, ...(errors?.flat().map(({ re }) => re) ?? [])),
    terms: {
      sizes: Float64Array.from(seen.flat(), magnitude),
      eccs: Float64Array.from(
        q.flatMap((row, i) => row.map((term, j) => magnitude(term) ** 2 / (q[i][i].re * q[j][j].re))),
      ),
      gains: Float64Array.from(q, (row, k) => row[k].re),
    },
  };
}
