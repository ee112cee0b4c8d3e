import * as vscode from 'vscode';
import { Refusal } from '../../common/problem';
import { naturalOrder } from '../../formats/names';
import type { Source } from '../../stored';
import { withoutIcons } from '../host/names';
import { urisOf } from '../sources/sources';
import { FILES } from '../sources/workspaceFiles';

/** Asks for a Touchstone file, and offers those beside the source first. */
export async function chooseSibling(source: Source, title: string): Promise<string | undefined> {
  const own = urisOf(source);
  const beside = own.length > 0 ? await FILES.beside(own[0], /\.s[12]p$/i) : [];
  const items = beside
    .filter(({ path }) => !own.includes(path))
    .map(({ path }) => ({ label: withoutIcons(FILES.nameOf(path)), path }))
    .sort((a, b) => naturalOrder(a.label, b.label));
  const picked = await vscode.window.showQuickPick([...items, { label: '$(folder-opened) Browse…', path: undefined }], {
    title,
  });
  return picked && (picked.path ?? (await vscode.window.showOpenDialog({ title }))?.[0].toString());
}

/** Asks which files beside the source hold the rest of its network. All are offered, and those named like it are ticked. */
export async function chooseCompanions(uri: string): Promise<string[] | undefined> {
  const name = FILES.nameOf(uri);
  const extension = /\.s\d+p$/i.test(name) ? /\.s\d+p$/i : /\.(csv|tsv|txt|dat|xlsx|ci?ti|mat|npz|json)$/i;
  const skeleton = (text: string): string =>
    text.toLowerCase().replace(/\d+|re(al)?|im(ag)?|db|mag|phase|deg|ang(le)?/g, '');
  const items = (await FILES.beside(uri, extension))
    .filter(({ path }) => path !== uri)
    .map(({ path }) => ({
      label: withoutIcons(FILES.nameOf(path)),
      path,
      picked: skeleton(FILES.nameOf(path)) === skeleton(name),
    }))
    .sort((a, b) => naturalOrder(a.label, b.label));
  if (items.length === 0)
    throw new Refusal(
      'cannot-join',
      `No other file lies beside ${name}. Select the files together in the Explorer, and choose Join Files.`,
    );
  const picked = await vscode.window.showQuickPick(items, {
    title: `The files that hold the rest of ${name}`,
    canPickMany: true,
  });
  return picked?.length ? [uri, ...picked.map(({ path }) => path)].sort(naturalOrder) : undefined;
}
