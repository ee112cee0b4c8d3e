import * as vscode from 'vscode';
import { Refusal } from '../../common/problem';
import type { Shown } from '../../protocol';
import type { Source } from '../../stored';
import { commandId, withoutLinks } from '../host/names';
import type { PanelManager } from '../panel/panelManager';
import { committedVersion } from '../sources/git';
import type { SourceCache } from '../sources/sourceCache';
import { fileSource } from '../sources/sources';
import type { WorkspaceProjects } from '../testing/vscodeProjects';
import { evaluateSelection, insertBlock, setPortCount } from './blockCommands';
import { openManual } from './manual';
import type { FileKind } from './offeredFiles';
import { openSample } from './samples';
import { type At, type Commands, severalFiles, targetOf } from './targets';

const filesFor = (selected: unknown, title: string, kind: FileKind): Promise<vscode.Uri[] | undefined> =>
  severalFiles(selected, title, async () => (await import('../core')).pickFiles(title, kind));

export function registerCommands(
  context: vscode.ExtensionContext,
  cache: SourceCache,
  panels: PanelManager,
  projects: WorkspaceProjects,
): vscode.Disposable {
  /** The file that a command was given, or else the panel's if the panel is what the user is in. */
  const sourceOf = (argument: unknown): Source => {
    const uri = argument === undefined && panels.controller?.panel.active ? undefined : targetOf(argument);
    const source = uri ? fileSource(uri) : panels.controller?.target.sources.at(0);
    if (!source) throw new Refusal('no-editor', 'Open a file of S-parameters first.');
    return source;
  };

  /** The panel, opened on the active file if it shows none. */
  const panelOnData = (shown: Shown = 'current'): ReturnType<PanelManager['show']> => {
    const uri = panels.controller?.target.sources.length ? undefined : targetOf(undefined);
    return panels.show(uri && { sources: [fileSource(uri)] }, shown);
  };

  const commands: Commands = {
    async showPlots(argument?: unknown, at?: At | vscode.Uri[]) {
      const uri = targetOf(argument);
      const { pair, view = 'data' as const, ...place } = Array.isArray(at) ? ({} as At) : (at ?? {});
      cache.retryCancelled();
      // A pair that is in force already is not stored, since it would then count as the user's choice over the project's.
      const shown = uri && pair && (await cache.setups.of(fileSource(uri))).setup.pair;
      if (uri && pair && pair.join() !== (shown ?? [0, 1]).join()) await cache.setups.change(fileSource(uri), { pair });
      await panels.show(uri && { sources: [fileSource(uri)], ...place }, view);
    },
    showSpacingPlot: () => panels.show(undefined, 'spacing'),
    designNetwork: () => panelOnData('match'),
    showSummary: () => panelOnData('summary'),
    deEmbed: () => panelOnData('de-embedding'),
    openSample: (name?: unknown) => openSample(context, cache, panels, projects, name),
    openManual: (page?: unknown) => openManual(context.extensionUri, page),
    evaluateSelection: () => evaluateSelection(panels),
    insertBlock,
    async joinFiles(_?: unknown, selected?: vscode.Uri[]) {
      const uris = await filesFor(selected, 'Join Files', 'networks');
      if (uris) await panels.show({ sources: [{ kind: 'joined', uris: uris.map(String) }] }, 'data');
    },
    async joinSwapped(argument?: unknown) {
      const source = sourceOf(argument);
      const other = await (
        await import('../core')
      ).chooseSibling(cache.host, source, 'The sweep with the cables swapped');
      if (!other || source.kind !== 'file') return;
      const joined: Source = { kind: 'joined', uris: [source.uri, other] };
      // Which is which has just been said, so there is nothing to confirm.
      await cache.setups.change(joined, {
        joinedPorts: [
          [0, 1],
          [1, 0],
        ],
      });
      await panels.show({ sources: [joined] }, 'data');
    },
    async joinBeside(argument?: unknown) {
      const source = sourceOf(argument);
      const uris = source.kind === 'file' && (await (await import('../core')).chooseCompanions(cache.host, source.uri));
      if (uris) await panels.show({ sources: [{ kind: 'joined', uris }] }, 'data');
    },

    renormalise: (argument?: unknown) => cache.setups.change(sourceOf(argument), { referenceOhms: 50 }),
    setPortCount: (argument?: unknown) => setPortCount(cache.setups, sourceOf(argument)),
    assumeSymmetric: (argument?: unknown) => cache.setups.change(sourceOf(argument), { assumeSymmetric: true }),
    useFirstPort: (argument?: unknown) => cache.setups.change(sourceOf(argument), { antenna: 0 }),
    async attachPatterns(argument?: unknown) {
      const source = sourceOf(argument);
      const { attachPatterns } = await import('../core');
      if (await attachPatterns(cache, source)) await panels.show({ sources: [source], point: undefined }, 'data');
    },
    export: async () => (await import('../core')).chooseExport(cache.host, panelOnData, panels.controller),
    saveFigure: async () => (await import('../core')).saveFigure(await panelOnData()),
    async saveSetup(argument?: unknown) {
      const source = sourceOf(argument);
      const { saveSetup } = await import('../core');
      const sources = panels.controller?.sourcesToSave(source) ?? [source];
      const copy = await saveSetup(cache.setups, sources);
      if (copy?.kind !== 'file') return;
      await vscode.window.showTextDocument(vscode.Uri.parse(copy.uri), {
        viewColumn: panels.editorColumn,
        preview: false,
      });
      await panels.show({ sources: [copy] }, 'current');
    },
    async openProject(argument?: unknown) {
      const { project } = await cache.setups.of(sourceOf(argument));
      if (project)
        await vscode.window.showTextDocument(vscode.Uri.parse(project.uri), { viewColumn: panels.editorColumn });
    },
    copyFigures: async (argument?: unknown, at?: At) =>
      (await import('../core')).copyFiguresAt(cache, panelOnData, targetOf(argument)?.toString(), at),
    async compareFiles(_?: unknown, selected?: vscode.Uri[]) {
      const uris = await filesFor(selected, 'Compare Files', 'networks');
      if (uris) await panels.show({ sources: uris.map(fileSource) }, 'data');
    },
    async compareWithCommitted(argument?: unknown) {
      const source = sourceOf(argument);
      if (source.kind !== 'file')
        throw new Refusal('no-committed-version', 'Only a single file has a committed version.');
      await panels.show(
        { sources: [source, fileSource(await committedVersion(vscode.Uri.parse(source.uri)))] },
        'data',
      );
    },
    async correlatePatterns(_?: unknown, selected?: vscode.Uri[]) {
      const uris = await filesFor(selected, 'Correlate Far-Field Patterns', 'patterns');
      const { patternSource } = await import('../core');
      const source = uris && (await patternSource(cache, uris.map(String)));
      if (source) await panels.show({ sources: [source] }, 'patterns');
    },
  };
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(commandId(name), (...args: never[]) => tellingRefusals(() => run(...args))),
    ),
  );
}

async function tellingRefusals(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    void vscode.window.showWarningMessage(withoutLinks(thrown.message));
  }
}
