// Whether what is claimed of a learned board is true of boards with strays that the model lacks. `BOARDS=40` runs more.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { mean, quantileSeq } from 'mathjs';
import { antcorr, scratch } from '../support/files';
import { BANDS_HZ, FOOTPRINT, strayBoard } from '../support/strayBoards';

const BOARDS = Number(process.env.BOARDS ?? 2);
const FIRST_SEED = 20;
const COPIES = 3;

/** An engineer builds the largest design twice over. Each design that follows is then built a few times, and judged. */
function claimsOn(seed) {
  const board = strayBoard(seed);
  const bands = BANDS_HZ.slice(0, seed % 4 === 0 ? 1 : 2);
  const cwd = scratch({ '0.s2p': board.measure([]) });
  const args = ['match', '0.s2p', ...bands.flatMap((band) => ['--band', band.join(':')]), '--footprint', FOOTPRINT];
  const match = () => antcorr([...args, '--max-parts', '5', '--format', 'json'], { cwd }).json()[0];
  let answer = match();
  return [1, 2].flatMap((build) => {
    const { parts, pads } = answer.designs.at(-1);
    writeFileSync(path.join(cwd, `${build}.s2p`), board.measure(parts));
    args.push('--build', `${build}.s2p=${pads.join(', ')}`);
    answer = match();
    const stated = [...answer.board.summary.matchAll(/give or take ([\d.]+) ps/g)].map(([, ps]) => Number(ps) * 1e-12);
    const hasLeads = board.leadSeconds.every(
      (seconds, k) => Math.abs(answer.board.leads[k].seconds - seconds) <= stated[k],
    );
    return answer.designs.flatMap((design) =>
      Array.from({ length: COPIES }, () => ({ design, hasLeads, truth: board.truthOf(design.parts, bands) })),
    );
  });
}

test('on generated boards the truth lies in the stated ranges, and those are narrow', (context) => {
  const claims = Array.from({ length: BOARDS }, (_, k) => claimsOn(k + FIRST_SEED)).flat();
  const shareOf = (holds) => mean(claims.map((claim) => Number(holds(claim))));
  const shares = {
    ranges: shareOf(
      ({ design: { underError }, truth }) =>
        truth.efficiencyDb >= underError.efficiencyDb &&
        ['correlation', 'reflectionDb', 'couplingDb'].every((key) => truth[key] <= underError[key]),
    ),
    efficiency95: shareOf(({ design, truth }) => truth.efficiencyDb >= design.efficiency95Db),
    leads: shareOf(({ hasLeads }) => hasLeads),
  };
  // An infinite end is null in JSON.
  const widthsDb = claims.map(({ design }) => design.worstEfficiencyDb - (design.underError.efficiencyDb ?? -Infinity));
  const [median, most, widest] = [...quantileSeq(widthsDb, [0.5, 0.9]), Math.max(...widthsDb)];
  context.diagnostic(
    `Of ${claims.length} builds: ${JSON.stringify(shares)}. Widths: median ${median}, 9 in 10 under ${most}, widest ${widest} dB.`,
  );
  for (const [name, share] of Object.entries(shares)) assert.ok(share >= 0.95, `${name}: ${share}`);
  assert.ok(median < 0.7 && most < 1.5 && Number.isFinite(widest));
});
