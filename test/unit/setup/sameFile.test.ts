// Whether two names are one file, on disks that do and do not mind letter case.
import assert from 'node:assert/strict';
import { existsSync, linkSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { looksLikeFile } from '../../../src/formats/names';
import { RememberedDisk, identityOf } from '../../../src/setup/project/disk';
import { withSetup } from '../../../src/setup/project/edit';
import { projectFor } from '../../../src/setup/project/lookup';
import { relativeName } from '../../../src/setup/project/name';
import { openProject } from '../../../src/setup/project/open';
import { commandLineIn, scratch } from '../../support/files';

const DISKS = {
  exact: (name) => name,
  windows: (name) => name.toLowerCase(),
  macOs: (name) => name.normalize().toLowerCase(),
};

/** A disk of these files, on which names are one if `key` makes them so. A virtual one tells no identities. */
function diskOf(files, key, { shortNames = {}, isVirtual = false } = {}) {
  const all = files.flatMap((file) => file.split('/').map((_, k, steps) => steps.slice(0, k + 1).join('/') || '/'));
  const real = (name) =>
    all.find((each) => key(each) === key(name.replace(/[^/]*~1[^/]*/g, (s) => shortNames[s] ?? s)));
  return {
    async find(name) {
      const realPath = real(name);
      // As under Linux, the real path of a name keeps the case in which it was asked for.
      return (
        realPath && { isFile: files.includes(realPath), ...(!isVirtual && { identity: realPath, realPath: name }) }
      );
    },
    list: async (folder) =>
      [...new Set<string>(all)]
        .filter((each) => each !== '/' && path.posix.dirname(each) === real(folder))
        .map((each) => ({ name: path.posix.basename(each), isLink: false })),
  };
}

async function lookUp(disk, sources, files, folder = '/C:/Work') {
  const paths = {
    resolve: (name) => path.posix.resolve(folder, name.replace(/^\w:/, '/$&')),
    nameOf: (file) => relativeName(folder, file),
    isFile: looksLikeFile,
  };
  const text = JSON.stringify({ sources });
  const found = { file: `${folder}/antcorr.json`, project: await openProject(text, paths, disk) };
  return { text, ...(await projectFor(files, { disk, nearest: async () => found, ofWorkspace: async () => [] })) };
}

const applies = async (disk, files, file) =>
  (await lookUp(disk, [{ files, reference: 75 }], [file])).setup.referenceOhms === 75;

const [NFC, NFD] = ['Prüfling'.normalize('NFC'), 'Prüfling'.normalize('NFD')];
const FILES = ['Pair.s2p', 'Runs/Old.s2p', 'Runs/New.s2p', 'Sweep/1/Out.s2p', `${NFD}/${NFD}.s2p`]
  .map((name) => `/C:/Work/${name}`)
  .concat('/D:/Data/Far.s2p');

for (const [files, file, on] of [
  ['Pair.s2p', 'Pair.s2p', 'exact windows macOs'],
  ['pair.s2p', 'Pair.s2p', 'windows macOs'],
  ['Pair.s2p', 'PAIR.s2p', 'windows macOs'],
  ['runs/Old.s2p', 'Runs/Old.s2p', 'windows macOs'],
  ['runs/*.s2p', 'Runs/Old.s2p', 'windows macOs'],
  ['Runs/*.s2p', 'RUNS/Old.s2p', 'windows macOs'],
  ['Runs/o*.s2p', 'Runs/Old.s2p', 'windows macOs'],
  ['**/old.s2p', 'Runs/Old.s2p', 'windows macOs'],
  ['Sweep/*/out.s2p', 'Sweep/1/Out.s2p', 'windows macOs'],
  ['runs/o*.s2p', 'Runs/New.s2p', ''],
  [['Runs/*.s2p', '!runs/old.s2p'], 'Runs/Old.s2p', 'exact'],
  [['Runs/*.s2p', '!RUNS/o*'], 'Runs/Old.s2p', 'exact'],
  [['Runs/*.s2p', '!runs/old.s2p'], 'Runs/New.s2p', 'exact windows macOs'],
  ['../work/pair.s2p', 'Pair.s2p', 'windows macOs'],
  ['d:/data/far.s2p', '/D:/Data/Far.s2p', 'windows macOs'],
  ['D:/Data/*.s2p', '/d:/Data/Far.s2p', 'exact windows macOs'],
  [`${NFC}/${NFC}.s2p`, `${NFD}/${NFD}.s2p`, 'exact windows macOs'],
  [`*/${NFC}*.s2p`, `${NFD}/${NFD}.s2p`, 'exact windows macOs'],
] as const)
  test(`${JSON.stringify(files)} means ${file} on: ${on || 'no disk'}`, async () => {
    const found = [];
    for (const [name, key] of Object.entries(DISKS))
      if (await applies(diskOf(FILES, key), files, path.posix.resolve('/C:/Work', file))) found.push(name);
    assert.equal(found.join(' '), on);
  });

test('a short name of Windows is its file, in the project or outside it', async () => {
  const disk = diskOf(FILES, DISKS.windows, { shortNames: { 'PAIR~1.S2P': 'Pair.s2p', 'RUNS~1': 'Runs' } });
  assert.ok(await applies(disk, 'Pair.s2p', '/C:/Work/PAIR~1.S2P'));
  assert.ok(await applies(disk, 'RUNS~1/*.s2p', '/C:/Work/Runs/Old.s2p'));
  assert.ok(!(await applies(disk, 'PAIR~1.S2P', '/C:/Work/Runs/Old.s2p')));
});

test('a virtual file system is asked too', async () => {
  assert.ok(await applies(diskOf(FILES, DISKS.windows, { isVirtual: true }), 'runs/old.s2p', '/C:/Work/Runs/Old.s2p'));
  assert.ok(!(await applies(diskOf(FILES, DISKS.exact, { isVirtual: true }), 'runs/old.s2p', '/C:/Work/Runs/Old.s2p')));
});

test('two files that differ by case stay two, also if the second is new', async () => {
  const files = ['/C:/Work/pair.s2p'];
  const disk = new RememberedDisk(
    { find: (name) => diskOf(files, DISKS.exact).find(name), list: (name) => diskOf(files, DISKS.exact).list(name) },
    true,
  );
  for (const listed of ['pair.s2p', 'p*.s2p']) assert.ok(await applies(disk, listed, files[0]));
  files.push('/C:/Work/Pair.s2p');
  for (const listed of ['pair.s2p', 'p*.s2p']) assert.ok(!(await applies(disk, listed, files[1])));
});

test('files without a number are told apart by their paths', () => {
  for (const ino of [0n, 2n ** 64n - 1n])
    assert.notEqual(identityOf({ dev: 1n, ino }, 'a'), identityOf({ dev: 1n, ino }, 'b'));
});

test('joined files keep their ports, and bands under a second spelling are an error', async () => {
  const disk = diskOf(FILES, DISKS.windows);
  const joined = [{ files: ['runs/old.s2p', 'runs/new.s2p'], join: true, as: ['1,2', '2,1'] }];
  const { setup } = await lookUp(disk, joined, ['/C:/Work/Runs/New.s2p', '/C:/Work/Runs/Old.s2p']);
  assert.equal(JSON.stringify(setup.joinedPorts), '[[1,0],[0,1]]');
  const twice = ['pair.s2p', 'Pair.s2p'].map((files) => ({ files, bands: ['n78'] }));
  assert.match((await lookUp(disk, twice, [FILES[0]])).project.problems[0].message, /for the same file/);
});

test('saving changes the entry that is spelt otherwise, and adds none', async () => {
  const { text, project } = await lookUp(
    diskOf(FILES, DISKS.windows),
    [{ files: 'pair.s2p', reference: 75 }],
    [FILES[0]],
  );
  const saved = withSetup(text, [FILES[0]], { own: { referenceOhms: 60 } }, project.paths, project);
  assert.deepEqual(JSON.parse(saved).sources, [{ files: 'pair.s2p', reference: 60 }]);
});

// ECC is 0.0784 if lossless. At 80 %, a limit of 0.1 is neither proven nor refuted.
const PAIR = '# GHz S RI\n2.4 .1 0 .7 0 .7 0 .1 0\n2.5 .1 0 .7 0 .7 0 .1 0';

function onRealDisk(sources) {
  const folder = scratch({ 'antcorr.json': JSON.stringify({ limits: { ecc: 0.1 }, sources }) });
  const at = (name) => path.join(folder, name);
  mkdirSync(at('Runs'));
  writeFileSync(at('Runs/Pair.s2p'), PAIR);
  const { run } = commandLineIn(folder);
  const verdicts = (line) =>
    run(`${line} --format json`)
      .json()
      .map(({ verdict }) => verdict)
      .join();
  return { at, run, verdicts };
}

test('on this disk, check follows what the disk does with letter case', () => {
  const { at, verdicts } = onRealDisk([{ files: 'Runs/*.s2p' }, { files: 'runs/pair.s2p', efficiency: '80%' }]);
  const mindsCase = !existsSync(at('runs'));
  if (mindsCase) {
    mkdirSync(at('runs'));
    writeFileSync(at('runs/pair.s2p'), PAIR);
  }
  assert.equal(verdicts('check'), mindsCase ? 'pass,cannot-tell' : 'cannot-tell');
  assert.equal(verdicts('check Runs/Pair.s2p'), mindsCase ? 'pass' : 'cannot-tell');
});

test('an entry that misses its file by letter case alone lets it pass on no disk', () => {
  for (const files of ['Runs/pair.s2p', 'runs/*.s2p'])
    assert.equal(onRealDisk([{ files, efficiency: '80%' }]).verdicts('check Runs/Pair.s2p'), 'cannot-tell', files);
  assert.equal(onRealDisk([{ files: 'Runs/other.s2p', efficiency: '80%' }]).verdicts('check Runs/Pair.s2p'), 'pass');
});

test('a file has its setup through a linked folder and a hard link', () => {
  for (const files of ['latest/Pair.s2p', 'latest/*.s2p', 'hard.s2p']) {
    const { at, verdicts } = onRealDisk([{ files, efficiency: '80%' }]);
    symlinkSync(at('Runs'), at('latest'), 'junction');
    linkSync(at('Runs/Pair.s2p'), at('hard.s2p'));
    for (const line of ['check', 'check Runs/Pair.s2p', 'check latest/Pair.s2p'])
      assert.equal(verdicts(line), 'cannot-tell', `${files}: ${line}`);
  }
});

test('to exclude a link leaves its target, and two setups for one file are an error', () => {
  const withLink = (sources) => {
    const project = onRealDisk(sources);
    symlinkSync(project.at('Runs'), project.at('latest'), 'junction');
    return project;
  };
  assert.equal(
    withLink([{ files: ['*/*.s2p', '!latest/Pair.s2p'], efficiency: '80%' }]).verdicts('check'),
    'cannot-tell',
  );
  const { run } = withLink([{ files: 'Runs/*.s2p' }, { files: 'latest/Pair.s2p', efficiency: '80%' }]);
  for (const line of ['check', 'check Runs/Pair.s2p', 'check latest/Pair.s2p']) {
    const { status, stderr } = run(line);
    assert.deepEqual([status, /A file has one setup/.test(stderr)], [2, true], line);
  }
});
