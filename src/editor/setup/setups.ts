import type { Problem } from '../../common/problem';
import { type Band, hasBand } from '../../compute/network/bands';
import { naturalOrder } from '../../formats/names';
import type { Origins } from '../../protocol';
import type { OpenProject } from '../../setup/project/entries';
import type { FoundProject, Projects } from '../../setup/project/lookup';
import { PROJECT_FILE } from '../../setup/project/name';
import type { Setup, Tuner } from '../../setup/setup';
import {
  type OpenSetup,
  type PanelTarget,
  type Source,
  type StoredPanel,
  openPanel,
  openSetup,
  storeSetup,
} from '../../stored';
import type { Disposable, Host, ProjectFile } from '../host/host';
import { type Mover, movedSetup } from '../sources/moves';
import { fileSource, sourceKey, urisOf } from '../sources/sources';
import { setupInSettings, unreadLimits } from './settings';

/** A source's setup: what was chosen in the panel, over its project's, over the settings. */
export interface SourceSetup {
  readonly setup: Setup;
  readonly origins: Origins;
  /** Present if `setup.bands` was chosen in the panel: those of the project or the settings. */
  readonly standingBands?: readonly Band[];
  /** What `antcorr check` would use. Absent if there is no project. */
  readonly project?: { readonly uri: string; readonly setup: Setup; readonly listing: OpenProject };
  /** With the project or the settings. */
  readonly problems: readonly Problem[];
}

export interface SetupChange {
  readonly source: Source;
  readonly change: Setup;
  readonly off?: readonly (keyof Setup)[];
}

/** What is chosen in the panel is kept in the workspace's storage, and reaches a file of the user's only on request. */
export class Setups {
  private readonly listeners = new Set<(move?: Mover) => void>();

  constructor(readonly host: Host) {}

  /** The listener is given a `move` after a rename. */
  onDidChange(listener: (move?: Mover) => void): Disposable {
    this.listeners.add(listener);
    return { dispose: () => this.listeners.delete(listener) };
  }

  /** The host calls this too, when a project or a setting has changed. */
  changed(move?: Mover): void {
    for (const listener of [...this.listeners]) listener(move);
  }

  chosen(source: Source): Setup {
    return this.stored(source).setup;
  }

  /** The members of its project that were switched off in the panel. */
  off(source: Source): readonly (keyof Setup)[] {
    return this.stored(source).off;
  }

  async of(source: Source): Promise<SourceSetup> {
    const { project, problems } = await this.inProject(source, this.chosen(source));
    const { setup: ofSettings, problems: unreadBands } = setupInSettings(this.host);
    const shared = project?.setup ?? {};
    const { setup: stored, pickedFrom } = this.stored(source);
    const off = this.off(source).filter((key) => shared[key] !== undefined);
    const hasLapsed = pickedFrom && JSON.stringify(pickedFrom) !== JSON.stringify(shared.bands);
    const { bands, ...rest } = stored;
    const picked = bands && !hasLapsed ? { bands } : undefined;
    const chosen = { ...Object.fromEntries(off.map((key) => [key, undefined])), ...rest, ...(!pickedFrom && picked) };
    // The limits of the settings are customary ones, for those who have stated no requirements.
    const hasRequirements = Boolean({ ...shared, ...chosen }.requirements?.length);
    const defaults = hasRequirements ? { bands: ofSettings.bands } : ofSettings;
    const from = (setup: Setup, origin: (key: string) => Origins[keyof Setup]): Origins =>
      Object.fromEntries(Object.keys(setup).map((key) => [key, origin(key)]));
    return {
      setup: { ...defaults, ...shared, ...chosen, ...picked },
      standingBands: picked && ({ ...defaults, ...shared }.bands ?? []),
      origins: {
        ...from(defaults, () => 'settings'),
        ...from(given(shared), () => 'project'),
        ...from(chosen, (key) => (key in given(shared) ? 'override' : 'panel')),
      },
      project,
      problems: [
        ...problems,
        ...('bands' in shared ? [] : unreadBands),
        ...('limits' in shared || hasRequirements ? [] : unreadLimits(this.host)),
      ],
    };
  }

  /** A member without a value is forgotten, so that the project's holds again, unless it is among `off`. */
  change(source: Source, change: Setup, off: readonly (keyof Setup)[] = []): Promise<void> {
    return this.changeAll([{ source, change, off }]);
  }

  /** Listeners hear of it once, when all are made. */
  async changeAll(changes: readonly SetupChange[]): Promise<void> {
    const saved = changes.map(({ source, change, off = [] }) => {
      const stored = this.stored(source);
      return this.store(source, {
        setup: given({ ...stored.setup, ...change }),
        off: [...stored.off.filter((key) => !(key in change)), ...off],
        pickedFrom: 'bands' in change ? undefined : stored.pickedFrom,
      });
    });
    this.changed();
    await Promise.all(saved);
  }

