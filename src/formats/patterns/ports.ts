// Which pattern belongs to which port.
import type { Pace } from '../../common/pace';
import { problemOf } from '../../common/problem';
import { type Network, statedPort } from '../../compute/network/network';
import type { Files } from '../files';
import { groupByPort, naturalOrder, numberInName, portStemOf, stemOf } from '../names';
import { elementIndex, sideFilesBeside } from './load';
import { patternName } from './recognise';

export interface Suggestion {
  readonly paths: readonly string[];
  readonly name: string;
  /** Its likely port, which no other suggestion has. */
  readonly port?: number;
}

const SURE_NAMES = /\.(ffd|ffs|ffe|cut|4out|uan)$/i;
const POSSIBLE_NAMES = /\.(ffd|ffs|ffe|cut|4out|uan|trx|n?out|txt|asc|csv|dat)$/i;
const CURVE_NAMES = /(?<![a-z])(gain|eff|efficiency)(?![a-z])/i;

/** A file with a general ending is opened to see what it is, unless that would take long. */
const MAX_SNIFFED_BYTES = 32 << 20;

/** The patterns in the folder of a network's file. */
export async function suggestPatterns(
  file: { path: string; name: string },
  network: Network,
  files: Files,
  pace: Pace,
): Promise<Suggestion[]> {
  const names = new Map<string, string>();
  for (const { path, size } of await files.beside(file.path, POSSIBLE_NAMES)) {
    const isPattern =
      SURE_NAMES.test(path) ||
      CURVE_NAMES.test(files.nameOf(path)) ||
      size > MAX_SNIFFED_BYTES ||
      (await files
        .load(path)
        .then(({ bytes }) => patternName(bytes))
        .catch((thrown: unknown) => !problemOf(thrown)));
    if (isPattern && path !== file.path) names.set(files.nameOf(path), path);
    await pace(0);
  }
  const groups = groupByPort([...names.keys()].sort(naturalOrder));
  const sideFiles = groups.some(([name]) => /\.ffd$/i.test(name)) ? await sideFilesBeside(file.path, files) : [];
  const numberIn = (name: string): number | undefined => numberInName(portStemOf(name));
  const base = groups.some(([name]) => numberIn(name) === 0) ? 0 : 1;
  const likelyPort = (name: string): number | undefined => {
    const elements = sideFiles.find((side) => elementIndex(side.elements, name) >= 0)?.elements;
    const index = elements ? elementIndex(elements, name) : -1;
    const port = elements
      ? statedPort({ name: elements[index].source, index }, network)
      : (numberIn(name) ?? (network.ports === 1 ? base : NaN)) - base;
    return port !== undefined && port >= 0 && port < network.ports ? port : undefined;
  };

  // Where several claim a port, a name that starts like the network's own wins.
  const isKin = ([name]: string[]): number => Number(name.startsWith(stemOf(file.name)));
  const taken = new Set<number | undefined>();
  return groups
    .toSorted((a, b) => isKin(b) - isKin(a))
    .map((group) => {
      const port = taken.has(likelyPort(group[0])) ? undefined : likelyPort(group[0]);
      taken.add(port);
      return { paths: group.map((name) => names.get(name) ?? name), name: group.join(', '), port };
    });
}
