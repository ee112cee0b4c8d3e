// Requirements on sweeps whose values can be read off the file.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { Parser } from 'saxen';
import { onRoot } from '../../../src/analysis/metrics/requirement';
import { parseBand } from '../../../src/setup/typed/bands';
import { requirementAsRow, requirementsFromRow } from '../../../src/setup/typed/requirements';
import { antcorr, scratch } from '../../support/files';

/** Port 1 has a VSWR of 1.5 and 3, and port 2 of 2 and 4, in a low and a high band. The isolation is 20 dB. */
const PAIR = `# MHz S MA R 50
${[800, 850, 900].map((mhz) => `${mhz} 0.2 0 0.1 90 0.1 90 ${1 / 3} 0`).join('\n')}
${[950, 1000, 1050].map((mhz) => `${mhz} 0.5 0 0.1 90 0.1 90 0.6 0`).join('\n')}
`;
const [LOW, HIGH] = ['800MHz:900MHz', '950MHz:1050MHz'];

function check(project, ...flags) {
  const cwd = scratch({
    'a.s2p': PAIR,
    'antcorr.json': JSON.stringify({ sources: [{ files: 'a.s2p' }], ...project }),
  });
  return antcorr(['check', ...flags, '--format', 'json'], { cwd });
}
const limitsOf = (run) => run.json()[0].bands.flatMap(({ limits }) => limits);
const near = (actual, expected) => assert.ok(Math.abs(actual - expected) < 1e-9, `${actual} is not ${expected}`);

test('each row has its margin, and names its worst port, in its own bands alone', () => {
  const run = check({
    requirements: [
      { metric: 'vswr', max: 2.5, aim: 1.8, bands: [LOW] },
      { metric: 'vswr', max: 2.5, bands: [HIGH], ports: [1] },
      { metric: 'isolation', min: '15 dB', bands: [HIGH] },
    ],
  });
  const [low, high, isolation, ...others] = limitsOf(run);
  assert.deepEqual([low.verdict, low.aimVerdict, low.ports], ['pass', 'fail', [2]]);
  assert.deepEqual([high.verdict, high.ports, isolation.verdict, others], ['fail', [1], 'pass', []]);
  [0.5, -0.5, 5].forEach((margin, k) => near([low, high, isolation][k].margin, margin));
  assert.equal(run.status, 1);
});

test('a least on VSWR is held against the best-matched port, as for a notched band', () => {
  const verdictOn = (least) => limitsOf(check({ bands: [HIGH] }, '--min', `vswr=${least}`))[0];
  assert.deepEqual([verdictOn(2.9).verdict, verdictOn(3.1).verdict, verdictOn(3.1).ports], ['pass', 'fail', [1]]);
});

test('a source or a flag adds to the rows of the project, and replaces only the same row', () => {
  const project = {
    bands: [LOW],
    requirements: [
      { metric: 'isolation', min: 25 },
      { metric: 'vswr', max: 1.1 },
    ],
    sources: [{ files: 'a.s2p', requirements: [{ metric: 'ecc', max: 0.5 }] }],
  };
  const limits = limitsOf(check(project, '--max', 'vswr=3', '--max', 'vswr=1.9', '--min', 'return-loss=6'));
  assert.deepEqual(
    limits.map(({ limit, verdict }) => `${limit} ${verdict}`),
    ['25 fail', '0.5 pass', '3 pass', '1.9 fail', '6 pass'],
  );
});

test('a row that applies to nothing, or only in part, is an error', () => {
  for (const [row, flags, cause] of [
    [{ metric: 'vswr', max: 9, ports: [1, 3] }, [], /port 3, but the data has 2 ports/],
    [{ metric: 'vswr', max: 9, ports: [2] }, ['--ports', '1'], /port 2, but the setup chooses port 1/],
    [{ metric: 'isolation', min: 3 }, ['--ports', '1'], /needs two antennas/],
  ] as const) {
    const run = check({ requirements: [{ metric: 'vswr', max: 9 }, row] }, ...flags);
    assert.match(run.stderr, cause);
    assert.deepEqual([run.status, run.json()[0].verdict], [2, 'cannot-tell']);
  }
});

test('a row on one antenna of a file counts its ports as the file does', () => {
  const [row] = limitsOf(
    check({ bands: [LOW], requirements: [{ metric: 'vswr', max: 1.9, ports: 2 }] }, '--ports', '2'),
  );
  assert.deepEqual([row.verdict, row.ports], ['fail', [2]]);
});

