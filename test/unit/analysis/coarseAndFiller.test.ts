// Data that looks better than it is: filler for a match, and sweeps that step over a resonance.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { commandLineIn, scratch } from '../../support/files';
import { assertClose } from '../../support/numbers';

/** A matched series resonance: Γ = jx/(1 + jx), with x = Q(f/f₀ − f₀/f)/2. Its −10 dB edges are at x = ±1/3. */
const [Q, CENTRE_MHZ] = [75, 1575];
const detuning = (mhz) => (Q * (mhz / CENTRE_MHZ - CENTRE_MHZ / mhz)) / 2;
const edgeMhz = (x) => CENTRE_MHZ * (x / Q + Math.sqrt((x / Q) ** 2 + 1));

const sweep = (fromMhz, stepMhz, count, termsAt) =>
  ['# MHz S RI R 50', ...Array.from({ length: count }, (_, k) => fromMhz + k * stepMhz)]
    .map((mhz, k) => (k === 0 ? mhz : [mhz, ...termsAt(mhz)].join(' ')))
    .join('\n');
const reflection = (mhz, x = detuning(mhz)) => [(x * x) / (1 + x * x), x / (1 + x * x)];
/** It peaks at −14 dB. */
const coupling = (mhz, x = detuning(mhz)) => [0.2 / (1 + x * x), (-0.2 * x) / (1 + x * x)];
const peaked = (mhz) => [0.1, 0, ...coupling(mhz), ...coupling(mhz), 0.1, 0];

const { run, json } = commandLineIn(
  scratch({
    'coarse.s1p': sweep(1499, 25, 7, reflection),
    'fine.s1p': sweep(1499, 1, 151, reflection),
    'peak.s2p': sweep(1515, 24, 6, peaked),
    'filler.s1p': '# MHz S DB R 50\n2400 -200 45\n2500 -200 45\n',
    'zeros.s1p': '# MHz S RI R 50\n2400 0 0\n2500 0 0\n',
    'link.s2p': '# MHz S DB R 50\n2400 -200 0 -30 0 -30 0 -200 0\n2500 -200 0 -31 0 -31 0 -200 0\n',
    'ideal.s2p': '# MHz S RI R 50\n2400 0 0 .1 0 .1 0 0 0\n2500 0 0 .1 0 .1 0 0 0\n',
    'stopped.s1p': '# MHz S RI R 50\n2400 .1 0\n2410 .1 0\n2420 0 0\n2430 0 0\n',
    'stacked.s1p': '# MHz S DB R 50\n1 -20 0\n2 -20 0\n3 -20 0\n1 -5 0\n2 -15 0\n3 -15 0\n',
    'active.s1p': '# MHz S MA R 50\n100 1.2 0\n200 0.1 0\n300 0.1 0\n',
    'forward.csv': 'Frequency (MHz),S11 (dB),S21 (dB)\n800,-12,-20\n810,-12,-21\n',
  }),
);

const verdictOf = (line) => json(`check ${line}`).verdict;

test('filler is never a match', () => {
  for (const file of ['filler.s1p', 'zeros.s1p', 'link.s2p', 'link.s2p --ports 2', 'ideal.s2p', 'stopped.s1p'])
    assert.equal(verdictOf(`${file} --max-reflection -10`), 'cannot-tell', file);
  assert.equal(verdictOf('stopped.s1p --max-reflection -10 --band 2400MHz:2410MHz'), 'pass');
});

test('an edge between two points passes only if the resonance does', () => {
  for (const halfMhz of [2, 5, 8, 10, 12]) {
    const flags = `--max-reflection -10 --band ${1574 - halfMhz}.5MHz:${1574 + halfMhz}.5MHz`;
    const isTrue = 1574.5 - halfMhz > edgeMhz(-1 / 3) && 1574.5 + halfMhz < edgeMhz(1 / 3);
    assert.equal(verdictOf(`fine.s1p ${flags}`) === 'pass', isTrue, flags);
    assert.ok(isTrue || verdictOf(`coarse.s1p ${flags}`) !== 'pass', flags);
  }
});

test('a band that is found in a coarse sweep has the edges of its resonance, and a doubt', () => {
  const edges = [edgeMhz(-1 / 3), edgeMhz(1 / 3)];
  for (const [file, doubt] of [
    ['coarse.s1p', 'coarse-edges'],
    ['fine.s1p', null],
  ]) {
    const [band] = json(`summary ${file}`).bands;
    assertClose([band.fromHz / 1e6, band.toHz / 1e6], edges, 0.3);
    assert.equal(band.doubt, doubt);
  }
});

test('a peak of the coupling between two points withholds the pass', () => {
  // The points nearest to the peak have −15.2 dB.
  assert.deepEqual(
    [-13.5, -14.5].map((limit) => verdictOf(`peak.s2p --max-coupling ${limit}`)),
    ['pass', 'cannot-tell'],
  );
});

test('no design passes on a sweep that steps over its resonance', () => {
  const flags = '--band 1572MHz:1578MHz --max-reflection -6 --max-parts 1 --design series\u00a01:1nF';
  assert.deepEqual(
    ['fine.s1p', 'coarse.s1p'].map((file) => json(`match ${file} ${flags}`).chosen.verdict),
    ['pass', 'cannot-tell'],
  );
});

test('a band that is found keeps its limit in every sweep of the file', () => {
  const [band] = json('summary stacked.s1p').bands;
  assert.ok(band.fromHz > 1e6 && band.reflectionDb <= -10);
});

test('one direction gives the coupling', () => {
  assert.deepEqual(
    [-15, -20.5].map((limit) => verdictOf(`forward.csv --max-coupling ${limit}`)),
    ['pass', 'fail'],
  );
});

test('a remark is made only if it bears on the question', () => {
  const whole = run('check active.s1p --max-reflection -10').stderr;
  assert.match(whole, /not passive at 100 MHz/);
  assert.doesNotMatch(whole, /correlation/);
  assert.equal(run('check active.s1p --max-reflection -10 --band 200MHz:300MHz').stderr, '');
});
