import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Place } from '../../../../src/compute/circuit/circuit';
import { NEEDS_PUBLIC, fixture, publicFile, readJson, sample } from '../../../support/files';
import { assertReaches, designsFor, plainStock, taskOf, worstDb } from '../../../support/matching';
import { assertClose } from '../../../support/numbers';

/** The worst efficiency in band of the best designs that a separate program found by trying every topology. */
const EXPECTED = readJson(fixture('matching.json'));

for (const name of Object.keys(EXPECTED)) {
  const { bands, best, bareDb, bestOfSixWithoutBridge, ...known } = EXPECTED[name];
  test(`${name} comes within 0.05 dB of an exhaustive search`, known.sample ? {} : NEEDS_PUBLIC, async () => {
    const file = known.sample ? sample(known.sample) : publicFile(known.publicFile);
    const task = await taskOf(file, bands, { stock: plainStock(known) });
    assertClose(worstDb([], task), bareDb, 1e-4);
    const designs = await designsFor(task, Math.max(...Object.keys(best).map(Number)));
    for (const count of Object.keys(best)) assertReaches(designs, Number(count), task, best[count]);
    if (bestOfSixWithoutBridge === undefined) return;
    const unbridged = await designsFor(task, 6, { allowsBridge: false });
    assert.ok(unbridged.flat().every(({ place }) => place !== Place.Bridge));
    assertReaches(unbridged, 6, task, bestOfSixWithoutBridge);
  });
}

test('four parts that help only together are found whatever the seed', NEEDS_PUBLIC, async () => {
  const bands = [
    [703e6, 803e6],
    [1920e6, 2170e6],
  ];
  const stock = plainStock({ inductorQ: 50, atHz: 1e9, capacitorEsr: 0.2 });
  const task = await taskOf(publicFile(EXPECTED.handset.publicFile), bands, { stock });
  for (const seed of [0, 1]) assertReaches(await designsFor(task, 4, { seed }), 4, task, -2.514);
});
