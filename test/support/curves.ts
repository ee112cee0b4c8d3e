// Reads the CSV of a figure.
import assert from 'node:assert/strict';

const ROW = /^("(?:[^"]|"")*"|[^,"]*),(\w*),([^,]*),([^,]*),([^,]*)$/;

const numberIn = (cell) => (cell === '' ? NaN : Number(cell));

/** Each curve has its name, its evidence and its points. An empty cell is NaN. */
export function curvesIn(csv) {
  const [titles, ...rows] = String(csv).trimEnd().split('\n');
  assert.equal(titles, 'curve,evidence,x,y,yHigh');
  const curves = new Map();
  for (const row of rows) {
    const [, cell, evidence, ...numbers] = ROW.exec(row) ?? assert.fail(`Not a row of a figure: ${row}`);
    const name = cell.replace(/^"(.*)"$/, '$1').replaceAll('""', '"');
    const [x, y, yHigh] = numbers.map(numberIn);
    const key = `${name}\n${evidence}`;
    if (!curves.has(key)) curves.set(key, { name, evidence, points: [] });
    curves.get(key).points.push({ x, y, yHigh });
  }
  return [...curves.values()];
}

/** Both ends of its ranges, without its gaps. */
export const valuesOf = ({ points }) => points.flatMap(({ y, yHigh }) => [y, yHigh]).filter((y) => !Number.isNaN(y));
