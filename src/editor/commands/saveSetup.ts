// Writes what was chosen in the panel into antcorr.json, where CI and colleagues get it.
import * as vscode from 'vscode';
import { Refusal } from '../../common/problem';
import { type Band, hasBand } from '../../compute/network/bands';
import { parseEfficiency } from '../../formats/efficiency';
import { encode } from '../../formats/text/encoding';
import { withSetup } from '../../setup/project/edit';
import { PROJECT_FILE } from '../../setup/project/name';
import type { Setup } from '../../setup/setup';
import type { Source } from '../../stored';
import { pathsOf, projectPlaces } from '../setup/projectFiles';
import type { Setups } from '../setup/setups';
import { hasFolder, urisOf } from '../sources/sources';

export async function saveSetup(setups: Setups, source: Source, band: Band | undefined): Promise<void> {
  const files = source.kind === 'patterns' ? [] : urisOf(source);
  const places = files.length > 0 ? projectPlaces(files[0]) : [];
  if (places.length === 0 || !hasFolder(vscode.Uri.parse(files[0])))
    throw new Refusal(
      'no-project',
      'Only a file in a folder of your own can be part of a project. Save it there first.',
    );

  const { setup, project } = await setups.of(source);
  const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.parse(files[0]));
  const uri = project?.uri ?? (folder ? vscode.Uri.joinPath(folder.uri, PROJECT_FILE) : places[0]);
  const { pair, ...chosen } = setups.chosen(source);
  // The pair on show would narrow what CI judges, so it is saved only with efficiencies that are meant for it alone.
  const isForPair = pair !== undefined && hasTwoEfficiencies(setup);
  const own: Setup = isForPair ? { ...chosen, pair } : chosen;
  const bands = band && !hasBand(setup.bands ?? [], band) ? [...(setup.bands ?? []), band] : setup.bands;
  const hasOtherBands = project?.setup.bands !== undefined && bands !== setup.bands;
  const shared: Setup = {
    bands: project?.setup.bands || !bands?.length ? undefined : bands,
    limits: project?.setup.limits ? undefined : setup.limits,
    // A design that was made without the limits must not find itself among designs that are held to them.
    withinLimits: setup.design && !project?.setup.limits && setup.withinLimits === undefined ? false : undefined,
  };
  const off = setups.off(source);

  const document = project && (await vscode.workspace.openTextDocument(uri));
  const text = withSetup(
    document?.getText(),
    files,
    { own: hasOtherBands ? { ...own, bands } : own, shared, off },
    pathsOf(uri),
    project?.isLiteral,
  );
  await (document ? replaceText(document, text) : vscode.workspace.fs.writeFile(uri, encode(text)));
  setups.projects.lookAgain();
  await setups.change(source, Object.fromEntries([...Object.keys(own), ...off].map((key) => [key, undefined])));
  vscode.window.setStatusBarMessage(`The setup is in ${PROJECT_FILE}.`, 4000);
  if (isForPair && Math.max(...pair) > 1)
    void vscode.window.showWarningMessage(
      `The two efficiencies belong to ports ${pair[0] + 1} and ${pair[1] + 1}, so antcorr check now judges that pair alone. Give one for each port to have all pairs judged.`,
    );
}

/** Through the document, so that it can be undone, and unsaved edits are neither lost nor saved unasked. */
async function replaceText(document: vscode.TextDocument, text: string): Promise<void> {
  const { isDirty } = document;
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  if (text === document.getText()) return;
  if (!(await vscode.workspace.applyEdit(edit)) || !(isDirty || (await document.save())))
    throw new Refusal('no-project', `${PROJECT_FILE} could not be written.`);
}

function hasTwoEfficiencies({ efficiency }: Setup): boolean {
  return (
    efficiency !== undefined &&
    !efficiency.file &&
    parseEfficiency(efficiency.text, efficiency.kind).rows[0].length === 2
  );
}
