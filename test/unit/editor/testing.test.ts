// The rows of the Testing view, against the command line and against values that can be worked out by hand.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ProjectCheck } from '../../../src/editor/testing/projectCheck';
import { leavesOf } from '../../../src/editor/testing/results';
import { lookAtWorst } from '../../../src/editor/testing/showWorst';
import { eventually } from '../../support/eventually';
import { fromRoot } from '../../support/files';
import { testsOfPanel } from '../../support/headlessPanel';

const antenna = (...reflections) => `# GHz S MA\n${reflections.map((size, k) => `${1 + k} ${size} 0\n`).join('')}`;
const PAIR = '# GHz S RI\n1 .1 0 .1 0 .1 0 .1 0\n2 .1 0 .1 0 .1 0 .1 0\n3 .1 0 .1 0 .1 0 .1 0\n';
const VSWR = { bands: ['1GHz:3GHz'], requirements: [{ metric: 'vswr', max: 2 }] };

const test = testsOfPanel();

async function checked(panel, files, settleMs = 1) {
  const { host } = panel;
  const view = { project: undefined, read: [], shown: 0 };
  const load = (uri) => (view.read.push(host.files.nameOf(uri)), host.files.load(uri));
  const workspace = { files: { ...host.files, load }, disk: host.projects.disk, projects: host.projects };
  const show = async (project) => void Object.assign(view, { project, shown: view.shown + 1 });
  const check = new ProjectCheck(host.uri('antcorr.json'), workspace, { show }, settleMs);
  const put = (name, content) => {
    mkdirSync(path.dirname(panel.path(name)), { recursive: true });
    if (content === undefined) rmSync(panel.path(name), { recursive: true });
    else writeFileSync(panel.path(name), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  };
  for (const [name, content] of Object.entries(files)) put(name, content);
  await check.update();
  async function change(name, content, cameOrWent = false) {
    const { shown } = Object.assign(view, { read: [] });
    put(name, content);
    check.touched(host.uri(name), cameOrWent);
    await eventually(() => assert.ok(view.shown > shown));
  }
  return Object.assign(view, { check, change, units: () => view.project.children.map(text) });
}

const text = ({ label, description }) => `${label}: ${description}`;

test('the sample project has the verdicts and margins of check, whatever the panel has chosen', async (panel) => {
  cpSync(fromRoot('media', 'sample-project'), panel.host.folder, { recursive: true });
  await panel.cache.setups.change(panel.source('unit-3.s2p'), { requirements: [], referenceOhms: 75 });
  const { project } = await checked(panel, {});
  assert.equal(project.description, '3 of 4 pass');
  const lines = panel.antcorr('check').stdout.match(/^ {4}(pass|fail).*/gm);
  const rows = leavesOf(project);
  assert.equal(rows.length, lines.length);
  rows.forEach(({ outcome, description }, k) => {
    const [, verdict, where, margin] = /(\w+).* at (.*?) +margin (\S+)/.exec(lines[k]);
    assert.equal(outcome, verdict);
    assert.ok(description.includes(margin) && description.includes(where), `${description} is not ${lines[k]}`);
  });
});

test('a rewritten file is judged alone, and a wildcard follows files that come and go', async (panel) => {
  const view = await checked(panel, {
    'antcorr.json': { ...VSWR, sources: [{ files: 'runs/**/*.s1p' }] },
    'runs/a.s1p': antenna(0.2, 0.2, 0.2),
    'runs/b.s1p': antenna(0.2, 0.2, 0.2),
  });
  await view.change('runs/b.s1p', antenna(0.2, 0.5, 0.2));
  assert.deepEqual(view.read, ['b.s1p']);
  assert.deepEqual(view.units(), ['runs/a.s1p: pass, +0.50 (VSWR)', 'runs/b.s1p: fail, −1.00 (VSWR)']);
  await view.change('runs/c.s1p', antenna(0.1, 0.1, 0.1), true);
  assert.deepEqual(view.read, ['antcorr.json', 'c.s1p']);
  await view.change('runs/b.s1p', undefined, true);
  assert.equal(view.project.description, '2 of 2 pass');
  await view.change('runs', undefined, true);
  assert.match(view.units().join(), /^antcorr.json:\d+: error: No file matches/);
});

test('a file that is still being written is not read', async (panel) => {
  const files = { 'antcorr.json': { ...VSWR, sources: [{ files: 'a.s1p' }] }, 'a.s1p': antenna(0.2, 0.2, 0.2) };
  const view = await checked(panel, files, 60_000);
  view.read = [];
  writeFileSync(panel.path('a.s1p'), '# GHz S MA\n1 0.');
  view.check.touched(panel.host.uri('a.s1p'), false);
  await view.check.update();
  view.check.dispose();
  assert.deepEqual([view.read, view.project.description], [[], '1 of 1 pass']);
});

test('a change of an attachment or of the project is judged too', async (panel) => {
  const project = (min) => ({
    requirements: [{ metric: 'radiation-efficiency', min }],
    sources: [{ files: 'a.s2p', efficiency: 'chamber.csv' }],
  });
  const view = await checked(panel, { 'antcorr.json': project('50%'), 'a.s2p': PAIR, 'chamber.csv': '60%, 70%' });
  assert.match(view.units()[0], /pass, \+10/);
  await view.change('chamber.csv', '40%, 70%');
  assert.match(view.units()[0], /fail, −10/);
  await view.change('antcorr.json', project('35%'));
  assert.match(view.units()[0], /pass, \+5/);
});

test('doubts, conditions and errors are told, with their lines', async (panel) => {
  const view = await checked(panel, {
    'antcorr.json': {
      ...VSWR,
      sources: [{ files: ['short.s1p', 'torn.s1p'] }, { files: 'a.s2p', limits: { ecc: 0.5 } }],
    },
    'short.s1p': antenna(0.1, 0.1),
    'torn.s1p': `${antenna(0.1, 0.1)}3 0.1`,
    'a.s2p': PAIR,
  });
  const [[short], [torn]] = view.project.children.map(leavesOf);
  assert.deepEqual(
    [short.outcome, short.description],
    ['cannot-tell', 'cannot tell: The sweep does not cover the band.'],
  );
  assert.deepEqual([torn.outcome, torn.label, torn.file.line], ['error', 'torn.s1p:4', 3]);
  assert.match(view.units()[2], /pass if lossless/);
  assert.equal(view.project.description, '1 of 3 pass if lossless');
  await view.change('antcorr.json', '{\n"limits": {},\n"sauces": []\n}');
  assert.match(view.units().join(), /^antcorr.json:3: error: .*sauces/);
  await view.change('antcorr.json', { sources: [{ files: 'a.s2p' }] });
  assert.equal(view.project, undefined);
});

test('a tuner shows the state of each band, and reads only the state that changed', async (panel) => {
  const view = await checked(panel, {
    'antcorr.json': { ...VSWR, bands: ['1GHz:2GHz', '3GHz:4GHz'], sources: [{ files: 'state?.s1p', tuner: 'band' }] },
    'state1.s1p': antenna(0.2, 0.2, 0.9, 0.9),
    'state2.s1p': antenna(0.9, 0.9, 0.5, 0.5),
  });
  const states = () => leavesOf(view.project).map(({ description }) => description);
  assert.match(states().join('\n'), /^pass, state1.s1p, \+0.50.*\nfail, no state will do; closest state2.s1p/);
  await view.change('state2.s1p', antenna(0.9, 0.9, 0.2, 0.2));
  assert.deepEqual(view.read, ['state2.s1p']);
  assert.match(states()[1], /^pass, state2.s1p/);
  assert.deepEqual(leavesOf(view.project)[1].worst.source, panel.source('state2.s1p'));
});

test('a requirement leads to the chart of its metric, in its band, on its pair and at its worst point', async (panel) => {
  const record = (gigahertz, size) => `${gigahertz} .1 0 .01 0 .01 0\n.01 0 .1 0 ${size} 0\n.01 0 ${size} 0 .1 0\n`;
  const { project } = await checked(panel, {
    'antcorr.json': {
      bands: ['1GHz:2GHz', '3GHz:5GHz'],
      requirements: [{ metric: 'isolation', min: '10 dB' }],
      sources: [{ files: 'three.s3p' }],
    },
    'three.s3p': `# GHz S RI\n${[0.1, 0.1, 0.1, 0.5, 0.1].map((size, k) => record(k + 1, size)).join('')}`,
  });
  const { target, view } = await lookAtWorst(panel.cache.setups, leavesOf(project)[1].worst);
  panel.controller.page.post({ type: 'show', view });
  panel.controller.look(target);
  await panel.settle();
  const { band, cursor, data } = panel.scene;
  assert.deepEqual([band.fromHz, cursor.point, data.setup.pair.toSorted()], [3e9, 3, [1, 2]]);
  assert.match(
    panel.page.specs.find(({ id }) => id === panel.revealedChart).title,
    /^Isolation of ports [23] and [23]/,
  );
});
