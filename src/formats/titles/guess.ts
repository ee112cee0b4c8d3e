// The start of a table with a guess at each column, for the user to confirm or correct.
import { type Problem, isError } from '../../common/problem';
import { frequencyUnitFor } from '../../common/units';
import { ungrouped, valueOfCell } from '../containers/delimited/values';
import { likelyMeaning } from '../curves/values';
import type { Input, Reading, TablePreview } from '../reading';
import { type TableShape, tableShapeOf } from '../text/tableShape';
import type { ColumnPart } from './columnWords';
import { FREQUENCY_WORD, firstHeading, hasTerms, headingFromName, titlesOf } from './headings';
import { fits, impedanceColumns, partByValues, restates, statedPart } from './likelyParts';
import { likelyUnit } from './openParts';
import { namesOtherResult, suggestsTerm } from './otherResults';
import { type TermPart, type Title, partIn, statedIn } from './title';

const SHOWN_ROWS = 5;

export function previewOf(
  { name, bytes }: Input,
  given?: readonly string[],
  layout = tableShapeOf(bytes),
): TablePreview | undefined {
  if (!layout) return undefined;
  const found = firstHeading(bytes, name);
  const heading = found && hasTerms(found) ? found : headingFromName(bytes, name);
  const titles = heading?.titles.length === layout.titles.length ? heading.titles : titlesOf(layout.titles, name);
  const columns = given?.length === titles.length ? given : guessedColumns(layout, titles);
  return { titles: layout.titles, rows: layout.rows.slice(0, SHOWN_ROWS), columns };
}

/** Adds the preview, and points to `--columns` from each refusal that a list of columns would mend. */
export function withPreview(reading: Reading, preview: TablePreview | undefined): Reading {
  if (!preview) return reading;
  const hasTerm = preview.columns.some((word) => word.includes(':'));
  const guess = hasTerm ? preview.columns.map((word) => word.replace(',', '_')).join() : undefined;
  const advised = (problem: Problem): Problem =>
    problem.code === 'likely-unread' ||
    problem.code === 'unread-evidence' ||
    (problem.code === 'unread-curve' && problem.severity === 'warning') ||
    (isError(problem) && /^(no-s-parameters|unclear-column|conflicting-columns|cannot-join)$/.test(problem.code))
      ? {
          ...problem,
          ways: [...(problem.ways ?? []), { kind: 'columns', guess: isError(problem) ? guess : undefined }],
        }
      : problem;
  return { ...reading, problems: reading.problems.map(advised), preview };
}

/** Nobody checks a guess at more columns than this. */
const MAX_GUESSED_COLUMNS = 200;

/** As a title, or as an instrument's setting above the table: `x-Unit;s`, `Y axis: dBm`. */
const OTHER_AXIS =
  /(?<![a-z])(time|zeit|angle|winkel|theta|phi|azimuth|az|elevation|distance|position|deg(rees?)?)(?![a-z])|°|[([/] ?([mµunp]?s|sec|[cm]?m|rad|V|dBm) ?([)\]]|$)/i;
const OTHER_LEVEL = /(?<![a-z])db ?([µu][va]|m[vw]?|[icdvw])(?![a-z])/i;
const OTHER_UNITS =
  /\b(units?|[xy][- _]?(axis|units?))\W+([mµunp]?s|sec(onds?)?|time|[cm]?m|m?[VW]|db ?([µu][va]|m[vw]?|[icdvw]))(?![a-z])|\bx[- _]?(axis|units?)\W+(deg|°|angle)|zero[- ]span/i;

