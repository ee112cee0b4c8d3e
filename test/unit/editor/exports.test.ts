import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { csvParse } from 'd3-dsv';
import { plainText, testsOfPanel } from '../../support/headlessPanel';
import { assertClose } from '../../support/numbers';
import { ARRAY_AT_1_GHZ, NAMED_ARRAY } from '../../support/pairFiles';

const test = testsOfPanel({ 'array.s3p': NAMED_ARRAY });

test('results, the figures and a report are exported, and names stay text in all of them', async (panel) => {
  await panel.showAt('array.s3p', ARRAY_AT_1_GHZ);
  await panel.setUp({ pair: [1, 2] });
  assert.match(panel.headline, /0\.0807/);
  const rows = csvParse(String(await panel.export('out.csv', 'Results as CSV')));
  assertClose([rows.length, Number(rows[1].ecc), rows[1].portName1], [2, 0.0784, "'=1+1"]);
  assertClose(JSON.parse(await panel.export('out.json', 'Results as JSON')), {
    pair: [2, 3],
    points: [{}, { correlation: 0.28 }],
  });

  await panel.setUp({ pair: [1, 0] });
  assert.match(panel.headline, /0\.000/);
  await panel.post({ type: 'command', command: 'export' }, 'Copy the figures');
  assert.match(panel.host.clipboard, /&#60;b&#62;left[^]*\| Envelope correlation, ECC, if lossless \| 0\.000 \|/);

  const report = String(await panel.export('out.html', 'Report as HTML'));
  assert.match(
    plainText(report.replace(/<(style|svg)[^]*?<\/\1>/g, '')),
    /Verdict: fail[^]*Whole sweep; ports 2 and 1: pass if lossless[^]*All pairs: fail[^]*<b>left<\/b>[^]*figures rest on[^]*lossless[^]*Warnings/,
  );
  assert.equal(report.match(/<\/svg>\s*<\/figure>/g).length, 7);
  assert.doesNotMatch(report, /<(img|script|link)\b|\ssrc="http/);
});

test('no design is offered while there is none, and the data is never overwritten', async (panel) => {
  await panel.show('array.s3p');
  await assert.rejects(panel.export('array.s3p', 'Results as CSV'), /never changed/);
  assert.equal(readFileSync(panel.path('array.s3p'), 'utf8'), NAMED_ARRAY);
  assert.ok(!panel.host.offered.some(({ label }) => label.includes('SPICE')));
});

test('no export replaces a file that the setup of a source on show, or its project, names', async (panel) => {
  const names = ['build.s2p', 'radio.s1p', 'other.s2p', 'open.s1p', 'parts.zip', 'antcorr.json'];
  await panel.show('unequal-dipoles.s2p');
  await panel.export('build.s2p', 'Results as CSV');
  await panel.write(Object.fromEntries(names.map((name) => [name, 'mine'])));
  await panel.writeProject({ sources: [{ files: 'oth*.s2p', feed: { 1: 'open:open.s1p' } }] });
  const { uri } = panel.host;
  await panel.setUp({ builds: [{ file: uri('build.s2p'), parts: [] }], parts: { folder: uri('parts.zip') } });
  await panel.show('close-dipoles.s2p');
  await panel.setUp({ radios: { 0: { file: uri('radio.s1p'), isWanted: false } } });
  await panel.show('close-dipoles.s2p', 'unequal-dipoles.s2p');
  for (const name of names) {
    const before = readFileSync(panel.path(name), 'utf8');
    await assert.rejects(panel.export(name, 'Results as CSV'), /never changed/, name);
    assert.equal(readFileSync(panel.path(name), 'utf8'), before);
  }
  await panel.write({ 'old.csv': 'earlier' });
  assert.match(String(await panel.export('old.csv', 'Results as CSV')), /ecc/);
});

test('a chart is exported as the user has styled it, and another metric does not inherit its range', async (panel) => {
  await panel.show('close-dipoles.s2p');
  panel.scene.choose({ view: 'frequency' });
  await panel.settle();
  const chart = () => panel.page.specs.find(({ id }) => id === 'correlation');
  panel.scene.chooseStyle(chart(), { yRange: [0, 7] });
  panel.scene.chooseStyle(chart(), { yTitle: 'My title' });
  const svg = String(await panel.export('styled.svg', 'Chart as SVG', chart().title, 'One column'));
  assert.match(svg, />My title<[^]*>7</);
  panel.scene.choose({ showsEcc: true });
  assert.deepEqual([chart().y.title, chart().y.max], ['ECC', undefined]);
});
