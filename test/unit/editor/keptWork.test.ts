// Nothing that the user made is lost by renaming, closing or saving.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { projectProblems } from '../../../src/editor/diagnostics/markedProblems';
import { bandVerdict } from '../../../webview/model/band';
import { sample } from '../../support/files';
import { testsOfPanel } from '../../support/headlessPanel';
import { pairFile } from '../../support/pairFiles';

// The coupling is −26 dB up to 2.5 GHz, and −3 dB at 5 GHz.
const DUAL = pairFile(0.05, [2.4, 2.45, 2.5]) + pairFile(0.7, [5.1, 5.5, 5.9]).replace(/.*\n/, '');
const test = testsOfPanel({ 'pair.s2p': pairFile(0.1), 'dual.s2p': DUAL, 'loss.csv': '2.3 GHz: 20%\n2.5 GHz: 20%\n' });

const LOW = { efficiency: { text: '20%', kind: 'radiation' } };
const textOf = (panel) => readFileSync(panel.path('antcorr.json'), 'utf8');
const verdictOf = (panel) => bandVerdict(panel.scene).overall.verdict;

async function showInBand(panel, ...names) {
  await panel.show(...names);
  await panel.chooseBand('Bluetooth');
}

for (const isSaved of [false, true]) {
  test(`a setup that is ${isSaved ? '' : 'not '}saved follows its file, its attached file and their folder`, async (panel) => {
    await showInBand(panel, 'pair.s2p');
    assert.equal(verdictOf(panel), 'pass');
    await panel.setUp({ efficiency: { text: 'loss.csv', kind: 'radiation', file: panel.host.uri('loss.csv') } });
    if (isSaved) await panel.saveSetup();
    for (const [from, to] of [
      ['pair.s2p', 'first/rev B.s2p'],
      ['loss.csv', 'first/chamber.csv'],
      ['first', 'second'],
    ]) {
      await panel.rename(from, to);
      assert.match(panel.verdicts, /^Bluetooth.*cannot tell\n.*with loss/);
    }
    assert.equal(panel.scene.data.title, 'rev B.s2p');
    assert.equal(existsSync(panel.path('antcorr.json')), isSaved);
    if (isSaved) assert.match(panel.antcorr('check').stdout, /rev B\.s2p: cannot tell/);
  });
}

test('a rename changes only the names in a project, and lists a file that leaves its wildcard', async (panel) => {
  const project = (folder, more = '') => `{
  // Measured in May.
  "sources": [
    { "files": ["./dual.s2p", "${folder}/*.s2p", "!${folder}/bad.s2p"${more}], "feed": { "1": "open:${folder}/c.s1p", "2": null } },
    { "files": "close-*.s2p", "feed": { "1": "0.10ns" }, "build": ["${folder}/c.s1p = bare"], "parts": "${folder}" }
  ]
}`;
  await panel.rename('pair.s2p', 'old/pair.s2p');
  await panel.write({ 'antcorr.json': project('old') });
  await panel.rename('old', 'new');
  await panel.rename('new/pair.s2p', 'new/other.s2p');
  assert.equal(textOf(panel), project('new'));
  await panel.rename('new/other.s2p', 'out.s2p');
  assert.equal(textOf(panel), project('new', ', "out.s2p"'));
});

test('joined files keep their setup when one is renamed', async (panel) => {
  await panel.join('pair.s2p', 'dual.s2p');
  await panel.setUp(LOW);
  await panel.rename('dual.s2p', 'second half.s2p');
  assert.deepEqual(panel.scene.data.target.sources[0].uris, ['pair.s2p', 'second half.s2p'].map(panel.host.uri));
  assert.deepEqual(panel.scene.data.setup.efficiency, LOW.efficiency);
});

test('if the edit of the project is skipped, the panel keeps the setup and says that the entry has no file', async (panel) => {
  await panel.writeProject({ efficiency: '100%', sources: [{ files: 'pair.s2p', efficiency: '20%' }] });
  const text = textOf(panel);
  await showInBand(panel, 'pair.s2p');
  await panel.rename('pair.s2p', 'new.s2p', false);
  assert.equal(textOf(panel), text);
  assert.equal(verdictOf(panel), 'cannot-tell');
  assert.match(panel.words, /antcorr\.json:5: No file matches “pair\.s2p”[^]*\[Open antcorr\.json\]/);
});

test('after a rename by another program the entry is marked, the panel says so, and check refuses the project', async (panel) => {
  const sources = [{ files: ['*.s2p', '{board,x}.s1p', '!gone.s2p'] }, { files: 'pair.s2p', efficiency: '20%' }];
  await panel.writeProject({ bands: ['Bluetooth'], limits: { ecc: 0.5 }, sources });
  const marks = () => projectProblems(panel.host, { uri: panel.host.uri('antcorr.json'), text: textOf(panel) });
  assert.deepEqual(await marks(), []);
  renameSync(panel.path('pair.s2p'), panel.path('new.s2p'));
  assert.deepEqual(
    (await marks()).map(({ code, line }) => [code, textOf(panel).split('\n')[line].trim()]),
    [['missing-source', '"files": "pair.s2p",']],
  );
  await panel.show('new.s2p');
  assert.match(panel.words, /^antcorr\.json:\d+: No file matches “pair\.s2p”/);
  assert.match(panel.antcorr('check').stderr, /No file matches “pair\.s2p”/);
});

