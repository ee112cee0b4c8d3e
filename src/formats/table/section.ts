import { error, plural, type Problem, quote, Refusal } from '../../compute/problem';
import { sameFrequency, toHertz } from '../../compute/units';
import { grown } from '../grown';
import { cellsOf, type Delimiter } from './cells';
import type { Curve, Rows } from './curve';
import { assumedUnitHz, type Column, settledPart } from './meaning';
import type { Part, Title } from './titles';
import { type CellValue, type Notation, valueOfCell } from './values';

export interface Heading {
  readonly line: number;
  readonly delimiter: Delimiter;
  readonly texts: readonly string[];
  readonly titles: readonly Title[];
}

const MAX_PROBLEMS = 100;

/** Collects the rows under one heading. A damaged row is reported and left out. */
export class Section {
  count = 0;
  private values = new Float64Array(0);
  /** Laid out like `values`, from the first complex cell on. */
  private imaginaryParts?: Float64Array;
  private lines = new Uint32Array(0);
  /** The cells before the frequency, row by row: swept parameters, if they repeat. */
  private readonly leads: string[] = [];
  /** For each column, the first line that is written in each way. */
  private readonly notations: Map<Notation | undefined, number>[] = [];
  private readonly marks: { point?: boolean; comma?: { line: number; cell: string } } = {};

  constructor(
    public heading: Heading,
    private readonly problems: Problem[],
  ) {}

  get frequencyCell(): number {
    return this.heading.titles.findIndex(({ kind }) => kind === 'frequency');
  }

