// The hunt is worth as much as its truth, so that is held against another solver and against closed forms.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Place } from '../../src/compute/circuit/circuit';
import { solveNodes } from '../support/nodal';
import { dice } from './draw';
import { drawAntennas, productIn } from './world/antennas';
import { seenThrough, upTo, z } from './world/circuit';
import { inChamber, plainWorld } from './world/world';

const HERTZ = 2.43e9;
const near = (got, wanted, within = 1e-9) => assert.ok(Math.abs(got - wanted) < within, `${got} is not ${wanted}`);

function worldOf(facts) {
  const world = { ...plainWorld(2, false), ...facts };
  return { ...world, antennas: drawAntennas(dice(1), world) };
}

test('lossless antennas radiate all that they accept, and lossy ones less', () => {
  for (const { radiated, accepted } of inChamber(worldOf({}), HERTZ)) near(radiated, accepted);
  for (const { radiated, accepted } of inChamber(worldOf({ isLossy: true }), HERTZ))
    assert.ok(radiated < 0.98 * accepted);
});

test('a ladder gives what mathjs finds for it', () => {
  const world = worldOf({ parts: 'plain', ownLoss: { q: 20, atHz: 1e9, esr: () => 2 } });
  const model = {
    inductorQ: 20,
    inductorQAtHz: 1e9,
    capacitorOhms: 2,
    skinExponent: 0,
    esrExponent: 0,
    inductorFarads: 0,
    capacitorHenries: 0,
  };
  const parts = [
    { place: Place.Shunt1, kind: 'capacitor', value: 0.8e-12 },
    { place: Place.Series2, kind: 'inductor', value: 2.2e-9 },
    { place: Place.Bridge, kind: 'inductor', value: 8.2e-9 },
  ];
  const { gains } = solveNodes(parts, seenThrough(world.antennas, [], HERTZ).s, HERTZ, model);
  const own = inChamber({ ...world, fitted: ['shunt 1: 0.8 pF', 'series 2: 2.2 nH', 'bridge: 8.2 nH'] }, HERTZ);
  own.forEach(({ radiated }, port) => near(radiated, gains[port]));
});

test('an XPR weighs a vertical dipole against a horizontal loop', () => {
  const [dipole, loop] = [2, 5].map((mode) => upTo(6).map((k) => z(Number(k === mode))));
  const product = productIn({ xprDb: 6 });
  near(product(dipole, dipole).re / product(loop, loop).re, 10 ** 0.6);
});
