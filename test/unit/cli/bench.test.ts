import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { antcorr, commandLineIn, fixture, read, sample, scratch } from '../../support/files';
import { assertClose } from '../../support/numbers';

const files = Object.fromEntries(
  readdirSync(fixture('bench')).map((name) => [name, readFileSync(fixture(`bench/${name}`), 'utf8')]),
);
const rowsOf = (text) => text.match(/^\d.*/gm).map((line) => line.trim().split(/\s+/));
const rewritten = (name, change, head = '') =>
  `${head}# Hz S RI R 50\n${rowsOf(files[name])
    .map((row, k) => change(row, k).join(' '))
    .join('\n')}`;
const copied = (row) => [...row.slice(0, 5), ...row.slice(3, 5), ...row.slice(1, 3)];
const cwd = scratch({
  ...files,
  ...Object.fromEntries(
    ['S11', 'S21', 'S12', 'S22'].map((term, k) => [
      `${term}.s1p`,
      rewritten('pair.s2p', (row) => [row[0], row[2 * k + 1], row[2 * k + 2]]),
    ]),
  ),
  'copied.s2p': rewritten('forward.s2p', copied, '! NanoVNA\n'),
  'copied-swapped.s2p': rewritten('swapped.s2p', copied, '! NanoVNA\n'),
  'noisy.s2p': rewritten('forward.s2p', (row, k) => copied(row.with(1, Number(row[1]) + 1e-3 * Math.sin(k * k)))),
  'narrow.s2p': files['fixture-1.s2p']
    .split('\n')
    .filter((line, k) => line.startsWith('#') || (k > 20 && k < 70 && k % 3 === 0))
    .join('\n'),
  'gain.s1p': '# GHz S MA\n2 1.1 -72\n2.5 1.1 -90\n3 1.1 -108',
  'low.s1p': '# GHz S MA\n0.1 1 -3.6\n0.2 1 -7.2\n0.3 1 -10.8',
  'moved.s2p': rewritten('ports-1-3.s2p', (row) => row.with(1, 0.9 * Number(row[1]))),
  'magnitudes.csv': 'Freq (GHz),S11 (dB),S21 (dB),S12 (dB),S22 (dB)\n1,-12,-14,-14,-12',
});
const { run, json } = commandLineIn(cwd);
const codesOf = (line, severity = 'warning') =>
  json(line)
    .warnings.filter((each) => each.severity === severity)
    .map(({ code }) => code);
const at2450 = (line) => json(line).points[45];
/** Of the simulated pair from which the files were made. */
const TRUTH = { re: -0.15784953737758542, im: -0.37456450142562603 };

test('feeds say that they were removed, and too much or the wrong end is told', () => {
  assert.match(
    run('analyze through-cables.s2p --feed 1=open:open.s1p').stderr,
    /Removed from port 1: a line of 0\.6\d dB at 2\.5 GHz and 0\.850 ns, which fits/,
  );
  assert.match(run('check through-cables.s2p --feed 1=0.85ns --max-ecc 1').stdout, /s2p, feeds de-embedded: pass/);
  assert.deepEqual([...new Set(codesOf('analyze through-cables.s2p --feed 1=3dB@2.45GHz'))], ['too-much-removed']);
  assertClose(
    at2450('analyze through-cables.s2p --feed 2=1.3ns').correlation,
    at2450('analyze through-cables.s2p').correlation,
  );
  assertClose(json('analyze magnitudes.csv --feed 1=2dB@4GHz').points[0], { reflectionDb: -10, couplingDb: -13 });
  for (const [feed, complaint] of [
    ['1=short:open.s1p', /looks like an open end/],
    ['1=open.s1p', /not a two-port/],
    ['1=forward.s2p', /lacks S12/],
    ['3=1ns', /feed for port 3/],
    ['1=0.6dB', /needs the frequency/],
  ] as const) {
    const { status, stdout, stderr } = run(`analyze through-cables.s2p --feed ${feed}`);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, complaint);
  }
});

test('a fixture with another sweep is interpolated, and never extended', () => {
  const line = 'analyze through-fixtures.s2p --feed 1=narrow.s2p --feed 2=fixture-2.s2p';
  const { points } = json(line);
  assertClose(points[45].r12, TRUTH, 1e-4);
  assert.deepEqual([points[0].correlation, points[100].correlation], [null, null]);
  assert.ok(codesOf(line).includes('feed-too-narrow'));
});

