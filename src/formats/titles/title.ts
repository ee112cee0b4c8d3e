// What a column's title says, in the spellings of analysers, solvers and people.
import { hertzPer } from '../../common/units';
import { type LookAlike, TERM_MARK, isShifted, lookAlikeOf } from './lookAlikes';
import type { StatedTitle } from './stated';

/** `phase` is an angle whose unit the title leaves out, and `unknown` a title that names only the term. */
export type TermPart = 're' | 'im' | 'db' | 'magnitude' | 'degrees' | 'radians' | 'phase' | 'unknown';

/** A term's receiving and driven port, by number or by name. */
export type PortNames = readonly [string, string];

/** What a title says of a curve besides its term. */
interface Description {
  readonly part: TermPart;
  readonly variation: string;
  readonly tag?: string;
  /** What turns its decibels into 20 log |S|, if a formula says how they were made. */
  readonly dbScale?: number;
  /** Return loss and isolation are quoted with either sign. */
  readonly isLoss?: boolean;
  readonly isImpedance?: boolean;
  /** It is a standing wave ratio, perhaps at a reference that its title states. */
  readonly vswr?: { readonly title: string; readonly ohms?: number };
}

export type Title =
  | { readonly kind: 'frequency'; readonly unitHz?: number }
  | ({ readonly kind: 'term'; readonly ports: PortNames } & Description)
  /** "Phase (deg)": part of the term before it, or of the one in the file's name. */
  | ({ readonly kind: 'part' } & Description)
  /** The reference impedance of the terms before it. */
  | { readonly kind: 'reference'; readonly part: TermPart }
  /** No S-parameter. It may be a figure that is `stated`, such as a gain. */
  | { readonly kind: 'other'; readonly lookAlike?: LookAlike; readonly stated?: StatedTitle };

export const statedIn = (title: Title | undefined): StatedTitle | undefined =>
  title?.kind === 'other' ? title.stated : undefined;

const HFSS_PORT = String.raw`(?:\[[^\]]*\]|[^(),[])+`;
const CST_PORT = String.raw`(?:\d+|Zm(?:in|ax))(?:\(\d+\))?`;
const START = String.raw`(?<=^|[^a-z]|re|real|im|imag|db|mag|abs|ang|phase)`;

const TERM_SPELLINGS = [
  String.raw`St?\((${HFSS_PORT}),(${HFSS_PORT})\)`,
  String.raw`S_?[[{](\d+)\s*,\s*(\d+)[\]}]`,
  String.raw`S\[(\d+)\]\[(\d+)\]`,
  String.raw`S(${CST_PORT}),(${CST_PORT})`,
  String.raw`S[_ ]?\{?(\d)(\d)(?![\d[]\d)(?!\d)`,
  String.raw`S_?(\d+)_(\d+)`,
].map((spelling) => new RegExp(START + spelling, 'i'));

const PART_WORDS: readonly [TermPart, RegExp][] = [
  ['radians', /\brad(ians?)?\b/],
  ['degrees', /\bdeg(rees?)?\b|°/],
  ['phase', /\b(phase|c?ang(le)?|arg|pha?)\b|∠/],
  ['db', /\b(db(10|20)?|log ?mag|log|mlog)\b/],
  ['re', /\b(re|real)\b/],
  ['im', /\b(im|imag|imaginary)\b/],
  ['magnitude', /\b(mag|magnitude|abs|lin|linear|linmag|mlin|amplitude)\b|\|/],
];

const PART_VOCABULARY =
  /(?<![a-z\d])(rad(ians?)?|deg(rees?)?|phase|c?ang(le)?|arg|pha?|db(10|20)?|(log|lin) ?mag|m?log|re|real|im|imag(inary)?|part|mag(nitude)?|abs|m?lin(ear)?|amplitude|in|of|unwrapped)(?![a-z\d])/gi;

/** Words that describe a term or number a trace, and so name no variation. */
const TERM_VOCABULARY =
  /(?<![a-z\d])((ant(enna)?|port|trc?|trace|ch(annel)?)[ _]?\d+|return|insertion|loss|isolation|reflection|transmission|coupling|coefficient|(s-)?parameters?|emw)(?![a-z\d])/gi;

const ASSIGNMENT = /[\p{L}\w$]+\s*=\s*('[^']*'|[^\s(),;/[\]]+)/gu;
const RUN_NUMBER = /(?<=^|\s)\(\d+\)/g;

const REFERENCE = /^\W*((re|im)\W+)?(ref(erence)?\W*imp|z_?(0|ref)\b)/i;

/** HFSS's names for the two modes of a differential pair. */
export const isMode = (port: string): boolean => /^(diff(erential)?|comm(on)?)[ _]?(pair|mode)?[ _]?\d*$/i.test(port);

interface NamedTerm {
  readonly ports: PortNames;
  /** The text with `TERM_MARK` in its place. */
  readonly rest: string;
}

export function termIn(text: string): NamedTerm | undefined {
  for (const spelling of TERM_SPELLINGS) {
    const match = spelling.exec(text);
    if (match) return { ports: [match[1].trim(), match[2].trim()], rest: text.replace(spelling, ` ${TERM_MARK} `) };
  }
  return undefined;
}

