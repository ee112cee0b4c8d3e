// A value that a test expects is only as good as its origin, so the README beside each such fixture states it.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import picomatch from 'picomatch';
import { fixture } from '../support/files';

const FILES = readdirSync(fixture(''), { recursive: true, encoding: 'utf8' }).map((name) =>
  name.replaceAll(path.sep, '/'),
);

/** Expected values are kept as JSON or as pictures. These files of that kind are inputs. */
const INPUTS = ['**/antcorr.json', 'released/{inputs,projects}/**', 'trust/*/**'];
const holdsExpectedValues = picomatch('**/*.{json,svg}', { ignore: INPUTS });

/** The files that the rows of a README name, where the row goes on to say something. */
function statedIn(readme) {
  const rows = readFileSync(fixture(readme), 'utf8').matchAll(/^\| (`.*?`) \| \S.{20,} \|$/gm);
  const names = [...rows].flatMap(([, cell]) => cell.match(/[^`, ]+/g));
  return names.map((name) => path.posix.join(path.posix.dirname(readme), name));
}

const STATED = FILES.filter((name) => path.posix.basename(name) === 'README.md').flatMap(statedIn);

test('every fixture of expected values says where they came from', () => {
  const expected = FILES.filter((name) => holdsExpectedValues(name));
  assert.ok(expected.includes('reference.json') && expected.includes('cases/expected.json'));
  assert.deepEqual(
    expected.filter((name) => !picomatch.isMatch(name, STATED)),
    [],
  );
});

test('every such statement is about a file that is there', () =>
  assert.deepEqual(
    STATED.filter((pattern) => !FILES.some((name) => picomatch.isMatch(name, pattern))),
    [],
  ));
