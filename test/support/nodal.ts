// A matching network by nodal analysis, which shares nothing with the product's way of solving a ladder.
import * as math from 'mathjs';
import { Place } from '../../src/compute/circuit/circuit';

const { add, subtract, multiply, divide, complex, inv, ctranspose } = math as Record<string, (...args) => never>;
const grid = (rows, columns, at) =>
  Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => at(row, column)));
const unit = (size) => grid(size, size, (row, column) => complex(Number(row === column), 0));

function impedanceOf({ kind, value }, model, hertz) {
  const jOmega = complex(0, 2 * Math.PI * hertz);
  if (kind === 'capacitor') {
    const esr = model.capacitorOhms * (value / 1e-12) ** model.esrExponent;
    return add(esr, multiply(jOmega, model.capacitorHenries), divide(1, multiply(jOmega, value)));
  }
  const statedOhms = (2 * Math.PI * model.inductorQAtHz * value) / model.inductorQ;
  const coil = add(statedOhms * (hertz / model.inductorQAtHz) ** model.skinExponent, multiply(jOmega, value));
  return divide(1, add(divide(1, coil), multiply(jOmega, model.inductorFarads)));
}

/** For antennas with the matrix `s`: what the feeds see, and the figures of what is radiated. */
export function solveNodes(circuit, s, hertz, model, ohms = 50) {
  const rails = s.length;
  const feeds = [0, 1].slice(0, rails);
  let nodes = rails;
  const ends = circuit.map(({ place }) => {
    if (place === Place.Bridge) return [...feeds];
    const rail = place === Place.Shunt1 || place === Place.Series1 ? 0 : 1;
    return place === Place.Shunt1 || place === Place.Shunt2 ? [feeds[rail]] : [feeds[rail], (feeds[rail] = nodes++)];
  });

  const toWaves = inv(add(unit(rails), s));
  const antennas = multiply(subtract(unit(rails), s), toWaves);
  const y = grid(nodes, nodes, (row, column) =>
    row < rails && column < rails ? antennas[row][column] : complex(0, 0),
  );
  circuit.forEach((part, k) => {
    const admittance = divide(ohms, impedanceOf(part, model, hertz));
    for (const row of ends[k])
      for (const column of ends[k]) y[row][column] = (row === column ? add : subtract)(y[row][column], admittance);
  });
  for (const feed of feeds) y[feed][feed] = add(y[feed][feed], 1);

  // A unit wave into a feed is a current of 2 into its matched source.
  const z = inv(y);
  const voltage = (node, feed) => multiply(2, z[node][feeds[feed]]);
  const seen = subtract(
    grid(rails, rails, (row, column) => voltage(feeds[row], column)),
    unit(rails),
  );
  const t = multiply(toWaves, grid(rails, rails, voltage));
  return { seen, t, ...figuresOf(multiply(ctranspose(t), multiply(radiatedBy(s), t))) };
}

export const radiatedBy = (s) => subtract(unit(s.length), multiply(ctranspose(s), s));

export function figuresOf(q) {
  const gains = q.map((row, k) => math.re(row[k]));
  return {
    gains,
    efficiencyDb: (10 / q.length) * Math.log10(Number(math.re(math.det(q)))),
    correlation: q.length === 2 ? math.abs(q[0][1]) / Math.sqrt(gains[0] * gains[1]) : null,
  };
}
