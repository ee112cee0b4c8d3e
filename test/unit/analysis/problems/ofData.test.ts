import assert from 'node:assert/strict';
import { test } from 'node:test';
import { requirePair } from '../../../../src/analysis/study';
import { PairPoint } from '../../../../src/compute/pair/pairPoint';
import { codesOf, studyOf } from '../../../support/files';
import { assertClose } from '../../../support/numbers';

const GOOD = '.1 0 .2 0 .2 0 .1 0';
const sweep = (rows, format = 'RI') => `# GHz S ${format}\n${rows.map((row, k) => `${k + 1} ${row}`).join('\n')}`;
const twice = (row, format?) => sweep([row, row], format);

test('each kind of unsupportable data has its own code', async () => {
  const cases = [
    [twice('.1 0 .7 0 0 0 0 0'), 'unmeasured-terms'],
    [twice('-20 0 -3 0 -200 0 -200 0', 'DB'), 'unmeasured-terms'],
    [twice('-20 0 -200 0 -200 0 -10 0', 'DB'), 'unmeasured-terms'],
    [twice('.3 0 0 0 0 0 0 0'), 'unmeasured-terms'],
    [twice('.1 0 0 0 0 0 .2 0'), 'no-coupling'],
    [twice('.6 0 .6 0 .6 0 .6 0'), 'not-passive'],
    [twice('.1 0 .4 0 .1 0 .1 0'), 'not-reciprocal'],
    [twice('.999 0 .01 0 .01 0 .1 0'), 'low-power'],
    [twice('1.00001 0 1e-6 0 1e-6 0 .1 0'), 'low-power'],
    [twice('.1 0 10 0 .01 0 .1 0'), 'active-device'],
    [twice(`${GOOD}\n! Port Impedance 0 30 50 0`), 'below-cutoff'],
    [`${sweep([GOOD])}\n1 ${GOOD}`, 'repeated-frequency'],
    [`${sweep([GOOD])}\n0.5 ${GOOD}`, 'unordered-frequency'],
  ];
  for (const [text, code] of cases) assert.deepEqual(codesOf(await studyOf('a.s2p', text)), [code], text);
  const single = await studyOf('a.s1p', sweep(['.1 0']));
  assert.throws(() => requirePair(single), /single port/);
});

test('rounding noise is quiet', async () => {
  for (const row of ['.1 0 .2001 0 .2 0 .1 0', '.1 0 1e-5 0 -3e-5 0 .1 0'])
    assert.deepEqual((await studyOf('a.s2p', twice(row))).problems, []);
});

test('a run of points is one problem, on its first line, and so are many runs', async () => {
  const BAD = '.6 0 .6 0 .6 0 .5 0';
  const [run, ...others] = (await studyOf('a.s2p', sweep([GOOD, BAD, BAD, BAD, GOOD]))).problems;
  assert.deepEqual([run.line, others], [2, []]);
  assert.match(run.message, /from 2 GHz to 4 GHz \(3 points\)/);
  const noisy = await studyOf('a.s2p', sweep(Array.from({ length: 40 }, (_, k) => (k % 2 ? BAD : GOOD))));
  assert.match(noisy.problems.map(({ message }) => message).join('\n'), /^[^\n]*20 points in 20 stretches[^\n]*$/);
});

test('unmeasured terms withhold the correlation until symmetry is assumed', async () => {
  const text = twice('.1 0 .7 0 0 0 0 0');
  assertClose(new PairPoint(await studyOf('a.s2p', text), 0), { correlation: null, reflectedPower: null });
  const assumed = await studyOf('a.s2p', text, { assumeSymmetric: true });
  assertClose(new PairPoint(assumed, 0).correlation, 0.28);
  assert.deepEqual(codesOf(assumed), ['assumed-symmetric']);
});

test('renormalising changes the match as the circuit says, and needs phase', async () => {
  // A 100 Ω resistor in series between the ports: S11 = R/(R + 2Z₀), S21 = 2Z₀/(R + 2Z₀).
  const { network } = await studyOf('a.s2p', twice('.5 0 .5 0 .5 0 .5 0'), { referenceOhms: 200 });
  assertClose([...network.s.slice(0, 4)], [0.2, 0, 0.8, 0]);
  await assert.rejects(
    studyOf('a.txt', 'S11 = -10 dB, S21 = -10 dB', { referenceOhms: 75 }),
    /needs every S-parameter with its phase/,
  );
});
