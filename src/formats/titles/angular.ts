// What the titles of a table over angles say: an angle, a part of a field, or a gain.
import { hertzPer, toHertz } from '../../common/units';
import type { Level, Polarisation } from '../../compute/farField/radiation';
import { RADIANS_PER_DEGREE } from '../../compute/numerics/complex';

/** `angle` runs along a cut whose plane is not stated. */
export type AngleAxis = 'theta' | 'phi' | 'elevation' | 'azimuth' | 'angle';

/** What a title holds constant, as in `- Freq='2.4GHz' Phi='0deg' L='3mm'`. Angles are in degrees. */
export interface Constants {
  readonly theta?: number;
  readonly phi?: number;
  readonly frequencyHz?: number;
  /** The design's own variables. */
  readonly variables: readonly (readonly [name: string, value: string])[];
}

export interface FieldTitle extends Constants {
  readonly kind: 'field';
  readonly component: string;
  /** `bare` is a complex quantity that was exported as it is. */
  readonly part: 're' | 'im' | 'mag' | 'db' | 'db10' | 'deg' | 'rad' | 'bare';
  /** As it is written. */
  readonly unit: string;
}

export interface GainTitle extends Constants {
  readonly kind: 'gain';
  readonly level: Level;
  /** It says “gain” or “dBi”, and not whether mismatch is included. */
  readonly isLevelAssumed?: boolean;
  /** `x` and `y` are Ludwig 3, of which the stronger is co-polar. */
  readonly quantity: Polarisation | 'x' | 'y' | 'axial-ratio';
  readonly unit?: 'dB' | 'dBd' | 'ratio' | 'amplitude' | '%';
}

export type AngularTitle =
  | { readonly kind: 'angle'; readonly axis: AngleAxis; readonly unit?: 'deg' | 'rad' }
  | { readonly kind: 'frequency'; readonly unitHz?: number }
  | FieldTitle
  | GainTitle
  | { readonly kind: 'other' };

const OTHER: AngularTitle = { kind: 'other' };

const CONSTANT =
  /(?<![a-z])(theta|θ|phi|φ|ϕ|freq(?:uency)?|f)\s*=\s*'?([-+]?[\d.]+(?:e[-+]?\d+)?) ?(deg(?:rees?)?|°|rad|[kmgt]?hz)?'?|(?<![\w.])([\d.]+) ?([kmgt]hz)|([$\w]+)='([^']*)'/gi;

function constantsIn(text: string): Constants {
  const found: { theta?: number; phi?: number; frequencyHz?: number } = {};
  const variables: [string, string][] = [];
  for (const match of text.matchAll(CONSTANT)) {
    const groups: (string | undefined)[] = match;
    const [, name = 'f', value = groups[4], unit = groups[5] ?? '', , , variable, setting = ''] = groups;
    const degrees = Number(value) / (/rad/i.test(unit) ? RADIANS_PER_DEGREE : 1);
    if (variable) variables.push([variable, setting]);
    else if (/^f/i.test(name)) found.frequencyHz = toHertz(Number(value), hertzPer(unit) ?? NaN);
    else found[/^[tθ]/i.test(name) ? 'theta' : 'phi'] = degrees;
  }
  return { ...found, variables };
}

/** In lower case and parted by spaces: `dB(RealizedGainTheta)` is `db realized gain theta`. */
const wordsOf = (text: string): string =>
  text
    .replace(/θ/gi, ' theta ')
    .replace(/[φϕ]/gi, ' phi ')
    .replace(/°/g, ' deg ')
    .replace(/d[bB](?:[12]0|[a-zµμ]*V|[icdm]{0,2})|[kMGT]Hz|[LR]HCP|L3[XY]/g, (unit) => ` ${unit.toLowerCase()} `)
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replace(/(?<=gain|dir|directivity)(?=total|theta|phi)|(?<=reali[sz]ed)(?=gain)/g, ' ')
    .replace(/[^\p{L}\d%]+/gu, ' ')
    .trim();

