// Variations, changes of meaning, given columns and Markdown. Values are chosen so that the answer can be seen.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withTypedWays } from '../../../../src/analysis/problems/waysOut';
import { readInput, readJoined } from '../../../../src/formats/read';
import { locate } from '../../../../src/formats/reading';
import { parseColumns } from '../../../../src/formats/titles/columnWords';
import { codesOf, inputOf, read } from '../../../support/files';
import { assertClose } from '../../../support/numbers';

const firstValues = ({ dataSets }) => dataSets.map(({ label, network }) => [label, Number(network.s[0].toFixed(9))]);
const withColumns = (text, list, name = 'a.csv') => readInput(inputOf(name, text), { columns: parseColumns(list) });

// S11 starts at 0.1 in the first variation and at 0.01 in the second.
const VARIATIONS = {
  'a parameter in the title': [
    [1, 2].map((g) => `  Frequency / GHz    S1,1 (g=${g})/abs,dB\n-----\n  2  ${-20 * g}\n`).join(''),
    'g=1',
    'g=2',
  ],
  suffix: ['f (GHz),S11_sim (dB),S11_meas (dB)\n2,-20,-40', 'sim', 'meas'],
  order: ['f (GHz),S11 (dB),S11 (dB)\n2,-20,-40', 'curve 1', 'curve 2'],
  captions: ['Old,,,New,\nf (GHz),S11 (dB),,f (GHz),S11 (dB)\n2,-20,,5,-40\n3,-9,,,', 'Old', 'New'],
  'a restart': ['f (GHz),S11 (dB)\n2,-20\n3,-9\n2,-40\n3,-9', 'curve 1', 'curve 2'],
  'a last column': ['f (GHz),S11 (dB),Case\n2,-20,a\n2,-40,b\n3,-9,a\n3,-8,b', 'Case = a', 'Case = b'],
  'parameter lines': [
    [1, 2].map((a) => `#Parameters = {a=${a}; b=7}\n#"Frequency / GHz"\t"S1,1 [dB]"\n2\t${-20 * a}\n`).join(''),
    'a=1',
    'a=2',
  ],
  CITI: [
    'CITIFILE A.01.00\nVAR d MAG 2\nVAR freq MAG 2\nDATA S[1,1] RI\nVAR_LIST_BEGIN\n5\n9\nVAR_LIST_END\nVAR_LIST_BEGIN\n1e9\n2e9\nVAR_LIST_END\nBEGIN\n0.1,0\n0.5,0\n0.01,0\n0.5,0\nEND',
    'd = 5',
    'd = 9',
  ],
  Qucs: [
    '<Qucs Dataset 0.0.19>\n<indep frequency 1>\n1e9\n</indep>\n<indep d 2>\n5\n9\n</indep>\n<dep S[1,1] frequency d>\n+1e-1+j0\n+1e-2-j0\n</dep>',
    'd = 5',
    'd = 9',
  ],
  'MDIF with continued lines': [
    [1, 2]
      .map((d) => `VAR d = ${d}\nBEGIN ACDATA\n# GHz S DB R 50\n% F n11x\n  n11y\n2 ${-20 * d}\n  0\nEND\n`)
      .join(''),
    'd = 1',
    'd = 2',
  ],
};

for (const [name, [text, first, second]] of Object.entries(VARIATIONS)) {
  test(`variations are told apart by: ${name}`, async () => {
    assert.deepEqual(firstValues(await read('a.txt', text)), [
      [first, 0.1],
      [second, 0.01],
    ]);
  });
}

test('a simulated reflection does not join a measured transmission', async () => {
  const files = ['S11_sim', 'S21_meas'].map((title, k) => inputOf(`${k}.csv`, `f (GHz),${title} (dB)\n2,-20`));
  assert.equal((await readJoined(files)).dataSets.length, 2);
});

test('what changes the meaning of a column is used', async () => {
  for (const text of [
    'f (GHz),dB10(S11)\n2,-10',
    'f (GHz),Return loss S11 (dB)\n2,20',
    'Freq (GHz),dB,deg\n,S11,S11\n2,-20,0',
  ])
    assert.deepEqual(firstValues(await read('a.csv', text)), [[undefined, 0.1]], text);
  const references = async (text) => [...(await read('a.csv', text)).dataSets[0].network.referenceOhms];
  assert.deepEqual(await references('! Reference impedance: 75 ohm\nf (GHz),S11 (dB)\n2,-20'), [75]);
  assert.deepEqual(await references('f (GHz),S11 (dB),Ref.Imp. [Re]\n2,-20,70\n3,-20,72'), [70, 72]);
});

test('what cannot be used withholds the result', async () => {
  for (const [text, code] of [
    ['f (GHz),S11 (dB),Ref.Imp. [Re],Ref.Imp. [Im]\n2,-20,50,30', 'unclear-reference'],
    ['f (GHz),S11 (dB),S11 (mag)\n2,-20,0.5', 'conflicting-columns'],
    ['f (GHz),Active S11 (dB),dB(S21)-dB(S11),Delay S22\n2,-20,-3,1.2', 'no-s-parameters'],
    ['BEGIN ACDATA\n# GHz Z RI R 50\n%F n11x n11y\n2 1 0\nEND', 'bad-mdif'],
  ]) {
    const reading = await read('a.csv', text);
    assert.deepEqual([reading.dataSets, codesOf(reading)], [[], [code]], text);
  }
});

