// The members of a setup that say how the data was measured.
import { Refusal } from '../../common/problem';
import { MAX_PORTS } from '../../compute/network/network';
import type { Feed } from '../setup';
import { analyserText, lineText, parseAnalyser, parseLine } from '../typed/bench';
import { parseCount } from '../typed/values';
import { type Member, type Paths, READING_COMMANDS, byPort, parsePortItem } from './member';

const END_NAMES = ['open', 'short', 'load'];

function parseFeed(text: string, paths: Paths): Feed {
  const ends = text
    .split(/[\s,]+(?=(?:open|short|load):)/i)
    .map((item) => /^(open|short|load):\s*(.+)$/is.exec(item) ?? []);
  if (ends.length > 1 || /^load:/i.test(text)) {
    const names = END_NAMES.flatMap((wanted) => ends.find(([, end]) => end?.toLowerCase() === wanted)?.[2] ?? []);
    if (names.length !== ends.length || !['open:', 'short:'].every((end) => text.toLowerCase().includes(end)))
      throw new Refusal('bad-value', 'Give each end once: open:FILE,short:FILE, and perhaps load:FILE.');
    return { kind: 'ends', files: names.map(paths.resolve) };
  }
  const [, end, name] = /^(open|short):\s*(.+)$/is.exec(text) ?? [];
  if (end) return { kind: end.toLowerCase() === 'open' ? 'open' : 'short', file: paths.resolve(name) };
  const isFile = paths.isFile(text) || /\.(s\d+p|ts)$/i.test(text);
  return isFile && !/(hz|db|\d\s*[pnuµ]s)$/i.test(text)
    ? { kind: 'fixture', file: paths.resolve(text) }
    : { kind: 'line', ...parseLine(text) };
}

function feedText(feed: Feed, paths: Paths): string {
  if (feed.kind === 'line') return lineText(feed);
  if (feed.kind === 'ends') return feed.files.map((file, k) => `${END_NAMES[k]}:${paths.nameOf(file)}`).join();
  return (feed.kind === 'fixture' ? '' : `${feed.kind}:`) + paths.nameOf(feed.file);
}

export const BENCH_MEMBERS: readonly Member[] = [
  {
    name: 'as',
    of: 'joinedPorts',
    affectsVerdict: true,
    flag: '--as <i,j>',
    commands: READING_COMMANDS,
    meaning: 'For joined sweeps, once for each file in order: which ports of the whole it measured.',
    examples: [['1,2', '2,1']],
    repeats: 'list',
    read: (text, { joinedPorts = [] }) => ({
      joinedPorts: [
        ...joinedPorts,
        text
          .trim()
          .split(/[\s,]+/)
          .map((word) => parseCount(word, 1, MAX_PORTS) - 1),
      ],
    }),
    write: ({ joinedPorts }) => joinedPorts?.map((ports) => ports.map((port) => port + 1).join()),
  },
  {
    name: 'feed',
    of: 'feeds',
    affectsVerdict: true,
    flag: '--feed <port=what>',
    commands: READING_COMMANDS,
    meaning:
      "De-embedding. What to remove from a port: a port extension like 0.6dB@2.45GHz,0.85ns (one way), open:FILE, open:FILE,short:FILE[,load:FILE], or a fixture's FILE.",
    examples: [
      { 1: '0.6 dB @ 2.45 GHz, 0.85 ns', 2: 'open:cable.s1p' },
      { 1: 'fixture.s2p', 2: '1.3 ns' },
    ],
    repeats: 'ports',
    read(text, { feeds }, paths) {
      const [port, what] = parsePortItem(text, '1=0.6dB@2.45GHz,0.85ns');
      return { feeds: { ...feeds, [port]: parseFeed(what, paths) } };
    },
    write: ({ feeds }, paths) => byPort(feeds, (feed) => feedText(feed, paths)),
  },
  {
    name: 'analyser',
    of: 'analyser',
    affectsVerdict: true,
    flag: '--analyser <what>',
    commands: READING_COMMANDS,
    meaning:
      'Allow for the uncertainty of the VNA: bench, pocket, or its directivity, source match, load match and tracking.',
    examples: ['bench', 'pocket', '38 dB, 32 dB, 30 dB, 0.1 dB'],
    read: (text) => ({ analyser: parseAnalyser(text) }),
    write: ({ analyser }) => analyser && analyserText(analyser),
  },
];
