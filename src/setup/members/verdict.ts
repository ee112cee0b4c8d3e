// The members of a setup that say what a design is held to.
import { LIMITED_METRICS } from '../../analysis/metrics';
import { parseNumber } from '../../formats/text/typed';
import { bandAsSetting, bandFromSetting, parseBand } from '../typed/bands';
import { type Member, PRESENTING_COMMANDS } from './member';

function limitMember({ limit, unit }: (typeof LIMITED_METRICS)[number]): Member {
  const { key, flag, meaning, example, allowed } = limit;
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
];
