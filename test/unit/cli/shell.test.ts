// What shells and streams do around a run: closed pipes, full disks, wildcards and lost commas.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { antcorrProcess } from '../../support/commandLine';
import { antcorr, fromRoot, scratch } from '../../support/files';

const ROW = '.1 0 .2 0 .2 0 .1 0';

const cwd = scratch();
mkdirSync(path.join(cwd, 'runs'));
writeFileSync(path.join(cwd, 'good.s2p'), `# GHz S RI\n1 ${ROW}\n`);
writeFileSync(path.join(cwd, 'poor.s2p'), '# GHz S RI\n1 .6 0 .2 0 .2 0 .6 0\n');
for (const name of ['a [10].s2p', 'a [2].s2p', 'a 1.s2p'])
  writeFileSync(path.join(cwd, 'runs', name), `# GHz S RI\n1 ${ROW}\n`);
const CHECK = ['check', '--max-reflection', '-10'];

test('check ends with its verdict when its readers have left', async () => {
  for (const [last, status] of [
    ['poor.s2p', 1],
    ['good.s2p', 0],
    ['absent.s2p', 2],
  ] as const) {
    const child = spawn(process.execPath, [fromRoot('dist', 'cli.js'), ...CHECK, 'good.s2p', 'good.s2p', last], {
      cwd,
    });
    child.stdout.destroy();
    child.stderr.destroy();
    assert.equal((await once(child, 'exit'))[0], status);
  }
});

test('results that cannot be written are an error', { skip: !existsSync('/dev/full') }, () => {
  const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'];
  for (const command of [CHECK, ['analyze']]) {
    const { status, stderr } = antcorrProcess([...command, 'good.s2p'], { cwd, stdio });
    assert.equal(status, 2);
    assert.match(stderr, /unwritable-output/);
  }
});

test('wildcards are expanded, with brackets taken literally', () => {
  const run = (name) => antcorr([...CHECK, name, '--format', 'json'], { cwd });
  const files = (name) =>
    run(name)
      .json()
      .map(({ file }) => path.basename(file));
  assert.deepEqual(files('*.s2p'), ['good.s2p', 'poor.s2p']);
  assert.deepEqual(files(path.join(cwd, 'runs', 'a [*].s?p')), ['a [2].s2p', 'a [10].s2p']);
  assert.equal(run('*.s4p').status, 2);
});

test('a list is the same after PowerShell has taken its commas', () => {
  for (const [command, flag, items] of [
    [['analyze', 'good.s2p'], '--ports', ['2', '1']],
    [['analyze', 'good.s2p'], '--efficiency', ['-2dB', '-3dB']],
    [['spacing'], '--at', ['0.1', '0.25', '1']],
  ] as const) {
    const output = (...value) => antcorr([...command, flag, ...value, '--format', 'csv'], { cwd }).stdout;
    const expected = output(items.join(','));
    assert.match(expected, /\n./);
    assert.equal(output(items.join(' ')), expected);
    assert.equal(output(...items), expected);
  }
});
