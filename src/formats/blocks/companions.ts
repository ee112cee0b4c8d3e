// The lines beside a block that say more about it: frequency, reference and efficiency.
import { type Problem, Refusal, error, problemOf, warning } from '../../common/problem';
import type { Efficiency } from '../../compute/pair/loss';
import { parseEfficiency } from '../efficiency';
import { DECIMAL, parseFrequency, parseReference } from '../text/typed';
import type { Lines } from './lines';

export interface Companions {
  frequencyHz?: number;
  /** One for all ports, or one per port. */
  referenceOhms?: number[];
  efficiency?: Efficiency;
  readonly problems: Problem[];
}

const NUMBER = String.raw`(?:\d+,\d+(?=\s*[a-z]?hz)|${DECIMAL})`;
const SIGN = String.raw`["'*$\u0060]{0,3}\s*&?[=:≈](?:\*\*)?\s*`;
const FREQUENCY = new RegExp(
  String.raw`(?<![\w.])(?:f|f_?\{?0\}?|fc|freq|frequency)${SIGN}(${NUMBER})(?:\s|\\,|~|\\(?:text|mathrm)\{)*([kmgt]?hz\b)?(?![\d.]|\s*[*/^])`,
  'gi',
);
const OHMS = String.raw`\d+(?:\.\d+)?(?:e[-+]?\d+)?(?:\s*(?:ohms?|Ω))?`;
/** `Z0`, `Zref`, `reference impedance`, or with a port's number `Z01`. */
const REFERENCE_NAME = String.raw`z_?\{?(?:0|ref)[_,]?([1-9])?\}?|(?:ref(?:erence|\.)?|port|system)[ _]impedances?|reference`;
const REFERENCE = new RegExp(
  String.raw`(?<![\w.])(?:${REFERENCE_NAME})${SIGN}(?:(?:np\.)?array\()?\[?(${OHMS}(?:(?:,\s+|(?<=\[[^\]]*)[,\s]\s*)${OHMS})*)(?![\da-zΩ]|\.\d|\s*(?:[-+*/^,]\s*[\dij]|ohm|Ω|[kM](?:ohm|Ω|\b)))`,
  'gi',
);
const EFFICIENCY = new RegExp(
  String.raw`(?<![\w.])((?:total|radiation)[ _])?(?:efficienc(?:y|ies)|\\?eta|η)_?\{?(rad|tot|total)?_?(\d)?\}?${SIGN}((?:[-+\d.,\s[\]()]|\\?%|dB\b|\\,|and\b)*\d(?:\s|\\,)*(?:\\?%|dB\b)?)`,
  'gi',
);

const isCompanion = (text: string): boolean =>
  [FREQUENCY, REFERENCE, EFFICIENCY].some((pattern) => text.search(pattern) >= 0);

