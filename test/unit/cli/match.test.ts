import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { csvParse } from 'd3-dsv';
import { antcorr, commandLineIn, sample, scratch } from '../../support/files';
import { assertClose } from '../../support/numbers';
import { matchWith } from '../../support/spice';

const sweep = (header, row, gigahertz = [2.4, 2.42, 2.44, 2.46, 2.48, 2.5]) =>
  [header, ...gigahertz.map((each) => `${each} ${row}`)].join('\n');
const cwd = scratch({
  'close.s2p': readFileSync(sample('close-dipoles.s2p')),
  // 200 − 100j Ω against 100 Ω.
  'load.s1p': '# MHz S RI R 100\n500 0.4 -0.2',
  'matched.s1p': sweep('# GHz S RI', '0.001 0'),
  'three.s3p': '# GHz S RI\n1 .5 0 0 0 .6 0\n0 0 0 0 0 0\n.6 0 0 0 0 0',
  'magnitudes.csv': 'Freq (GHz),S11 (dB),S21 (dB),S12 (dB),S22 (dB)\n2.4,-5,-9,-9,-5\n2.5,-5,-9,-9,-5',
  'one-path.s2p': sweep('# GHz S RI', '.5 0 .3 0 0 0 0 0'),
  'copied.s2p': sweep('! NanoVNA\n# GHz S RI', '.5 0 .3 0 .3 0 .5 0'),
  'active.s2p': sweep('# GHz S RI', '.6 0 .6 0 .6 0 .6 0'),
  'high.s1p': sweep('# GHz S RI', '.5 0', [27, 28, 29]),
  'coarse.s1p': sweep('# GHz S RI', '.5 .3', [2.3, 2.45, 2.6]),
});
const { run, json } = commandLineIn(cwd);
const codesIn = ({ warnings }) => warnings.map(({ code }) => code);

test('one antenna gets an L-section of the closed form, for its own reference', () => {
  const { designs, bareEfficiencyDb } = json('match load.s1p --parts plain --max-parts 2');
  const { parts, worstEfficiencyDb } = designs.at(-1);
  assertClose([bareEfficiencyDb, worstEfficiencyDb], [10 * Math.log10(0.8), 0], 1e-4);
  const values = parts.map(({ value }) => value);
  const isNear = (form) => form.every((value, k) => Math.abs(values[k] / value - 1) < 2e-3);
  assert.ok(isNear([0.92277e-12, 38.985e-9]) || isNear([46.139e-9, 2.599e-12]), String(values));
});

test('analyze says what a network could win back, from the corner of an array, in a last column', () => {
  assertClose(json('analyze three.s3p').points[0].recoverableDb, -5 * Math.log10(0.75));
  assert.ok(csvParse(run('analyze three.s3p --format csv').stdout).columns.indexOf('recoverableDb') > 30);
  assert.match(run('analyze load.s1p --ports 1,2').stderr, /single-port/);
});

test('check judges the reflection of one antenna, and refuses to judge what it does not have', () => {
  assert.deepEqual(
    ['--max-reflection -6', '--max-reflection -8', '--max-reflection -6 --max-ecc 0.5'].map(
      (flags) => run(`check load.s1p ${flags}`).status,
    ),
    [0, 1, 2],
  );
});

test('data that cannot bear a design gets its reason and no circuit', () => {
  for (const [line, code] of [
    ['magnitudes.csv', 'magnitudes-only'],
    ['one-path.s2p', 'unmeasured-terms'],
    ['active.s2p', 'not-passive'],
    ['close.s2p --band 2.9:3.1GHz', 'band-not-covered'],
    ['high.s1p', 'band-too-high'],
    ['close.s2p --parts nowhere', 'unreadable-file'],
    ['copied.s2p', 'copied-column'],
    ['close.s2p --total-efficiency 99%', 'efficiency-contradiction'],
    ['close.s2p --trace 3=10ps', 'no-such-port'],
    ['close.s2p --trace 1=10ps --trace 1=20ps', 'bad-value'],
  ]) {
    const { status, stdout, stderr } = run(`match ${line}`);
    assert.deepEqual([status, stdout], [2, ''], line);
    assert.match(stderr, new RegExp(`error: .*\\[${code}\\]`));
  }
  const useless = json('match matched.s1p --max-parts 2');
  assert.deepEqual([useless.designs, codesIn(useless)], [[], ['nothing-helps']]);
  assert.deepEqual(codesIn(json('match coarse.s1p --band 2.4:2.5GHz --max-parts 1')), ['coarse-sweep']);
});

