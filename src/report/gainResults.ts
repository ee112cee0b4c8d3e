// The figures of one antenna, and of two without phase, as JSON, CSV or a table.
import type { AntennaPoint, BoundedPoint } from '../analysis/patterns/antennaPoints';
import { UNDEFINED, coefficient, fixed, percent } from '../common/numbers';
import type { Problem } from '../common/problem';
import { formatFrequency } from '../common/units';
import type { Level } from '../compute/farField/radiation';
import type { Pair } from '../compute/network/network';
import { jsonProblems, nullIfUndefined } from './json';
import { alignedText, csvText, printable } from './tables';

export interface GainResults<Point> {
  readonly files: readonly string[];
  /** Which two of more patterns they are. */
  readonly pair?: Pair;
  readonly points: readonly Point[];
  readonly problems: readonly Problem[];
}

type Writers<Point> = Record<'table' | 'json' | 'csv', (results: GainResults<Point>, hasTitles?: boolean) => string>;

const PEAK_NAMES: Record<Level, string> = {
  realised: 'Peak realised gain',
  ieee: 'Peak gain (IEEE)',
  directivity: 'Peak directivity',
  relative: 'Peak level (relative)',
};

const ANTENNA_KEYS = [
  'level',
  'peakDb',
  'isPeakLowerBound',
  'directivityDbi',
  'totalEfficiency',
  'radiationEfficiency',
  'meanEffectiveGainDbi',
  'axialRatioDb',
] as const;
const CUT_KEYS = ['label', 'polarisation', 'peakDb', 'peakDegrees', 'beamwidthDegrees', 'frontToBackDb'] as const;

const pick = <T>(from: T, keys: readonly (keyof T)[]): object =>
  Object.fromEntries(keys.map((key) => [key, from[key]]));

/** JSON writes NaN as null, and so too the infinite axial ratio of a linear polarisation. */
function json<Point>({ files, pair, points, problems }: GainResults<Point>, write: (point: Point) => object): string {
  const ports = pair?.map((port) => port + 1) ?? null;
  return `${JSON.stringify({ files, pair: ports, warnings: jsonProblems(problems), points: points.map(write) })}\n`;
}

const shown = (value: number, decimals: number, unit: string): string =>
  Number.isFinite(value) ? `${fixed(value, decimals)}${unit}` : UNDEFINED;
const decibelsOf = (level: Level): string => (level === 'relative' ? ' dB' : ' dBi');

/** Beyond this a polarisation is linear, and the rest is rounding. */
const LINEAR_DB = 60;

function figureRows(antennas: readonly AntennaPoint[]): string[][] {
  const share = (ratio: number): string => (Number.isNaN(ratio) ? UNDEFINED : percent(ratio));
  const peaks = Object.entries(PEAK_NAMES).map(([level, name]): [string, (point: AntennaPoint) => string] => [
    name,
    (point) =>
      point.level === level
        ? (point.isPeakLowerBound ? 'at least ' : '') + shown(point.peakDb, 2, decibelsOf(point.level))
        : UNDEFINED,
  ]);
  const figures: [string, (point: AntennaPoint) => string][] = [
    ...peaks,
    ['Directivity', (point) => shown(point.level === 'directivity' ? NaN : point.directivityDbi, 2, ' dBi')],
    ['Radiation efficiency', (point) => share(point.radiationEfficiency)],
    ['Total efficiency', (point) => share(point.totalEfficiency)],
    ['Mean effective gain', (point) => shown(point.meanEffectiveGainDbi, 2, ' dBi')],
    [
      'Axial ratio at θ = 0°',
      ({ axialRatioDb }) => (axialRatioDb > LINEAR_DB ? 'linear' : shown(axialRatioDb, 2, ' dB')),
    ],
  ];
  return figures
    .map(([label, text]) => [label, ...antennas.map(text)])
    .filter((row) => row.slice(1).some((cell) => cell !== UNDEFINED));
}

