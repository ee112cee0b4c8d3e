import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import * as math from 'mathjs';
import { Place, inStandardOrder } from '../../../../src/compute/circuit/circuit';
import { pointAt } from '../../../../src/compute/circuit/evaluate';
import { GENERIC_STOCKS, PLAIN_STOCK } from '../../../../src/compute/circuit/parts';
import { subsample } from '../../../../src/compute/circuit/subsample';
import { monteCarlo } from '../../../../src/compute/synthesis/monteCarlo';
import { Tuner } from '../../../../src/compute/synthesis/tuner';
import {
  DECOUPLER,
  LOSSY_STOCK,
  anyCircuit,
  closeDipoles,
  loadAt,
  nH,
  pF,
  pointsOf,
  reciprocalPair,
  taskAt,
  worstDb,
} from '../../../support/matching';
import { between, flat, passiveMatrix } from '../../../support/networks';
import { figuresOf, radiatedBy, solveNodes } from '../../../support/nodal';
import { SEEDED, assertClose } from '../../../support/numbers';

const HERTZ = 1.5e9;
const anyStock = fc.constantFrom(PLAIN_STOCK, LOSSY_STOCK, GENERIC_STOCKS['0402'], GENERIC_STOCKS['0201']);
const check = (numRuns, property) => fc.assert(property, { ...SEEDED, numRuns, endOnFailure: true });
const termsOf = (s) => s.flat().flatMap(({ re, im }) => [re, im]);
const damped = passiveMatrix(2).map((s) => math.multiply(s, 0.95));

test('the worked example gains 1.76 dB, and its correlation is not that of the matched S-parameters', async () => {
  const task = await closeDipoles();
  const [bare, matched] = [[], DECOUPLER].map((circuit) =>
    pointsOf(circuit, task).find(({ frequencyHz }) => Math.abs(frequencyHz - 2.45e9) < 1),
  );
  assertClose([bare.efficiencyDb, bare.correlation], [-2.769, 0.359], 5e-4);
  assertClose(matched.efficiencyDb, -1.011, 5e-4);
  assertClose(matched.correlation, 0.048, 5e-5);
  const seen = matched.s.map((row) => row.map(({ re, im }) => math.complex(re, im)));
  assertClose(figuresOf(radiatedBy(seen)).correlation, 0.0757, 5e-5);
});

test('a ladder on a pair has the figures that nodal analysis gives, in any order of its parts that is the same network', () => {
  check(
    80,
    fc.property(anyCircuit(), damped, anyStock, (circuit, s, stock) => {
      const task = taskAt(HERTZ, s, { stock, ohms: 75 });
      const { seen, gains, efficiencyDb, correlation } = solveNodes(circuit, s, HERTZ, stock.model, 75);
      for (const [point] of [circuit, inStandardOrder(circuit)].map((parts) => pointsOf(parts, task)))
        assertClose({ ...point, s: termsOf(point.s) }, { s: flat(seen), gains, efficiencyDb, correlation }, 1e-6);
      assertClose(new Tuner(task).tune(circuit, []).lossDb, -efficiencyDb, 1e-6);
    }),
  );
});

test('so has a ladder on one antenna', () => {
  check(
    40,
    fc.property(anyCircuit(1), between(-0.7, 0.7), between(-0.7, 0.7), anyStock, (circuit, re, im, stock) => {
      const s = [[math.complex(re, im)]];
      const task = taskAt(HERTZ, s, { stock });
      const { seen, gains, efficiencyDb } = solveNodes(circuit, s, HERTZ, stock.model);
      const [point] = pointsOf(circuit, task);
      assertClose(point, { gains, efficiencyDb }, 1e-6);
      assertClose(termsOf(point.s), flat(seen), 1e-6);
      assertClose(new Tuner(task).tune(circuit, []).lossDb, -efficiencyDb, 1e-6);
    }),
  );
});

test('no circuit gains more than −5 log₁₀ det(I − SᴴS), however it is tuned', () => {
  const effort = { steps: 50, precisionDb: 1e-9, sharpnessPerDb: 1, penaltyPerDb: 0, isFree: false };
  check(
    60,
    fc.property(anyCircuit(), damped, anyStock, (circuit, s, stock) => {
      const task = taskAt(HERTZ, s, { stock });
      const [{ gainDb }] = pointsOf(new Tuner(task).tune(circuit, [effort]).circuit, task);
      assert.ok(gainDb <= -figuresOf(radiatedBy(s)).efficiencyDb + 1e-6);
    }),
  );
});

