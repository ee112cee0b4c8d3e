// What a column's title says, in the spellings of analysers, solvers and people.
import { hertzPer } from '../../compute/units';

/** `phase` is an angle whose unit the title leaves out, and `unknown` a title that names only the term. */
export type Part = 're' | 'im' | 'db' | 'magnitude' | 'degrees' | 'radians' | 'phase' | 'unknown';

/** A term's receiving and driven port, by number or by name. */
export type PortNames = readonly [string, string];

export type Title =
  | { readonly kind: 'frequency'; readonly unitHz?: number }
  | { readonly kind: 'term'; readonly ports: PortNames; readonly part: Part; readonly variation: string }
  /** "Phase (deg)": part of the term before it, or of the one in the file's name. */
  | { readonly kind: 'part'; readonly part: Part }
  | { readonly kind: 'other' };

const HFSS_PORT = String.raw`(?:\[[^\]]*\]|[^(),[])+`;
const CST_PORT = String.raw`(?:\d+|Zm(?:in|ax))(?:\(\d+\))?`;
const START = String.raw`(?<=^|[^a-z]|re|real|im|imag|db|mag|abs|ang|phase)`;

const TERM_SPELLINGS = [
  String.raw`St?\((${HFSS_PORT}),(${HFSS_PORT})\)`,
  String.raw`S_?[[{](\d+)\s*,\s*(\d+)[\]}]`,
  String.raw`S(${CST_PORT}),(${CST_PORT})`,
  String.raw`S[_ ]?\{?(\d)(\d)(?!\d)`,
  String.raw`S(\d+)_(\d+)`,
].map((spelling) => new RegExp(START + spelling, 'i'));

const PART_WORDS: readonly [Part, RegExp][] = [
  ['radians', /\brad(ians?)?\b/],
  ['degrees', /\bdeg(rees?)?\b|°/],
  ['phase', /\b(phase|c?ang(le)?|arg|ph)\b|∠/],
  ['db', /\b(db|log ?mag|log)\b/],
  ['re', /\b(re|real)\b/],
  ['im', /\b(im|imag|imaginary)\b/],
  ['magnitude', /\b(mag|magnitude|abs|lin|linear|linmag|amplitude)\b|\|/],
];

const ONLY_PART =
  /^(?:\W|rad|radians?|deg|degrees?|phase|ang|angle|db|re|real|im|imag|imaginary|part|mag|magnitude|lin|linear)+$/;

export function termIn(text: string): { ports: PortNames; rest: string } | undefined {
  for (const spelling of TERM_SPELLINGS) {
    const match = spelling.exec(text);
    if (match) return { ports: [match[1].trim(), match[2].trim()], rest: text.replace(spelling, ' ') };
  }
  return undefined;
}

export function partIn(text: string): Part {
  const words = text.toLowerCase().replaceAll('_', ' ');
  return PART_WORDS.find(([, pattern]) => pattern.test(words))?.[0] ?? 'unknown';
}

function frequencyTitle(text: string): Title | undefined {
  if (!/^\W*(freq[a-z]*|f|stimulus)(?![a-z\d])|^\W*[kmgt]?hz\W*$/i.test(text)) return undefined;
  return { kind: 'frequency', unitHz: hertzPer(/[kmgt]?hz/i.exec(text)?.[0] ?? '') };
}

export function parseTitle(written: string): Title {
  if (written.length > 400) return { kind: 'other' };
  // NFKC turns subscript digits into plain ones.
  const text = written.normalize('NFKC').trim();
  const term = termIn(text);
  if (!term) {
    const isPart = text.length < 30 && ONLY_PART.test(text.toLowerCase()) && partIn(text) !== 'unknown';
    return frequencyTitle(text) ?? (isPart ? { kind: 'part', part: partIn(text) } : { kind: 'other' });
  }
  if (/swr|delay|imped|\bfreq/i.test(term.rest)) return { kind: 'other' };
  const assignment = /[\w$]+\s*=\s*('[^']*'|[^\s(),;]+)/g;
  const variation = term.rest.match(assignment)?.join(' ') ?? '';
  const part = partIn(term.rest.replace(assignment, ' '));
  // NFKC has made ² a plain 2. A power is not a magnitude, unless it is in dB.
  const isPower = part !== 'db' && /[|)]\s*2|\^\s*\{?2|\*\*\s*2|squared|power|%/i.test(term.rest);
  return { kind: 'term', ports: term.ports, part: isPower ? 'unknown' : part, variation };
}
