// The members of a setup that say what a design is held to.
import type { LimitKey } from '../../compute/network/limits';
import { parseNumber } from '../../formats/text/typed';
import { bandAsSetting, bandFromSetting, parseBand } from '../typed/bands';
import { type Member, PRESENTING_COMMANDS } from './member';

/** A positive limit is most likely a return loss, and would pass anything. */
const parseDecibels = (text: string): number => parseNumber(text.replace(/db\s*$/i, ''), 'A limit in dB', -300, 0);

function limitMember(key: LimitKey, flag: string, meaning: string, example: number): Member {
  const parse = key === 'ecc' ? (text: string): number => parseNumber(text, 'The limit', 0, 1) : parseDecibels;
  return {
    name: `limits.${key}`,
    of: 'limits',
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
    flag: '--band <lo:hi>',
    commands: ['check', 'match', ...PRESENTING_COMMANDS],
    meaning: 'A band, by its edges or as a preset. There may be several; by default the whole sweep counts.',
    examples: [['Wi-Fi 2.4 GHz'], ['2.4GHz:2.5GHz', { name: 'ISM', from: '902 MHz', to: '928 MHz' }]],
    repeats: 'list',
    read: (text, { bands = [] }) => ({ bands: [...bands, parseBand(text)] }),
    readObject: (item, { bands = [] }) => ({ bands: [...bands, bandFromSetting(item)] }),
    write: ({ bands }) => bands?.map(bandAsSetting),
  },
  limitMember('ecc', '--max-ecc <x>', 'The highest envelope correlation (ECC) that passes.', 0.5),
  limitMember(
    'reflectionDb',
    '--max-reflection <db>',
    'The highest reflection that passes: -10 asks for a return loss of 10 dB.',
    -10,
  ),
  limitMember(
    'couplingDb',
    '--max-coupling <db>',
    'The highest coupling that passes: -15 asks for an isolation of 15 dB.',
    -15,
  ),
];
