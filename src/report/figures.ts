// The figures of one point as a table, for the clipboard and the report.
import { filledSentence } from '../analysis/problems/ofData';
import type { Study } from '../analysis/study';
import { evidenceAt } from '../analysis/verdicts/evidence';
import { coefficient, rangeOf } from '../common/numbers';
import { formatFrequency } from '../common/units';
import type { PairPoint } from '../compute/pair/pairPoint';
import { BASIS_WORDS, explain } from './explain';
import { escapeMarkdown } from './markdown';
import { type QuantityKey, type ScalarKey, QUANTITIES, formatQuantity, quantity } from './quantities';
import { MATCHING_KEYS } from './results';
import { pairText, termsOfAnalysis } from './summary';

export interface Figures {
  readonly title: string;
  readonly rows: readonly (readonly [label: string, value: string])[];
  readonly notes: readonly string[];
}

export function figuresAt(study: Study, point: PairPoint, maxEcc: number | undefined): Figures {
  const { agreement, sentence, modes, loss, caution, patternsElsewhere } = explain(study, point, maxEcc);
  const labelOf = (key: QuantityKey): string => {
    const { label, symbol } = QUANTITIES[key];
    if (key === 'recoverableDb') return 'The most that a network could win back';
    return label === symbol ? label : `${label}, ${symbol}`;
  };
  const correlations = evidenceAt(study.comparisons, point).flatMap(({ basis, range }) =>
    (['correlation', 'ecc'] as const).map((key) => {
      const [low, high] = range.map((value) => (key === 'ecc' ? value * value : value));
      return [
        `${labelOf(key)}, ${BASIS_WORDS[basis]}`,
        low === high ? coefficient(low) : rangeOf([low, high]),
      ] as const;
    }),
  );
  const keys: readonly ScalarKey[] =
    study.network.ports > 1 ? MATCHING_KEYS : ['reflectionDb', 'reflectedPower', 'recoverableDb'];
  const matching = keys.map((key) => {
    const condition = quantity(key).isLossless ? `, ${BASIS_WORDS.lossless}` : '';
    return [labelOf(key) + condition, formatQuantity(key, point[key])] as const;
  });
  const where = [
    !Number.isNaN(point.frequencyHz) && formatFrequency(point.frequencyHz),
    pairText(study.network, study.pair),
    termsOfAnalysis(study, point.index),
  ];
  return {
    title: where.filter(Boolean).join(', '),
    rows: [...correlations, ...matching],
    notes: [
      agreement,
      sentence,
      caution,
      modes && `${modes}.`,
      loss,
      study.filled.length > 0 && filledSentence(study.filled),
      patternsElsewhere,
    ].flatMap((note) => note || []),
  };
}

export function figuresMarkdown(name: string, { title, rows, notes }: Figures): string {
  const row = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(' | ')} |`;
  return [
    escapeMarkdown(`Figures of ${name} at ${title}`),
    '',
    row(['Figure', 'Value']),
    '| --- | ---: |',
    ...rows.map(row),
    '',
    escapeMarkdown(notes.join(' ')),
    '',
  ].join('\n');
}
