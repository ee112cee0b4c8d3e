import assert from 'node:assert/strict';
import { test } from 'node:test';
import { csvParse } from 'd3-dsv';
import { antcorr, scratch } from '../../support/files';
import { assertClose } from '../../support/numbers';

// ECC is 0.0784 with a coupling of 0.7, and 0.00042 with 0.1.
const row = (gigahertz, coupling) => `${gigahertz} .1 0 ${coupling} 0 ${coupling} 0 .1 0`;
const file = (...rows) => ['# GHz S RI', ...rows].join('\n');
const cwd = scratch({
  'good.s2p': file(row(2.3, 0.1), row(2.4, 0.1), row(2.45, 0.7), row(2.5, 0.1), row(2.6, 0.1)),
  'active.s2p': file(row(2.4, 0.1), row(2.45, 0.95), row(2.5, 0.1)),
  'segments.s2p': file(...[2.4, 2.41, 2.42, 5, 5.01].map((gigahertz) => row(gigahertz, 0.1))),
  'three.s3p': '# GHz S RI\n1 .2 0 0 0 0 0\n0 0 .1 0 .7 0\n0 0 .7 0 .1 0',
  'magnitudes.txt': 'f = 2.45 GHz\n|S11| = 0.1, |S21| = 0.7',
  'real-as-polar.s2p': ['# GHz S MA', ...[1, 2, 3].map((gigahertz) => `${gigahertz} .1 .2 -.1 .1 -.1 .1 .1 .3`)].join(
    '\n',
  ),
  'cut.s2p': file(row(2.4, 0.1), '2.5 .1'),
});
const check = (line) => antcorr(['check', ...line.split(' ')], { cwd });

test('only what the data proves is a pass', () => {
  const cases = [
    ['good.s2p --max-ecc 0.1', 'pass', null],
    ['good.s2p --max-ecc 0.0784', 'pass', null],
    ['good.s2p --max-ecc 0.05', 'fail', null],
    ['good.s2p --max-ecc 0.05 --band 2.5:2.6GHz', 'pass', null],
    ['good.s2p --max-reflection -19', 'pass', null],
    ['good.s2p --max-coupling -15dB --band wifi2.4', 'fail', null],
    ['good.s2p --max-ecc 0.1 --band 2.5GHz:2.7GHz', 'cannot-tell', 'not-covered'],
    ['good.s2p --max-ecc 0.1 --band 2.41GHz:2.44GHz', 'cannot-tell', 'not-covered'],
    ['good.s2p --max-ecc 0.05 --band 2.4GHz:2.7GHz', 'fail', null],
    // Coupling runs from −20 dB to −3.1 dB in 50 MHz, so the chord of |S|²/(1 − |S|²) passes −15 dB after 1.19 MHz.
    ['good.s2p --max-coupling -15 --band 2.35:2.401GHz', 'pass', null],
    ['good.s2p --max-coupling -15 --band 2.35:2.402GHz', 'cannot-tell', 'edge-unsampled'],
    ['good.s2p --max-coupling -15 --band 2.499:2.6GHz', 'pass', null],
    ['good.s2p --max-coupling -15 --band 2.498:2.6GHz', 'cannot-tell', 'edge-unsampled'],
    ['good.s2p --max-ecc 0.05 --band 2.3:2.44GHz', 'cannot-tell', 'edge-unsampled'],
    ['segments.s2p --max-ecc 0.1 --band bluetooth', 'cannot-tell', 'not-covered'],
    ['segments.s2p --max-ecc 0.1 --band 2.4:2.42GHz', 'pass', null],
    ['active.s2p --max-ecc 1', 'cannot-tell', 'undefined-points'],
    ['good.s2p --max-ecc 0.1 --efficiency 80%', 'cannot-tell', 'range-straddles'],
    ['good.s2p --max-ecc 0.4 --efficiency 80%', 'pass', null],
    ['good.s2p --max-ecc 0.4 --efficiency 2.4GHz:80%;2.5GHz:80%', 'cannot-tell', 'undefined-points'],
    ['magnitudes.txt --max-ecc 0.05', 'cannot-tell', 'range-straddles'],
    ['magnitudes.txt --max-ecc 0.1', 'pass', null],
    ['real-as-polar.s2p --max-ecc 0.5', 'cannot-tell', 'likely-misread'],
    ['three.s3p --max-ecc 0.05', 'fail', null],
    ['three.s3p --max-ecc 0.05 --ports 1,2', 'pass', null],
  ];
  for (const [line, verdict, reason] of cases) {
    const result = check(`${line} --format json`);
    const [
      {
        verdict: overall,
        bands: [{ limits }],
      },
    ] = result.json();
    assert.deepEqual(
      [overall, limits.map((limit) => limit.reason), result.status],
      [verdict, [reason], verdict === 'pass' ? 0 : 1],
      line,
    );
  }
});

test('the worst value comes with its frequency and pair, in every format', () => {
  assertClose(check('three.s3p --max-ecc 0.05 --format json').json()[0].bands[0].limits, [
    { worst: 0.0784, frequencyHz: 1e9, pair: [2, 3] },
  ]);
  assert.match(
    check('three.s3p --max-ecc 0.05').stdout,
    /three\.s3p: fail[^]*fail if lossless +ECC ≤ 0\.05 +worst 0\.0784 +at 1 GHz, ports 2 and 3/,
  );
  const rows = csvParse(check('good.s2p --max-ecc 0.05 --band 2.3:2.4GHz --band 2.4:2.5GHz --format csv').stdout);
  assert.deepEqual(
    rows.map(({ verdict, frequencyHz }) => [verdict, frequencyHz]),
    [
      ['pass', '2300000000'],
      ['fail', '2450000000'],
    ],
  );
});

test('unreadable input and wrong usage outrank a failed limit', () => {
  for (const line of [
    'good.s2p cut.s2p --max-ecc 0.01',
    'cut.s2p good.s2p --max-ecc 0.01',
    'good.s2p',
    'good.s2p --max-reflection 10',
    'good.s2p --max-ecc 0.5 --band 3GHz:2GHz',
    'three.s3p --max-ecc 0.5 --efficiency 0.9,0.8',
  ]) {
    assert.equal(check(line).status, 2, line);
  }
});
