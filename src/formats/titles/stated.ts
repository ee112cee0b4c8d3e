// Titles of figures that a table states over frequency: gains, efficiencies, axial ratio and ECC.
import type { StatedQuantity } from '../../compute/farField/radiation';

export type StatedUnit = 'dB' | 'dBd' | '%' | 'ratio';

export interface StatedTitle {
  readonly quantity: StatedQuantity;
  readonly unit?: StatedUnit;
  /** Counted from 0. */
  readonly ports?: readonly number[];
  /** It is of one direction, plane or polarisation. */
  readonly isLowerBound?: boolean;
  /** It says “gain” or “efficiency”, and not whether mismatch is included. */
  readonly isKindAssumed?: boolean;
  /** The values of the design's variables. */
  readonly variation?: string;
}

const SETTING = /[\p{L}\w$]+\s*=\s*('[^']*'|[^\s(),;/[\]]+)/gu;

export const ANGLE_WORD = /(?<![a-z])(theta|phi|az(imuth)?|el(evation)?|angle)(?![a-z])|[θφϕ]/i;

/** In lower case and parted by spaces: `dB(RealizedGainTotal)` is `db realized gain total`. */
const wordsOf = (text: string): string =>
  text
    .replace(/dB(ic?|d|m|[12]0)?|[LR]HCP|L3[XY]|ECC/g, ' $& ')
    .replace(/(?<=[a-z])(?=[A-Z])(?<!d(?=B))|(?<=[a-zη])(?=\d)(?<!db)/g, ' ')
    .toLowerCase()
    .replace(/%/g, ' % ')
    .replace(/[^\p{L}\d%]+/gu, ' ')
    .replace(
      /(?<=reali[sz]ed|peak|max)(?=gain|reali)|(?<=gain)(?=total|theta|phi)|(?<=rad|radiation|tot|total)(?=eff)/g,
      ' ',
    )
    .trim();

const EFFICIENCY = String.raw`(eff|effic|efficiency|efficiencies|eta|η)`;

const QUANTITIES: readonly (readonly [RegExp, StatedQuantity])[] = [
  [/\b(ecc|env(elope)? corr\w*)\b/, 'ecc'],
  [/\b(ax(ial)? ?ratio|ar)\b/, 'axial-ratio'],
  [new RegExp(String.raw`^(?!.*\btot)(?=.*\brad(iation|iated)?\b).*(^| )${EFFICIENCY}( |$)`), 'radiation-efficiency'],
  [new RegExp(`(^| )${EFFICIENCY}( |$)`), 'efficiency'],
  [/\bgain\b.*norm|norm.*\bgain\b|\brel(ative)? (gain|level)\b/, 'level'],
  [/\b(reali[sz]ed|rlzd?)\b.*\bgain\b|\bgain\b.*\b(reali[sz]ed|rlzd?)\b/, 'realised-gain'],
  [/\bdirectivity\b|\bdir (total|theta|phi|[lr]hcp)\b|\bdir\b.*\bdbi\b/, 'directivity'],
  [/\bgain\b|^(g |peak |max )?dbic?$/, 'gain'],
];

/** Other figures with the same words in their names, and what is said about a figure. */
const SOMETHING_ELSE =
  /\b(diversity|dg|meg|effective|mean|av(era)?ge?|multiplex\w*|mux|aperture|mismatch|matching|coupling|isolation|loss|lna|amp\w*|available|stable|transducer|conversion|loop|if|rx|tx|setting|flatness|ripple|phase|c?ang|arg|deg|im|imag\w*|limits?|spec|goal|target|margin|error|std|uncert\w*|tolerance|delta|diff\w*|dbm|db 20|db20|permittivity|eps\w*|bandwidth|beamwidth|at)\b(?<!\bat(?= (bore|broad|zen|\d)))/;

