// Runs a case of a folder's `expected.json` through the built command line.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import path from 'node:path';
import { test } from 'node:test';
import { curvesIn, valuesOf } from './curves';
import { designsOnFilesIn } from './designs';
import { NEEDS_PUBLIC, antcorr, fixture, publicFile, readJson, sample, scratch } from './files';

const PUBLIC = '../public/';

/** Whether `actual` has all that `expected` has, with numbers to a tolerance. */
function assertHas(actual, expected, tolerance, name) {
  if (typeof expected === 'object' && expected !== null)
    return Object.entries(expected).forEach(([key, each]) =>
      assertHas(actual?.[key], each, tolerance, `${name}.${key}`),
    );
  if (typeof expected !== 'number') return assert.equal(actual, expected, name);
  assert.equal(typeof actual, 'number', `${name} is ${actual}`);
  assert.ok(
    Math.abs(actual - expected) <= tolerance * (name.endsWith('Hz') ? expected : 1),
    `${name} is ${actual}, not ${expected}`,
  );
}

/** A sample, or the output of nec2c for one of its ports. */
export function simulatedFile(run, name) {
  const own = name.startsWith('port') ? `${run}-${name}` : name;
  if (existsSync(sample(own))) return sample(own);
  return path.join(scratch({ [own]: gunzipSync(readFileSync(fixture(`nec/${own}.gz`))) }), own);
}

export const argsOf = (args) =>
  args.map((arg) =>
    String(arg)
      .replace(/\.\.\/public\/([^,]*)/, (_, rest) => publicFile(rest))
      .replace(/\.\.\/simulated\/([\w-]+)\/(.*)/, (_, run, name) => simulatedFile(run, name)),
  );

function checkPoint(expected, { points }, tolerance) {
  const point = points?.find(({ frequencyHz }) => Math.abs(frequencyHz - expected.frequencyHz) < 1) ?? points?.[0];
  assertHas(point, expected.point ?? {}, tolerance, 'point');
  if (!expected.holds) return;
  const [[low, high], [least, most]] = [point.measurementBounds, expected.holds];
  assert.ok(low <= least && most <= high && high - low < 1.2 * (most - least), `${low} to ${high}`);
}

function checkBehind({ behind, width = 1, frequencyHz }, { points }, tolerance) {
  const [low, high] = (points.find((point) => Math.abs(point.frequencyHz - frequencyHz) < 1) ?? points[0])
    .patternBounds;
  assert.ok(low - tolerance <= behind && behind <= high + tolerance && high - low <= width, `${low} to ${high}`);
}

function checkCurves({ curves: expected }, csv) {
  const curves = curvesIn(csv);
  const spanOf = (curve) => [Math.min(...valuesOf(curve)), Math.max(...valuesOf(curve))];
  const joins = ({ points }, hertz) =>
    points.some(({ x, y }, k) => k > 0 && points[k - 1].x < hertz && hertz < x && !Number.isNaN(y + points[k - 1].y));
  for (const { min, max, tolerance = 1e-6, evidence, gap } of expected) {
    const fits = (curve) =>
      spanOf(curve).every((end, k) => Math.abs(end - [min, max][k]) <= tolerance) &&
      (!evidence || curve.evidence === evidence) &&
      (!gap || (curve.points.some(({ y }) => Number.isNaN(y)) && !joins(curve, (gap[0] + gap[1]) / 2)));
    const found = curves.map((curve) => `${curve.name} (${curve.evidence}): ${spanOf(curve).join(' to ')}`);
    assert.ok(curves.some(fits), `No curve is from ${min} to ${max}, with its evidence and gap:\n${found.join('\n')}`);
  }
}

function checkFoundBands({ everyBandKeeps, bandsOrDoubt }, { bands }) {
  if (everyBandKeeps !== undefined)
    for (const { reflectionDb } of bands) assert.ok(reflectionDb <= everyBandKeeps + 1e-6, `${reflectionDb} dB`);
  if (!bandsOrDoubt || (bands.length > 0 && bands.every(({ doubt }) => doubt))) return;
  assert.equal(bands.length, bandsOrDoubt.length);
  assertHas(
    bands,
    bandsOrDoubt.map(([fromHz, toHz]) => ({ fromHz, toHz })),
    1e-3,
    'bands',
  );
}

function checkCut({ cut: expected }, { points }) {
  const cuts = points.flatMap((point) => point.cuts);
  const fits = (cut) =>
    Object.entries<number>(expected).every(([key, value]) =>
      value === null || cut[key] === null
        ? value === cut[key]
        : Math.abs(cut[key] - value) <= (key.endsWith('Db') ? 0.05 : 1),
    );
  assert.ok(cuts.some(fits), JSON.stringify(cuts));
}

