// Designs under requirements. Each antenna is a resistance, and so is each network's effect known in closed form.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { antcorr, sample, scratch } from '../support/files';

const [LOW, HIGH] = ['900 MHz:920 MHz', '1800 MHz:1820 MHz'];
const sweep = (terms) =>
  ['# MHz S RI R 50', ...Array.from({ length: 201 }, (_, k) => `${850 + 5 * k} ${terms}`)].join('\n');
const FILES = {
  // 150 Ω, which accepts 75 %; and 100 Ω.
  'one.s1p': sweep('0.5 0'),
  'hand.s1p': sweep(`${1 / 3} 0`),
  'two.s2p': sweep('0.5 0 0 0 0 0 0.2 0'),
  'three.s3p': sweep('0.1 0 0 0 0 0\n0 0 0.1 0 0.3 0\n0 0 0.3 0 0.6 0'),
  'dip.csv': 'Frequency (MHz),Efficiency (%)\n900,70\n906,70\n906.2,20\n906.4,70\n920,70',
  'loss.csv': 'Frequency (MHz),Efficiency (%)\n850,70\n950,70\n1750,35\n1850,35',
};

function run(files, project) {
  const setup = { version: 1, bands: [LOW, HIGH], parts: 'plain', maxParts: 2, ...project };
  const cwd = scratch({ ...FILES, 'antcorr.json': JSON.stringify(setup) });
  return antcorr(['match', ...files.split(' '), '--format', 'json'], { cwd });
}
const match = (files, project) => run(files, project).json()[0];

/** Behind a network that changes nothing. */
const unmatched = (files, requirements, project?) =>
  match(files, { design: ['series 1: link'], maxParts: 1, requirements, ...project }).chosen;
const verdicts = ({ limits }) => limits.map(({ verdict, reason }) => reason ?? verdict);
const near = (actual, expected, within = 1e-6) => assert.ok(Math.abs(actual - expected) < within, `${actual}`);

test('each row is judged on its own ports, with its margin and its aim', () => {
  const design = unmatched('two.s2p', [
    { metric: 'vswr', max: 2, aim: 1.2, ports: [2] },
    { metric: 'vswr', max: 2, ports: [1] },
    { metric: 'vswr', min: 1.4 },
  ]);
  assert.deepEqual(verdicts(design), ['pass', 'fail', 'pass']);
  design.limits.forEach(({ margin }, k) => near(margin, [0.5, -1, 0.1][k]));
  assert.deepEqual([design.limits[0].aimVerdict, design.limits[1].ports, design.verdict], ['fail', [1], 'fail']);
});

test('a row may name the other ports of an array', () => {
  const design = unmatched('three.s3p', [
    { metric: 'vswr', max: 2, ports: [1, 2] },
    { metric: 'vswr', max: 2, ports: [3] },
    { metric: 'isolation', min: 20, ports: [1] },
    { metric: 'isolation', min: 20, ports: [2, 3] },
    { metric: 'efficiency', min: '60%', ports: [3] },
  ]);
  assert.deepEqual(verdicts(design), ['pass', 'fail', 'pass', 'fail', 'fail']);
});

test('mismatch alone can fail total efficiency, and unknown loss cannot pass it', () => {
  const rows = ['76%', '50%'].map((min, k) => ({ metric: 'efficiency', min, bands: [[LOW, HIGH][k]] }));
  const design = unmatched('one.s1p', rows);
  assert.deepEqual([...verdicts(design), design.worstTotalEfficiencyDb], ['fail', 'no-evidence', null]);
  const known = unmatched('one.s1p', [{ metric: 'efficiency', min: '50%', bands: [LOW, HIGH] }], {
    efficiency: 'loss.csv',
  });
  assert.deepEqual(verdicts(known), ['pass', 'fail']);
  near(known.worstTotalEfficiencyDb, 10 * Math.log10(0.75 * 0.35));
});

test('a dip in the table of efficiency counts, though the sweep steps over it', () => {
  const { limits } = unmatched('one.s1p', [{ metric: 'efficiency', min: '50%' }], {
    bands: [LOW],
    efficiency: 'dip.csv',
  });
  assert.equal(limits[0].verdict, 'fail');
  near(limits[0].worst, 0.75 * 0.2);
});

test('a total efficiency may be from before a new reference, and a pass must hold from there too', () => {
  // At 50 Ω the antenna accepts 75 %, and at 1350 Ω 36 %.
  const design = unmatched('one.s1p', [{ metric: 'efficiency', min: '25%' }], {
    totalEfficiency: '30%',
    reference: 1350,
  });
  assert.notEqual(design.verdict, 'pass');
  near(design.worstTotalEfficiencyDb, 10 * Math.log10((0.3 / 0.75) * 0.36));
});

