// Designs for a footprint, and the fit of a board, as whole processes.
import { readFileSync, writeFileSync } from 'node:fs';
import { fromRoot } from '../lib/run.mjs';
import { ms, report } from './measure.mjs';
import { antcorr, timesOf } from './race.mjs';

const sample = (name) => fromRoot('media', 'samples', name);

/** A one-port sample on 3,000 points, on straight lines between its own. */
function dense(name) {
  const text = readFileSync(sample(name), 'utf8');
  const rows = text.match(/^\d.*/gm).map((line) => line.trim().split(/\s+/).map(Number));
  const lines = Array.from({ length: 3000 }, (_, k) => {
    const place = (k * (rows.length - 1)) / 3000;
    const [before, after] = rows.slice(Math.floor(place));
    return before.map((value, at) => value + (after[at] - value) * (place % 1)).join(' ');
  });
  return [/^#.*/m.exec(text)[0], ...lines].join('\n');
}

export function benchBoards() {
  const board = [sample('board.s1p'), '--band', '863MHz:870MHz'];
  const band = ['--band', '2.4GHz:2.48GHz'];
  const states = ['close-dipoles', 'unequal-dipoles', 'lossy-dipoles'].map((name) => sample(`${name}.s2p`));
  const [bare, ...builds] = ['board.s1p', 'board-first-build.s1p', 'board-first-build.s1p'].map((name, k) => {
    const file = fromRoot('.cache', 'bench', `build-${k}.s1p`);
    writeFileSync(file, dense(name));
    return file;
  });
  const [check, pi, six, pair, fit] = timesOf([
    antcorr('check', ...board, '--max-reflection', '-10'),
    antcorr('match', ...board, '--footprint', 'pi'),
    antcorr('match', states[0], ...band),
    antcorr('match', ...states, ...band, '--footprint', 'pi', '--together'),
    antcorr(
      'match',
      bare,
      ...board.slice(1),
      '--footprint',
      'pi',
      ...builds.flatMap((file) => ['--build', `${file}=shunt 1: 10 pF`]),
    ),
  ]);
  report('One antenna on a π (goal: at most 3 times check)', `${ms(pi)}; check ${ms(check)}`, pi <= 3 * check);
  report(
    'A pair on two π in three states (goal: twice six parts)',
    `${ms(pair)}; six parts ${ms(six)}`,
    pair <= 2 * six,
  );
  report(
    'Three builds of 3,000 points, and a design (goal: six parts)',
    `${ms(fit)}; six parts ${ms(six)}`,
    fit <= six,
  );
}
