// What `match` must still answer. A search may find other designs, and a fit another board, if they are as good.
import assert from 'node:assert/strict';
import { assertHolds, assertNoneLost } from './holds';

/** How much worse than a recorded design one may be, and still be as good. */
const AS_GOOD_DB = 0.05;
/** One build cannot tell a board's figures apart, so what is predicted for it has a margin. */
export const FITTED = { db: 0.2, leadSeconds: 25e-12 };

/** The path of every key in a value. The members of a list are alike, so its first stands for all. */
function keysOf(value, path = '') {
  if (Array.isArray(value)) return keysOf(value[0], `${path}[]`);
  if (value === null || typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, each]) => [`${path}.${key}`, ...keysOf(each, `${path}.${key}`)]);
}

/** For each recorded design, there must be one as good that is no larger. */
function assertAsGood(designs, recorded, marginDb) {
  for (const { parts, worstEfficiencyDb, verdict } of recorded) {
    const isAsGood = (design) =>
      design.parts.length <= parts.length &&
      design.worstEfficiencyDb >= worstEfficiencyDb - marginDb &&
      (verdict !== 'pass' || design.verdict === 'pass');
    assert.ok(designs.some(isAsGood), `No design is as good as ${parts.length} parts with ${worstEfficiencyDb} dB.`);
  }
  assertNoneLost(keysOf(designs), keysOf(recorded));
}

export function assertNear(actual, recorded, margin, name) {
  assert.ok(Math.abs(actual - recorded) <= margin, `${name} was ${recorded}, and is ${actual}.`);
}

function assertFitHolds(actual, { board, bareEfficiencyDb, chosen, oneChange, ...rest }, place) {
  assertHolds(actual, rest, place);
  assertNoneLost(keysOf(actual), keysOf({ board, chosen, oneChange }));
  board.leads.forEach(({ seconds }, k) =>
    assertNear(actual.board.leads[k].seconds, seconds, FITTED.leadSeconds, 'A lead'),
  );
  assertNear(actual.bareEfficiencyDb, bareEfficiencyDb, FITTED.db, 'The bare efficiency');
  if (oneChange) assertAsGood([actual.oneChange], [oneChange], FITTED.db);
  if (!chosen) return;
  assertHolds(actual.chosen, { parts: chosen.parts, pads: chosen.pads }, `${place}.chosen`);
  assertNear(actual.chosen.worstEfficiencyDb, chosen.worstEfficiencyDb, FITTED.db, 'The chosen design');
}

export function assertMatchHolds(actual, { designs, ...recorded }, place) {
  (recorded.board ? assertFitHolds : assertHolds)(actual, recorded, place);
  assertAsGood(actual.designs, designs, recorded.board ? FITTED.db : AS_GOOD_DB);
}