const indented = (rows: readonly string[][]): string =>
  alignedText(
    rows.map((row) => ['', ...row]),
    'left',
  );
const heading = (frequencyHz: number): string =>
  `\n${Number.isNaN(frequencyHz) ? 'No stated frequency' : formatFrequency(frequencyHz)}\n`;

const cutRows = ({ cuts, level }: AntennaPoint): string[][] => [
  ['Cut', 'Peak', 'At', 'Beamwidth', 'Front-to-back'],
  ...cuts.map((cut) => [
    printable(cut.label) + (cut.polarisation === 'total' ? '' : ` (${cut.polarisation} only)`),
    shown(cut.peakDb, 2, decibelsOf(level)),
    shown(cut.peakDegrees, 1, '°'),
    shown(cut.beamwidthDegrees, 1, '°'),
    shown(cut.frontToBackDb, 1, ' dB'),
  ]),
];

const cell = (value: string | number | boolean): string | number =>
  typeof value === 'boolean' ? String(value) : value;

export const ANTENNA_WRITERS: Writers<AntennaPoint> = {
  json: (results) =>
    json(results, (point) => ({
      ...pick(point, ['frequencyHz', ...ANTENNA_KEYS]),
      cuts: point.cuts.map((cut) => pick(cut, CUT_KEYS)),
    })),
  csv: ({ files, points }) =>
    csvText([
      ['frequencyHz', ...ANTENNA_KEYS, 'cut', 'cutPolarisation', 'cutPeakDb', ...CUT_KEYS.slice(3), 'file'],
      ...points.flatMap((point) =>
        point.cuts.map((cut) => [
          point.frequencyHz,
          ...ANTENNA_KEYS.map((key) => cell(point[key])),
          ...CUT_KEYS.map((key) => cut[key]),
          files[0],
        ]),
      ),
    ]),
  table: ({ files, points }) =>
    `${printable(files[0])}\n${points.map((point) => `${heading(point.frequencyHz)}${indented(figureRows([point]))}\n${indented(cutRows(point))}`).join('')}`,
};

const PER_PORT = ['level', 'peakDb', 'radiationEfficiency', 'totalEfficiency', 'meanEffectiveGainDbi'] as const;

export const BOUND_WRITERS: Writers<BoundedPoint> = {
  json: (results) =>
    json(results, ({ frequencyHz, magnitudeOnlyBounds, antennas }) => ({
      frequencyHz,
      r12: null,
      correlation: null,
      ecc: null,
      magnitudeOnlyBounds: nullIfUndefined(magnitudeOnlyBounds),
      ...Object.fromEntries(PER_PORT.map((key) => [key, antennas.map((antenna) => antenna[key])])),
    })),
  csv: ({ files, points }, hasTitles = true) =>
    csvText([
      ...(hasTitles
        ? [
            [
              'frequencyHz',
              'magnitudeOnlyBoundsLow',
              'magnitudeOnlyBoundsHigh',
              ...PER_PORT.flatMap((key) => [`${key}1`, `${key}2`]),
              'file1',
              'file2',
            ],
          ]
        : []),
      ...points.map(({ frequencyHz, magnitudeOnlyBounds, antennas }) => [
        frequencyHz,
        ...magnitudeOnlyBounds,
        ...PER_PORT.flatMap((key) => antennas.map((antenna) => antenna[key])),
        ...files,
      ]),
    ]),
  table: ({ files, points }) => {
    const sections = points.map(({ frequencyHz, magnitudeOnlyBounds: [, most], antennas }) => {
      const bound = Number.isNaN(most)
        ? [UNDEFINED, '']
        : [`|R₁₂| at most ${coefficient(most)}`, `ECC at most ${coefficient(most * most)}`];
      return heading(frequencyHz) + indented([['From gains, without phase', ...bound], ...figureRows(antennas)]);
    });
    return `${printable(files.join(' against '))}\n${sections.join('')}`;
  },
};
