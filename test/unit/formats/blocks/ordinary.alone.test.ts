// In a process of its own, so that nothing else has needed mathjs yet.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { read } from '../../../support/files';

const inPassing = (text) => read('notes.md', text, { unasked: true });

const ORDINARY = [
  'The antenna has S11 = -10 dB at resonance.',
  'S11 and S21 are plotted below; S11: the reflection, S21: the coupling.',
  's11 = data[:, 0]\ns21 = data[:, 1]\ns12 = s21',
  's11 = 0.5 * (a + b)\ns21 = 0.3 * c',
  'S11 = 7; S12 = 12; S13 = 17; S21 = 5',
  's11 = 0\ns12 = 0\ns22 = 0',
  's11 = 120.5; s12 = -30.2; s22 = 80',
  's11 = "0.1"\ns21 = None',
  'if s11 == 0.1 and s21 == 0.2: pass',
  'S = [1 2; 3 4]',
  'S = np.array([[1, 0.5], [0.5, 1]])',
  'S = np.array([[1, 0], [0, 1j]])',
  'S = [0.1, 0.2, 0.3, 0.4]',
  'S = [a b; c d]',
  'weights = [[0.1, 0.2], [0.3, 0.4]]',
  'S11 = __import__("os").system("x")\nS21 = open("f")',
  '# GHz and MHz\n\nA heading, not an option line.',
];

test('ordinary code and prose give nothing, and load no mathjs', async () => {
  for (const text of ORDINARY) assert.equal((await inPassing(text)).kind, 'unknown', text);
  const isLoaded = () => Object.keys(require.cache).some((file) => file.includes('mathjs'));
  assert.equal(isLoaded(), false);
  await inPassing('S11 = 0.1j, S21 = 0.2');
  assert.equal(isLoaded(), true);
});
