import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { PairPoint } from '../../../../src/compute/pair/pairPoint';
import { readJoined } from '../../../../src/formats/read';
import { locate } from '../../../../src/formats/reading';
import {
  NEEDS_PUBLIC,
  codesOf,
  fileInput,
  inputOf,
  problemsOf,
  publicFile,
  read,
  studyOf,
} from '../../../support/files';
import { assertClose } from '../../../support/numbers';

// Every table below holds S11 = 0.1j and S21 = −0.01 at 2 GHz.
const SPELLINGS = {
  spreadsheet:
    'My antennas\n\nFrequency (MHz),S11 (dB),S11 phase (deg),S21 (dB),Phase (deg),Remark\n-,-,-\n2\u00a0000,-20,90,-40,180,fine\n,,,,,\n',
  'decimal commas': 'Frequency (GHz);Re S11;Im S11;Re S21;Im S21\r\n2,0;0;0,1;-0,01;0\r\n',
  'quoted decimal commas': 'f (GHz),ReS11,ImS11,ReS21,ImS21\n"2,0",0,"0,1","-0,01",0\n',
  'a row of units': 'Freq\tS₁₁\tS₁₁\tS₂₁\tS₂₁\nGHz\tdB\tdeg\tdB\tdeg\n2\t−20\t90\t−40\t180\n',
  'merged cells over their parts': 'Frequency,S11,,S21,\nGHz,dB,deg,dB,deg\n2,-20,90,-40,180\n',
  'merged cells, the frequency below': ';S11;;S21;\nFrequency (GHz);Re;Im;dB;deg\n2;0;0,1;-40;180\n',
  'merged cells over their terms': ',Magnitude (dB),,Phase (deg),\nf (GHz),S11,S21,S11,S21\n2,-20,-40,90,180\n',
  'a caption that names a term':
    'Table of,,S21,,\nf (GHz),S11 (dB),Phase (deg),S21 (dB),Phase (deg)\n2,-20,90,-40,180\n',
  'units in the cells': 'Frequency,S11,S11 phase,S21 (dB),Phase\n2000 MHz,−20 dB,90°,-40dB,3.141592653589793 rad\n',
  'a cell in another unit than its title': 'f (MHz),S11 (re),S11 (im),S21 (re),S21 (im)\n2 GHz,0,0.1,-0.01,0\n',
  pandas: ',f_Hz,S11,S21\n0,2000000000.0,0.1j,(-1e-02+0j)\n',
  MATLAB: 'Freq_GHz,S11,S21\n2,0 + 0.1i,-0.01-0i\n',
  Keysight:
    '!CSV A.01.01\n\nBEGIN CH1_DATA\nFreq(Hz),S11(REAL),S11(IMAG),S21(DB),S21(DEG)\n2000000000,0,0.1,-40,180\nEND\n',
  'Rohde & Schwarz':
    'freq[Hz];re:Trc1_S21;im:Trc1_S21;re:Trc2_S11;im:Trc2_S11;re:Trc3_S21;im:Trc3_S21;\n2E+009;-1E-002;0;0;1E-001;-1E-002;0;\n',
  HFSS: '"Freq [GHz]","mag(S(1,1)) []","ang_deg(S(1,1)) [deg]","mag(S(2,1)) []","ang_rad(S(2,1)) [rad]"\n2,0.1,90,0.01,3.141592653589793\n',
  'HFSS with names, unquoted':
    'Freq [GHz],re(St(A_T1,A_T1)) [],im(St(A_T1,A_T1)) [],re(St(B_T1,A_T1)) [],im(St(B_T1,A_T1)) []\n2,0,0.1,-0.01,0\n',
  'spaces only': 'Freq (GHz) S11 (dB) S11 (deg) S21 (dB) S21 (deg)\n2 -20 90 -40 180\n',
  CST: [
    ['1,1/abs,dB', -20],
    ['1,1/arg,degrees', 90],
    ['2,1/abs,dB', -40],
    ['2,1/arg,degrees', 180],
  ]
    .map(([title, value]) => `   Frequency / GHz      S${title}\n-------------\n   2     ${value}\n`)
    .join('\n'),
  'CST with a comment heading':
    '#Parameters = {a=1}\n#"Frequency / GHz"\t"S1,1 [Real Part]"\t"S1,1 [Imaginary Part]"\t"S2,1 [Real Part]"\t"S2,1 [Imaginary Part]"\n#------\n2\t0\t0.1\t-0.01\t0\n',
  CITI: 'CITIFILE A.01.01\nVAR Freq MAG 1\nDATA S[2,1] MAGANGLE\nDATA a1/a2 RI\nDATA S11 RI\nVAR_LIST_BEGIN\n2e9\nVAR_LIST_END\nBEGIN\n0.01,180\nEND\nBEGIN\n5,5\nEND\nBEGIN\n0,0.1\nEND\n',
};

