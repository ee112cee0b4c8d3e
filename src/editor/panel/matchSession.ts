// The host's side of the Match view: the plan for what is on show, its search, and the design to draw.
import { type Design, chosenDesign, designOf, outcomeProblems, suggested } from '../../analysis/matching/design';
import { type MatchPlan, planMatch } from '../../analysis/matching/plan';
import type { Study } from '../../analysis/study';
import { type Problem, Refusal, isError, problemOf } from '../../common/problem';
import type { Circuit } from '../../compute/circuit/circuit';
import { type MatchedPoint, Built } from '../../compute/circuit/evaluate';
import type { Load } from '../../compute/circuit/load';
import { loadsIn } from '../../compute/circuit/sampling';
import { spreadOver } from '../../compute/circuit/spread';
import { isInBand } from '../../compute/network/bands';
import { spanHz } from '../../compute/network/network';
import { type Task, hasLimits } from '../../compute/synthesis/task';
import type { DataRequest, MatchData, MatchedCurves } from '../../protocol';
import { beforeAndAfter, designNotes, gainText, partRows, planText } from '../../report/matching/words';
import { stated } from '../../report/verdicts';
import type { Setup } from '../../setup/setup';
import { runJob } from '../host/jobs';
import type { SourceCache } from '../sources/sourceCache';
import { type SearchListener, DesignSearch } from './designSearch';
import type { OpenStudies } from './openStudies';

/** How far the charts reach beyond the bands, as a share of their span, and how many points they have. */
const CHART_MARGIN = 0.4;
const CHART_POINTS = 120;

interface Planned {
  readonly plan: MatchPlan;
  readonly bare: Design;
  /** The antennas over the span of the charts. */
  readonly chartLoads: readonly Load[];
  search?: DesignSearch;
}

export class MatchSession {
  /** The design on show with what it is for, which is what an export writes. */
  shown?: Planned & { readonly design: Design };
  /** Counts the questions, so that a late answer to an old one is not taken for what is on show. */
  private asked = 0;
  private current?: { readonly study: Study; readonly key: string; readonly planned: Promise<Planned> };

  constructor(
    private readonly cache: SourceCache,
    private readonly listener: SearchListener,
  ) {}

  async dataFor({ source, studies }: OpenStudies, { match, bands = [] }: DataRequest): Promise<MatchData | undefined> {
    const study = studies.length === 1 ? studies[0].study : undefined;
    if (this.current?.study !== study) this.forget();
    this.shown = undefined;
    const asked = ++this.asked;
    if (!study || !source || !match || (match === 'chosen' && !source.setup.design)) return undefined;
    const [lowHz, highHz] = spanHz(study.network);
    if (bands.length === 0 && lowHz < highHz) return { problems: [], designs: [] };

    // The limits of the settings are customary ones, which few real antennas meet at any price.
    const withinLimits = source.setup.withinLimits ?? source.origins.limits === 'project';
    try {
      if (studies[0].problems.some(isError))
        throw new Refusal('incomplete-data', 'No network is designed until the errors above are mended.');
      const planned = await this.planFor(study, studies[0].problems, {
        ...source.setup,
        bands,
        withinLimits,
        design: undefined,
        designPair: undefined,
      });
      if (asked !== this.asked) return undefined;
      if (match === 'search') planned.search ??= new DesignSearch(planned.plan, this.listener);
      return this.describe(planned, source.setup);
    } catch (thrown) {
      return { problems: [problemOf(thrown)], designs: [] };
    }
  }

  async steer(action: 'cancel' | 'restart'): Promise<void> {
    if (action === 'cancel') return (await this.current?.planned)?.search?.cancel();
    this.forget();
    this.listener.onChange();
  }

  forget(): void {
    this.current?.planned.then(({ search }) => search?.cancel()).catch(() => undefined);
    this.current = undefined;
  }

