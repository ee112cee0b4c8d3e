// The released names: more may come, and none may go.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { antcorr, fromRoot, readJson } from '../support/files';
import { assertHolds, assertNoneLost } from './holds';
import { problemCodesIn, projectKeysOf, surfaceOf } from './manifest';
import { flagsOf } from './observe';
import { recordingOf, RELEASES } from './releases';

const manifest = readJson(fromRoot('package.json'));
const current = surfaceOf(manifest);

for (const release of Object.keys(RELEASES)) describe(release, () => pin(readJson(recordingOf(release, 'surface'))));

function pin(released) {
  test('the extension keeps its name, under which its state is stored', () =>
    assert.equal(current.name, released.name));

  // The panel's view type is among the activation events.
  for (const kind of ['commands', 'activationEvents', 'languages', 'programs'])
    test(`the manifest keeps its ${kind}`, () => assertNoneLost(current[kind], released[kind]));

  for (const [key, { types, ...values }] of Object.entries<{ types: string[] }>(released.settings)) {
    test(`${key} keeps its types, default and range`, () => {
      assertHolds(current.settings[key], values, key);
      assertNoneLost(current.settings[key].types, types);
    });
  }

  for (const [command, flags] of Object.entries(released.flags))
    test(`${command} keeps its flags`, async () => assertHolds(await flagsOf(antcorr, command), flags, command));

  if (released.projectKeys)
    test('the schema of antcorr.json keeps its place and its keys', () =>
      assertNoneLost(
        projectKeysOf(manifest, (name) => readJson(fromRoot(name))),
        released.projectKeys,
      ));

  test('the manual keeps every problem code', () => {
    const pages = readdirSync(fromRoot('docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
    const manual = pages.map((name) => readFileSync(fromRoot('docs', name), 'utf8')).join('\n');
    assertNoneLost(problemCodesIn(manual), released.problemCodes);
  });
}
