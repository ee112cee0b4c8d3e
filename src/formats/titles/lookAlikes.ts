// Titles that name a term and are not that term. A title is understood whole, or not at all.

export type LookAlike = 'active' | 'maths' | 'shifted' | 'limit' | 'derived';

/** What such a column is, to complete "“S21/Mem” is …". */
export const LOOK_ALIKE_WORDS: Record<LookAlike, string> = {
  active: 'an active reflection, from a simultaneous excitation of several ports',
  maths: 'the result of trace maths or of an expression',
  shifted: 'a curve that has been shifted or scaled',
  limit: 'a limit line or an uncertainty',
  derived: 'a figure worked out from an S-parameter',
};

/** Stands for the term in the rest of its title. */
export const TERM_MARK = '§';

const SURE_LIMIT_WORDS =
  /(?<![a-z])(limits?|spec(ification)?s?|goal|margin|threshold|requirement|uncert[a-z]*|std(dev)?|stdev)(?![a-z])/i;

/** Among other words these may as well name a variation: "S21 on target board", "S11, tolerance +5 %". */
const LOOSE_LIMIT_WORDS = /(?<![a-z])(target|mask|errors?|sigma|deviation|tolerance|delta|difference)(?![a-z])|[±Δσ]/i;

export const LIMIT_WORDS = new RegExp(`${SURE_LIMIT_WORDS.source}|${LOOSE_LIMIT_WORDS.source}`, 'i');

/** All that a title may say besides its term and its part, if a loose word is to make it a limit line. */
export const LIMIT_VOCABULARY = new RegExp(
  String.raw`(\b[1-3]\s*)?(${LOOSE_LIMIT_WORDS.source})|\b(upper|lower|min|max|line|bars?|standard|rms)\b`,
  'gi',
);

export const isSureLimit = (title: string): boolean => SURE_LIMIT_WORDS.test(title);

