// The search's fast code against the plain evaluation, with all that a board can have at once.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import * as math from 'mathjs';
import { isBlank } from '../../../../src/compute/circuit/circuit';
import { onBoard, pointAt } from '../../../../src/compute/circuit/evaluate';
import { laidOut } from '../../../../src/compute/circuit/footprint';
import { GENERIC_STOCKS, PLAIN_STOCK } from '../../../../src/compute/circuit/parts';
import { Scorer } from '../../../../src/compute/synthesis/scorer';
import { Tuner } from '../../../../src/compute/synthesis/tuner';
import { makersPart } from '../../../../src/formats/makersPart';
import { readInput } from '../../../../src/formats/read';
import { parseFootprint } from '../../../../src/setup/typed/circuits';
import { fileInput, fixture } from '../../../support/files';
import { loadAt, nH, pF, reciprocalPair } from '../../../support/matching';
import { between } from '../../../support/networks';
import { SEEDED, assertClose } from '../../../support/numbers';

const HERTZ = 2.44e9;
const BOARD = {
  leads: [90e-12, 500e-12].map((seconds) => ({
    seconds,
    ohms: 48,
    lossDbAt1GHz: 0.2,
    farads: 0.4e-12,
    connectorFarads: 0.1e-12,
  })),
  viaHenries: 0.5e-9,
  linkHenries: 0.4e-9,
  gapSeconds: 5e-12,
  gapOhms: 40,
  bridgeHenries: 0.9e-9,
  reactanceScale: 1.02,
  valueScale: 0.97,
};
const FOOTPRINT = parseFootprint('line 1: 42 ps 58 ohm, pi, bridge, series 2: 10 pF', 2);
const PADS = FOOTPRINT.filter(isBlank);

const anyFilling = fc
  .subarray(PADS, { minLength: 1 })
  .chain((pads) =>
    fc.tuple(
      ...pads.map(({ place, pad }) =>
        fc.tuple(fc.constantFrom(nH, pF), between(1.1, 6)).map(([make, value]) => ({ ...make(place, value), pad })),
      ),
    ),
  );

function taskOn(s, stock) {
  const loads = [1, 1.02, 2].map((ratio, k) => ({
    ...loadAt(ratio * HERTZ, s, undefined, { re: 30, im: 10 }),
    stopDb: k === 2 ? -40 : undefined,
  }));
  return {
    ...onBoard({ rails: 2, ohms: 50, stock }, BOARD),
    footprint: FOOTPRINT,
    loads,
    limits: { reflectionDb: -20 },
    hasStopBands: true,
  };
}

function plainScore(circuit, task) {
  const [first, second, stop] = task.loads.map((load) => pointAt(laidOut(circuit, FOOTPRINT), task, load));
  return {
    lossDb: -Math.min(first.efficiencyDb, second.efficiencyDb),
    excessDb: Math.max(
      0,
      first.reflectionDb + 20,
      second.reflectionDb + 20,
      10 * Math.log10(Math.max(...stop.gains)) + 40,
    ),
  };
}

test('scores and gradients on a footprint, with leads, vias, radios and a stop band', () => {
  const property = fc.property(anyFilling, reciprocalPair(0.7), (circuit, s) => {
    const task = taskOn(s, GENERIC_STOCKS['0402']);
    assertClose(new Scorer(task).score(circuit), plainScore(circuit, task), 1e-6);
    const tuner = new Tuner(task);
    assertClose(
      tuner.tune(circuit, [{ steps: 0, precisionDb: 0, sharpnessPerDb: 0.5, penaltyPerDb: 3, isFree: true }]),
      plainScore(circuit, task),
      1e-6,
    );
    const x = Float64Array.from(circuit, (part) => tuner.angles.of(part));
    const at = (k, step) => tuner.evaluate(x.with(k, x[k] + step), new Float64Array(x.length));
    const gradient = new Float64Array(x.length);
    tuner.evaluate(x, gradient);
    assertClose(
      gradient,
      x.map((_, k) => (at(k, 1e-6) - at(k, -1e-6)) / 2e-6),
      1e-3,
    );
  });
  fc.assert(property, { ...SEEDED, numRuns: 40, endOnFailure: true });
});

test('a maker’s two-port scores the same in series, to ground and as a bridge', async () => {
  const name = 'board/parts-with-board-loss/XC1R0_SER.s2p';
  const part = makersPart(name, (await readInput(fileInput(fixture(name)))).dataSets[0].network);
  const task = taskOn(
    [
      [0.3, 0.2],
      [0.2, -0.1],
    ].map((row) => row.map((re) => math.complex(re, 0.1))),
    { ...PLAIN_STOCK, measured: [part] },
  );
  const unscaled = {
    ...task,
    stock: { ...task.stock, model: { ...task.stock.model, reactanceScale: 1, valueScale: 1 } },
  };
  assert.equal(part.value, 1e-12);
  for (const { place, pad } of PADS) {
    const circuit = [{ ...pF(place, 1), pad }];
    assertClose(new Scorer(unscaled).score(circuit), plainScore(circuit, unscaled), 1e-6);
  }
});
