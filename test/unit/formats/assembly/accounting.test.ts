// What stands beside the S-parameters of a table is read as what it is, or else withholds a pass.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { unpaced } from '../../../../src/common/pace';
import { readInput, readJoined } from '../../../../src/formats/read';
import { inputOf } from '../../../support/files';
import { assertClose } from '../../../support/numbers';

const FIRST = 'f (GHz),S11 (dB)\n2,-20\n3,-20\n';
const cst = (title, value = -20) => `   Frequency / GHz        ${title}\n-----\n  2  ${value}\n\n`;
const commented = (title, value) => `#Parameters = {a=1}\n#"Frequency / GHz"\t"${title}"\n#---\n2\t${value}\n`;
const mdif = (names) => `BEGIN ACDATA\n# GHz S DB R 50\n%F ${names}\n2 -20 0\nEND\n`;
const markdown = (title) => `| f (GHz) | ${title} |\n|-|-|\n| 2 | -20 |\n\n`;

const readText = (text, name = 'a.csv') => readInput(inputOf(name, text));
const codesIn = ({ problems }) => problems.map(({ code }) => code);
const labelsIn = ({ dataSets }) => dataSets.map(({ label }) => label);

test('numbers that may be S-parameters and are not read get a warning', async () => {
  for (const [text, name] of [
    [`${FIRST}\nFrequenz (GHz),Anpassung\n2,-3`],
    ['f (GHz),S11 (dB),Isolation (dB)\n2,-20,8'],
    [commented('S1,1 [dB]', -20) + commented('Mine [dB]', -3)],
    [mdif('n11x n11y') + mdif('S11db S11a'), 'a.mdf'],
    [markdown('S11 (dB)') + markdown('Anpassung'), 'a.md'],
  ])
    assert.deepEqual(codesIn(await readText(text, name)), ['likely-unread'], text);
});

test('other results, repeats and limits get none, and are not taken for the term before them', async () => {
  for (const text of [
    `${FIRST}\nf (GHz),Realised gain (dBi)\n2,-3`,
    'f (GHz),S11 (dB),Return loss (dB),Isolation limit (dB)\n2,-20,20,15',
    'f (GHz),S11 (dB),,Angle (deg),Magnitude (dB)\n2,-20,,90,-3',
    commented('S1,1 [dB]', -20) + commented('Tot. Efficiency [dB]', -3),
  ]) {
    const reading = await readText(text);
    assert.deepEqual([codesIn(reading), reading.dataSets.length], [[], 1], text);
    assertClose([...reading.dataSets[0].network.s.slice(0, 2)], [0.1, 0]);
  }
});

const beside = (title, values) => `f (GHz),S11 (dB),"${title}"\n2,-20,${values[0]}\n3,-14,${values[1]}\n`;

test('a stray word does not make a column harmless', async () => {
  for (const title of [
    'S11 (dB) on target board',
    'S11 (dB) tolerance +5%',
    'S11 (dB) ±5%',
    'Return loss diversity (dB)',
    'Return loss 50 ohm (dB)',
    'Coupling at high power (dB)',
    'High temp (dB)',
    'Config B',
    'Rx (dB)',
  ])
    assert.deepEqual(codesIn(await readText(beside(title, [-5, -6]))), ['likely-unread'], title);
  for (const title of ['Ant2 VSWR', 'VSWR in the hand', 'Iso hand'])
    assert.deepEqual(codesIn(await readText(beside(title, [5, 6]))), ['likely-unread'], title);
  for (const words of ['active antenna', 'σ=0.97', '85 °C', 'turned 90°', 'turned 90 deg']) {
    const { dataSets } = await readText(beside(`S11 (dB) ${words}`, [-40, -6]));
    assertClose(
      dataSets.map(({ network }) => network.s[0]),
      [0.1, 0.01],
    );
  }
});

test('a title that is wholly of something else is harmless', async () => {
  for (const title of [
    'S11 target (dB)',
    'S11 upper mask (dB)',
    'S11 ±2σ (dB)',
    'S11 limit for Wi-Fi (dB)',
    'Active S11 (dB)',
    'Active return loss (dB)',
    'ECC from S-parameters (dB)',
    'Radiated power (dB)',
    'Input reactance',
    'Temperature',
    'RL (ohm)',
  ]) {
    const reading = await readText(beside(title, [-5, -6]));
    assert.deepEqual([codesIn(reading), reading.dataSets.length], [[], 1], title);
  }
  // 1.1/0.9 and 1.2/0.8 are the ratios of −20 and −14 dB.
  assert.deepEqual(codesIn(await readText(beside('VSWR as measured', [1.2, 1.5]))), []);
});