for (const [name, limits, efficiencies] of [
  ['no limits', {}],
  ['a limit on reflection', { reflectionDb: -12 }],
  ['a limit on coupling', { couplingDb: -30 }],
  ['a limit on ECC', { ecc: 0.01 }],
  ['a limit on the ECC of lossy antennas', { ecc: 0.01 }, [0.9, 0.8]],
  ['a limit on the total efficiency of lossy antennas', { efficiencyDb: -1 }, [0.9, 0.8]],
  ['all limits', { reflectionDb: -3, couplingDb: -10, ecc: 0.1 }],
] as const) {
  test(`the gradient of a descent with ${name} is that of finite differences`, () => {
    // The worst of the disc is found in steps, so that its gradient is only nearly right.
    const tolerance = efficiencies ? 0.05 : 1e-4;
    check(
      40,
      fc.property(anyCircuit(), reciprocalPair(0.6), anyStock, (circuit, pair, stock) => {
        const s = math.add(
          pair,
          [
            [0.1, 0.05],
            [0.05, 0.1],
          ].map((row) => row.map((re) => math.complex(re, 0.02))),
        );
        const loads = [0.98, 1, 1.03].map((ratio) => loadAt(ratio * HERTZ, s, efficiencies));
        const tuner = new Tuner(taskAt(HERTZ, s, { stock, limits, loads }));
        tuner.tune(circuit, [{ steps: 0, precisionDb: 0, sharpnessPerDb: 2, penaltyPerDb: 3, isFree: true }]);
        const x = Float64Array.from(circuit, (part) => tuner.angles.of(part));
        const at = (k, step) => tuner.evaluate(x.with(k, x[k] + step), new Float64Array(x.length));
        const gradient = new Float64Array(x.length);
        tuner.evaluate(x, gradient);
        assertClose(
          gradient,
          x.map((_, k) => (at(k, 1e-6) - at(k, -1e-6)) / 2e-6),
          tolerance,
        );
      }),
    );
  });
}

test('the range of correlation holds every radiated matrix that the efficiencies allow, and no more', () => {
  const efficiency = between(0.4, 0.98);
  check(
    40,
    fc.property(anyCircuit(), reciprocalPair(), efficiency, efficiency, (circuit, s, one, two) => {
      const load = loadAt(HERTZ, s, [one, two]);
      const [low, high] = pointAt(circuit.slice(0, 4), taskAt(HERTZ, s), load).lossBounds;

      const { t } = solveNodes(circuit.slice(0, 4), s, HERTZ, PLAIN_STOCK.model);
      const [[{ re: g1 }, middle], [, { re: g2 }]] = radiatedBy(s) as math.Complex[][];
      const radius = Math.sqrt((1 - one) * g1 * (1 - two) * g2);
      const correlationAt = (share, angle) => {
        const cross = middle.add(math.complex({ r: share * radius, phi: angle }));
        if (cross.abs() ** 2 >= one * g1 * two * g2) return [];
        const q = (i, j) =>
          t[0][i]
            .conjugate()
            .mul(t[0][j].mul(one * g1).add(t[1][j].mul(cross)))
            .add(t[1][i].conjugate().mul(t[1][j].mul(two * g2).add(t[0][j].mul(cross.conjugate()))));
        return [q(0, 1).abs() / Math.sqrt(q(0, 0).re * q(1, 1).re)];
      };
      const found = Array.from({ length: 21 * 120 }, (_, k) => correlationAt((k % 21) / 20, k * 2.4)).flat();
      if (found.length === 0) return;
      const [least, most] = [Math.min(...found), Math.max(...found)];
      assert.ok(low <= least + 1e-6 && most <= high + 1e-6, `${least} to ${most} is not within ${low} to ${high}`);
      // Where the disc holds matrices that no antennas have, the samples cannot reach its ends.
      if (found.length === 21 * 120) assertClose([low, high], [least, most], 0.05);
    }),
  );
});

test('a tolerance run of one part gives what its tolerance implies', () => {
  // A matched load behind X keeps 1/(1 + (X/100)²), and 1 nH is within ±0.1 nH.
  const lossDb = (value) => 10 * Math.log10(1 + ((2 * Math.PI * 1e10 * value * 1e-9) / 100) ** 2);
  const reflectionDb = (value) => 10 * Math.log10(1 - 10 ** (-lossDb(value) / 10));
  const task = taskAt(1e10, [[math.complex(0, 0)]], { limits: { reflectionDb: reflectionDb(1.05) } });
  const run = monteCarlo([nH(Place.Series1, 1)], task, 4000);
  assertClose(run.efficiencyDb, -lossDb(1.09), 0.003);
  assertClose(run.yield, 0.75, 0.025);
});

test('a tolerance run repeats, costs a little, and has no yield without limits', async () => {
  const task = await closeDipoles();
  const run = monteCarlo(DECOUPLER, task);
  assert.deepEqual(monteCarlo(DECOUPLER, task), run);
  const costDb = worstDb(DECOUPLER, task) - run.efficiencyDb;
  assert.ok(costDb > 0.01 && costDb < 1, `${costDb} dB`);
  assert.ok(Number.isNaN(run.yield));
  assert.equal(monteCarlo([pF(Place.Shunt1, 1)], { ...task, limits: { couplingDb: -40 } }).yield, 0);
});

test('a spread of loads keeps the edges of every band, in order', () => {
  const [load] = taskAt(HERTZ, [[math.complex(0.5, 0)]]).loads;
  const loads = [5000, 1, 30].flatMap((length, band) =>
    Array.from({ length }, (_, k) => ({ ...load, band, frequencyHz: (band + 1) * 1e9 + k * 1e4 })),
  );
  const places = subsample(loads, 15).map((each) => loads.indexOf(each));
  assert.equal(places.length, 11);
  assert.deepEqual(
    places,
    places.toSorted((a, b) => a - b),
  );
  for (const edge of [0, 4999, 5000, 5001, 5030]) assert.ok(places.includes(edge), `${edge}`);
});