const DERIVED =
  /swr|normali[sz]e(?!d to)|deriv|\bohms?\W*$(?<!\d\s*ohms?\W*)|^\W*\d+\s*-\s*(mag|abs|\|)|\)\s*[-+*/]\s*[\d.]+\s*(\[|$)/i;

/** These are not given in dB, so beside it the word describes a variation: "S21 (dB) with delay line". */
const NEVER_IN_DB = /delay|imped|\bfreq/i;

/** CST lists the amplitude and phase of every driven port: `S1,1[1.0,0.0]+2[1.0,180.0]`. */
const DRIVES = /§\s*\[\s*[-\d.]+\s*,/;

/** Unless it says what is active: "S11, active antenna". */
const ACTIVE = /(?<![a-z])active(?![ _]*(ant|tun|device|circuit|mode|state))/i;

const CLOSERS = String.raw`§[\s)\]|}]*(?:[([]\w*[)\]]\s*)?`;
const OPERAND = String.raw`\s*(?:[\d.]+\s*(?:db)?\s*(?:$|[([])|(?:mem|ref|cal|thru|offset|baseline|data)\d*(?![a-z]))`;
const UNIT_AFTER_SLASH = String.raw`\s*(?:abs|arg|db|deg|rad|re|im|mag|lin|pha|ang|log|°|s\W?\d|1\b|sim|meas)`;
const MATHS = [
  String.raw`${CLOSERS}(?:[×÷·]|\*(?!\*\s*2)|\^(?!\s*\{?2)|[-+−]${OPERAND}|/(?!${UNIT_AFTER_SLASH}))`,
  String.raw`(?:[*×÷]|(?:\b[\d.]+|mem\d*)\s*[/+])\s*(?:(?:db|mag|abs)\w*\s*)?[(|\s]*§`,
  String.raw`data\s*[-+*/]\s*mem|\bmaths?\b`,
].map((pattern) => new RegExp(pattern, 'i'));

const AMOUNT = String.raw`(?=[\d.]*[1-9])[\d.]+(?![\d.])`;
const DECIBELS = String.raw`${AMOUNT} ?db(?![a-z])`;
/** "Offset 2 mm" and "plus 5 %" describe a variation. */
const BARE_AMOUNT = String.raw`${AMOUNT}(?! ?(?!db\b|for\b|to\b)[\p{L}%°])`;
const MOVED = String.raw`offset|shift(?:ed)?|scaled?|raised|lowered`;
const IN_THE_PATH = String.raw`pad(?:ded)?|att(?:n|en\w*)?|gain|amp\w*|lna|loss|cables?|thru|through|ref\w*|baseline`;

/** Arithmetic in words, or an amount of decibels anywhere in the title. In "sample 2 dB" that is only the unit. */
const SHIFTS = [
  String.raw`(?:(?<![\p{L}\d])[-+−]|[+−]|db ?-) ?${DECIBELS}|db ?[-+−] ?${AMOUNT} ?[)\]]|\( ?[+×*] ?${AMOUNT} ?\)`,
  String.raw`\b${DECIBELS}.*\bdb\b|\bdb\b.*\b${DECIBELS}|\b${DECIBELS} ?(?:${MOVED}|${IN_THE_PATH}|down|up|lower|higher|added)\b`,
  String.raw`\b(?:${MOVED}|${IN_THE_PATH})(?: by| of)?[\s:=']*[-+−]?${DECIBELS}`,
  String.raw`\b(?:${MOVED}|less|minus|plus|times|over)(?: by| of| down| up)*[\s:]*[-+−]?${BARE_AMOUNT}`,
  String.raw`\b(?:less|minus|plus) (?:the )?(?:${IN_THE_PATH}|${MOVED})\b|\b(?:minus|plus|less|over|times) s ?\d\d`,
  String.raw`\b(?:subtract\w*|(?:divided|multiplied) by|relative to(?! ?\d+ ?(?:ohm|Ω)))`,
  String.raw`(?<!(?!db\b|with\b)\b\p{L}+ )\b(?:${MOVED})(?: for \w+| down| up)?(?:[\s()[\],]|db\b|§)*$`,
  String.raw`§[\s(]*(?:db[\s)]*)?x ?${BARE_AMOUNT}|\b${AMOUNT} ?x\s+§`,
].map((pattern) => new RegExp(pattern, 'iu'));

/** Nearly every title has none of these, and need not be searched. */
const MAY_BE_SHIFTED = new RegExp(
  String.raw`\d ?db|[-+−×*x] ?[\d.]|\d ?x|${MOVED}|less|minus|plus|times|over|subtract| by|relative`,
  'i',
);

/** For a title with `TERM_MARK` in it, and with its parameters. */
export function isShifted(marked: string): boolean {
  const text = marked.replaceAll('_', ' ');
  return MAY_BE_SHIFTED.test(text) && SHIFTS.some((pattern) => pattern.test(text));
}

/** Functions that only choose a form of the term, or say where it comes from. */
const PLAIN_FUNCTION =
  /^(db\d*|mag\w*|abs|re|real|im|imag\w*|c?ang\w*|arg|w?phase\w*|unwrap\w*|deg\w*|rad\w*|lo?g\w*|m?lin\w*|amplitude|trc?\d*|trace\d*|sim\w*|meas\w*|\w*loss|isolation|coupling|reflection|transmission|coefficient|parameters?)$/i;

function hasUnknownFunction(marked: string): boolean {
  const open: string[] = [];
  for (const [, name, bracket] of marked.slice(0, marked.indexOf(TERM_MARK)).matchAll(/([a-z]\w*)?([()])/gi)) {
    if (bracket === '(') open.push(name ?? '');
    else open.pop();
  }
  return open.some((name) => name !== '' && !PLAIN_FUNCTION.test(name));
}

interface Marked {
  /** The title with `TERM_MARK` for its term, and without the values of parameters. */
  readonly text: string;
  readonly isReflection: boolean;
  readonly isInDb: boolean;
}

export function lookAlikeOf({ text, isReflection, isInDb }: Marked): LookAlike | undefined {
  // Only a reflection has an active form: "S21, active antenna" is a variation.
  if (DRIVES.test(text) || (isReflection && ACTIVE.test(text))) return 'active';
  if (LIMIT_WORDS.test(text)) return 'limit';
  if (DERIVED.test(text.replace(TERM_MARK, ' ')) || (!isInDb && NEVER_IN_DB.test(text))) return 'derived';
  return MATHS.some((pattern) => pattern.test(text)) || hasUnknownFunction(text) ? 'maths' : undefined;
}