test('a file that ends after its titles is cut short', async () => {
  assert.deepEqual(codesIn(await readText(`${FIRST}f (GHz),S21 (dB)\n`)), ['no-data']);
});

test('formulas, polar cells and quoted settings give the term as written', async () => {
  for (const [text, term] of [
    ['f (GHz),"10*log10(mag(S(1,1))) []"\n2,-10', [0.1, 0]],
    ['f (GHz),"10*log10(mag(S(1,1))^2) []"\n2,-20', [0.1, 0]],
    ['f (GHz),"dB(S(1,1)^2) []"\n2,-40', [0.1, 0]],
    ['f (GHz),|S11|^2 (dB)\n2,-20', [0.1, 0]],
    ['freq\tS(1,1)\n2 GHz\t0.1 / 90', [0, 0.1]],
    ['f (GHz),S11\n2,-20 dB ∠ -90°', [0, -0.1]],
    ['"!PARAMETER:","S11"\n"PNT","FREQ1.GHZ","LOGMAG1"\n"1","2","-20"', [0.1, 0]],
    ['"! DATA Freq","S11"\n"! FREQ UNIT MHz"\n"! DATA UNIT dB"\n"BEGIN"\n"2000","-20"\n"END"', [0.1, 0]],
  ]) {
    const { dataSets, problems } = await readText(text);
    assertClose([problems.length, dataSets[0].network.frequenciesHz[0], ...dataSets[0].network.s], [0, 2e9, ...term]);
  }
});

test('a variation keeps its name whatever words it has, and joins only its own kind', async () => {
  assert.deepEqual(labelsIn(await readText('f (GHz),S11 (dB) short,S11 (dB) delay line\n2,-20,-9')), [
    'short',
    'delay line',
  ]);
  const joined = (first, second) =>
    readJoined([inputOf('s11.txt', cst(first)), inputOf('s21.txt', cst(second))], unpaced);
  assert.deepEqual(labelsIn(await joined('S1,1_old/abs,dB', 'S2,1_new/abs,dB')), ['old', 'new']);
  assert.deepEqual(labelsIn(await joined('g=1, w=2/abs,dB', 'g=3, w=2/abs,dB')), ['g=1 w=2', 'g=3 w=2']);
  assert.deepEqual(labelsIn(await joined('Run 1/abs,dB', 'Run 1/abs,dB')), ['run 1']);
});

test('a shifted trace is harmless only beside the curve that it was made from', async () => {
  assert.deepEqual(codesIn(await readText(beside('S11 (dB) offset by 10 dB', [-30, -24]))), []);
  assert.deepEqual(codesIn(await readText(beside('S11 (dB) offset by 10 dB', [-30, -12]))), ['likely-unread']);
  assert.deepEqual(codesIn(await readText(beside('S21 less 10 dB pad (dB)', [-30, -24]))), ['likely-unread']);
  assert.deepEqual((await readText('2 -20\n3 -20', 's21_10dB_pad.txt')).dataSets, []);
});

test('a remark on many runs is made once, and names them', async () => {
  const runs = Array.from({ length: 150 }, (_, k) => `Frequency\tS11 g=${k}\n2\t-20\n`).join('');
  const { problems } = await readText(`${runs}Frequency\tS11 (dB)\tS11 phase\n2\t-20\t1\n`);
  assert.deepEqual(codesIn({ problems }), ['assumed-unit', 'assumed-unit', 'assumed-unit', 'likely-radians']);
  assert.match(problems[1].message, /^“S11 g=0”.* The same holds for “S11 g=1”, .* and 142 more\.$/);
});

test('a refusal of joined tables names the files that cause it', async () => {
  for (const [other, names] of [
    ['f (GHz),S21 (dB),re(Z0),im(Z0)\n2,-9,50,20\n3,-9,50,20', 'b.csv'],
    ['f (GHz),S21 (dB),S21 (mag)\n2,-9,0.9\n3,-9,0.9', 'b.csv'],
    ['f (GHz),S11 (mag)\n2,0.9\n3,0.9', 'a.csv and b.csv'],
    ['f (GHz),"S(600,1) (dB)"\n2,-9\n3,-9', 'b.csv'],
    ['f (GHz),S21 (dB)\n', 'b.csv'],
  ]) {
    const { problems } = await readJoined([inputOf('a.csv', FIRST), inputOf('b.csv', other)], unpaced);
    assert.equal(problems[0].message.split(':')[0], names, other);
  }
});