const ANGLE =
  /^(?:(theta|th)|(phi|ph)|(el|elev|elevation)|(az|azim|azimuth|bearing)|angle|angulo|ángulo|winkel|(?=deg|rad))s?(?: angle)?(?: in)? ?(?:(deg(?:rees?)?|grad)|(rad(?:ians?)?))?$/;

function angleIn(words: string): AngularTitle | undefined {
  const match = ANGLE.exec(words.replace(/^(angle|rotation|turntable|scan) (?=theta|phi|az|el|angle)/, ''));
  if (!match) return undefined;
  const axis = (['theta', 'phi', 'elevation', 'azimuth'] as const).find((_, k) => match[k + 1]) ?? 'angle';
  return { kind: 'angle', axis, unit: match[5] ? 'deg' : match[6] ? 'rad' : undefined };
}

const COMPONENT = /(?<=^| )(?:r ?)?e ?(theta|th|phi|ph|l3x|l3y|lhcp|rhcp|total)(?= |$)/;

const FIELD_PARTS: readonly (readonly [RegExp, FieldTitle['part']])[] = [
  [/\b(re|real)\b/, 're'],
  [/\b(im|imag|imaginary)\b/, 'im'],
  [/\brad(ians?)?\b(?!.* deg$)/, 'rad'],
  [/\b(c?ang|angle|arg|phase|pha|deg)\b/, 'deg'],
  [/\bdb10\b/, 'db10'],
  [/\bdb/, 'db'],
  [/\b(mag|magnitude|abs|amp|amplitude)\b/, 'mag'],
];

function fieldIn(text: string, words: string, constants: Constants): AngularTitle | undefined {
  const written = COMPONENT.exec(words)?.[1];
  if (!written || /gain|dbi|direct/.test(words)) return undefined;
  const rest = words.replace(COMPONENT, ' ');
  const part = FIELD_PARTS.find(([pattern]) => pattern.test(rest))?.[1] ?? 'bare';
  const unit = /\[([^\]]*)\]/.exec(text)?.[1] ?? /[ _(]((?:dB)?[munµk]?V)(?:\/m)?\)?$/.exec(text)?.[1] ?? '';
  return { kind: 'field', component: { th: 'theta', ph: 'phi' }[written] ?? written, part, unit, ...constants };
}

const QUANTITIES: readonly (readonly [RegExp, GainTitle['quantity']])[] = [
  [/\b(ax(ial)? ?ratio|ar)\b/, 'axial-ratio'],
  [/\b(rhcp?|right)\b/, 'rhcp'],
  [/\b(lhcp?|left)\b/, 'lhcp'],
  [/\bl3x\b/, 'x'],
  [/\bl3y\b/, 'y'],
  [/\b(cross|cx|x ?pol|xp\b)/, 'cross'],
  [/\bco(\b|pol)/, 'co'],
  [/\b([eg]?theta|v(ert(i|ical)?)?( ?pol)?)\b(?! (plane|cut))/, 'theta'],
  [/\b([eg]?phi|h(or(iz(ontal)?)?)?( ?pol)?)\b(?! (plane|cut))/, 'phi'],
];

const LEVELS: readonly (readonly [RegExp, Level])[] = [
  [/norm|\brel(ative)?\b|\bs ?\d ?\d\b|\bdbm\b|rssi/, 'relative'],
  [/reali[sz]ed|rlz/, 'realised'],
  [/\bdir(ectivity|ectivities)?\b/, 'directivity'],
  [/gain|\bdb(ic?|d)\b/, 'ieee'],
  [/\b(level|power|amplitude|amp|mag|magnitude|pattern|signal|db\w*)\b/, 'relative'],
];

