// Titles of what is not an S-parameter. One word seldom proves that, since it may also name a state or an antenna.
import { LIMIT_VOCABULARY, LIMIT_WORDS, isSureLimit } from './lookAlikes';
import { otherWordsIn, parseTitle, partIn } from './title';

/** These name another result, whatever stands beside them: "ECC from S-parameters". */
const RESULTS =
  /ecc|correl|gain|directiv|effici|swr|tarc|dbi\b|dbm\b|capacity|axial|active[ _-]*(s(?![a-z])|ret|refl|rl)|(?<![a-z])(S(dd|dc|cd|cc)|[YZ])t?\W?\d|\((diff|comm)|(?<![a-z])(dg|ccl|meg|eff|eta|nf(min)?|[fs](min|opt)|sar)(?![a-z])|^(E|U|GAMMA|PORTZ)\[/i;

/** These do so unless the title also speaks of a term: "Coupling at high power". */
const UNLESS_OF_A_TERM = /normali|power|noise/i;

/** And these, unless it is in dB, as they never are: "With delay line (dB)". */
const UNLESS_IN_DB =
  /delay|imped|admitt|ohm|Ω|resist|react|stabil|(?<![a-z])(z|[zy]_?(in|0|ref|load)|[rx][sp]?|rn|[kq]|wavelength|lambda|omega|humidity)(?![a-z])/i;

const REMARKS =
  /(?<![a-z])(meta(data)?|info|notes?|comments?|settings|config(?=\.)|labels?|names?|theta|phi)(?![a-z])/i;

/** These count only as the whole title: "High temp" and "Sample 2" are states. */
const BOOKKEEPING =
  /^\W*(no|nr|n|i|idx|index|row|pnt|point|sample|step|count|time\w*|date|id|run|pass|config|temp(erature)?[\W_]*(deg)?[\W_]*[cf]?)\W*$/i;

const PHYSICAL_UNIT = /[([]\s*([mµunpck]?(m|s|V|A|W|F|H|Hz)|[MG]Hz|mil|%|°C|K|[Oo]hms?|Ω)\s*[)\]]/;

const TERM_WORDS =
  /\b(return|insertion)[ _]?loss|\bisolation|\biso(?![a-z]| \d{4})|\bcoupling|\bs[- _]?param|(?<![a-z])S_?\d{3,4}(?!\d)|^(S|RL|IL)\b/i;

export const isLimitLine = (title: string): boolean =>
  isSureLimit(title) || (LIMIT_WORDS.test(title) && otherWordsIn(title, LIMIT_VOCABULARY) === '');

const isSurelyOther = (title: string): boolean =>
  RESULTS.test(title) || isLimitLine(title) || (PHYSICAL_UNIT.test(title) && partIn(title) !== 'db');

/** A title that speaks of an S-parameter, and is not a line to compare it with. */
export const suggestsTerm = (title: string): boolean =>
  parseTitle(title).kind === 'term' || (TERM_WORDS.test(title) && !isSurelyOther(title));

/** For a title that does not suggest a term. */
export const namesOtherResult = (title: string): boolean =>
  isSurelyOther(title) || UNLESS_OF_A_TERM.test(title) || (UNLESS_IN_DB.test(title) && partIn(title) !== 'db');

export const namesSomethingElse = (title: string): boolean =>
  namesOtherResult(title) ||
  [REMARKS, BOOKKEEPING].some((words) => words.test(title)) ||
  ['degrees', 'radians', 'phase'].includes(partIn(title)) ||
  ['frequency', 'reference'].includes(parseTitle(title).kind);