  private planFor(study: Study, problems: readonly Problem[], setup: Setup): Promise<Planned> {
    const key = JSON.stringify(setup);
    if (this.current?.key === key) return this.current.planned;
    this.forget();
    const planned = runJob('Preparing the match', async (pace): Promise<Planned> => {
      const plan = await planMatch({ ...study, problems }, setup, await this.cache.attachments(), pace);
      return { plan, bare: designOf([], plan), chartLoads: chartLoadsOf(plan) };
    });
    this.current = { study, key, planned };
    // A refusal may be mended outside the setup, as in a folder of parts.
    planned.catch(() => void (this.current?.planned === planned && this.forget()));
    return planned;
  }

  private describe(planned: Planned, setup: Setup): MatchData {
    const { plan, bare, search, chartLoads } = planned;
    const { task, target, bands } = plan;
    const designs = search?.designs ?? [];
    const chosen = chosenDesign(setup, plan);
    const design = chosen.design ?? suggested(designs);
    this.shown = design && { ...planned, design };
    return {
      problems: [
        ...plan.problems,
        ...chosen.problems,
        ...(search?.state === 'done' ? outcomeProblems(designs, bare, plan) : []),
      ],
      plan: {
        description: planText(plan),
        bands,
        ports: target.ports,
        traceSeconds: target.traceSeconds,
        stock: { name: task.stock.name, values: task.stock.values },
        isWithinLimits: hasLimits(task),
      },
      search: search && { state: search.state, fractionDone: search.fractionDone },
      designs: designs.map(({ circuit, gainDb, worstEfficiencyDb, judgements, tolerance }) => ({
        circuit,
        gainDb,
        worstEfficiencyDb,
        tolerance,
        ...stated(judgements),
      })),
      shown: design && {
        circuit: design.circuit,
        isChosen: design === chosen.design,
        headline: gainText(design),
        figures: beforeAndAfter(bare, design, task.rails),
        notes: designNotes(design),
        names: partRows(design.circuit, plan).map(([, , , name]) => name),
        before: curvesOf([], task, chartLoads),
        after: curvesOf(design.circuit, task, chartLoads),
      },
    };
  }
}

function chartLoadsOf({ target, bands, task }: MatchPlan): Load[] {
  const [lowHz, highHz] = spanHz(target.network);
  const [from, to] = [bands[0].fromHz, bands[bands.length - 1].toHz];
  const margin = Math.max(CHART_MARGIN * (to - from), 0.02 * to);
  const around = loadsIn(target, [
    { name: '', fromHz: Math.max(lowHz, from - margin, from / 2), toHz: Math.min(highHz, to + margin) },
  ]);
  const outside = spreadOver(around, CHART_POINTS).filter(
    ({ frequencyHz }) => !bands.some((band) => isInBand(band, frequencyHz)),
  );
  return [...outside, ...spreadOver(task.loads, CHART_POINTS / 2)].sort((a, b) => a.frequencyHz - b.frequencyHz);
}

function curvesOf(circuit: Circuit, task: Task, loads: readonly Load[]): MatchedCurves {
  const built = new Built(circuit, task);
  const points = loads.map((load) => built.pointAt(load));
  const column = (figure: (point: MatchedPoint) => number): Float64Array => Float64Array.from(points, figure);
  return {
    frequencyHz: column(({ frequencyHz }) => frequencyHz),
    efficiencyDb: column(({ efficiencyDb }) => efficiencyDb),
    reflectionDb: column(({ reflectionDb }) => reflectionDb),
    couplingDb: column(({ couplingDb }) => couplingDb),
    correlation: column(({ correlation }) => correlation),
    lossLow: column(({ lossBounds }) => lossBounds[0]),
    lossHigh: column(({ lossBounds }) => lossBounds[1]),
    mismatch: column(({ characteristicMismatch }) => characteristicMismatch),
    s11Re: column(({ s }) => s[0]),
    s11Im: column(({ s }) => s[1]),
    s22Re: column(({ s }) => s[6]),
    s22Im: column(({ s }) => s[7]),
  };
}
