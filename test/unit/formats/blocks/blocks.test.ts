import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PairPoint } from '../../../../src/compute/pair/pairPoint';
import { locate } from '../../../../src/formats/reading';
import { codesOf, problemsOf, read, studyOf } from '../../../support/files';
import { assertClose } from '../../../support/numbers';

const inPassing = (text, name = 'notes.md') => read(name, text, { unasked: true });
const polar = (size, degrees) => [
  size * Math.cos((degrees * Math.PI) / 180),
  size * Math.sin((degrees * Math.PI) / 180),
];

test('a value reads the same in every notation', async () => {
  const spellings = [
    [
      polar(10 ** -0.5, 45),
      [
        '-10 dB ∠ 45°',
        '−10dB∠45',
        '-10 dB, 45°',
        '-10 dB (45 deg)',
        '-10 dB @ 45 degrees',
        '-10\\,\\text{dB} \\angle 45^\\circ$',
        '10**(-10/20)*np.exp(1j*np.deg2rad(45))',
        'db2mag(-10)*exp(1i*pi/4);',
        '-10 dB ∠ π/4',
        '\\SI{-10}{\\dB} \\angle \\SI{45}{\\degree}',
        '(-10 dB ∠ 45°)',
      ],
    ],
    [
      polar(0.3, -45),
      [
        '0.3*exp(-1j*np.pi/4)',
        '0.3 e^{-j\\pi/4}',
        '0{,}3 / e^{j\\pi/4}$',
        '0.3e^{-j45^{\\circ}}',
        '0.3*cis(-π/4)',
        'cmath.rect(0.3, -math.pi/4)',
        '0,3 ∠ −45°',
        '0.3 ∠ -0.7853981633974483 rad',
        '0.3 e^{-j\\frac{\\pi}{4}}',
        '0.3 /_ -45',
      ],
    ],
    [
      [0.2, 0.1],
      [
        '0.2+0.1j',
        '0.2 + 0.1i % MATLAB',
        '0.2 + 0.1im',
        '0.2 + j0.1',
        '(0.2+0.1j)  # Python',
        'complex(0.2,0.1)',
        '2e-1+1e-1j.',
        '0.2+0.1j (measured)',
        '0.2+0.1j**',
      ],
    ],
  ] as const;
  for (const [expected, texts] of spellings) {
    for (const text of texts) {
      const { dataSets } = await inPassing(`S11 = 0.1j\nS21 = ${text}`);
      assert.ok(dataSets[0]?.network.hasPhase, text);
      assertClose([...dataSets[0].network.s.slice(4, 6)], expected, 1e-12, text);
    }
  }
});

test('a block reads the same in every layout', async () => {
  const layouts = [
    'S11 = 0.1, S12 = 0.2j, S21 = -0.3, S22 = 0.4',
    '- **S11**: 0.1\n- **S12**: 0.2j\n\n- `S21 = -0.3`\n- **S22 = 0.4**',
    '% S(1,1) = 0.1; S(1,2) = 0.25*0.8 @ 90 deg\r% S(2,1) = -0.3; S(2,2) = 0.4',
    'S[0, 0] = 0.1\nS[0, 1] = 0.2j\nS[1][0] = -0.3\nS[1, 1] = 0.4',
    '$S_{11} = 0.1$, $S_{12} = j0.2$ \\\\\nS_{2,1} &= -0.3 \\\\\nS_{22} &= 0.4',
    'With S₁₁ = 0.1 and S₁₂ = 0.2j, while S₂₁ = −0.3 and S₂₂ = 0.4.',
    '{"s11": 0.1, "s12": 0.2j, "s21": -0.3, "s22": 0.4}',
    '|S11| = 0.1, ∠S11 = 0°\n|S12| = 0.2, ∠S12 = 90\nS21 = -0.3\nS22 = 0.4',
    'S = [0.1 0.2i; -0.3 0.4];',
    'S = [0.1, ... first\n 0.2i % row one\n 0.1 - 0.4 +0.4]',
    'S = np.array([[0.1, 0.2j],  # one\n              [-0.3, 0.4]], dtype=complex)',
    '# S = [[0.1, 0.2j],\n#      [-0.3, 0.4]]',
    'S = ComplexF64[0.1 0.2im\n -0.3 0.4]',
    '\\mathbf{S} = \\begin{bmatrix} 0.1 & 0.2 \\angle 90^\\circ \\\\ -0.3 & 0.4 \\end{bmatrix}',
    'Text\n\n```s2p\n# GHz S RI\n1 .1 0 -.3 0 0 .2 .4 0\n```',
    '> ~~~touchstone\n> # GHz S RI\n> 1 .1 0 -.3 0 0 .2 .4 0\n> ~~~',
  ];
  for (const text of layouts) {
    const reading = await inPassing(text);
    assert.deepEqual([reading.dataSets.length, problemsOf(reading)], [1, []], text);
    assertClose([...reading.dataSets[0].network.s], [0.1, 0, 0, 0.2, -0.3, 0, 0.4, 0], 1e-12, text);
  }
  const notebook = JSON.stringify({ cells: [{ source: ['S11 = 0.1j\n', 'S21 = 0.2'] }] }, null, 1);
  assert.equal((await inPassing(notebook, 'a.ipynb')).dataSets.length, 1);
});