/** Looks on a block's own lines, and on the companion lines that touch it. */
export function companionsOf(
  lines: Lines,
  firstLine: number,
  lastLine: number,
  isTaken: (line: number) => boolean,
): Companions {
  const reaches = (line: number): boolean =>
    line >= 0 && line < lines.count && !isTaken(line) && isCompanion(lines.textOf(line).slice(0, 2000));
  let [from, to] = [firstLine, lastLine];
  while (reaches(from - 1)) from--;
  // A script may print a caption between the frequency and the values.
  const isCaption = (line: number): boolean => !isTaken(line) && /^\D*\p{L}\D*$/u.test(lines.textOf(line));
  if (from === firstLine && reaches(from - 2) && isCaption(from - 1) && !isTaken(from - 3)) from -= 2;
  while (reaches(to + 1)) to++;
  // Lines that also touch the next block head that one.
  if (isTaken(to + 1)) to = lastLine;

  const found: Companions = { problems: [] };
  const frequencies: Stated<number>[] = [];
  const references: Stated<number[]>[] = [];
  const numbered: (Stated<number> & { port: number })[] = [];
  const efficiencies: { kind: Efficiency['kind']; port: number; text: string; line: number }[] = [];
  const attempt = (line: number, read: () => void): void => {
    try {
      read();
    } catch (thrown) {
      found.problems.push({ ...problemOf(thrown), line });
    }
  };
  for (let line = from; line <= to; line++) {
    const text = lines.textOf(line).slice(0, 2000);
    for (const [, frequency, unit = ''] of text.matchAll(FREQUENCY)) {
      // With no unit, only a large number is surely in hertz.
      if (unit || Number(frequency) >= 1e5)
        attempt(line, () => frequencies.push({ value: parseFrequency(frequency + unit), line }));
    }
    for (const [, port, list] of text.matchAll(REFERENCE)) {
      const ohms = list.split(/(?:,\s*|\s+)(?=\d)/);
      if (port) attempt(line, () => numbered.push({ value: parseReference(ohms[0]), port: Number(port), line }));
      else attempt(line, () => references.push({ value: ohms.map(parseReference), line }));
    }
    const unread = [FREQUENCY, REFERENCE].reduce(
      (left, pattern) => left.replace(pattern, ''),
      text.replace(EFFICIENCY, ''),
    );
    if (text.search(EFFICIENCY) >= 0 && /\d\s*\\?%|total/i.test(unread)) {
      found.problems.push(
        error(
          'bad-efficiency',
          'Only part of this line is understood. Write it like “total efficiency = 60%, 48%”.',
          line,
        ),
      );
      continue;
    }
    for (const [, before = '', after = '', port, values] of text.matchAll(EFFICIENCY)) {
      efficiencies.push({
        kind: /tot/i.test(before + after) ? 'total' : 'radiation',
        port: Number(port ?? 0),
        text: values.replace(/\\,|[\\[\]()]/g, ' '),
        line,
      });
    }
  }
  // Numbered references count if there is one for each port. A lone `Z01` is more likely some line's impedance.
  numbered.sort((a, b) => a.port - b.port);
  if (references.length === 0 && numbered.length > 1 && numbered.every(({ port }, k) => port === k + 1))
    references.push({ value: numbered.map(({ value }) => value), line: numbered[0].line });
  // A line after the block that says something else may head the next block, across a blank line.
  const lastOwnLine = isTaken(to + 2) ? lastLine : to;
  found.frequencyHz = agreed(frequencies, lastOwnLine, 'frequencies', found.problems);
  found.referenceOhms = agreed(references, lastOwnLine, 'references', found.problems);
  if (efficiencies.length > 0) attempt(efficiencies[0].line, () => (found.efficiency = efficiencyOf(efficiencies)));
  return found;
}

interface Stated<T> {
  readonly value: T;
  readonly line: number;
}

/** The value that all lines give. If they differ, it stays unknown. */
function agreed<T>(stated: readonly Stated<T>[], lastLine: number, what: string, problems: Problem[]): T | undefined {
  const other = stated.find(({ value, line }) => line <= lastLine && String(value) !== String(stated[0].value));
  if (!other) return stated.at(0)?.value;
  const message = `The block has two different ${what}, so neither is used. Keep the one that is true.`;
  problems.push(warning('conflicting-values', message, other.line));
  return undefined;
}

/** One line for all ports, or a numbered line for each. */
function efficiencyOf(stated: readonly { kind: Efficiency['kind']; port: number; text: string }[]): Efficiency {
  const [{ kind, port }] = stated;
  const ofKind = stated.filter((each) => each.kind === kind).sort((a, b) => a.port - b.port);
  if (port === 0) {
    if (ofKind.some(({ text }) => text.trim() !== stated[0].text.trim()))
      throw new Refusal('bad-efficiency', `The ${kind} efficiency is given twice. Write it once, like 60%, 48%.`);
    return parseEfficiency(stated[0].text, kind);
  }
  if (ofKind.length < 2 || ofKind.some((each, k) => each.port !== k + 1)) {
    throw new Refusal('bad-efficiency', 'Numbered efficiencies need one for each port, all radiation or all total.');
  }
  return parseEfficiency(ofKind.map(({ text }) => text).join(' '), kind);
}
