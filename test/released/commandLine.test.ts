// Exit statuses, problems, JSON, CSV and files, as each released command line gave them.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { antcorr, readJson } from '../support/files';
import { assertMatchHolds } from './designs';
import { assertHasProblems, assertHolds } from './holds';
import { observe } from './observe';
import { recordingOf, RELEASES } from './releases';

/** An answer where there was a refusal is no break. The refusal must hold for the question that it was about. */
const NOW_ANSWERED = { 'analyze single.s1p': 'analyze single.s1p --ports 1,2' };

async function replay(line, { problems, csv, json, ...rest }) {
  const current = await observe(antcorr, line);
  assertHolds(current, rest);
  // A remark that was made for each data set of a file is now made for the first.
  const isRepeat = ({ file, code, severity }, k) =>
    severity !== 'error' && problems.findIndex((each) => each.file === file && each.code === code) < k;
  for (const problem of problems.filter((each, k) => !isRepeat(each, k))) {
    const ofFile = current.problems.filter(({ file }) => file === problem.file);
    assertHasProblems(ofFile, [problem], `stderr of ${problem.file}`);
  }
  assert.equal(current.json?.length, json?.length);
  json?.forEach((result, k) =>
    (result.designs ? assertMatchHolds : assertHolds)(current.json[k], result, `result ${k + 1}`),
  );
  // The rows of `match` are the designs that were found.
  const rows = (table) => table?.slice(0, /^(\S+: )?match /.test(line) ? 1 : undefined);
  const releasedColumns = rows(current.csv)?.map((row) => row.slice(0, csv[0].length));
  assertHolds(releasedColumns, rows(csv), 'csv');
}

for (const [release, { RUNS }] of Object.entries(RELEASES)) {
  describe(release, () => {
    const released = readJson(recordingOf(release, 'runs'));
    test('every recorded run is made', () => assert.deepEqual(RUNS, Object.keys(released)));
    for (const line of RUNS) test(`antcorr ${line}`, () => replay(NOW_ANSWERED[line] ?? line, released[line]));
  });
}
