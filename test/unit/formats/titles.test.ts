// A title is understood whole, or not at all.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { titlesOf } from '../../../src/formats/titles/headings';
import { parseTitle } from '../../../src/formats/titles/title';
import { faultsIn, read } from '../../support/files';
import { assertClose } from '../../support/numbers';

test('what only mentions a term is not that term', () => {
  const lookAlikes = {
    maths: ['S21/Mem (dB)', 'Mem1/S21', '2*S21', 'S21 + 3 dB', 'S21 - Mem', 'max(dB(S(2,1)))', 'S21 Data/Mem', 'S21^3'],
    shifted: [
      'S21 less 10 dB pad (dB)',
      'S21 (dB) +10 dB offset',
      'S21 -20 dB for clarity',
      'S21 (dB, offset=10dB)',
      'S21_dB_10dB_pad',
      'S21 offset by 10 (dB)',
      'S21 shifted (dB)',
      'Scaled S21',
      'S21 minus cable loss (dB)',
      'S21 plus 3 (dB)',
      'S21 x10',
      'S21 [dB+10]',
      'S21 with 6 dB attenuator',
      'S21 relative to thru (dB)',
      'S21 (dB) 10 dB down',
      'S21 divided by 2',
    ],
    active: ['S1,1[1.0,0.0]+2[1.0,180.0],[2.45] [Re]', 'Active S11 (dB)'],
    limit: ['S21 limit (dB)', 'S11 uncertainty', 'ΔS21 (dB)', 'S21 std (dB)'],
    derived: ['VSWR(S11)', 'S21 group delay (ns)'],
  };
  for (const [lookAlike, titles] of Object.entries(lookAlikes))
    for (const title of titles) assert.deepEqual(parseTitle(title), { kind: 'other', lookAlike }, title);
  for (const title of [
    'S21 / dB',
    'S2,1/abs,dB',
    'S21 (dB) w/o case',
    'S21 - measured',
    '20*log10(abs(S21))',
    'S11 + hand (dB)',
    'S11 offset feed (dB)',
    'S11 feed offset (dB)',
    'S11 (dB) offset 2 mm',
    'S11 (dB) offset=2',
    "dB(S(1,1)) [] - offset='2mm'",
    'S11 sample 2 dB',
    'S11 ant-2 dB',
    'S21 (dB) at -10 dBm',
    'S11 (dB) 2x2',
    'S11 (dB) over ground',
    'S11 (dB) -40 °C',
    'Trc1_S21[dB]',
  ])
    assert.equal(parseTitle(title).kind, 'term', title);
});

test('terms of up to 13 ports are told apart without commas, by rows or by columns', () => {
  const terms = Array.from({ length: 169 }, (_, k) => [`${Math.floor(k / 13) + 1}`, `${(k % 13) + 1}`]);
  for (const order of [terms, terms.map((term) => term.toReversed())])
    for (const separator of ['', '_']) {
      const titles = titlesOf(
        order.map((ports) => `S${ports.join(separator)} (dB)`),
        '',
      );
      assert.deepEqual(
        titles.map(({ ports }) => ports),
        order,
      );
    }
});

test('an unknown column, a lost number or rows without titles withhold a pass', async () => {
  const table = 'f (GHz),S11 (dB)\n2,-20\n3,-20\n';
  for (const [text, fault] of [
    ['f (GHz),S11 (dB),S111 (dB)\n2,-20,-3', 'warning likely-unread'],
    ['f (GHz),S11 (dB),Kopplung\n2,-20,-3', 'warning likely-unread'],
    ['f (GHz),S11 (dB),VSWR2\n2,-20,9', 'warning likely-unread'],
    ['f (GHz),S11 (dB),f (GHz),Trace 2\n2,-20,2,-3', 'warning likely-unread'],
    [`2,-3\n3,-4\n4,-5\n${table}`, 'warning likely-unread'],
    [`${table}#REF!,#REF!\n`, 'error not-a-number'],
    ['f (GHz),S11 (dB),re(S21)\n2,-20,0.1', 'warning half-term'],
    ['S11 = -20 dB\nS21 = -20 dB\nS110 = -3 dB', 'warning likely-unread'],
  ])
    assert.deepEqual(await faultsIn('a.txt', text), [fault], text);
});

test('bands side by side are one sweep, and each cell keeps its point', async () => {
  const text = 'f (GHz),S11 (dB),f (GHz),S11 (dB)\n2,-20,5,-40\n3,-20,6,-40';
  const [{ network, locate }, ...others] = (await read('a.csv', text)).dataSets;
  assertClose([others.length, ...network.frequenciesHz, network.s[6]], [0, 2e9, 3e9, 5e9, 6e9, 0.01]);
  assert.equal(locate({ line: 2, column: 9, text: '3,-20,6,-40' }).point, 3);
});
