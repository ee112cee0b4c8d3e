import * as vscode from 'vscode';
import type { Plots } from './panel/plots';
import { fileSource } from './sources';

const SAMPLES = [
  {
    file: 'unequal-dipoles.s2p',
    label: 'Unequal dipoles',
    detail: 'Two lossless dipoles of different length, 18 mm apart',
  },
  { file: 'close-dipoles.s2p', label: 'Close dipoles', detail: 'Two lossless dipoles, a tenth of a wavelength apart' },
  { file: 'ground-monopoles.s2p', label: 'Monopoles on a ground plane', detail: 'Two lossless monopoles, 24 mm apart' },
  { file: 'four-dipoles.s4p', label: 'Four dipoles', detail: 'A row of four, 30 mm apart' },
];

/**
 * Opens a sample beside its plots. It is a copy in the extension's storage, which the user may edit and save;
 * one that is already there is kept.
 */
export async function openSample(context: vscode.ExtensionContext, plots: Plots, name: unknown): Promise<void> {
  const sample =
    SAMPLES.find(({ file }) => file === name) ?? (await vscode.window.showQuickPick(SAMPLES, { title: 'Open Sample' }));
  if (!sample) return;
  const { fs } = vscode.workspace;
  const copy = vscode.Uri.joinPath(context.globalStorageUri, 'samples', sample.file);
  const isThere = await fs.stat(copy).then(
    () => true,
    () => false,
  );
  if (!isThere)
    await fs.writeFile(
      copy,
      await fs.readFile(vscode.Uri.joinPath(context.extensionUri, 'media', 'samples', sample.file)),
    );
  await vscode.window.showTextDocument(copy, { viewColumn: plots.editorColumn, preview: false });
  plots.show({ sources: [fileSource(copy)] }, 'data');
}
