// A sample lies in the extension's storage, where no project can be.
import { Refusal } from '../../common/problem';
import { filesOf } from '../../setup/setup';
import type { Source } from '../../stored';
import type { Host } from '../host/host';
import type { Setups } from '../setup/setups';
import { movedSetup, moverOf } from '../sources/moves';
import { fileSource, pathOf } from '../sources/sources';

type FileSource = Extract<Source, { kind: 'file' }>;

export const isSample = (host: Host, source: Source): source is FileSource =>
  source.kind === 'file' &&
  /\/globalStorage\/[^/]+\/samples\//.test(pathOf(source.uri)) &&
  !host.newProjectFor(source.uri);

const folderOf = (uri: string): string => uri.slice(0, uri.lastIndexOf('/') + 1);

/** Offers to copy it with its setup and the files that go with it. Undefined if the user declines. */
export async function copySample(setups: Setups, sample: FileSource): Promise<Source | undefined> {
  const { host } = setups;
  const { dialogs, files } = host;
  const name = files.nameOf(sample.uri);
  if (host.document(sample.uri)?.isDirty)
    throw new Refusal('no-project', `${name} has unsaved edits, which a copy would lack. Save it first.`);
  const offer = {
    label: 'Copy the sample with its setup…',
    detail: 'A project can hold only files in a folder of your own.',
  };
  const target =
    (await dialogs.pick('Save Setup to Project', [offer])) && (await dialogs.chooseTarget(name, undefined));
  if (!target) return undefined;
  if (!host.newProjectFor(target)) throw new Refusal('no-project', 'Choose a folder of your own for the copy.');

  const setup = setups.chosen(sample);
  // A sample's builds and patterns are named after it, and may not be attached yet.
  const companions = await files.beside(sample.uri, RegExp(`^${name.replace(/\..*/, '').replace(/\W/g, '.')}-`));
  const moves = [...new Set([...companions.map(({ path }) => path), ...filesOf(setup)])]
    .filter((from) => from !== sample.uri && folderOf(from) === folderOf(sample.uri))
    .map((from) => ({ from, to: folderOf(target) + from.slice(folderOf(from).length) }));
  const bytesOf = async (uri: string): Promise<Uint8Array> => (await files.load(uri)).bytes;
  // The dialog has asked about replacing the sample's own copy, but not about these.
  for (const { from, to } of moves) {
    if ((await host.projects.disk.find(to)) && String(await bytesOf(to)) !== String(await bytesOf(from)))
      throw new Refusal(
        'no-project',
        `Nothing was copied, since that folder has another ${files.nameOf(to)}. Choose another folder.`,
      );
  }
  for (const { from, to } of [...moves, { from: sample.uri, to: target }]) await host.write(to, await bytesOf(from));
  host.projects.lookAgain();
  const copy = fileSource(target);
  const earlier = Object.fromEntries(Object.keys(setups.chosen(copy)).map((key) => [key, undefined]));
  await setups.change(copy, { ...earlier, ...movedSetup(setup, moverOf(moves)) });
  return copy;
}
