import { type Problem, error, plural, quote, warning } from '../../common/problem';
import { dbToAmplitude, toHertz } from '../../common/units';
import { grown } from '../text/grown';
import { writePolar } from '../text/polar';
import type { LineScanner } from '../text/scanner';
import { plainNumbers } from '../text/spelling';
import { type RecordLine, countFault, recordLines } from './countFaults';
import { extraOptionLine, keywordOf, statementOf } from './header';
import { ImpedanceComments } from './impedanceComments';
import type { RecordFormat } from './layout';
import { type Options, looksLikeOptionLine, repeatsOptions } from './options';
import { ReferenceComments } from './referenceComments';

const NOISE_NUMBERS = 5;

/** π, as far as rounding may take it. */
export const MAX_SUSPECT_ANGLE = 3.15;

/** After this many, a list of errors helps nobody. */
const MAX_PROBLEMS = 100;

/**
 * Reads the data section in one pass, straight into flat arrays. A damaged record is reported and left out, and
 * reading resumes at the next line that can start one.
 */
export class RecordReader {
  count = 0;
  frequenciesHz = new Float64Array(1);
  matrices: Float64Array;
  firstLines = new Uint32Array(1);
  /** For each line, 1 + the place in its record of the line's first number; 0 for a line of no record. */
  ordinals = new Uint32Array(64);
  /** Every number seen, in good records or not. */
  numbers = 0;
  /** The largest angle as written. It is followed only while it is small enough to be suspect. */
  widestAngle = 0;
  readonly impedances: ImpedanceComments;
  /** Comments among the records that speak of references, other than HFSS's. */
  readonly referenceComments = new ReferenceComments();
  readonly problems: Problem[] = [];

  private section: 'records' | 'noise' | 'information' | 'ended' = 'records';
  /** Where version 1 noise data seemed to start, until a line proves it a damaged record. */
  private noiseLine = -1;
  /** An option line among the records that differs from the first. */
  private otherOptionsLine = -1;
  private informationLine = -1;
  private readonly record: Float64Array;
  private filled = 0;
  private recordLine = 0;
  private lastLine = 0;
  private lastGoodLine = 0;
  private usual = { count: 0, lines: [] as RecordLine[] };
  private resuming = false;
  private lastFaultCount = -1;
  private sawNegativeMagnitude = false;
  private readonly dataStart: number;

  /**
   * With `wholePairs`, only the first line of a record may have an odd count of numbers. Nearly all writers keep to
   * that, and it is what stops a lost line from shifting every later record.
   */
  constructor(
    private readonly scanner: LineScanner,
    private readonly layout: RecordFormat,
    private readonly options: Options,
    private readonly wholePairs: boolean,
  ) {
    this.record = new Float64Array(layout.size);
    this.matrices = new Float64Array(2 * layout.ports ** 2);
    this.impedances = new ImpedanceComments(layout.ports, this.problems);
    this.dataStart = scanner.position;
  }

  /** Reads the scanner's current line and those after it, until the position is reached. False at the end. */
  readUntil(position: number): boolean {
    const { scanner } = this;
    do {
      if (!scanner.numeric) this.readText();
      else if (scanner.count > 0) this.readNumbers();
      else if (scanner.hasComment && this.count > 0) this.readComment();
      if (!scanner.next()) {
        this.abandonRecord();
        this.impedances.close();
        if (this.informationLine >= 0) this.reportOpenInformation();
        return false;
      }
    } while (scanner.position < position);
    return true;
  }

  private readNumbers(): void {
    const { values, count, line } = this.scanner;
    const { size } = this.layout;
    if (this.section !== 'records' && !this.resumesRecords()) return;
    if (this.otherOptionsLine >= 0) return this.rejectOtherOptions();
    this.numbers += count;
    const canStart = !this.wholePairs || count % 2 === 1;
    if (this.filled > 0 && (this.filled + count > size || (this.wholePairs && canStart))) {
      // Either this line starts the next record, or it is a damaged line of the one in hand.
      if (count !== (this.usualLines().at(0) ?? this.linesInHand()[0]).count && count !== size)
        return this.rejectLine();
      this.abandonRecord();
    }
    if (this.filled === 0) {
      if (count === NOISE_NUMBERS && this.startsNoise()) return;
      const isRestOfDamagedRecord = this.resuming && !canStart && this.usualLines().length !== 1;
      if (isRestOfDamagedRecord) return;
      if (!canStart || count > size) return this.rejectLine();
      this.recordLine = line;
      this.resuming = false;
    }

    this.mark(line, this.filled + 1);
    this.lastLine = line;
    const { record, filled } = this;
    this.filled += count;
    if (count === size) return this.store(values);
    for (let k = 0; k < count; k++) record[filled + k] = values[k];
    if (this.filled === size) this.store(record);
  }

