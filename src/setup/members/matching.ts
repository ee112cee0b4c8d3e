// The members of a setup that concern the matching network.
import { Refusal, quote } from '../../common/problem';
import type { Range } from '../../common/range';
import { exactFrequency } from '../../common/units';
import { MAX_PARTS } from '../../compute/circuit/circuit';
import type { Tolerance } from '../../compute/circuit/parts';
import { parseNumber } from '../../formats/text/typed';
import type { Setup } from '../setup';
import { parseValue, parseValues, valueText, withComponents } from '../typed/circuits';
import { delayText, parseAtFrequency, parseCount, parseDelay, parsePair } from '../typed/values';
import { type Member, DESIGNING_COMMANDS, byPort, parsePortItem, parseSwitch } from './member';

export const DEFAULT_MAX_PARTS = 6;

export function parseInductorQ(text: string, spanHz?: Range): Setup['inductorQ'] {
  const [q, atHz] = parseAtFrequency(text, '50@2.44GHz', spanHz);
  return { q: parseNumber(q, 'Q', 1, 1e6), atHz };
}

export const inductorQText = ({ q, atHz }: NonNullable<Setup['inductorQ']>): string => `${q}@${exactFrequency(atHz)}`;

export const parseEsr = (text: string): number => parseNumber(text, 'The ESR in ohms', 0, 100, 'Ω');

/** A percentage, and for small parts an inductance and a capacitance, in any order. */
export function parseTolerance(text: string): Tolerance {
  const refusal = new Refusal(
    'bad-value',
    `${quote(text)} is not a tolerance. Write it like 5%, or 5%, 0.3 nH, 0.25 pF.`,
  );
  const items = text.split(/(?<!\d),|,(?!\d)|;/).map((item) => item.replace(/^\s*(±|\+\/?-)?/, '').trim());
  const entries = items.map((item): [string, number] => {
    if (item.endsWith('%')) return ['share', parseNumber(item.slice(0, -1), 'A tolerance in %', 0, 50) / 100];
    if (!/[HF]$/i.test(item)) throw refusal;
    const { kind, value } = parseValue(item);
    return [kind, value];
  });
  if (new Map(entries).size < entries.length) throw refusal;
  return Object.fromEntries(entries);
}

export const toleranceText = ({ share, inductor, capacitor }: Tolerance): string =>
  [
    share !== undefined && `${Number((100 * share).toPrecision(10))}%`,
    inductor && valueText({ kind: 'inductor', value: inductor }),
    capacitor && valueText({ kind: 'capacitor', value: capacitor }),
  ]
    .filter(Boolean)
    .join(', ');

