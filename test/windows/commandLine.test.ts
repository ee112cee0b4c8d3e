// The built command line on Windows' Node.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { PREFIX, WINDOWS_NODE, wine } from '../../scripts/lib/wine.mjs';
import { fixture, readJson, sample } from '../support/files';
import { assertClose } from '../support/numbers';
import { PAIR, folderOnC, projectOf } from './drive';

function verdicts({ antcorr }, ...files) {
  const { stdout, stderr } = antcorr('check', ...files, '--format', 'json');
  assert.doesNotMatch(stderr, /error/);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).verdict);
}

/** Makes a folder a drive, like `d:`, or a share, like `unc/server/share`. */
function mount(context, device, folder) {
  const link = path.join(PREFIX, 'dosdevices', device);
  mkdirSync(path.dirname(link), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(folder, link);
  context.after(() => rmSync(link));
}

test('this is Windows', () => assert.equal(wine([WINDOWS_NODE, '-p', 'process.platform']).stdout.trim(), 'win32'));

test('a sweep has the correlation of its simulation, and wildcards take any case', () => {
  const { antcorr } = folderOnC({ 'Runs/Unequal [1].S2P': readFileSync(sample('unequal-dipoles.s2p')) });
  const { points } = JSON.parse(antcorr('analyze', 'runs\\unequal*.s2p', '--format', 'json').stdout);
  assertClose(points[45].r12, readJson(fixture('simulated.json'))['unequal-dipoles'].r12FromScattering);
});

test('a file has its setup under every name', (context) => {
  const place = folderOnC({
    'antcorr.json': projectOf({ files: 'measured runs/the pair.s2p', efficiency: '80%' }, { files: '**/*.s2p' }),
    'Measured Runs/The Pair.s2p': PAIR,
    'other.s2p': PAIR,
  });
  assert.deepEqual(verdicts(place), ['cannot-tell', 'pass']);
  const name = 'Measured Runs\\The Pair.s2p';
  const short = wine(['cmd', '/c', 'for', '%I', 'in', '(', name, ')', 'do', '@echo', '%~sI'], {
    cwd: place.folder,
  }).stdout.trim();
  assert.match(short, /~.*~/);
  mount(context, 'unc/lab/share', place.folder);
  const names = [
    name,
    name.toUpperCase(),
    `${place.windowsPath.toLowerCase()}\\${name}`,
    short,
    `\\\\lab\\share\\${name}`,
  ];
  assert.deepEqual(verdicts(place, ...names), Array(names.length).fill('cannot-tell'));
});

test('wildcards, exclusions and other drives follow the disk', (context) => {
  const place = folderOnC({
    'antcorr.json': projectOf({
      files: ['runs/p*.s2p', '!RUNS/pair-old.s2p', 'd:/data/far.s2p', 'd:/data/w*.s2p'],
      efficiency: '80%',
    }),
    'Runs/Pair.s2p': PAIR,
    'Runs/Pair-Old.s2p': PAIR,
  });
  mount(context, 'd:', folderOnC({ 'Data/Far.s2p': PAIR, 'Data/Wide.s2p': PAIR }).folder);
  assert.deepEqual(verdicts(place), Array(3).fill('cannot-tell'));
  assert.deepEqual(verdicts(place, 'Runs\\Pair.s2p', 'D:\\Data\\Far.s2p', 'D:\\Data\\Wide.s2p', 'Runs\\Pair-Old.s2p'), [
    ...Array(3).fill('cannot-tell'),
    'pass',
  ]);
});

test('--output replaces an earlier file, and never an input in another letter case', () => {
  const { antcorr, folder } = folderOnC({
    'Pair.s2p': readFileSync(sample('close-dipoles.s2p')),
    'out.s2p': 'earlier',
  });
  const text = (name) => readFileSync(path.join(folder, name), 'utf8');
  for (const [line, output, start] of [
    ['convert pair.s2p', 'out.s2p', /^! /],
    ['match pair.s2p --band 2.44GHz:2.46GHz --max-parts 2 --export spice', 'out.cir', /^\* /],
    ['plot pair.s2p --figure s-parameters', 'out.pdf', /^%PDF/],
    ['report pair.s2p', 'out.html', /^<!doctype html>/i],
  ] as const) {
    const { status, stderr } = antcorr(...line.split(' '), '--output', output);
    assert.equal(status, 0, stderr);
    assert.match(text(output), start);
  }
  assert.equal(antcorr('convert', 'Pair.s2p', '--output', 'NUL').status, 0);
  assert.match(antcorr('convert', 'Pair.s2p', '--output', 'PAIR.S2P').stderr, /is a file with your data/);
  assert.equal(text('Pair.s2p'), readFileSync(sample('close-dipoles.s2p'), 'utf8'));
  assert.deepEqual(readdirSync(folder).sort(), ['Pair.s2p', 'out.cir', 'out.html', 'out.pdf', 'out.s2p']);
});
