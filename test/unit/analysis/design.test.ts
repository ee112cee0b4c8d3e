// The one answer to "which network?", as the command line and the panel's data show it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import * as math from 'mathjs';
import { AttachmentCache } from '../../../src/analysis/attachmentCache';
import { design } from '../../../src/analysis/subject/design';
import { DEFAULT_CHOICES } from '../../../src/charts/choices';
import { specsOf, staticScene } from '../../../src/charts/staticScene';
import { unpaced } from '../../../src/common/pace';
import { matchPresenter } from '../../../src/report/matching/view';
import { commandLineIn, scratch, studyOf } from '../../support/files';
import { solveNodes } from '../../support/nodal';
import { assertClose } from '../../support/numbers';

const sweep = (row, megahertz) => ['# MHz S RI R 50', ...megahertz.map((each) => `${each} ${row}`)].join('\n');
const steps = (from, to) => Array.from({ length: (to - from) / 10 + 1 }, (_, k) => from + 10 * k);
const band = (from, to) => ({ name: '', fromHz: from * 1e6, toHz: to * 1e6 });
const WIDE = steps(2300, 2600);

/** A well matched pair that couples at −14 dB. */
const PAIR = sweep('.1 0 .2 0 .2 0 .1 0', WIDE);
/** Ports 1 and 2 couple at −6 dB. Ports 3 and 4 stand alone, and reflect 0.6. */
const FOUR = sweep('x .5 0 x x\n.5 0 x x x\nx x .6 0 x\nx x x .6 0'.replaceAll('x', '1e-4 0'), WIDE);

async function answerFor(texts, setup, ports = 1) {
  const states = [];
  for (const [k, text] of [texts].flat().entries())
    states.push({ name: `state ${k}`, study: await studyOf(`a.s${ports}p`, text), setup, problems: [] });
  const answer = await design({ states, setup }, 'unless-chosen', new AttachmentCache(undefined), unpaced);
  const match = matchPresenter(answer)(answer);
  const subject = { setup, studies: states, dataSets: [] };
  const charts = specsOf('match', await staticScene('match', { subject, choices: DEFAULT_CHOICES, match }, unpaced));
  return { answer, match, chart: (id) => charts.find((each) => each.id === id) };
}

test('plot and report show the design on its own ports, and the report still judges every pair', () => {
  const source = { files: 'four.s4p', design: ['series 1: 1 nH'], designPorts: '3,4', parts: 'plain' };
  const project = { version: 1, bands: ['2.4GHz:2.48GHz'], limits: { couplingDb: -10 }, sources: [source] };
  const cwd = scratch({ 'four.s4p': FOUR, 'antcorr.json': JSON.stringify(project) });
  const { run } = commandLineIn(cwd);
  for (const line of ['plot four.s4p --figure match-terms --output a.svg', 'report four.s4p --output a.html']) {
    const { status, stderr } = run(line);
    assert.deepEqual([status, stderr], [0, '']);
  }
  const report = readFileSync(path.join(cwd, 'a.html'), 'utf8');
  // 1 − 0.6² is −1.94 dB.
  assert.match(report, /Efficiency if lossless<\/td><td>−1\.94 dB[^]*designed for ports 3 and 4/);
  assert.match(report, /−6\.02 dB<\/td><td>[^<]*ports 1 and 2<\/td><td>−[^<]* dB<\/td><td><b class="fail">/);
  assert.doesNotMatch(report, /With the network, if lossless/);
});

test('a design that loses efficiency and misses its limits is drawn as such, and not suggested', async () => {
  const setup = { bands: [band(2400, 2480)], maxParts: 1, limits: { couplingDb: -200 }, noBridge: true };
  const { answer, chart } = await answerFor(PAIR, setup, 2);
  const s = [
    [0.1, 0.2],
    [0.2, 0.1],
  ].map((row) => row.map((term) => math.complex(term, 0)));
  const [before, after] = [[], answer.shown.design.circuit].map((circuit) =>
    solveNodes(circuit, s, 2.44e9, answer.plan.task.stock.model),
  );
  assert.ok(after.efficiencyDb < before.efficiencyDb && math.abs(after.seen[0][1]) > 1e-10);
  assert.equal(answer.shown.role, 'closest');
  assert.equal(chart('match-terms').series[1].label, 'Reflection after (misses the limits)');

  const { run } = commandLineIn(scratch({ 'a.s2p': PAIR }));
  const flags = 'a.s2p --band 2.4GHz:2.48GHz --max-parts 1 --no-bridge --max-coupling -200';
  const { stdout } = run(`match ${flags}`);
  assert.match(stdout, /^Closest to the limits: −/m);
  assert.doesNotMatch(stdout, /Suggested/);
  for (const [line, wanted] of [
    [`plot ${flags} --figure match-terms --output a.svg`, 0],
    [`report ${flags} --output a.html`, 0],
    [`match ${flags} --export spice`, 2],
  ]) {
    const { status, stderr } = run(line);
    assert.equal(status, wanted);
    assert.match(stderr, /none is suggested.*limits-not-met|limits-not-met.*none is suggested/);
  }
});

