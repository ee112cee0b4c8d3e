import assert from 'node:assert/strict';

const RELATIVE = 1e-9;
/** What is zero in theory is rounding noise in practice. */
const ABSOLUTE = 1e-12;

/** A summary had these only from patterns, and has them from efficiencies too. */
const NOW_KNOWN = /\.bands\[\d+\]\.(totalEfficiency|meanEffectiveGain(Dbi|RatioDb))$/;

/** What a recording has in the place of a sentence. */
export const ANY_WORDS = '…';

/**
 * Asserts that `actual` still holds all that was recorded. An object may have gained keys, and a list of problems may
 * have gained members. A sentence may be worded in any way.
 */
export function assertHolds(actual, recorded, place = '$') {
  const fault = () => `${place} was ${JSON.stringify(recorded)}, and is ${JSON.stringify(actual)}`.slice(0, 600);
  const check = (isHeld) => isHeld || assert.fail(fault());
  if (recorded === null && NOW_KNOWN.test(place)) check(actual === null || typeof actual === 'number');
  else if (typeof recorded === 'number') {
    check(typeof actual === 'number' && Math.abs(actual - recorded) <= RELATIVE * Math.abs(recorded) + ABSOLUTE);
  } else if (Array.isArray(recorded)) {
    check(Array.isArray(actual));
    if (place.endsWith('.warnings')) return assertHasProblems(actual, recorded, place);
    check(actual.length === recorded.length);
    recorded.forEach((member, k) => assertHolds(actual[k], member, `${place}[${k}]`));
  } else if (recorded !== null && typeof recorded === 'object') {
    check(actual !== null && typeof actual === 'object' && !Array.isArray(actual));
    for (const [key, value] of Object.entries(recorded)) assertHolds(actual[key], value, `${place}.${key}`);
  } else if (recorded === ANY_WORDS || (place.endsWith('.message') && recorded !== null))
    check(typeof actual === 'string' && actual !== '');
  else check(actual === recorded);
}

export function assertHasProblems(actual, recorded, place) {
  for (const problem of recorded) {
    const sameCode = actual.filter(({ code }) => code === problem.code);
    assert.ok(sameCode.length > 0, `${place} lacks ${problem.code}, and has ${JSON.stringify(actual)}`);
    assertHolds(sameCode.find(({ line }) => line === problem.line) ?? sameCode[0], problem, `${place}.${problem.code}`);
  }
}

export const assertNoneLost = (names, recorded) =>
  assert.deepEqual(
    recorded.filter((name) => !names.includes(name)),
    [],
  );