test('designs use values that are sold, obey the flags, and are the same every time', () => {
  const line = 'match close.s2p --band 2.4:2.48GHz --max-parts 3';
  const { designs } = json(line);
  assert.deepEqual(json(line).designs, designs);
  for (const { kind, value } of designs.flatMap(({ parts }) => parts)) {
    const tenths = Math.round(value * (kind === 'inductor' ? 1e10 : 1e13) * 1e6) / 1e6;
    assert.ok(
      Number.isInteger(tenths) &&
        (tenths <= 40 || /^(1[0-3568]|2[0247]|3[0369]|4[37]|5[16]|6[28]|75|82|91)0*$/.test(String(tenths))),
      String(value),
    );
  }
  const hasBridge = ({ parts }) => {
    // A series part leads to a new node, and a bridge to one that is there already.
    const known = new Set(['a1', 'a2']);
    return parts.some(({ nodes: [, to] }) => to !== '0' && known.size === known.add(to).size);
  };
  assert.ok(hasBridge(designs[0]));
  assert.ok(json(`${line} --no-bridge`).designs.every((design) => !hasBridge(design) && design.gainDb < 0.2));

  const limited = json(`${line} --max-coupling -12`).designs.at(-1);
  assert.ok(limited.meetsLimits && limited.points.every(({ couplingDb }) => couplingDb <= -12));
  assert.ok(codesIn(json(`${line} --max-reflection -30 --max-coupling -30`)).includes('limits-not-met'));
});

test("the project's design is evaluated as it is, and efficiencies make its correlation a range", () => {
  const design = ['series 2: 0.7 pF', 'bridge: 7.05 nH'];
  const [{ chosen, warnings }] = matchWith({ design, efficiency: '90%' }, '--format', 'json').json();
  assert.deepEqual(
    chosen.parts.map(({ value }) => value),
    [0.7e-12, 7.05e-9],
  );
  assert.deepEqual(codesIn({ warnings }), ['not-in-stock']);
  assert.ok(chosen.points.every(({ correlation, lossBounds: [low, high] }) => low < correlation && correlation < high));
});

test("a design's verdict says what it rests on, and passes only what is proven", () => {
  const verdictWith = (setup) => {
    const design = ['shunt 1: 0.1 pF'];
    const [{ chosen }] = matchWith({ design, ...setup }, '--format', 'json').json();
    return [chosen.meetsLimits, chosen.verdict, chosen.reason, chosen.evidence];
  };
  assert.deepEqual(verdictWith({ limits: { ecc: 0.9 } }), [true, 'pass', null, 'lossless']);
  assert.deepEqual(verdictWith({ limits: { reflectionDb: -60 } }), [false, 'fail', null, null]);
  // Antennas that lose 70 % may have any correlation, whatever is in front of them.
  assert.deepEqual(verdictWith({ limits: { ecc: 0.9 }, efficiency: '30%' }), [
    null,
    'cannot-tell',
    'range-straddles',
    'efficiencies',
  ]);
  // The analyser's error takes a reflection over a limit that it otherwise keeps.
  const [{ chosen }] = matchWith({ design: ['shunt 1: 0.1 pF'] }, '--format', 'json').json();
  const limits = { reflectionDb: Math.max(...chosen.points.map(({ reflectionDb }) => reflectionDb)) + 0.1 };
  assert.equal(verdictWith({ limits })[1], 'pass');
  assert.equal(verdictWith({ limits, analyser: 'pocket' })[1], 'cannot-tell');
});

