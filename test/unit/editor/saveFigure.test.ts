// Save Figure to Project: what `antcorr plot` then builds is the chart that was on show.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { curvesIn } from '../../support/curves';
import { testsOfPanel } from '../../support/headlessPanel';

const test = testsOfPanel();
const read = (panel, name) => readFileSync(panel.path(name), 'utf8');
const save = (panel, ...answers) =>
  panel.post({ type: 'command', command: 'export' }, 'Save figure to project', ...answers);

test('each chart of a comparison is rebuilt with the data that the panel exports, corrections included', async (panel) => {
  await panel.show('close-dipoles.s2p', 'unequal-dipoles.s2p');
  await panel.view('frequency');
  await panel.setUp({ efficiency: { text: '80%', kind: 'radiation' } });
  await panel.choose({ showsEcc: true, family: 'TARC' });
  const charts = panel.page.specs.map(({ id, title }) => ({ id, title }));
  assert.ok(charts.length >= 4);
  for (const { id, title } of charts) await save(panel, title, `figures/${id}.csv`);
  const run = panel.antcorr('plot');
  assert.equal(run.status, 0, run.stderr);
  for (const { id, title } of charts) {
    const exported = await panel.export(`${id}.csv`, 'Data of a chart as CSV', title);
    const points = (csv) => curvesIn(csv).map((curve) => curve.points);
    assert.deepEqual(points(read(panel, `figures/${id}.csv`)), points(exported.toString()), id);
  }
});

test('the band on show and the limits of the settings go into the figure, and change no verdict of the project', async (panel) => {
  await panel.show('close-dipoles.s2p');
  await panel.view('frequency');
  await panel.chooseBand('Wi-Fi 2.4 GHz');
  await save(panel, panel.chart('terms').title, 's.pdf');
  const { figures, ...rest } = JSON.parse(read(panel, 'antcorr.json'));
  const { files, figure, band, maxReflection } = figures['s.pdf'];
  assert.deepEqual([files, figure, band, maxReflection], ['close-dipoles.s2p', 's-parameters', ['Wi-Fi 2.4 GHz'], -10]);
  assert.deepEqual(rest, { version: 1 });
  assert.equal(panel.antcorr('plot').stdout, 's.pdf\n');
});
