import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import * as math from 'mathjs';
import { Place } from '../../../../src/compute/circuit/circuit';
import { impedanceOf } from '../../../../src/compute/circuit/components';
import { GENERIC_STOCKS, belowResonance } from '../../../../src/compute/circuit/parts';
import { seededRandom } from '../../../../src/compute/numerics/random';
import {
  assertReaches,
  closeDipoles,
  designsFor,
  loadAt,
  nH,
  pF,
  pointsOf,
  reciprocalPair,
  taskAt,
  worstDb,
} from '../../../support/matching';
import { SEEDED, assertClose } from '../../../support/numbers';

const SOLD = belowResonance(GENERIC_STOCKS['0402'], 2.48e9);

test('200 − 100j Ω is matched to 100 Ω by one of the two closed forms, and by no more parts', async () => {
  const task = taskAt(500e6, [[math.divide(math.complex(100, -100), math.complex(300, -100))]], { ohms: 100 });
  const forms = [
    [pF(Place.Shunt1, 0.92277), nH(Place.Series1, 38.985)],
    [nH(Place.Shunt1, 46.139), pF(Place.Series1, 2.599)],
  ];
  for (const form of forms) assert.ok(pointsOf(form, task)[0].reflectionDb < -80);
  const found = (await designsFor(task, 4)).at(-1);
  const form = forms.find(([{ kind }]) => kind === found[0].kind);
  assertClose(
    found.map(({ place, value }, k) => [place, value / form[k].value]),
    form.map(({ place }) => [place, 1]),
    1e-3,
  );
});

test('six ideal parts bring a passive, reciprocal pair to 0 dB', async () => {
  for (const s of fc.sample(reciprocalPair(0.97), { ...SEEDED, numRuns: 3 })) {
    const task = taskAt(1e9, s);
    assertClose(worstDb((await designsFor(task, 6)).at(-1), task), 0, 0.01);
  }
});

test('matched antennas get no circuit', async () => {
  assert.deepEqual(await designsFor(taskAt(1e9, [[math.complex(0, 0)]]), 3), []);
});

test('the designs repeat, more parts only add to them, and each gains on the last', async () => {
  const task = await closeDipoles({ stock: SOLD });
  const designs = await designsFor(task, 4);
  assert.deepEqual(await designsFor(task, 3), designs.slice(0, 3));
  designs.forEach((circuit, k) => assert.ok(worstDb(circuit, task) > worstDb(designs[k - 1] ?? [], task)));
  for (const { kind, value } of designs.flat()) assert.ok(SOLD.values[kind].includes(value));
  const unrounded = await designsFor({ ...task, stock: { ...SOLD, values: undefined } }, 4);
  assertReaches(designs, 4, task, worstDb(unrounded.at(-1), task));
});

test("two of a maker's parts are the best two that trying them all finds", async () => {
  const values = {
    inductor: [1, 1.5, 2.2, 3.3, 4.7, 6.8, 10, 22].map((value) => value * 1e-9),
    capacitor: [0.3, 0.5, 1, 1.5, 2.2, 3.3, 4.7, 10].map((value) => value * 1e-12),
  };
  const measured = (['inductor', 'capacitor'] as const).flatMap((kind) =>
    values[kind].map((value, k) => {
      const real = kind === 'inductor' ? value + (k % 2 ? 0.4e-9 : -0.3e-9) : 1.04 * value;
      return { name: '', kind, value, impedance: impedanceOf(SOLD, { kind, value: real }) };
    }),
  );
  const whole = await closeDipoles({ stock: { ...SOLD, values, measured } });
  const task = { ...whole, loads: [whole.loads[0], whole.loads.at(-1)] };
  const parts = [Place.Shunt1, Place.Shunt2, Place.Bridge, Place.Series1, Place.Series2].flatMap((place) =>
    measured.map(({ kind, value }) => ({ place, kind, value })),
  );
  const bestDb = Math.max(...parts.flatMap((first) => parts.map((second) => worstDb([first, second], task))));
  assertClose(worstDb((await designsFor(task, 2)).at(-1), task), bestDb, 0.01);
});

for (const [name, extra] of [
  ['plain', {}],
  ['sold', { stock: SOLD }],
] as const) {
  test(`${name} values meet limits that the most efficient design breaks`, async () => {
    const free = await closeDipoles(extra);
    const worstOf = (circuit, key) => Math.max(...pointsOf(circuit, free).map((point) => point[key]));
    const efficient = (await designsFor(free, 4)).at(-1);
    const limits = { couplingDb: worstOf(efficient, 'couplingDb') - 2, ecc: 0.5 };
    const limited = (await designsFor({ ...free, limits }, 4)).at(-1);
    for (const [key, limit] of Object.entries(limits)) assert.ok(worstOf(limited, key) <= limit, key);
    assert.ok(worstDb(limited, free) > worstDb(efficient, free) - 0.5);
  });
}

test('a limit that cannot be met gives the closest design', async () => {
  // Lossless parts on one antenna: the least reflection is the highest efficiency.
  const loads = Array.from({ length: 21 }, (_, k) => {
    const z = math.complex(0.3, (k - 10) / 20);
    return loadAt(1e9 + k * 1e7, [[math.divide(math.subtract(z, 1), math.add(z, 1))]]);
  });
  const task = taskAt(1e9, [[math.complex(0, 0)]], { loads });
  const [efficient, closest] = await Promise.all(
    [{}, { reflectionDb: -30 }].map(async (limits) => (await designsFor({ ...task, limits }, 2)).at(-1)),
  );
  assertClose(worstDb(closest, task), worstDb(efficient, task), 0.005);
});

test('a limit holds at every one of many noisy loads, and the search keeps pace', async () => {
  const random = seededRandom(1);
  const loads = Array.from({ length: 5000 }, (_, k) =>
    loadAt(1e9 + k * 2e4, [
      [math.complex(0.3 + 0.004 * random(), 0.1), math.complex(0.3, k / 5e4 + 0.004 * random())],
      [math.complex(0.3, k / 5e4), math.complex(0.2, -0.3)],
    ]),
  );
  const task = { ...(await closeDipoles()), loads, limits: { couplingDb: -22 } };
  const fractions = [];
  const designs = await designsFor(task, 3, {}, (fraction) => void fractions.push(fraction));
  assert.ok(pointsOf(designs.at(-1), task).every(({ couplingDb }) => couplingDb <= -22));
  assert.ok(fractions.length > 50 && fractions.every((each, k) => each >= (fractions[k - 1] ?? 0) && each < 1));
});

test('a pace that rejects stops the search', async () => {
  const stop = () => Promise.reject(new Error('stopped'));
  await assert.rejects(designsFor(await closeDipoles(), 6, {}, stop), /stopped/);
});
