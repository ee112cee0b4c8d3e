import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as math from 'mathjs';
import { cutFigures, cutOf, smoothCutOf } from '../../../src/compute/farField/cuts';
import { sphereOf } from '../../../src/compute/farField/gains';
import { correlationBound, meanEffectiveGain, sphereFigures } from '../../../src/compute/farField/sphereFigures';
import { patternOf, shortDipole, steps, WRITERS } from '../../support/fields';
import { assertClose } from '../../support/numbers';

const FINE = { thetas: steps(0, 180, 5), phis: steps(0, 360, 5) };
const fieldOf = async (field, grid = FINE) => (await patternOf(WRITERS.ffd(field, grid))).fields[0];
const dipole = async (axis, grid = FINE) => sphereOf(await fieldOf(shortDipole(axis), grid));
const ELEVATION = { fixed: 'phi', degrees: 0 };

test('a short dipole has its textbook directivity, beamwidth and mean effective gain', async () => {
  const sphere = await dipole([0, 0, 1]);
  const { peak, mean, peakThetaDegrees } = sphereFigures(sphere);
  assertClose([peak, mean, peakThetaDegrees], [1.5, 1, 90], 1e-4);
  assertClose(meanEffectiveGain(sphere, { xprDb: 10 * Math.log10(4) }), 0.8, 1e-4);
  const { beamwidthDegrees, frontToBackDb } = cutFigures(cutOf(sphere, ELEVATION));
  assertClose([beamwidthDegrees, frontToBackDb], [(360 / Math.PI) * Math.acos(10 ** -0.15), 0], 0.03);
  assert.ok(Number.isNaN(cutFigures(cutOf(sphere, { fixed: 'theta', degrees: 90 })).beamwidthDegrees));
});

test('x less 2j times y is right-handed towards z, with an axial ratio of 2 and y as its co-polar axis', async () => {
  const [x, y] = [shortDipole([1, 0, 0]), shortDipole([0, 1, 0])];
  const sphere = sphereOf(await fieldOf((t, p) => x(t, p).map((e, k) => e.add(y(t, p)[k].mul(math.complex(0, -2))))));
  const { rhcp, lhcp, co, cross } = sphere.gains;
  assertClose([sphereFigures(sphere).axialRatio, rhcp[0] / lhcp[0], co[7] / cross[7]], [2, 9, 4], 1e-9);
});

test('without phase, crossed short dipoles are bounded by 1/π and parallel ones by 1, on any grids', async () => {
  const upright = await dipole([0, 0, 1]);
  const lying = await dipole([1, 0, 0], { thetas: steps(0, 180, 3), phis: steps(0, 360, 4) });
  assertClose([correlationBound(upright, lying), correlationBound(upright, upright)], [1 / Math.PI, 1], 3e-3);
});

test('a cone that was not measured is blank, and leaves only a lower bound on the efficiency', async () => {
  const field = await fieldOf(shortDipole([1, 0, 0]), { thetas: steps(0, 157.5, 22.5), phis: steps(0, 360, 22.5) });
  const { total } = smoothCutOf(field, ELEVATION).gains;
  assert.deepEqual(
    [157, 158, 180, 202, 203].map((angle) => Number.isNaN(total[angle])),
    [false, true, true, true, false],
  );
  const sphere = sphereOf(field);
  const { mean, leastMean, isPartial } = sphereFigures(sphere);
  assert.ok(isPartial && Number.isNaN(mean) && leastMean > 0.85 && leastMean < 1);
  assert.ok(Number.isNaN(cutFigures(cutOf(sphere, ELEVATION)).frontToBackDb));
  assert.ok(Number.isNaN(correlationBound(sphere, sphere)));
});