function checkTotal({ total: { file, bands, efficiencies, model, bestDb } }, { designs }, cwd) {
  for (const design of designs) {
    const totalsDb = bands.flatMap((band, k) =>
      designsOnFilesIn(cwd)(design, { files: [file], model }, band).map(
        ({ efficiencyDb }) => efficiencyDb + 10 * Math.log10(efficiencies[k]),
      ),
    );
    assertHas(design, { worstTotalEfficiencyDb: Math.min(...totalsDb) }, 0.03, 'design');
  }
  const best = Math.max(...designs.map(({ worstTotalEfficiencyDb }) => worstTotalEfficiencyDb));
  assert.ok(best >= bestDb - 0.05, `${best} dB`);
}

function checkMessages({ says, avoids, maxMessages = Infinity }, { stderr }) {
  if (says) assert.match(stderr, new RegExp(says));
  if (avoids) assert.doesNotMatch(stderr, new RegExp(avoids));
  assert.ok(stderr.split('\n').filter(Boolean).length <= maxMessages, stderr);
}

function checkResults(expected, results, cwd) {
  const [first] = results;
  const tolerance = expected.tolerance ?? 1e-6;
  const verdicts = results.map(({ verdict }) => verdict);
  if (expected.dataSets) assert.equal(results.length, expected.dataSets);
  if (expected.warns) assert.ok(first.warnings.some(({ severity }) => severity === 'warning'));
  if (expected.verdicts) assert.deepEqual(verdicts, expected.verdicts);
  if (expected.someFail) assert.ok(verdicts.includes('fail'));
  for (const point of expected.noAnswer ? results.flatMap((result) => result.points) : [])
    assert.deepEqual([point.correlation, point.magnitudeOnlyBounds], [null, null]);
  assertHas(results, expected.results ?? [], tolerance, 'results');
  assertHas(first.chosen, expected.chosen ?? {}, tolerance, 'chosen');
  if (expected.behind) checkBehind(expected, first.chosen, tolerance);
  if (expected.cut) checkCut(expected, first);
  if (expected.total) checkTotal(expected, first, cwd);
  if (expected.leadSeconds) {
    const [[least, most], [{ seconds }]] = [expected.leadSeconds, first.board.leads];
    assert.ok(least <= seconds && seconds <= most, `${seconds} s`);
  }
  checkFoundBands(expected, first);
  checkPoint(expected, first, tolerance);
}

function check(suite, expected) {
  let cwd = fixture(path.join(suite, expected.folder ?? ''));
  if (expected.first) {
    cpSync(cwd, (cwd = scratch()), { recursive: true });
    const first = antcorr(expected.first, { cwd });
    if (first.status === 2 && expected.noPass) return;
    assert.equal(first.status, 0, first.stderr);
    writeFileSync(path.join(cwd, 'out.s2p'), first.stdout);
  }
  const csv = expected.curves && path.join(scratch(), 'figure.csv');
  const run = antcorr([...argsOf(expected.args), ...(csv ? ['--output', csv] : ['--format', 'json'])], { cwd });
  checkMessages(expected, run);
  if (expected.noPass) return assert.ok(run.status === 1 || run.status === 2, run.stdout);
  if (run.status === 2 && expected.anyStatus) return;
  if (run.status === 2 && (expected.noAnswer || expected.designFails || expected.status === 2))
    return assert.match(run.stderr, /error: /);
  if (run.status === 2 && expected.orRefusedFor) return assert.match(run.stderr, new RegExp(expected.orRefusedFor));
  if (expected.designFails) return run.json().forEach(({ chosen }) => assert.notEqual(chosen.verdict, 'pass'));
  if (!expected.anyStatus) assert.equal(run.status, expected.status ?? 0, run.stderr);
  if (csv) checkCurves(expected, readFileSync(csv, 'utf8'));
  else checkResults(expected, run.json(), cwd);
}

/** A test for each case of the suite, or `only` for those named. */
export function testCases(suite, { run = check, only }: { run?; only?: string[] } = {}) {
  const cases = readJson(fixture(`${suite}/expected.json`));
  for (const name of only ?? Object.keys(cases)) {
    const expected = cases[name] ?? assert.fail(`${suite} has no case ${name}.`);
    const options = expected.args.some((arg) => String(arg).includes(PUBLIC)) ? NEEDS_PUBLIC : {};
    test([name, expected.about].filter(Boolean).join(': '), options, () => run(suite, expected));
  }
}