/** A guess never contradicts a title, a caption that stands over all columns, a stated unit or the values. */
function guessedColumns(
  { titles: texts, caption = '', preamble = [], rows }: TableShape,
  titles: readonly Title[],
): string[] {
  const columns = titles.map((title, k) =>
    Float64Array.from(rows, (row) => valueOfCell(ungrouped(row[k]), title).value).filter(
      (value) => !Number.isNaN(value),
    ),
  );
  const titled = titles.findIndex(({ kind }) => kind === 'frequency');
  const frequency = titled >= 0 ? titled : likelyFrequency(columns, texts, caption);
  const namesTerms = titles.some(({ kind }) => kind === 'term');
  const isSweep =
    frequency >= 0 && titles.length <= MAX_GUESSED_COLUMNS && !preamble.some((text) => OTHER_UNITS.test(text));
  const impedances = isSweep && !namesTerms ? impedanceColumns(columns.slice(frequency + 1)) : [];
  const parts: (ColumnPart | undefined)[] = [];
  const partOf = (title: Title, k: number): ColumnPart | undefined => {
    const [values, text] = [columns[k], texts[k] || caption];
    const stated = title.kind === 'term' ? title.part : texts[k] ? partIn(texts[k]) : onlyAngles(caption);
    const part = statedPart(stated, values) ?? partByValues(values, parts.at(-1), columns.at(k + 1));
    if (title.kind === 'term')
      return frequency >= 0 && part && (stated !== 'unknown' || fits(part, values)) ? part : undefined;
    const isCandidate =
      isSweep &&
      !namesTerms &&
      k > frequency &&
      title.kind === 'other' &&
      !title.lookAlike &&
      !title.stated &&
      !OTHER_LEVEL.test(text) &&
      (suggestsTerm(text) || !namesOtherResult(text)) &&
      !impedances.includes(values) &&
      (part === 're' || part === 'im' || !parts.some((earlier, at) => restates(values, columns[at], earlier)));
    return isCandidate && part && fits(part, values) && (part !== 'im' || parts.at(-1) === 're') ? part : undefined;
  };
  titles.forEach((title, k) => parts.push(partOf(title, k)));
  const starts = (part: ColumnPart | undefined): boolean => part === 'dB' || part === 'mag' || part === 're';
  const terms = usualTerms(parts.filter(starts).length);
  let count = 0;
  return titles.map((title, k) => {
    if (title.kind === 'frequency' && title.unitHz) return frequencyUnitFor(title.unitHz).name;
    if (title.kind === 'frequency' || k === frequency)
      return /[kmg]?hz/i.test(texts[k]) ? unitIn(texts[k]) : likelyUnit(columns[k]).name;
    const stated = statedIn(title);
    if (stated && frequency >= 0) {
      const { quantity, unit } = likelyMeaning(stated, columns[k]);
      return unit === 'dBd' ? 'skip' : `${quantity}:${unit}`;
    }
    if (title.kind === 'term' && title.isImpedance) return `Z:${title.part}`;
    if (title.kind === 'term' && title.vswr && title.part !== 'db') parts[k] = 'mag';
    if (starts(parts[k])) count++;
    const isNumbered = title.kind === 'term' && title.ports.every((port) => /^[1-9]\d*$/.test(port));
    const term = isNumbered
      ? `S${title.ports.join(title.ports.join('').length > 2 ? ',' : '')}`
      : count > 0 && terms.at(count - 1);
    if (title.kind === 'term' && title.vswr) return parts[k] === 'mag' ? `${isNumbered ? term : 'S11'}:vswr` : 'skip';
    return parts[k] && term ? `${term}:${parts[k]}` : 'skip';
  });
}

const onlyAngles = (caption: string): TermPart =>
  /db|mag|abs|\bre(al)?\b/i.test(caption) ? 'unknown' : partIn(caption);

const unitIn = (text: string): string => `${(/([kmg]?)hz/i.exec(text)?.[1] ?? '').toUpperCase().replace('K', 'k')}Hz`;

/** The first column that rises and does not just count the rows, or -1 if that is an angle, a time or the like. */
function likelyFrequency(columns: readonly Float64Array[], texts: readonly string[], caption: string): number {
  const rises = (values: Float64Array): boolean =>
    values.length > 0 && values.subarray(0, 3).every((value, k) => k === 0 || value > values[k - 1]);
  const falls = (values: Float64Array): boolean => values[0] > 0 && rises(values.map((value) => -value));
  const counts = (values: Float64Array): boolean =>
    values[0] <= 1 && values[0] >= 0 && values.every((value, k) => value === values[0] + k);
  const best = columns.findIndex(
    (values, k) => (rises(values) || (k === 0 && falls(values))) && !counts(values) && values[values.length - 1] > 1,
  );
  const first = best >= 0 ? best : columns.findIndex((values) => rises(values) && values[0] >= 0);
  if (first < 0) return -1;
  const values = columns[first];
  const [last, step] = [values[values.length - 1], values[1] - values[0]];
  const isTurn = values[0] === 0 && [180, 360].some((end) => last === end || last + step === end);
  const text = texts[first] || caption.trim().split(/[,;\t]/)[0];
  return values[0] < 0 || isTurn || (OTHER_AXIS.test(text) && !FREQUENCY_WORD.test(text)) ? -1 : first;
}

/** In the order in which people list so many terms. */
function usualTerms(count: number): string[] {
  if (count === 3) return ['S11', 'S21', 'S22'];
  const ports = Math.min(9, Math.max(2, Math.ceil(Math.sqrt(count))));
  return Array.from({ length: ports * ports }, (_, k) => `S${(k % ports) + 1}${Math.floor(k / ports) + 1}`);
}
