import { type Command, Option } from 'commander';
import { metricOf, symbolOf } from '../analysis/metrics';
import { formatNumber } from '../analysis/metrics/units';
import { Refusal, quote } from '../common/problem';
import {
  type SpacingModel,
  MAX_REACH_WAVELENGTHS,
  PAPER_BEAM_WIDTH_DEGREES,
  SPACING_MODELS,
  spacingLaw,
  suitsRow,
} from '../compute/spacing/models';
import { type Row, spacingValue } from '../compute/spacing/spacing';
import { parseFrequency, parseNumber } from '../formats/text/typed';
import { ISOLATED_PATTERNS_NOTE, MAX_ROW_ELEMENTS } from '../report/spacingWords';
import { type Cell, alignedText, csvText } from '../report/tables';
import { print } from './io';
import { type Format, countOption, formatOption, numberOption, parsedOption } from './options';
import {
  type Question,
  type TargetFlags,
  answerFor,
  answersTable,
  millimetresText,
  targetOf,
  targetOptions,
  toMillimetres,
} from './spacingTarget';

interface Flags extends TargetFlags {
  readonly model?: SpacingModel;
  readonly beamWidth: number;
  readonly asymmetry: number;
  readonly elements: number;
  readonly at?: number[];
  readonly range?: number;
  readonly frequency?: number;
  readonly format: Format;
}

const KEYS = ['correlation', 'minReflectedPower', 'criticalMismatch'] as const;
const PAPER_MODELS = SPACING_MODELS.filter((model) => model !== 'dipoles');
const DEFAULT_SPACINGS = Array.from({ length: 21 }, (_, step) => step / 20);
const DEFAULT_RANGE_WAVELENGTHS = 2;

const parseSpacings = (text: string): number[] =>
  text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map((word) => parseNumber(word, 'A spacing', 0, 1000));

function parseCarrier(text: string): number {
  const frequencyHz = parseFrequency(text);
  if (frequencyHz > 0) return frequencyHz;
  throw new Refusal('bad-value', `${quote(text)} has no wavelength. Give a frequency like 2.45GHz.`);
}

export function addSpacing(program: Command): void {
  const command = program
    .command('spacing')
    .description('correlation and least reflected power against element spacing, or the spacing that meets a target')
    .addOption(new Option('--model <name>', 'the elements (default: all but dipoles)').choices(SPACING_MODELS))
    .addOption(
      numberOption('--beam-width <degrees>', 'width of the Gaussian beam', 0.001, 1e6).default(
        PAPER_BEAM_WIDTH_DEGREES,
      ),
    )
    .addOption(numberOption('--asymmetry <x>', 'difference of the accepted powers, |g1 - g2|', 0, 1).default(0))
    .addOption(
      countOption('--elements <n>', 'elements in a uniform row with equal gains', 2, MAX_ROW_ELEMENTS).default(2),
    )
    .addOption(
      parsedOption('--at <d,d,...>', 'spacings in wavelengths (default: 0 to 1 in steps of 0.05)', parseSpacings),
    );
  for (const option of targetOptions()) command.addOption(option);
  command
    .addOption(
      numberOption(
        '--range <d>',
        `the widest spacing to search, in wavelengths (default: ${DEFAULT_RANGE_WAVELENGTHS})`,
        0.2,
        10,
      ),
    )
    .addOption(parsedOption('--frequency <f>', 'give spacings in millimetres too', parseCarrier))
    .addOption(formatOption())
    .action((flags: Flags) => print([report(flags)]));
}

type Rows = readonly (readonly [SpacingModel, Row])[];

function report(flags: Flags): string {
  const { model, beamWidth, asymmetry, elements, format } = flags;
  if (elements > 2 && (asymmetry > 0 || (model && !suitsRow(model)))) {
    throw new Refusal(
      'bad-value',
      'The limit for a row holds for identical, isolated elements with equal gains: isotropic, omni or gaussian, and no asymmetry.',
    );
  }
  const models = model ? [model] : PAPER_MODELS.filter((name) => elements === 2 || suitsRow(name));
  const rows: Rows = models.map((name) => [name, { law: spacingLaw(name, beamWidth), elements, asymmetry }]);
  const question = questionOf(flags);
  const text = question ? answersText(rows, question, format) : pointsText(rows, flags);
  return format !== 'table' || model === 'dipoles' ? text : `${text}\n${ISOLATED_PATTERNS_NOTE}\n`;
}

function questionOf(flags: Flags): Question | undefined {
  const { range: rangeWavelengths = DEFAULT_RANGE_WAVELENGTHS, elements, frequency: frequencyHz } = flags;
  const target = targetOf(flags);
  if (!target && flags.range !== undefined)
    throw new Refusal('bad-value', '--range says how far to search, so it needs a target such as --max-ecc.');
  if (rangeWavelengths * (elements - 1) > MAX_REACH_WAVELENGTHS) {
    throw new Refusal(
      'bad-value',
      `A row is searched up to a length of ${MAX_REACH_WAVELENGTHS} λ, and ${elements} elements ${rangeWavelengths} λ apart are longer. Give a smaller --range.`,
    );
  }
  return target && { ...target, rangeWavelengths, frequencyHz };
}

const recordsCsv = (records: readonly Record<string, Cell>[]): string =>
  csvText([Object.keys(records[0]), ...records.map((record) => Object.values(record))]);

function answersText(rows: Rows, question: Question, format: Format): string {
  const answers = rows.map(([model, row]) => answerFor(model, row, question));
  if (format === 'json') return `${JSON.stringify({ ...question, answers })}\n`;
  return format === 'csv'
    ? recordsCsv(answers.map((answer) => ({ ...answer, ...question })))
    : answersTable(question, answers);
}

function pointsText(rows: Rows, { at = DEFAULT_SPACINGS, frequency, format }: Flags): string {
  const points = rows.flatMap(([model, row]) =>
    at.map((spacingWavelengths) => ({
      model,
      spacingWavelengths,
      correlation: spacingValue(row, 'correlation', spacingWavelengths),
      minReflectedPower: spacingValue(row, 'minReflectedPower', spacingWavelengths),
      criticalMismatch: spacingValue(row, 'criticalMismatch', spacingWavelengths),
      ...(frequency && { spacingMm: toMillimetres(spacingWavelengths, frequency) }),
    })),
  );
  if (format === 'json') return `${JSON.stringify({ points })}\n`;
  if (format === 'csv') return recordsCsv(points);
  const lines = points.map((point) => [
    point.model,
    `${point.spacingWavelengths} λ${point.spacingMm === undefined ? '' : `, ${millimetresText(point.spacingMm)}`}`,
    ...KEYS.map((key) => formatNumber(metricOf(key).unit, point[key])),
    '',
  ]);
  return alignedText([['Model', 'Spacing', ...KEYS.map((key) => symbolOf(metricOf(key))), ''], ...lines]);
}
