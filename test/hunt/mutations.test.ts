// Our own parsers of binary files and JSON, on damaged bytes: a result or a problem, and never an exception.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { unzipSync, zipSync } from 'fflate';
import { fixture, read } from '../support/files';
import { dice } from './draw';

const FILES = [
  ...readdirSync(fixture('arrays'))
    .filter((name) => /\.(mat|npz)$/.test(name))
    .map((name) => `arrays/${name}`),
  'trust/json/t.json',
  'trust/chart-sheet/t.xlsx',
  'trust/momentum/t.cti',
];

function mutated({ pick, between }, bytes) {
  const copy = Uint8Array.from(bytes);
  for (let count = pick([1, 1, 2, 6]); count > 0; count--)
    copy[Math.floor(between(0, copy.length))] = pick([0, 1, 255, 34, 48, 57, 91, Math.floor(between(0, 256))]);
  return pick([copy, copy, copy, copy.subarray(0, Math.floor(between(0, copy.length)))]);
}

/** Damage within a member gets past the archive, to the parser behind it. */
function withinArchive(die, bytes) {
  const members = unzipSync(bytes);
  const name = die.pick(Object.keys(members).filter((each) => !/theme|docProps|drawing|chart/.test(each)));
  return zipSync({ ...members, [name]: mutated(die, members[name]) });
}

for (const name of FILES) {
  test(`${name} survives damage`, async () => {
    const bytes = readFileSync(fixture(name));
    for (let seed = 1; seed <= 150 * Number(process.env.HUNT_ROUNDS ?? 1); seed++) {
      const die = dice(seed);
      const reading = await read(
        name,
        /npz|xlsx/.test(name) && seed % 4 > 0 ? withinArchive(die, bytes) : mutated(die, bytes),
      );
      assert.ok(reading.dataSets.length + reading.problems.length > 0, `seed ${seed}`);
    }
  });
}
