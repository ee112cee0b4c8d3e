// Answers "which matching network should these antennas have?" for `match`, `plot`, `report` and the panel.
import { fixed } from '../../common/numbers';
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, isError, plural, warning } from '../../common/problem';
import { limitsApply } from '../../compute/synthesis/task';
import type { Setup } from '../../setup/setup';
import { studyOf } from '../applySetup';
import type { AttachmentCache } from '../attachmentCache';
import { type Design, chosenDesign, designOf, withVerdicts, oneChangeDesign } from '../matching/design';
import { maxOf, searchDesigns } from '../matching/designMetrics';
import { type MatchPlan, type AntennaState, planMatch } from '../matching/plan';
import { requireNetwork } from '../study';

export interface DesignRequest {
  /** Each with its own setup, and with the problems of its file and project beside those of its study. */
  readonly states: readonly (AntennaState & { readonly setup: Setup; readonly problems: readonly Problem[] })[];
  /** The bands, limits, board and parts, and the design that the user has chosen. */
  readonly setup: Setup;
}

export interface DesignAnswer {
  readonly plan: MatchPlan;
  /** The antennas with no parts. */
  readonly bare: Design;
  /** The best for each count of parts. */
  readonly designs: readonly Design[];
  readonly chosen?: Design;
  /** The one to show. The closest to the limits stands in where none can be suggested. */
  readonly shown?: { readonly design: Design; readonly role: DesignRole };
  /** The best that changes a single part of the last build. */
  readonly oneChange?: Design;
  /** Those of the design. The states have their own. */
  readonly problems: readonly Problem[];
}

export type DesignRole = 'chosen' | 'suggested' | 'closest';

export interface SearchResult {
  readonly designs: readonly Design[];
  readonly isComplete: boolean;
}

/** For a search that runs elsewhere: `answer` may be asked again as designs arrive, or as the user edits theirs. */
export interface Designer {
  readonly plan: MatchPlan;
  answer(choice: Pick<Setup, 'design' | 'designPair'>, search?: SearchResult): DesignAnswer;
}

/** The whole answer at once. Throws a `Refusal` for data that cannot bear a design. */
export async function design(
  request: DesignRequest,
  searches: 'always' | 'unless-chosen',
  attachments: AttachmentCache,
  pace: Pace,
): Promise<DesignAnswer> {
  const designer = await designerFor(request, attachments, pace);
  const unsearched = designer.answer(request.setup);
  if (unsearched.chosen && searches === 'unless-chosen') return unsearched;
  const designs: Design[] = [];
  for await (const metrics of searchDesigns(designer.plan, pace)) designs.push(withVerdicts(metrics, designer.plan));
  return designer.answer(request.setup, { designs, isComplete: true });
}

export async function designerFor(request: DesignRequest, attachments: AttachmentCache, pace: Pace): Promise<Designer> {
  for (const { study } of request.states) requireNetwork(study.dataSet);
  const states = await statesOf(request, attachments, pace);
  const plan = await planMatch(states, request.setup, attachments, pace);
  const [bare, oneChange] = [designOf([], plan), oneChangeDesign(plan)];
  const known = new Set(request.states.flatMap(({ problems }) => problems.map(({ message }) => message)));
  const ofDesignPair = states.flatMap(({ study }) => study.problems).filter(({ message }) => !known.has(message));
  let evaluated: (ReturnType<typeof chosenDesign> & { readonly key: string }) | undefined;
  return {
    plan,
    answer(choice, { designs, isComplete } = { designs: [], isComplete: false }) {
      const key = JSON.stringify([choice.design, choice.designPair]);
      if (evaluated?.key !== key) evaluated = { ...chosenDesign(choice, plan), key };
      const chosen = evaluated.design;
      const best = bestOf(designs, bare, plan);
      const problems = [
        ...ofDesignPair,
        ...plan.problems,
        ...evaluated.problems,
        ...(isComplete ? searchProblems(designs.at(-1) ?? bare, best?.role, plan) : []),
        ...roundingProblems([chosen, ...designs]),
      ];
      const shown = chosen ? ({ design: chosen, role: 'chosen' } as const) : best;
      return { plan, bare, designs, chosen, shown, oneChange, problems };
    },
  };
}

