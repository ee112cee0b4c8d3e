// The one entry of the command line, and the chunks that it is built into.
import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { test } from 'node:test';
import { antcorrProcess } from '../../support/commandLine';
import { antcorr, fromRoot, scratch } from '../../support/files';

const load = (name) => createRequire(fromRoot('package.json'))(fromRoot('dist', 'cli', name));

/** Both ports reflect −20 dB. */
const PAIR = '# GHz S RI\n1 .1 0 .2 0 .2 0 .1 0\n';
const project = (reflectionDb) => JSON.stringify({ sources: [{ files: 'pair.s2p', limits: { reflectionDb } }] });

const run = (args, folder, stdout: Writable = new PassThrough().resume()) =>
  load('program.js').runCommandLine({
    args,
    folder,
    stdin: () => Readable.from([]),
    stdout,
    stderr: new PassThrough(),
  });

test('a run works in its folder, and leaves the process as it was', async () => {
  const [before, exitCode] = [process.cwd(), process.exitCode];
  assert.equal(await run(['check'], scratch({ 'pair.s2p': PAIR, 'antcorr.json': project(-30) })), 1);
  assert.deepEqual([process.cwd(), process.exitCode], [before, exitCode]);
});

test('a run keeps no status, project or attachment for the next', () => {
  const cwd = scratch({ 'pair.s2p': PAIR });
  const afterWriting = (name, content, args) => {
    writeFileSync(path.join(cwd, name), content);
    return antcorr(args, { cwd });
  };
  const statuses = ['{', '{', project(-30), project(-10)].map(
    (text) => afterWriting('antcorr.json', text, ['check']).status,
  );
  assert.deepEqual(statuses, [2, 2, 1, 0]);
  const analyze = ['analyze', 'pair.s2p', '--efficiency', 'losses.txt', '--format', 'json'];
  const [first, second] = ['90%', '50%'].map((value) => afterWriting('losses.txt', `1 GHz ${value} ${value}`, analyze));
  assert.notDeepEqual(first.json()[0].points[0].lossBounds, second.json()[0].points[0].lossBounds);
});

test('a command stops when nobody reads, except that check goes on to its verdict', async () => {
  const folder = scratch({ 'pair.s2p': PAIR });
  const closed = () =>
    new Writable({ write: (_chunk, _encoding, done) => done(Object.assign(new Error(), { code: 'EPIPE' })) });
  assert.equal(await run(['analyze', 'pair.s2p', 'absent.s2p'], folder, closed()), 0);
  assert.equal(await run(['check', 'pair.s2p', 'absent.s2p', '--max-ecc', '0.5'], folder, closed()), 2);
});

test('a child process gives the same output and status, from a pipe too', () => {
  for (const [line, status] of [
    ['check - --max-reflection -10', 0],
    ['check - --max-reflection -30', 1],
    ['analyze absent.s2p', 2],
    ['--version', 0],
  ] as const) {
    const [child, here] = [antcorrProcess, antcorr].map((each) => each(line.split(' '), { input: PAIR }));
    assert.deepEqual([child.status, child.stdout, child.stderr], [status, here.stdout, here.stderr]);
    assert.equal(here.status, status);
  }
});

test('every chunk loads', () => {
  const chunks = readdirSync(fromRoot('dist', 'cli'));
  assert.ok(chunks.length > 9);
  for (const name of chunks) assert.doesNotThrow(() => load(name), name);
});
