import assert from 'node:assert/strict';
import { test } from 'node:test';
import { writePolar } from '../../../src/formats/text/polar';

function partsOf(magnitude, degrees) {
  const parts = new Float64Array(2);
  writePolar(parts, 0, magnitude, degrees);
  return [...parts];
}

test('parts agree with the sine and cosine to rounding, at any angle', () => {
  for (let degrees = -1080; degrees <= 1080; degrees += 1 / 16) {
    const radians = ((degrees % 360) * Math.PI) / 180;
    const [re, im] = partsOf(0.5, degrees);
    assert.ok(Math.hypot(re - Math.cos(radians) / 2, im - Math.sin(radians) / 2) < 1e-15, `${degrees}°`);
  }
  assert.deepEqual(partsOf(0.3, 0), [0.3, 0]);
});

test('an angle that is no number gives no parts', () => {
  for (const degrees of [NaN, Infinity]) assert.deepEqual(partsOf(1, degrees), [NaN, NaN]);
});
