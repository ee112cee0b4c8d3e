// What a rename does to setups. Those in our storage just follow; a project is the user's file, so it gets an offer.
import type { Setup } from '../../setup/setup';
import type { Source } from '../../stored';
import type { Host, ProjectFile } from '../host/host';
import { type Move, moverOf, movedSetup } from '../sources/moves';
import { fileSource } from '../sources/sources';
import type { Setups } from './setups';

export interface RenamePlan {
  /** The projects that would change, by their present URIs, each with its new text. */
  readonly edits: readonly ProjectFile[];
  /** What their projects give the files that move, by their new names. */
  readonly saved: readonly { readonly source: Source; readonly setup: Setup }[];
}

/** Before the moves, while the old names can still be looked up. */
export async function planRename(setups: Setups, moves: readonly Move[]): Promise<RenamePlan> {
  const { host } = setups;
  // The project above, and a folder's own.
  const nearest = await Promise.all(
    moves.flatMap(({ from }) => [from, `${from}/`].map((place) => host.projects.nearest(place))),
  );
  const found = [...nearest.flatMap((file) => file ?? []), ...(await host.projects.ofWorkspace())];
  if (found.length === 0) return { edits: [], saved: [] };
  const edits = await Promise.all(
    [...new Map(found.map((file) => [file.uri, file])).values()].map((file) => editOf(host, file, moves)),
  );
  const saved = await Promise.all(
    moves.map(async ({ from, to }) => {
      const { project } = await setups.of(fileSource(from));
      const isListed = project && (await import('../deferred')).isListed(project.listing, [from]);
      return isListed ? [{ source: fileSource(to), setup: movedSetup(project.setup, moverOf(moves)) }] : [];
    }),
  );
  return { edits: edits.flat(), saved: saved.flat() };
}

async function editOf(host: Host, { uri, text }: ProjectFile, moves: readonly Move[]): Promise<ProjectFile[]> {
  const { projects, files } = host;
  const { openProject, withRenamed } = await import('../deferred');
  const move = moverOf(moves);
  const project = await openProject(text, projects.pathsOf(uri), projects.disk);
  const { nameOf } = projects.pathsOf(move(uri));
  // A folder may be vast, and its files can slip out only of a wildcard that stands for folders.
  const looksIntoFolders = project.sources.some((entry) => entry.files.some((name) => /[*?[{].*\/|\*\*/.test(name)));
  const moving = await Promise.all(
    moves.map(async ({ from }) =>
      (await projects.disk.find(from))?.isFile
        ? [from]
        : looksIntoFolders
          ? files.within(from, /./).catch(() => [])
          : [],
    ),
  );
  const renamed = withRenamed(text, project, { nameOf: (file) => nameOf(move(file)), files: moving.flat() });
  return renamed === text ? [] : [{ uri, text: renamed }];
}

/** A table of efficiencies is the same under any spelling of its name. */
const meaningOf = (value: unknown): string =>
  JSON.stringify(value instanceof Object && 'file' in value ? { ...value, text: undefined } : value);

/**
 * After the moves. What a file's project no longer gives it, since the offer was declined or the file has gone to
 * another project, stays in force as if it had been set in the panel.
 */
export async function followRename(
  setups: Setups,
  moves: readonly Move[],
  plan: RenamePlan | undefined,
): Promise<void> {
  setups.host.projects.lookAgain();
  await setups.follow(moverOf(moves));
  for (const { source, setup } of plan?.saved ?? []) {
    const now = (await setups.of(source)).project?.setup ?? {};
    const ofPanel = [...Object.keys(setups.chosen(source)), ...setups.off(source)];
    const lost = Object.entries(setup).filter(
      ([key, value]) =>
        value !== undefined && !ofPanel.includes(key) && meaningOf(value) !== meaningOf(now[key as keyof Setup]),
    );
    if (lost.length > 0) await setups.change(source, Object.fromEntries(lost));
  }
}