test('a limit that loss puts beyond proof does not cost efficiency', () => {
  const line = 'match close.s2p --band 2.4:2.48GHz --max-parts 2 --max-ecc 0.5';
  const partsOf = ({ designs }) => designs.map(({ parts }) => parts);
  assert.deepEqual(partsOf(json(`${line} --efficiency 30%`)), partsOf(json(line)));
});

test('a design belongs to its pair, and does not keep check from judging the others', () => {
  const { json: inProject } = commandLineIn(
    scratch({
      'four.s4p': readFileSync(sample('four-dipoles.s4p')),
      'antcorr.json': JSON.stringify({
        bands: ['2.4:2.5GHz'],
        maxParts: 1,
        design: ['bridge: 10 nH'],
        designPorts: '1,4',
      }),
    }),
  );
  const { ports, chosen } = inProject('match four.s4p');
  assert.deepEqual([ports, chosen.parts.length], [[1, 4], 1]);
  assert.equal(inProject('match four.s4p --ports 1,2').chosen, null);
  assert.equal(inProject('check four.s4p --max-coupling -15').verdict, 'fail');
});

test("a folder of makers' files gives parts by their names, with the impedances of their files", () => {
  const folder = path.join(cwd, 'parts');
  mkdirSync(path.join(folder, 'more'), { recursive: true });
  const twoPort = (impedance, isShunt) =>
    [
      '# Hz S RI R 50',
      ...Array.from({ length: 30 }, (_, k) => {
        const [hertz, [r, x]] = [(k + 1) * 2e8, impedance(2 * Math.PI * (k + 1) * 2e8)];
        // In series S21 = 100/(Z + 100), and across S11 = −25/(Z + 25).
        const ohms = isShunt ? 25 : 100;
        const [re, im] = [ohms * (r + ohms), -ohms * x].map((part) => part / ((r + ohms) ** 2 + x * x));
        const [own, through] = isShunt ? [`${-re} ${-im}`, `${1 - re} ${-im}`] : [`${1 - re} ${-im}`, `${re} ${im}`];
        return `${hertz} ${own} ${through} ${through} ${own}`;
      }),
    ].join('\n');
  // The coil is 0.3 nH above its label.
  writeFileSync(
    path.join(folder, 'LQW15AN3N9B00.s2p'),
    twoPort((omega) => [0.5, omega * 4.2e-9], false),
  );
  writeFileSync(
    path.join(folder, 'more', 'GJM1555C1H1R6WB01.s2p'),
    twoPort((omega) => [0.2, -1 / (omega * 1.6e-12)], true),
  );
  writeFileSync(path.join(folder, 'notes.s2p'), 'not a part');
  writeFileSync(path.join(folder, 'antennas.s2p'), readFileSync(sample('close-dipoles.s2p')));
  const result = json('match close.s2p --band 2.4:2.48GHz --max-parts 2 --parts parts');
  const { parts, worstEfficiencyDb } = result.designs.at(-1);
  assert.deepEqual(
    parts.map(({ name, value }) => [name, value]),
    [
      ['GJM1555C1H1R6WB01', 1.6e-12],
      ['LQW15AN3N9B00', 3.9e-9],
    ],
  );
  assert.deepEqual(codesIn(result), ['bad-part', 'parts-left-out', 'band-too-wide']);
  assert.match(result.warnings[0].message, /2 files .* antennas\.s2p: It does not behave like a single part/);

  const asPlain = {
    design: ['series 1: 1.6 pF', 'bridge: 4.2 nH'],
    inductorQ: `${(2 * Math.PI * 4.2) / 0.5}@1GHz`,
    capacitorEsr: 0.2,
  };
  const project = scratch({
    'a.s2p': readFileSync(sample('close-dipoles.s2p')),
    'antcorr.json': JSON.stringify(asPlain),
  });
  const [{ chosen }] = antcorr('match a.s2p --band 2.4:2.48GHz --max-parts 1 --format json'.split(' '), {
    cwd: project,
  }).json();
  assertClose(worstEfficiencyDb, chosen.worstEfficiencyDb, 1e-4);
});