/** A network is for the pair that was asked for, or else for that of the chosen design. */
export const withDesignPair = (setup: Setup): Setup => ({ ...setup, pair: setup.pair ?? setup.designPair });

/** A report judges all pairs of an array, so its studies may be of another pair than the design's. */
async function statesOf(
  { states, setup }: DesignRequest,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<AntennaState[]> {
  const { pair } = withDesignPair(setup);
  const result: AntennaState[] = [];
  for (const { name, study, setup: own, problems } of states) {
    const isOtherPair = pair && !own.pair && study.network.ports > 1 && pair.join() !== study.pair.join();
    const ofPair = isOtherPair ? await studyOf(study.dataSet, { ...own, pair }, attachments, pace) : study;
    const all = isOtherPair
      ? [...problems.filter((each) => !study.problems.includes(each)), ...ofPair.problems]
      : problems;
    const fault = all.find(isError);
    if (fault) throw new Refusal(fault.code, fault.message, fault.line, fault.ways);
    result.push({ name, setup: own, study: { ...ofPair, problems: all } });
  }
  return result;
}

/** No part is worth soldering for less. */
const LEAST_GAIN_DB = 0.05;

/** More parts are not worth less than this. */
const WORTHWHILE_DB = 0.1;

/** The search aims at the pair alone, so a design that is on target may still fail at an array's other ports. */
const missesLimits = ({ isOnTarget, judgements }: Design, { task }: MatchPlan): boolean =>
  !isOnTarget ||
  judgements.some(({ requirement, verdict }) => verdict === 'fail' && (!requirement || limitsApply(task)));

/**
 * The smallest design whose yield is nearly as good as that of any, or the closest if none meets the limits. One that
 * loses efficiency and still misses them is never suggested.
 */
function bestOf(designs: readonly Design[], bare: Design, plan: MatchPlan): DesignAnswer['shown'] {
  const closest = designs.at(-1);
  if (!closest || (bare.isOnTarget && designs.every(({ gainDb }) => gainDb < LEAST_GAIN_DB))) return undefined;
  const useful = designs.filter((each) => each.gainDb >= 0 || !missesLimits(each, plan));
  const onTarget = useful.filter(({ isOnTarget }) => isOnTarget);
  const bestDb = maxOf(onTarget.map(({ tolerance }) => tolerance.objectiveDb));
  const suggested = onTarget.find(({ tolerance }) => tolerance.objectiveDb >= bestDb - WORTHWHILE_DB) ?? useful.at(-1);
  return suggested ? { design: suggested, role: 'suggested' } : { design: closest, role: 'closest' };
}

function searchProblems(closest: Design, role: DesignRole | undefined, { scope, task }: MatchPlan): Problem[] {
  const size = task.footprint ? 'on this footprint' : `of up to ${plural(scope.maxParts, 'part')}`;
  if (role === 'closest' || !closest.isOnTarget) {
    const outcome =
      role === 'closest'
        ? 'The closest loses efficiency too, so none is suggested.'
        : role
          ? 'The closest are shown.'
          : 'None comes closer than the bare antennas.';
    return [warning('limits-not-met', `No design ${size} was found that meets the limits. ${outcome}`)];
  }
  const message = `No network ${size} was found that gains ${LEAST_GAIN_DB} dB here: its parts would lose as much as they win.`;
  return role ? [] : [warning('nothing-helps', message)];
}

/** Beyond this, the last digits of the makers' files matter. */
const NOTABLE_ROUNDING_DB = 0.1;

function roundingProblems(designs: readonly (Design | undefined)[]): Problem[] {
  const openDb = maxOf(designs.map((each) => each?.roundingDb ?? 0));
  const message = `The makers' files have so few digits that the efficiency of a design may be off by ${fixed(openDb, 1)} dB. Ask the maker for files with more.`;
  return openDb > NOTABLE_ROUNDING_DB ? [warning('rounded-parts', message)] : [];
}