for (const [name, text] of Object.entries(SPELLINGS)) {
  test(`a table reads as written by: ${name}`, async () => {
    const reading = await read('table.txt', text);
    assert.deepEqual(problemsOf(reading), []);
    const [{ network }] = reading.dataSets;
    assertClose([...network.s], [0, 0.1, null, null, -0.01, 0, null, null]);
    assert.deepEqual([[...network.frequenciesHz], network.hasPhase], [[2e9], true]);
  });
}

const DECIBELS = 'Frequency (GHz),S11 (dB),S21 (dB)\n2,-20,-6.020599913279624\n';

test('a table that lacks terms says which, and gives a range once they are assumed', async () => {
  const study = await studyOf('a.csv', DECIBELS);
  assert.match(study.problems[0].message, /^S12 and S22 are missing/);
  assertClose(new PairPoint(study, 0).magnitudeOnlyBounds, null);
  const point = new PairPoint(await studyOf('a.csv', DECIBELS, { assumeSymmetric: true }), 0);
  assertClose(point, {
    correlation: null,
    r12: null,
    magnitudeOnlyBounds: [0, 0.1 / 0.74],
    characteristicMismatch: Math.sqrt(0.13),
  });
});

test('what a table leaves open is said, or refused', async () => {
  const cases = [
    ['Frequency,S11 (dB),S21 (dB)\n2400,-10,-20', 'assumed-unit', 0],
    ['Frequency (GHz),S11,S21\n2,0.1,0.2', 'unclear-column', 0],
    ['Frequency (GHz),|S11|²,|S21|^2\n2,0.09,0.04', 'unclear-column', 0],
    ['Freq (GHz),S11 (dB),Freq (GHz),S21 (dB)\n2.4,-10,5.0,-15', 'frequencies-differ', 1],
    ['Freq (GHz),S11 (dB),S21 (dB)\n2.4,-10,15°', 'not-a-number', 1],
    ['Freq (GHz),S11 (dB),S21 (dB)\n2.4,-10,0.1+0.2j', 'not-a-number', 1],
    ['Freq (GHz),S11,S21\n2.4,0.1j,0.1 0.2j', 'not-a-number', 1],
    ['Freq (GHz),S11,S21\n2.4,-10 dB,-15 dB\n2.5,0.3,-15 dB', 'unclear-column', 2],
    ['Frequency,S11 (dB),S21 (dB)\n900 MHz,-10,-15\n2.4,-10,-15', 'unclear-column', 2],
    ['Frequency (MHz),S11 (dB),S21 (dB)\n"2,400",-10.5,-20', 'ambiguous-number', 1],
    ['Frequency (GHz),S11 (dB),S21 (dB)\n2,4,-10,5,-20,5', 'wrong-number-count', 1],
    [`${DECIBELS}3,-10`, 'wrong-number-count', 2],
    [`${DECIBELS}3,-10,#REF!`, 'not-a-number', 2],
    [`${DECIBELS}#N/A,-10,-20`, 'not-a-number', 2],
    ['Frequency (GHz),S11 (dB),S21 (dB)\n', 'no-data', 0],
    ['Frequency (GHz),re(S11),re(S21)\n2,0.1,0.2', 'missing-terms', 1],
    ['Frequency (GHz),Power (dBm)\n2,3', 'no-s-parameters', 0],
    ['Frequency (GHz),S11 (dB),S11 (dB),S21 (dB)\n2,-10,-11,-20', 'conflicting-columns', 1],
    [SPELLINGS.CITI.slice(0, -16), 'bad-citi', 4],
  ] as const;
  for (const [text, code, line] of cases) {
    assert.deepEqual(
      problemsOf(await read('a.csv', text)).map((problem) => [problem.code, problem.line]),
      [[code, line]],
      text,
    );
  }
});

