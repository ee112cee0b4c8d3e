// What the second release added: measurements, projects, designs and their files.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { antcorr, fixture, readJson } from '../support/files';
import { assertHasProblems, assertHolds } from './holds';
import { observe, RUNS } from './secondRuns';

const released = readJson(fixture('released/second/runs.json'));

/** How much worse than a recorded design one may be, and still be as good. */
const AS_GOOD_DB = 0.05;

/** A search may find other designs: for each recorded one, it must have one as good that is no larger. */
function assertAsGood(designs, recorded) {
  for (const { parts, worstEfficiencyDb, verdict } of recorded) {
    const isAsGood = (design) =>
      design.parts.length <= parts.length &&
      design.worstEfficiencyDb >= worstEfficiencyDb - AS_GOOD_DB &&
      (verdict !== 'pass' || design.verdict === 'pass');
    assert.ok(designs.some(isAsGood), `No design is as good as ${parts.length} parts with ${worstEfficiencyDb} dB.`);
  }
  const keysOf = ({ parts: [part], points: [point], ...design }) => [design, part, point].flatMap(Object.keys);
  const lost = recorded.slice(0, 1).flatMap(keysOf);
  assert.deepEqual(
    lost.filter((key) => !keysOf(designs[0]).includes(key)),
    [],
  );
}

test('every recorded run is made', () => assert.deepEqual(RUNS, Object.keys(released)));

for (const line of RUNS) {
  test(`antcorr ${line}`, () => {
    const { problems, csv, json, ...rest } = released[line];
    const current = observe(antcorr, line);
    assertHolds(current, rest);
    for (const problem of problems) {
      const ofFile = current.problems.filter(({ file }) => file === problem.file);
      assertHasProblems(ofFile, [problem], `stderr of ${problem.file}`);
    }
    assert.equal(current.json?.length, json?.length);
    json?.forEach(({ designs, ...result }, k) => {
      assertHolds(current.json[k], result, `result ${k + 1}`);
      if (designs) assertAsGood(current.json[k].designs, designs);
    });
    // The rows of `match` are the designs that were found.
    const rows = (table) => table?.slice(0, line.includes('match') ? 1 : undefined);
    const releasedColumns = rows(current.csv)?.map((row) => row.slice(0, csv[0].length));
    assertHolds(releasedColumns, rows(csv), 'csv');
  });
}
