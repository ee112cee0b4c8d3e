import { type Problem, Refusal, error, isError, plural, problemOf, quote } from '../../../common/problem';
import { toHertz } from '../../../common/units';
import { RADIANS_PER_DEGREE } from '../../../compute/numerics/complex';
import { leftColumn } from '../../assembly/accounting';
import { withBandsJoined } from '../../assembly/bandColumns';
import type { Curve, LeftColumn, Leftover, Reference, Rows, StatedColumn } from '../../assembly/curve';
import { checkCurveCount, checkVariationCount } from '../../assembly/variations';
import { LOST_NUMBER, UNCALCULATED, rowCells } from '../../text/cells';
import { type LineScanner, SLICE_BYTES } from '../../text/scanner';
import { type Heading, hasTerms, modeProblems } from '../../titles/headings';
import { type Column, assumedUnitHz, dbFactor, settledPart } from '../../titles/openParts';
import { isPeak } from '../../titles/stated';
import { type TermPart, statedIn } from '../../titles/title';
import type { Setting } from '../../titles/vendors';
import { isOverAngles, namesDirection, splitLabel } from './directions';
import { type Members, Grid, picked } from './grid';
import { type PlainRow, hasNegative, plainRowOf } from './plainRow';
import { type Parameter, type Run, runsOf } from './runs';
import { type Span, spansOf } from './spans';
import { type CellValue, type Notation, ungrouped, valueOfCell } from './values';

const MAX_PROBLEMS = 100;

const LEFT_BLANK = /^(-?nan|n\/?a|null|none|[-–—]+)$/i;

const NO_BYTES = new Uint8Array(0);

function scaleToHertz(frequencies: Float64Array, unitHz: number): void {
  for (let k = 0; k < frequencies.length; k++) frequencies[k] = toHertz(frequencies[k], unitHz);
}

/** Collects the rows under one heading. A damaged row is reported and left out. */
export class Section {
  /** The columns that state other figures than S-parameters, once `curves` has been called. */
  readonly stated: StatedColumn[] = [];
  private knownGrid?: Grid;
  /** The cells of other columns that are no numbers, by column and row. They may name a variation. */
  private readonly words: (string[] | undefined)[] = [];
  /** The last full row of bare numbers. Another like it tells nothing new about notations. */
  private plainRow?: PlainRow;
  private knownSpans?: Span[];
  /** The columns that name variations. */
  private readonly variables = new Set<number>();
  /** For each column, the first line that is written in each way. */
  private readonly notations: Map<Notation | undefined, number>[] = [];
  private readonly marks: { point?: boolean; comma?: { line: number; cell: string } } = {};

  constructor(
    public heading: Heading,
    readonly problems: Problem[],
    private readonly setting: Setting = {},
    private readonly expectedRows = (soFar: number): number => 2 * soFar,
  ) {}

  get count(): number {
    return this.knownGrid?.count ?? 0;
  }

  /** The heading is settled by the time of the first row. */
  private get spans(): Span[] {
    return (this.knownSpans ??= spansOf(this.heading.titles));
  }

  private get grid(): Grid {
    return (this.knownGrid ??= new Grid(this.heading.titles.length, this.expectedRows));
  }

  /**
   * Takes ordinary rows without making strings of them, from the scanner's line on and for one slice at most. True if
   * the scanner is left on a line that is still to be read.
   */
  addPlainRows(scanner: LineScanner): boolean {
    const { titles, delimiter } = this.heading;
    if (!this.plainRow || !(scanner.decimalComma ? delimiter !== ',' && this.marks.comma : this.marks.point))
      return true;
    const {
      grid,
      plainRow: { prefix, leading },
    } = this;
    const from = grid.count;
    const count = titles.length - leading.length;
    const delimiterByte = delimiter.charCodeAt(0);
    const frequencies = this.spans.map(({ frequency }) => frequency - leading.length);
    const pause = scanner.position + SLICE_BYTES;
    let isUnread = true;
    while (isUnread && (!prefix || scanner.readAfter(prefix))) {
      const { values } = scanner;
      if (scanner.count !== count || !scanner.isPlainRow(delimiterByte) || hasNegative(values, frequencies)) break;
      grid.add(values, scanner.line, leading.length);
      isUnread = scanner.position < pause && scanner.nextFilled(true);
    }
    if (prefix && isUnread) scanner.readAfter(NO_BYTES);
    for (const [cell, { value, text }] of leading.entries()) {
      grid.column(cell).fill(value, from);
      if (Number.isNaN(value)) for (let row = from; row < grid.count; row++) (this.words[cell] ??= [])[row] = text;
    }
    return isUnread;
  }