for (const bands of [['5.15GHz:5.85GHz'], ['Bluetooth', '5.15GHz:5.85GHz']]) {
  test(`the project leads once a saved band has become ${bands.join(' and ')}`, async (panel) => {
    await showInBand(panel, 'dual.s2p');
    await panel.saveSetup();
    assert.equal(verdictOf(panel), 'pass');
    await panel.writeProject({ ...JSON.parse(textOf(panel)), bands });
    assert.equal(verdictOf(panel), 'fail');
    assert.match(panel.antcorr('check').stdout, /dual\.s2p: fail/);
  });
}

test('looking at one band of a project hides no failure in another, and saving drops none', async (panel) => {
  await panel.writeProject({ bands: ['Bluetooth', 'Wi-Fi 5 GHz'], limits: { couplingDb: -15 } });
  await showInBand(panel, 'dual.s2p');
  await panel.saveSetup();
  assert.equal(verdictOf(panel), 'pass');
  assert.match(panel.words, /It fails elsewhere: Wi-Fi 5 GHz/);
  assert.match(panel.antcorr('check').stdout, /dual\.s2p: fail/);
});

test('a band that is chosen in a comparison stays when another file takes the cursor', async (panel) => {
  await panel.writeProject({ bands: ['Wi-Fi 5 GHz'] });
  await showInBand(panel, 'pair.s2p', 'dual.s2p');
  await panel.post({ type: 'lead', sweep: 1 });
  assert.deepEqual([panel.scene.data.title, panel.scene.band.name], ['dual.s2p and 1 other', 'Bluetooth']);
});

test('band and design are back in a new panel, also if the band came along from another file', async (panel) => {
  await showInBand(panel, 'pair.s2p');
  await panel.show('close-dipoles.s2p');
  await panel.setUp({ design: ['series 1: 1 nH'] });
  const { design } = panel;
  assert.match(design, /with 1 part/);
  await panel.reopen('close-dipoles.s2p');
  assert.deepEqual([panel.scene.band.name, panel.design], ['Bluetooth', design]);
});

test("the band in an earlier release's panel moves into its file's setup", async (panel) => {
  const band = { name: '', fromHz: 2.41e9, toHz: 2.47e9 };
  const focus = { sources: [panel.source('dual.s2p')], locked: false, dataSet: 0 };
  panel.state = { version: 1, focus, choices: { band, bandSource: JSON.stringify(panel.source('pair.s2p')) } };
  await panel.reload();
  assert.deepEqual(panel.scene.band, band);
  await panel.reopen('pair.s2p');
  assert.deepEqual(panel.scene.band, band);
});

test('a sample is copied with its setup and its build, over no file of the user’s', async (panel) => {
  const folder = 'globalStorage/extension/samples';
  for (const each of [folder, 'mine']) mkdirSync(panel.path(each), { recursive: true });
  const names = ['board.s1p', 'board-first-build.s1p'];
  await panel.write(Object.fromEntries(names.map((name) => [`${folder}/${name}`, readFileSync(sample(name))])));
  await panel.show(`${folder}/board.s1p`);
  await panel.chooseBand('868 MHz');
  const builds = [{ file: panel.host.uri(`${folder}/${names[1]}`), parts: ['shunt 1: 10 pF'] }];
  await panel.setUp({ footprint: 'pi', builds });

  await panel.write({ [names[1]]: 'Mine.' });
  await assert.rejects(panel.saveSetup('Copy', 'copy.s1p'), /Nothing was copied.*another board-first-build/);
  await panel.saveSetup('Copy', 'mine/copy.s1p');
  assert.deepEqual(
    [panel.scene.data.title, panel.from('project')],
    ['copy.s1p', 'bands, limits, designing to the limits, footprint and builds'],
  );
  const [{ files, build }] = JSON.parse(textOf(panel)).sources;
  assert.deepEqual([files, build], ['mine/copy.s1p', ['mine/board-first-build.s1p = shunt 1: 10 pF']]);
});

test('both states are saved, each with its own setup, and match finds their design in either order', async (panel) => {
  const states = ['close-dipoles.s2p', 'unequal-dipoles.s2p'];
  await panel.show(states[1]);
  await panel.setUp(LOW);
  await showInBand(panel, ...states);
  await panel.setUp({ together: true, maxParts: 1, design: ['series 1: 1 nH'] });
  const { design } = panel;
  await panel.saveSetup();
  assert.equal(panel.design, design);
  assert.deepEqual(
    JSON.parse(textOf(panel)).sources.map(({ files, together, efficiency }) => [files, together, efficiency]),
    [
      [states[0], true, undefined],
      [states[1], true, '20%'],
    ],
  );
  for (const files of [states, states.toReversed()]) {
    const results = panel.antcorr('match', ...files, '--format=json').json();
    assert.equal(results.length, 1);
    assert.ok(design.includes(`${Math.abs(results[0].chosen.gainDb).toFixed(2)} dB with 1 part`), design);
  }
});

test('saving before a design is chosen leaves the suggestion as it is', async (panel) => {
  await showInBand(panel, 'close-dipoles.s2p');
  await panel.setUp({ maxParts: 2 });
  await panel.view('match');
  const { design } = panel;
  await panel.saveSetup();
  assert.equal(panel.design, design);
  assert.equal(panel.antcorr('check').status, 1);
});

test('while the project has unsaved edits, saving says so and changes nothing', async (panel) => {
  await panel.write({ 'antcorr.json': '{}' });
  await panel.show('pair.s2p');
  await panel.edit('antcorr.json', '{ "bands": ["Bluetooth"] }');
  await panel.setUp(LOW);
  await assert.rejects(panel.saveSetup(), /not saved, since antcorr\.json has unsaved edits/);
  assert.deepEqual([textOf(panel), panel.from('panel'), panel.host.messages], ['{}', 'efficiency', []]);
});
