// Records the command line and the manifest of a released version, from a built checkout of it:
// node --import tsx test/released/recordCommandLine.ts FOLDER [second]
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fixture, readJson } from '../support/files';
import { problemCodesIn, surfaceOf } from './manifest';
import * as first from './runs';
import * as second from './secondRuns';

const isSecond = process.argv[3] === 'second';
const { COMMANDS, observe, RUNS } = isSecond ? second : first;

const released = (name) => path.resolve(process.argv[2], name);
const run = (args, options = {}) =>
  spawnSync(process.execPath, [released('dist/cli.js'), ...args], { encoding: 'utf8', ...options });

/** One member a line, with no more digits than are compared and no wording. */
function write(name, members) {
  const shorten = (key, value) =>
    typeof value === 'number' ? Number(value.toPrecision(12)) : key === 'message' && value ? '…' : value;
  const lines = Object.entries(members).map(
    ([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value, shorten)}`,
  );
  writeFileSync(fixture(`released/${isSecond ? 'second/' : ''}${name}`), `{\n${lines.join(',\n')}\n}\n`);
}

write('runs.json', Object.fromEntries(RUNS.map((line) => [line, observe(run, line)])));
write('surface.json', {
  ...surfaceOf(readJson(released('package.json'))),
  flags: Object.fromEntries(COMMANDS.map((command) => [command, first.flagsOf(run, command)])),
  problemCodes: problemCodesIn(readFileSync(released('docs/problems.md'), 'utf8')),
});
