// CSV and text tables: one heading with its rows, or several stacked.
import type { Pace } from '../../../common/pace';
import { type Problem, error, isError, problemOf, quote, warning } from '../../../common/problem';
import type { Table } from '../../assembly/curve';
import { LOST_NUMBER } from '../../text/cells';
import type { Chunked } from '../../text/chunks';
import { LineScanner } from '../../text/scanner';
import {
  type Heading,
  MAX_WIDE_HEADING_LENGTH,
  hasCurves,
  hasTerms,
  headingOf,
  isWideHeading,
  titlesOf,
  withSubtitles,
} from '../../titles/headings';
import { statedIn } from '../../titles/title';
import { type Setting, endsTrace, parametersIn, referenceIn, withStatedUnit } from '../../titles/vendors';
import { LooseRows } from './looseRows';
import { Section } from './section';

/** Blank rows, rules, comments and Keysight's brackets. A spreadsheet's `#REF!` or `####` is no comment, but a lost number. */
const DECORATION = /^[-\s,;"]*$|^[\s"]*([!%]|#(?![A-Z/0]+[!?]|N\/A|#{3,}[\s"]*[,;\t])|[=_]{3}|(BEGIN|END)\b)/;

const MAX_PREAMBLE_LINES = 300;

/** In characters and in columns. The scanner cuts a long line short, unless it belongs to a large array. */
const [WIDE_LINE, WIDE_TABLE] = [1 << 18, 10_000];

/** `unwritten` is the heading of a file that has none, or the one that the user gave. */
export async function readDelimited(
  bytes: Uint8Array | Chunked,
  file: string,
  unwritten: Heading | undefined,
  pace: Pace,
): Promise<Table> {
  const problems: Problem[] = [];
  /** Of the tables that have curves and no S-parameters. */
  const curveProblems: Problem[] = [];
  const sections: Section[] = [];
  let section = undefined as Section | undefined;
  let setting: Setting = {};
  /** The most rows of any earlier section. */
  let longest = 0;
  /** Text among the rows is an error only if more rows follow: otherwise it is a footer or the next title. */
  let stray: Problem | undefined;
  /** The lines since the last row. */
  let preamble: string[] = [];
  /** The lines above the first row of a table whose columns are given. Where one comes again, so does the table. */
  const opening = new Set<string>();
  /** The latest titles that name no term. */
  let unknown: Heading | undefined;
  const loose = new LooseRows();
  const open = (heading: Heading): void => {
    // Stacked tables are mostly of one length, and a first one mostly fills the file.
    const start = scanner.position;
    longest = Math.max(longest, sections.at(-1)?.count ?? 0);
    const expectedRows = (soFar: number): number =>
      longest || (1.2 * soFar * (bytes.length - start)) / (scanner.position - start);
    sections.push(
      (section = new Section(heading, hasTerms(heading) ? problems : curveProblems, setting, expectedRows)),
    );
    stray = unknown = undefined;
  };
  /** A line of settings has started the section, with the titles of the one before until it gets its own. */
  const isUntitled = (): boolean => section?.count === 0 && section.heading === sections.at(-2)?.heading;
  const noteRow = (): void => {
    if (stray) section?.problems.push(stray);
    stray = undefined;
    if (preamble.length > 0) preamble = [];
  };

  /** True if the line is a heading or says something about one. */
  const readTitles = (text: string, line: number): boolean => {
    if (unwritten?.isGiven) {
      const startsAgain =
        (opening.has(text) && !DECORATION.test(text)) ||
        (!scanner.isBlank && scanner.count === 0 && headingOf(text, line, file) !== undefined);
      if (startsAgain) open(unwritten);
      return startsAgain;
    }
    if (section?.count === 0) {
      const texts = withStatedUnit(section.heading.texts, text);
      const subtitled = texts
        ? { ...section.heading, texts, titles: titlesOf(texts, file) }
        : !DECORATION.test(text) && withSubtitles(section.heading, text, file);
      if (subtitled) section.heading = subtitled;
      if (subtitled) return true;
    }
    const heading = scanner.count === 0 ? headingOf(text, line, file, preamble) : undefined;
    const isDue = isUntitled() && heading?.delimiter === section?.heading.delimiter;
    // A remark among the rows may mention a frequency and a term.
    const isLikeTitles = heading?.delimiter === section?.heading.delimiter && /hz/i.test(text);
    const isRemark = heading?.titles.some((title) => title.kind === 'other' && !(isLikeTitles && statedIn(title)));
    if (section && !isDue && scanner.isBlank && isRemark) return false;
    if (heading && (hasTerms(heading) || hasCurves(heading))) open(heading);
    else if (isDue || (heading && !DECORATION.test(text)) || endsTrace(text))
      [section, stray, unknown] = [undefined, undefined, heading];
    else return false;
    return true;
  };

  const scanner = new LineScanner(bytes);
  const readLine = (): void => {
    if (unwritten && sections.length === 0 && scanner.line >= unwritten.line) open(unwritten);
    if (section) {
      const { count } = section;
      const isUnread = section.addPlainRows(scanner);
      if (section.count > count) noteRow();
      if (!isUnread) return;
    }
    const { line } = scanner;
    const start = scanner.text();
    const isWide =
      start.length > WIDE_LINE && (isWideHeading(start) || (section?.heading.titles.length ?? 0) > WIDE_TABLE);
    const text = isWide ? scanner.text(MAX_WIDE_HEADING_LENGTH) : start;
    if (!section && !unwritten && (scanner.count > 0 || (unknown && LOST_NUMBER.test(text))))
      loose.add(text, line, unknown);
    const parameters = parametersIn(text);
    const referenceOhms = scanner.count === 0 && parameters === undefined ? referenceIn(text) : undefined;
    if (parameters !== undefined || referenceOhms !== undefined) {
      setting = { parameters: parameters ?? setting.parameters, referenceOhms: referenceOhms ?? setting.referenceOhms };
      if (section) open(section.heading);
      if (parameters !== undefined) return;
    }
    if (unwritten && line < unwritten.line) opening.add(text);
    else if (!readTitles(text, line) && section && !DECORATION.test(text) && referenceOhms === undefined) {
      if (section.addRow(text, line)) return noteRow();
      stray ??= error('not-a-number', `Line ${line + 1} has ${quote(text)} among the rows of numbers.`, line);
    }
    if (preamble.push(text) > MAX_PREAMBLE_LINES) preamble.shift();
  };
  await scanner.forEachFilled(pace, readLine, true);
  const curves = sections.flatMap((each) => {
    try {
      return each.curves(file);
    } catch (thrown) {
      if (each.problems === problems) throw thrown;
      curveProblems.push(problemOf(thrown));
      return [];
    }
  });
  const stated = { columns: sections.flatMap((each) => each.stated), problems: curveProblems };
  const leftovers = [...sections.flatMap((each) => each.leftovers()), ...loose.leftovers];
  if (section?.count === 0 && !isUntitled() && curves.length + stated.columns.length > 0 && !problems.some(isError)) {
    const { line } = section.heading;
    section.problems.push(
      error('no-data', `The titles on line ${line + 1} have no rows. Is the file cut short?`, line),
    );
  }
  if (unwritten && !unwritten.isGiven && curves.length > 0) {
    const reading = `S${curves[0].ports.join(',')} (${[...new Set(curves.map(({ part }) => part))].join(', ')})`;
    problems.push(
      warning(
        'assumed-columns',
        `The file has no titles. From its name and values it is read as frequency and ${reading}.`,
        0,
      ),
    );
  }
  return { format: 'Table', curves, stated, leftovers, problems };
}
