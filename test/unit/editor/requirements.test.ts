// Requirements and tuners in the panel. A reflection of 0.2 is a VSWR of 1.5, and one of 0.5 a VSWR of 3.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { bandVerdict, offeredBands } from '../../../webview/model/band';
import { requirementGroups } from '../../../webview/model/requirements';
import { testsOfPanel } from '../../support/headlessPanel';

/** From 700 to 900 MHz. Port 1 reflects 0.2 within `matched`, and 0.5 elsewhere. The isolation is 20 dB. */
function sweep([from, to]) {
  const megahertz = Array.from({ length: 41 }, (_, k) => 700 + 5 * k);
  return `# MHz S RI\n${megahertz.map((f) => `${f} ${f >= from && f <= to ? 0.2 : 0.5} 0 0 .1 0 .1 .1 0\n`).join('')}`;
}
const test = testsOfPanel({ 'low.s2p': sweep([700, 820]), 'high.s2p': sweep([780, 900]), 'off.s2p': sweep([0, 0]) });

const [LOW, HIGH] = ['710 MHz:760 MHz', '840 MHz:890 MHz'];
const VSWR = { metric: 'vswr', bound: 'max', limit: '2' };
const ROWS = [
  { metric: 'vswr', max: 2 },
  { metric: 'isolation', min: '15 dB' },
];
const STATES = ['low.s2p', 'high.s2p', 'off.s2p'];

async function open(panel, names, project?) {
  if (project) await panel.writeProject(project);
  await panel.show(...names);
  await panel.view('frequency');
}

const table = (panel) =>
  requirementGroups(panel.scene).flatMap(({ rows }) =>
    rows.flatMap(({ symbol, limit, margin, verdict }) => (verdict ? `${symbol} ${limit} ${margin} ${verdict}` : [])),
  );
const projectOf = (panel) => JSON.parse(readFileSync(panel.path('antcorr.json'), 'utf8'));
const checked = (panel, ...names) => panel.antcorr('check', ...names, '--format=json').json();
const quantities = (panel, name) => checked(panel, name)[0].bands[0].limits.map(({ quantity }) => quantity);
const states = (panel) => panel.scene.data.tuner.bands.flatMap(({ lines }) => lines.map(({ state }) => state));

test('a row takes the place of the default limits, and brings its band and its chart', async (panel) => {
  await open(panel, ['low.s2p']);
  await panel.addRow({ ...VSWR, aim: '1.2', bands: LOW, ports: '1' });
  assert.deepEqual(table(panel), ['VSWR ≤ 2 +0.50 pass']);
  assert.equal(requirementGroups(panel.scene)[0].rows[0].aim, 'aim 1.2 missed');
  assert.ok(offeredBands(panel.scene).some(({ fromHz, toHz }) => fromHz === 710e6 && toHz === 760e6));
  const { levels, spans } = panel.chart('required-vswr');
  assert.deepEqual([levels[0].y.toFixed(6), spans[0].x], ['2.000000', [710, 760]]);

  await panel.saveSetup();
  assert.deepEqual(table(panel), ['VSWR ≤ 2 +0.50 pass']);
  assert.deepEqual([projectOf(panel).limits, panel.from('panel')], [undefined, '']);
  assert.equal(panel.antcorr('check').status, 0);
});

