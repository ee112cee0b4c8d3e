// The panel drops nothing of a setup that the command line would heed or refuse.
import assert from 'node:assert/strict';
import { testsOfPanel } from '../../support/headlessPanel';
import { pairFile } from '../../support/pairFiles';

const onePort = (reflection) => `# GHz S RI R 50\n${[2.4, 2.44, 2.5].map((f) => `${f} ${reflection} 0`).join('\n')}\n`;
const project = (members) => ({
  'antcorr.json': JSON.stringify({ bands: ['Bluetooth'], limits: { reflectionDb: -10 }, ...members }),
});

const test = testsOfPanel({
  'a.s2p': pairFile(0.05),
  'b.s2p': pairFile(0.06),
  'hand.s1p': onePort(0.45),
  'free.s1p': onePort(0.4),
});

test("a project's pair that the data lacks passes nothing", async (panel) => {
  await panel.write(project({ ports: '3,4' }));
  await panel.show('a.s2p');
  await panel.view('frequency');
  assert.match(panel.words, /There is no port 4: the data has 2 ports/);
  assert.doesNotMatch(panel.verdicts, /\bpass\b/);
});

test('a compared source keeps its own reference', async (panel) => {
  await panel.write(project({ sources: [{ files: 'b.s2p', reference: 20 }] }));
  await panel.show('a.s2p', 'b.s2p');
  await panel.view('frequency');
  assert.match(String(panel.ranking), /a\.s2p[^]*pass[^]*b\.s2p[^]*fail/);
});

test('a further state is held to its own limit', async (panel) => {
  const verdictAt = async (reflectionDb) => {
    const sources = [
      { files: 'hand.s1p', limits: { reflectionDb: -6 } },
      { files: 'free.s1p', limits: { reflectionDb } },
    ];
    await panel.write(project({ together: true, maxParts: 1, parts: 'plain', design: ['series 1: 0.01 nH'], sources }));
    await panel.show('hand.s1p', 'free.s1p');
    await panel.view('match');
    return panel.scene.data.match.shown.verdicts[1].verdict;
  };
  // They reflect −6.9 and −8.0 dB.
  assert.deepEqual([await verdictAt(-7.5), await verdictAt(-10)], ['pass', 'fail']);
});

test('saving leaves a further state its own radio', async (panel) => {
  const sources = [{ files: 'hand.s1p' }, { files: 'free.s1p', radio: { 1: '100' } }];
  await panel.write(project({ together: true, sources }));
  await panel.show('hand.s1p', 'free.s1p');
  await panel.setUp({ maxParts: 1 });
  await panel.saveSetup();
  assert.match(panel.antcorr('match', 'free.s1p').stdout, /a radio of 100.Ω/);
});
