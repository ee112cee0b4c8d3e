// The search for matching networks, as whole processes.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fromRoot } from '../lib/run.mjs';
import { benchBoards } from './boards.mjs';
import { median, ms, report } from './measure.mjs';

const SAMPLE = fromRoot('media', 'samples', 'close-dipoles.s2p');
/** An exhaustive search with its best figures, which is not part of this repository. */
const shared = (...parts) => fromRoot('..', 'shared', ...parts);

function run(args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(stderr);
  return { time: performance.now() - start, result: JSON.parse(stdout) };
}

const match = (file, ...flags) => run([fromRoot('dist', 'cli.js'), 'match', file, ...flags, '--format', 'json']);
const timeOf = (...args) => median([0, 1, 2].map(() => match(...args).time));

/** The sample with `steps` points for each of its own, on straight lines. */
function denser(steps) {
  const rows = readFileSync(SAMPLE, 'utf8')
    .match(/^\d.*/gm)
    .map((line) => line.split(/\s+/).map(Number));
  const lines = rows
    .slice(1)
    .flatMap((row, k) =>
      Array.from({ length: steps }, (_, step) =>
        row.map((value, at) => value + ((rows[k][at] - value) * (steps - step)) / steps).join(' '),
      ),
    );
  const file = fromRoot('.cache', 'bench', `dense-${steps}.s2p`);
  mkdirSync(fromRoot('.cache', 'bench'), { recursive: true });
  writeFileSync(file, ['# MHz S RI R 50', ...lines].join('\n'));
  return file;
}

function benchQuality() {
  for (const [name, known] of Object.entries(JSON.parse(readFileSync(shared('matching', 'expected.json'), 'utf8')))) {
    const flags = [
      ...known.bands.flatMap((band) => ['--band', band.join(':')]),
      ...['--inductor-q', `${known.inductorQ}@${known.atHz}`, '--capacitor-esr', String(known.capacitorEsr)],
    ];
    const margins = (figures, ...more) => {
      const { designs } = match(shared(known.file), ...flags, ...more).result;
      const best = (count) => designs.findLast(({ parts }) => parts.length <= count).worstEfficiencyDb;
      return Object.entries(figures).map(([count, figure]) => best(count) - figure);
    };
    const all = [
      ...margins(known.best),
      ...(known.bestOfSixWithoutBridge ? margins({ 6: known.bestOfSixWithoutBridge }, '--no-bridge') : []),
    ];
    report(
      `${name}, against the best known (goal: within 0.05 dB)`,
      `${all.map((margin) => margin.toFixed(3)).join(', ')} dB`,
      Math.min(...all) >= -0.05,
    );
  }
}

export function benchMatching() {
  console.log('\nantcorr match, whole process');
  const flags = ['--band', '2.4GHz:2.48GHz', '--inductor-q', '50@2.44GHz', '--capacitor-esr', '0.2'];
  const time = timeOf(SAMPLE, ...flags);
  const search = shared('tools', 'search.mjs');
  const rival = existsSync(search) && run([search, SAMPLE, '2.4e9:2.48e9', '6', '24', '50', '2.44e9', '0.2']).time;
  const against = rival
    ? `exhaustive ${ms(rival)}, ${(rival / time).toFixed(1)} times`
    : 'the exhaustive search is not here';
  report(
    'All counts up to six (goal: 10 times faster than exhaustive)',
    `${ms(time)}; ${against}`,
    rival ? rival >= 10 * time : undefined,
  );
  report('The same with 0402 parts', ms(timeOf(SAMPLE, ...flags.slice(0, 2))));
  const [few, many] = [25, 250].map((steps) => timeOf(denser(steps), ...flags));
  report('201 and 2,001 points in band (goal: at most 3 times)', `${ms(few)} and ${ms(many)}`, many <= 3 * few);
  benchBoards();
  if (rival) benchQuality();
}
