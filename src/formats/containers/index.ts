import type { Pace } from '../../common/pace';
import { type Problem, Refusal, isError, listOf, problemOf } from '../../common/problem';
import { unreadProblems } from '../assembly/accounting';
import { assemble } from '../assembly/assemble';
import { type Table, CurveRefusal } from '../assembly/curve';
import { withoutImpedances } from '../assembly/impedances';
import { withoutRepeats } from '../assembly/remarks';
import { withoutVswr } from '../assembly/standingWaves';
import { dataSetsOfCurves, leftOut, unreadColumns } from '../curves/dataSets';
import { statedCurves } from '../curves/stated';
import type { DataSet, Input, Reading, TablePreview } from '../reading';
import type { Chunked } from '../text/chunks';
import { tableShapeOf } from '../text/tableShape';
import { givenHeading } from '../titles/given';
import { previewOf, withPreview } from '../titles/guess';
import { firstHeading, hasCurves, hasTerms, headingFromName } from '../titles/headings';
import { suggestsTerm } from '../titles/otherResults';
import { looksLikeCiti, readCiti } from './citi';
import { readDelimited } from './delimited';
import { readMdif } from './mdif';
import { looksLikeQucs, readQucs } from './qucs';
import { looksLikeMdif } from './signs';

const OWN_FORMATS = [
  { looksLike: looksLikeCiti, read: readCiti },
  { looksLike: looksLikeMdif, read: readMdif },
  { looksLike: looksLikeQucs, read: readQucs },
];

export interface TableReader {
  readonly read: (pace: Pace) => Promise<Table>;
  /** Absent for a format that leaves no doubt about its columns. */
  readonly preview?: () => TablePreview | undefined;
  /** The user has said what the columns hold. */
  readonly isGiven?: boolean;
  /** Its first titles name gains, efficiencies or the like, and no S-parameter. */
  readonly hasOnlyCurves?: boolean;
}

/**
 * The reader of a file's curves, or nothing if it is not a table over frequency. The bytes are ASCII-compatible. With
 * `whole`, they are only its start, and there is a reader only if that can do with chunks.
 */
export function tableReader(input: Input, columns?: readonly string[], whole?: Chunked): TableReader | undefined {
  const { name, bytes } = input;
  const readOwnFormat = OWN_FORMATS.find(({ looksLike }) => looksLike(bytes))?.read;
  if (readOwnFormat) return whole ? undefined : { read: (pace) => readOwnFormat(bytes, name, pace) };
  const text = whole ?? bytes;
  const preview = (): TablePreview | undefined => previewOf(input, columns);
  const layout = columns && tableShapeOf(bytes);
  if (layout)
    return {
      read: async (pace) => readDelimited(text, name, givenHeading(layout, columns), pace),
      preview,
      isGiven: true,
    };
  const heading = firstHeading(bytes, name);
  if (heading && hasTerms(heading)) return { read: (pace) => readDelimited(text, name, undefined, pace), preview };
  if (heading && hasCurves(heading))
    return { read: (pace) => readDelimited(text, name, undefined, pace), preview, hasOnlyCurves: true };
  const unwritten = headingFromName(bytes, name);
  return unwritten && { read: (pace) => readDelimited(text, name, unwritten, pace), preview };
}

export async function readTable(reader: TableReader, pace: Pace): Promise<Reading> {
  try {
    return explained(joinTables([await reader.read(pace)]), reader);
  } catch (thrown) {
    return explained({ kind: 'table', dataSets: [], problems: [problemOf(thrown)] }, reader);
  }
}

const ABOUT_COLUMNS =
  /^(likely-unread|unread-(curve|evidence)|assumed-(unit|columns)|unclear-column|conflicting-columns|no-s-parameters)$/;

/** Adds the start of the table wherever the user has a say in what its columns hold. */
export function explained(reading: Reading, reader: TableReader | undefined): Reading {
  if (reader?.isGiven) return { ...reading, preview: reader.preview?.() };
  return reading.problems.some(({ code }) => ABOUT_COLUMNS.test(code))
    ? withPreview(reading, reader?.preview?.())
    : reading;
}

/** A problem of one of several tables. Its message has its line, where that matters. */
export const ofFile = (name: string, problem: Problem): Problem => ({
  ...problem,
  line: undefined,
  message: `${name}: ${problem.message}`,
});

/** One reading of tables that each hold part of a network, or of a single one. */
export function joinTables(tables: readonly Table[]): Reading {
  const written = tables.flatMap((table) => table.curves);
  const problems = withoutRepeats(tables.flatMap((table) => table.problems));
  const stated = tables.flatMap((table) => table.stated?.columns ?? []);
  const remarks = tables.flatMap((table) => table.stated?.problems ?? []);
  const leftovers = tables.flatMap((table) => table.leftovers);
  const format = tables.length > 1 ? `${tables.length} joined tables` : tables[0].format;
  const hasOnlyCurves = written.length === 0 && stated.length + remarks.length > 0 && !problems.some(isError);
  const readingOf = (dataSets: DataSet[], unread: Problem[]): Reading => ({
    kind: 'table',
    dataSets: tables[0].hasNoLines ? dataSets.map((dataSet) => ({ ...dataSet, locate: () => undefined })) : dataSets,
    problems: [...problems, ...withoutRepeats(remarks.map(leftOut)), ...unread],
  });
  try {
    if (hasOnlyCurves) {
      if (remarks.some(isError)) return { kind: 'unknown', dataSets: [], problems: remarks };
      const dataSets = dataSetsOfCurves(statedCurves(stated, remarks), format);
      if (dataSets.length === 0)
        throw new Refusal('no-s-parameters', 'The table has no S-parameters, and no curve over frequency.', 0);
      const terms = leftovers.filter(({ columns }) => columns.some(({ title }) => suggestsTerm(title)));
      return readingOf(dataSets, [
        ...unreadProblems(terms, []),
        ...unreadColumns(leftovers.filter((each) => !terms.includes(each))),
      ]);
    }
    const vswr = withoutVswr(written);
    const curves = withoutImpedances(vswr.curves);
    return readingOf(
      assemble(curves, format, stated, remarks),
      unreadProblems([...leftovers, ...vswr.leftovers], curves),
    );
  } catch (thrown) {
    // Any table may have a column of gains, so its faults are of interest only to someone who asked.
    if (hasOnlyCurves) return { kind: 'unknown', dataSets: [], problems: [...problems, problemOf(thrown)] };
    const files = tables.length > 1 && thrown instanceof CurveRefusal && listOf(thrown.files);
    const problem = files ? ofFile(files, problemOf(thrown)) : problemOf(thrown);
    // A damaged row makes curves unequal, and saying so again would only hide the cause.
    return { kind: 'table', dataSets: [], problems: problems.some(isError) ? problems : [...problems, problem] };
  }
}
