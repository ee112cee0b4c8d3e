import { error, plural, type Problem, quote, Refusal, warning } from '../../compute/problem';
import { frequencyUnitFor, sameFrequency, toHertz } from '../../compute/units';
import { grown } from '../grown';
import { toNumber } from '../typed';
import { cellsOf, type Delimiter } from './cells';
import type { Curve, Rows } from './curve';
import type { Part, Title } from './titles';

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
  private lines = new Uint32Array(0);
  /** The cells before the frequency, row by row: swept parameters, if they repeat. */
  private readonly leads: string[] = [];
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
    const numbers = cells.map((cell) => (/^-inf(inity)?$/i.test(cell) ? -1e300 : toNumber(cell)));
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
    else this.store(cells, numbers, line);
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
    const unitHz = this.frequencyUnit(this.column(this.frequencyCell, all));
    this.checkFrequencyColumns(all, unitHz);
    const parts = titles.map((title, cell) =>
      title.kind === 'term' ? this.partOf(title.part, cell, this.column(cell, all)) : undefined,
    );
    return [...this.variations(all)].flatMap(([lead, members]) => {
      const frequenciesHz = this.column(this.frequencyCell, members).map((value) => toHertz(value, unitHz));
      const rows: Rows = { frequenciesHz, lines: Uint32Array.from(members, (row) => this.lines[row]), delimiter };
      return titles.flatMap((title, cell) => {
        const part = parts[cell];
        if (title.kind !== 'term' || !part) return [];
        return {
          file,
          ports: title.ports,
          part,
          variation: `${lead} ${title.variation}`.trim(),
          rows,
          cell,
          values: this.column(cell, members),
        };
      });
    });
  }

  private store(cells: readonly string[], numbers: readonly number[], line: number): void {
    const { titles, texts } = this.heading;
    if (this.count === this.lines.length) {
      this.lines = grown(this.lines, 2 * this.count + 16);
      this.values = grown(this.values, this.lines.length * titles.length);
    }
    titles.forEach(({ kind }, k) => {
      this.values[this.count * titles.length + k] = numbers[k];
      if (kind === 'other') return;
      if (cells[k].includes('.')) this.marks.point = true;
      else if (cells[k].includes(',')) this.marks.comma ??= { line, cell: cells[k] };
    });
    const lead = cells
      .slice(0, this.frequencyCell)
      .flatMap((cell, k) => (titles[k].kind === 'other' && cell ? `${texts[k]} = ${cell}` : []));
    if (this.frequencyCell > 0) this.leads.push(lead.join(', '));
    this.lines[this.count++] = line;
  }

  private column(cell: number, rows: readonly number[]): Float64Array {
    return Float64Array.from(rows, (row) => this.values[row * this.heading.titles.length + cell]);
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
      const row = this.column(cell, all).findIndex(
        (value, k) => !sameFrequency(value * (title.unitHz ?? unitHz), first[k] * unitHz),
      );
      if (row < 0) return;
      throw new Refusal(
        'frequencies-differ',
        `Line ${this.lines[row] + 1} has two different frequencies. Export all terms on the same ones.`,
        this.lines[row],
      );
    });
  }

  private frequencyUnit(values: Float64Array): number {
    const title = this.heading.titles[this.frequencyCell];
    if (title.kind === 'frequency' && title.unitHz) return title.unitHz;
    const highest = values.reduce((most, value) => Math.max(most, value), 0);
    const { name, hertz } = frequencyUnitFor(highest >= 1e5 ? 1 : highest >= 200 ? 1e6 : 1e9);
    this.report(
      warning(
        'assumed-unit',
        `The frequencies have no unit, and are read as ${name}. A title such as “Frequency (${name})” settles it.`,
        this.heading.line,
      ),
    );
    return hertz;
  }

  /** Where a title leaves the part open, the values may settle it; that is said, and otherwise the table is refused. */
  private partOf(part: Part, cell: number, values: Float64Array): Curve['part'] {
    const { texts, line } = this.heading;
    const title = quote(texts[cell]);
    const looksLikeDb = values.every((value) => !(value > 0.5)) && values.some((value) => value < -1.05);
    if ((part === 'unknown' || part === 'magnitude') && looksLikeDb) {
      this.report(
        warning('assumed-unit', `${title} does not say dB, but is read as dB because its values are below −1.`, line),
      );
      return 'db';
    }
    if (part === 'unknown' || (part === 'magnitude' && values.some((value) => value < 0))) {
      throw new Refusal(
        'unclear-column',
        `It is not clear what ${title} holds. Add (dB), (mag), (deg), (re) or (im) to its title.`,
        line,
      );
    }
    if (part === 'phase' && values.every((value) => !(Math.abs(value) > 2 * Math.PI))) {
      this.report(
        warning(
          'assumed-unit',
          `${title} is read as degrees, though its values would suit radians. Add (deg) or (rad) to its title.`,
          line,
        ),
      );
    }
    return part === 'phase' ? 'degrees' : part;
  }

  private report(problem: Problem): void {
    if (this.problems.length < MAX_PROBLEMS || this.problems.every(({ severity }) => severity !== problem.severity))
      this.problems.push(problem);
  }
}
