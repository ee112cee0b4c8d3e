import { Refusal, quote } from '../../common/problem';
import type { Range } from '../../common/range';
import { exactFrequency } from '../../common/units';
import { parseImpedance, parseNumber, typedImpedance } from '../../formats/text/typed';
import type { Radio, StopBand } from '../setup';
import { parseBand } from '../typed/bands';
import { checkedFootprint, withComponents } from '../typed/circuits';
import { type Member, type Paths, DESIGNING_COMMANDS, byPort, parsePortItem, parseSwitch } from './member';

// The members of a setup that describe the real board: its pads, its radio, and what has been built on it.

function parseRadio(text: string, paths: Pick<Paths, 'resolve' | 'isFile'>): Radio {
  const what = text.replace(/^\s*wants?\s*:\s*/i, '');
  const isWanted = what !== text;
  if (paths.isFile(what) || /\.(s\d+p|ts|csv)$/i.test(what)) return { file: paths.resolve(what), isWanted };
  return { ohms: parseImpedance(what, 'Write it like 30+j10, or name a one-port file.'), isWanted };
}

export function parseStopBand(text: string, spanHz?: Range): StopBand {
  const [edges, limit = '', ...rest] = text.split(/<=|[=<≤]/);
  const band = parseBand(edges.trim(), spanHz);
  if (limit.trim() === '' || rest.length > 0)
    throw new Refusal(
      'bad-value',
      `A stop band needs the most that may be radiated there. Write it like “${edges.trim()} = -30 dB”.`,
    );
  return { ...band, limitDb: parseNumber(limit, 'What may be radiated, in dB,', -200, 0, 'dB') };
}

export const stopBandText = ({ fromHz, toHz, limitDb }: StopBand): string =>
  `${exactFrequency(fromHz)}:${exactFrequency(toHz)} = ${limitDb} dB`;

/** `bare`, or nothing at all, is a board with no parts. */
export const parseBuiltParts = (text: string): string[] =>
  /^\s*(bare|none)?\s*$/i.test(text) ? [] : withComponents([], text);

export const BOARD_MEMBERS: readonly Member[] = [
  {
    name: 'footprint',
    of: 'footprint',
    affectsVerdict: true,
    flag: '--footprint <what>',
    commands: [...DESIGNING_COMMANDS, 'convert'],
    meaning:
      'The pads to fill: pi, t, or a list from the antennas outwards, like "line 1: 42 ps 58 ohm, shunt 1, series 1".',
    examples: ['pi', 't', 'line 1: 42 ps 58 ohm, shunt 1, series 1, shunt 1, series 1: 10 pF'],
    read: (text) => ({ footprint: checkedFootprint(text) }),
    write: ({ footprint }) => footprint,
  },
  {
    name: 'radio',
    of: 'radios',
    affectsVerdict: true,
    flag: '--radio <port=what>',
    commands: DESIGNING_COMMANDS,
    meaning:
      "A radio's own impedance, like 1=30+j10 or a one-port file; or the load that it asks for, like 1=wants:35+j10.",
    examples: [{ 1: '30+j10', 2: 'wants:35+j10' }],
    repeats: 'ports',
    read(text, { radios }, paths) {
      const [port, what] = parsePortItem(text, '1=30+j10');
      return { radios: { ...radios, [port]: parseRadio(what, paths) } };
    },
    write: ({ radios }, paths) =>
      byPort(
        radios,
        (radio) =>
          (radio.isWanted ? 'wants:' : '') + ('file' in radio ? paths.nameOf(radio.file) : typedImpedance(radio.ohms)),
      ),
  },
  {
    name: 'together',
    of: 'together',
    affectsVerdict: true,
    flag: '--together',
    commands: DESIGNING_COMMANDS,
    meaning: 'Design one network for all files and data sets, such as free, in the case and in the hand.',
    examples: [true],
    read: (text) => ({ together: parseSwitch(text) }),
    write: ({ together }) => together,
  },
  {
    name: 'reject',
    of: 'stopBands',
    affectsVerdict: true,
    flag: '--reject <lo:hi=db>',
    commands: DESIGNING_COMMANDS,
    meaning: 'A stop band, such as a harmonic, and the most that any feed may radiate there, like 1726MHz:1740MHz=-30.',
    examples: [['1726 MHz:1740 MHz = -30 dB']],
    repeats: 'list',
    read: (text, { stopBands = [] }) => ({ stopBands: [...stopBands, parseStopBand(text)] }),
    write: ({ stopBands }) => stopBands?.map(stopBandText),
  },
  {
    name: 'fitted',
    of: 'fitted',
    affectsVerdict: true,
    flag: '--fitted <list>',
    commands: [...DESIGNING_COMMANDS, 'convert'],
    meaning: 'The parts that were on the board when the source was measured, written as for a design.',
    examples: [['shunt 1: 20 nH', 'series 1: 3.6 pF']],
    repeats: 'list',
    read: (text, { fitted = [] }) => ({ fitted: [...fitted, ...parseBuiltParts(text)] }),
    write: ({ fitted }) => fitted,
  },
  {
    name: 'build',
    of: 'builds',
    affectsVerdict: true,
    flag: '--build <file=list>',
    commands: [...DESIGNING_COMMANDS, 'convert'],
    meaning: 'Another measurement of the same board, and its parts. There may be several.',
    examples: [['first.s1p = shunt 1: 20 nH, series 1: 3.6 pF', 'links.s1p = bare']],
    repeats: 'list',
    read(text, { builds = [] }, paths) {
      const at = text.lastIndexOf('=');
      if (at < 1)
        throw new Refusal(
          'bad-value',
          `${quote(text)} is not a build. Write it like "first.s1p=shunt 1: 20 nH, series 1: 3.6 pF".`,
        );
      return {
        builds: [
          ...builds,
          { file: paths.resolve(text.slice(0, at).trim()), parts: parseBuiltParts(text.slice(at + 1)) },
        ],
      };
    },
    write: ({ builds }, paths) =>
      builds?.map(({ file, parts }) => `${paths.nameOf(file)} = ${parts.join(', ') || 'bare'}`),
  },
];
