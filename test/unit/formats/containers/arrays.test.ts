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

const reflectionsOf = ({ dataSets }) => dataSets.map(({ label, network }) => [label, network.s[0]]);

test('axes of one length are told apart by reciprocity, or asked about', async () => {
  const at = (point, i, j) => pairs((i === j ? 0.2 : 0.01 * (i + j)) + 0.1 * point);
  const cube = (valueAt) => [0, 1, 2].map((a) => [0, 1, 2].map((b) => [0, 1, 2].map((c) => valueAt(a, b, c))));
  for (const s of [cube(at), cube((i, j, point) => at(point, i, j))]) {
    const { network } = (await readJson({ s })).dataSets[0];
    assertClose([network.s[0], network.s[2], network.s[36]], [0.2, 0.01, 0.4]);
  }
  for (const members of [
    { s: cube((a, b, c) => pairs(0.3 * Math.sin(1 + a + 3 * b + 8 * c))) },
    { s: [sweepOf(0.2), sweepOf(0.3), sweepOf(0.4)] },
    {
      s: undefined,
      S11_dB: [
        [-1, -2, -3],
        [-4, -5, -6],
        [-7, -8, -9],
      ],
    },
  ])
    assert.match((await readJson(members)).problems[0].message, /which axis of “(s|S11_dB)”/);
});

test('a square cell is one network if it is reciprocal', async () => {
  const { dataSets } = await readFile('cell-terms.mat');
  assertClose([dataSets.length, ...dataSets[0].network.s.slice(0, 8)], [1, 0.2, 0, 0.1, 0, 0.1, 0, 0.3, 0]);
  assert.deepEqual(codesOf(await readFile('cell-grid.mat')), ['unclear-column']);
});

test('runs on the first axis are named by the vector of their parameter', async () => {
  const gap = [0.5, 1.5];
  for (const reading of [
    await readFile('runs-first.mat'),
    await readJson({ s: [sweepOf(0.2), sweepOf(0.3)], gap }),
    await readJson({ s: undefined, S11_mag: [0.2, 0.3].map((size) => [size, size, size]), gap }),
  ])
    assert.deepEqual([codesOf(reading), ...reflectionsOf(reading)], [[], ['gap=0.5', 0.2], ['gap=1.5', 0.3]]);
});

test('each port and each run has its own reference', async () => {
  const ohmsOf = async (members) => (await readJson(members)).dataSets.map(({ network }) => [...network.referenceOhms]);
  for (const members of [
    { z0: [50, 75] },
    { z0: [pairs(50), pairs(75)] },
    {
      z0: [
        [50, 50, 50],
        [75, 75, 75],
      ],
    },
    { z0_1: 50, z0_2: 75 },
    { port1: { z0: 50 }, port2: { z0: 75 } },
    {
      f: [1e9, 2e9],
      s: sweepOf(0.2, 2),
      z0: [
        [50, 50],
        [75, 75],
      ],
    },
    { s: undefined, S11_dB: [-9, -9, -9], S12_dB: [-9, -9, -9], z0: [50, 75] },
  ])
    assert.deepEqual(await ohmsOf(members), [[50, 75]], JSON.stringify(members));
  const threePorts = Object.fromEntries(['S11', 'S22', 'S33'].map((term) => [`${term}_dB`, [-9, -9, -9]]));
  assert.deepEqual(await ohmsOf({ s: undefined, ...threePorts, z0: [50, 60, 75] }), [[50, 60, 75]]);
  const runs = { s: undefined, old: { s: sweepOf(0.2), z0: 50 }, new: { s: sweepOf(0.3), z0: 75 } };
  assert.deepEqual(await ohmsOf(runs), [
    [50, 50],
    [75, 75],
  ]);
  assert.deepEqual(codesOf(await readJson({ z0: 50, zref: 75 })), ['conflicting-values']);
});

test('free space, a coordinate, the antenna’s impedance and its admittance are no reference and no term', async () => {
  for (const [members, codes, ohms = NaN] of [
    [{ Z0: 376.73, C0: 299792458 }, ['assumed-reference']],
    [{ Z0: 377 }, ['conflicting-values']],
    [{ Z0: 376.73, zref: 75 }, [], 75],
    [{ x0: 1, y0: 2, z0: 0 }, []],
    [{ impedance: { re: [40, 50, 60], im: [-9, 0, 9] } }, []],
    [{ impedance: [40, 50, 60], z0: 75 }, [], 75],
    [{ y: sweepOf(0.02) }, []],
    [{ y: [0.1, 0.2, 0.3] }, ['likely-unread']],
  ]) {
    const reading = await readJson(members);
    assert.deepEqual(
      [codesOf(reading), reading.dataSets[0].network.referenceOhms[0]],
      [codes, ohms],
      JSON.stringify(members),
    );
  }
});

test('a MATLAB string is harmless, and a table may hold anything', async () => {
  const element = (type, bytes) =>
    Buffer.concat([new Uint8Array(Uint32Array.of(type, bytes.length).buffer), bytes, Buffer.alloc(-bytes.length & 7)]);
  const withObject = (kind) => {
    const flags = element(6, new Uint8Array(Uint32Array.of(17, 0).buffer));
    const object = element(
      14,
      Buffer.concat([flags, ...['who', 'MCOS', kind].map((text) => element(1, Buffer.from(text)))]),
    );
    return read('a.mat', Buffer.concat([bytesOf('workspace.mat'), object]));
  };
  assert.deepEqual([codesOf(await withObject('string')), codesOf(await withObject('table'))], [[], ['likely-unread']]);
});

test('an array of 256 ports is read, and one beyond the limits is refused', async () => {
  const npy = (shape, descr, values) => {
    const header = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape},), }`.padEnd(118);
    return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${header}`, 'latin1'), new Uint8Array(values.buffer)]);
  };
  const readShape = (...shape) => {
    const values = new Float32Array(shape.reduce((count, length) => count * length, 2)).fill(2 ** -10);
    const files = { 'f.npy': npy([3], '<f8', Float64Array.of(1e9, 2e9, 3e9)), 's.npy': npy(shape, '<c8', values) };
    return read('a.npz', zipSync(files, { level: 0 }));
  };
  const { network } = (await readShape(3, 256, 256)).dataSets[0];
  assert.deepEqual([network.ports, network.s.at(-1)], [256, 2 ** -10]);
  assert.deepEqual(codesOf(await readShape(3, 513, 513)), ['too-many-ports']);
  assert.deepEqual(codesOf(await readShape(1001, 3, 2, 2)), ['too-large']);
  assert.deepEqual(codesOf(await readShape(1000, 3, 18, 18)), ['too-large']);
});

test('JSON may have comments and Python’s non-numbers, and its faults name their line', async () => {
  const { dataSets } = await read('a.json', '{"f": [1e9, 2e9,], // a remark\n"S11_dB": [-Infinity, -20], "ok": true}');
  assertClose([...dataSets[0].network.s], [0, 0, 0.1, 0]);
  for (const rest of ['[1 2]}', '[1, 2', '[1, two]}', '[1, 2]} 3', '[1,, 2]}', '"open'])
    assert.match(
      (await read('a.json', `{"f": [1, 2],\n"S11": ${rest}`)).problems[0].message,
      /Line 2 is not valid/,
      rest,
    );
});
