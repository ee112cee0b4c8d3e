// Every member of a setup is used, harmless, or named in a problem that withholds a pass.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { unusedMembers } from '../../../src/analysis/accounting';
import { doubtFrom } from '../../../src/analysis/problems/table';
import { MEMBERS } from '../../../src/setup/members';
import { roleOf } from '../../../src/setup/roles';
import { commandLineIn, fixture, scratch, studyOf } from '../../support/files';
import { assertClose } from '../../support/numbers';

const MEGAHERTZ = [2400, 2420, 2440, 2460, 2480];
const sweep = (row, header = '# MHz S RI R 50') =>
  [header, ...MEGAHERTZ.map((each, k) => `${each} ${typeof row === 'string' ? row : row(k)}`)].join('\n');

const FILES = {
  'good.s1p': sweep('.1 0'),
  /** −6 dB. */
  'poor.s1p': sweep('.5 0'),
  /** Finely swept, so that its step at 2450 MHz does not reach into the bands beside it. */
  'late.s1p': `# MHz S RI R 50\n${Array.from({ length: 17 }, (_, k) => `${2400 + 5 * k} ${k < 10 ? '.1' : '.5'} 0`).join('\n')}`,
  'pair.s2p': sweep('.1 0 .05 0 .05 0 .12 0'),
  'four.s4p': sweep('.1 0 x x x\nx .1 0 x x\nx x .1 0 x\nx x x .1 0'.replaceAll('x', '.01 0')),
};
/** It changes nothing. */
const THROUGH = { parts: 'plain', design: ['series 1: 0.001 nH'], maxParts: 1, limits: { reflectionDb: -10 } };

const inProject = (project, files = {}) =>
  commandLineIn(scratch({ ...FILES, ...files, 'antcorr.json': JSON.stringify({ ...THROUGH, ...project }) }));

const together = (...sources) =>
  inProject({ together: true, sources }).json(`match ${sources.map(({ files }) => files).join(' ')}`);

const outcome = ({ chosen, warnings }, code) => [chosen.verdict, warnings.some((each) => each.code === code)];

test('a member that only steers a search or a view is not said to change a verdict', () => {
  const idle = MEMBERS.filter(({ of }) => ['search', 'view'].includes(roleOf(of).step));
  assert.ok(idle.length > 0);
  assert.deepEqual(
    idle.filter(({ affectsVerdict }) => affectsVerdict),
    [],
  );
});

test('a member with no role withholds every pass', async () => {
  const problems = unusedMembers({ later: 1 }, await studyOf('a.s1p', FILES['good.s1p']), 'file');
  assert.equal(doubtFrom(problems, { isOfCorrelation: false }), 'incomplete-setup');
});

test('a pair that the data lacks is an error, though another is on show', async () => {
  const [{ severity, code }] = unusedMembers({ pair: [2, 3] }, await studyOf('a.s2p', FILES['pair.s2p']), 'file');
  assert.deepEqual([severity, code], ['error', 'no-such-port']);
});

test('what is given for another port than those that are judged withholds the pass', () => {
  const { run, json } = inProject({});
  for (const flags of ['--radio 1=50', '--trace 2=60ps', '--feed 1=1ns', '--radio 1=20 --radio 3=50 --radio 4=50'])
    assert.deepEqual(outcome(json(`match four.s4p --ports 3,4 ${flags}`), 'other-port'), ['cannot-tell', true], flags);
  for (const flags of ['--radio 3=50', '--trace 1=1ps --trace 3=1ps --trace 4=1ps', '--feed 4=1ns'])
    assert.equal(json(`match four.s4p --ports 3,4 ${flags}`).chosen.verdict, 'pass', flags);
  assert.deepEqual(
    ['2 --feed 1=1ns', '1 --feed 2=1ns', '2 --feed 2=1ns', '1 --feed 3=1ns'].map(
      (flags) => run(`check pair.s2p --ports ${flags}`).status,
    ),
    [1, 0, 0, 2],
  );
});

test('patterns of other ports do not leave a lossless pass in their place', () => {
  const patterns = Object.fromEntries([1, 2].map((port) => [port, fixture(`faults/feed-same-phase/p${port}.ffs`)]));
  const { status, stderr } = inProject({ patterns }).run('check four.s4p --ports 3,4 --max-ecc 0.5');
  assert.equal(status, 1);
  assert.match(stderr, /pattern for ports 1 and 2, and none for ports 3 and 4/);
});

