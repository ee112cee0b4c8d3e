// The released names: more may come, and none may go.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { antcorr, fixture, fromRoot, readJson } from '../support/files';
import { assertHolds } from './holds';
import { problemCodesIn, surfaceOf } from './manifest';
import { flagsOf } from './runs';

const current = surfaceOf(readJson(fromRoot('package.json')));

const assertNoneLost = (names, recorded) =>
  assert.deepEqual(
    recorded.filter((name) => !names.includes(name)),
    [],
  );

for (const file of ['surface.json', 'second/surface.json'])
  describe(file, () => pin(readJson(fixture(`released/${file}`))));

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
    test(`${command} keeps its flags`, () => assertHolds(flagsOf(antcorr, command), flags, command));

  test('the manual keeps every problem code', () => {
    const pages = readdirSync(fromRoot('docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
    const manual = pages.map((name) => readFileSync(fromRoot('docs', name), 'utf8')).join('\n');
    assertNoneLost(problemCodesIn(manual), released.problemCodes);
  });
}