test('a value that leaves out the VNA’s uncertainty, or that no file gives, proves nothing', () => {
  const reasonOn = (...flags) => limitsOf(check({ bands: [LOW] }, ...flags))[0].reason;
  assert.equal(reasonOn('--max', 'tarc=-3'), null);
  assert.equal(reasonOn('--max', 'tarc=-3', '--analyser', 'pocket'), 'uncertainty-not-counted');
  assert.equal(reasonOn('--max', 'peak-gain=30'), 'no-evidence');
});

test('a limit with the wrong sign or unit is refused, since it would pass anything', () => {
  for (const [row, cause] of [
    [{ metric: 'return-loss', min: -10 }, /Is 10 meant/],
    [{ metric: 'coupling', max: '15 dB' }, /Is -15 meant/],
    [{ metric: 'efficiency', min: 40 }, /40%/],
    [{ metric: 'vswr', max: '-10 dB' }, /takes a number/],
    [{ metric: 'ecc', max: 50 }, /never above 1/],
    [{ metric: 'ecc', min: 0.1 }, /“max”/],
    [{ metric: 'vswr', max: 2, aim: 3 }, /swapped/],
    [{ metric: 'vswr', max: 2, bands: [] }, /applies to nothing/],
    [{ metric: 'vswr', max: null }, /cannot be null/],
    [{ metric: 'eficiency', min: '40%' }, /Is it “efficiency”/],
  ] as const)
    assert.throws(() => requirementsFromRow(row), cause);
});

test('a row is written as it is read, and has its equal on the metric that it derives from', () => {
  const row = { metric: 'efficiency', min: '40%', aim: '60%', bands: ['LTE B20'], ports: [1] };
  assert.deepEqual(requirementsFromRow(row).map(requirementAsRow), [row]);
  near(requirementsFromRow({ metric: 'efficiency', min: '-10 dB' })[0].limit, 0.1);
  near(onRoot(requirementsFromRow({ metric: 'VSWR', max: '3:1' })[0]).limit, 20 * Math.log10(0.5));
  const { metric, bound, limit } = onRoot(requirementsFromRow({ metric: 'isolation', min: 15 })[0]);
  assert.deepEqual([metric, bound, limit], ['coupling', 'max', -15]);
});

/** A state that is matched, with a VSWR of 1.5, between two frequencies in MHz, and has one of 9 elsewhere. */
const stateOf = (from, to) =>
  `# MHz S MA R 50\n${Array.from({ length: 101 }, (_, k) => `${800 + k} ${from <= 800 + k && 800 + k <= to ? 0.2 : 0.8} 0`).join('\n')}\n`;
const STATES = { 'a1.s1p': stateOf(800, 856), 'a2.s1p': stateOf(844, 900), 'b1.s1p': stateOf(800, 900) };

function tune(sources, files = {}) {
  const project = { bands: [LOW], max: ['vswr=2'], sources };
  const cwd = scratch({ ...STATES, ...files, 'antcorr.json': JSON.stringify(project) });
  return antcorr(['check', '--format', 'json'], { cwd }).json();
}

test('a channel may lie anywhere, so two states serve a band only if they overlap by its width', () => {
  const [[narrow], [wide]] = ['10 MHz', '20 MHz'].map((tuner) => tune([{ files: 'a*.s1p', tuner }]));
  const [first, second, ...others] = narrow.bands[0].states;
  assert.deepEqual([narrow.verdict, first.state.file, second.state.file, others], ['pass', 'a1.s1p', 'a2.s1p', []]);
  assert.ok(first.fromHz === 800e6 && second.toHz === 900e6 && first.toHz - second.fromHz >= 10e6);
  assert.equal(wide.verdict, 'fail');
  assert.deepEqual(
    wide.bands[0].states.map(({ state }) => state?.file),
    ['a1.s1p', undefined, 'a2.s1p'],
  );
});

test('each entry of a project is a tuner of its own, and one with an unreadable state has no verdict', () => {
  const entries = ['a*.s1p', 'b*.s1p'].map((files) => ({ files, tuner: 'band' }));
  const verdictsOf = (files?) => tune(entries, files).map(({ verdict }) => verdict);
  assert.deepEqual(verdictsOf(), ['fail', 'pass']);
  assert.deepEqual(verdictsOf({ 'b2.s1p': '# MHz S MA R 50\n800 0.2\n' }), ['fail', 'cannot-tell']);
});

