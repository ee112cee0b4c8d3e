import assert from 'node:assert/strict';

/** Compares numbers, and arrays and objects of them. A null in `expected` stands for undefined: null or NaN. */
export function assertClose(actual, expected, tolerance = 1e-12, where = 'value') {
  if (expected === null) {
    const parts = actual !== null && typeof actual === 'object' ? Object.values(actual) : [actual];
    assert.ok(
      parts.every((part) => part === null || Number.isNaN(part)),
      `${where} should be undefined, is ${JSON.stringify(actual)}`,
    );
  } else if (typeof expected === 'number') {
    const isClose =
      typeof actual === 'number' && Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected));
    assert.ok(isClose, `${where} is ${actual}, expected ${expected} ± ${tolerance}`);
  } else if (typeof expected === 'object') {
    if ('length' in expected) assert.equal(actual?.length, expected.length, `length of ${where}`);
    for (const [key, value] of Object.entries(expected))
      assertClose(actual?.[key], value, tolerance, `${where}.${key}`);
  } else assert.equal(actual, expected, where);
}

/** Property tests are seeded, so a failure repeats. */
export const SEEDED = { seed: 20051020, numRuns: 200 };
