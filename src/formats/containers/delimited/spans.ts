// Tables side by side: which columns belong to which column of frequencies.
import { type Title, statedIn } from '../../titles/title';

/** The cells of one table within a row. */
export interface Span {
  readonly frequency: number;
  readonly terms: number[];
  readonly references: number[];
  readonly others: number[];
  /** Those of the others that state a figure. */
  readonly stated: number[];
}

/** A column belongs to the nearest frequency on its left, or else to the first. A table without terms or curves is left out. */
export function spansOf(titles: readonly Title[]): Span[] {
  const spans = titles.flatMap(({ kind }, frequency): Span[] =>
    kind === 'frequency' ? [{ frequency, terms: [], references: [], others: [], stated: [] }] : [],
  );
  if (spans.length === 0) return [];
  titles.forEach(({ kind }, cell) => {
    const { terms, references, others, stated } = spans.findLast(({ frequency }) => frequency < cell) ?? spans[0];
    if (kind !== 'frequency') (kind === 'term' ? terms : kind === 'reference' ? references : others).push(cell);
    if (statedIn(titles[cell])) stated.push(cell);
  });
  const withTerms = spans.filter(({ terms, stated }) => terms.length + stated.length > 0);
  return withTerms.length > 0 ? withTerms : spans.slice(0, 1);
}