test('magnitudes give the range of eq. (4) and t_ch, never one correlation', async () => {
  for (const text of [
    'S11 = -20 dB\n|S21| = 0.7',
    'S11 (dB): -20 at 2.4 GHz, S21 = 0.7 ∠ 10°',
    '|S11| = 0.1; S12 = S21 = 0.7',
    'S_mag = [0.1 0.7; 0.7 0.1]',
  ]) {
    const point = new PairPoint(await studyOf('a.txt', text), 0);
    assertClose(
      point,
      {
        correlation: null,
        r12: null,
        criticalMismatch: null,
        magnitudeOnlyBounds: [0, 0.28],
        characteristicMismatch: 0.5,
      },
      1e-12,
      text,
    );
  }
});

test('missing terms are filled, and that is said', async () => {
  const study = await studyOf('a.txt', 'S11 = 0.1 ∠ 0°\nS21 = 0.7');
  assertClose(new PairPoint(study, 0).correlation, 0.28);
  assert.equal(study.problems[0].message, 'Assumed S12 = S21 (reciprocity) and S22 = S11 (symmetry).');
});

test('the likely slips get a hint', async () => {
  assert.deepEqual(
    problemsOf(await inPassing('S11 = -10\nS21 = -15')).map(({ code, line }) => [code, line]),
    [
      ['likely-decibels', 0],
      ['likely-decibels', 1],
    ],
  );
  assert.deepEqual(codesOf(await inPassing('S11 = -10')), ['likely-decibels']);
  assert.deepEqual(codesOf(await inPassing('S11 = 10 dB')), ['likely-sign']);
  for (const value of ['0.3e^{j45}', '0.3*exp(-1j*45)'])
    assert.deepEqual(codesOf((await inPassing(`S11 = ${value}, S21 = 0.2`)).dataSets[0]), ['likely-degrees']);
});

test('a term that cannot be read is an error, and is not filled in', async () => {
  const values = [
    '0.3*gain',
    'foo(3)',
    '0.3 dBm',
    '0.3 ...\n * 2',
    '0.2\n + 0.2j',
    '0.3\n ∠ 45°',
    '0.3 with phase 45°',
    '0.2, j0.2',
    '-12 dB @ 2450',
    's11.conjugate()',
    '-10 dB ¡Ï 45¡ã',
    '-10 dB ? -45°',
    '1/0',
    '0.1 0.2',
    'e^jπ/4',
    'import("fs")',
    '0.3.real',
    '0.2+0.1j if x else 0',
    `${'('.repeat(30)}1${')'.repeat(30)}`,
    Array(300).fill('0').join('+'),
    'exp(1, 2)',
    '9^9^9^9',
  ];
  for (const value of values) {
    const reading = await inPassing(`S11 = 0.1j\nS21 = 0.2\nS22 = ${value}`);
    assert.deepEqual(
      [reading.dataSets, reading.problems.map(({ code, line }) => [code, line])],
      [[], [['bad-expression', 2]]],
      value,
    );
  }
  for (const text of [
    'S = [0.1j 0.2; 0.3]',
    'S = 0.5*[0.1j 0.2; 0.2 0.1]',
    'S = [0.1j 0.2; 0.2 0.1];\nS(2,2) = 0.3;',
    'S = \\begin{bmatrix} 0.1j & 0.2 \\\\ 0.2 & 0.1 \\end{bmatrix} \\times 10^{-1}',
    'S = [0.1j 0.2; 0.2 0.1] / 2',
    'S = [0.1j 0.2; 0.2 0.1',
  ])
    assert.deepEqual(codesOf(await inPassing(text)), ['bad-matrix'], text);
});

test('neighbouring blocks keep their own frequency, efficiency and lines', async () => {
  const lines = [
    'f = 2.4 GHz',
    'S11 = 0.1j',
    'S21 = 0.2',
    'f = 5,5 GHz',
    'S11 = 0.3j, S21 = 0.4',
    'total efficiency: 60 %, -3 dB',
    'Z0 = 75',
  ];
  const reading = await inPassing(lines.join('\n'));
  assert.deepEqual(
    reading.dataSets.map(({ network }) => network.frequenciesHz[0]),
    [2.4e9, 5.5e9],
  );
  assert.equal(reading.dataSets[0].efficiency, undefined);
  assertClose(reading.dataSets[1], {
    efficiency: { kind: 'total', rows: [[0.6, 10 ** -0.3]] },
    network: { referenceOhms: [75, 75] },
  });
  assert.deepEqual(locate(reading, { line: 4, column: 14, text: lines[4] }), {
    dataSet: 1,
    place: { kind: 'point', point: 0, term: [1, 0] },
  });
});

test('a value that is commented out or overwritten never passes for the live one', async () => {
  const live = await inPassing(
    's11 = 0.2j\n# s21 = 0.1j\n# s21 = 0.2j\ns21 = 0.6j  # was s21 = 0.3j\ns21_db = 20*log10(abs(s21))\nprint(f"S11: {s11}")',
  );
  assertClose(
    live.dataSets.map(({ network }) => [...network.s]),
    [[0, 0.2, 0, 0.6, 0, 0.6, 0, 0.2]],
  );
  for (const last of ['s21 = 0.1j', 's21 *= 0.5']) {
    const reading = await inPassing(`s11 = 0.2j\ns21 = 0.3j\n${last}`);
    assert.deepEqual(
      [reading.dataSets, reading.problems.map(({ message }) => message.slice(0, 28))],
      [[], ['S21 is given again on line 3']],
    );
  }
});

test('a line of efficiencies is read whole, or not at all', async () => {
  for (const line of ['efficiency = 90% (antenna 1), 40% (antenna 2)', 'efficiency = 60% (total)']) {
    const [{ efficiency, problems }] = (await inPassing(`S11 = 0.2j, S21 = 0.3j\n${line}`)).dataSets;
    assert.deepEqual([efficiency, codesOf({ problems })], [undefined, ['bad-efficiency']]);
  }
});