  private store(record: Float64Array): void {
    if (record[0] < 0)
      return this.drop(
        error('negative-frequency', `Line ${this.recordLine + 1} has a negative frequency.`, this.recordLine),
      );
    if (this.count === this.frequenciesHz.length) this.reserve();
    const { matrices } = this;
    const { offsets, ports } = this.layout;
    const { format, unitHz } = this.options;
    const base = 2 * ports * ports * this.count;
    if (format === 'RI') {
      for (let k = 0; k < offsets.length; k++) {
        matrices[base + offsets[k]] = record[2 * k + 1];
        matrices[base + offsets[k] + 1] = record[2 * k + 2];
      }
    } else {
      const inDb = format === 'DB';
      for (let k = 0; this.widestAngle <= MAX_SUSPECT_ANGLE && k < offsets.length; k++)
        this.widestAngle = Math.max(this.widestAngle, Math.abs(record[2 * k + 2]));
      for (let k = 0; k < offsets.length; k++) {
        const magnitude = inDb ? dbToAmplitude(record[2 * k + 1]) : record[2 * k + 1];
        if (magnitude < 0) this.noteNegativeMagnitude();
        writePolar(matrices, base + offsets[k], magnitude, record[2 * k + 2]);
      }
    }
    this.frequenciesHz[this.count] = toHertz(record[0], unitHz);
    this.firstLines[this.count++] = this.recordLine;
    this.filled = 0;
    this.lastGoodLine = this.lastLine;
    this.lastFaultCount = -1;
  }

  /**
   * How many of something the whole file seems to hold, so that an array is copied only while it is small. Signs alone
   * change a record's length by a tenth, hence the margin.
   */
  private roomFor(soFar: number): number {
    const { position, source } = this.scanner;
    const projected = (1.2 * soFar * (source.length - this.dataStart)) / (position - this.dataStart);
    return Math.ceil(
      this.count < 16 ? 2 * soFar : Math.max(Math.min(projected, soFar + source.length / 2), 1.25 * soFar),
    );
  }

  private reserve(): void {
    const capacity = this.roomFor(this.count);
    this.frequenciesHz = grown(this.frequenciesHz, capacity);
    this.firstLines = grown(this.firstLines, capacity);
    this.matrices = grown(this.matrices, 2 * this.layout.ports ** 2 * capacity);
  }

  private mark(line: number, ordinal: number): void {
    if (line >= this.ordinals.length) this.ordinals = grown(this.ordinals, this.roomFor(line));
    this.ordinals[line] = ordinal;
  }

  private readComment(): void {
    if (this.section !== 'records' || this.resuming) return;
    const { line } = this.scanner;
    const point = this.filled > 0 ? this.count : this.count - 1;
    const text = this.scanner.text();
    if (!this.impedances.read(text, point, line)) this.referenceComments.read(text, line);
    else if (this.filled === 0) this.mark(line, this.layout.size + 1);
  }

  private readText(): void {
    const { scanner } = this;
    const { line } = scanner;
    const statement = statementOf(scanner.text());
    const keyword = keywordOf(statement)?.name;
    if (this.section === 'information') {
      if (keyword !== 'end information') return;
      this.section = 'records';
      this.informationLine = -1;
    } else if (keyword === 'end' || keyword === 'noise data' || keyword === 'begin information') {
      this.abandonRecord();
      this.section = keyword === 'end' ? 'ended' : keyword === 'noise data' ? 'noise' : 'information';
      if (this.section === 'information') this.informationLine = line;
    } else if (looksLikeOptionLine(statement)) {
      this.report(extraOptionLine(line));
      this.otherOptionsLine = repeatsOptions(statement, this.options) ? -1 : line;
    } else if (scanner.respell()) {
      if (scanner.count > 0) this.readNumbers();
    } else if (this.section !== 'ended') {
      const word = plainNumbers(statement)
        .split(scanner.decimalComma ? /[\s;]+/ : /[\s;,]+/)
        .filter(Boolean)[scanner.count];
      const message = keyword
        ? `Line ${line + 1} has the keyword ${quote(statement)} among the data. It belongs before the first record.`
        : `Line ${line + 1} has ${quote(word ?? statement)} where a number should be. Comments start with “!”.`;
      this.drop(error('not-a-number', message, line));
    }
  }

