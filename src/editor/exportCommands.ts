import * as vscode from 'vscode';
import { copyFigures, exportChart, exportReport, exportResults } from './exports';
import type { Library } from './library';
import type { Plots } from './panel/plots';
import type { Session } from './panel/session';
import { fileSource, sourceName } from './sources';
import { type At, type Commands, targetOf } from './targets';

/** All of these export what the panel shows, and open it on the active file if it is not open. */
export function exportCommands(library: Library, plots: Plots): Commands {
  const session = (): Session => {
    const uri = plots.session?.focus.sources.length ? undefined : targetOf(undefined);
    return plots.show(uri && { sources: [fileSource(uri)] }, 'current');
  };

  const copyFromPanel = async (): Promise<void> => {
    const { stage, point } = await session().snapshot('nothing');
    await copyFigures(stage.members.at(0), point);
  };

  const ways = [
    { label: 'Results as CSV', run: () => exportResults(session(), 'csv') },
    { label: 'Results as JSON', run: () => exportResults(session(), 'json') },
    { label: 'Chart as PNG', run: () => exportChart(session()) },
    { label: 'Report as HTML', run: () => exportReport(session()) },
    { label: 'Copy the figures at the cursor as Markdown', run: copyFromPanel },
  ];

  return {
    export: async () => (await vscode.window.showQuickPick(ways, { title: 'Export' }))?.run(),
    async copyFigures(argument?: unknown, { dataSet = 0, point, pair }: At = {}) {
      const uri = targetOf(argument);
      if (!uri || point === undefined) return copyFromPanel();
      const source = fileSource(uri);
      const { study } = await library.ofSource(source).outcome(dataSet, library.setups.get(source), pair);
      await copyFigures(study && { name: sourceName(source), study }, point);
    },
  };
}