/** "At 85 °C" and "turned by 90°" name a variation, and not a phase. */
const STATED_DEGREES = /(?<![\w.,])\d+(\.\d+)? ?(°|deg(rees?)?\b)(?<=db.*|mag.*)|(°|deg) ?[cf]\b/g;

export function partIn(text: string): TermPart {
  const words = text.toLowerCase().replaceAll('_', ' ').replace(STATED_DEGREES, ' ');
  return PART_WORDS.find(([, pattern]) => pattern.test(words))?.[0] ?? 'unknown';
}

function frequencyTitle(text: string): Title | undefined {
  if (!/^\W*(freq[a-z]*\d*|f|stimulus)(?![a-z\d])|^\W*[kmgt]?hz\W*$/i.test(text)) return undefined;
  return { kind: 'frequency', unitHz: hertzPer(/[kmgt]?hz/i.exec(text)?.[0] ?? '') };
}

/** COMSOL's descriptions, Qucs's one-letter parts, CST's runs and Rohde & Schwarz's stored traces, in the usual words. */
const respelled = (text: string): string =>
  text
    .replace(/S-parameter,( dB,)? (\d\d) component( \(1\))?/i, 'S$2$1')
    .replace(/^Run (\d+)(?=\/)/i, '($1)')
    .replace(/\bMem\d+(?=\[)/, 'memory')
    .replace(/^r (?=S)/, 're ')
    .replace(/^i (?=S)/, 'im ');

const without = (text: string, words: RegExp): string =>
  text
    .replace(words, ' ')
    .replace(/[^\p{L}\d.+-]+|(?<!\d)\.|[-+](?!\d)/gu, ' ')
    .replace(/ +/g, ' ')
    .trim();

function describe(text: string): Description {
  const variation = [
    ...(text.match(RUN_NUMBER) ?? []).map((run) => `run ${run.slice(1, -1)}`),
    ...(text.match(ASSIGNMENT) ?? []),
  ];
  const rest = text.replace(ASSIGNMENT, ' ').replace(RUN_NUMBER, ' ');
  // NFKC has made ² a plain 2.
  const isSquared = /[|)]\s*2|\^\s*\{?2|\*\*\s*2|squared/i.test(rest);
  // As in `10*log10(…)`, or HFSS's `dB10(…)` and `dB(…)`.
  const formula = /(?<![\d.])([12]0)\s*[*·×]?\s*lo?g|db(10)(?!\d)|^\W*db(?:20)?\(/i.exec(rest);
  const perDecade = Number(formula?.slice(1).find(Boolean) ?? 20);
  const part = formula?.[1] ? 'db' : partIn(rest);
  // A power is not a magnitude, unless it is in dB.
  const isPower = part !== 'db' && (isSquared || /power|%/i.test(rest));
  return {
    part: isPower ? 'unknown' : part,
    variation: variation.join(' '),
    tag: without(rest.replace(TERM_VOCABULARY, ' '), PART_VOCABULARY),
    dbScale: formula ? 20 / perDecade / (isSquared ? 2 : 1) : undefined,
    isLoss: /(loss(?!less|y)|isolation|attenuation)|^\s*-/i.test(rest),
  };
}

/** What a title says besides its term, its part, its parameters and the `known` words. */
export const otherWordsIn = (title: string, known: RegExp): string =>
  describe((termIn(title)?.rest ?? title).replace(known, ' ')).tag ?? '';

/** A sum or ratio of terms. "S12/S21" and "S11/S22" only say that the two are alike. */
function combinesTerms({ ports, rest }: NamedTerm): boolean {
  const second = termIn(rest)?.ports;
  if (!second || !/[-+*/]/.test(rest)) return false;
  const areAlike = ports[0] === ports[1] ? second[0] === second[1] : second[0] === ports[1] && second[1] === ports[0];
  return !areAlike || /[-+*]/.test(rest);
}

function lookAlikeIn(term: NamedTerm): LookAlike | undefined {
  const text = term.rest.replace(ASSIGNMENT, ' ');
  const found = lookAlikeOf({ text, isReflection: term.ports[0] === term.ports[1], isInDb: partIn(text) === 'db' });
  return found ?? (combinesTerms(term) ? 'maths' : isShifted(term.rest) ? 'shifted' : undefined);
}

export function parseTitle(written: string): Title {
  if (written.length > 400) return { kind: 'other' };
  // NFKC turns subscript digits into plain ones.
  const text = respelled(written.normalize('NFKC').trim());
  if (REFERENCE.test(text)) return { kind: 'reference', part: partIn(text) };
  const term = termIn(text);
  if (term) {
    const lookAlike = lookAlikeIn(term);
    return lookAlike || term.ports.some(isMode)
      ? { kind: 'other', lookAlike }
      : { kind: 'term', ports: term.ports, ...describe(term.rest.replace(TERM_MARK, '')) };
  }
  const description = describe(text.replace(/^Mesh Pass/i, 'pass'));
  const isPart =
    description.part !== 'unknown' &&
    without(text.replace(ASSIGNMENT, ' ').replace(RUN_NUMBER, ' ').replace(/^Mesh/i, ''), PART_VOCABULARY) === '';
  return frequencyTitle(text) ?? (isPart ? { kind: 'part', ...description } : { kind: 'other' });
}
