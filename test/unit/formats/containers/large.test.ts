// Tables long enough for the quick way through rows, and for being read in chunks.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readInput } from '../../../../src/formats/read';
import { MAX_TEXT_BYTES } from '../../../../src/formats/reading';
import { codesOf, read } from '../../../support/files';

const rowsOf = (count, cells) => Array.from({ length: count }, (_, k) => cells(k + 1));

/** A file that can be had only in chunks, as each of these texts. */
function inChunks(texts) {
  const chunks = texts.map((text) => new TextEncoder().encode(text));
  return {
    name: 'a.csv',
    chunked: { length: chunks.reduce((sum, { length }) => sum + length, 0), chunks: () => chunks.values() },
    get bytes() {
      throw new Error('The whole file was asked for.');
    },
  };
}

test('a large table is read in chunks, byte-order mark and all', async () => {
  const padding = ' '.repeat(MAX_TEXT_BYTES / 10_000);
  const rows = rowsOf(10_000, (k) => `${k};0,5;${padding}-0,25;\r\n`);
  const texts = [`\ufefff (MHz);S11 (re);S11 (im);\r\n${rows.slice(0, 300).join('')}`, rows.slice(300).join('')];
  const reading = await readInput(inChunks(texts));
  const { frequenciesHz, s, lines } = reading.dataSets[0].network;
  assert.deepEqual(codesOf(reading), []);
  assert.deepEqual(
    [...frequenciesHz],
    rowsOf(10_000, (k) => k * 1e6),
  );
  assert.deepEqual(
    [...lines],
    rowsOf(10_000, (k) => k),
  );
  assert.deepEqual([...s], rowsOf(10_000, () => [0.5, -0.25]).flat());
});

test('a row with the right count of numbers in the wrong cells is not taken', async () => {
  for (const [delimiter, damaged] of [
    [',', '3,,0.5,0.25'],
    [',', ',3,0.5,0.25'],
    [',', '3,0.5 0.25,'],
    [',', '3;0.5,0.25'],
    [',', '3\t0.5,0.25'],
    [';', '3;0.5,0.25'],
    ['\t', '3\t\t0.5\t0.25'],
    ['\t', '3\t0.5,0.25'],
    ['  ', '3  0.5;0.25'],
  ]) {
    const rows = [['f (GHz)', 'S11 (re)', 'S11 (im)'], ...rowsOf(2, (k) => [k, 0.5, 0.25])];
    const reading = await read('a.csv', [...rows.map((row) => row.join(delimiter)), damaged].join('\n'));
    assert.deepEqual(
      reading.problems.map(({ line }) => line),
      [3],
      damaged,
    );
  }
});

test('long sweeps of a parameter keep their rows, in turn or interleaved', async () => {
  const row = (gap, k) => `${gap},${k},0.${gap},${k / 1e4}`;
  const inTurn = [1, 2, 3].flatMap((gap) => rowsOf(1500, (k) => row(gap, k)));
  const interleaved = rowsOf(1500, (k) => [1, 2, 3].map((gap) => row(gap, k))).flat();
  for (const rows of [inTurn, interleaved]) {
    const { dataSets } = await read('a.csv', ['gap,f (MHz),S11 (re),S11 (im)', ...rows].join('\n'));
    assert.deepEqual(
      dataSets.map(({ label, network }) => [label, [...network.frequenciesHz], [...network.s]]),
      [1, 2, 3].map((gap) => [
        `gap = ${gap}`,
        rowsOf(1500, (k) => k * 1e6),
        rowsOf(1500, (k) => [gap / 10, k / 1e4]).flat(),
      ]),
    );
  }
});

test('rows that start with the same words keep them, and a damaged one among them is reported', async () => {
  const rows = ['1mm', '"1mm, bent"', '2mm'].flatMap((gap) => rowsOf(4, (k) => `7,${gap},${k},0.5,0.${k}`));
  const tableOf = (lines) => read('a.csv', ['n,gap,f (MHz),S11 (re),S11 (im)', ...lines].join('\n'));
  assert.deepEqual(
    (await tableOf(rows)).dataSets.map(({ label, network }) => [label, [...network.s]]),
    ['1mm', '1mm, bent', '2mm'].map((gap) => [`n = 7, gap = ${gap}`, [0.5, 0.1, 0.5, 0.2, 0.5, 0.3, 0.5, 0.4]]),
  );
  assert.deepEqual(codesOf(await tableOf(rows.with(2, '7,1mm,3,0.5'))), ['wrong-number-count']);
  assert.deepEqual(codesOf(await tableOf(rows.with(2, '7,1mm,-3,0.5,0.3'))), ['negative-frequency']);
});
