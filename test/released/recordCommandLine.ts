// Records the command line and the manifest of a release, from a built checkout of it:
// node --import tsx test/released/recordCommandLine.ts COMMIT FOLDER
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readJson } from '../support/files';
import { ANY_WORDS } from './holds';
import { problemCodesIn, projectKeysOf, surfaceOf } from './manifest';
import { flagsOf, observe } from './observe';
import { recordingOf, RELEASES } from './releases';

const [release, checkout] = process.argv.slice(2);
const released = (name) => path.resolve(checkout, name);
const run = (args, options = {}) =>
  spawnSync(process.execPath, [released('dist/cli.js'), ...args], { encoding: 'utf8', ...options });

/** The keys whose values are sentences for people. */
const WORDED = ['message', 'summary', 'radio'];

/** One member a line, with no more digits than are compared and no wording. */
function write(name, members) {
  const shorten = (key, value) => {
    if (typeof value === 'number') return Number(value.toPrecision(12));
    return typeof value === 'string' && WORDED.includes(key) ? ANY_WORDS : value;
  };
  const lines = Object.entries(members)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value, shorten)}`);
  writeFileSync(recordingOf(release, name), `{\n${lines.join(',\n')}\n}\n`);
}

async function eachOf(names, look) {
  const seen = {};
  for (const name of names) seen[name] = await look(run, name);
  return seen;
}

async function record({ RUNS, COMMANDS }) {
  const manifest = readJson(released('package.json'));
  write('runs', await eachOf(RUNS, observe));
  write('surface', {
    ...surfaceOf(manifest),
    flags: await eachOf(COMMANDS, flagsOf),
    problemCodes: problemCodesIn(readFileSync(released('docs/problems.md'), 'utf8')),
    projectKeys: manifest.contributes.jsonValidation && projectKeysOf(manifest, (name) => readJson(released(name))),
  });
}

void record(RELEASES[release]);
