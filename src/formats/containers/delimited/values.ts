// What a cell holds: a plain number, a number with its unit, or a complex one.
import { dbToAmplitude, hertzPer, toHertz } from '../../../common/units';
import { RADIANS_PER_DEGREE, polar } from '../../../compute/numerics/complex';
import { plainNumbers } from '../../text/spelling';
import { DECIMAL, toNumber } from '../../text/typed';
import { type TermPart, type Title, partIn, statedIn } from '../../titles/title';

/** What a cell says that its title leaves open. */
export type Notation = 'hertz' | 'db' | 'degrees' | 'radians' | 'complex' | 'percent';

export interface CellValue {
  /** NaN if the cell is no number, or contradicts its title. */
  readonly value: number;
  readonly imaginary?: number;
  readonly notation?: Notation;
}

const NO_VALUE: CellValue = { value: NaN };

/** Nothing longer is a number, and the patterns below would be slow on it. */
const MAX_LENGTH = 100;

const UNIT = /(?:[kmgt]?hz|db|deg|°|rad)$/i;

/** As NumPy, MATLAB and a spreadsheet write them: `(0.1+0.2j)`, `0.1 - 0.2i`, `0.2i`. */
const COMPLEX = new RegExp(`^(?:(${DECIMAL})(?=[-+]))?(${DECIMAL})[ij]$`, 'i');

/** As ADS and people write them: `0.25 / 63`, `-12 dB ∠ 63°`. */
const POLAR = new RegExp(`^(${DECIMAL})(db)?[/∠](${DECIMAL})(?:°|deg)?$`, 'i');

/** The titles that a unit in the cell can complete. */
const LEFT_OPEN: Record<'db' | 'degrees' | 'radians', readonly TermPart[]> = {
  db: ['unknown', 'magnitude'],
  degrees: ['unknown', 'phase'],
  radians: ['unknown', 'phase'],
};

/** Drops thousands separators where they can be nothing else: beside a decimal mark, or more than one. */
export function ungrouped(text: string): string {
  if (/^[-+−]?[1-9]\d{0,2}((,\d{3})+\.\d+|(,\d{3}){2,}|(['’]\d{3})+([.,]\d+)?)( ?[a-z]+)?$/i.test(text))
    return text.replace(/['’]/.test(text) ? /['’]/g : /,/g, '');
  return /^[-+−]?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})( ?[a-z]+)?$/i.test(text) ? text.replaceAll('.', '') : text;
}

export function valueOfCell(text: string, title: Title | undefined): CellValue {
  const value = toNumber(text);
  if (!Number.isNaN(value)) return { value };
  if (/^-inf(inity)?$/i.test(text)) return { value: -1e300 };
  if (text.length > MAX_LENGTH) return NO_VALUE;
  const ofCurve = statedIn(title) && /(%|dB(ic?)?)$/i.exec(text)?.[0];
  if (ofCurve)
    return { value: toNumber(text.slice(0, -ofCurve.length).trim()), notation: ofCurve === '%' ? 'percent' : 'db' };
  const isBareTerm = title?.kind === 'term' && title.part === 'unknown';
  if (isBareTerm && /[/∠]/.test(text)) return polarValue(text);
  const unit = UNIT.exec(text)?.[0];
  if (unit) return withUnit(toNumber(text.slice(0, -unit.length)), unit, title);
  return isBareTerm ? complexValue(text) : NO_VALUE;
}

function polarValue(text: string): CellValue {
  const [, size = '', inDb, degrees = ''] =
    POLAR.exec(plainNumbers(text).replace(/\s/g, '').replaceAll(',', '.')) ?? [];
  const magnitude = inDb ? dbToAmplitude(toNumber(size)) : toNumber(size);
  if (!(magnitude >= 0)) return NO_VALUE;
  const { re, im } = polar(magnitude, toNumber(degrees) * RADIANS_PER_DEGREE);
  return { value: re, imaginary: im, notation: 'complex' };
}

function withUnit(value: number, unit: string, title: Title | undefined): CellValue {
  const unitHz = hertzPer(unit);
  if (title?.kind === 'frequency' && unitHz) {
    const hertz = toHertz(value, unitHz);
    return title.unitHz ? { value: hertz / title.unitHz } : { value: hertz, notation: 'hertz' };
  }
  if (title?.kind !== 'term' || unitHz) return NO_VALUE;
  const part = partIn(unit) as keyof typeof LEFT_OPEN;
  if (part === title.part) return { value };
  return LEFT_OPEN[part].includes(title.part) ? { value, notation: part } : NO_VALUE;
}

function complexValue(text: string): CellValue {
  const bare = plainNumbers(text).replace(/^\s*\((.*)\)\s*$/, '$1');
  const [, re = '0', im = ''] =
    COMPLEX.exec(
      bare
        .trim()
        .replace(/\s*([-+])\s*/g, '$1')
        .replaceAll(',', '.'),
    ) ?? [];
  const imaginary = toNumber(im);
  return Number.isNaN(imaginary) ? NO_VALUE : { value: toNumber(re), imaginary, notation: 'complex' };
}
