// The whole array and the summary, against figures that are worked out here with mathjs.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as math from 'mathjs';
import { parametersOf } from '../../src/analysis/summary/parameters';
import { ergodicCapacity } from '../../src/compute/array/ergodic';
import { spacingForRuns } from '../../src/compute/spacing/spacing';
import { commandLineIn, scratch } from '../support/files';
import { identity } from '../support/networks';
import { assertClose } from '../support/numbers';

test('the ergodic capacity is the mean over drawn Rayleigh channels', () => {
  const { random } = math.create(math.all, { randomSeed: 'channels' });
  const gaussian = () => math.complex({ r: Math.sqrt(-Math.log(1 - random())), phi: 2 * Math.PI * random() });
  for (const modes of [
    [0.9, 0.2],
    [0.8, 0.8, 0.05],
  ]) {
    const capacities = Array.from({ length: 4000 }, () => {
      const h = modes.map((mode) => modes.map(() => math.multiply(gaussian(), Math.sqrt((100 * mode) / modes.length))));
      return Math.log2(math.abs(math.det(math.add(identity(modes.length), math.multiply(h, math.ctranspose(h))))));
    });
    // Three standard errors.
    assertClose(ergodicCapacity(modes), math.mean(capacities), 0.1);
  }
});

test('a network on a pair is judged on what it does to the third port', () => {
  const z = [
    [
      [50, -60],
      [10, 0],
      [25, 10],
    ],
    [
      [10, 0],
      [50, -60],
      [20, 5],
    ],
    [
      [25, 10],
      [20, 5],
      [50, 0],
    ],
  ].map((row) => row.map(([re, im]) => math.complex(re, im)));
  const rows = z.map((row) => row.map(({ re, im }) => `${re / 50} ${im / 50}`).join(' '));
  const { json } = commandLineIn(scratch({ 'three.s3p': `# GHz Z RI R 50\n1 ${rows.join('\n')}\n` }));
  const x = math.complex(0, 2 * Math.PI * 10);
  const matched = math.add(z, math.diag([x, x, 0]));
  const ohms = math.multiply(identity(3), 50);
  const s = math.multiply(math.subtract(matched, ohms), math.inv(math.add(matched, ohms)));
  const db = (term) => 20 * Math.log10(math.abs(term));
  const [own, toThird] = [db(s[1][0]), Math.max(db(s[2][0]), db(s[2][1]))];
  assert.ok(own < -20 && toThird > -20);
  const { chosen } = json(
    'match three.s3p --parts plain --max-parts 1 --max-coupling -20 --design series\u00a01:10nH,series\u00a02:10nH',
  );
  assertClose(chosen.otherPorts, { reflectionDb: db(s[2][2]), couplingDb: toThird }, 1e-9);
  assert.equal(chosen.verdict, 'fail');
});

test('with no band the summary finds the edges, and magnitudes alone give what they can', () => {
  const rows = [
    [2.3, -5],
    [2.4, -15],
    [2.5, -20],
    [2.6, -4],
  ].map(([hertz, db]) => `${hertz},${db},-20,-20,${db}`);
  const { json, run } = commandLineIn(
    scratch({
      'a_50%.csv': ['Freq (GHz),S11 (dB),S21 (dB),S12 (dB),S22 (dB)', ...rows].join('\n'),
      'b.csv': ['Freq (GHz),S11 (dB)', '2.4,-12', '2.5,-11'].join('\n'),
    }),
  );
  const [band] = json('summary a_50%.csv').bands;
  const size = 10 ** (-15 / 20);
  assertClose(
    band,
    {
      fromHz: 2.35e9,
      toHz: 2.5625e9,
      reflectionDb: -15,
      vswr: (1 + size) / (1 - size),
      couplingDb: -20,
      capacityLoss: null,
    },
    1e-3,
  );
  assert.match(
    run('summary a_50%.csv b.csv --format latex').stdout,
    /\\begin\{tabular\}[^]*a\\_50\\%\.csv & \\centering b\.csv[^]*1 \\dag\{\} & \\centering 1 \\ddag[^]*2350\.0[^]*2562\.5[^]*may be wider/,
  );
  assert.match(
    run('summary a_50%.csv --format markdown').stdout,
    /^\| Band \|.*Return loss.*\n\| --- \|.*\n\| 1 † \| 2350\.0 \| 2562\.5 \| 8\.7 \| 2500\.0 \| 20\.0 \|/,
  );
});

test('a parameter is found in the labels of a sweep and in the names of files', () => {
  const found = (...names) => parametersOf(names).map(({ name, unit, values }) => [name, unit, ...values].join(' '));
  assert.deepEqual(found("dz='1mm' L='30mm'", "dz='2.5mm' L='30mm'"), ['dz mm 1 2.5']);
  assert.deepEqual(found('d [mm] = 6', 'd [mm] = 12'), ['d mm 6 12']);
  assert.deepEqual(found('gap_0p5mm.s2p', 'gap_12mm.s2p'), ['gap mm 0.5 12']);
  assert.deepEqual(found('d=1mm', 'd=1cm'), ['d mm 1 10']);
  assert.deepEqual(found('d=1mm', 'd=2deg'), []);
  assert.deepEqual(found('free.s2p', 'hand.s2p'), []);
});

test('runs answer how far apart, and an undefined run meets no target', () => {
  const runs = [0.5, 0.1, 0.3, NaN, 0.1].map((y, k) => ({ x: k + 1, y }));
  assertClose(spacingForRuns(runs, 0.2), {
    first: { wavelengths: 1.75, missedAt: 1, metAt: 2 },
    beyond: { wavelengths: 5, missedAt: 4 },
  });
  assert.deepEqual(spacingForRuns(runs, 0.05), { first: undefined, beyond: undefined });
});
