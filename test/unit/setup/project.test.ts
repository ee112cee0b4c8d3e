// antcorr.json through the command line, and as text.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { looksLikeFile } from '../../../src/formats/names';
import { MEMBERS } from '../../../src/setup/members';
import { withSetup } from '../../../src/setup/project/edit';
import { setupIn } from '../../../src/setup/project/entries';
import { relativeName } from '../../../src/setup/project/name';
import { parseProject } from '../../../src/setup/project/parse';
import { antcorr, fromRoot, readJson, sample, scratch } from '../../support/files';

// ECC is 0.0784, and the coupling −3.1 dB.
const PAIR = '# GHz S RI\n2.4 .1 0 .7 0 .7 0 .1 0\n2.5 .1 0 .7 0 .7 0 .1 0';
const paths = { resolve: (name) => `/p/${name}`, nameOf: (file) => file.slice(3), isFile: looksLikeFile };

function projectWith(project, files = {}) {
  const folder = scratch({ 'antcorr.json': JSON.stringify(project, null, 2), 'a.s2p': PAIR, ...files });
  mkdirSync(path.join(folder, 'measured'));
  for (const name of ['b.s2p', 'c.s2p']) writeFileSync(path.join(folder, 'measured', name), PAIR);
  const run = (line, below = '') =>
    antcorr([...line.split(' '), '--format', 'json'], { cwd: path.join(folder, below) });
  const verdicts = (line, below?) =>
    run(line, below)
      .json()
      .map(({ file, verdict }) => `${path.basename(file)} ${verdict}`);
  return { run, verdicts, folder };
}

test('check with no files judges every source once, from any folder below, and flags win', () => {
  const { run, verdicts } = projectWith({
    bands: ['2.4GHz:2.5GHz'],
    limits: { ecc: 0.1 },
    sources: [{ files: ['a.s2p', 'measured/*.s2p'] }, { files: 'measured/c.s2p', efficiency: '80%' }],
  });
  const expected = ['a.s2p pass', 'b.s2p pass', 'c.s2p cannot-tell'];
  assert.deepEqual(verdicts('check'), expected);
  assert.deepEqual(verdicts('check', 'measured'), expected);
  assert.deepEqual(verdicts('check c.s2p', 'measured'), ['c.s2p cannot-tell']);
  assert.equal(run('check').status, 1);
  assert.equal(run('check --efficiency 100%').status, 0);
  assert.deepEqual(verdicts('check a.s2p --max-ecc 0.05'), ['a.s2p fail']);
  assert.deepEqual(verdicts('check a.s2p --band 2.4GHz:2.6GHz'), ['a.s2p cannot-tell']);
  assert.equal(run('check a.s2p --max-coupling -3').json()[0].bands[0].limits.length, 2);
});

test('patterns and a file of efficiencies reach check', () => {
  const names = ['lossy-dipoles.s2p', 'lossy-dipoles-port1.out', 'lossy-dipoles-port2.out'];
  const { run } = projectWith(
    {
      limits: { ecc: 0.2 },
      sources: [
        { files: names[0], patterns: { 1: names[1], 2: names[2] } },
        { files: 'a.s2p', efficiency: 'eta.csv' },
      ],
    },
    {
      ...Object.fromEntries(names.map((name) => [name, readFileSync(sample(name))])),
      'eta.csv': '2 GHz, 0.8\n3 GHz, 0.8',
    },
  );
  const limits = run('check')
    .json()
    .map(({ bands }) => bands[0].limits[0]);
  // nec2c's fields give 0.5115, and 80 % gives 0.35 ± 0.25.
  assert.deepEqual(
    limits.map(({ verdict, evidence, worst }) => [verdict, evidence, Math.sqrt(worst).toFixed(2)]),
    [
      ['fail', 'patterns', '0.51'],
      ['cannot-tell', 'efficiencies', '0.60'],
    ],
  );
});

