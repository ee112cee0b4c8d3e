// Runs nec2c on two dipoles at several spacings: `node --import tsx test/support/recordSpacingSample.ts`.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { sample, scratch } from './files';

const SPACINGS_MM = [6, 9, 12, 16, 20, 25, 30, 40, 50, 61, 75, 90];
const [FIRST_MHZ, STEP_MHZ, POINTS] = [2200, 20, 26];

/** With 1 V behind 50 Ω at the first feed, and 50 Ω at the second, S₁₁ = 1 − 100·I₁ and S₂₁ = −100·I₂. */
function rowsAt(millimetres) {
  const wires = [0, millimetres / 1000].map((x, k) => `GW ${k + 1} 21 ${x} 0 -0.02925 ${x} 0 0.02925 0.0001`);
  const deck = [
    'CE',
    ...wires,
    'GE 0',
    'LD 4 1 11 11 50 0',
    'LD 4 2 11 11 50 0',
    'EX 0 1 11 0 1 0',
    `FR 0 ${POINTS} 0 0 ${FIRST_MHZ} ${STEP_MHZ}`,
    'XQ',
    'EN',
  ];
  const cwd = scratch({ 'run.nec': `${deck.join('\n')}\n` });
  execFileSync('nec2c', ['-irun.nec', '-orun.out'], { cwd });
  const sweeps = readFileSync(path.join(cwd, 'run.out'), 'utf8').split('CURRENTS AND LOCATION').slice(1);
  return sweeps.map((text, k) => {
    const [own, other] = ['11 +1', '32 +2'].map((segment) =>
      RegExp(`^ +${segment} .*`, 'm').exec(text)[0].trim().split(/\s+/).slice(6, 8).map(Number),
    );
    const [s11, s21] = [[1 - 100 * own[0], -100 * own[1]], other.map((part) => -100 * part)];
    return [
      millimetres,
      FIRST_MHZ + STEP_MHZ * k,
      ...[s11, s21, s21, s11].flat().map((part) => part.toFixed(5)),
    ].join();
  });
}

const titles = [
  'd [mm]',
  'Freq [MHz]',
  ...['1,1', '2,1', '1,2', '2,2'].flatMap((term) => [`re(S(${term})) []`, `im(S(${term})) []`]),
];
const lines = [
  '! Two lossless parallel dipoles at twelve spacings, simulated with nec2c. Z0 = 50 ohm',
  titles.map((title) => `"${title}"`).join(),
  ...SPACINGS_MM.flatMap(rowsAt),
];
writeFileSync(sample('spacing-sweep.csv'), `${lines.join('\n')}\n`);
