// Simulates the units of the sample project: `node --import tsx test/support/recordSampleProject.ts`.
import { mkdirSync, writeFileSync } from 'node:fs';
import * as math from 'mathjs';
import { fromRoot } from './files';

/** How far each antenna's low resonance is off, and its radiation efficiency there. */
const UNITS = [
  { detuning: [1, 1.004], efficiency: [0.62, 0.55] },
  { detuning: [0.995, 0.998], efficiency: [0.6, 0.57] },
  { detuning: [1.003, 1.05], efficiency: [0.61, 0.54] },
  { detuning: [1.006, 0.993], efficiency: [0.64, 0.52] },
];

/** Two series resonances side by side, one for each band. */
function impedanceAt(megahertz, detuning) {
  const branch = (resonance, ohms, q) => math.complex(ohms, ohms * q * (megahertz / resonance - resonance / megahertz));
  return branch(826 * detuning, 52, 7)
    .inverse()
    .add(branch(1795, 55, 6).inverse())
    .inverse();
}

function recordAt(megahertz, { detuning }) {
  const mutual = math.complex({ r: 11 * (826 / megahertz), phi: -megahertz / 700 });
  const [first, second] = detuning.map((each) => impedanceAt(megahertz, each));
  const z = [
    [first, mutual],
    [mutual, second],
  ];
  const reference = [
    [50, 0],
    [0, 50],
  ];
  const s = math.multiply(math.subtract(z, reference), math.inv(math.add(z, reference)));
  return [megahertz, ...s.flat().flatMap(({ re, im }) => [re.toFixed(5), im.toFixed(5)])].join(' ');
}

const folder = (name = '') => fromRoot('media', 'sample-project', name);
mkdirSync(folder(), { recursive: true });
for (const [k, unit] of UNITS.entries()) {
  const records = Array.from({ length: 261 }, (_, point) => recordAt(700 + 5 * point, unit));
  const head = [`! Unit ${k + 1} of a simulated LTE terminal: its main and its diversity antenna.`, '# MHz S RI R 50'];
  writeFileSync(folder(`unit-${k + 1}.s2p`), [...head, ...records, ''].join('\n'));
  const rows = [
    [700, -0.04],
    [826, 0],
    [960, 0.02],
    [1700, 0.12],
    [2000, 0.1],
  ].map(([megahertz, rise]) => [megahertz, ...unit.efficiency.map((each) => Math.round(100 * (each + rise)))].join());
  const titles = 'Frequency (MHz),Radiation efficiency 1 (%),Radiation efficiency 2 (%)';
  writeFileSync(folder(`unit-${k + 1}-efficiency.csv`), [titles, ...rows, ''].join('\n'));
}
