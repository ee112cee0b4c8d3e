// Answers the requests of commandLine.ts, which waits for each.
import { createRequire } from 'node:module';
import { Readable, Writable } from 'node:stream';
import { workerData } from 'node:worker_threads';

const { port, answered } = workerData;

function collector() {
  const chunks = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      done();
    },
  });
  return Object.assign(stream, { text: () => Buffer.concat(chunks).toString() });
}

function answer(message) {
  port.postMessage(message);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

// The test's thread is blocked, and would not hear of an error in any other way.
process.on('uncaughtException', (thrown) => answer({ thrown }));

port.on('message', async ({ args, input = '' }) => {
  const { runCommandLine } = createRequire(import.meta.url)('../../dist/cli/program.js');
  const [stdout, stderr] = [collector(), collector()];
  const stdin = () => Readable.from([Buffer.from(input)]);
  const status = await runCommandLine({ args, folder: '.', stdin, stdout, stderr });
  answer({ result: { status, stdout: stdout.text(), stderr: stderr.text() } });
});
