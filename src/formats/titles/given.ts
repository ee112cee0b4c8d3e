// The heading that the user's list of columns makes.
import { Refusal, plural } from '../../common/problem';
import { hertzPer } from '../../common/units';
import type { TableShape } from '../text/tableShape';
import { type ColumnPart, termColumn } from './columnWords';
import type { Heading } from './headings';
import type { TermPart, Title } from './title';

export const PART_OF_WORD: Record<ColumnPart, TermPart> = {
  dB: 'db',
  mag: 'magnitude',
  deg: 'degrees',
  rad: 'radians',
  re: 're',
  im: 'im',
};

function titleOf(word: string): Title {
  const column = termColumn(word);
  if (!column) return hertzPer(word) ? { kind: 'frequency', unitHz: hertzPer(word) } : { kind: 'other' };
  const [row, driven] = column.term;
  return { kind: 'term', ports: [`${row + 1}`, `${driven + 1}`], part: PART_OF_WORD[column.part], variation: '' };
}

export function givenHeading({ delimiter, line, titles: written }: TableShape, columns: readonly string[]): Heading {
  const refuse = (reason: string): never => {
    throw new Refusal('bad-value', `The list of columns ${reason}`, line);
  };
  if (columns.length !== written.length)
    refuse(
      `has ${plural(columns.length, 'word')}, but the table has ${plural(written.length, 'column')}. Give one for each, and skip for those to leave out.`,
    );
  const titles = columns.map(titleOf);
  if (!titles.some(({ kind }) => kind === 'frequency')) refuse('has no frequency. Give its unit, such as GHz.');
  if (!titles.some(({ kind }) => kind === 'term')) refuse('has no S-parameter. Name one, such as S21:dB.');
  return { line, delimiter, titles, texts: written.map((text, k) => text || `column ${k + 1}`), isGiven: true };
}
