import { coefficient } from '../../common/numbers';
import type { Pace } from '../../common/pace';
import { type MeasuredBuild, misfitOf } from '../../compute/board/observations';
import { type FitRequest, fitBoard } from '../../compute/board/fit';
import { listErrorsOf, reversed } from '../../compute/board/listErrors';
import type { Layout } from '../../compute/circuit/circuit';
import { onBoard } from '../../compute/circuit/evaluate';
import { chosenParts } from '../../compute/circuit/footprint';
import type { Band } from '../../compute/network/bands';
import { componentText } from '../../setup/typed/circuits';

// Whether other lists of parts would explain the builds better than those that were given.

export interface NamedBuild extends MeasuredBuild {
  readonly name: string;
  /** Where its sweep has data. */
  readonly segments: readonly Band[];
}

export interface ListCheck {
  readonly request: Omit<FitRequest, 'builds'> & { readonly builds: readonly NamedBuild[] };
  readonly footprint?: Layout;
  /** Of the lists as they were given. */
  readonly misfit: number;
  readonly cost: number;
}

/** Of many variants one may fit by chance, so it must lower the cost by this much, which is odds of 3,000 to 1. */
const SIGNIFICANT_COST = 16;

/** The reverse order is a single alternative, and a likely one, so a slight gain is worth a look at the board. */
const SIGNIFICANT_COST_OF_ORDER = 0.5;

export const partsText = (layout: Layout): string => chosenParts(layout).map(componentText).join(', ') || 'no parts';

/** A sentence on the list that fits best, if it is better than the given one by `margin` and leaves at most `maxMisfit`. */
async function betterList(
  { request, cost: givenCost }: ListCheck,
  candidates: readonly (readonly NamedBuild[])[],
  { margin, maxMisfit }: { margin: number; maxMisfit: number },
  pace: Pace,
): Promise<string | undefined> {
  if (candidates.length === 0) return undefined;
  let leastCost = (await fitBoard(request, 'quick', pace)).cost - margin;
  let likeliest: readonly NamedBuild[] | undefined;
  for (const builds of candidates) {
    const { cost } = await fitBoard({ ...request, builds }, 'quick', pace);
    if (cost < leastCost) [likeliest, leastCost] = [builds, cost];
  }
  if (!likeliest) return undefined;
  // Parts that are a little off can mislead a quick fit.
  const { board, builds, cost } = await fitBoard({ ...request, builds: likeliest }, 'thorough', pace);
  const left = misfitOf(builds, onBoard(request.context, board), request.frequenciesHz);
  if (!(cost < givenCost - margin && left < maxMisfit)) return undefined;
  const lists = likeliest
    .filter((build) => !request.builds.includes(build))
    .map(({ name, layout }) => `${name} had these parts, from the antenna outwards: ${partsText(layout)}`);
  return `The measurements fit better, to ${coefficient(left)} RMS, if ${lists.join('; and ')}. Check the board, and correct the list if so.`;
}

/** Every list read from the radio inwards, if that is another circuit. */
function allReversed({ request: { builds }, footprint }: ListCheck): NamedBuild[][] {
  const turned = builds.map((build) => {
    const layout = reversed(build.layout, footprint);
    return layout ? { ...build, layout } : build;
  });
  return turned.some((build) => !builds.includes(build)) ? [turned] : [];
}

/** For builds that fit badly: any one error in any list. */
export function likelyListError(check: ListCheck, maxMisfit: number, pace: Pace): Promise<string | undefined> {
  const { request, footprint, misfit } = check;
  const { builds } = request;
  const variants = builds.flatMap((build, k) =>
    listErrorsOf(build.layout, footprint).map((layout) => builds.with(k, { ...build, layout })),
  );
  const demand = { margin: SIGNIFICANT_COST, maxMisfit: Math.min(maxMisfit, misfit / 2) };
  return betterList(check, [...variants, ...allReversed(check)], demand, pace);
}

/** Even for builds that fit well, since the other order of an L looks much like another delay. */
export const likelyReversal = (check: ListCheck, pace: Pace): Promise<string | undefined> =>
  betterList(check, allReversed(check), { margin: SIGNIFICANT_COST_OF_ORDER, maxMisfit: check.misfit }, pace);