/** In decibels too, and no gain. */
const NO_GAIN =
  /\b(pha|phase|c?ang|arg|tilt|xpd|polarization ratio|efficiency|loss|error|std|uncertainty|noise|s ?(\d) ?\2|peak|max|gain [xyz])\b/;

function gainIn(text: string, words: string, constants: Constants): AngularTitle | undefined {
  const quantity = QUANTITIES.find(([pattern]) => pattern.test(words))?.[1] ?? 'total';
  const level =
    LEVELS.find(([pattern]) => pattern.test(words))?.[1] ?? (quantity === 'axial-ratio' ? 'relative' : undefined);
  if (!level || NO_GAIN.test(words)) return undefined;
  // HFSS and CST leave the brackets of a ratio empty.
  const isRatio = /\[\s*\]/.test(text) || /\b(lin|linear)\b/.test(words);
  const isAmplitude = level === 'relative' && /\b(amp|mag|s ?\d)/.test(words);
  const unit = /\bdbd\b/.test(words)
    ? 'dBd'
    : /\bdb/.test(words)
      ? 'dB'
      : isRatio
        ? isAmplitude
          ? 'amplitude'
          : 'ratio'
        : undefined;
  const isLevelAssumed = level === 'ieee' && !/Gain(Total|Theta|Phi|[LR]HCP|L3)|ieee|Abs\(Gain/i.test(text);
  return { kind: 'gain', level, isLevelAssumed, quantity, unit, ...constants };
}

/** An expression that only starts with a quantity, such as `re(rETheta)*2`, is something else. */
const EXPRESSION = /\)(\s*[*+^]|\s*\/(?!\s*(db|deg|v\b))|-\S)/i;

export function angularTitle(text: string): AngularTitle {
  if (text.length > 500 || EXPRESSION.test(text)) return OTHER;
  const name = text.replace(CONSTANT, ' ');
  const words = wordsOf(name);
  const constants = constantsIn(text);
  const frequency = /^(?:f|freq|freqs|frequency|frequencies|f0|fc)(?: in)? ?([kmgt]?hz)?$/.exec(words);
  if (frequency) return { kind: 'frequency', unitHz: hertzPer(frequency.at(1) ?? '') };
  const angle = name === text ? angleIn(words) : undefined;
  return angle ?? fieldIn(name, words, constants) ?? gainIn(name, words, constants) ?? OTHER;
}

const LEVEL_WORDS: Partial<Record<string, Level>> = {
  level: 'relative',
  gain: 'ieee',
  'realised-gain': 'realised',
  directivity: 'directivity',
  'axial-ratio': 'relative',
};

/** What a word of `--columns` says. The plane and polarisation that the column's own title gives still hold. */
export function givenTitle(word: string, text: string): AngularTitle {
  const [subject, detail] = word.split(':');
  if (word === 'theta' || word === 'phi' || word === 'angle') return { kind: 'angle', axis: word, unit: 'deg' };
  if (hertzPer(word)) return { kind: 'frequency', unitHz: hertzPer(word) };
  if (subject.startsWith('E'))
    return {
      kind: 'field',
      component: subject.slice(1),
      part: detail.toLowerCase() as FieldTitle['part'],
      unit: '',
      variables: [],
    };
  const level = LEVEL_WORDS[subject];
  if (!level) return OTHER;
  const own = angularTitle(text);
  const polarisation = own.kind === 'gain' && own.quantity !== 'axial-ratio' ? own.quantity : 'total';
  const quantity = subject === 'axial-ratio' ? subject : polarisation;
  return { kind: 'gain', level, quantity, unit: detail as GainTitle['unit'], ...constantsIn(text) };
}

/** The word of `--columns` for a gain, given its unit. */
export const gainWord = ({ level, quantity }: GainTitle, unit: string): string =>
  `${quantity === 'axial-ratio' ? quantity : Object.keys(LEVEL_WORDS).find((word) => LEVEL_WORDS[word] === level)}:${unit}`;
