// Tables that hold only a part of an array.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { antcorr, scratch } from '../../support/files';
import { assertClose } from '../../support/numbers';

test('a table that names only ports 3 and 4 is that pair, also for check and a new reference', () => {
  const titles = ['33', '43', '34', '44'].map((term) => `re(S${term}),im(S${term})`);
  const cwd = scratch({ 'pair.csv': `Freq (GHz),${titles}\n1,.5,0,.5,0,.5,0,.5,0\n2,.1,0,.7,0,.7,0,.1,0` });
  const run = (line) => antcorr([...line.split(' '), 'pair.csv', '--format', 'json'], { cwd }).json()[0];
  const { pair, points, warnings } = run('analyze');
  assertClose([pair, points[1].correlation], [[3, 4], 0.28]);
  assert.ok(warnings.some(({ code }) => code === 'partial-array'));
  assert.equal(run('analyze --ports 1,3').points[1].correlation, null);
  // What goes into ports 1 and 2 is not known, and the correlation depends on it.
  assert.equal(run('check --band 2:2GHz --max-ecc 0.1').verdict, 'cannot-tell');
  assert.equal(run('check --band 2:2GHz --max-reflection -15').verdict, 'pass');
  // A series resistor of 100 Ω between ports of 200 Ω.
  assertClose(run('analyze --reference 200').points[0].couplingDb, 20 * Math.log10(0.8));
});

test('a measured reflection over a limit fails without its partner, and under it proves nothing', () => {
  const cwd = scratch({ 'half.csv': 'Freq (GHz),S11 (dB),S21 (dB)\n1,-5,-20' });
  const verdicts = (reflection, coupling) =>
    antcorr(['check', 'half.csv', '--max-reflection', reflection, '--max-coupling', coupling, '--format', 'json'], {
      cwd,
    })
      .json()[0]
      .bands[0].limits.map(({ verdict }) => verdict);
  assert.deepEqual(verdicts('-10', '-15'), ['fail', 'pass']);
  assert.deepEqual(verdicts('-3', '-25'), ['cannot-tell', 'fail']);
});
