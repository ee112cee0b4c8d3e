// Whole processes: time and peak memory of the command line.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fromRoot } from '../lib/run.mjs';
import { touchstone } from './inputs.mjs';
import { median, megabytes, ms, report } from './measure.mjs';

const SPLIT = `
  const lines = require('node:fs').readFileSync(process.argv[1], 'utf8').split('\\n');
  const rows = lines.filter((line) => line && line[0] !== '#').map((line) => line.trim().split(/\\s+/).map(Number));
  console.log(rows.length);`;

/** In KiB. On Linux, maxRSS would start from the parent's peak. */
const PEAK = `
  const status = process.platform === 'linux' && (() => require('node:fs').readFileSync('/proc/self/status', 'utf8'));
  process.on('exit', () => process.stderr.write(' ' + (status ? /VmHWM:\\s*(\\d+)/.exec(status())[1] : process.resourceUsage().maxRSS)));`;

/** Runs the contenders in turn, several times over, so that a busy moment hits them all alike. */
function race(contenders, rounds = 7) {
  const probe = fromRoot('.cache', 'bench', 'peak.cjs');
  writeFileSync(probe, PEAK);
  // Extra certificates would add the same tens of milliseconds to the start of every contender.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const runs = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    contenders.forEach((args, k) => {
      const start = performance.now();
      const { status, stderr } = spawnSync(process.execPath, ['--require', probe, ...args], { encoding: 'utf8', env });
      if (status !== 0) throw new Error(stderr);
      runs[k].push({ time: performance.now() - start, peak: (Number(stderr.split(' ').at(-1)) * 1024) / 1e6 });
    });
  }
  return runs.map((each) => ({
    time: median(each.map(({ time }) => time)),
    peak: median(each.map(({ peak }) => peak)),
  }));
}

export function benchProcesses() {
  const check = (file) => [fromRoot('dist', 'cli.js'), 'check', file, '--max-ecc', '0.9'];
  const [small, middle, large] = [100_001, 300_000, 1_000_001].map((points) => touchstone({ points }));
  const [idle, split, ...ours] = race([['-e', ''], ['-e', SPLIT, middle], check(small), check(middle), check(large)]);

  console.log('\nantcorr check, whole process');
  const ratio = split.time / ours[1].time;
  report(
    '300,000 points (goal: 4 times faster than split and Number)',
    `${ms(ours[1].time)}; split ${ms(split.time)}, ${ratio.toFixed(1)} times`,
    ratio >= 4,
  );
  const growth = ours[2].time / ours[0].time;
  report(
    'Ten times the input (goal: at most 12 times the time)',
    `${ms(ours[0].time)} to ${ms(ours[2].time)}, ${growth.toFixed(1)} times`,
    growth <= 12,
  );
  [small, middle, large].forEach((file, k) => {
    const share = (ours[k].peak - idle.peak) / megabytes(file);
    report(
      `Peak memory above Node's own, ${megabytes(file).toFixed(0)} MB file (goal: under 3 times)`,
      `${(ours[k].peak - idle.peak).toFixed(0)} MB, ${share.toFixed(1)} times`,
      share < 3,
    );
  });
}