export const MATCHING_MEMBERS: readonly Member[] = [
  {
    name: 'maxParts',
    of: 'maxParts',
    affectsVerdict: false,
    flag: '--max-parts <n>',
    commands: DESIGNING_COMMANDS,
    meaning: `The most parts of a matching network, up to ${MAX_PARTS}. By default ${DEFAULT_MAX_PARTS}.`,
    examples: [4],
    read: (text) => ({ maxParts: parseCount(text, 1, MAX_PARTS) }),
    write: ({ maxParts }) => maxParts,
  },
  {
    name: 'noBridge',
    of: 'noBridge',
    affectsVerdict: true,
    flag: '--no-bridge',
    commands: DESIGNING_COMMANDS,
    meaning: 'Put no part between the two feeds.',
    examples: [true],
    read: (text) => ({ noBridge: parseSwitch(text) }),
    write: ({ noBridge }) => noBridge,
  },
  {
    name: 'withinLimits',
    of: 'withinLimits',
    affectsVerdict: false,
    meaning: 'Whether a matching network must meet the limits. By default it must.',
    examples: [false],
    read: (text) => ({ withinLimits: parseSwitch(text) }),
    write: ({ withinLimits }) => withinLimits,
  },
  {
    name: 'trace',
    of: 'traceSeconds',
    affectsVerdict: true,
    flag: '--trace <port=delay>',
    commands: DESIGNING_COMMANDS,
    meaning: "The line between a port's antenna and the network, like 1=60ps.",
    examples: [{ 1: '60 ps', 2: '0.2 ns' }],
    repeats: 'ports',
    read(text, { traceSeconds }) {
      const [port, delay] = parsePortItem(text, '1=60ps');
      return { traceSeconds: { ...traceSeconds, [port]: parseDelay(delay) } };
    },
    write: ({ traceSeconds }) => byPort(traceSeconds, delayText),
  },
  {
    name: 'parts',
    of: 'parts',
    affectsVerdict: true,
    flag: '--parts <what>',
    commands: [...DESIGNING_COMMANDS, 'convert'],
    meaning: "0402, 0201, plain, or a folder or zip of makers' .s2p files. By default what suits the band.",
    examples: ['0402', '0201', 'plain', 'parts'],
    read: (text, _, paths) => ({
      parts: text === '0402' || text === '0201' || text === 'plain' ? text : { folder: paths.resolve(text) },
    }),
    // A folder may be named like a kind of parts.
    write: ({ parts }, paths) =>
      typeof parts === 'object' ? paths.nameOf(parts.folder).replace(/^(0402|0201|plain)$/, './$1') || '.' : parts,
  },
  {
    name: 'values',
    of: 'values',
    affectsVerdict: false,
    flag: '--values <what>',
    commands: DESIGNING_COMMANDS,
    meaning: 'The values to choose from: E6, E12, E24, or a list like 1pF,2.2pF,4.7nH.',
    examples: ['E12', '1 pF, 2.2 pF, 4.7 nH'],
    read: (text) => ({ values: parseValues(text) }),
    write: ({ values }) => values && [values].flat().join(', '),
  },
  {
    name: 'inductorQ',
    of: 'inductorQ',
    affectsVerdict: true,
    flag: '--inductor-q <q@f>',
    commands: [...DESIGNING_COMMANDS, 'convert'],
    meaning: 'The Q of the inductors, and where it holds, like 50@2.44GHz.',
    examples: ['50@2.44GHz'],
    read: (text) => ({ inductorQ: parseInductorQ(text) }),
    write: ({ inductorQ }) => inductorQ && inductorQText(inductorQ),
  },
  {
    name: 'capacitorEsr',
    of: 'capacitorEsrOhms',
    affectsVerdict: true,
    flag: '--capacitor-esr <ohms>',
    commands: [...DESIGNING_COMMANDS, 'convert'],
    meaning: 'The series resistance of the capacitors.',
    examples: [0.2],
    read: (text) => ({ capacitorEsrOhms: parseEsr(text) }),
    write: ({ capacitorEsrOhms }) => capacitorEsrOhms,
  },
  {
    name: 'tolerance',
    of: 'tolerance',
    affectsVerdict: true,
    flag: '--tolerance <what>',
    commands: [...DESIGNING_COMMANDS, 'convert'],
    meaning: "The parts' tolerance, and the least for small ones. By default 2%, 0.1 nH, 0.05 pF.",
    examples: ['5%', '5%, 0.3 nH, 0.25 pF'],
    read: (text) => ({ tolerance: parseTolerance(text) }),
    write: ({ tolerance }) => tolerance && toleranceText(tolerance),
  },
  {
    name: 'design',
    of: 'design',
    affectsVerdict: true,
    flag: '--design <list>',
    commands: DESIGNING_COMMANDS,
    meaning: 'The chosen network, from the antennas outwards, like "shunt 1: 1.2 pF, series 1: link, shunt 1: empty".',
    examples: [['shunt 1: 1.2 pF', 'series 2: 1.7 pF', 'bridge: 3.1 nH']],
    repeats: 'list',
    read: (text, { design }) => ({ design: withComponents(design, text) }),
    write: ({ design }) => design,
  },
  {
    name: 'designPorts',
    of: 'designPair',
    affectsVerdict: true,
    meaning: 'The pair that the design is for.',
    examples: ['3,4'],
    read: (text) => ({ designPair: parsePair(text) }),
    write: ({ designPair }) => designPair?.map((port) => port + 1).join(),
  },
];
