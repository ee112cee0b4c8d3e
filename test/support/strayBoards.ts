// Dual-band pairs on boards with more strays than the product's model has, solved by nodal analysis in siemens.
import { dice } from '../hunt/draw';

const z = (re, im = 0) => ({ re, im });
const sum = (...terms) => terms.reduce((a, b) => z(a.re + b.re, a.im + b.im));
const product = (...factors) => factors.reduce((a, b) => z(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re));
const over = ({ re, im }) => z(re / (re * re + im * im), -im / (re * re + im * im));
const negative = ({ re, im }) => z(-re, -im);
const size = ({ re, im }) => Math.hypot(re, im);
const PAIR = [0, 1];

export const BANDS_HZ = [
  [2.4e9, 2.48e9],
  [5.15e9, 5.85e9],
];
export const FOOTPRINT = 'shunt 1, series 1, shunt 2, series 2, bridge, shunt 1, shunt 2';
const PADS = FOOTPRINT.split(', ').map((pad) => ({ place: pad.split(' ')[0], rail: Number(pad.endsWith('2')) }));
const SWEEP_HZ = Array.from({ length: 211 }, (_, k) => 2e9 + k * 20e6);

/** The admittance matrix of two antennas, each with a series resonance for either band. They share some radiation. */
function drawAntennas({ between }) {
  const modes = [2.44e9, 5.5e9].map((hertz, band) => ({
    own: PAIR.map(() => ({
      ohms: between(18, 80),
      q: band ? between(3, 6) : between(6, 14),
      hertz: hertz * between(0.94, 1.06),
    })),
    mutual: z(between(-0.1, 0.55), between(-0.4, 0.4)),
  }));
  return (hertz) => {
    const each = modes.map(({ own, mutual }) => {
      const [a, d] = own.map(({ ohms, q, hertz: at }) => z(ohms, ohms * q * (hertz / at - at / hertz)));
      const b = product(mutual, z(Math.sqrt(a.re * d.re)));
      const scale = over(sum(product(a, d), negative(product(b, b))));
      return [
        [d, negative(b)],
        [negative(b), a],
      ].map((row) => row.map((term) => product(term, scale)));
    });
    return PAIR.map((i) => PAIR.map((j) => sum(each[0][i][j], each[1][i][j])));
  };
}

/** The voltages of the nodes for each column of currents, by Gauss and Jordan. */
function voltagesOf(y, currents) {
  const rows = y.map((row, k) => [...row, ...currents[k]]);
  for (let k = 0; k < y.length; k++) {
    const pivot = rows.slice(k).reduce((best, row) => (size(row[k]) > size(best[k]) ? row : best));
    rows[rows.indexOf(pivot)] = rows[k];
    const scale = over(pivot[k]);
    rows[k] = pivot.map((term) => product(term, scale));
    rows.forEach((row, i) => {
      const factor = negative(row[k]);
      if (i !== k && size(factor) > 0) rows[i] = row.map((term, j) => sum(term, product(factor, rows[k][j])));
    });
  }
  return rows.map((row) => row.slice(y.length));
}

