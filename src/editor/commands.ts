import * as vscode from 'vscode';
import type { Pair } from '../compute/network';
import { Refusal } from '../compute/problem';
import type { Source } from '../protocol';
import { attachPatterns, patternSource } from './attach';
import { evaluateSelection, insertBlock, setPortCount } from './blockCommands';
import type { Library } from './library';
import { commandId } from './names';
import type { Plots } from './panel/plots';
import { openSample } from './samples';
import { fileSource, uriOfTab } from './sources';

/** What a hover's link adds to Show Plots. */
interface At {
  readonly dataSet?: number;
  readonly point?: number;
  readonly pair?: Pair;
}

/** Menus pass a URI and hover links a string; the palette passes nothing, which means the active file. */
function targetOf(argument: unknown): vscode.Uri | undefined {
  if (argument instanceof vscode.Uri) return argument;
  if (typeof argument === 'string') return vscode.Uri.parse(argument);
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  // The active editor is the cell where the tab is a notebook.
  return tab?.input instanceof vscode.TabInputNotebook ? vscode.window.activeTextEditor?.document.uri : uriOfTab(tab);
}

/** The Explorer's selection, or else files from a dialog. */
async function severalFiles(selected: unknown, title: string): Promise<vscode.Uri[] | undefined> {
  const uris = Array.isArray(selected)
    ? (selected as vscode.Uri[])
    : await vscode.window.showOpenDialog({ title, canSelectMany: true });
  if (uris?.length === 1)
    throw new Refusal('bad-value', `${title} needs two or more files. Select them together in the Explorer.`);
  return uris;
}

export function registerCommands(context: vscode.ExtensionContext, library: Library, plots: Plots): vscode.Disposable {
  /** The file that a command was given, or else the panel's if the panel is what the user is in. */
  const sourceOf = (argument: unknown): Source => {
    const uri = argument === undefined && plots.session?.panel.active ? undefined : targetOf(argument);
    const source = uri ? fileSource(uri) : plots.session?.focus.sources.at(0);
    if (!source) throw new Refusal('no-editor', 'Open a file of S-parameters first.');
    return source;
  };

  const commands: Record<string, (...args: never[]) => Promise<void> | void> = {
    async showPlots(argument?: unknown, at?: At | vscode.Uri[]) {
      const uri = targetOf(argument);
      const { pair, ...place } = Array.isArray(at) ? ({} as At) : (at ?? {});
      library.retryCancelled();
      if (uri && pair) await library.setups.change(fileSource(uri), { pair });
      plots.show(uri && { sources: [fileSource(uri)], ...place }, 'data');
    },
    showSpacingPlot: () => plots.show(undefined, 'spacing'),
    openSample: (name?: unknown) => openSample(context, library, plots, name),
    evaluateSelection: () => evaluateSelection(plots),
    insertBlock,
    async joinFiles(_?: unknown, selected?: vscode.Uri[]) {
      const uris = await severalFiles(selected, 'Join Files');
      if (uris) plots.show({ sources: [{ kind: 'joined', uris: uris.map(String).sort() }] }, 'data');
    },
    setPortCount: (argument?: unknown) => setPortCount(library.setups, sourceOf(argument)),
    assumeSymmetric: (argument?: unknown) => library.setups.change(sourceOf(argument), { assumeSymmetric: true }),
    async attachPatterns(argument?: unknown) {
      const source = sourceOf(argument);
      if (await attachPatterns(library, source)) plots.show({ sources: [source], point: undefined }, 'data');
    },
    async correlatePatterns(_?: unknown, selected?: vscode.Uri[]) {
      const uris = await severalFiles(selected, 'Correlate Far-Field Patterns');
      const source = uris && (await patternSource(library, uris));
      if (source) plots.show({ sources: [source] }, 'patterns');
    },
  };
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(commandId(name), (...args: never[]) => tellingRefusals(async () => run(...args))),
    ),
  );
}

async function tellingRefusals(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    // A notification turns [text](target) into a link, and a message may quote the user's text.
    void vscode.window.showWarningMessage(thrown.message.replaceAll('](', '] ('));
  }
}
