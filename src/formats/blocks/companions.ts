// The lines beside a block that say more about it: frequency, reference and efficiency.
import type { Efficiency } from '../../compute/loss';
import { error, type Problem, problemOf, Refusal } from '../../compute/problem';
import { parseEfficiency } from '../efficiency';
import { DECIMAL, parseFrequency, parseReference } from '../typed';
import type { Lines } from './lines';

export interface Companions {
  frequencyHz?: number;
  referenceOhms?: number;
  efficiency?: Efficiency;
  readonly problems: Problem[];
}

const NUMBER = String.raw`(?:\d+,\d+(?=\s*[a-z]?hz)|${DECIMAL})`;
const SIGN = String.raw`["'*$\u0060]{0,3}\s*&?[=:≈](?:\*\*)?\s*`;
const FREQUENCY = new RegExp(
  String.raw`(?<![\w.])(?:f|f_?\{?0\}?|fc|freq|frequency)${SIGN}(${NUMBER})(?:\s|\\,|~|\\(?:text|mathrm)\{)*([kmgt]?hz\b)?(?![\d.]|\s*[*/^])`,
  'i',
);
const REFERENCE = new RegExp(
  String.raw`(?<![\w.])(?:z_?\{?0\}?|reference)${SIGN}(\d+(?:\.\d+)?)(?![\d.]|\s*[-+*/^,]\s*\d)`,
  'i',
);
const EFFICIENCY = new RegExp(
  String.raw`(?<![\w.])((?:total|radiation)[ _])?(?:efficienc(?:y|ies)|\\?eta|η)_?\{?(rad|tot|total)?_?(\d)?\}?${SIGN}((?:[-+\d.,\s[\]()]|\\?%|dB\b|\\,|and\b)*\d(?:\s|\\,)*(?:\\?%|dB\b)?)`,
  'gi',
);

const isCompanion = (text: string): boolean =>
  FREQUENCY.test(text) || REFERENCE.test(text) || text.search(EFFICIENCY) >= 0;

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
  while (reaches(to + 1)) to++;
  // Lines that also touch the next block head that one.
  if (isTaken(to + 1)) to = lastLine;

  const found: Companions = { problems: [] };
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
    const [, frequency, unit] = FREQUENCY.exec(text) ?? [];
    // With no unit, only a large number is surely in hertz.
    if (frequency && (unit || Number(frequency) >= 1e5))
      attempt(line, () => (found.frequencyHz ??= parseFrequency(frequency + (unit ?? ''))));
    const ohms = REFERENCE.exec(text)?.[1];
    if (ohms) attempt(line, () => (found.referenceOhms ??= parseReference(ohms)));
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
  if (efficiencies.length > 0) attempt(efficiencies[0].line, () => (found.efficiency = efficiencyOf(efficiencies)));
  return found;
}

/** One line for all ports, or a numbered line for each. */
function efficiencyOf(stated: readonly { kind: Efficiency['kind']; port: number; text: string }[]): Efficiency {
  const [{ kind, port }] = stated;
  const ofKind = stated.filter((each) => each.kind === kind).sort((a, b) => a.port - b.port);
  if (port === 0) return parseEfficiency(stated[0].text, kind);
  if (ofKind.length < 2 || ofKind.some((each, k) => each.port !== k + 1)) {
    throw new Refusal('bad-efficiency', 'Numbered efficiencies need one for each port, all radiation or all total.');
  }
  return parseEfficiency(ofKind.map(({ text }) => text).join(' '), kind);
}
