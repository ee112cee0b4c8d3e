import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { csvParse } from 'd3-dsv';
import * as math from 'mathjs';
import { termAt } from '../../../src/compute/network/network';
import { schematicOf } from '../../../src/report/matching/schematic';
import { parseComponent } from '../../../src/setup/typed/circuits';
import { fixture, read, readJson, sample } from '../../support/files';
import { assertClose } from '../../support/numbers';
import { SPICE_CASES, SPICE_HZ, matchWith } from '../../support/spice';

const { cases } = readJson(fixture('ngspice.json'));

async function matrixOf(name, text, hertz) {
  const [{ network }] = (await read(name, text)).dataSets;
  const ports = [...Array(network.ports).keys()];
  return ports.map((row) =>
    ports.map((column) => math.complex(termAt(network, network.frequenciesHz.indexOf(hertz), [row, column]))),
  );
}

const plain = (matrix) => matrix.map((row) => row.map(({ re, im }) => [re, im]));

for (const [name, setup] of Object.entries(SPICE_CASES)) {
  test(`ngspice gives our figures for the subcircuit of ${name} parts`, async () => {
    const exported = (what) => matchWith(setup, '--export', what).stdout;
    assert.deepEqual(
      exported('spice')
        .split('\n')
        .filter((line) => !line.startsWith('*')),
      cases[name].elements,
    );
    const [network, matched, { chosen }] = [
      exported('network'),
      exported('matched'),
      matchWith(setup, '--format', 'json').json()[0],
    ];
    assert.match(matched, /^! A correlation .* omits the heat in the parts/m);
    // SPICE holds the loss of generic parts at one frequency.
    const tolerance = name === 'generic' ? 1e-3 : 1e-6;

    for (const [k, hertz] of SPICE_HZ.entries()) {
      const solved = cases[name].s[k].map((row) => row.map(([re, im]) => math.complex(re, im)));
      assertClose(plain(await matrixOf('n.s4p', network, hertz)), cases[name].s[k], tolerance);
      const block = (row, column) => solved.slice(row, row + 2).map((cells) => cells.slice(column, column + 2));
      const s = await matrixOf('a.s2p', readFileSync(sample('unequal-dipoles.s2p')), hertz);
      const unit = [
        [1, 0],
        [0, 1],
      ];
      const t = math.multiply(math.inv(math.subtract(unit, math.multiply(block(2, 2), s))), block(2, 0));
      const seen = math.add(block(0, 0), math.multiply(block(0, 2), s, t));
      const q = math.multiply(math.ctranspose(t), math.subtract(unit, math.multiply(math.ctranspose(s), s)), t);
      const point = chosen.points.find(({ frequencyHz }) => frequencyHz === hertz);
      assertClose(point.efficiencyDb, 5 * Math.log10(math.det(q).re), 10 * tolerance);
      assertClose(point.correlation, math.abs(q[0][1]) / Math.sqrt(q[0][0].re * q[1][1].re), tolerance);
      assertClose(plain(await matrixOf('m.s2p', matched, hertz)), plain(seen), 2 * tolerance);
    }
  });
}

test('the parts list and the schematic name every part with its value', () => {
  const rows = csvParse(matchWith(SPICE_CASES.generic, '--export', 'parts').stdout);
  assert.deepEqual(
    rows
      .slice(2, 4)
      .map(({ designator, value, part, node1, node2 }) => [designator, Number(value), part, node1, node2]),
    [
      ['C2', 1.7e-12, '0402', 'a2', 'n1'],
      ['L2', 3.1e-9, '0402', 'a1', 'n1'],
    ],
  );
  const svg = matchWith(SPICE_CASES.generic, '--export', 'schematic').stdout;
  for (const { designator, label } of rows)
    assert.ok(svg.includes(`>${designator}<`) && svg.includes(`>${label}<`), label);
});

test('no two labels of a schematic overlap, whatever the order of the parts', () => {
  const places = ['shunt 1', 'shunt 2', 'bridge', 'series 1', 'series 2'];
  for (let code = 0; code < 5 ** 4; code++) {
    const circuit = [...code.toString(5).padStart(4, '0')].map((digit) =>
      parseComponent(`${places[digit]}: 0.92277 pF`),
    );
    const { labels, width, height } = schematicOf(circuit, [0, 1], [code % 2 ? 6e-11 : 0, 0]);
    const boxes = labels.map(({ x, y, text, anchor }) => {
      const left = x - { start: 0, middle: 3, end: 6 }[anchor] * text.length;
      return { left, right: left + 6 * text.length, y };
    });
    for (const [k, a] of boxes.entries()) {
      assert.ok(a.left >= 0 && a.right <= width && a.y >= 9 && a.y <= height, `${code}`);
      assert.ok(
        boxes.slice(0, k).every((b) => a.left >= b.right || b.left >= a.right || Math.abs(a.y - b.y) >= 11),
        `${code}`,
      );
    }
  }
});
