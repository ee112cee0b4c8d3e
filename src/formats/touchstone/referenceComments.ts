// What comments say about the references of a whole file.
import { type Problem, Refusal, plural, warning } from '../../common/problem';
import type { Complex } from '../../compute/numerics/complex';
import { DECIMAL, toNumber } from '../text/typed';

const TERMINATION = /^\s*!\s*(f?term(?![a-z])|port impedances?)[\s:=]*(.*)/i;
const REMARK = new RegExp(
  String.raw`^\s*!\s*(?:(?:port|reference|ref\.?|system) impedances?|z0|(?:re)?normali[sz]ed to)(?:\s+(?:is|are))?[\s:=]*(${DECIMAL})\s*(?:ohm|Ω|$)`,
  'i',
);

function numbersIn(text: string): number[] | undefined {
  const words = text.split(/[\s;&]+|,\s/).filter(Boolean);
  const numbers = words.flatMap((word) => (/,.*,|\..*,|,.*\./.test(word) ? word.split(',') : word)).map(toNumber);
  return numbers.length > 0 && numbers.every(Number.isFinite) ? numbers : undefined;
}

interface Terminations {
  readonly keyword: string;
  readonly line: number;
  readonly numbers: number[];
  lastLine: number;
}

/** Sonnet's `! TERM` and `! FTERM` hold the terminations that the option line cannot, and override it. */
export class ReferenceComments {
  private readonly terminations: Terminations[] = [];
  private readonly remarks: { ohms: number; line: number }[] = [];

  read(text: string, line: number): void {
    const start = TERMINATION.exec(text);
    const numbers = numbersIn((start?.[2] ?? text.slice(text.indexOf('!') + 1)).split('!')[0]);
    const last = this.terminations.at(-1);
    if (start && numbers && numbers.length > 1)
      this.terminations.push({ keyword: start[1].toUpperCase(), line, numbers, lastLine: line });
    else if (!start && numbers && last?.lastLine === line - 1) {
      for (const number of numbers) last.numbers.push(number);
      last.lastLine = line;
    } else {
      const ohms = REMARK.exec(text)?.[1];
      if (ohms) this.remarks.push({ ohms: Number(ohms), line });
    }
  }

  /** Each port's termination, if any is stated. Refuses statements that cannot be used, or that disagree. */
  stated(ports: number): { value: Complex[]; line: number } | undefined {
    const all = this.terminations.map((each) => ({ value: impedancesOf(each, ports), line: each.line }));
    const other = all.find(({ value }) => !areSame(value, all[0].value));
    if (other) throw contradiction(all[0].line, other.line);
    return all.at(0);
  }

  /** A person's remark cannot override the header, but one of the two is wrong if they differ. */
  doubts(references: readonly Complex[]): Problem[] {
    const other = this.remarks.find(({ ohms }) => references.every(({ re }) => re !== ohms));
    if (!other) return [];
    const message = `The comment on line ${other.line + 1} names ${other.ohms} Ω, but the data is read with ${references[0].re} Ω. If the comment is right, put “R ${other.ohms}” in the option line.`;
    return [warning('conflicting-values', message, other.line)];
  }
}

export const areSame = (a: readonly Complex[], b: readonly Complex[]): boolean =>
  a.length === b.length && a.every(({ re, im }, port) => re === b[port].re && im === b[port].im);

export const contradiction = (line: number, otherLine: number): Refusal =>
  new Refusal(
    'bad-reference',
    `Lines ${line + 1} and ${otherLine + 1} give different references. Delete the one that is not true.`,
    otherLine,
  );

function impedancesOf({ keyword, line, numbers }: Terminations, ports: number): Complex[] {
  const refuse = (reason: string): never => {
    throw new Refusal('bad-port-impedance', `The “! ${keyword}” comment on line ${line + 1} ${reason}`, line);
  };
  const stride = keyword === 'FTERM' ? 4 : 2;
  if (numbers.length !== stride * ports)
    refuse(`has ${plural(numbers.length, 'number')}; ${plural(ports, 'port')} need ${stride * ports}.`);
  return Array.from({ length: ports }, (_, port) => {
    const [re, im, ...inductanceAndCapacitance] = numbers.slice(stride * port, stride * (port + 1));
    if (re <= 0) refuse('has a resistance that is not above 0 Ω.');
    if (inductanceAndCapacitance.some((value) => value !== 0))
      refuse('has an inductance or a capacitance, whose unit the file does not give. Export with 50 Ω terminations.');
    return { re, im };
  });
}