export function strayBoard(seed) {
  const die = dice(seed);
  const { between } = die;
  const antennas = drawAntennas(die);
  const lossOf = () => ({ skinDbPerNs: between(0.1, 0.5), dielectricDbPerNs: between(0, 0.5) });
  const leads = PAIR.map(() => ({
    seconds: between(40e-12, 450e-12),
    ohms: between(47.5, 52.5),
    farads: between(0, 0.4e-12),
    connectorHenries: between(0, 0.4e-9),
    connectorFarads: between(0, 0.2e-12),
    ...lossOf(),
  }));
  const [via, link, bridge] = [between(0.3e-9, 0.7e-9), between(0.3e-9, 0.7e-9), between(0.2e-9, 1.8e-9)];
  const gap = { seconds: between(2e-12, 9e-12), ohms: between(45, 65), ...lossOf() };
  const padFarads = between(0.02e-12, 0.12e-12);
  const vias = PADS.map(() => via + between(-0.05e-9, 0.05e-9));
  const inductorQ = between(45, 65);
  const noise = between(0.0005, 0.004);
  /** On half of the boards every part is off the same way, and on the others each by itself. */
  const bias = die.pick([0, 0, 0.04, -0.04]);

  function ohmsOf({ kind, value }, hertz) {
    const omega = 2 * Math.PI * hertz;
    if (kind === 'capacitor') return z(0.24 * (value / 1e-12) ** -0.3, omega * 0.3e-9 - 1 / (omega * value));
    const coil = z((2e9 * Math.PI * value * Math.sqrt(hertz / 1e9)) / inductorQ, omega * value);
    return over(sum(over(coil), z(0, omega * 0.04e-12)));
  }

  function solve(parts, hertz) {
    const omega = 2 * Math.PI * hertz;
    const stamps = [];
    const across = (a, b, own, mutual = negative(own)) =>
      stamps.push([a, a, own], [b, b, own], [a, b, mutual], [b, a, mutual]);
    const toGround = (node, siemens) => stamps.push([node, node, siemens]);
    const ends = [0, 1];
    let nodes = 2;
    const onwards = (rail): [number, number] => [ends[rail], (ends[rail] = nodes++)];
    const line = (rail, { seconds, ohms, skinDbPerNs, dielectricDbPerNs }) => {
      const nepers =
        (seconds * 1e9 * (skinDbPerNs * Math.sqrt(hertz / 1e9) + (dielectricDbPerNs * hertz) / 1e9)) / 8.686;
      const through = product(z(Math.exp(-nepers)), z(Math.cos(omega * seconds), -Math.sin(omega * seconds)));
      const scale = over(product(z(ohms), sum(z(1), negative(product(through, through)))));
      across(...onwards(rail), product(scale, sum(z(1), product(through, through))), product(scale, z(-2), through));
    };
    antennas(hertz).forEach((row, i) => row.forEach((term, j) => stamps.push([i, j, term])));
    PADS.forEach(({ place, rail }, k) => {
      const part = parts.find(({ pad }) => pad === k + 1);
      const inSeriesWith = (henries) => over(sum(part ? ohmsOf(part, hertz) : z(0.02), z(0, omega * henries)));
      if (place === 'bridge')
        return across(ends[0], ends[1], sum(part ? inSeriesWith(bridge) : z(0), z(0, omega * 0.01e-12)));
      if (place === 'series' || k > 4) line(rail, gap);
      toGround(ends[rail], z(0, omega * padFarads));
      if (place === 'series') across(...onwards(rail), inSeriesWith(part ? 0 : link));
      else if (part) toGround(ends[rail], inSeriesWith(vias[k]));
    });
    leads.forEach((lead, rail) => {
      toGround(ends[rail], z(0, omega * lead.farads));
      line(rail, lead);
      across(...onwards(rail), over(z(0.02, omega * lead.connectorHenries)));
      toGround(ends[rail], z(1 / 50, omega * lead.connectorFarads));
    });
    const y = Array.from({ length: nodes }, () => new Array(nodes).fill(z(0)));
    for (const [i, j, term] of stamps) y[i][j] = sum(y[i][j], term);
    // A wave of 1 V into a feed is a current of 2/50 A into its matched source, and carries 1/50 W.
    const v = voltagesOf(
      y,
      y.map((_, node) => ends.map((end) => z(node === end ? 2 / 50 : 0))),
    );
    const conductances = antennas(hertz);
    const radiated = (a, b) =>
      sum(
        ...PAIR.flatMap((i) =>
          PAIR.map((j) => product(z(v[i][a].re, -v[i][a].im), z(50 * conductances[i][j].re), v[j][b])),
        ),
      );
    const [gains, cross] = [radiated(0, 0).re * radiated(1, 1).re, size(radiated(0, 1))];
    return {
      s: PAIR.map((i) => PAIR.map((j) => sum(v[ends[i]][j], z(-Number(i === j))))),
      efficiencyDb: 5 * Math.log10(gains - cross * cross),
      correlation: cross / Math.sqrt(gains),
    };
  }

  const soldered = (parts) =>
    parts.map((part) => ({ ...part, value: part.value * (1 + (bias || between(-0.04, 0.04))) }));
  return {
    /** A connector adds the delay of its inductance. */
    leadSeconds: leads.map(({ seconds, connectorHenries }) => seconds + connectorHenries / 50),
    /** The Touchstone file of one build. */
    measure(parts) {
      const own = soldered(parts);
      const rows = SWEEP_HZ.map((hertz) =>
        [
          hertz,
          ...solve(own, hertz)
            .s.flat()
            .map((term) => sum(term, die.phased(between(0, 2 * noise))))
            .flatMap(({ re, im }) => [re, im]),
        ].join(' '),
      );
      return `# Hz S RI R 50\n${rows.join('\n')}\n`;
    },
    /** The worst in these bands of one more build. */
    truthOf(parts, bands) {
      const own = soldered(parts);
      const points = SWEEP_HZ.filter((hertz) => bands.some(([low, high]) => hertz >= low && hertz <= high)).map(
        (hertz) => solve(own, hertz),
      );
      const worstDb = (terms) => 20 * Math.log10(Math.max(...points.flatMap(({ s }) => terms(s).map(size))));
      return {
        efficiencyDb: Math.min(...points.map(({ efficiencyDb }) => efficiencyDb)),
        correlation: Math.max(...points.map(({ correlation }) => correlation)),
        reflectionDb: worstDb((s) => [s[0][0], s[1][1]]),
        couplingDb: worstDb((s) => [s[0][1]]),
      };
    },
  };
}