test('each state is held to its own limits, bands, stop bands and radio', () => {
  const verdictOf = (...sources) => together(...sources).chosen.verdict;
  const [good, low] = [{ files: 'good.s1p' }, ['2400MHz:2420MHz']];
  assert.equal(verdictOf(good, { files: 'poor.s1p', limits: { reflectionDb: -5 } }), 'pass');
  assert.equal(verdictOf({ files: 'poor.s1p', limits: { reflectionDb: -5 } }, good), 'pass');
  assert.equal(verdictOf(good, { files: 'late.s1p', bands: low }), 'pass');
  assert.equal(verdictOf({ ...good, bands: low }, { files: 'late.s1p', bands: ['2460MHz:2480MHz'] }), 'fail');
  const stopped = { files: 'late.s1p', reject: ['2460MHz:2480MHz=-3'] };
  assert.equal(verdictOf({ ...good, bands: low }, stopped), 'fail');
  // A reflection of 0.5 is 150 Ω.
  assert.equal(verdictOf(good, { files: 'poor.s1p', radio: { 1: '150' } }), 'pass');
  assert.equal(verdictOf(good, { files: 'late.s1p', bands: low, radio: { 1: '150' } }), 'fail');
});

test("a state's own fitted parts are removed from it", () => {
  const bands = ['2440MHz:2440MHz'];
  const states = [
    { files: 'good.s1p', bands },
    { files: 'late.s1p', fitted: ['series 1: 5 nH'] },
  ];
  const { chosen } = together(...states);
  const [ohms, reactance] = [(50 * 1.1) / 0.9, 2 * Math.PI * 2.44 * 5];
  const reflected = ((ohms - 50) ** 2 + reactance ** 2) / ((ohms + 50) ** 2 + reactance ** 2);
  assertClose(chosen.worstEfficiencyDb, 10 * Math.log10(1 - reflected), 0.01);
  assert.equal(chosen.verdict, 'fail');
});

test('states that describe different boards get no pass', () => {
  const [first, second] = [{ files: 'good.s1p' }, { files: 'late.s1p', bands: ['2400MHz:2420MHz'] }];
  for (const states of [
    [first, { ...second, footprint: 'line 1: 100 ps 20 ohm, series 1' }],
    [first, { ...second, inductorQ: '5@2GHz' }],
    [{ ...first, fitted: ['series 1: 0.01 nH'] }, second],
  ])
    assert.deepEqual(outcome(together(...states), 'states-differ'), ['cannot-tell', true]);
});

test('a design that is shown without the traces of its footprint does not pass', () => {
  const verdictOn = (footprint) => inProject({ footprint }).json('match good.s1p').chosen.verdict;
  assert.deepEqual(['line 1: 100 ps 20 ohm, shunt 1', 'shunt 1'].map(verdictOn), ['cannot-tell', 'pass']);
});

test('a doubt about an attached file withholds the pass', () => {
  const doubt = '! Written by Antenna Correlation from a.\n! Doubt [conflicting-values]: Two references.\n';
  const line = sweep('.01 0 .98 0 .98 0 .02 0');
  const { run, json } = inProject(
    {},
    {
      'radio.s1p': doubt + FILES['good.s1p'],
      'twice.s1p': `${FILES['good.s1p']}\n${sweep('.5 0', '')}`,
      'line.s2p': line,
      'doubted.s2p': doubt + line,
      'gain.s2p': sweep('.01 0 1.5 0 1.5 0 .02 0'),
    },
  );
  assert.deepEqual(
    ['good', 'radio', 'twice'].map((name) => json(`match good.s1p --radio 1=${name}.s1p`).chosen.verdict),
    ['pass', 'cannot-tell', 'cannot-tell'],
  );
  assert.deepEqual(
    ['line', 'doubted', 'gain'].map((name) => json(`check good.s1p --feed 1=${name}.s2p`).verdict),
    ['pass', 'cannot-tell', 'cannot-tell'],
  );
  assert.match(run('check good.s1p --feed 1=doubted.s2p').stderr, /doubted\.s2p.*Two references/);
});

