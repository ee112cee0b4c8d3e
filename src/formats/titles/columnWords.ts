// The words with which the user says what each column of a table holds. The panel imports this, so it stays light.
import { Refusal, quote } from '../../common/problem';
import type { StatedQuantity } from '../../compute/farField/radiation';
import { type Term, MAX_PORTS, termName } from '../../compute/network/network';

export const COLUMN_UNITS = ['Hz', 'kHz', 'MHz', 'GHz', 'THz'] as const;
export const COLUMN_PARTS = ['dB', 'mag', 'deg', 'rad', 're', 'im'] as const;

export type ColumnPart = (typeof COLUMN_PARTS)[number];

const spelled = <Word extends string>(words: readonly Word[], text: string): Word | undefined =>
  words.find((word) => word.toLowerCase() === text.toLowerCase());

/** The term and part of a word like `S21:dB` or `S12,3:re`. */
export function termColumn(word: string): { term: Term; part: ColumnPart } | undefined {
  const match = /^S(\d)(\d):(\w+)$/i.exec(word) ?? /^S(\d+)[,_](\d+):(\w+)$/i.exec(word);
  if (!match) return undefined;
  const term: Term = [Number(match[1]) - 1, Number(match[2]) - 1];
  const part = spelled(COLUMN_PARTS, match[3]);
  return part && term.every((port) => port >= 0 && port < MAX_PORTS) ? { term, part } : undefined;
}

/** The port of a word like `S22:vswr`. */
export function vswrColumn(word: string): number | undefined {
  const term = /:vswr$/i.test(word) ? termColumn(word.replace(/vswr$/i, 'mag'))?.term : undefined;
  return term && term[0] === term[1] ? term[0] : undefined;
}

/** The figures that a column may state, each with its units, the usual one first. */
export const CURVE_UNITS: Record<StatedQuantity, readonly ('dB' | '%' | 'ratio')[]> = {
  'realised-gain': ['dB', 'ratio'],
  gain: ['dB', 'ratio'],
  directivity: ['dB', 'ratio'],
  level: ['dB', 'ratio'],
  efficiency: ['%', 'ratio', 'dB'],
  'radiation-efficiency': ['%', 'ratio', 'dB'],
  'axial-ratio': ['dB', 'ratio'],
  ecc: ['ratio', 'dB', '%'],
};

/** The quantity of a word like `efficiency:%`, and its unit if that is one of the quantity's. */
export function curveColumn(word: string): { quantity: StatedQuantity; unit?: 'dB' | '%' | 'ratio' } | undefined {
  const [name, unit = ''] = word
    .replace(/realized/i, 'realised')
    .replace(/^total-/i, '')
    .split(':');
  const quantity = spelled(Object.keys(CURVE_UNITS) as StatedQuantity[], name);
  return quantity && { quantity, unit: spelled(CURVE_UNITS[quantity], unit.replace(/^dBi$/i, 'dB')) };
}

function canonicalWord(word: string): string | undefined {
  const [column, port, curve] = [termColumn(word), vswrColumn(word), curveColumn(word)];
  if (column) return `${termName(column.term)}:${column.part}`;
  if (port !== undefined) return `${termName([port, port])}:vswr`;
  return curve?.unit ? `${curve.quantity}:${curve.unit}` : spelled(['skip', 'Z:re', 'Z:im', ...COLUMN_UNITS], word);
}

/** A `--columns` value as canonical words. Spaces count as commas, since PowerShell turns the one into the other. */
export function parseColumns(text: string): string[] {
  const words = text
    .trim()
    .replace(/\b(S\d+)[,\s]\s*(\d+:)/gi, '$1_$2')
    .split(/\s*,\s*|\s+/);
  return words.map((word) => {
    const canonical = canonicalWord(word);
    if (canonical) return canonical;
    throw new Refusal(
      'bad-value',
      `${quote(word)} does not say what a column holds. Write skip, a frequency unit such as GHz, or a term with dB, mag, deg, rad, re or im, such as S21:dB. There are also S11:vswr, Z:re and Z:im, and curves such as realised-gain:dB, efficiency:% or ecc:ratio.`,
    );
  });
}

/** Whether the words are those of a pattern, and not of a sweep. */
export const isOverAngles = (words: readonly string[]): boolean =>
  words.some((word) => /^(angle|theta|phi)$/i.test(word));

export const FIELD_COMPONENTS = ['Etheta', 'Ephi'] as const;

/** The same for a far field. Its angles are in degrees. */
export function parsePatternColumns(text: string): string[] {
  const fields = FIELD_COMPONENTS.flatMap((component) => COLUMN_PARTS.map((part) => `${component}:${part}`));
  const quantities = Object.entries(CURVE_UNITS).flatMap(([quantity, units]) =>
    units.map((unit) => `${quantity}:${unit}`),
  );
  return text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map((word) => {
      const canonical = spelled(['theta', 'phi', 'angle', 'skip', ...COLUMN_UNITS, ...fields, ...quantities], word);
      if (canonical) return canonical;
      throw new Refusal(
        'bad-value',
        `${quote(word)} does not say what a column holds. Write theta, phi, angle, skip, a frequency unit, a quantity with dB, % or ratio, such as realised-gain:dB or level:dB, or Etheta or Ephi with dB, mag, deg, rad, re or im, such as Etheta:re.`,
      );
    });
}