test('a row that fails in another band fails the verdict beside the band, and is named', async (panel) => {
  await open(panel, ['low.s2p'], { bands: [LOW], requirements: [ROWS[1], { ...ROWS[0], bands: [HIGH] }] });
  await panel.view('smith');
  const { overall, failures } = bandVerdict(panel.scene);
  assert.equal(overall.verdict, 'fail');
  assert.match(failures, /VSWR \(840.*890/);
});

test('a bad row is refused, and one for a port that is not there is an error', async (panel) => {
  await open(panel, ['low.s2p'], { requirements: ROWS });
  assert.throws(() => panel.addRow({ metric: 'efficiency', bound: 'min', limit: '40' }), /write “40%”/);
  assert.throws(() => panel.addRow({ ...VSWR, bands: 'nowhere' }), /is not a band/);
  assert.throws(() => panel.addRow(VSWR), /already a row/);
  await panel.addRow({ ...VSWR, ports: '3' });
  assert.match(panel.words, /is for port 3, but the data has 2 ports/);
});

test('an edited row is saved alone, and a removed one stays removed, for that file only', async (panel) => {
  await open(panel, ['low.s2p'], { limits: { ecc: 0.5 }, requirements: ROWS, sources: [{ files: '*.s2p' }] });
  await panel.editRow('vswr', { limit: '3.5' });
  await panel.saveSetup();
  assert.deepEqual(projectOf(panel).sources[1].requirements, [{ metric: 'vswr', max: 3.5 }]);

  await panel.removeRow('isolation');
  await panel.removeRow('ecc');
  await panel.saveSetup();
  assert.deepEqual(table(panel), ['VSWR ≤ 3.5 +0.50 pass']);
  assert.deepEqual(quantities(panel, 'low.s2p'), ['vswr']);
  assert.equal(quantities(panel, 'high.s2p').length, 3);
});

test('compared files get the same edit, keep their own rows, and are ranked by margin', async (panel) => {
  const sources = [{ files: 'low.s2p', requirements: [ROWS[1]] }];
  await open(panel, ['high.s2p', 'low.s2p'], { bands: [LOW], sources });
  await panel.addRow(VSWR);
  const ranks = () => panel.scene.data.ranking.map(({ name, margin }) => `${name} ${margin}`);
  assert.deepEqual(ranks(), ['low.s2p +0.50 (VSWR)', 'high.s2p −1.00 (VSWR)']);
  await panel.saveSetup();
  assert.deepEqual(ranks(), ['low.s2p +0.50 (VSWR)', 'high.s2p −1.00 (VSWR)']);
  assert.equal(quantities(panel, 'low.s2p').length, 2);
});

test('the states of a tuner get one table, which is exported, and saved as one entry', async (panel) => {
  await open(panel, STATES, { bands: [LOW, HIGH], requirements: ROWS });
  await panel.chooseTuner();
  assert.deepEqual(states(panel), ['low.s2p', 'high.s2p']);
  assert.equal(bandVerdict(panel.scene).overall.verdict, 'pass');

  await panel.chooseTuner('10 MHz');
  const [titles, first] = String(await panel.export('states.csv', 'States of the tuner as CSV')).split('\n');
  assert.equal(titles, 'band,fromHz,toHz,firstCentreHz,lastCentreHz,state,verdict,marginDb,quantity');
  // The return loss is 20 log 5, and the limit 20 log 3.
  assert.match(first, /,710000000,760000000,715000000,755000000,low\.s2p,pass,4\.43\d*,vswr$/);

  // Even from one state alone.
  await open(panel, ['high.s2p']);
  await panel.saveSetup();
  const verdicts = () => checked(panel).map(({ label, verdict }) => `${label}: ${verdict}`);
  assert.deepEqual(verdicts(), ['a tuner of 3 states: pass']);

  await open(panel, STATES.slice(0, 2));
  await panel.chooseTuner('20 MHz');
  await panel.setUp({ referenceOhms: 50 });
  await panel.saveSetup();
  assert.deepEqual(verdicts(), ['a tuner of 3 states: pass']);
  assert.deepEqual(
    projectOf(panel).sources.flatMap(({ tuner }) => tuner ?? []),
    ['20 MHz'],
  );

  await panel.setUp({ tuner: undefined });
  await panel.saveSetup();
  assert.deepEqual([panel.scene.data.ranking.length, checked(panel).length], [2, 3]);
});

test('a tuner names no state for the firmware where none will do, and does not pass with one unread', async (panel) => {
  await open(panel, ['low.s2p', 'off.s2p'], { bands: [HIGH], requirements: ROWS, tuner: 'band' });
  assert.match(states(panel)[0], /^no state will do/);
  assert.match(String(await panel.export('states.csv', 'States of the tuner as CSV')), /,,fail,/);
  await panel.write({ 'broken.s2p': 'nothing' });
  await open(panel, [...STATES, 'broken.s2p']);
  assert.equal(panel.scene.data.tuner.verdict, 'cannot-tell');
});

test('an export does not replace a file that the setup of another source names', async (panel) => {
  await panel.write({ 'loss.csv': '700 MHz: 90%\n900 MHz: 80%\n' });
  await open(panel, ['low.s2p']);
  await panel.setUp({ efficiency: { text: 'loss.csv', kind: 'radiation', file: panel.host.uri('loss.csv') } });
  await open(panel, ['high.s2p']);
  await assert.rejects(panel.export('loss.csv', 'Results as CSV'), /the setup names it/);
});