test('a column may mix real and complex cells, and units of frequency', async () => {
  const rows = Array.from({ length: 40 }, (_, k) => `${k + 1} GHz,0.1,${k}e-2i`);
  const text = ['Frequency,S11,S21', '900 MHz,0.2-0.3j,0.5', ...rows].join('\n');
  const [{ network }] = (await read('a.csv', text)).dataSets;
  assertClose([...network.frequenciesHz.slice(0, 2)], [9e8, 1e9]);
  assertClose([...network.s.slice(0, 6)], [0.2, -0.3, null, null, 0.5, 0]);
  assertClose([...network.s.slice(-8, -2)], [0.1, 0, null, null, 0, 0.39]);
});

test('a parameter sweep gives one data set per variation', async () => {
  const { dataSets } = await read('a.csv', '"d [mm]","Freq [GHz]","dB(S(1,1)) []"\n5,1,-1\n5,2,-2\n9,1,-3\n9,2,-4\n');
  assert.deepEqual(
    dataSets.map(({ label, network }) => [label, [...network.lines]]),
    [
      ['d [mm] = 5', [1, 2]],
      ['d [mm] = 9', [3, 4]],
    ],
  );
});

test('a position maps to its row and term', async () => {
  const text = DECIBELS.split('\n')[1];
  assert.deepEqual(locate(await read('a.csv', DECIBELS), { line: 1, column: 8, text }).place, {
    kind: 'point',
    point: 0,
    term: [1, 0],
  });
});

test('files join only on the same frequencies', async () => {
  const part = (name, frequency) =>
    inputOf(`${name}.csv`, `Freq [GHz],${name}(S11),${name}(S21)\n${frequency},0.1,0.2`);
  assertClose([...(await readJoined([part('re', 2), part('im', 2)])).dataSets[0].network.s.slice(0, 2)], [0.1, 0.1]);
  assert.match(
    (await readJoined([part('re', 2), part('im', 3)])).problems[0].message,
    /re\.csv has 2 GHz in row 1, but S11 in im\.csv has 3 GHz/,
  );
});

test('real exports are read, joined or refused with their cause', NEEDS_PUBLIC, async () => {
  const inputs = (folder) =>
    readdirSync(publicFile('tables', folder)).map((name) => fileInput(publicFile('tables', folder, name)));
  const single = (folder, name) => read(name, fileInput(publicFile('tables', folder, name)).bytes);
  const first = ({ dataSets: [{ network }] }, count) => [network.frequenciesHz[0], ...network.s.slice(0, count)];

  const cst = await readJoined(inputs('BarisCNGLC+MIMO_ANTENNA_ECC_MATLAB'));
  assertClose(first(cst, 4), [1e9, 0.87448060512543, -0.42961093783379, 0.023040618747473, 0.043979253619909]);
  assert.deepEqual(new Set(codesOf(cst)), new Set(['assumed-unit', 'assumed-columns']));
  assertClose(
    first(await readJoined(inputs('UMass-Boston-WaveLab+HIstrip')), 2),
    [3e9, 0.605627346167, -0.290316447440973],
  );
  assertClose(
    first(await single('jlab-sensing+wadar', 's41saturatedFarm30cm.csv'), 2),
    [3e5, -1.000672074237862, 0.01648286231404285],
  );
  assert.equal((await single('hftools+hftools', 'flush_thru.cti')).dataSets[0].network.lines.length, 201);
  assert.equal((await single('SpikeMoM+import_data', 'hfss_test.txt')).dataSets[1].label, "dz='1mm'");
  assert.match((await single('SpikeMoM+import_data', 'cst_test.txt')).problems[0].message, /only the phase of S12/);
  assert.deepEqual(codesOf(await single('SpikeMoM+import_data', 'VNA.CSV')), ['no-s-parameters']);
  assert.deepEqual(codesOf(await single('scikit-rf+scikit-rf', 'pna_csv_reim.csv')), ['no-s-parameters']);
});

test('a line of titles may be longer than a mebibyte', async () => {
  const terms = Array.from({ length: 80 * 80 }, (_, k) => `S(${Math.floor(k / 80) + 1},${(k % 80) + 1})`);
  const titles = terms.map((term) => `"dB(${term}) []${' '.repeat(160)}"`);
  const { dataSets } = await read('a.csv', `"Freq [GHz]",${titles.join()}\n2.4${',-40'.repeat(terms.length)}\n`);
  assertClose([dataSets[0].network.ports, dataSets[0].network.s.at(-2)], [80, 0.01]);
});