  /** Takes a line if it has a number in it or starts like a row, and says whether it did. */
  addRow(text: string, line: number): boolean {
    const { titles, delimiter } = this.heading;
    const cells = rowCells(text, delimiter, titles.length).map(ungrouped);
    const values = cells.map((cell, k) => valueOfCell(cell, titles.at(k)));
    const hasNumber = values.some(({ value }) => !Number.isNaN(value));
    if (!hasNumber && !LOST_NUMBER.test(text) && !/^[\s"]*[-+.]*\d[^\s,;]*(\s*\w+)?\s*[,;\t]/.test(text)) return false;
    const fault = this.faultIn(cells, values, line);
    if (fault) this.report(fault);
    else {
      this.store(cells, values, line);
      this.plainRow = plainRowOf(text, cells, values, this.heading) ?? this.plainRow;
    }
    return true;
  }

  /** For a table that was never text. The columns are not copied. */
  setColumns(columns: Float64Array[]): void {
    this.knownGrid = Grid.of(columns, this.heading.line);
  }

  /** The columns that hold neither a frequency, a term nor a reference, unless the user has said to skip them. */
  leftovers(noun?: string): Leftover[] {
    const { titles, texts, line, isGiven } = this.heading;
    if (this.count === 0 || isGiven) return [];
    const columnAt = (cell: number): LeftColumn => ({
      title: texts[cell],
      values: this.grid.column(cell),
      isOpaque: this.words[cell]?.some((word) => word === UNCALCULATED),
    });
    // Beyond an empty column may stand a table over something else, such as an angle.
    const isBesideAngle = (cell: number): boolean => {
      const gap = texts.lastIndexOf('', cell);
      return gap >= 0 && gap < cell && /angle|theta|phi|time/i.test(texts[gap + 1]);
    };
    const used = new Set(
      this.spans.flatMap(({ frequency, terms, references, stated }) => [frequency, ...terms, ...references, ...stated]),
    );
    return [...titles.keys()]
      .filter((cell) => !used.has(cell) && !this.variables.has(cell) && !isBesideAngle(cell))
      .map((cell) => leftColumn(columnAt(cell), line, noun));
  }

  curves(file: string): readonly Curve[] {
    if (this.count === 0) return [];
    const { point, comma } = this.marks;
    if (point && comma) {
      const message = `Line ${comma.line + 1} has ${quote(comma.cell)}, but other numbers have a point. Use one decimal mark, and no thousands separator.`;
      throw new Refusal('ambiguous-number', message, comma.line);
    }
    modeProblems(this.heading).forEach(this.report);
    return withBandsJoined(this.spans.flatMap((span) => this.curvesOf(span, file)));
  }

  private faultIn(cells: readonly string[], values: readonly CellValue[], line: number): Problem | undefined {
    const { titles } = this.heading;
    const width = titles.length;
    // Of tables side by side, one may end before another.
    const ownOf = ({ terms, stated }: Span): number[] => (terms.length > 0 ? terms : stated);
    const isOver = (span: Span): boolean => [span.frequency, ...ownOf(span)].every((k) => !cells[k]);
    const spans = this.spans.filter((span) => !isOver(span));
    const needed = spans.flatMap(({ frequency, terms, references }) => [frequency, ...terms, ...references]);
    const isBad = (k: number): boolean =>
      k < cells.length && Number.isNaN(values[k].value) && (cells[k] !== '' || titles[k].kind !== 'term');
    const bad = needed.find(isBad);
    if (bad !== undefined) return this.notANumber(cells[bad], bad, line);
    if (
      [...needed, ...spans.flatMap(ownOf)].some((k) => k >= cells.length) ||
      (spans.length === 0 && cells.length <= this.spans[0].frequency) ||
      cells.slice(width).some(Boolean)
    ) {
      const hint = cells.length < width ? 'Is the file cut short?' : 'Do its numbers have commas in them?';
      const message = `Line ${line + 1} has ${plural(cells.length, 'cell')} under ${plural(width, 'title')}. ${hint}`;
      return error('wrong-number-count', message, line);
    }
    if (spans.some(({ frequency }) => values[frequency].value < 0))
      return error('negative-frequency', `Line ${line + 1} has a negative frequency.`, line);
    return undefined;
  }

  private curvesOf(span: Span, file: string): Curve[] {
    const { titles, delimiter } = this.heading;
    const { grid } = this;
    const all = grid.filledRows(span.frequency);
    if (all?.length === 0) return [];
    const frequencies = this.titled(span.frequency, all);
    const unitHz =
      this.statedUnitHz(span.frequency) ??
      this.statedUnitHz(this.spans[0].frequency) ??
      assumedUnitHz(frequencies, this.report);
    const terms = span.terms.flatMap((cell) => {
      const title = titles[cell];
      if (title.kind !== 'term') return [];
      const column = this.titled(cell, all);
      const parts = this.partsOf(title.part, cell, { ...column, isGiven: column.isGiven ?? Boolean(title.vswr) });
      return { cell, title, parts, factor: parts[0] === 'db' ? dbFactor(title, column, this.report) : 1 };
    });
    // Beside S-parameters a plain “Gain” may also name a state.
    const others = span.others.filter(
      (cell) => !span.stated.includes(cell) || (terms.length > 0 && statedIn(titles[cell])?.isKindAssumed),
    );
    const parameters = others.map((cell) => this.parameter(cell, all, cell < span.frequency));
    const isPattern = span.stated.length > 0 && isOverAngles(parameters);
    if (isPattern && terms.length === 0) return [];
    const runs = runsOf(frequencies.values, parameters);
    checkVariationCount(runs.length);
    checkCurveCount(runs.length * terms.length);
    for (const [k, { name }] of parameters.entries())
      if (runs.some(({ variation, tag }) => (variation ?? tag)?.includes(`${name} = `))) this.variables.add(others[k]);
    scaleToHertz(frequencies.values, unitHz);
    return runs.flatMap((run) => {
      const members = all ? picked(all, run.members) : run.members;
      const rows: Rows = {
        frequenciesHz: picked(frequencies.values, run.members),
        lines: grid.linesOf(members),
        delimiter,
      };
      for (const cell of span.stated.filter((each) => !isPattern && !this.variables.has(each)))
        this.addStated(cell, rows, members, run, namesDirection(parameters));
      return terms.flatMap(({ cell, title, parts, factor }) => {
        const variation = [this.setting.parameters, run.variation, title.variation].filter(Boolean).join(' ');
        const tag = [run.tag, title.tag].filter(Boolean).join(' ');
        const reference = this.referenceOf(span, cell, members, title.vswr?.ohms);
        return parts.map((part, k) => {
          const values = k === 0 ? grid.column(cell, members) : grid.imaginaryColumn(cell, members);
          const scaled = factor === 1 ? values : values.map((value) => factor * value);
          return {
            file,
            ports: title.ports,
            variation,
            tag,
            reference,
            rows,
            cell,
            part,
            values: scaled,
            isImpedance: title.isImpedance,
            vswrTitle: title.vswr?.title,
          };
        });
      });
    });
  }

  private addStated(cell: number, rows: Rows, members: Members, run: Run, isAimed: boolean): void {
    const { titles, texts, line, isGiven } = this.heading;
    const title = statedIn(titles[cell]);
    if (!title) return;
    const text = texts[cell];
    const notation = [...(this.notations.at(cell)?.keys() ?? [])].find(Boolean);
    const { direction, design, port } = splitLabel(run.variation ?? run.tag ?? '', !hasTerms(this.heading));
    const isGain = /gain|directivity|level/.test(title.quantity);
    this.stated.push({
      title: {
        ...title,
        ports: title.ports ?? (port === undefined || title.quantity === 'ecc' ? undefined : [port]),
        unit: notation ? (notation === 'percent' ? '%' : 'dB') : title.unit,
        isLowerBound: title.isLowerBound === true || (isGain && isAimed && !isPeak(text)),
      },
      text,
      line,
      isGiven,
      variation: [this.setting.parameters, run.variation && design, title.variation].filter(Boolean).join(' '),
      direction: direction,
      rows,
      cell,
      values: this.grid.column(cell, members),
      fault: this.faultUnder(cell),
    });
  }

  /** The first cell of a stated curve that is neither a number nor left blank, or that differs in its unit. */
  private faultUnder(cell: number): Problem | undefined {
    const words = this.words[cell] ?? [];
    const row = words.findIndex((word: string | undefined) => word !== undefined && !LEFT_BLANK.test(word));
    if (row >= 0) return this.notANumber(words[row], cell, this.grid.linesOf(undefined)[row]);
    try {
      return void this.notationOf(cell);
    } catch (thrown) {
      return problemOf(thrown);
    }
  }

  private notANumber(written: string, cell: number, line: number): Problem {
    const message = `Line ${line + 1} has ${quote(written)} under ${quote(this.heading.texts[cell])}, where a number should be.`;
    return error('not-a-number', message, line);
  }

  /** From the next columns that state one, or else from the title or the lines above the table. */
  private referenceOf({ references }: Span, term: number, rows: Members, titledOhms?: number): Reference | undefined {
    const { titles, texts, line } = this.heading;
    const first = references.find((cell) => cell > term) ?? references.at(0);
    const referenceOhms = titledOhms ?? this.setting.referenceOhms;
    if (first === undefined)
      return referenceOhms ? { re: new Float64Array(rows?.length ?? this.count).fill(referenceOhms) } : undefined;
    const columnOf = (...parts: TermPart[]): Float64Array | undefined => {
      const cell = [first, first + 1].find((k) => {
        const title = titles.at(k);
        return title?.kind === 'reference' && parts.includes(title.part);
      });
      return cell === undefined ? undefined : this.grid.column(cell, rows);
    };
    const size = columnOf('re', 'magnitude', 'unknown');
    if (!size) throw new Refusal('unclear-column', `${quote(texts[first])} gives no reference in ohms.`, line);
    const radians = columnOf('radians') ?? columnOf('degrees', 'phase')?.map((angle) => angle * RADIANS_PER_DEGREE);
    if (!radians) return { re: size, im: columnOf('im') };
    return {
      re: size.map((ohms, k) => ohms * Math.cos(radians[k])),
      im: size.map((ohms, k) => ohms * Math.sin(radians[k])),
    };
  }

  private parameter(cell: number, rows: Members, isLeading: boolean): Parameter {
    const words = this.words[cell];
    return {
      name: this.heading.texts[cell],
      isLeading,
      values: this.grid.column(cell, rows),
      wordAt: (k) => words?.[rows?.[k] ?? k] ?? '',
    };
  }

  private store(cells: readonly string[], values: readonly CellValue[], line: number): void {
    const { titles } = this.heading;
    const row = new Float64Array(titles.map((_, k) => values.at(k)?.value ?? NaN));
    this.grid.add(row, line);
    titles.forEach(({ kind }, k) => {
      if (!cells[k]) return;
      if (kind === 'other' && Number.isNaN(row[k])) (this.words[k] ??= [])[this.count - 1] = cells[k];
      const isStated = statedIn(titles[k]) !== undefined && !Number.isNaN(row[k]);
      if (kind !== 'term' && !isStated && !this.spans.some(({ frequency }) => frequency === k)) return;
      const { imaginary, notation } = values[k];
      if (imaginary !== undefined) this.grid.addImaginary(k, imaginary);
      const notations = (this.notations[k] ??= new Map());
      if (!notations.has(notation)) notations.set(notation, line);
      if (isStated && hasTerms(this.heading)) return;
      if (cells[k].includes('.')) this.marks.point = true;
      else if (cells[k].includes(',')) this.marks.comma ??= { line, cell: cells[k] };
    });
  }

  private titled(cell: number, rows: Members): Column {
    const { texts, line, isGiven } = this.heading;
    return { title: texts[cell], line, isGiven, values: this.grid.column(cell, rows) };
  }

  /** All cells of a column must have the same unit. A plain number among complex ones is real. */
  private notationOf(cell: number): Notation | undefined {
    const notations = this.notations.at(cell) ?? new Map<Notation | undefined, number>();
    const distinct = [...notations].filter(([notation]) => notation !== undefined || !notations.has('complex'));
    if (distinct.length < 2) return distinct.at(0)?.[0];
    const [[, first], [, line]] = distinct;
    const title = quote(this.heading.texts[cell]);
    const message = `Lines ${first + 1} and ${line + 1} differ in their unit under ${title}. Put one unit into the title.`;
    throw new Refusal('unclear-column', message, line);
  }

  private statedUnitHz(cell: number): number | undefined {
    const title = this.heading.titles[cell];
    return this.notationOf(cell) === 'hertz' ? 1 : title.kind === 'frequency' ? title.unitHz : undefined;
  }

  private partsOf(part: TermPart, cell: number, column: Column): Curve['part'][] {
    const notation = this.notationOf(cell);
    if (notation === 'complex') return ['re', 'im'];
    return [
      notation && notation !== 'hertz' && notation !== 'percent' ? notation : settledPart(part, column, this.report),
    ];
  }

  private readonly report = (problem: Problem): void => {
    const isNews = (): boolean => !this.problems.some((each) => each.code === problem.code && isError(each));
    if (!isError(problem) || this.problems.length < MAX_PROBLEMS || isNews()) this.problems.push(problem);
  };
}
