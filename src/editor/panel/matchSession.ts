// The host's side of the Match view: the plan for what is on show, its search, and the design to draw.
import {
  type Design,
  chosenDesign,
  designOf,
  oneChangeDesign,
  outcomeProblems,
  roundingProblems,
  suggested,
} from '../../analysis/matching/design';
import { type MatchPlan, planMatch } from '../../analysis/matching/plan';
import type { Study } from '../../analysis/study';
import { Refusal, isError, problemOf } from '../../common/problem';
import { spanHz } from '../../compute/network/network';
import { oneChangeText } from '../../report/matching/boardWords';
import { type MatchData, type ShownDesign, plannedData, shownDesign } from '../../report/matching/view';
import type { DataRequest } from '../../report/scene/data';
import { stated } from '../../report/verdicts';
import { type Setup, filesOf } from '../../setup/setup';
import type { PanelTarget } from '../../stored';
import type { SourceCache } from '../sources/sourceCache';
import { urisOf } from '../sources/sources';
import { type SearchListener, DesignSearch } from './designSearch';
import type { NamedStudy, OpenStudies } from './openStudies';

interface Planned {
  readonly plan: MatchPlan;
  readonly bare: Design;
  readonly oneChange?: Design;
  readonly data: ReturnType<typeof plannedData>;
  search?: DesignSearch;
  /** A search refreshes the panel often, and neither of these has changed by then. */
  chosen?: ReturnType<typeof chosenDesign> & { readonly key: string };
  shown?: { readonly design: Design; readonly data: ShownDesign };
}

export class MatchSession {
  /** The design on show with what it is for, which is what an export writes. */
  shown?: Pick<Planned, 'plan' | 'bare'> & { readonly design: Design };
  /** Counts the questions, so that a late answer to an old one is not taken for what is on show. */
  private asked = 0;
  private current?: { readonly study: Study; readonly key: string; readonly planned: Promise<Planned> };

  constructor(
    private readonly cache: SourceCache,
    private readonly listener: SearchListener,
  ) {}

  async dataFor(
    { source, studies }: OpenStudies,
    { match, bands = [] }: DataRequest,
    target: PanelTarget,
  ): Promise<MatchData | undefined> {
    const study = studies.length === 1 || source?.setup.together ? studies.at(0)?.study : undefined;
    if (this.current?.study !== study) this.forget();
    this.shown = undefined;
    const asked = ++this.asked;
    if (!study || !source || !match || (match === 'chosen' && !source.setup.design)) return undefined;
    const [lowHz, highHz] = spanHz(study.network);
    if (bands.length === 0 && lowHz < highHz) return { problems: [], designs: [] };

    // The limits of the settings are customary ones, which few real antennas meet at any price.
    const withinLimits = source.setup.withinLimits ?? source.origins.limits === 'project';
    try {
      if (studies.some(({ problems }) => problems.some(isError)) || studies.length < target.sources.length)
        throw new Refusal('incomplete-data', 'No network is designed until the errors above are mended.');
      const planned = await this.planFor(studies, {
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

  private async planFor(studies: readonly NamedStudy[], setup: Setup): Promise<Planned> {
    const [{ study }] = studies;
    const attachments = await this.cache.attachments();
    const files = [...filesOf(setup), ...studies.slice(1).flatMap(({ source }) => urisOf(source))];
    const key = JSON.stringify([setup, studies.map(({ name }) => name), await attachments.revisionOf(files)]);
    if (this.current?.key === key) return this.current.planned;
    this.forget();
    const planned = this.cache.host.runJob('Preparing the match', async (pace): Promise<Planned> => {
      const states = studies.map((each) => ({ name: each.name, study: { ...each.study, problems: each.problems } }));
      const plan = await planMatch(states, setup, attachments, pace);
      return { plan, bare: designOf([], plan), oneChange: oneChangeDesign(plan), data: plannedData(plan) };
    });
    this.current = { study, key, planned };
    // A refusal may be mended outside the setup, as in a folder of parts.
    planned.catch(() => void (this.current?.planned === planned && this.forget()));
    return planned;
  }

  private describe(planned: Planned, setup: Setup): MatchData {
    const { plan, bare, search, oneChange } = planned;
    const designs = search?.designs ?? [];
    const key = JSON.stringify([setup.design, setup.designPair]);
    const chosen =
      planned.chosen?.key === key ? planned.chosen : (planned.chosen = { ...chosenDesign(setup, plan), key });
    const design = chosen.design ?? suggested(designs, bare);
    if (design !== planned.shown?.design)
      planned.shown = design && { design, data: shownDesign(design, design === chosen.design, bare, plan) };
    this.shown = design && { plan, bare, design };
    return {
      ...planned.data,
      problems: [
        ...plan.problems,
        ...chosen.problems,
        ...(search?.state === 'done' ? outcomeProblems(designs, bare, plan) : []),
        ...roundingProblems([design]),
      ],
      search: search && { state: search.state, fractionDone: search.fractionDone },
      designs: designs.map(({ circuit, layout, gainDb, judgements, tolerance }) => ({
        parts: circuit.length,
        layout,
        gainDb,
        tolerance,
        ...stated(judgements),
      })),
      shown: planned.shown?.data,
      oneChange: oneChange && { layout: oneChange.layout, sentence: oneChangeText(oneChange, designs, plan) },
    };
  }
}
