// Runs a case of a folder's `expected.json` through the built command line.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import path from 'node:path';
import { test } from 'node:test';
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

function check(suite, expected) {
  let cwd = fixture(path.join(suite, expected.folder ?? ''));
  if (expected.first) {
    cpSync(cwd, (cwd = scratch()), { recursive: true });
    const first = antcorr(expected.first, { cwd });
    assert.equal(first.status, 0, first.stderr);
    writeFileSync(path.join(cwd, 'out.s2p'), first.stdout);
  }
  const run = antcorr([...argsOf(expected.args), '--format', 'json'], { cwd });
  if (expected.says) assert.match(run.stderr, new RegExp(expected.says));
  if (expected.avoids) assert.doesNotMatch(run.stderr, new RegExp(expected.avoids));
  if (expected.noPass) return assert.ok(run.status === 1 || run.status === 2, run.stdout);
  if (run.status === 2 && (expected.noAnswer || expected.status === 2)) return assert.match(run.stderr, /error: /);
  if (run.status === 2 && expected.orRefusedFor) return assert.match(run.stderr, new RegExp(expected.orRefusedFor));
  if (!expected.anyStatus) assert.equal(run.status, expected.status ?? 0, run.stderr);
  const results = run.json();
  const tolerance = expected.tolerance ?? 1e-6;
  const verdicts = results.map(({ verdict }) => verdict);
  if (expected.dataSets) assert.equal(results.length, expected.dataSets);
  if (expected.warns) assert.ok(results[0].warnings.some(({ severity }) => severity === 'warning'));
  if (expected.verdicts) assert.deepEqual(verdicts, expected.verdicts);
  if (expected.someFail) assert.ok(verdicts.includes('fail'));
  for (const point of expected.noAnswer ? results.flatMap((result) => result.points) : [])
    assert.deepEqual([point.correlation, point.magnitudeOnlyBounds], [null, null]);
  assertHas(results, expected.results ?? [], tolerance, 'results');
  assertHas(results[0].chosen, expected.chosen ?? {}, tolerance, 'chosen');
  if (expected.behind) checkBehind(expected, results[0].chosen, tolerance);
  checkPoint(expected, results[0], tolerance);
}

export function testCases(suite, run = check) {
  for (const [name, expected] of Object.entries<{ about; args }>(readJson(fixture(`${suite}/expected.json`)))) {
    const options = expected.args.some((arg) => String(arg).includes(PUBLIC)) ? NEEDS_PUBLIC : {};
    test([name, expected.about].filter(Boolean).join(': '), options, () => run(suite, expected));
  }
}
