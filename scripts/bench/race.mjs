// Whole processes side by side.
import { spawnSync } from 'node:child_process';
import { fromRoot } from '../lib/run.mjs';
import { median } from './measure.mjs';

// Extra certificates would add the same tens of milliseconds to the start of every contender that is Node.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const antcorr = (...args) => [process.execPath, fromRoot('dist', 'cli.js'), ...args];

/** Debian's Python packages, unless PYTHON names another interpreter. */
export const PYTHON = process.env.PYTHON ?? (process.platform === 'linux' ? '/usr/bin/python3' : 'python3');

function runProcess([program, ...args]) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', env, maxBuffer: 1 << 28 });
  // Status 1 is a verdict.
  if (status !== 0 && !(status === 1 && args.includes('check'))) throw new Error(stderr);
  return { time: performance.now() - start, stdout };
}

/** The median time of each. They take turns, so that a busy moment hits them all alike. */
export function timesOf(contenders, rounds = 5) {
  const times = Array.from({ length: rounds }, () => contenders.map((each) => runProcess(each).time));
  return contenders.map((_, k) => median(times.map((round) => round[k])));
}
