// The host's side of the Match view: the plan for what is on show, its search, and the design to draw.
import { requiredBands } from '../../analysis/matching/requirements';
import type { Study } from '../../analysis/study';
import { type DesignAnswer, type Designer, designerFor, withDesignPair } from '../../analysis/subject/design';
import { Refusal, isError, problemOf } from '../../common/problem';
import { spanHz } from '../../compute/network/network';
import { type MatchData, matchPresenter } from '../../report/matching/view';
import type { DataRequest } from '../../report/scene/data';
import { membersWhere } from '../../setup/roles';
import { type Setup, filesOf } from '../../setup/setup';
import type { PanelTarget } from '../../stored';
import type { SourceCache } from '../sources/sourceCache';
import { urisOf } from '../sources/sources';
import { type SearchListener, DesignSearch } from './designSearch';
import type { NamedStudy, OpenStudies } from './openStudies';
import type { SearchThreads } from './searchThreads';

interface Planned {
  readonly designer: Designer;
  readonly present: (answer: DesignAnswer) => MatchData;
  search?: DesignSearch;
}

export class MatchSession {
  /** The design on show with what it is for, which is what an export writes. */
  shown?: Pick<DesignAnswer, 'plan' | 'bare'> & NonNullable<DesignAnswer['shown']>;
  /** Counts the questions, so that a late answer to an old one is not taken for what is on show. */
  private asked = 0;
  private current?: { readonly study: Study; readonly key: string; readonly planned: Promise<Planned> };
  /** Threads take as long to start as the first design does to find, so they start while a band is chosen and planned. */
  private idleThreads?: SearchThreads;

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
    if (match === 'search' && !this.current) this.idleThreads ??= this.listener.startThreads?.();
    const [lowHz, highHz] = spanHz(study.network);
    if (bands.length + requiredBands(source.setup).length === 0 && lowHz < highHz) return { problems: [], designs: [] };

    // The limits of the settings are customary ones, which few real antennas meet at any price.
    const withinLimits =
      source.setup.withinLimits ??
      (['project', 'override'].includes(source.origins.limits ?? '') || Boolean(source.setup.requirements?.length));
    try {
      if (studies.some(({ problems }) => problems.some(isError)) || studies.length < target.sources.length)
        throw new Refusal('incomplete-data', 'No network is designed until the errors above are mended.');
      // What is chosen here holds for every state, as a flag does.
      const isChosen = (key: keyof Setup): boolean => ['panel', 'override'].includes(source.origins[key] ?? '');
      const chosen = {
        ...membersWhere(source.setup, (role, key) => role?.amongStates !== 'own' && isChosen(key)),
        ...(JSON.stringify(bands) !== JSON.stringify(source.setup.bands) && { bands }),
      };
      const states = studies.map((each) => ({
        ...each,
        setup: { ...each.setup, ...chosen, design: undefined, designPair: undefined },
      }));
      const planned = await this.planFor(states, {
        ...source.setup,
        bands,
        withinLimits,
        pair: withDesignPair(source.setup).pair ?? study.pair,
        design: undefined,
        designPair: undefined,
      });
      if (asked !== this.asked) return undefined;
      if (match === 'search' && !planned.search) {
        const threads = this.idleThreads ?? this.listener.startThreads?.();
        planned.search = new DesignSearch(planned.designer.plan, this.listener, threads);
        this.idleThreads = undefined;
      }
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

  dispose(): void {
    this.asked++;
    this.forget();
    this.idleThreads?.stop();
  }

  private forget(): void {
    this.current?.planned.then(({ search }) => search?.cancel()).catch(() => undefined);
    this.current = undefined;
  }

  private async planFor(studies: readonly NamedStudy[], setup: Setup): Promise<Planned> {
    const [{ study }] = studies;
    const attachments = await this.cache.attachments();
    const files = [
      ...filesOf(setup),
      ...studies.slice(1).flatMap((each) => [...urisOf(each.source), ...filesOf(each.setup)]),
    ];
    const key = JSON.stringify([
      setup,
      studies.map((each, k) => [each.name, k > 0 && each.setup]),
      await attachments.revisionOf(files),
    ]);
    if (this.current?.key === key) return this.current.planned;
    this.forget();
    const planned = this.cache.host.runJob('Preparing the match', async (pace): Promise<Planned> => {
      const designer = await designerFor({ states: studies, setup }, attachments, pace);
      return { designer, present: matchPresenter(designer.answer({})) };
    });
    this.current = { study, key, planned };
    // A refusal may be mended outside the setup, as in a folder of parts.
    planned.catch(() => void (this.current?.planned === planned && this.forget()));
    return planned;
  }

  private describe({ designer, present, search }: Planned, setup: Setup): MatchData {
    const answer = designer.answer(setup, search && { designs: search.designs, isComplete: search.state === 'done' });
    this.shown = answer.shown && { plan: answer.plan, bare: answer.bare, ...answer.shown };
    return { ...present(answer), search: search && { state: search.state, fractionDone: search.fractionDone } };
  }
}
