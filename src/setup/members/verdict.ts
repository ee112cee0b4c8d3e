// The members of a setup that say what a design is held to.
import { LIMITED_METRICS } from '../../analysis/metrics';
import { type Bound, type Requirement, isSameRow } from '../../analysis/metrics/requirement';
import { Refusal } from '../../common/problem';
import { exactFrequency } from '../../common/units';
import { parseNumber } from '../../formats/text/typed';
import { bandAsSetting, bandFromSetting, parseBand, parseChannelWidth } from '../typed/bands';
import { parseRequirement, requirementAsRow, requirementsFromRow } from '../typed/requirements';
import type { Setup } from '../setup';
import { type Member, PRESENTING_COMMANDS } from './member';

function limitMember({
  limit,
  unit,
  allowed = unit.allowed ?? [-Infinity, Infinity],
}: (typeof LIMITED_METRICS)[number]): Member {
  const { key, flag, meaning, example } = limit;
  const parse = (text: string): number =>
    unit.symbol === 'dB'
      ? parseNumber(text, 'A limit in dB', ...allowed, 'dB')
      : parseNumber(text, 'The limit', ...allowed);
  return {
    name: `limits.${key}`,
    of: 'limits',
    affectsVerdict: true,
    flag,
    commands: ['check', 'match', ...PRESENTING_COMMANDS],
    meaning,
    examples: [example, null],
    read: (text, { limits }) => ({ limits: { ...limits, [key]: parse(text) } }),
    clear: ({ limits }) => ({ limits: { ...limits, [key]: undefined } }),
    write: ({ limits }) => limits?.[key],
  };
}

const adding = ({ requirements = [] }: Setup, rows: readonly Requirement[]): Setup => ({
  requirements: [...requirements, ...rows],
});

/** A source or a flag that adds one row must not drop the others of the project. */
const ROWS = {
  of: 'requirements',
  affectsVerdict: true,
  repeats: 'list',
  merge: ({ requirements: earlier = [] }, { requirements: given = [] }) => ({
    requirements: [...earlier.filter((row) => !given.some((other) => isSameRow(row, other))), ...given],
  }),
} satisfies Partial<Member>;

function boundMember(bound: Bound, meaning: string, example: string): Member {
  return {
    ...ROWS,
    name: bound,
    flag: `--${bound} <metric=value>`,
    commands: ['check', 'match', ...PRESENTING_COMMANDS],
    meaning: `A requirement: the ${meaning} that passes, like ${example}. There may be several.`,
    examples: [[example]],
    read: (text, soFar) => adding(soFar, [parseRequirement(bound, text)]),
    write: () => undefined,
  };
}

const REQUIREMENTS: Member = {
  ...ROWS,
  name: 'requirements',
  meaning: 'The rows of the radio’s datasheet: a metric, its min or max, and optionally an aim, bands and ports.',
  examples: [
    [
      { metric: 'efficiency', min: '40%', aim: '60%', bands: ['LTE B20'], ports: [1] },
      { metric: 'vswr', max: 2.5 },
    ],
  ],
  read() {
    throw new Refusal('bad-value', 'A requirement is an object, like { "metric": "vswr", "max": 2.5 }.');
  },
  readObject: (item, soFar) => adding(soFar, requirementsFromRow(item)),
  write: ({ requirements }) => requirements?.map(requirementAsRow),
};

export const VERDICT_MEMBERS: readonly Member[] = [
  {
    name: 'bands',
    of: 'bands',
    affectsVerdict: true,
    flag: '--band <lo:hi>',
    commands: ['check', 'match', ...PRESENTING_COMMANDS],
    meaning: 'A band, by its edges or as a preset. There may be several; by default the whole sweep counts.',
    examples: [['Wi-Fi 2.4 GHz'], ['2.4GHz:2.5GHz', { name: 'ISM', from: '902 MHz', to: '928 MHz' }]],
    repeats: 'list',
    read: (text, { bands = [] }) => ({ bands: [...bands, parseBand(text)] }),
    readObject: (item, { bands = [] }) => ({ bands: [...bands, bandFromSetting(item)] }),
    write: ({ bands }) => bands?.map(bandAsSetting),
  },
  ...LIMITED_METRICS.map(limitMember),
  REQUIREMENTS,
  boundMember('max', 'most of a metric', 'vswr=2.5'),
  boundMember('min', 'least of a metric', 'efficiency=40%'),
  {
    name: 'tuner',
    of: 'tuner',
    affectsVerdict: true,
    flag: '--tuner <band|width>',
    commands: ['check', 'report'],
    meaning: 'The sources are the states of one tuner. Each band, or each channel of this width, needs one state.',
    examples: ['band', '10 MHz'],
    read: (text, { tuner }) => ({ tuner: { ...tuner, channelHz: parseChannelWidth(text) } }),
    write: ({ tuner }) => tuner && (tuner.channelHz ? exactFrequency(tuner.channelHz) : 'band'),
  },
];