test('a design that pays efficiency to meet its limits is still suggested', async () => {
  const setup = { bands: [band(2400, 2480)], maxParts: 1, limits: { couplingDb: -20 }, noBridge: true };
  const { shown, problems } = (await answerFor(PAIR, setup, 2)).answer;
  assert.deepEqual([shown.role, shown.design.gainDb < 0, problems], ['suggested', true, []]);
});

test('with a stop band, the search meets the limits only if it is told to, and says which', async () => {
  // A matched antenna radiates 3 dB less in the stop band only behind a part that reflects in the band too.
  const matched = sweep('0.001 0', steps(1000, 3000));
  const stopBands = [{ ...band(2900, 3000), limitDb: -3 }];
  const setup = { bands: [band(1000, 1050)], stopBands, maxParts: 1, limits: { reflectionDb: -20 } };
  const free = await answerFor(matched, { ...setup, withinLimits: false });
  assert.equal(free.match.plan.isWithinLimits, false);
  assert.match(free.match.plan.description, /designed to meet the stop band$/);
  assert.deepEqual([free.answer.shown.role, free.answer.problems], ['suggested', []]);
  const bound = await answerFor(matched, setup);
  assert.equal(bound.match.plan.isWithinLimits, true);
  assert.equal(bound.answer.problems.at(-1).code, 'limits-not-met');
  const ofNoAntenna = await answerFor(matched, { ...setup, limits: { ecc: 0.5 } });
  assert.equal(ofNoAntenna.match.plan.isWithinLimits, undefined);
});

test("a design of the user's own has its verdict", async () => {
  // 200 − 100j Ω reflects −7 dB against 100 Ω, and this L-section matches it exactly.
  const load = '# MHz S RI R 100\n500 0.4 -0.2';
  const verdictsWith = async (inductor) => {
    const own = ['shunt 1: 0.92277 pF', `series 1: ${inductor}`];
    const { match } = await answerFor(load, {
      design: own,
      parts: 'plain',
      limits: { reflectionDb: -20 },
      withinLimits: false,
    });
    return match.shown.verdicts.map(({ verdict }) => verdict);
  };
  assert.deepEqual(await verdictsWith('38.985 nH'), ['fail', 'pass']);
  // 10 nH too much adds j31 Ω, which reflects −16 dB.
  assert.deepEqual(await verdictsWith('49 nH'), ['fail', 'fail']);
});

/** The stretches that a curve is drawn over, in MHz. */
const stretchesOf = ({ points }) =>
  points.flatMap(({ x, y }, k) =>
    [-1, 1].flatMap((side) =>
      !Number.isNaN(y) && Number.isNaN(points[k + side]?.y ?? NaN) ? Math.round(1000 * x) : [],
    ),
  );

test('a gap in the sweep is a gap in the curves, and so is the space between the bands of a state', async () => {
  const text = sweep('.5 0', [...steps(2200, 2360), ...steps(2520, 2700)]);
  const setup = { bands: [band(2300, 2350), band(2530, 2600)], design: ['series 1: 1 nH'] };
  const { series } = (await answerFor(text, setup)).chart('match-terms');
  for (const each of series) assert.deepEqual(stretchesOf(each), [2200, 2360, 2520, 2700]);
  for (const { y } of series[0].points) if (!Number.isNaN(y)) assertClose(y, 20 * Math.log10(0.5), 1e-9);
  for (const each of (await answerFor([text, text], setup)).chart('match-efficiency').series)
    assert.deepEqual(stretchesOf(each), [2300, 2350, 2530, 2600]);
});

test('states that name different ports get no common network', () => {
  const sources = [
    ['a.s4p', '1,2'],
    ['b.s4p', '3,4'],
  ].map(([files, ports]) => ({ files, ports }));
  const cwd = scratch({ 'a.s4p': FOUR, 'b.s4p': FOUR, 'antcorr.json': JSON.stringify({ version: 1, sources }) });
  const { status, stderr } = commandLineIn(cwd).run('match a.s4p b.s4p --together --max-parts 1');
  assert.equal(status, 2);
  assert.match(stderr, /b\.s4p has other ports than a\.s4p/);
});
