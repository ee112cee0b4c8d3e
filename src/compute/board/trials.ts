import type { Range } from '../../common/range';
import { dbToAmplitude, powerToDb } from '../../common/units';
import { type Layout, isPart } from '../circuit/circuit';
import { type CircuitContext, pointAt } from '../circuit/evaluate';
import { type Load, isPassBand } from '../circuit/load';
import { mountedSigmaOf } from '../circuit/parts';
import { bandCount, subsample } from '../circuit/subsample';
import { magnitude } from '../numerics/complex';
import { seededNormal } from '../numerics/random';

// Monte Carlo analysis of a design on a learned board: each trial builds it, with parts of its own, on another of the
// boards that the builds leave possible.

/** A board, and the antennas that the builds imply on it. */
export interface PossibleBoard extends CircuitContext {
  readonly loads: readonly Load[];
}

/** The worst of each metric over the bands. More is worse in all. */
export interface Outcome {
  readonly lossDb: number;
  /** The same with the antennas' own loss. */
  readonly wholeLossDb: number;
  /** These two are amplitudes. */
  readonly reflection: number;
  readonly coupling: number;
  readonly correlation: number;
  /** By how much the stop bands are over their limits. */
  readonly stopDb: number;
  /** Of two feeds, each by itself. Their loss is with the antennas' own. */
  readonly feeds: readonly Pick<Outcome, 'reflection' | 'lossDb'>[];
}

const LOADS_PER_BAND = 5;

export const trialLoads = (loads: readonly Load[]): Load[] => subsample(loads, LOADS_PER_BAND * bandCount(loads));

function outcomeOf(layout: Layout, board: PossibleBoard): Outcome {
  let [lossDb, reflection, coupling, correlation, stopDb] = [-Infinity, 0, 0, 0, -Infinity];
  let wholeLossDb = -Infinity;
  const feeds = [0, 1].map(() => ({ reflection: 0, lossDb: -Infinity }));
  for (const load of board.loads) {
    const point = pointAt(layout, board, load);
    if (isPassBand(load)) {
      lossDb = Math.max(lossDb, -point.efficiencyDb);
      wholeLossDb = Math.max(wholeLossDb, load.heatDb - point.efficiencyDb);
      point.gains.forEach((gain, k) => {
        feeds[k].reflection = Math.max(feeds[k].reflection, magnitude(point.s[k][k]));
        feeds[k].lossDb = Math.max(feeds[k].lossDb, load.heatDb - powerToDb(gain));
      });
      reflection = Math.max(reflection, dbToAmplitude(point.reflectionDb));
      coupling = Math.max(coupling, dbToAmplitude(point.couplingDb));
      correlation = Math.max(correlation, point.lossBounds[1] || point.correlation);
    } else stopDb = Math.max(stopDb, powerToDb(Math.max(0, ...point.gains)) - (load.stopDb ?? 0));
  }
  return { lossDb, wholeLossDb, reflection, coupling, correlation, stopDb, feeds };
}

/** A fit takes the parts' Q from their model, and a lead's loss to grow as √f. Either is good to about this share. */
const LOSS_SIGMA = 0.2;

function withOtherLoss(possible: PossibleBoard, normal: () => number): PossibleBoard {
  const { stock, board } = possible;
  const [ofParts, ofLeads] = [normal(), normal()].map((draw) => Math.exp(LOSS_SIGMA * draw));
  const { inductorQ, capacitorOhms } = stock.model;
  return {
    ...possible,
    stock: {
      ...stock,
      model: { ...stock.model, inductorQ: inductorQ / ofParts, capacitorOhms: capacitorOhms * ofParts },
    },
    board: board && {
      ...board,
      leads: board.leads.map((lead) => ({ ...lead, lossDbAt1GHz: lead.lossDbAt1GHz * ofLeads })),
    },
  };
}

/**
 * By how much each trial is worse than the design on the fitted board. The draws are the same for every design, so that
 * they compare fairly.
 */
export function trialsOf(
  layout: Layout,
  fitted: PossibleBoard,
  boards: readonly PossibleBoard[],
  counts: (load: Load) => boolean = () => true,
): Outcome[] {
  const all = trialLoads(fitted.loads);
  const nominal = outcomeOf(layout, { ...fitted, loads: all.filter(counts) });
  const normal = seededNormal(1);
  return boards.map((board) => {
    const built = layout.map((each) =>
      isPart(each) ? { ...each, valueScale: Math.exp(mountedSigmaOf(each, fitted.stock) * normal()) } : each,
    );
    const own = outcomeOf(
      built,
      withOtherLoss({ ...board, loads: board.loads.filter((_, k) => counts(all[k])) }, normal),
    );
    return {
      lossDb: own.lossDb - nominal.lossDb,
      reflection: own.reflection - nominal.reflection,
      coupling: own.coupling - nominal.coupling,
      correlation: own.correlation - nominal.correlation,
      stopDb: own.stopDb - nominal.stopDb,
      wholeLossDb: own.wholeLossDb - nominal.wholeLossDb,
      feeds: own.feeds.map(({ reflection, lossDb }, k) => ({
        reflection: reflection - nominal.feeds[k].reflection,
        lossDb: lossDb - nominal.feeds[k].lossDb,
      })),
    };
  });
}

/** The changes of a metric that leave out this share of the trials at each end. They include no change at all. */
export function spreadOf<Key extends string>(
  trials: readonly Readonly<Record<NoInfer<Key>, number>>[],
  key: Key,
  share: number,
): Range {
  const changes = Float64Array.from(trials, (trial) => trial[key])
    .filter((each) => !Number.isNaN(each))
    .sort();
  const beyond = Math.floor(share * changes.length);
  return [Math.min(0, changes.at(beyond) ?? -Infinity), Math.max(0, changes.at(-1 - beyond) ?? Infinity)];
}
