import { Refusal } from '../../common/problem';
import { naturalOrder } from '../../formats/names';
import type { Source } from '../../stored';
import type { Host } from '../host/host';
import { withoutIcons } from '../host/names';
import { urisOf } from '../sources/sources';

/** Asks for a Touchstone file, and offers those beside the source first. */
export async function chooseSibling(
  { files, dialogs }: Host,
  source: Source,
  title: string,
): Promise<string | undefined> {
  const own = urisOf(source);
  const beside = own.length > 0 ? await files.beside(own[0], /\.s[12]p$/i) : [];
  const items = beside
    .filter(({ path }) => !own.includes(path))
    .map(({ path }) => ({ label: withoutIcons(files.nameOf(path)), path }))
    .sort((a, b) => naturalOrder(a.label, b.label));
  const picked = await dialogs.pick(title, [...items, { label: '$(folder-opened) Browse…', path: undefined }]);
  return picked && (picked.path ?? (await dialogs.chooseFiles({ title }))?.[0]);
}

/** Asks which files beside the source hold the rest of its network. All are offered, and those named like it are ticked. */
export async function chooseCompanions({ files, dialogs }: Host, uri: string): Promise<string[] | undefined> {
  const name = files.nameOf(uri);
  const extension = /\.s\d+p$/i.test(name) ? /\.s\d+p$/i : /\.(csv|tsv|txt|dat|xlsx|ci?ti|mat|npz|json)$/i;
  const skeleton = (text: string): string =>
    text.toLowerCase().replace(/\d+|re(al)?|im(ag)?|db|mag|phase|deg|ang(le)?/g, '');
  const items = (await files.beside(uri, extension))
    .filter(({ path }) => path !== uri)
    .map(({ path }) => ({
      label: withoutIcons(files.nameOf(path)),
      path,
      picked: skeleton(files.nameOf(path)) === skeleton(name),
    }))
    .sort((a, b) => naturalOrder(a.label, b.label));
  if (items.length === 0)
    throw new Refusal(
      'cannot-join',
      `No other file lies beside ${name}. Select the files together in the Explorer, and choose Join Files.`,
    );
  const picked = await dialogs.pickMany(`The files that hold the rest of ${name}`, items);
  return picked?.length ? [uri, ...picked.map(({ path }) => path)].sort(naturalOrder) : undefined;
}
