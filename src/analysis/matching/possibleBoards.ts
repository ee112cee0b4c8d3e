import { type Pace, inSlices } from '../../common/pace';
import { estimateAntennas, observationsAt, unexplainedOf } from '../../compute/board/observations';
import { type PossibleBoard, trialLoads } from '../../compute/board/trials';
import { scaled } from '../../compute/circuit/abcd';
import { onBoard } from '../../compute/circuit/evaluate';
import { type Load, isPassBand, loadOf } from '../../compute/circuit/load';
import { add, subtract } from '../../compute/numerics/complex';
import { seededNormal } from '../../compute/numerics/random';
import { type BuildHistory, explainedBy } from './builds';

// The boards that the builds leave possible, each with the antennas that it implies.

/** `histories` has an entry for each state, with none for one that was measured at the pads. Undefined if no board was learned. */
export async function possibleBoards(
  histories: readonly (BuildHistory | undefined)[],
  all: readonly Load[],
  pace: Pace,
): Promise<PossibleBoard[] | undefined> {
  const { learned, context } = histories.at(0) ?? {};
  if (!learned || !context) return undefined;
  const fitted = trialLoads(all).map((load) => {
    const history = histories[load.state];
    if (!history) return { load };
    const observations = observationsAt(
      explainedBy(history, learned),
      onBoard(context, learned.board),
      load.frequencyHz,
    );
    return { load, antennas: estimateAntennas(observations), error: unexplainedOf(observations, learned.misfit) };
  });
  const normal = seededNormal(2);
  const boards: PossibleBoard[] = [];
  await inSlices(learned.alternatives.length, 20_000 * fitted.length * learned.builds.length, pace, (from, to) => {
    for (const alternative of learned.alternatives.slice(from, to)) {
      const board = onBoard(context, alternative.board);
      const builds = histories.map((history) => (history ? explainedBy(history, alternative) : []));
      // What the model lacks is drawn for S₁₁, S₂₁ and S₂₂, with the size of what the fit leaves unexplained.
      const strays = [0, 1, 2].map(() => ({ re: Math.SQRT1_2 * normal(), im: Math.SQRT1_2 * normal() }));
      const loads = fitted.map(({ load, antennas, error }): Load => {
        if (!antennas) return load;
        const own = estimateAntennas(observationsAt(builds[load.state], board, load.frequencyHz));
        const s = load.sample.s.map((row, i) =>
          row.map((term, j) => add(add(term, subtract(own[i][j], antennas[i][j])), scaled(strays[i + j], error))),
        );
        const sample = { ...load.sample, s, errors: undefined, pattern: undefined };
        return { ...loadOf(sample, { ...load, traceSeconds: [] }), stopDb: load.stopDb, heatDb: load.heatDb };
      });
      // A board that would make the antennas active is not the true one.
      if (loads.every((load) => !isPassBand(load) || Number.isFinite(load.bareLossDb)))
        boards.push({ ...board, loads });
    }
  });
  return boards;
}