test('until a design is chosen, check does not pass what its radio or stop band would spoil', () => {
  const verdictWith = (members, file = 'good.s1p') =>
    inProject({ design: null, bands: ['2400MHz:2420MHz'], ...members }).json(`check ${file}`).verdict;
  // 61 Ω reflects −5.9 dB against 20 Ω, and a reflection of 0.1 lets −0.04 dB in.
  for (const [members, verdict] of [
    [{ radio: { 1: '20' } }, 'cannot-tell'],
    [{ radio: { 1: '55+j5' } }, 'pass'],
    [{ radio: { 1: '20' }, design: ['series 1: 1 nH'] }, 'pass'],
    [{ reject: ['2460MHz:2480MHz=-1'] }, 'cannot-tell'],
  ])
    assert.equal(verdictWith(members), verdict, JSON.stringify(members));
  assert.equal(verdictWith({ reject: ['2460MHz:2480MHz=-1'] }, 'late.s1p'), 'pass');
  assert.deepEqual(
    ['20', '55'].map((ohms) => verdictWith({ radio: { 2: ohms } }, 'pair.s2p')),
    ['cannot-tell', 'pass'],
  );
});

test('a key that would be dropped is an error of the project', () => {
  for (const [members, says] of [
    ['"bands": [{ "from": "2.4 GHz", "to": "2.48 GHz", "ports": "1" }]', /“ports” does not belong in a band/],
    ['"bands": [{ "from": "2.4 GHz", "to": "2.48 GHz", "to": "2.42 GHz" }]', /“to” is given twice/],
    ['"feed": { "1": "1 ns", "1": "2 ns" }', /“1” is given twice/],
    ['"bands": ["n78"], "band": ["Bluetooth"]', /“band” and “bands” are one key/],
    ['"limits": { "reflectionDb": -30 }, "maxReflection": -3', /are one key/],
  ]) {
    const { run } = commandLineIn(scratch({ ...FILES, 'antcorr.json': `{ ${members} }` }));
    const { status, stderr } = run('check good.s1p --max-ecc 1');
    assert.equal(status, 2);
    assert.match(stderr, says);
  }
});

test('“ports” and “antenna” in one entry are named, whichever comes first', () => {
  const check = (entry) => inProject({ sources: [{ files: 'four.s4p', ...entry }] }).run('check four.s4p');
  for (const entry of [
    { antenna: 1, ports: '1,2' },
    { ports: '3,4', antenna: 1 },
    { ports: 2, antenna: 1 },
  ]) {
    const { status, stderr } = check(entry);
    assert.match(stderr, /both “ports” and “antenna”/);
    assert.notEqual(status, 0);
  }
  for (const entry of [
    { ports: 1, antenna: 1 },
    { ports: '1,2', antenna: 1 },
    { antenna: null, ports: '1,2' },
  ])
    assert.equal(check(entry).status, 0);
});

test('a design for a pair does not pass on one antenna', () => {
  const match = (project) => inProject({ antenna: 1, ...project }).json('match four.s4p');
  assert.deepEqual(outcome(match({}), 'setup-not-applied'), ['pass', false]);
  assert.deepEqual(outcome(match({ designPorts: '3,4' }), 'setup-not-applied'), ['cannot-tell', true]);
});

test('a design whose trace is not the footprint’s does not pass', () => {
  const match = (trace) =>
    inProject({ footprint: 'line 1: 40 ps, series 1', design: [...trace, ...THROUGH.design] }).json('match good.s1p');
  assert.deepEqual(outcome(match([]), 'setup-not-applied'), ['pass', false]);
  assert.deepEqual(outcome(match(['line 1: 0.04 ns']), 'setup-not-applied'), ['pass', false]);
  assert.deepEqual(outcome(match(['line 1: 90 ps']), 'setup-not-applied'), ['cannot-tell', true]);
});

test('an environment without patterns is named, and withholds only a pass on ECC', () => {
  const check = (xpr, flags) => inProject({ xpr }).run(`check pair.s2p ${flags}`.trim());
  assert.equal(check(0, '--max-ecc 0.5').status, 0);
  assert.equal(check(6, '').status, 0);
  const { status, stdout, stderr } = check(6, '--max-ecc 0.5');
  assert.notEqual(status, 0);
  assert.match(stdout + stderr, /applies only to patterns/);
});