  /** The files that were made the states of this tuner in the panel. */
  statesOf(tuner: Tuner): Source[] {
    const { storage } = this.host;
    const isState = (key: string): boolean =>
      key.startsWith(KEY_PREFIX) && JSON.stringify(openSetup(storage.get(key)).setup.tuner) === JSON.stringify(tuner);
    const uris = storage
      .keys()
      .filter(isState)
      .map((key) => key.slice(KEY_PREFIX.length));
    return uris.sort(naturalOrder).map(fileSource);
  }

  /** What was chosen in the panel for every source, on show or not. */
  allChosen(): Setup[] {
    const { storage } = this.host;
    return storage.keys().flatMap((key) => (key.startsWith(KEY_PREFIX) ? openSetup(storage.get(key)).setup : []));
  }

  /** A choice among the project's own bands holds only while those stay as they are, so that the project leads. */
  async chooseBands(source: Source, bands: Setup['bands'], ofProject: readonly Band[] = []): Promise<void> {
    // All selections share one setup, and the next may lie at other frequencies.
    if (source.kind === 'text') return;
    const { setup, off } = this.stored(source);
    const isPick = bands?.length && bands.every((band) => hasBand(ofProject, band));
    const saved = this.store(source, {
      setup: given({ ...setup, bands }),
      off,
      pickedFrom: isPick ? ofProject : undefined,
    });
    this.changed();
    await saved;
  }

  /** What a stored panel was looking at. The band of an earlier release moves into its source's setup. */
  async restore(stored: StoredPanel<unknown> | undefined): Promise<PanelTarget> {
    const { target, bandOwner } = openPanel(stored);
    if (bandOwner) await this.chooseBands(bandOwner, target.bands, (await this.of(bandOwner)).project?.setup.bands);
    return target;
  }

  /** Takes each setup to its source's new name, and gives the files in it theirs. */
  async follow(move: Mover): Promise<void> {
    const { storage } = this.host;
    const records = storage.keys().flatMap((key) => {
      const stored = key.startsWith(KEY_PREFIX) ? storage.get(key) : undefined;
      if (!stored) return [];
      const to = KEY_PREFIX + key.slice(KEY_PREFIX.length).split(' ').map(move).join(' ');
      const moved = { ...stored, setup: movedSetup(stored.setup, move) };
      return to === key && JSON.stringify(moved) === JSON.stringify(stored) ? [] : [{ key, to, moved }];
    });
    // In this order, since one file may take the name that another gives up.
    const saved = [
      ...records.map(({ key, to, moved }) => storage.update(key, to === key ? moved : undefined)),
      ...records.flatMap(({ key, to, moved }) => (to === key ? [] : storage.update(to, moved))),
    ];
    this.changed(move);
    await Promise.all(saved);
  }

  private stored(source: Source): OpenSetup {
    return openSetup(this.host.storage.get(keyOf(source)));
  }

  private async store(source: Source, opened: OpenSetup): Promise<void> {
    const isEmpty = Object.keys(opened.setup).length + opened.off.length === 0;
    await this.host.storage.update(keyOf(source), isEmpty ? undefined : storeSetup(opened));
  }

  async projectLookup(): Promise<Projects> {
    const { projects } = this.host;
    const { disk } = projects;
    const { openProject } = await import('../deferred');
    const open = async ({ uri, text }: ProjectFile): Promise<FoundProject> => ({
      file: uri,
      project: await openProject(text, projects.pathsOf(uri), disk),
    });
    return {
      disk,
      nearest: (file) => projects.nearest(file).then((nearest) => nearest && open(nearest)),
      ofWorkspace: async () => Promise.all((await projects.ofWorkspace()).map(open)),
    };
  }

  /** The nearest project above a file, or else one of the workspace that lists it. */
  private async inProject(source: Source, chosen: Setup): Promise<Pick<SourceSetup, 'project' | 'problems'>> {
    const { projects } = this.host;
    const uris = source.kind === 'patterns' ? [] : urisOf(source);
    if (uris.length === 0 || projects.places(uris[0]).length === 0) return { problems: [] };
    const { missingSources, projectFor, unappliedEntries } = await import('../deferred');
    const found = await projectFor(uris, await this.projectLookup());
    if (!found) return { problems: [] };
    const { file, project, setup, conflict } = found;
    const unapplied = unappliedEntries(project, uris, { ...setup, ...chosen });
    // They are shown with another file, so their place goes into the message.
    const ofProject = [...project.problems, ...(unapplied.length > 0 ? [] : missingSources(project).slice(0, 1))].map(
      ({ line = 0, ...problem }) => ({ ...problem, message: `${PROJECT_FILE}:${line + 1}: ${problem.message}` }),
    );
    return {
      project: { uri: file, setup, listing: project },
      problems: [...ofProject, ...(conflict ? [conflict] : []), ...unapplied],
    };
  }
}

/** Without the members that are undefined or, after a trip through JSON, null. */
const given = (setup: Setup): Setup =>
  Object.fromEntries(Object.entries(setup).filter(([, value]) => (value ?? undefined) !== undefined));

const KEY_PREFIX = 'setup:';

const keyOf = (source: Source): string => KEY_PREFIX + sourceKey(source);
