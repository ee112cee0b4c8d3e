// The members of a setup that concern far fields.
import { exactFrequency } from '../../common/units';
import { type Environment, ENVIRONMENT_RANGES, UNIFORM } from '../../compute/farField/patternIntegrals';
import { parseFrequency, parseNumber } from '../../formats/text/typed';
import { parsePatternColumns } from '../../formats/titles/columnWords';
import { type Member, DESIGNING_COMMANDS, PRESENTING_COMMANDS, byPort, parsePortItem, parseSwitch } from './member';

function environmentMember(
  name: string,
  key: keyof Environment,
  unit: string,
  meaning: string,
  example: number,
): Member {
  return {
    name,
    of: 'environment',
    affectsVerdict: true,
    flag: `--${name} <${unit}>`,
    commands: ['patterns'],
    meaning,
    examples: [example],
    read: (text, { environment = UNIFORM }) => ({
      environment: {
        ...environment,
        [key]: parseNumber(text, 'It', ...ENVIRONMENT_RANGES[key], unit === 'db' ? 'dB' : '°'),
      },
    }),
    clear: ({ environment }) => ({ environment: environment && { ...environment, [key]: UNIFORM[key] } }),
    write: ({ environment }) => environment?.[key],
  };
}

export const PATTERN_MEMBERS: readonly Member[] = [
  {
    name: 'patterns',
    of: 'patterns',
    affectsVerdict: true,
    flag: '--pattern <port=file>',
    commands: ['analyze', 'check', 'match', ...PRESENTING_COMMANDS],
    meaning: "Each port's far-field file, or the several files of an HFSS report as a list.",
    examples: [{ 1: 'port1.ffs', 2: 'port2.ffs' }],
    repeats: 'ports',
    isListForPort: true,
    read(text, { patterns }, paths) {
      const [port, names] = parsePortItem(text, '"1": "port1.ffs"');
      return { patterns: { ...patterns, [port]: names.split('\n').map(paths.resolve) } };
    },
    write: ({ patterns }, paths) =>
      byPort(patterns, (files) => (files.length === 1 ? paths.nameOf(files[0]) : files.map(paths.nameOf))),
  },
  {
    name: 'samePhaseReference',
    of: 'hasSamePhaseReference',
    affectsVerdict: true,
    flag: '--same-phase-reference',
    commands: DESIGNING_COMMANDS,
    meaning: 'The patterns come from the simulation that gave S, so a network gives one correlation and not a range.',
    examples: [true],
    read: (text) => ({ hasSamePhaseReference: parseSwitch(text) }),
    write: ({ hasSamePhaseReference }) => hasSamePhaseReference,
  },
  {
    name: 'patternColumns',
    of: 'patternColumns',
    affectsVerdict: true,
    flag: '--columns <list>',
    commands: ['patterns'],
    meaning:
      'For far fields with no titles, what each column holds: theta, phi, angle, skip, Etheta:PART, Ephi:PART or the like of gain:dB.',
    examples: ['theta,phi,Etheta:re,Etheta:im,Ephi:re,Ephi:im'],
    read: (text) => ({ patternColumns: parsePatternColumns(text) }),
    write: ({ patternColumns }) => patternColumns?.join(),
  },
  {
    name: 'frequency',
    of: 'patternFrequencyHz',
    affectsVerdict: true,
    flag: '--frequency <f>',
    // The flag of this name that analyze has picks a point.
    commands: ['patterns', 'check', 'match', ...PRESENTING_COMMANDS],
    meaning: 'Use the patterns at this frequency only. It is also that of pattern files that state none.',
    examples: ['2.45 GHz'],
    read: (text) => ({ patternFrequencyHz: parseFrequency(text) }),
    write: ({ patternFrequencyHz }) => patternFrequencyHz && exactFrequency(patternFrequencyHz),
  },
  {
    name: 'positions',
    of: 'positions',
    affectsVerdict: true,
    flag: '--positions <file>',
    commands: ['patterns'],
    meaning: 'The side file of an HFSS array export. By default it is found beside the patterns.',
    examples: ['array.xml'],
    read: (text, _, paths) => ({ positions: paths.resolve(text) }),
    write: ({ positions }, paths) => positions && paths.nameOf(positions),
  },
  environmentMember('xpr', 'xprDb', 'db', 'The cross-polar ratio of the environment, in dB. By default 0.', 6),
  environmentMember('elevation', 'elevationDegrees', 'degrees', "The mean elevation in Taga's environment.", 20),
  environmentMember(
    'spread',
    'spreadDegrees',
    'degrees',
    "The spread of elevation in Taga's environment. By default it is uniform.",
    20,
  ),
];
