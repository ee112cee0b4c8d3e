// Any text as LaTeX that compiles with no package, in any engine.

const inMath = (commands: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(commands).map(([sign, command]) => [sign, `$${command}$`]));

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );

/** The others look like Latin letters, and have no command. */
const GREEK_CAPITALS = 'A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P - Sigma T Upsilon Phi X Psi Omega'.split(
  ' ',
);

const alphabet = (first: string, names: readonly string[]): Record<string, string> =>
  Object.fromEntries(
    names.map((name, k) => [String.fromCharCode(first.charCodeAt(0) + k), name.length > 1 ? `$\\${name}$` : name]),
  );

const SIGNS: Partial<Record<string, string>> = {
  ...Object.fromEntries(Array.from('&%$#_{}', (sign) => [sign, `\\${sign}`])),
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '[': '{[}',
  '*': '{*}',
  '—': '--',
  '–': '--',
  '‘': '`',
  '’': "'",
  '“': '``',
  '”': "''",
  '†': '\\dag{}',
  '‡': '\\ddag{}',
  '§': '\\S{}',
  '¶': '\\P{}',
  ß: '\\ss{}',
  ø: '\\o{}',
  Ø: '\\O{}',
  æ: '\\ae{}',
  Æ: '\\AE{}',
  ł: '\\l{}',
  Ł: '\\L{}',
  ı: '\\i{}',
  ...inMath({
    '<': '<',
    '>': '>',
    '|': '|',
    '−': '-',
    '∞': '\\infty',
    '°': '^\\circ',
    '±': '\\pm',
    '×': '\\times',
    '·': '\\cdot',
  }),
  ...inMath({
    '≤': '\\le',
    '≥': '\\ge',
    '≈': '\\approx',
    '√': '\\surd',
    '⟨': '\\langle',
    '⟩': '\\rangle',
    '→': '\\to',
  }),
  ...alphabet('α', GREEK),
  ...alphabet('Α', GREEK_CAPITALS),
};

const ACCENTS: Partial<Record<string, string>> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0304': '=',
  '\u0306': 'u',
  '\u0307': '.',
  '\u0308': '"',
  '\u030a': 'r',
  '\u030b': 'H',
  '\u030c': 'v',
  '\u0327': 'c',
};

/** A character that the standard fonts lack is shown by its code, and so is not lost. */
function character(written: string): string {
  const [base, ...marks] = written.normalize('NFKD');
  const accents = marks.map((mark) => ACCENTS[mark]);
  const isPlain = (each: string): boolean => /[ -~]/.test(each);
  if (SIGNS[written]) return SIGNS[written];
  if (marks.length === 0 && (SIGNS[base] ?? isPlain(base))) return SIGNS[base] ?? base;
  if (marks.length > 0 && /[a-z]/i.test(base) && accents.every(Boolean))
    return accents.reduce<string>((letter, accent) => `\\${accent}{${letter}}`, base);
  if (marks.length > 0 && [base, ...marks].every(isPlain)) return [base, ...marks].map(character).join('');
  return `{[}U+${(written.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`;
}

const plain = (text: string): string => Array.from(text.normalize(), character).join('');

/** `C_{sh}`, `S₁₁` and `m²` get their scripts, and `1.2e−5` its power of ten. */
const SPECIAL =
  /_\{(?<sub>[^{}]*)\}|(?<low>[₀-₉]+)|(?<high>[⁰¹²³⁴-⁹]+)|(?<![\w.])(?<digits>\d\.\d+)e−(?<power>\d+)\b|(?<other>[^])/gu;

export function latexText(text: string): string {
  return text.normalize().replace(SPECIAL, (...found: unknown[]) => {
    const { sub, low, high, digits, power, other = '' } = found.at(-1) as Partial<Record<string, string>>;
    if (sub ?? low) return `\\textsubscript{${plain(sub ?? low ?? '')}}`;
    if (high) return `\\textsuperscript{${plain(high)}}`;
    return digits ? `$${digits}{\\times}10^{-${power}}$` : plain(other);
  });
}
