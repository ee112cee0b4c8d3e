// What each release left in VS Code's storage opens whole. test/ui/released.test.ts shows the same in a real window.
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { studyOf } from '../../src/analysis/applySetup';
import { AttachmentCache } from '../../src/analysis/attachmentCache';
import { chosenDesign, designOf } from '../../src/analysis/matching/design';
import { planMatch } from '../../src/analysis/matching/plan';
import { unpaced } from '../../src/common/pace';
import { openPanel, openSetup } from '../../src/stored';
import { inputOf, read } from '../support/files';
import { assertNear, FITTED } from './designs';
import { assertHolds } from './holds';
import { panelStateIn, readRecording, SETUPS } from './window';
import { WINDOWS } from './windows';

const PLACES = { '{home}': '/home', '{id}': SETUPS, '{port}': '8080' };

for (const release of Object.keys(WINDOWS)) {
  const { stored } = readRecording(release, PLACES);

  test(`the setups of ${release} open whole`, () => {
    const records = Object.entries<{ setup; off }>(stored[SETUPS]).filter(([key]) => key.startsWith('setup:'));
    assert.ok(records.length > 0);
    for (const [key, record] of records)
      assertHolds(openSetup(structuredClone(record)), { setup: record.setup, off: record.off ?? [] }, key);
  });

  test(`the panel of ${release} opens whole`, () => {
    const { focus, choices } = panelStateIn(stored);
    assert.ok(focus.sources.length > 0);
    const ofView = Object.entries(choices).filter(([key]) => !['band', 'isWholeSweep', 'bandSource'].includes(key));
    assertHolds(openPanel(panelStateIn(stored)), {
      target: { ...focus, bands: [choices.band] },
      choices: Object.fromEntries(ofView),
      bandOwner: focus.sources[0],
    });
  });
}

test('the footprint, radio and build of 320b978 still give its design the gain that was on show', async () => {
  const { stored, gain } = readRecording('320b978', PLACES);
  const { FILES } = WINDOWS['320b978'];
  const nameOf = (uri) => path.posix.basename(uri);
  const attachments = new AttachmentCache({
    nameOf,
    load: async (uri) => inputOf(nameOf(uri), FILES[nameOf(uri)]),
    stampOf: async () => '',
  });
  const { setup: chosen } = openSetup(stored[SETUPS]['setup:file:///home/antennas/bare.s1p']);
  const setup = { ...chosen, bands: openPanel(panelStateIn(stored)).target.bands };
  const [dataSet] = (await read('bare.s1p', FILES['bare.s1p'])).dataSets;
  const study = await studyOf(dataSet, setup, attachments, unpaced);
  const plan = await planMatch([{ name: 'bare.s1p', study }], setup, attachments, unpaced);
  assertNear(
    chosenDesign(setup, plan).design.worstEfficiencyDb - designOf([], plan).worstEfficiencyDb,
    Number(gain),
    FITTED.db,
    'The gain',
  );
});
