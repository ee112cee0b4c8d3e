// `plot` with no arguments, and flags that are given twice.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { antcorrProcess } from '../../support/commandLine';
import { curvesIn, valuesOf } from '../../support/curves';
import { antcorr, scratch } from '../../support/files';

const sweep = (db) => `# MHz S DB R 50\n900 ${db} 0\n910 ${db - 1} 0\n920 ${db} 0\n`;
const projectWith = (figures) =>
  scratch({ 'a.s1p': sweep(-10), 'b.s1p': sweep(-20), 'antcorr.json': JSON.stringify({ figures }, null, 1) });

test('every figure is built from anywhere in the project, as its own command line would build it', () => {
  const folder = projectWith({
    'out/both.csv': { files: '*.s1p', figure: 'return-loss', label: ['A', 'B, tuned'] },
    'a.svg': { files: 'a.s1p', figure: 'vswr', greyscale: true, bands: ['905MHz:915MHz'], width: 60 },
  });
  mkdirSync(path.join(folder, 'below'));
  // It changes the working folder, which only a process can.
  const run = antcorrProcess(['plot'], { cwd: path.join(folder, 'below') });
  assert.deepEqual([run.status, run.stdout], [0, 'out/both.csv\na.svg\n']);
  const read = (name) => readFileSync(path.join(folder, name), 'utf8');
  const curves = curvesIn(read('out/both.csv'));
  assert.deepEqual(
    curves.map((curve) => valuesOf(curve).map(Math.round)),
    [
      [10, 11, 10],
      [20, 21, 20],
    ],
  );
  assert.match(curves[1].name, /B, tuned/);
  antcorr('plot a.s1p --figure vswr --greyscale --band 905MHz:915MHz --width 60 --output b.svg'.split(' '), {
    cwd: folder,
  });
  assert.equal(read('a.svg'), read('b.svg'));
});

test('a figure that cannot be built is named with its line and its cause', () => {
  for (const [output, keys, cause] of [
    ['x.pdf', { figure: 'vswr', widht: 60 }, /“widht” is not a key of a figure\. Is it “width”/],
    ['x.pdf', { figure: 'vswr', width: 'huge' }, /--width/],
    ['x.pdf', { figure: 'ecc' }, /no figure “ecc”/],
    ['../x.pdf', { figure: 'vswr' }, /within the folder/],
  ] as const) {
    const cwd = projectWith({ [output]: { files: 'a.s1p', ...keys }, 'y.pdf': { files: 'a.s1p', figure: 'vswr' } });
    const { status, stderr } = antcorr(['plot'], { cwd });
    assert.match(stderr, /antcorr\.json:3: error: .* was not built, nor the 1 figure after it/);
    assert.match(stderr, cause);
    assert.deepEqual([status, existsSync(path.join(cwd, output))], [2, false]);
  }
});

test('a flag that is given twice is a list, or draws a warning', () => {
  const stderrOf = (flags) => antcorr(`summary a.s1p ${flags}`.split(' '), { cwd: projectWith({}) }).stderr;
  assert.match(stderrOf('--reference 75 --reference 60'), /warning: --reference is given more than once, and 60 takes/);
  assert.match(stderrOf('--format csv --format json'), /--format is given more than once/);
  assert.doesNotMatch(
    stderrOf('--band 900MHz:910MHz --band 910MHz:920MHz --format csv --format csv'),
    /more than once/,
  );
});
