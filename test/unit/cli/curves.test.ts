// Which curves a figure has, and what they are called.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { curvesIn } from '../../support/curves';
import { commandLineIn, scratch } from '../../support/files';

const cwd = scratch({
  'one.s1p': '# GHz S RI\n2.4 .5 0\n2.5 .4 0',
  'two.s2p': '# GHz S RI\n2.4 .1 0 .2 0 .2 0 .3 0\n2.5 .2 0 .3 0 .3 0 .4 0',
  'three.s3p': `# GHz S RI\n${[2.4, 2.5].map((f) => `${f} .1 0 .11 0 .12 0\n.11 0 .2 0 .13 0\n.12 0 .13 0 .3 0`).join('\n')}`,
});
const { run, json } = commandLineIn(cwd);

function written(line, name) {
  const { status, stderr } = run(`${line} --output ${name}`);
  assert.equal(status, 0, stderr);
  return readFileSync(path.join(cwd, name), 'utf8');
}

const namesIn = (line) => curvesIn(written(`plot ${line}`, 'a.csv')).map(({ name }) => name);

test('no term is left out while all of them fit, however they are shared among the sources', () =>
  assert.equal(namesIn('one.s1p two.s2p three.s3p --figure s-parameters').length, 1 + 3 + 6));

test('a metric of all ports is not named as that of a pair', () =>
  assert.deepEqual(namesIn('two.s2p three.s3p --figure tarc'), [
    'Ports 1 and 2, two.s2p',
    'Ports 1, 2 and 3, three.s3p',
  ]));

test('one antenna of several keeps the number that it has in its file', () => {
  assert.deepEqual(namesIn('three.s3p --ports 2 --figure s-parameters'), ['S₂₂']);
  assert.deepEqual(namesIn('three.s3p --ports 3 --figure smith'), ['S₃₃, real', 'S₃₃, imaginary']);
  assert.deepEqual(json('check three.s3p --ports 2 --max-reflection -6').bands[0].limits[0].pair, [2, 2]);
});
