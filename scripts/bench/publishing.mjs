// The summary, all pairs of patterns, and a figure for a paper, as whole processes.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fromRoot } from '../lib/run.mjs';
import { pattern, touchstone } from './inputs.mjs';
import { ms, report } from './measure.mjs';
import { antcorr, PYTHON, timesOf } from './race.mjs';
import { loadProduct } from './reading.mjs';

const READ_PATTERNS = fromRoot('scripts', 'bench', 'readPatterns.cjs');

function compared(work, [ours, theirs], name, most) {
  report(work, `${ms(ours)}; ${name} ${ms(theirs)}, ${(ours / theirs).toFixed(2)} times`, ours <= most * theirs);
}

function benchFigure() {
  const [file, output] = [touchstone({ points: 100_001 }), fromRoot('.cache', 'bench', 'figure.pdf')];
  const ours = antcorr('plot', file, '--figure', 's-parameters', '--output', output);
  const rival = [PYTHON, fromRoot('scripts', 'bench', 'figure.py'), file, fromRoot('.cache', 'bench', 'rival.pdf')];
  const work = 'A PDF of 100,001 points (goal: 3 times faster)';
  if (spawnSync(PYTHON, ['-c', 'import skrf, matplotlib']).status !== 0)
    report(work, `${ms(timesOf([ours])[0])}; matplotlib is not here`);
  else compared(work, timesOf([ours, rival]), 'scikit-rf with matplotlib', 1 / 3);
  report(
    'Its size (goal: under 200 KB)',
    `${(statSync(output).size / 1000).toFixed(0)} KB`,
    statSync(output).size < 200_000,
  );
}

/** The figures of the results section that the tests compile, against its first alone. */
function benchProjectFigures() {
  const { figures, ...project } = JSON.parse(
    readFileSync(fromRoot('test', 'fixtures', 'paper', 'antcorr.json'), 'utf8'),
  );
  const commands = [10, 1].map((count) => {
    const folder = fromRoot('.cache', 'bench', `paper-${count}`);
    cpSync(fromRoot('media', 'samples'), folder, { recursive: true });
    const some = Object.fromEntries(Object.entries(figures).slice(0, count));
    writeFileSync(path.join(folder, 'antcorr.json'), JSON.stringify({ ...project, figures: some }));
    return ['sh', '-c', 'cd "$0" && exec "$@"', folder, ...antcorr('plot')];
  });
  compared('Ten figures of a project (goal: at most twice one)', timesOf(commands), 'one', 2);
}

export async function benchPublishing() {
  await loadProduct();
  console.log('\nThe summary, patterns and figures, whole process');
  const array = [touchstone({ ports: 8, points: 10_001 }), '--band', '1GHz:6GHz'];
  const limits = ['--max-ecc', '0.5', '--max-reflection', '-6', '--max-coupling', '-10'];
  compared(
    'summary, 8 ports and 10,001 points (goal: at most twice check)',
    timesOf([antcorr('summary', ...array), antcorr('check', ...array, ...limits)]),
    'check',
    2,
  );
  const files = Array.from({ length: 16 }, (_, k) => pattern('ffd', k));
  compared(
    '120 pairs of 16 patterns (goal: at most twice reading them)',
    timesOf([antcorr('patterns', ...files), [process.execPath, READ_PATTERNS, ...files]]),
    'reading',
    2,
  );
  benchFigure();
  benchProjectFigures();
}
