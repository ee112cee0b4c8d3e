// Named arrays, as SciPy and NumPy wrote them (test/fixtures/arrays/make.py), and as JSON.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { zipSync, zlibSync } from 'fflate';
import { codesOf, faultsIn, fixture, problemsOf, read } from '../../../support/files';
import { assertClose } from '../../../support/numbers';

const MATRIX = [0, 1, 2, 3].flatMap((k) => [0.11, 0.12, 0.21, 0.22].flatMap((re) => [re, k / 1000]));
const bytesOf = (name) => readFileSync(fixture(`arrays/${name}`));
const readFile = (name, options?) => read(name, bytesOf(name), options);

test('vectors and matrices are read in either order, amid other variables', async () => {
  const files = {
    'version4.mat': NaN,
    'workspace.mat': NaN,
    'structure.mat': 75,
    'matrix.npz': 75,
    'fortran.npz': NaN,
  };
  for (const [name, ohms] of Object.entries(files)) {
    const reading = await readFile(name);
    const [{ network }] = reading.dataSets;
    assert.deepEqual(
      [problemsOf(reading), network.frequenciesHz[1], network.referenceOhms[1]],
      [[], 2.45e9, ohms],
      name,
    );
    assertClose([...network.s], MATRIX, 1e-7);
  }
});

test('a pickle is not opened, and withholds a pass', async () => {
  const { problems, dataSets } = await readFile('pickle.npz');
  assert.deepEqual([codesOf({ problems }), dataSets.length], [['likely-unread'], 1]);
  assert.match(problems[0].message, /object “extra”/);
});

test('unclear names are asked about, as columns are', async () => {
  const { preview, dataSets } = await readFile('unclear.npz');
  assert.deepEqual([dataSets, preview.titles, preview.columns], [[], ['x', 'y'], ['GHz', 'S11:dB']]);
  const [{ network }] = (await readFile('unclear.npz', { columns: preview.columns })).dataSets;
  assertClose([network.frequenciesHz[0], network.s[0]], [2.4e9, 0.11]);
});

test('JSON has lists, pairs, records or strings', async () => {
  for (const text of [
    '{"f": [1e9, 2e9], "S11": [[0.1, 0.2], [0.3, 0.4]], "note": "NaN", "gap": NaN}',
    '{"freq_GHz": [1, 2], "s11": {"real": [0.1, 0.3], "imag": [0.2, 0.4]}}',
    '[{"f_MHz": 1000, "S11": {"re": 0.1, "im": 0.2}}, {"f_MHz": 2000, "S11": {"re": 0.3, "im": 0.4}}]',
    '{"data": [{"frequency": 1e9, "S11": "(0.1+0.2j)"}, {"frequency": 2e9, "S11": "(0.3+0.4j)"}]}',
  ]) {
    const reading = await read('a.json', text);
    assert.deepEqual(problemsOf(reading), [], text);
    const [{ network }] = reading.dataSets;
    assertClose([...network.frequenciesHz, ...network.s], [1e9, 2e9, 0.1, 0.2, 0.3, 0.4]);
  }
});

test('an array on other frequencies, or one that is not understood, withholds a pass', async () => {
  for (const extra of ['"S21_dB": [-3, -4, -5]', '"kopplung": [-3, -4]', '"S21": ["-3 dB", "lost"]'])
    assert.deepEqual(
      await faultsIn('a.json', `{"f": [1e9, 2e9], "S11_dB": [-20, -20], ${extra}}`),
      ['warning likely-unread'],
      extra,
    );
});

test('what is beyond the limits, doubled or of another version is refused with its cause', async () => {
  const zeros = new Uint8Array(129 << 20);
  const stream = zlibSync(zeros, { level: 1 });
  const tag = new Uint8Array(Uint32Array.of(15, stream.length).buffer);
  for (const [name, content, cause] of [
    ['a.npz', zipSync({ 'a.npy': zeros }, { level: 1 }), /limit of 128 MiB/],
    ['a.mat', Buffer.concat([bytesOf('workspace.mat').subarray(0, 128), tag, stream]), /limit of 128 MiB/],
    ['a.json', '['.repeat(100_000), /limit of 32 levels/],
    ['a.json', '{"f": [1, 2],\n"S11": [0, 0],\n"S11": [1, 1]}', /Line 3 gives “S11” a second time/],
    ['a.mat', 'MATLAB 7.3 MAT-file, Platform', /save -v7/],
    ['a.mat', bytesOf('workspace.mat').subarray(0, 700), /cut short/],
    ['a.npz', bytesOf('matrix.npz').subarray(0, -150), /cut short/],
  ])
    assert.match((await read(name, content)).problems[0].message, cause);
});

const pairs = (size) => [size, 0];
const squareOf = (reflection) => [
  [pairs(reflection), pairs(0.1)],
  [pairs(0.1), pairs(reflection)],
];
const sweepOf = (reflection, points = 3) => Array.from({ length: points }, () => squareOf(reflection));
const readJson = (members) => read('a.json', JSON.stringify({ f: [1e9, 2e9, 3e9], s: sweepOf(0.2), ...members }));

test('a matrix on frequencies that are not found withholds a pass', async () => {
  for (const members of [{ fm: [1, 2, 3, 4, 5], S_meas: sweepOf(0.5, 5) }, { hand: { s: sweepOf(0.5, 5) } }])
    assert.deepEqual(codesOf(await readJson(members)), ['likely-unread']);
  assert.deepEqual(codesOf(await readJson({ parameters: [0.1, 0.2] })), []);
});

test('runs that are stacked in one array, or listed in cells, are data sets', async () => {
  const stacked = [sweepOf(0.2), sweepOf(0.3)];
  for (const reading of [
    await readJson({ s: stacked }),
    await readJson({ s: undefined, runs: stacked.map((s) => ({ name: 'a', s })) }),
    await readFile('cells.mat'),
    await readFile('stacked.mat'),
  ])
    assert.deepEqual(
      [codesOf(reading), ...reading.dataSets.map(({ label, network }) => [label.at(-1), network.ports, network.s[0]])],
      [[], ['1', 2, 0.2], ['2', 2, 0.3]],
    );
});

test('a reference is read in any usual form, and one that may be missed is named', async () => {
  for (const members of [{ z0: { re: 75, im: 0 } }, { z0: '75 ohm' }, { z0_ohm: 75 }, { reference_ohms: 75 }])
    assert.equal((await readJson(members)).dataSets[0].network.referenceOhms[0], 75);
  assert.deepEqual(codesOf(await readJson({ z0: { re: 75, im: 20 } })), ['unclear-reference']);
  assert.deepEqual(codesOf(await readJson({ reference: 75 })), ['conflicting-values']);
});
