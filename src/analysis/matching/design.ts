// A circuit with its metrics and its verdicts.
import { type Problem, info, listOf, portsText, quote, warning } from '../../common/problem';
import { type Circuit, type Layout, type Part, fitsRails, isBlank, isPart } from '../../compute/circuit/circuit';
import { chosenParts, footprintOf, withPadNumbers, onFootprint } from '../../compute/circuit/footprint';
import { isSameValue } from '../../compute/circuit/parts';
import { bestSingleChange } from '../../compute/synthesis/oneChange';
import { relaxedTask } from '../../compute/synthesis/task';
import type { Setup } from '../../setup/setup';
import { componentText, parseComponent, valueText } from '../../setup/typed/circuits';
import { type DesignJudgement, judgeDesign } from '../verdicts/ofDesign';
import type { Doubt } from '../verdicts/verdict';
import { type DesignMetrics, metricsOf } from './designMetrics';
import type { MatchPlan } from './plan';
import { isAimedAt } from './requirements';

export interface Design extends DesignMetrics {
  /** One for each requirement in each of its bands, and one for the stop bands. */
  readonly judgements: readonly DesignJudgement[];
}

const UNSEEN: readonly (Doubt | undefined)[] = ['not-followed', 'not-designed-for', 'no-evidence'];

export function withVerdicts(metrics: DesignMetrics, plan: MatchPlan): Design {
  const judgements = judgeDesign(metrics, plan);
  // A yield that left out a requirement would be too high.
  const isPartial = judgements.some(
    ({ requirement, doubt }) => UNSEEN.includes(doubt) || (requirement && !isAimedAt(requirement)),
  );
  return { ...metrics, judgements, tolerance: isPartial ? { ...metrics.tolerance, yield: NaN } : metrics.tolerance };
}

export const designOf = (circuit: Circuit, plan: MatchPlan, footprint?: Layout): Design =>
  withVerdicts(metricsOf(circuit, plan, footprint), plan);

/** The best design that changes one pad of the last build. */
export function oneChangeDesign(plan: MatchPlan): Design | undefined {
  const last = plan.history?.builds.at(-1)?.layout;
  if (!last || chosenParts(last).length === 0) return undefined;
  const footprint = plan.task.footprint ?? footprintOf(last);
  const circuit = bestSingleChange(chosenParts(last), relaxedTask({ ...plan.task, footprint }));
  return circuit && designOf(circuit, plan, footprint);
}

/** The design of a setup, which is kept as it is whatever becomes of the data. */
export function chosenDesign({ design, designPair }: Setup, plan: MatchPlan): { design?: Design; problems: Problem[] } {
  if (!design?.length) return { problems: [] };
  if (designPair && plan.task.rails > 1 && designPair.join() !== plan.target.ports.join())
    return {
      problems: [info('bad-design', `The chosen design is for ports ${designPair[0] + 1} and ${designPair[1] + 1}.`)],
    };
  const list = design.map((text) => parseComponent(text));
  const { rails, stock, footprint } = plan.task;
  if (!fitsRails(list, rails))
    return { problems: [warning('bad-design', 'The chosen design is for two antennas, and this is one.')] };
  const fitted = footprint && onFootprint(list, footprint);
  const own = fitted ?? (list.every(isPart) ? list : withPadNumbers(list));
  const circuit = chosenParts(own);
  const misfit =
    footprint && !fitted
      ? [warning('bad-design', 'The chosen design does not fit the footprint, and is shown without it.')]
      : [];
  // Empty pads change nothing, but a verdict without the footprint's traces and fixed parts is of another board.
  const lost = misfit.length > 0 && !footprint?.every(isBlank) ? [warning('setup-not-applied', misfit[0].message)] : [];
  const unused = [
    ...(rails === 1 ? pairOfOneAntenna(designPair) : []),
    ...(fitted ? replacedTraces(list, fitted) : []),
  ];
  const isSold = ({ kind, value }: Part): boolean =>
    stock.values?.[kind].some((each) => isSameValue(each, value)) ?? true;
  const unsold = circuit.filter((part) => !isSold(part)).map(valueText);
  const message = `${listOf(unsold)} ${unsold.length === 1 ? 'is' : 'are'} not among the ${stock.series ?? stock.name} parts for this band, so a model of such a part stands in.`;
  const task = fitted ? plan.task : { ...plan.task, footprint: list.every(isPart) ? undefined : footprintOf(own) };
  const request =
    fitted && unused.length === 0 ? plan : { ...plan, problems: [...plan.problems, ...lost, ...unused], task };
  return {
    design: designOf(circuit, request),
    problems: [...misfit, ...unused, ...(unsold.length > 0 ? [warning('not-in-stock', message)] : [])],
  };
}

function pairOfOneAntenna(designPair: Setup['designPair']): Problem[] {
  if (!designPair) return [];
  const message = `The chosen design is for ${portsText(designPair)}, and this is one antenna, so it does not pass. Choose a design for it, or remove “designPorts”.`;
  return [warning('setup-not-applied', message)];
}

/** On a footprint, a design has the footprint's traces. */
function replacedTraces(list: Layout, fitted: Layout): Problem[] {
  const tracesOf = (layout: Layout): string[] => layout.filter(({ kind }) => kind === 'line').map(componentText);
  const replaced = tracesOf(list).filter((trace) => !tracesOf(fitted).includes(trace));
  if (replaced.length === 0) return [];
  const message = `The chosen design has ${listOf(replaced.map(quote))}, and the footprint has other traces. Those are used, and the design does not pass until the two agree. Correct one, or choose the design again.`;
  return [warning('setup-not-applied', message)];
}
