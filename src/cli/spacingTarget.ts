// "How far apart for at most this much?", as `antcorr spacing` asks and answers it.
import type { Option } from 'commander';
import { metricOf, symbolOf } from '../analysis/metrics';
import { formatNumber } from '../analysis/metrics/units';
import { fixed } from '../common/numbers';
import { SPEED_OF_LIGHT, formatFrequency } from '../common/units';
import type { SpacingModel } from '../compute/spacing/models';
import { type Row, sampleCurve, spacingFor, spacingValue } from '../compute/spacing/spacing';
import { parseNumber } from '../formats/text/typed';
import { alignedText } from '../report/tables';
import { parsedOption } from './options';

/** A null is too narrow for the search to tell whether it reaches a smaller target. */
const LEAST_TARGET = 0.001;

/** Each flag by the name under which Commander keeps its value. */
const TARGETS = [
  { name: 'maxEcc', flag: '--max-ecc', quantity: 'ecc', meaning: 'envelope correlation' },
  { name: 'maxCorrelation', flag: '--max-correlation', quantity: 'correlation', meaning: '|R₁₂|' },
  {
    name: 'maxReflectedPower',
    flag: '--max-reflected-power',
    quantity: 'minReflectedPower',
    meaning: 'least reflected power, like 15%',
  },
  {
    name: 'maxCriticalMismatch',
    flag: '--max-critical-mismatch',
    quantity: 'criticalMismatch',
    meaning: 'critical mismatch',
  },
] as const;

export type TargetFlags = Partial<Record<(typeof TARGETS)[number]['name'], number>>;

export interface Question {
  readonly quantity: (typeof TARGETS)[number]['quantity'];
  readonly limit: number;
  readonly rangeWavelengths: number;
  readonly frequencyHz?: number;
}

/** Null where no spacing in the range will do. Millimetres need a frequency. */
interface Answer {
  readonly model: SpacingModel;
  readonly firstWavelengths: number | null;
  readonly staysWavelengths: number | null;
  readonly firstMm?: number | null;
  readonly staysMm?: number | null;
}

const parseTarget = (text: string): number =>
  /%\s*$/.test(text)
    ? parseNumber(text, 'A percentage', 100 * LEAST_TARGET, 100, '%') / 100
    : parseNumber(text, 'A target without %', LEAST_TARGET, 1);

export const targetOptions = (): Option[] =>
  TARGETS.map(({ name, flag, meaning }) =>
    parsedOption(`${flag} <x>`, `how far apart for at most this ${meaning}`, parseTarget).conflicts([
      'at',
      ...TARGETS.map((other) => other.name).filter((other) => other !== name),
    ]),
  );

export function targetOf(flags: TargetFlags): Pick<Question, 'quantity' | 'limit'> | undefined {
  const given = TARGETS.flatMap(({ name, quantity }) => {
    const limit = flags[name];
    return limit === undefined ? [] : { quantity, limit };
  });
  return given.at(0);
}

export const toMillimetres = (wavelengths: number, frequencyHz: number): number =>
  (1000 * wavelengths * SPEED_OF_LIGHT) / frequencyHz;

export const millimetresText = (millimetres: number): string =>
  `${fixed(millimetres, millimetres < 10 ? 2 : millimetres < 1000 ? 1 : 0)} mm`;

export function answerFor(model: SpacingModel, row: Row, question: Question): Answer {
  const { quantity, limit, rangeWavelengths, frequencyHz } = question;
  const [figure, target] = quantity === 'ecc' ? (['correlation', Math.sqrt(limit)] as const) : [quantity, limit];
  const curve = sampleCurve((spacing) => spacingValue(row, figure, spacing), rangeWavelengths);
  const { firstWavelengths = null, beyondWavelengths: staysWavelengths = null } = spacingFor(curve, target);
  const answer = { model, firstWavelengths, staysWavelengths };
  if (frequencyHz === undefined) return answer;
  const [firstMm, staysMm] = [firstWavelengths, staysWavelengths].map(
    (wavelengths) => wavelengths && toMillimetres(wavelengths, frequencyHz),
  );
  return { ...answer, firstMm, staysMm };
}

export function answersTable(question: Question, answers: readonly Answer[]): string {
  const { quantity, limit, rangeWavelengths, frequencyHz } = question;
  const cell = (wavelengths: number | null, millimetres?: number | null): string => {
    if (wavelengths === null) return 'not in range';
    if (wavelengths === 0) return 'any spacing';
    return `${fixed(wavelengths, 3)} λ${millimetres ? `, ${millimetresText(millimetres)}` : ''}`;
  };
  const rows = answers.map(({ model, firstWavelengths, firstMm, staysWavelengths, staysMm }) => [
    model,
    cell(firstWavelengths, firstMm),
    cell(staysWavelengths, staysMm),
    '',
  ]);
  const target = `${symbolOf(metricOf(quantity))} at most ${formatNumber(metricOf(quantity).unit, limit)}`;
  const at = frequencyHz ? ` at ${formatFrequency(frequencyHz)}` : '';
  const table = alignedText([['Model', 'First met at', 'Stays met from', ''], ...rows]);
  return `${target}, for spacings up to ${rangeWavelengths} λ${at}\n\n${table}`;
}