test('nothing passes by a mistake in the project', () => {
  const limits = { ecc: 0.5 };
  for (const [project, complaint] of [
    [
      { limits: { ecc: 0.5, couplingDB: -15 }, sources: [{ files: 'a.s2p' }] },
      /antcorr\.json:4: .*Is it “limits\.couplingDb”/,
    ],
    [{ limits, sources: [{ files: 'a.s2p', efficiency: '60, 48' }] }, /antcorr\.json:8: .*Write 60% for per cent/],
    [{ limits, sources: [{ files: 'a.s2p' }, { files: 'gone/*.s2p' }] }, /antcorr\.json:9: .*No file matches/],
    [{ limits, sources: [{ files: 'a.s2p', patterns: { 1: 'x.ffs', 2: 'y.ffs' } }] }, /x\.ffs does not exist/],
    [{ version: 2, limits, sources: [{ files: 'a.s2p' }] }, /reads version 1/],
    [{ limits }, /lists no “sources”/],
    [{ sources: [{ files: 'a.s2p' }] }, /nothing to check/],
  ] as const) {
    const { status, stderr } = projectWith(project).run('check');
    assert.match(stderr, complaint);
    assert.equal(status, 2);
  }
  assert.deepEqual(
    parseProject('{\n "limits": {}\n "bands": []}', paths).problems.map(({ line }) => line),
    [2],
  );
});

test('every member is read back as it was written, and the schema offers it', () => {
  const { properties } = readJson(fromRoot('media', 'antcorr.schema.json'));
  for (const { name, examples } of MEMBERS) {
    const [outer, inner] = name.split('.');
    assert.ok(inner ? properties[outer].properties[inner] : properties[outer], name);
    for (const example of examples.filter((each) => each !== null)) {
      const project = parseProject(JSON.stringify({ [outer]: inner ? { [inner]: example } : example }), paths);
      const own = setupIn(project, ['/p/a.s2p']);
      assert.deepEqual([project.problems, Object.keys(own).length], [[], 1], name);
      const saved = withSetup(undefined, ['/p/a.s2p'], { own, shared: {} }, paths);
      // A tuner is named after the entry that it stands in.
      const named = own.tuner ? { tuner: { ...own.tuner, name: 'a.s2p' } } : own;
      assert.deepEqual(setupIn(parseProject(saved, paths), ['/p/a.s2p']), named, name);
    }
  }
});

const opened = (text) => ({ ...parseProject(text, paths), isLiteral: () => false });

test('saving leaves each comment beside its key, and valid JSON when the last key goes', () => {
  const before =
    '{\n  "sources": [\n    {\n      // From the drawing.\n      "reference": 75, // ohms\n      "files": "a.s2p" // measured\n    }\n  ],\n  "limits": { "ecc": 0.3 }\n}';
  const after = withSetup(before, ['/p/a.s2p'], { own: { drivePhaseDegrees: 90 }, off: ['referenceOhms'] }, paths);
  assert.match(after, /From the drawing[^]*\/\/ ohms[^]*"a\.s2p",? \/\/ measured/);
  assert.deepEqual([opened(after).problems, setupIn(opened(after), ['/p/a.s2p']).drivePhaseDegrees], [[], 90]);
  const emptied = withSetup(
    '{ "sources": [{ "files": "a.s2p", "limits": { "ecc": 0.3, } }] }',
    ['/p/a.s2p'],
    { own: {}, off: ['limits'] },
    paths,
  );
  assert.deepEqual(opened(emptied).problems, []);
});

test('a file on another drive keeps its whole path', () => {
  assert.deepEqual(
    [relativeName('/c:/work', '/d:/data/a.s2p'), relativeName('/c:/work', '/c:/data/a.s2p')],
    ['d:/data/a.s2p', '../data/a.s2p'],
  );
});

test('saving keeps comments and other entries, and changes no other file of a wildcard', () => {
  const before =
    '{\n\t// Agreed with the customer.\n\t"limits": { "ecc": 0.3 },\n\t"sources": [{ "files": "*.s2p", "efficiency": "50%" }]\n}\n';
  const save = (text, own) => withSetup(text, ['/p/a.s2p'], { own, shared: {} }, paths);
  const once = save(before, { efficiency: { text: '70%', kind: 'radiation' } });
  const twice = save(once, { efficiency: { text: '-3 dB', kind: 'total' }, referenceOhms: 75 });
  assert.ok(twice.includes('\t// Agreed with the customer.\n\t"limits": { "ecc": 0.3 },'));
  const project = opened(twice);
  assert.deepEqual([project.problems, project.sources.length], [[], 2]);
  assert.deepEqual(setupIn(project, ['/p/a.s2p']), {
    limits: { ecc: 0.3 },
    efficiency: { text: '-3 dB', kind: 'total' },
    referenceOhms: 75,
  });
  assert.equal(setupIn(project, ['/p/b.s2p']).efficiency.text, '50%');
  assert.throws(() => save('{ "limits": ', {}), /has to be mended first/);
});

