// The figures of one point as a table, for the clipboard and the report.
import type { PairPoint } from '../compute/pairPoint';
import { formatFrequency } from '../compute/units';
import { filledSentence } from './dataProblems';
import { explain } from './explain';
import { escapeMarkdown } from './markdown';
import { rangeOf } from './numbers';
import { formatQuantity, QUANTITIES, type QuantityKey } from './quantities';
import { ANSWER_KEYS } from './results';
import type { Study } from './study';
import { pairText, referenceText } from './summary';

export interface Figures {
  readonly title: string;
  readonly rows: readonly (readonly [label: string, value: string])[];
  readonly notes: readonly string[];
}

export function figuresAt(study: Study, point: PairPoint, maxEcc: number | undefined): Figures {
  const { sentence, modes, loss, caution, patterns } = explain(study, point, maxEcc);
  const labelOf = (key: QuantityKey): string => {
    const { label, symbol } = QUANTITIES[key];
    return label === symbol ? label : `${label}, ${symbol}`;
  };
  const ranges = (['magnitudeOnlyBounds', 'lossBounds'] as const).filter(
    (key) => !Number.isNaN(point[key][0]) && (key === 'lossBounds' || !study.network.hasPhase),
  );
  const where = [
    !Number.isNaN(point.frequencyHz) && formatFrequency(point.frequencyHz),
    pairText(study.network, study.pair),
    referenceText(study, study.pair, point.index),
  ];
  return {
    title: where.filter(Boolean).join(', '),
    rows: [
      ...ranges.map((key) => [labelOf(key), rangeOf(point[key])] as const),
      ...ANSWER_KEYS.map((key) => [labelOf(key), formatQuantity(key, point[key])] as const),
    ],
    notes: [
      sentence,
      caution,
      modes && `${modes}.`,
      loss,
      study.filled.length > 0 && filledSentence(study.filled),
      patterns?.headline && `${patterns.headline}.`,
      patterns?.sentence,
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