  /** By the specification only the first option line counts, but records after another were surely written for that. */
  private rejectOtherOptions(): void {
    const line = this.otherOptionsLine;
    if (this.problems.some((problem) => problem.line === line && problem.severity === 'error')) return;
    const message = `The option line on line ${line + 1} differs from the first, so the records after it are not read. Give each data set a file of its own.`;
    if (this.problems.at(-1)?.line === line) this.problems.pop();
    this.report(error('extra-option-line', message, line));
  }

  private reportOpenInformation(): void {
    const line = this.informationLine;
    const message = `[Begin Information] on line ${line + 1} has no [End Information], so nothing after it is read.`;
    this.report(error('bad-keyword', message, line));
  }

  /** Version 1 marks noise data only by a short line whose frequency steps back. */
  private startsNoise(): boolean {
    const { values, line } = this.scanner;
    if (this.layout.ports !== 2 || this.count === 0 || this.usualLines()[0].count === NOISE_NUMBERS) return false;
    if (toHertz(values[0], this.options.unitHz) > this.frequenciesHz[this.count - 1]) return false;
    this.section = 'noise';
    this.noiseLine = line;
    return true;
  }

  /** Handles numbers outside the records, and says whether they are a record after all. */
  private resumesRecords(): boolean {
    const { count, line } = this.scanner;
    if (this.section === 'ended') {
      this.report(error('data-after-end', `Line ${line + 1} has data after [End], which is not read.`, line));
      this.section = 'information';
    } else if (this.section === 'noise' && count !== NOISE_NUMBERS) {
      if (count === this.layout.size && this.noiseLine >= 0) {
        this.report(countFault(this.layout, [{ line: this.noiseLine, count: NOISE_NUMBERS }], []));
        this.section = 'records';
        return true;
      }
      this.report(
        error(
          'wrong-number-count',
          `Line ${line + 1} has ${plural(count, 'number')}; a line of noise data needs 5.`,
          line,
        ),
      );
    }
    return false;
  }

  /** The lines of the last good record, by which a damaged one is judged. */
  private usualLines(): RecordLine[] {
    if (this.usual.count !== this.count) {
      const lines = recordLines(this.ordinals, this.firstLines[this.count - 1], this.lastGoodLine, this.layout.size);
      this.usual = { count: this.count, lines };
    }
    return this.usual.lines;
  }

  private linesInHand(): RecordLine[] {
    return this.filled > 0 ? recordLines(this.ordinals, this.recordLine, this.lastLine, this.filled) : [];
  }

  private rejectLine(): void {
    const { line, count } = this.scanner;
    this.drop(countFault(this.layout, [...this.linesInHand(), { line, count }], this.usualLines()));
  }

  /** Gives up a record that ended early. */
  private abandonRecord(): void {
    if (this.filled > 0) this.drop(countFault(this.layout, this.linesInHand(), this.usualLines()));
  }

  /** Leaves out the record in hand. A run of lines with the same fault is reported once. */
  private drop(problem: Problem): void {
    const repeats = this.lastFaultCount === this.scanner.count && this.problems.at(-1)?.code === problem.code;
    if (!repeats) this.report(problem);
    this.lastFaultCount = this.scanner.count;
    if (this.filled > 0) this.ordinals.fill(0, this.recordLine, this.lastLine + 1);
    this.filled = 0;
    this.resuming = true;
  }

  private noteNegativeMagnitude(): void {
    if (this.sawNegativeMagnitude) return;
    this.sawNegativeMagnitude = true;
    const message = `Line ${this.recordLine + 1} has a negative magnitude. Should the option line say DB or RI instead of MA?`;
    this.report(warning('negative-magnitude', message, this.recordLine));
  }

  private report(problem: Problem): void {
    const kept = this.problems.filter(({ severity }) => severity === problem.severity).length;
    if (kept < MAX_PROBLEMS) this.problems.push(problem);
  }
}
