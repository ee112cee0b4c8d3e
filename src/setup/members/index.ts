// The one table of what can be typed into a setup.
import { MAX_PORTS } from '../../compute/network/network';
import { parseNumber, parseReference } from '../../formats/text/typed';
import { isOverAngles, parseColumns, parsePatternColumns } from '../../formats/titles/columnWords';
import { lengthText, parseCount, parseLength, parsePair } from '../typed/values';
import { BENCH_MEMBERS } from './bench';
import { BOARD_MEMBERS } from './board';
import { efficiencyMember } from './efficiency';
import { MATCHING_MEMBERS } from './matching';
import { type Member, PRESENTING_COMMANDS, READING_COMMANDS, parseSwitch } from './member';
import { PATTERN_MEMBERS } from './pattern';
import { VERDICT_MEMBERS } from './verdict';

const DATA_MEMBERS: readonly Member[] = [
  {
    name: 'ports',
    of: 'pair',
    affectsVerdict: true,
    flag: '--ports <i,j>',
    commands: ['analyze', 'check', 'match', 'patterns', ...PRESENTING_COMMANDS],
    meaning: 'The pair, or one antenna of the file. By default it is the first two ports, and check judges all pairs.',
    examples: ['1,2'],
    read: (text, { antenna }) =>
      /^\s*\d+\s*$/.test(text)
        ? { pair: undefined, antenna: parseCount(text, 1, MAX_PORTS) - 1 }
        : { pair: parsePair(text), ...(antenna !== undefined && { antenna: undefined }) },
    write: ({ pair }) => pair?.map((port) => port + 1).join(),
  },
  {
    name: 'antenna',
    of: 'antenna',
    affectsVerdict: true,
    meaning: 'The one port of the file that is meant, as with a single number for “ports”.',
    examples: [1],
    read: (text) => ({ antenna: parseCount(text, 1, MAX_PORTS) - 1 }),
    write: ({ antenna }) => (antenna === undefined ? undefined : antenna + 1),
  },
  {
    name: 'portCount',
    of: 'portCount',
    affectsVerdict: true,
    flag: '--port-count <n>',
    commands: READING_COMMANDS,
    meaning: 'For Touchstone data whose name and content do not give it.',
    examples: [4],
    read: (text) => ({ portCount: parseCount(text, 1, MAX_PORTS) }),
    write: ({ portCount }) => portCount,
  },
  {
    name: 'columns',
    of: 'columns',
    affectsVerdict: true,
    flag: '--columns <list>',
    commands: READING_COMMANDS,
    meaning: 'What each column of a table holds: skip, a frequency unit, or TERM:PART (dB, mag, deg, rad, re, im).',
    examples: ['MHz,S11:dB,S11:deg,S21:dB,S21:deg'],
    read: (text) =>
      isOverAngles(text.split(/[,\s]+/))
        ? { patternColumns: parsePatternColumns(text) }
        : { columns: parseColumns(text) },
    write: ({ columns }) => columns?.join(),
  },
  {
    name: 'reference',
    of: 'referenceOhms',
    affectsVerdict: true,
    flag: '--reference <ohms>',
    commands: READING_COMMANDS,
    meaning: "Renormalise every port. By default the file's own references hold.",
    examples: [50],
    read: (text) => ({ referenceOhms: parseReference(text) }),
    write: ({ referenceOhms }) => referenceOhms,
  },
  {
    name: 'assumeSymmetric',
    of: 'assumeSymmetric',
    affectsVerdict: true,
    flag: '--assume-symmetric',
    commands: READING_COMMANDS,
    meaning: 'Fill unmeasured or missing terms as those of a symmetric, reciprocal pair.',
    examples: [true],
    read: (text) => ({ assumeSymmetric: parseSwitch(text) }),
    write: ({ assumeSymmetric }) => assumeSymmetric,
  },
  efficiencyMember('efficiency', '--efficiency <a,b>', 'radiation'),
  efficiencyMember('totalEfficiency', '--total-efficiency <a,b>', 'total'),
  {
    name: 'spacing',
    of: 'spacingMetres',
    affectsVerdict: false,
    flag: '--spacing <length>',
    commands: ['plot', 'report'],
    meaning: 'The distance between the antennas of the pair, for the Spacing view.',
    examples: ['12.2 mm'],
    read: (text) => ({ spacingMetres: parseLength(text) }),
    write: ({ spacingMetres }) => spacingMetres && lengthText(spacingMetres),
  },
  {
    name: 'spacingParameter',
    of: 'spacingParameter',
    affectsVerdict: false,
    flag: '--spacing-parameter <name>',
    commands: ['plot', 'report'],
    meaning: 'The parameter of a sweep of runs that is the distance between the antennas. Without a unit it is in mm.',
    examples: ['d'],
    read: (text) => ({ spacingParameter: text.trim() }),
    write: ({ spacingParameter }) => spacingParameter,
  },
  {
    name: 'phase',
    of: 'drivePhaseDegrees',
    affectsVerdict: true,
    flag: '--phase <degrees>',
    commands: ['analyze', 'check', ...PRESENTING_COMMANDS],
    meaning: 'For TARC: how far each port leads the one before it. By default 0.',
    examples: [90],
    read: (text) => ({ drivePhaseDegrees: parseNumber(text, 'The phase', -360, 360, '°') }),
    write: ({ drivePhaseDegrees }) => drivePhaseDegrees,
  },
];

export const MEMBERS: readonly Member[] = [
  ...DATA_MEMBERS,
  ...BENCH_MEMBERS,
  ...PATTERN_MEMBERS,
  ...VERDICT_MEMBERS,
  ...MATCHING_MEMBERS,
  ...BOARD_MEMBERS,
];