test('no row is dropped', () => {
  const design = unmatched('one.s1p', [
    { metric: 'peak-gain', max: 3 },
    { metric: 'vswr', max: 4, bands: ['900 MHz:1000 MHz'] },
  ]);
  assert.deepEqual([...verdicts(design), design.yield], ['not-followed', 'not-designed-for', null]);
  for (const row of [
    { metric: 'vswr', max: 2, ports: [2] },
    { metric: 'isolation', min: 10 },
  ])
    assert.match(run('one.s1p', { requirements: [row] }).stderr, /error: The requirement on/);
});

test('a further state keeps the rows of the first beside its own', () => {
  const sources = [
    { files: 'hand.s1p', requirements: [{ metric: 'vswr', max: 2.5 }] },
    { files: 'one.s1p', requirements: [{ metric: 'return-loss', min: 3 }] },
  ];
  const design = unmatched('hand.s1p one.s1p', undefined, { together: true, sources });
  assert.deepEqual(verdicts(design), ['fail', 'pass']);
});

test('with no bands the search is for those of the rows', () => {
  const requirements = [{ metric: 'vswr', max: 1.2, bands: [HIGH] }];
  const best = match('one.s1p', { bands: undefined, requirements }).designs.at(-1);
  assert.equal(best.verdict, 'pass');
  assert.ok(best.points.every(({ frequencyHz }) => frequencyHz >= 1800e6 && frequencyHz <= 1820e6));
});

for (const [name, file, board] of [
  ['any ladder', 'one.s1p', {}],
  ['every way to fill a footprint', 'one.s1p', { footprint: 'pi', values: 'E12' }],
  ['a pair', 'two.s2p', { noBridge: true }],
] as const)
  test(`the search over ${name} gives up one band for a row on the other`, () => {
    for (const row of [
      { metric: 'vswr', max: 1.4, bands: [LOW], ports: [1] },
      { metric: 'efficiency', min: '68%', bands: [LOW], ports: [1] },
    ]) {
      const project = { ...board, efficiency: 'loss.csv', requirements: [row] };
      const best = (withinLimits) => match(file, { ...project, withinLimits }).designs.at(-1);
      const [free, aimed] = [best(false), best(true)];
      assert.deepEqual([free.verdict, aimed.verdict], ['fail', 'pass']);
      assert.ok(free.gainDb > aimed.gainDb);
    }
  });

test('the gain is that in total efficiency', () => {
  const { designs, bareTotalEfficiencyDb } = match('one.s1p', { efficiency: 'loss.csv' });
  // Ideal parts recover the mismatch of the lossier band, and can do no more.
  near(designs.at(-1).worstTotalEfficiencyDb, 10 * Math.log10(0.35), 0.01);
  for (const each of designs) near(each.gainDb, each.worstTotalEfficiencyDb - bareTotalEfficiencyDb);
});

test('a total efficiency that was measured with fitted parts is carried to the bare antenna', () => {
  const fitted = ['shunt 1: 1 pF', 'series 1: 4.7 nH'];
  const { chosen } = match('one.s1p', {
    fitted,
    design: fitted,
    totalEfficiency: '40%',
    maxParts: 1,
    inductorQ: '10@1GHz',
  });
  near(chosen.worstTotalEfficiencyDb, 10 * Math.log10(0.4));
});

test('wider tolerances lower the yield', () => {
  const project = { bands: [LOW], design: ['shunt 1: 1.65 pF', 'series 1: 12.4 nH'], maxParts: 1 };
  const requirements = [{ metric: 'vswr', max: 1.15 }];
  const yieldAt = (tolerance) => match('one.s1p', { ...project, requirements, tolerance }).chosen.yield;
  assert.equal(yieldAt('1%'), 1);
  for (const tolerance of ['±20 %', '1%, 3 nH']) assert.ok(yieldAt(tolerance) < 0.7);
  for (const tolerance of ['5', '5%, 2%', '80%']) assert.equal(run('one.s1p', { tolerance }).status, 2);
});

test('a network that changes nothing gets the answers of check', () => {
  const rows = ['--max', 'vswr=2', '--min', 'isolation=5', '--min', 'diversity-gain=9', '--max', 'tarc=-1'];
  const args = [sample('unequal-dipoles.s2p'), '--band', '2.4GHz:2.48GHz', ...rows, '--format', 'json'];
  const [{ bands }] = antcorr(['check', ...args]).json();
  const [{ chosen }] = antcorr([
    'match',
    ...args,
    '--parts',
    'plain',
    '--design',
    'series 1: link',
    '--max-parts',
    '1',
  ]).json();
  assert.equal(chosen.limits.length, 4);
  for (const { quantity, verdict, margin } of chosen.limits) {
    const checked = bands[0].limits.find((each) => each.quantity === quantity);
    assert.equal(verdict, checked.verdict);
    near(margin, checked.margin, 0.01);
  }
});
