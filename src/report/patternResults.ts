// A pattern study as JSON, CSV or a table.
import { CORRELATION, ECC } from '../analysis/metrics/correlation';
import { gainRatioDb } from '../analysis/metrics/radiation';
import type { Comparison } from '../analysis/patterns/agreement';
import type { PatternPoint, PatternStudy } from '../analysis/patterns/patternStudy';
import { UNDEFINED, coefficient, fixed, percent, rangeOf } from '../common/numbers';
import type { Problem } from '../common/problem';
import { formatFrequency } from '../common/units';
import type { Pair } from '../compute/network/network';
import { comparisonText, environmentText } from './patternWords';
import { jsonProblems, nullIfUndefined } from './json';
import { alignedText, csvText, printable } from './tables';

/** `comparisons` has one for each point, or none without S-parameters. */
export interface PatternResults {
  readonly study: PatternStudy;
  readonly comparisons: readonly Comparison[];
  /** Which two of more patterns they are. */
  readonly pair?: Pair;
  readonly problems: readonly Problem[];
}

/** The figures of each port in words, leaving out those that the files cannot give. */
export function portFigures(
  point: PatternPoint,
  comparison?: Comparison,
): [label: string, first: string, second: string][] {
  const ratioDb = gainRatioDb(comparison ?? { pattern: point });
  const dbi = (value: number): string => `${fixed(value, 2)} dBi`;
  const hasGain = !point.meanEffectiveGainDbi.every(Number.isNaN);
  const figures = [
    ['Radiation efficiency', point.radiationEfficiency, percent],
    ['Total efficiency', point.totalEfficiency, percent],
    hasGain
      ? (['Mean effective gain', point.meanEffectiveGainDbi, dbi] as const)
      : (['Mean effective directivity', point.meanEffectiveDirectivityDbi, dbi] as const),
    ['Ratio of mean effective gains', [ratioDb, -ratioDb], (value: number): string => `${fixed(value, 2)} dB`],
  ] as const;
  return figures.flatMap(([label, values, format]) => {
    const [first, second] = values.map((value) => (Number.isNaN(value) ? UNDEFINED : format(value)));
    return values.every(Number.isNaN) ? [] : [[label, first, second]];
  });
}

export function patternsJson({ study, comparisons, problems, pair: own }: PatternResults): string {
  const points = study.points.map(({ isCoarse, isUnsound, ...pattern }, k) => {
    const { point, agreement } = comparisons.at(k) ?? {};
    const sentence = agreement && comparisonText(comparisons[k]);
    const figures = {
      ...pattern,
      meanEffectiveGainRatioDb: gainRatioDb({ pattern: study.points[k], point }),
      r12FromScattering: point?.r12,
      correlationFromScattering: point?.correlation,
      lossBounds: point?.lossBounds,
    };
    const defined = Object.entries(figures).map(([key, value]): [string, unknown] => [
      key,
      nullIfUndefined(value ?? NaN),
    ]);
    return {
      ...Object.fromEntries(defined),
      isCoarse,
      isUnsound,
      agreement: agreement ?? null,
      message: sentence ?? null,
    };
  });
  const pair = (comparisons.find(({ point }) => point)?.point?.of.pair ?? own)?.map((port) => port + 1) ?? null;
  return `${JSON.stringify({ files: study.patterns.map(({ name }) => name), pair, warnings: jsonProblems(problems), points })}\n`;
}

const PER_PORT = [
  'radiationEfficiency',
  'totalEfficiency',
  'meanEffectiveGainDbi',
  'meanEffectiveDirectivityDbi',
] as const;

export function patternsCsv({ study, comparisons }: PatternResults, hasTitles = true): string {
  const titles = [
    'frequencyHz',
    'correlation',
    'ecc',
    'r12Re',
    'r12Im',
    ...PER_PORT.flatMap((key) => [`${key}1`, `${key}2`]),
    'correlationFromScattering',
    'lossBoundsLow',
    'lossBoundsHigh',
    'agreement',
    'meanEffectiveGainRatioDb',
    'file1',
    'file2',
  ];
  const rows = study.points.map((pattern, k) => {
    const { frequencyHz, correlation, ecc, r12 } = pattern;
    const { point, agreement } = comparisons.at(k) ?? {};
    return [
      frequencyHz,
      correlation,
      ecc,
      r12.re,
      r12.im,
      ...PER_PORT.flatMap((key) => pattern[key]),
      point?.correlation,
      ...(point?.lossBounds ?? [NaN, NaN]),
      agreement,
      gainRatioDb({ pattern, point }),
      ...study.patterns.map(({ name }) => name),
    ];
  });
  return csvText(hasTitles ? [titles, ...rows] : rows);
}

export function patternsTable({ study, comparisons }: PatternResults): string {
  const sections = study.points.map((pattern, k) => {
    const { point, agreement } = comparisons.at(k) ?? {};
    const sentence = agreement && comparisonText(comparisons[k]);
    const both = (value: number): string[] => [
      `${CORRELATION.symbol} ${coefficient(value)}`,
      `${ECC.symbol} ${coefficient(value * value)}`,
    ];
    const rows = [
      ['From patterns', ...both(pattern.correlation)],
      ...(point?.status === 'ok' ? [['From S, if lossless', ...both(point.correlation)]] : []),
      ...(point && !Number.isNaN(point.lossBounds[0]) ? [['Range with loss', rangeOf(point.lossBounds), '']] : []),
      ...portFigures(pattern, comparisons.at(k)),
    ];
    const title = Number.isNaN(pattern.frequencyHz) ? 'No stated frequency' : formatFrequency(pattern.frequencyHz);
    return `\n${title}\n${alignedText(
      rows.map((row) => ['', ...row]),
      'left',
    )}${sentence ? `  ${sentence}\n` : ''}`;
  });
  return `${printable(study.patterns.map(({ name }) => name).join(' against '))}, ${environmentText(study.environment)}\n${sections.join('')}`;
}
