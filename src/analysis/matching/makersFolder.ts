import { type Pace, CANCELLED } from '../../common/pace';
import { type Problem, Refusal, plural, problemOf, warning } from '../../common/problem';
import type { MeasuredPart } from '../../compute/circuit/parts';
import { Allowance, unzipped } from '../../formats/containers/archive';
import type { Files } from '../../formats/files';
import { makersPart } from '../../formats/makersPart';
import { leafOf, naturalOrder } from '../../formats/names';
import { readInput } from '../../formats/read';
import type { Input } from '../../formats/reading';
import { isAppleDouble } from '../../setup/project/matcher';
import { scopeOf } from '../problems/table';

// Reads a folder of makers' files, or the zip that it came in.

const MAX_UNPACKED_MIB = 512;

export interface MakersParts {
  readonly name: string;
  readonly parts: readonly MeasuredPart[];
  readonly problems: readonly Problem[];
}

async function filesIn(
  folder: string,
  files: Files,
  pace: Pace,
): Promise<{ name: string; load: () => Promise<Input> }[]> {
  if (!/\.zip$/i.test(folder)) {
    const paths = await files.within(folder, /\.s2p$/i);
    return paths.sort(naturalOrder).map((path) => ({ name: files.nameOf(path), load: () => files.load(path) }));
  }
  const allowance = new Allowance('Unpack the series that you use into a folder.', MAX_UNPACKED_MIB);
  const members = await unzipped((await files.load(folder)).bytes, /\.s2p$/i, allowance, pace);
  return [...members]
    .sort(([a], [b]) => naturalOrder(a, b))
    .map(([path, bytes]) => ({ name: leafOf(path), load: () => Promise.resolve({ name: path, bytes }) }));
}

export async function readMakersParts(folder: string, files: Files, pace: Pace): Promise<MakersParts> {
  const entries = (await filesIn(folder, files, pace)).filter(({ name }) => !isAppleDouble(name));
  const parts: MeasuredPart[] = [];
  const unread: string[] = [];
  for (const [done, { name, load }] of entries.entries()) {
    try {
      const { dataSets, problems } = await readInput(await load(), {}, () => pace(done / entries.length));
      const fault = [...problems, ...dataSets.flatMap((each) => each.problems)].find(
        (each) => scopeOf(each) !== 'none',
      );
      if (fault) throw new Refusal(fault.code, fault.message);
      const part = makersPart(name, dataSets[0].network);
      // The same name in the same form is another part, from another folder.
      const twin = parts.findIndex(
        (each) => each.name === part.name && each.kind === part.kind && !each[part.series ? 'series' : 'across'],
      );
      if (twin < 0) parts.push(part);
      else parts[twin] = part.series ? { ...parts[twin], ...part } : { ...part, ...parts[twin] };
    } catch (thrown) {
      if (problemOf(thrown).code === CANCELLED) throw thrown;
      unread.push(`${name}: ${problemOf(thrown).message}`);
    }
    await pace(done / entries.length);
  }
  const message = `${plural(unread.length, 'file')} of parts could not be used. ${unread[0]}`;
  return { name: files.nameOf(folder), parts, problems: unread.length > 0 ? [warning('bad-part', message)] : [] };
}