test('files with one term each are joined, and the names suggest how', () => {
  const names = 'S11.s1p S21.s1p S12.s1p S22.s1p';
  const flags = /suggest: (.*) \[cannot-join/.exec(run(`analyze --join ${names}`).stderr)[1];
  assert.equal(flags, '--as 1,1 --as 2,1 --as 1,2 --as 2,2');
  assertClose(at2450(`analyze --join ${names} ${flags}`).r12, TRUTH);
  assert.match(run('analyze --join swapped.s2p forward.s2p').stderr, /--as 2,1 --as 1,2/);
  assert.match(run('analyze --join ports-2-3.s2p ports-1-3.s2p ports-1-2.s2p').stderr, /--as 2,3 --as 1,3 --as 1,2/);
});

test('a pair that was not measured stays missing, and repeats that disagree get a warning', () => {
  const line = 'analyze --join ports-1-2.s2p moved.s2p --as 1,2 --as 1,3';
  assert.deepEqual(codesOf(line), ['sweeps-disagree', 'missing-terms']);
  assert.equal(at2450(line).correlation, null);
  assert.equal(
    json(`${line.replace('analyze', 'check')} --ports 1,2 --max-coupling 0`).bands[0].limits[0].reason,
    'sweeps-disagree',
  );
  assert.match(run('analyze --join forward.s2p narrow.s2p --as 1,2 --as 2,1').stderr, /frequencies-differ/);
});

test('a second column that is a copy is noticed in a measurement, passes nothing, and gives way in a join', () => {
  for (const file of ['copied.s2p', 'noisy.s2p']) assert.ok(codesOf(`analyze ${file}`).includes('copied-column'), file);
  assert.equal(json('check copied.s2p --band 2.4:2.5GHz --max-reflection -1').verdict, 'cannot-tell');
  assert.equal(json('check copied.s2p --band 2.4:2.5GHz --max-reflection -1 --assume-symmetric').verdict, 'pass');
  assert.ok(!run(`analyze ${sample('close-dipoles.s2p')}`).stderr.includes('copied-column'));
  assertClose(at2450('analyze --join copied.s2p copied-swapped.s2p --as 1,2 --as 2,1').r12, TRUTH);
});

test('a copied column is never passed on as measured', () => {
  assert.match(run('convert copied.s2p').stderr, /error: .*copied-column/);
  assert.equal(at2450('analyze --join copied.s2p S11.s1p --as 1,2 --as 1,1').correlation, null);
  // It was seen through the first cable, and so is what symmetry makes of a one-path sweep.
  const flags = '--assume-symmetric --feed 1=0.2ns --feed 2=0.1dB@2.45GHz,0.5ns';
  assertClose(at2450(`analyze copied.s2p ${flags}`).r12, at2450(`analyze forward.s2p ${flags}`).r12);
  assert.match(
    run('analyze forward.s2p --assume-symmetric --feed 1=fixture-1.s2p').stderr,
    /through different fixtures/,
  );
});

test('an open end with gain, or measured far below the sweep, gets a warning', () => {
  assert.ok(codesOf('analyze through-cables.s2p --feed 1=open:gain.s1p').includes('poor-feed-fit'));
  assert.deepEqual(codesOf('analyze through-cables.s2p --feed 1=open:low.s1p'), ['feed-too-narrow']);
});

test("the analyser's error is off unless chosen, and then every verdict has its margin", () => {
  const { couplingDb, reflectionDb, ecc, measurementBounds } = at2450('analyze pair.s2p');
  assert.equal(measurementBounds, null);
  const line = `check pair.s2p --band 2.45:2.45GHz --max-ecc ${ecc + 0.01} --max-reflection ${reflectionDb + 0.1} --max-coupling ${couplingDb + 0.1}`;
  const verdicts = (flags) => json(line + flags).bands[0].limits.map(({ verdict }) => verdict);
  assert.deepEqual(
    [verdicts(''), verdicts(' --analyser pocket')],
    [Array(3).fill('pass'), Array(3).fill('cannot-tell')],
  );
});

test('a project holds all of it, with the ports in the order that it lists', () => {
  const source = {
    files: ['swapped.s2p', 'forward.s2p'],
    join: true,
    as: ['2,1', '1,2'],
    feed: { 1: '0 ns' },
    analyser: 'bench',
  };
  const folder = scratch({ ...files, 'antcorr.json': JSON.stringify({ sources: [source] }) });
  const [{ points }] = antcorr('analyze --join forward.s2p swapped.s2p --format json'.split(' '), {
    cwd: folder,
  }).json();
  assertClose(points[45].r12, TRUTH);
  assert.ok(points[45].measurementBounds[0] > 0.3);
});

test('convert writes what reads back equal, says what was done, and invents nothing', async () => {
  const array = 'ports-1-2.s2p ports-1-3.s2p ports-2-3.s2p --join --as 1,2 --as 1,3 --as 2,3';
  for (const [name, flags] of [
    ['back.s2p', 'through-cables.s2p --feed 1=0.6dB@2.45GHz,0.85ns --reference 75'],
    ['back.s3p', array],
  ]) {
    const { stdout } = run(`convert ${flags}`);
    assert.match(stdout, /^! (Removed from port 1[^]*Renormalised to 75 ohms|Joined from ports-1-2\.s2p as 1,2)/m);
    writeFileSync(path.join(cwd, name), stdout);
    const figures = (line) => json(line).points.map(({ r12, gains, referenceOhms }) => ({ r12, gains, referenceOhms }));
    assertClose(figures(`analyze ${name}`), figures(`analyze ${flags}`), 1e-12);
  }
  const twoReferences = antcorr(['convert', '-'], { input: '# GHz S RI R 50 75\n1 .1 0 .2 0 .3 0 .4 0' }).stdout;
  const [{ network }] = (await read('a.ts', twoReferences)).dataSets;
  assertClose(
    [[...network.referenceOhms], [...network.s]],
    [
      [50, 75],
      [0.1, 0, 0.3, 0, 0.2, 0, 0.4, 0],
    ],
  );
  for (const file of ['forward.s2p', 'magnitudes.csv']) {
    const { status, stdout, stderr } = run(`convert ${file}`);
    assert.deepEqual([status, stdout, /cannot-write/.test(stderr)], [2, '', true]);
  }
  assert.match(run('convert forward.s2p --assume-symmetric').stdout, /^! Assumed S12 = S21/m);
});