  /** Takes a line if it has a number in it or starts like a row, and says whether it did. */
  addRow(text: string, line: number): boolean {
    const { titles, delimiter, texts } = this.heading;
    const cells = cellsOf(text, delimiter);
    const values = cells.map((cell, k) => valueOfCell(cell, titles.at(k)));
    const numbers = values.map(({ value }) => value);
    if (numbers.every(Number.isNaN) && !/^[\s"]*[-+.]*\d[^\s,;]*(\s*\w+)?\s*[,;\t]/.test(text)) return false;
    const width = titles.length;
    const bad = cells.findIndex(
      (cell, k) =>
        k < width &&
        titles[k].kind !== 'other' &&
        Number.isNaN(numbers[k]) &&
        (cell !== '' || k === this.frequencyCell),
    );
    if (bad >= 0)
      this.report(
        error(
          'not-a-number',
          `Line ${line + 1} has ${quote(cells[bad])} under ${quote(texts[bad])}, where a number should be.`,
          line,
        ),
      );
    else if (cells.length <= titles.findLastIndex(({ kind }) => kind !== 'other') || cells.slice(width).some(Boolean)) {
      const hint = cells.length < width ? 'Is the file cut short?' : 'Do its numbers have commas in them?';
      this.report(
        error(
          'wrong-number-count',
          `Line ${line + 1} has ${plural(cells.length, 'cell')} under ${plural(width, 'title')}. ${hint}`,
          line,
        ),
      );
    } else if (numbers[this.frequencyCell] < 0)
      this.report(error('negative-frequency', `Line ${line + 1} has a negative frequency.`, line));
    else this.store(cells, values, line);
    return true;
  }

  curves(file: string): Curve[] {
    if (this.count === 0) return [];
    const { point, comma } = this.marks;
    if (point && comma) {
      const message = `Line ${comma.line + 1} has ${quote(comma.cell)}, but other numbers have a point. Use one decimal mark, and no thousands separator.`;
      throw new Refusal('ambiguous-number', message, comma.line);
    }
    const { titles, delimiter } = this.heading;
    const all = Array.from({ length: this.count }, (_, row) => row);
    const unitHz =
      this.statedUnitHz(this.frequencyCell) ?? assumedUnitHz(this.titled(this.frequencyCell, all), this.report);
    this.checkFrequencyColumns(all, unitHz);
    const parts = titles.map((title, cell) => (title.kind === 'term' ? this.partsOf(title.part, cell, all) : []));
    return [...this.variations(all)].flatMap(([lead, members]) => {
      const frequenciesHz = this.column(this.frequencyCell, members).map((value) => toHertz(value, unitHz));
      const rows: Rows = { frequenciesHz, lines: Uint32Array.from(members, (row) => this.lines[row]), delimiter };
      return titles.flatMap((title, cell) => {
        if (title.kind !== 'term') return [];
        const common = { file, ports: title.ports, variation: `${lead} ${title.variation}`.trim(), rows, cell };
        return parts[cell].map((part, k) => ({
          ...common,
          part,
          values: this.column(cell, members, k === 0 ? this.values : this.imaginaryParts),
        }));
      });
    });
  }

  private store(cells: readonly string[], values: readonly CellValue[], line: number): void {
    const { titles, texts } = this.heading;
    if (this.count === this.lines.length) {
      this.lines = grown(this.lines, 2 * this.count + 16);
      this.values = grown(this.values, this.lines.length * titles.length);
      this.imaginaryParts &&= grown(this.imaginaryParts, this.values.length);
    }
    titles.forEach(({ kind }, k) => {
      if (kind === 'other') return;
      const { value, imaginary, notation } = values[k];
      const at = this.count * titles.length + k;
      this.values[at] = value;
      if (imaginary !== undefined) (this.imaginaryParts ??= new Float64Array(this.values.length))[at] = imaginary;
      const notations = (this.notations[k] ??= new Map());
      if (cells[k] !== '' && !notations.has(notation)) notations.set(notation, line);
      if (cells[k].includes('.')) this.marks.point = true;
      else if (cells[k].includes(',')) this.marks.comma ??= { line, cell: cells[k] };
    });
    const lead = cells
      .slice(0, this.frequencyCell)
      .flatMap((cell, k) => (titles[k].kind === 'other' && cell ? `${texts[k]} = ${cell}` : []));
    if (this.frequencyCell > 0) this.leads.push(lead.join(', '));
    this.lines[this.count++] = line;
  }

  private column(cell: number, rows: readonly number[], table: Float64Array = this.values): Float64Array {
    return Float64Array.from(rows, (row) => table[row * this.heading.titles.length + cell]);
  }

  private titled(cell: number, rows: readonly number[]): Column {
    const { texts, line } = this.heading;
    return { title: texts[cell], line, values: this.column(cell, rows) };
  }

  /** All cells of a column must have the same unit. A plain number among complex ones is real. */
  private notationOf(cell: number): Notation | undefined {
    const notations = this.notations[cell];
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

  private partsOf(part: Part, cell: number, all: readonly number[]): Curve['part'][] {
    const notation = this.notationOf(cell);
    if (notation === 'complex') return ['re', 'im'];
    return [notation && notation !== 'hertz' ? notation : settledPart(part, this.titled(cell, all), this.report)];
  }

  /** HFSS writes a parameter sweep as leading columns. They are one only if the frequencies repeat, unlike a row number. */
  private variations(all: number[]): Map<string, number[]> {
    const repeats = this.leads.length > 0 && 2 * new Set(this.column(this.frequencyCell, all)).size <= all.length;
    if (!repeats) return new Map([['', all]]);
    const groups = new Map<string, number[]>();
    for (const row of all) {
      if (!groups.has(this.leads[row])) groups.set(this.leads[row], []);
      groups.get(this.leads[row])?.push(row);
    }
    return groups;
  }

  /** Traces pasted side by side bring a frequency column each, and all must agree. */
  private checkFrequencyColumns(all: readonly number[], unitHz: number): void {
    const first = this.column(this.frequencyCell, all);
    this.heading.titles.forEach((title, cell) => {
      if (title.kind !== 'frequency' || cell === this.frequencyCell) return;
      const ownUnitHz = this.statedUnitHz(cell) ?? unitHz;
      const row = this.column(cell, all).findIndex((value, k) => !sameFrequency(value * ownUnitHz, first[k] * unitHz));
      if (row < 0) return;
      throw new Refusal(
        'frequencies-differ',
        `Line ${this.lines[row] + 1} has two different frequencies. Export all terms on the same ones.`,
        this.lines[row],
      );
    });
  }

  private readonly report = (problem: Problem): void => {
    if (this.problems.length < MAX_PROBLEMS || this.problems.every(({ severity }) => severity !== problem.severity))
      this.problems.push(problem);
  };
}