function signOff(command, ...flags) {
  const files = { 'good.s1p': stateOf(800, 900), 'bad &[1].s1p': stateOf(800, 850) };
  const project = { bands: [LOW], requirements: [{ metric: 'vswr', max: 2 }], sources: [{ files: '*.s1p' }] };
  const cwd = scratch({
    ...files,
    'antcorr.json': JSON.stringify(project),
    ...(command === 'check' && { 'cut.s1p': '# MHz S MA\n800 1\n' }),
  });
  return { cwd, ...antcorr([command, ...flags], { cwd }) };
}

test('JUnit has a case for each requirement, and an error for a file that could not be judged', () => {
  const { stdout, status } = signOff('check', '--format', 'junit');
  const tags = [];
  const parser = new Parser();
  parser.on('openTag', (name, attributes, decode) =>
    tags.push({ tag: name, ...attributes(), name: decode(attributes().name ?? '') }),
  );
  parser.on('error', (error) => assert.fail(error));
  parser.parse(stdout);
  assert.deepEqual([status, tags[0].tests, tags[0].failures, tags[0].errors], [2, '3', '1', '1']);
  assert.deepEqual(
    tags.filter(({ tag }) => tag === 'testsuite').map(({ name }) => name),
    ['bad &[1].s1p', 'good.s1p', 'cut.s1p'],
  );
  assert.match(tags.find(({ tag }) => tag === 'failure').message, /worst 9\.00 at 851 MHz; margin −7\.00/);
});

test('Markdown and the report set units against requirements, with the least margin and the spread', () => {
  const { stdout } = signOff('check', '--format', 'markdown');
  assert.match(stdout, /^# Antenna requirements: fail/);
  assert.match(stdout, /VSWR ≤ 2 \| \*\*fail\*\* \| 1 of 2 \| −7\.00 \(bad &#38;\\\[1\\\]\.s1p\) \| 1\.50 to 9\.00/);
  assert.match(stdout, /\| cut\.s1p \| \*\*cannot tell\*\*[^]*\| good\.s1p \| pass \| \+0\.50/);
  const { cwd } = signOff('report', '--output', 'report.html');
  const [page] = readFileSync(path.join(cwd, 'report.html'), 'utf8').split('</article>');
  assert.match(page, /1 of 2<\/td><td>−7\.00 \(bad &#38;[^]*1\.50 to 9\.00[^]*good\.s1p[^]*\+0\.50/);
});

test('a cellular band is known by its number, whole or by direction', () => {
  const megahertz = (text) => [parseBand(text).name, parseBand(text).fromHz / 1e6, parseBand(text).toHz / 1e6].join();
  assert.deepEqual(['B4', 'LTE B13 uplink', 'lte band 13 RX', 'B66 DL', 'n1', 'NR n28 UL', 'B29'].map(megahertz), [
    'LTE B4,1710,2155',
    'LTE B13 uplink,777,787',
    'LTE B13 downlink,746,756',
    'LTE B66 downlink,2110,2200',
    '5G n1,1920,2170',
    '5G n28 uplink,703,748',
    'LTE B29,717,728',
  ]);
  for (const text of ['B29 uplink', 'n4', 'B15']) assert.throws(() => parseBand(text), /is not a band/);
});

test('a total efficiency proves nothing far from its rows, or for several states of a tuner at once', () => {
  const table = (...megahertz) =>
    `Frequency (MHz),Total efficiency (%)\n${megahertz.map((each) => `${each},60\n`).join('')}`;
  const cwd = scratch({ ...STATES, 'near.csv': table(800, 825, 850), 'far.csv': table(400, 1600) });
  const verdictOf = (line) =>
    antcorr(`check ${line} --band 805MHz:840MHz --min efficiency=50% --format json`.split(' '), { cwd }).json()[0]
      .verdict;
  assert.deepEqual(['a1.s1p --total-efficiency near.csv', 'a1.s1p --total-efficiency far.csv'].map(verdictOf), [
    'pass',
    'cannot-tell',
  ]);
  assert.deepEqual(
    ['--efficiency', '--total-efficiency'].map((flag) => verdictOf(`a1.s1p b1.s1p --tuner band ${flag} 60%`)),
    ['pass', 'cannot-tell'],
  );
});