test('an empty cell among plain rows shifts nothing', async () => {
  const reading = await read('a.csv', 'f (GHz),S11 (dB),S21 (dB)\n2.0,-20,-20\n3.0,,-20,-20');
  assert.deepEqual(codesOf(reading), ['wrong-number-count']);
});

test('a list of columns is checked, and survives PowerShell', () => {
  assert.deepEqual(parseColumns('ghz s12 3:DB Skip,S2_1:re'), ['GHz', 'S12,3:dB', 'skip', 'S21:re']);
  assert.throws(() => parseColumns('GHz,S21:volts'), /S21:volts/);
});

test('a table that is not understood offers a guess, which then reads it', async () => {
  const list = 'skip,MHz,S11:dB,S11:deg';
  for (const text of [
    'Messung\nNr;x;Anpassung;Winkel\n1;2450,5;-20;90\n2;2500;-8;20',
    '1 2450.5 -20 90\n2 2500 -8 20',
  ]) {
    const { kind, preview, problems } = await read('a.csv', text);
    assert.deepEqual([kind, preview.columns.join(), preview.rows.length], ['unknown', list, 2]);
    assert.ok(withTypedWays(problems[0]).endsWith(`--columns ${list}`));
    const [{ network }] = (await withColumns(text, list)).dataSets;
    assertClose([network.frequenciesHz[0], ...network.s.slice(0, 2)], [2450.5e6, 0, 0.1]);
    const misfit = await withColumns(text, 'MHz,S11:dB');
    assert.deepEqual([codesOf(misfit), misfit.preview.titles.length], [['bad-value'], 4]);
  }
});

test('Markdown tables stand beside blocks, and each cell can be located', async () => {
  const row = '| 2 GHz | **-20** | -40 |';
  const text = `| a | b |\n|-|-|\n| 1 | 2 |\n\n| f | S11 (dB) | S21 (dB) |\n|---|---|---|\n${row}\n\nS11 = -40 dB\nS21 = -9 dB\n`;
  const reading = await readInput(inputOf('a.md', text), { unasked: true });
  assert.deepEqual(
    firstValues(reading).map(([, value]) => value),
    [0.1, 0.01],
  );
  assert.deepEqual(locate(reading, { line: 6, column: row.indexOf('-40'), text: row }).place.term, [1, 0]);
});

test('terms of HFSS’s differential and common modes are not those of ports', async () => {
  const modes = await read('a.csv', '"Freq [GHz]","dB(St(Diff1,Diff1)) []","dB(St(Diff1,Comm1)) []"\n2,-20,-30');
  assert.equal(modes.dataSets.length, 0);
  assert.match(modes.problems[0].message, /mixed-mode/);
  const beside = await read('a.csv', '"Freq [GHz]","dB(St(Feed,Feed)) []","dB(St(Diff1,Feed)) []"\n2,-20,-30');
  assert.deepEqual(beside.dataSets[0].network.portNames, ['Feed']);
  assert.deepEqual(codesOf(beside), ['partial-array']);
});

test('a variation has the ports that it names', async () => {
  const portsIn = async (titles) => {
    const { dataSets } = await read('a.csv', `f (GHz),${titles.map((title) => `${title} (dB)`)}\n2,-11,-12,-13`);
    return dataSets.map(({ network, problems }) => [network.ports, ...problems.map(({ code }) => code)].join());
  };
  assert.deepEqual(await portsIn(['S21_sim', 'S43_sim', 'S21_meas']), ['4', '2']);
  assert.deepEqual(await portsIn(['S21 (g=1)', 'S43 (g=1)', 'S21 (g=2)']), ['4', '2,partial-array']);
  assert.deepEqual(await portsIn(['S11_sim', 'S22_sim', 'S11_meas']), ['2', '2']);
});

test('a guess fits the values and the units, or names no term', async () => {
  const sizes = [0.6, 0.4, 0.2, 0.3, 0.5];
  const table = (cellsOf, first = (k) => 2400 + 10 * k) =>
    sizes.map((size, k) => [first(k), ...cellsOf(size, k)].join()).join('\n');
  const db = (size) => [20 * Math.log10(size)];
  const vswr = (size) => (1 + size) / (1 - size);
  // A load of 50 Ω and jX reflects |X| / √(100² + X²).
  const reactance = (size) => (-100 * size) / Math.sqrt(1 - size ** 2);
  for (const [text, terms] of [
    [table((size, k) => [size, 30 * k - 50]), 'S11:mag,S11:deg'],
    [table((size) => [size, -db(size)[0], vswr(size), 100 * size]), 'S11:mag'],
    [table((size) => [...db(size), vswr(size), size]), 'S11:dB'],
    [table((size) => [...db(size), 50]), 'S11:dB'],
    [table((size) => [vswr(size), 50, reactance(size)]), ''],
    [`x,Level (dB)\n${table((size) => [9 * size])}`, ''],
    [`x,Real,Imag\n${table((size) => [90 * size, -70 * size])}`, ''],
    [`Time (s),Trace\n${table(db)}`, ''],
    [`x,Level (dBuV)\n${table(db)}`, ''],
    [`y-Unit,dBm\nValues,5\n${table(db)}`, ''],
    [table(db, (k) => 90 * k), ''],
    [table(db, (k) => 45 * k - 90), ''],
  ]) {
    const { preview } = await read('a.csv', text);
    assert.equal(preview.columns.filter((word) => word.includes(':')).join(), terms, text);
  }
});
