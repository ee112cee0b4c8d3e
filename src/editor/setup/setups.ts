import { type Problem, error } from '../../common/problem';
import { type Band, hasBand } from '../../compute/network/bands';
import type { Origins } from '../../protocol';
import type { OpenProject } from '../../setup/project/entries';
import type { FoundProject, Projects } from '../../setup/project/lookup';
import { PROJECT_FILE } from '../../setup/project/name';
import type { Setup } from '../../setup/setup';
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
import { sourceKey, urisOf } from '../sources/sources';
import { setupInSettings } from './settings';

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

/** What is chosen in the panel is kept in the workspace's storage, and reaches a file of the user's only on request. */
export class Setups {
  private readonly listeners = new Set<() => void>();

  constructor(readonly host: Host) {}

  onDidChange(listener: () => void): Disposable {
    this.listeners.add(listener);
    return { dispose: () => this.listeners.delete(listener) };
  }

  /** The host calls this too, when a project or a setting has changed. */
  changed(): void {
    for (const listener of [...this.listeners]) listener();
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
    const settings = setupInSettings(this.host);
    const shared = project?.setup ?? {};
    const { setup: stored, pickedFrom } = this.stored(source);
    const off = this.off(source).filter((key) => shared[key] !== undefined);
    const hasLapsed = pickedFrom && JSON.stringify(pickedFrom) !== JSON.stringify(shared.bands);
    const { bands, ...rest } = stored;
    const picked = bands && !hasLapsed ? { bands } : undefined;
    const chosen = { ...Object.fromEntries(off.map((key) => [key, undefined])), ...rest, ...(!pickedFrom && picked) };
    const from = (setup: Setup, origin: (key: string) => Origins[keyof Setup]): Origins =>
      Object.fromEntries(Object.keys(setup).map((key) => [key, origin(key)]));
    return {
      setup: { ...settings.setup, ...shared, ...chosen, ...picked },
      standingBands: picked && ({ ...settings.setup, ...shared }.bands ?? []),
      origins: {
        ...from(settings.setup, () => 'settings'),
        ...from(given(shared), () => 'project'),
        ...from(chosen, (key) => (key in given(shared) ? 'override' : 'panel')),
      },
      project,
      problems: [...problems, ...('bands' in shared ? [] : settings.problems)],
    };
  }

  /** A member without a value is forgotten, so that the project's holds again, unless it is among `off`. */
  change(source: Source, change: Setup, off: readonly (keyof Setup)[] = []): Promise<void> {
    return this.store([source], (stored) => ({
      setup: given({ ...stored.setup, ...change }),
      off: [...stored.off.filter((key) => !(key in change)), ...off],
      pickedFrom: 'bands' in change ? undefined : stored.pickedFrom,
    }));
  }

  /** A choice among the project's own bands holds only while those stay as they are, so that the project leads. */
  async chooseBands(sources: readonly Source[], bands: Setup['bands'], ofProject: readonly Band[] = []): Promise<void> {
    const pickedFrom = bands?.length && bands.every((band) => hasBand(ofProject, band)) ? ofProject : undefined;
    await this.store(sources, ({ setup, off }) => ({ setup: given({ ...setup, bands }), off, pickedFrom }));
  }

  /** What a stored panel was looking at. The band of an earlier release moves into its source's setup. */
  async restore(stored: StoredPanel<unknown> | undefined): Promise<PanelTarget> {
    const { target, bandOwner } = openPanel(stored);
    if (bandOwner) await this.chooseBands([bandOwner], target.bands, (await this.of(bandOwner)).project?.setup.bands);
    return target;
  }

  private stored(source: Source): OpenSetup {
    return openSetup(this.host.storage.get(keyOf(source)));
  }

  private async store(sources: readonly Source[], change: (stored: OpenSetup) => OpenSetup): Promise<void> {
    const saved = sources.map(async (source) => {
      const next = change(this.stored(source));
      const isEmpty = Object.keys(next.setup).length + next.off.length === 0;
      await this.host.storage.update(keyOf(source), isEmpty ? undefined : storeSetup(next));
    });
    this.changed();
    await Promise.all(saved);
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
    const { projectFor, unappliedEntries } = await import('../deferred');
    const found = await projectFor(uris, await this.projectLookup());
    if (!found) return { problems: [] };
    const { file, project, setup, conflict } = found;
    // They are shown with another file, so their place goes into the message.
    const errors = project.problems.map(({ code, message, line = 0 }) =>
      error(code, `${PROJECT_FILE}:${line + 1}: ${message}`),
    );
    return {
      project: { uri: file, setup, listing: project },
      problems: [
        ...errors,
        ...(conflict ? [conflict] : []),
        ...unappliedEntries(project, uris, { ...setup, ...chosen }),
      ],
    };
  }
}

/** Without the members that are undefined or, after a trip through JSON, null. */
const given = (setup: Setup): Setup =>
  Object.fromEntries(Object.entries(setup).filter(([, value]) => (value ?? undefined) !== undefined));

const keyOf = (source: Source): string => `setup:${sourceKey(source)}`;
