// A circuit with all its figures.
import type { Pace } from '../../common/pace';
import { type Problem, info, listOf, plural, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import { type Circuit, type Part, placesFor } from '../../compute/circuit/circuit';
import { type MatchedPoint, Built } from '../../compute/circuit/evaluate';
import { boundsBehind } from '../../compute/circuit/known';
import { searchCircuits } from '../../compute/synthesis/search';
import { attainable } from '../../compute/synthesis/task';
import { type Tolerance, toleranceRun } from '../../compute/synthesis/tolerance';
import type { Setup } from '../../setup/setup';
import { parsePart, valueText } from '../../setup/typed/circuits';
import { judgeDesign } from '../verdicts/ofDesign';
import type { Judgement } from '../verdicts/verdict';
import type { MatchPlan } from './plan';

export interface Design {
  readonly circuit: Circuit;
  /** At the points of the sweep that lie in the bands. */
  readonly points: readonly MatchedPoint[];
  readonly worstEfficiencyDb: number;
  /** What the network adds to the worst efficiency. */
  readonly gainDb: number;
  /** The worst when the frequencies between the points and at the edges of the bands count too. */
  readonly worstBetweenDb: number;
  /** These three are the worst of all those frequencies, as the limits are held to them. */
  readonly reflectionDb: number;
  readonly couplingDb: number;
  readonly correlation: Range;
  /** Whether `correlation` allows for the efficiencies. */
  readonly hasLoss: boolean;
  /** One for each limit. */
  readonly judgements: readonly Judgement[];
  /** Whether it is all that the search was asked for, which may be less than proof. */
  readonly isOnTarget: boolean;
  readonly tolerance: Tolerance;
  /** The worst that the analyser's error allows, together with the loss. */
  readonly underError?: Pick<MatchedPoint, 'efficiencyDb' | 'correlation' | 'reflectionDb' | 'couplingDb'>;
}

const highest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), -Infinity);

export function designOf(circuit: Circuit, plan: MatchPlan): Design {
  const task = { ...plan.task, limits: plan.limits };
  const built = new Built(circuit, task);
  const all = task.loads.map((load) => built.pointAt(load));
  const points = all.filter((_, k) => task.loads[k].origin === 'point');
  const worstEfficiencyDb = -highest(points.map(({ efficiencyDb }) => -efficiencyDb));
  const hasLoss = all.every(({ lossBounds }) => !Number.isNaN(lossBounds[0]));
  const end = (side: number): number =>
    highest(all.map(({ lossBounds, correlation }) => (hasLoss ? lossBounds[side] : correlation)));
  const bounds = task.loads.map((load) => boundsBehind(built.wavesAt(load), load.known));
  const most = (key: 'correlation' | 'reflectionDb' | 'couplingDb'): number =>
    highest(bounds.map((each) => each[key][1]));
  return {
    circuit,
    points,
    worstEfficiencyDb,
    gainDb: worstEfficiencyDb + highest(points.map(({ gainDb, efficiencyDb }) => gainDb - efficiencyDb)),
    worstBetweenDb: -highest(all.map(({ efficiencyDb }) => -efficiencyDb)),
    reflectionDb: highest(all.map(({ reflectionDb }) => reflectionDb)),
    couplingDb: highest(all.map(({ couplingDb }) => couplingDb)),
    correlation: [end(0), end(1)] as const,
    hasLoss,
    isOnTarget: new Built(circuit, attainable(plan.task)).score().excessDb <= 0,
    tolerance: toleranceRun(circuit, task),
    underError: plan.target.network.errors && {
      efficiencyDb: -highest(bounds.map(({ efficiencyDb }) => -efficiencyDb[0])),
      correlation: most('correlation'),
      reflectionDb: most('reflectionDb'),
      couplingDb: most('couplingDb'),
    },
    judgements: judgeDesign(bounds, plan),
  };
}

/** The best design for each count of parts that gains something. */
export async function* searchDesigns(plan: MatchPlan, pace: Pace): AsyncGenerator<Design> {
  for await (const circuit of searchCircuits(attainable(plan.task), plan.scope, pace)) yield designOf(circuit, plan);
}

/** More parts are not worth less than this. */
const WORTHWHILE_DB = 0.1;

/** The smallest design whose builds are nearly as good as those of any; or the closest, if none meets the limits. */
export function suggested(designs: readonly Design[]): Design | undefined {
  const eligible = designs.filter(({ isOnTarget }) => isOnTarget);
  const bestDb = highest(eligible.map(({ tolerance }) => tolerance.efficiencyDb));
  return eligible.find(({ tolerance }) => tolerance.efficiencyDb >= bestDb - WORTHWHILE_DB) ?? designs.at(-1);
}

/** What a finished search has to say beside its designs. */
export function outcomeProblems(designs: readonly Design[], bare: Design, { scope }: MatchPlan): Problem[] {
  const size = `of up to ${plural(scope.maxParts, 'part')}`;
  if (!(designs.at(-1) ?? bare).isOnTarget)
    return [
      warning(
        'limits-not-met',
        `No design ${size} was found that meets the limits. ${designs.length > 0 ? 'The closest are shown.' : 'None comes closer than the bare antennas.'}`,
      ),
    ];
  if (designs.length > 0) return [];
  return [
    warning(
      'nothing-helps',
      `No network ${size} was found that gains anything here: its parts would lose as much as they win.`,
    ),
  ];
}

/** The design of a setup, which is kept as it is whatever becomes of the data. */
export function chosenDesign({ design, designPair }: Setup, plan: MatchPlan): { design?: Design; problems: Problem[] } {
  if (!design?.length) return { problems: [] };
  if (designPair && plan.task.rails > 1 && designPair.join() !== plan.target.ports.join())
    return {
      problems: [info('bad-design', `The chosen design is for ports ${designPair[0] + 1} and ${designPair[1] + 1}.`)],
    };
  const circuit = design.map(parsePart);
  const { rails, stock } = plan.task;
  if (!circuit.every(({ place }) => placesFor(rails, true).includes(place)))
    return { problems: [warning('bad-design', 'The chosen design is for two antennas, and this is one.')] };
  const isSold = ({ kind, value }: Part): boolean =>
    stock.values?.[kind].some((each) => Math.abs(each - value) <= 1e-9 * value) ?? true;
  const unsold = circuit.filter((part) => !isSold(part)).map(valueText);
  const message = `${listOf(unsold)} ${unsold.length === 1 ? 'is' : 'are'} not among the ${stock.name} parts for this band, so a model of such a part stands in.`;
  return { design: designOf(circuit, plan), problems: unsold.length > 0 ? [warning('not-in-stock', message)] : [] };
}
