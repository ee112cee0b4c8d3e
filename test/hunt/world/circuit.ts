// Antennas behind any circuit, by nodal analysis. It shares nothing with the product, which cascades two-ports.
import * as math from 'mathjs';

// A hunt solves some hundred thousand circuits, for which the matrices of mathjs are too slow.
const { Complex } = math as Record<string, never>;
export const z = (re, im = 0) => new Complex(re, im);
export const phasor = (size, radians) => z(size * Math.cos(radians), size * Math.sin(radians));
export const jOmega = (hertz, value) => z(0, 2 * Math.PI * hertz * value);
export const dot = (a, b) => a.reduce((sum, each, k) => sum.add(each.mul(b[k])), z(0));
export const upTo = (count) => Array.from({ length: count }, (_, k) => k);
export const grid = (rows, columns, at) => upTo(rows).map((row) => upTo(columns).map((column) => at(row, column)));

/** The columns of X in A·X = B, by Gauss and Jordan. */
function solve(a, b) {
  const rows = a.map((row, k) => [...row, ...b[k]]);
  for (const k of rows.keys()) {
    const pivot = upTo(rows.length - k).reduce(
      (best, n) => (rows[k + n][k].abs() > rows[best][k].abs() ? k + n : best),
      k,
    );
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    const scale = rows[k][k].inverse();
    rows[k] = rows[k].map((each) => (each.isZero() ? each : each.mul(scale)));
    for (const [n, row] of rows.entries())
      if (n !== k && !row[k].isZero())
        rows[n] = row.map((each, column) => (rows[k][column].isZero() ? each : each.sub(row[k].mul(rows[k][column]))));
  }
  return b[0].map((_, column) => rows.map((row) => row[a.length + column]));
}

// A two-port is a function from the frequency to its admittances, with its first end towards the antenna.

const symmetric = (own, mutual) => [
  [own, mutual],
  [mutual, own],
];

/** An impedance between the ends, and a capacitance from each end to ground. */
export const lumped =
  (ohmsAt, padFarads = 0) =>
  (hertz) => {
    const siemens = ohmsAt(hertz).inverse();
    return symmetric(siemens.add(jOmega(hertz, padFarads)), siemens.neg());
  };

/** Its loss is stated at 2.45 GHz, and grows with frequency to the power `lossExponent`. */
export const line =
  ({ seconds, ohms = 50, lossDb = 0, lossExponent = 0.5 }) =>
  (hertz) => {
    const nepers = (lossDb * (hertz / 2.45e9) ** lossExponent * Math.LN10) / 20;
    const length = jOmega(hertz, seconds).add(nepers);
    const mutual = length.sinh().mul(ohms).inverse();
    return symmetric(mutual.mul(length.cosh()), mutual.neg());
  };

export const inductor = (henries) => lumped((hertz) => jOmega(hertz, henries));
export const capacitor = (farads) => lumped((hertz) => jOmega(hertz, farads).inverse());

// A circuit is a list of these, from the antennas outwards.
export const along = (port, twoPort) => ({ port, twoPort, to: 'feed' });
export const toGround = (port, twoPort) => ({ port, twoPort, to: 'ground' });
export const bridge = (port, to, twoPort) => ({ port, twoPort, to });

/** The waves that leave by the feeds, and for each feed the voltages of all nodes, when a unit power wave enters by it. */
function drive(admittances, circuit, hertz, sources) {
  const feeds = upTo(admittances.length);
  let nodes = feeds.length;
  const ends = circuit.map(({ port, to }) =>
    to === 'ground' ? [feeds[port]] : [feeds[port], to === 'feed' ? (feeds[port] = nodes++) : feeds[to]],
  );
  const y = grid(nodes, nodes, (row, column) => admittances[row]?.[column] ?? Complex.ZERO);
  const stamp = (at, terms) =>
    at.forEach((row, i) => at.forEach((column, j) => (y[row][column] = y[row][column].add(terms[i][j]))));
  circuit.forEach(({ twoPort }, k) => stamp(ends[k], twoPort(hertz)));
  feeds.forEach((node, port) => stamp([node], [[sources[port].inverse()]]));

  const emf = sources.map(({ re }) => z(2 * Math.sqrt(re)));
  const voltages = solve(
    y,
    grid(nodes, feeds.length, (node, port) => (node === feeds[port] ? emf[port].div(sources[port]) : Complex.ZERO)),
  );
  const s = grid(feeds.length, feeds.length, (row, column) => {
    const volts = voltages[column][feeds[row]];
    const amperes = (row === column ? emf[row] : z(0)).sub(volts).div(sources[row]);
    return volts.sub(amperes.mul(sources[row].conjugate())).div(emf[row]);
  });
  return { s, voltages };
}

/**
 * What feeds of the impedances `sources` see, and for each feed the waves that it radiates. The antennas give their
 * impedances at a frequency, and the waves that an ampere into each of them radiates.
 */
export function seenThrough(antennas, circuit, hertz, sources = antennas.radiation.map(() => z(50))) {
  const count = sources.length;
  const admittances = solve(
    antennas.impedances(hertz),
    grid(count, count, (row, column) => z(Number(row === column))),
  );
  const { s, voltages } = drive(admittances, [...antennas.circuit, ...circuit], hertz, sources);
  const waves = voltages.map((volts) => {
    const amperes = admittances.map((row) => dot(row, volts));
    return antennas.radiation[0].map((_, mode) =>
      dot(
        amperes,
        antennas.radiation.map((own) => own[mode]),
      ),
    );
  });
  return { s, waves };
}

/** The reflection of a circuit on port 0 that ends in a resistor. */
export const reflectionOf = (circuit, hertz, ohms) => drive([[z(1 / ohms)]], circuit, hertz, [z(50)]).s[0][0];

/** The S-matrix of a circuit on port 0, with its first port towards the analyser. */
export function twoPortOf(circuit, hertz) {
  // Port 1 stays at the inner end, to which a very small resistor ties it.
  const tie = bridge(
    0,
    1,
    lumped(() => z(1e-6)),
  );
  return drive(
    grid(2, 2, () => z(0)),
    [tie, ...circuit],
    hertz,
    [z(50), z(50)],
  ).s;
}