test('an entry applies however its file is spelt, and one that cannot apply is an error', () => {
  const strict = (files) => ({ limits: { ecc: 0.5 }, sources: [{ files, limits: { ecc: 0.01 } }] });
  for (const files of ['measured/../a.s2p', 'measured//b.s2p', '.\\a.s2p', 'run (2)*.s2p', 'take [1]*.s2p']) {
    const { verdicts } = projectWith(strict(files), { 'run (2).s2p': PAIR, 'take [1].s2p': PAIR });
    assert.match(verdicts('check').join(), /^[^,]+ fail$/, files);
  }
  const { run, folder } = projectWith(strict('measured/b.s2p'));
  writeFileSync(path.join(folder, 'measured', 'antcorr.json'), '{ "limits": { "ecc": 0.5 } }');
  assert.match(run('check').stderr, /error: .*belongs to measured.antcorr\.json/);
  for (const sources of [
    [
      { files: 'a.s2p', bands: ['2.4:2.4GHz'] },
      { files: 'a.s2p', bands: ['2.5:2.5GHz'] },
    ],
    [{ files: 'a.s2p', patterns: { 1: 'one.ffs', 3: 'three.ffs' } }],
  ])
    assert.equal(projectWith({ limits: { ecc: 0.5 }, sources }).run('check').status, 2);
});

test('what is switched off for one file is saved as null, and the others keep it', () => {
  const before = JSON.stringify({
    analyser: 'bench',
    sources: [
      { files: '*.s2p', efficiency: '50%', trace: { 1: '1 ns', 2: '2 ns' } },
      { files: 'a.s2p', reference: 75 },
    ],
  });
  const saved = { own: { traceSeconds: { 1: 2e-9 } }, off: ['analyser', 'efficiency', 'referenceOhms'] };
  const after = withSetup(before, ['/p/a.s2p'], saved, paths);
  assert.deepEqual(JSON.parse(after).sources[1], {
    files: 'a.s2p',
    analyser: null,
    efficiency: null,
    trace: { 1: null, 2: '2 ns' },
  });
  const setupOf = (text, file) => JSON.parse(JSON.stringify(setupIn(opened(text), [file])));
  assert.deepEqual(setupOf(after, '/p/a.s2p'), saved.own);
  assert.deepEqual(setupOf(after, '/p/b.s2p'), setupOf(before, '/p/b.s2p'));
});

test('check takes null as off, for a key, a limit and a port', () => {
  // 2 dB more at each port would make the pair active. At 80 %, an ECC of 0.1 is neither proven nor refuted.
  const { verdicts } = projectWith({
    limits: { ecc: 0.1, couplingDb: -15 },
    efficiency: '80%',
    feed: { 1: '2dB@2.45GHz', 2: '2dB@2.45GHz' },
    sources: [
      { files: 'a.s2p', feed: null, limits: { couplingDb: null }, efficiency: null },
      { files: 'measured/b.s2p', feed: { 1: null, 2: null }, limits: { couplingDb: null } },
      { files: 'measured/c.s2p', feed: null, efficiency: null },
    ],
  });
  assert.deepEqual(verdicts('check'), ['a.s2p pass', 'b.s2p cannot-tell', 'c.s2p fail']);
});

test('bands and limits go to the top only of a project with no other source', () => {
  const save = (text) =>
    JSON.parse(withSetup(text, ['/p/a.s2p'], { own: {}, shared: { limits: { ecc: 0.3 } } }, paths));
  assert.deepEqual(save(undefined), { version: 1, limits: { ecc: 0.3 }, sources: [{ files: 'a.s2p' }] });
  assert.deepEqual(save('{ "sources": [{ "files": "b.s2p" }] }'), {
    sources: [{ files: 'b.s2p' }, { files: 'a.s2p', limits: { ecc: 0.3 } }],
  });
});
