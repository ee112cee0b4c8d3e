// The heading that the user's list of columns makes.
import { Refusal, plural } from '../../common/problem';
import { hertzPer } from '../../common/units';
import type { TableShape } from '../text/tableShape';
import { type ColumnPart, curveColumn, termColumn, vswrColumn } from './columnWords';
import type { Heading } from './headings';
import { detailsIn, unitIn } from './stated';
import { type TermPart, type Title, statedIn } from './title';

export const PART_OF_WORD: Record<ColumnPart, TermPart> = {
  dB: 'db',
  mag: 'magnitude',
  deg: 'degrees',
  rad: 'radians',
  re: 're',
  im: 'im',
};

/** Besides the user's words there are two that leave the unit to the table: `frequency`, and a quantity alone. */
function titleOf(word: string, text: string): Title {
  if (word === 'frequency') return { kind: 'frequency' };
  const curve = curveColumn(word);
  if (curve)
    return {
      kind: 'other',
      stated: { ...detailsIn(text, curve.quantity), quantity: curve.quantity, unit: curve.unit ?? unitIn(text) },
    };
  if (word === 'Z:re' || word === 'Z:im')
    return { kind: 'term', ports: ['1', '1'], part: word === 'Z:re' ? 're' : 'im', variation: '', isImpedance: true };
  const port = vswrColumn(word);
  if (port !== undefined)
    return {
      kind: 'term',
      ports: [`${port + 1}`, `${port + 1}`],
      part: 'magnitude',
      variation: '',
      vswr: { title: text || word },
    };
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
  const titles = columns.map((word, k) => titleOf(word, written[k]));
  if (!titles.some(({ kind }) => kind === 'frequency')) refuse('has no frequency. Give its unit, such as GHz.');
  if (!titles.some((title) => title.kind === 'term' || statedIn(title)))
    refuse('has no S-parameter or curve. Name one, such as S21:dB or efficiency:%.');
  if (columns.includes('Z:re') !== columns.includes('Z:im')) refuse('needs both Z:re and Z:im.');
  return { line, delimiter, titles, texts: written.map((text, k) => text || `column ${k + 1}`), isGiven: true };
}
