import type { Design } from '../../analysis/matching/design';
import type { DesignAnswer, DesignRole } from '../../analysis/subject/design';
import type { Problem } from '../../common/problem';
import type { Layout } from '../../compute/circuit/circuit';
import type { Stock } from '../../compute/circuit/parts';
import type { Band } from '../../compute/network/bands';
import { isConstrained, limitsApply } from '../../compute/synthesis/task';
import { type Stated, stated } from '../verdicts';
import { leadingEfficiency, learnedText, oneChangeText } from './boardWords';
import { type BuildCurves, type MatchedCurves, buildCurves, chartLoadsOf, matchedCurves, stateLoadsOf } from './curves';
import {
  type RequirementRow,
  requirementRows,
  beforeAndAfter,
  designNotes,
  gainText,
  partRows,
  patternText,
  planText,
} from './words';

// All that the Match view and the report show of a search and its design.

interface ShownDesign {
  readonly layout: Layout;
  readonly role: DesignRole;
  readonly headline: string;
  readonly fromPatterns?: string;
  readonly figures: readonly (readonly string[])[];
  /** Without the network, and with it. */
  readonly verdicts: readonly [Stated, Stated];
  readonly requirements: readonly RequirementRow[];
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
    /** Whether the search aims at the limits. Absent if there is none that applies to these antennas. */
    readonly isWithinLimits?: boolean;
    /** Whether it aims at those or at a stop band. */
    readonly isConstrained: boolean;
    /** Whether the efficiency that leads is the total one, and not that of lossless antennas. */
    readonly isTotal: boolean;
  };
  readonly search?: { readonly state: 'running' | 'cancelled' | 'done'; readonly fractionDone: number };
  readonly designs: readonly (Pick<Design, 'layout' | 'gainDb'> &
    Stated & { readonly parts: number; readonly efficiency95Db: number })[];
  readonly shown?: ShownDesign;
  /** What the builds have shown of the board. */
  readonly learned?: { readonly sentences: readonly string[]; readonly curves: BuildCurves };
  readonly oneChange?: { readonly layout: Layout; readonly sentence: string };
}

/** For the answers of one plan. A search gives many, on the editor's own thread, so what they share is worked out once. */
export function matchPresenter({ plan, bare }: DesignAnswer): (answer: DesignAnswer) => MatchData {
  const { task, target, bands, states, limits } = plan;
  const curves = buildCurves(plan);
  const { isTotal, of95 } = leadingEfficiency(bare, plan);
  const ofPlan: Pick<MatchData, 'plan' | 'learned'> = {
    plan: {
      description: planText(plan),
      bands,
      ports: target.ports,
      ohms: task.ohms,
      traceSeconds: target.traceSeconds,
      stock: { name: task.stock.name, values: task.stock.values },
      isWithinLimits: limitsApply({ limits, rails: task.rails }) ? limitsApply(task) : undefined,
      isConstrained: isConstrained(task),
      isTotal,
    },
    learned: curves && { sentences: learnedText(plan), curves },
  };
  const loads = chartLoadsOf(plan);
  const before = matchedCurves(bare.layout, task, loads);
  const describe = (design: Design): Omit<ShownDesign, 'role'> => ({
    layout: design.layout,
    headline: gainText(design),
    fromPatterns: patternText(design),
    figures: beforeAndAfter(bare, design, plan),
    verdicts: [stated(bare.judgements), stated(design.judgements)],
    requirements: requirementRows(design, plan),
    notes: designNotes(design, plan),
    names: partRows(design.layout, plan).map(([, , , name]) => name),
    before,
    after: matchedCurves(design.layout, task, loads),
    states:
      states.length > 1
        ? states.map(({ name }, k) => ({ name, after: matchedCurves(design.layout, task, stateLoadsOf(plan, k)) }))
        : [],
  });
  let last: { readonly design: Design; readonly data: ReturnType<typeof describe> } | undefined;
  return ({ designs, shown, oneChange, problems }) => {
    if (shown?.design !== last?.design) last = shown && { design: shown.design, data: describe(shown.design) };
    return {
      ...ofPlan,
      problems,
      designs: designs.map((design) => ({
        parts: design.circuit.length,
        layout: design.layout,
        gainDb: design.gainDb,
        efficiency95Db: of95(design),
        ...stated(design.judgements),
      })),
      shown: shown && last && { ...last.data, role: shown.role },
      oneChange: oneChange && { layout: oneChange.layout, sentence: oneChangeText(oneChange, designs, plan) },
    };
  };
}
