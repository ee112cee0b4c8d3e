// What the summary finds in sweeps with holes, and what it says of figures that are only partly known.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { test } from 'node:test';
import { commandLineIn, sample, scratch } from '../../support/files';

const table = (...rows) => ['f (MHz),S11 (dB),S22 (dB)', ...rows].join('\n');

const cwd = scratch({
  'late.csv': table('100,-20,', '110,-20,-20', '120,-20,-15', '130,-20,-5'),
  'hole.csv': table('100,-5,-20', '110,-15,-20', '120,,-20', '130,-15,-20', '140,-5,-20'),
  'segments.csv': table(...[100, 110, 120, 500, 510, 520].map((megahertz) => `${megahertz},-20,-20`)),
  'pair.s2p': '# MHz S RI R 50\n100 0.5 0 0 0.3 0 0.3 0.5 0\n',
});
cpSync(sample(''), cwd, { recursive: true });
const { run } = commandLineIn(cwd);

const bandsOf = (line) => run(`summary ${line} --format json`).json()[0].bands;
const edgesOf = (file) =>
  bandsOf(file).map(({ fromHz, toHz }) => [fromHz, toHz].map((hertz) => Math.round(hertz / 1e6)));

test('a blank cell neither ends a band nor leaves its port out, and a gap in the sweep parts two bands', () => {
  assert.deepEqual(edgesOf('late.csv'), [[110, 125]]);
  assert.deepEqual(edgesOf('hole.csv'), [[105, 135]]);
  assert.match(run('summary hole.csv').stdout, /† The data gives no value at some points/);
  assert.deepEqual(edgesOf('segments.csv'), [
    [100, 120],
    [500, 520],
  ]);
});

test('the range of the capacity loss holds what a tracking error can make of it', () => {
  const [{ capacityLossBounds }] = bandsOf('pair.s2p --analyser 200,200,200,0.2');
  // The pair is uncorrelated, so the loss is that of two ports that each reflect 0.5² + 0.3².
  for (const db of [-0.19, 0.19]) {
    const loss = -2 * Math.log2(1 - 0.34 * 10 ** (db / 10));
    assert.ok(capacityLossBounds[0] <= loss && loss <= capacityLossBounds[1], `${loss} in ${capacityLossBounds}`);
  }
});

test('patterns at one frequency do not stand for a band, nor for its loss', () => {
  const attached = 'lossy-dipoles.s2p --pattern 1=lossy-dipoles-port1.out --pattern 2=lossy-dipoles-port2.out';
  const { stdout } = run(`summary ${attached} --band 2.4GHz:2.48GHz`);
  assert.match(
    stdout,
    /0\.262 at 2\.45 GHz[^]*CCL \(bit\/s\/Hz\), from patterns, without the antennas’ loss[^]*only for the ports and frequencies/,
  );
  assert.doesNotMatch(run(`summary ${attached} --band 2.45GHz:2.45GHz`).stdout, /†/);
});
