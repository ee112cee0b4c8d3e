import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { isFollowed } from '../../../src/editor/panel/following';
import { readInput } from '../../../src/formats/read';
import { testsOfPanel } from '../../support/headlessPanel';

const follows = async (name, text) =>
  isFollowed(name, await readInput({ name, bytes: new TextEncoder().encode(text) }, { unasked: true }));

const NUMBERS = '1 0.5 0.1\n2 0.4 0.2\n3 0.3 0.3\n4 0.2 0.4\n';

test('the panel follows data that it does not understand', async () => {
  assert.ok(await follows('scope.csv', 'Time (s),CH1 (V)\n0,1\n1,2\n'));
  assert.ok(await follows('empty.csv', ''));
  assert.ok(await follows('export.txt', NUMBERS));
  assert.ok(await follows('cut-short.txt', '# GHz S RI R 50\n1 0.5\n'));
});

test('the panel stays for prose and code, unless they hold S-parameters', async () => {
  assert.ok(!(await follows('README.md', `# Results\n\n${NUMBERS}`)));
  assert.ok(!(await follows('LICENSE', readFileSync('LICENSE', 'utf8'))));
  assert.ok(!(await follows('requirements.txt', 'numpy==2.1\nscipy>=1.11\n')));
  assert.ok(!(await follows('plot.py', 'import skrf\nnetwork = skrf.Network("a.s2p")\n')));
  assert.ok(await follows('notes.md', 'S11 = -10 dB ∠ 20°\nS21 = -15 dB ∠ 30°\n'));
});

const rows = [2380, 2400, 2420, 2440, 2460, 2480, 2500].map((each) => `${each} 0.3 -0.4 0.0001 0.00002 0 0 0 0`);

testsOfPanel({ 'nano.s2p': ['# MHz S RI R 50', ...rows].join('\n') })(
  'a NanoVNA’s .s2p of one antenna is refused in Match with the way out',
  async (panel) => {
    await panel.show('nano.s2p');
    await panel.chooseBand('Wi-Fi 2.4 GHz');
    await panel.setUp({ maxParts: 2 });
    await panel.view('match');
    assert.match(panel.words, /\[It is one antenna, on port 1\]/);
    assert.deepEqual(panel.scene.data.match.problems[0].ways, [{ kind: 'one-antenna' }]);
    const { stderr } = panel.antcorr('match', 'nano.s2p', '--band', 'Wi-Fi 2.4 GHz');
    assert.match(stderr, /error: S12 and S22 are not measured.*--ports 1/);
    await panel.setUp({ antenna: 0 });
    assert.ok(panel.scene.data.match.shown);
  },
);
