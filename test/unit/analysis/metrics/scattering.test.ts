// Loads whose reflections are known in closed form, through each way out of the list of metrics.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { csvParse } from 'd3-dsv';
import { commandLineIn, scratch } from '../../../support/files';
import { assertClose } from '../../../support/numbers';

// At 50 Ω these are 100 Ω, 50 + j100 Ω and an open circuit.
const cwd = scratch({ 'loads.s1p': `# GHz S RI R 50\n1 ${1 / 3} 0\n2 0.5 0.5\n3 1 0\n` });
const { run, json } = commandLineIn(cwd);

function curve(figure, name) {
  assert.equal(run(`plot loads.s1p --figure ${figure} --output data.csv`).status, 0);
  const rows = csvParse(readFileSync(path.join(cwd, 'data.csv'), 'utf8'));
  return rows.filter((row) => row.curve === name).map(({ y }) => (y === '' ? null : Number(y)));
}

test('VSWR is a value of a point, a curve and a column of the summary', () => {
  const expected = [2, 3 + 2 * Math.SQRT2];
  assertClose(
    json('analyze loads.s1p').points.map(({ vswr }) => vswr),
    [...expected, null],
  );
  assertClose(curve('vswr', 'VSWR').slice(0, 2), expected);
  assertClose(json('summary loads.s1p --band 1GHz:2GHz').bands[0].vswr, expected[1]);
  assert.match(run('summary loads.s1p --band 1GHz:3GHz').stdout, /VSWR +∞/);
});

test('the impedance is R + jX at a point, and two curves', () => {
  assertClose(json('analyze loads.s1p').points[1].impedance, { re: 50, im: 100 });
  const [first] = csvParse(run('analyze loads.s1p --format csv').stdout);
  assertClose([first.impedanceRe, first.impedanceIm].map(Number), [100, 0]);
  assertClose(curve('impedance', 'R'), [100, 50, null]);
  assertClose(curve('impedance', 'X'), [0, 100, null]);
});
