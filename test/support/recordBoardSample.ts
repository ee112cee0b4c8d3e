// Simulates the sample board, bare and with its first build: `node --import tsx test/support/recordBoardSample.ts`.
import { writeFileSync } from 'node:fs';
import * as math from 'mathjs';
import { realPi, solveBoard } from './board';
import { sample } from './files';

const BOARD = {
  leadSeconds: 150e-12,
  leadOhms: 50,
  launchFarads: 0.9e-12,
  viaHenries: 0.5e-9,
  linkHenries: 0.5e-9,
  gapSeconds: 5e-12,
  reactanceScale: 1,
};
const MODEL = { inductorQ: 50, atHz: 868e6, capacitorEsr: 0.25 };

/** A short whip: a series resonance above the band, with little resistance. */
function antennaAt(hertz) {
  const ohms = math.complex(9 * (hertz / 868e6) ** 2, 150 * (hertz / 990e6 - 990e6 / hertz));
  return [[ohms.sub(50).div(ohms.add(50))]];
}

const BUILDS = {
  'board.s1p': { about: 'with a link on its series pad', parts: [] },
  'board-first-build.s1p': {
    about: 'with 10 pF on the shunt pad nearest to the antenna',
    parts: [{ kind: 'capacitor', value: 10e-12, pad: 1 }],
  },
};

for (const [name, { about, parts }] of Object.entries(BUILDS)) {
  const rows = Array.from({ length: 301 }, (_, k) => {
    const hertz = 720e6 + 1e6 * k;
    const [[{ re, im }]] = solveBoard(realPi(parts, [BOARD], hertz, MODEL), antennaAt(hertz)).seen as math.Complex[][];
    return `${hertz / 1e6} ${re.toFixed(5)} ${im.toFixed(5)}`;
  });
  const comments = [
    `! A simulated antenna behind a pi footprint, ${about}.`,
    '! 150 ps and 0.9 pF lie between the calibration and the pads.',
  ];
  writeFileSync(sample(name), [...comments, '# MHz S RI R 50', ...rows, ''].join('\n'));
}
