import type { Design } from '../../analysis/matching/design';
import type { MatchPlan } from '../../analysis/matching/plan';
import type { Problem } from '../../common/problem';
import type { Layout } from '../../compute/circuit/circuit';
import type { Load } from '../../compute/circuit/load';
import type { Stock } from '../../compute/circuit/parts';
import type { Band } from '../../compute/network/bands';
import { isConstrained } from '../../compute/synthesis/task';
import type { Stated } from '../verdicts';
import { learnedText } from './boardWords';
import { type BuildCurves, type MatchedCurves, buildCurves, chartLoadsOf, loadsOfState, matchedCurves } from './curves';
import { beforeAndAfter, designNotes, gainText, partRows, patternText, planText } from './words';

// All that the Match view and the report show of a search and its design.

/** The design that is on show: the chosen one, or else the suggested. */
export interface ShownDesign {
  readonly layout: Layout;
  readonly isChosen: boolean;
  readonly headline: string;
  readonly fromPatterns?: string;
  readonly figures: readonly (readonly string[])[];
  readonly notes: readonly string[];
  /** For each component, the maker's name for it, if it has one. */
  readonly names: readonly string[];
  readonly before: MatchedCurves;
  readonly after: MatchedCurves;
  /** The same behind the network for each state, if there are several. */
  readonly states: readonly { readonly name: string; readonly after: MatchedCurves }[];
}

export interface MatchData {
  /** An error is the reason that there is no plan. */
  readonly problems: readonly Problem[];
  readonly plan?: {
    readonly description: string;
    readonly bands: readonly Band[];
    readonly ports: readonly number[];
    readonly ohms: number;
    readonly traceSeconds: readonly number[];
    readonly stock: Pick<Stock, 'name' | 'values'>;
    readonly isWithinLimits: boolean;
  };
  readonly search?: { readonly state: 'running' | 'cancelled' | 'done'; readonly fractionDone: number };
  readonly designs: readonly (Pick<Design, 'layout' | 'gainDb' | 'tolerance'> & Stated & { readonly parts: number })[];
  readonly shown?: ShownDesign;
  /** What the builds have shown of the board. */
  readonly learned?: { readonly sentences: readonly string[]; readonly curves: BuildCurves };
  readonly oneChange?: { readonly layout: Layout; readonly sentence: string };
}

/** A search shows one design after another, on the editor's own thread, and these are the same for all. */
const backdrops = new WeakMap<Design, { readonly loads: readonly Load[]; readonly before: MatchedCurves }>();

export function shownDesign(design: Design, isChosen: boolean, bare: Design, plan: MatchPlan): ShownDesign {
  const { task, states } = plan;
  const { loads = chartLoadsOf(plan), before = matchedCurves(bare.layout, task, loads) } = backdrops.get(bare) ?? {};
  backdrops.set(bare, { loads, before });
  return {
    layout: design.layout,
    isChosen,
    headline: gainText(design),
    fromPatterns: patternText(design),
    figures: beforeAndAfter(bare, design, plan),
    notes: designNotes(design, plan),
    names: partRows(design.layout, plan).map(([, , , name]) => name),
    before,
    after: matchedCurves(design.layout, task, loads),
    states:
      states.length > 1
        ? states.map(({ name }, k) => ({ name, after: matchedCurves(design.layout, task, loadsOfState(task, k)) }))
        : [],
  };
}

/** What does not change while the search goes on. */
export function plannedData(plan: MatchPlan): Pick<MatchData, 'plan' | 'learned'> {
  const { task, target, bands } = plan;
  const curves = buildCurves(plan);
  return {
    plan: {
      description: planText(plan),
      bands,
      ports: target.ports,
      ohms: task.ohms,
      traceSeconds: target.traceSeconds,
      stock: { name: task.stock.name, values: task.stock.values },
      isWithinLimits: isConstrained(task),
    },
    learned: curves && { sentences: learnedText(plan), curves },
  };
}
