import * as vscode from 'vscode';
import type { ViewId } from '../../charts/choices';
import { PROJECT_FILE } from '../../setup/project/name';
import type { Setup } from '../../setup/setup';
import type { PanelManager } from '../panel/panelManager';
import type { SourceCache } from '../sources/sourceCache';
import { fileSource } from '../sources/sources';
import type { WorkspaceProjects } from '../testing/vscodeProjects';

interface Sample extends vscode.QuickPickItem {
  readonly file: string;
  readonly patterns?: readonly string[];
  readonly setup?: Setup;
  readonly view?: ViewId;
  /** Further files that go with it. */
  readonly beside?: readonly string[];
}

const SAMPLES: readonly Sample[] = [
  {
    file: 'unequal-dipoles.s2p',
    label: 'Unequal dipoles',
    detail: 'Two lossless dipoles of different length, 18 mm apart',
  },
  {
    file: 'lossy-dipoles.s2p',
    label: 'Lossy dipoles, with patterns',
    detail: 'The S-parameters say 0.09, and the truth is 0.51',
    patterns: ['lossy-dipoles-port1.out', 'lossy-dipoles-port2.out'],
    // NEC's output states no incident power. These are the simulation's, at 2.45 GHz.
    setup: { efficiency: { text: '59.1%, 47.7%', kind: 'radiation' } },
  },
  {
    file: 'crossed-dipoles.s2p',
    label: 'Crossed dipoles, with gains over a band',
    detail: 'Gain and efficiency against frequency, from patterns without phase',
    patterns: ['crossed-dipoles-port1.csv', 'crossed-dipoles-port2.csv'],
    view: 'frequency',
  },
  { file: 'close-dipoles.s2p', label: 'Close dipoles', detail: 'Two lossless dipoles, a tenth of a wavelength apart' },
  { file: 'ground-monopoles.s2p', label: 'Monopoles on a ground plane', detail: 'Two lossless monopoles, 24 mm apart' },
  { file: 'four-dipoles.s4p', label: 'Four dipoles', detail: 'A row of four, 30 mm apart' },
  {
    file: 'spacing-sweep.csv',
    label: 'A sweep of the spacing',
    detail: 'Two dipoles from 6 to 90 mm apart, to draw among the ideal curves',
    setup: { spacingParameter: 'd' },
    view: 'spacing',
  },
  {
    file: 'board.s1p',
    view: 'match',
    label: 'A board to tune, with its first build',
    detail: 'A simulated 868 MHz antenna behind a π footprint. The first design misses, and the second does not',
    beside: ['board-first-build.s1p'],
    setup: {
      footprint: 'pi',
      values: 'E12',
      bands: [{ name: '868 MHz', fromHz: 863e6, toHz: 870e6 }],
      design: ['shunt 1: 10 pF'],
    },
  },
  {
    file: PROJECT_FILE,
    label: 'A project to sign off',
    detail: 'Four simulated units against their radio’s requirements, in the Testing view. One fails',
    beside: [1, 2, 3, 4].flatMap((unit) => [`unit-${unit}.s2p`, `unit-${unit}-efficiency.csv`]),
  },
];

/**
 * Opens a sample beside its plots. It is a copy in the extension's storage, which the user may edit and save;
 * one that is already there is kept.
 */
export async function openSample(
  context: vscode.ExtensionContext,
  cache: SourceCache,
  panels: PanelManager,
  projects: WorkspaceProjects,
  name: unknown,
): Promise<void> {
  const sample =
    SAMPLES.find(({ file }) => file === name) ?? (await vscode.window.showQuickPick(SAMPLES, { title: 'Open Sample' }));
  if (!sample) return;
  const { fs } = vscode.workspace;
  // A project would apply to all samples in its folder.
  const folder = sample.file === PROJECT_FILE ? 'sample-project' : 'samples';
  const copyOf = async (file: string): Promise<vscode.Uri> => {
    const copy = vscode.Uri.joinPath(context.globalStorageUri, folder, file);
    const isThere = await fs.stat(copy).then(
      () => true,
      () => false,
    );
    if (!isThere)
      await fs.writeFile(copy, await fs.readFile(vscode.Uri.joinPath(context.extensionUri, 'media', folder, file)));
    return copy;
  };
  const copy = await copyOf(sample.file);
  const source = fileSource(copy);
  await Promise.all((sample.beside ?? []).map(copyOf));
  const chosen = cache.setups.chosen(source);
  if (sample.patterns ? !chosen.patterns : sample.setup && Object.keys(chosen).length === 0) {
    const files = await Promise.all((sample.patterns ?? []).map(async (file) => [String(await copyOf(file))]));
    await cache.setups.change(source, {
      ...(sample.patterns && { patterns: { ...files } }),
      ...sample.setup,
      ...chosen,
    });
  }
  await vscode.window.showTextDocument(copy, { viewColumn: panels.editorColumn, preview: false });
  if (sample.file !== PROJECT_FILE) return void (await panels.show({ sources: [source] }, sample.view ?? 'data'));
  await projects.add(String(copy));
  await vscode.commands.executeCommand('workbench.view.testing.focus');
}
