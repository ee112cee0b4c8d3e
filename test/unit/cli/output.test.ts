// --output, and what becomes of results that cannot be written whole.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { commandLineIn, fromRoot, sample, scratch } from '../../support/files';

const POSIX = { skip: process.platform === 'win32' && 'it needs a POSIX shell, modes or links' };
const MATCH = 'match pair.s2p --band 2.44GHz:2.46GHz --max-parts 2';

function inFolder(files = {}) {
  const folder = scratch({ 'pair.s2p': readFileSync(sample('close-dipoles.s2p')), 'old.txt': 'earlier', ...files });
  const at = (name) => path.join(folder, name);
  const contents = () =>
    readdirSync(folder, { withFileTypes: true }).map((each) => [
      each.name,
      each.isFile() && readFileSync(at(each.name), 'utf8'),
    ]);
  return { ...commandLineIn(folder), folder, at, contents, text: (name) => readFileSync(at(name), 'utf8') };
}

test('the file holds what would have been printed, and nothing else is left', () => {
  const { run, text, contents } = inFolder();
  for (const line of [
    'convert pair.s2p',
    `${MATCH} --export spice`,
    `${MATCH} --format csv`,
    MATCH.replace('pair.s2p', '$& $&'),
  ]) {
    const { status, stdout } = run(`${line} --output old.txt`);
    assert.deepEqual([status, stdout], [0, ''], line);
    assert.match(text('old.txt'), /\n./);
    assert.equal(text('old.txt'), run(line).stdout, line);
  }
  assert.equal(contents().length, 2);
  assert.equal(run('convert pair.s2p --output -').stdout, run('convert pair.s2p').stdout);
});

test('no file that was read is written over, under any of its names', () => {
  const { run, at, folder, contents } = inFolder({
    'antcorr.json': '{ "sources": [{ "files": "pair.s2p" }] }',
    'cable.s2p': '# GHz S RI\n1 0 0 1 0 1 0 0 0\n4 0 0 1 0 1 0 0 0\n',
  });
  for (const name of ['hard.s2p', 'hard.svg', 'hard.html']) linkSync(at('pair.s2p'), at(name));
  symlinkSync(folder, at('here'), 'junction');
  const before = contents();
  for (const line of [
    ...['pair.s2p', './pair.s2p', 'hard.s2p', 'here/pair.s2p', 'antcorr.json'].map(
      (name) => `convert pair.s2p --output ${name}`,
    ),
    'convert pair.s2p --feed 1=cable.s2p --output cable.s2p',
    `${MATCH} --export matched --output pair.s2p`,
    'plot pair.s2p --figure s-parameters --output hard.svg',
    'report --output hard.html',
  ]) {
    const { status, stderr } = run(line);
    assert.deepEqual([status, /is a file with your data/.test(stderr)], [2, true], `${line}\n${stderr}`);
  }
  assert.deepEqual(contents(), before);
});

test('nor is one that a setup or a project names, and that the run did not need', () => {
  const names = ['build.s2p', 'radio.s1p', 'other.s2p', 'fixture.s2p', 'parts/L1.s2p', 'sub/antcorr.json'];
  const { run, at, text } = inFolder({
    'antcorr.json': JSON.stringify({
      sources: [
        { files: 'pair.s2p', radio: { 1: 'radio.s1p' } },
        {
          files: ['oth*.s2p', 'corrected.s2p'],
          feed: { 1: 'fixture.s2p' },
          build: ['build.s2p = bare'],
          parts: 'parts',
        },
      ],
    }),
  });
  for (const folder of ['parts', 'sub']) mkdirSync(at(folder));
  for (const name of names) writeFileSync(at(name), '{}');
  for (const name of names) {
    const line = name === 'radio.s1p' ? 'plot pair.s2p --figure s-parameters' : 'convert pair.s2p';
    if (name === 'radio.s1p') linkSync(at(name), at('radio.svg'));
    const { status, stderr } = run(`${line} --output ${name.replace('.s1p', '.svg')}`);
    assert.deepEqual([status, /is a file with your data/.test(stderr), text(name)], [2, true, '{}'], name + stderr);
  }
  // A script may convert, and then check what it has written.
  for (const time of ['first', 'second']) assert.equal(run('convert pair.s2p --output corrected.s2p').status, 0, time);
});

test('a run with an error says why, and leaves the earlier file', () => {
  const { run, at, contents } = inFolder({ 'magnitudes.csv': 'f (GHz),S11 (dB)\n2.4,-20\n2.5,-20\n' });
  mkdirSync(at('folder'));
  const before = contents();
  for (const [line, cause] of [
    ['convert magnitudes.csv --output old.txt', /cannot-write/],
    [`${MATCH} absent.s2p --output old.txt`, /absent\.s2p does not exist[^]*old\.txt was not written/],
    ['convert pair.s2p --output absent/new.s2p', /its folder does not exist/],
    ['convert pair.s2p --output folder', /it is a folder/],
    ['convert pair.s2p --output new.s4p', /must end in \.s2p/],
    [`${MATCH} --export network --output new.s2p`, /must end in \.s4p/],
  ] as const) {
    const { status, stderr } = run(line);
    assert.match(stderr, cause);
    assert.equal(status, 2, line);
  }
  assert.deepEqual(contents(), before);
});

test('a write that is cut short is an error, to a file or to standard output', POSIX, () => {
  const { folder, contents } = inFolder({ 'old.svg': 'earlier', 'old.html': 'earlier' });
  // Files may grow to one block. The write that passes it is short, and only a further one would fail.
  const withFullDisk = (line) =>
    spawnSync('sh', ['-c', `ulimit -f 1; exec "$0" "$1" ${line}`, process.execPath, fromRoot('dist', 'cli.js')], {
      cwd: folder,
      encoding: 'utf8',
    });
  const before = contents();
  for (const line of [
    'convert pair.s2p --output old.txt',
    'plot pair.s2p --figure s-parameters --output old.svg',
    'report pair.s2p --output old.html',
  ]) {
    const { status, stderr } = withFullDisk(line);
    assert.deepEqual([status, /cannot-write/.test(stderr)], [2, true], line);
  }
  assert.deepEqual(contents(), before);
  for (const line of [`${MATCH} --export schematic`, 'convert pair.s2p', 'match --help']) {
    const { status, stderr } = withFullDisk(`${line} > printed`);
    assert.deepEqual([status, /unwritable-output/.test(stderr)], [2, true], line);
  }
});

test('a link stays a link, a file keeps its mode, and a device is written to', POSIX, () => {
  const { run, at, text } = inFolder();
  chmodSync(at('old.txt'), 0o660);
  for (const target of ['old.txt', 'new.txt']) {
    symlinkSync(target, at(`to-${target}`));
    run(`convert pair.s2p --output to-${target}`);
    assert.ok(lstatSync(at(`to-${target}`)).isSymbolicLink());
    assert.match(text(target), /^# /m);
  }
  assert.equal(statSync(at('old.txt')).mode & 0o777, 0o660);
  assert.equal(spawnSync('mkfifo', [at('pipe')]).status, 0);
  const script = '"$0" "$1" convert pair.s2p --output pipe & cat pipe';
  const piped = spawnSync('sh', ['-c', script, process.execPath, fromRoot('dist', 'cli.js')], {
    cwd: at(''),
    timeout: 60_000,
  });
  assert.deepEqual([String(piped.stdout), lstatSync(at('pipe')).isFIFO()], [text('new.txt'), true]);
});