/** An expression that only starts with a quantity, such as `dB(GainTotal)-3`. */
const EXPRESSION = /\)(\s*[*+^]|-\S|\s+-\s+(\d|dB\())/;

const ONE_PART =
  /\b(theta|phi|[lr]hcp?|l 3 ?[xy]|l3[xy]|co|cross|(co|x|cx|cross) ?pol\w*|left|right|hor\w*|vert\w*|[hv]|[xyz])\b|[θφϕ]/;
const ONE_DIRECTION = /\b(bore ?sight|broadside|zenith|forward|front|back|plane|cut|subrange)\b/;

export function unitIn(text: string): StatedUnit | undefined {
  const words = wordsOf(text.replace(SETTING, ' '));
  if (/\bdbd\b/.test(words)) return 'dBd';
  if (/\bdb(ic?|10)?\b/.test(words)) return 'dB';
  if (/%|\b(per ?cent|pct)\b/.test(words)) return '%';
  // HFSS and CST leave the brackets of a ratio empty.
  return /\[\s*\]|^\W*(mag|abs)\(/.test(text) || /\b(lin|linear|(?<!ax(ial)? )ratio|fraction)\b/.test(words)
    ? 'ratio'
    : undefined;
}

/** The one port that a title names: “Ant 2”, “Efficiency 2”, or CST's “[2]”. HFSS's `_2` only counts repeats. */
export function portIn(text: string): number | undefined {
  const name = text.replace(SETTING, ' ').replace(/\)_\d+|_\d+(?= \[)/g, ' ');
  const match =
    /(?:(?<![a-z])(?:ant(?:enna)?|port|p|element|feed))[ _#]?(\d+)(?![\d.]| ?%)/i.exec(name) ??
    /\[(\d+)\]/.exec(name) ??
    /(?:eff(?:iciency)?|eta|η|gain|directivity)[ _(]?(\d{1,2})(?![\d.]| ?(%|[kmg]hz|mm|deg|°|d\b|g\b))/i.exec(name);
  return match && Number(match[1]) > 0 ? Number(match[1]) - 1 : undefined;
}

function pairIn(text: string): number[] | undefined {
  const name = text.replace(SETTING, ' ').replace(/ant(enna)?|port/gi, '');
  const match =
    /(?<![\d.])(\d+)\s*(?:[-,_&/]|and)\s*(\d+)(?![\d.])/.exec(name) ?? /(?<![\d.])(\d)(\d)(?![\d.]| ?mm)/.exec(name);
  const pair = match
    ?.slice(1)
    .map((port) => Number(port) - 1)
    .sort((a, b) => a - b);
  return pair && pair[0] >= 0 && pair[0] < pair[1] && pair[1] < 64 ? pair : undefined;
}

/** What a title says of a column besides its quantity and unit. It holds also where the user names those. */
export function detailsIn(text: string, quantity: StatedQuantity): Omit<StatedTitle, 'quantity' | 'unit'> {
  const settings = text.match(SETTING) ?? [];
  const words = wordsOf(text.replace(SETTING, ' '));
  const port = portIn(text);
  const isGain = ['realised-gain', 'gain', 'directivity', 'level'].includes(quantity);
  // HFSS names a direction even beside a peak, which does not depend on it.
  const isAimed =
    settings.some((each) => ANGLE_WORD.test(each)) || ONE_DIRECTION.test(words) || /\d ?(°|deg)/.test(text);
  const runs = [...text.matchAll(/(?<=\s)\((\d+)\)/g)].map(([, run]) => `run ${run}`);
  return {
    ports: quantity === 'ecc' ? pairIn(text) : port === undefined ? undefined : [port],
    isLowerBound: isGain && (ONE_PART.test(words) || (isAimed && !isPeak(text))),
    variation: [...runs, ...settings.filter((each) => !ANGLE_WORD.test(each.split('=')[0]))].join(' '),
  };
}

export const isPeak = (text: string): boolean =>
  /Peak(Realized|System)?(Gain|Directivity)|solid angle/.test(text.replace('Solid Angle', 'solid angle'));

export function statedTitle(written: string): StatedTitle | undefined {
  if (written.length > 400 || !/gain|eff|eta|η|ecc|env|dir|ar|ax|dbi|level/i.test(written)) return undefined;
  const text = written.normalize('NFKC');
  const name = text.replace(SETTING, ' ');
  const words = wordsOf(name.replace(/\d ?deg\w*/gi, ' '));
  const quantity = QUANTITIES.find(([pattern]) => pattern.test(words))?.[1];
  if (!quantity || SOMETHING_ELSE.test(words) || EXPRESSION.test(name)) return undefined;
  const isKindAssumed =
    quantity === 'efficiency'
      ? !/\btot/.test(words)
      : quantity === 'gain' && !/Gain(Total|Theta|Phi|[LR]HCP|L3)|PeakGain|IEEE/.test(name);
  return { quantity, unit: unitIn(text), isKindAssumed, ...detailsIn(text, quantity) };
}
