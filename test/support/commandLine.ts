// The built command line, for tests. ANTCORR names the `cli.js` of another build, which then runs as a child process.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { MessageChannel, Worker, receiveMessageOnPort } from 'node:worker_threads';

const ROOT = path.resolve(__dirname, '..', '..');
const TIME_LIMIT_MS = 300_000;

const withJson = (result) => ({
  ...result,
  json: () =>
    result.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
});

/** As a child process, for what only that shows: pipes, the exit code and a cold start. It takes spawn's options. */
export function antcorrProcess(args, options = {}) {
  const program = process.env.ANTCORR ?? path.join(ROOT, 'dist', 'cli.js');
  return withJson(
    spawnSync(process.execPath, [program, ...args], { encoding: 'utf8', maxBuffer: 1 << 28, ...options }),
  );
}

function startThread() {
  const { port1: port, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const options = { workerData: { port: port2, answered }, transferList: [port2], execArgv: [] };
  new Worker(path.join(ROOT, 'test', 'support', 'commandLineThread.mjs'), options).unref();
  return (request) => {
    Atomics.store(answered, 0, 0);
    port.postMessage(request);
    if (Atomics.wait(answered, 0, 0, TIME_LIMIT_MS) === 'timed-out')
      throw new Error(`antcorr ${request.args.join(' ')} did not end.`);
    const { result, thrown } = receiveMessageOnPort(port).message;
    if (thrown) throw thrown;
    return result;
  };
}

let ask;

/** In this process, where its code stays loaded. It runs on a thread, so that a test has the result with no `await`. */
export function antcorr(args, options: { cwd?: string; input?: string | Uint8Array } = {}) {
  const { cwd = '.', input, ...others } = options;
  if (process.env.ANTCORR || Object.keys(others).length > 0) return antcorrProcess(args, options);
  ask ??= startThread();
  // Only the main thread may change the working folder.
  const folderBefore = process.cwd();
  process.chdir(cwd);
  try {
    return withJson(ask({ args: args.map(String), input }));
  } finally {
    process.chdir(folderBefore);
  }
}

/** The command line in a folder, for lines that are split at their spaces. */
export function commandLineIn(cwd) {
  const run = (line, options?) => antcorr(line.split(' '), { cwd, ...options });
  return { run, json: (line) => run(`${line} --format json`).json()[0] };
}
