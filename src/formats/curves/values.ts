// The numbers of a stated curve as ratios. Where its title leaves their unit open, or they contradict it, the user is asked.
import { Refusal, quote } from '../../common/problem';
import { dbToAmplitude, dbToPower } from '../../common/units';
import type { StatedQuantity } from '../../compute/farField/radiation';
import { extremesOf } from '../containers/delimited/grid';
import type { StatedTitle, StatedUnit } from '../titles/stated';

export const QUANTITY_NAMES: Record<StatedQuantity, string> = {
  'realised-gain': 'realised gain',
  gain: 'IEEE gain',
  directivity: 'directivity',
  level: 'relative level',
  efficiency: 'total efficiency',
  'radiation-efficiency': 'radiation efficiency',
  'axial-ratio': 'axial ratio',
  ecc: 'ECC',
};

const DIPOLE_DBI = 2.15;

/** A solver's efficiency of a lossless antenna comes out a little above 1. */
const MOST_EFFICIENCY = 1.2;
const MOST_GAIN_DB = 90;

/** CST draws no axial ratio beyond this, and has been seen to export one under another title. */
const CST_AXIAL_RATIO_DB = 40;

export const isEfficiency = (quantity: StatedQuantity): boolean => quantity.endsWith('efficiency');

/** Whether the values are possible in this unit. */
function suits(quantity: StatedQuantity, unit: StatedUnit, values: Float64Array): boolean {
  const { lowest, highest } = extremesOf(values);
  const isDb = unit === 'dB' || unit === 'dBd';
  const ratio = isDb ? dbToPower(highest) : unit === '%' ? highest / 100 : highest;
  if (isEfficiency(quantity)) return (isDb || lowest >= 0) && ratio <= MOST_EFFICIENCY;
  // The formula from S-parameters leaves the range where the data is not quite passive.
  if (quantity === 'ecc') return isDb ? ratio <= 2 : lowest > -0.01 && (ratio <= 2 || lowest < 0.1);
  // It is major over minor axis or, as NEC has it, minor over major, but never both.
  if (quantity === 'axial-ratio')
    return isDb ? lowest > -0.01 || highest <= 0 : lowest > 0.999 || (lowest >= -1 && highest <= 1);
  return isDb ? quantity === 'level' || highest <= MOST_GAIN_DB : lowest >= 0;
}

/** What a column most likely holds, given its title. */
export function likelyMeaning(
  { quantity, unit }: StatedTitle,
  values: Float64Array,
): { quantity: StatedQuantity; unit: StatedUnit } {
  const { lowest, highest } = extremesOf(values);
  const isCapped = highest === CST_AXIAL_RATIO_DB && lowest >= 0 && lowest < highest / 2;
  if (isCapped && !isEfficiency(quantity) && unit !== 'ratio') return { quantity: 'axial-ratio', unit: 'dB' };
  const isShare = isEfficiency(quantity) || quantity === 'ecc';
  const usual: StatedUnit[] = isShare ? ['ratio', '%', 'dB'] : ['dB', 'ratio'];
  const isRatioAsPercent = unit === '%' && isEfficiency(quantity) && highest <= 1;
  const units = unit && !isRatioAsPercent ? [unit, ...usual] : usual;
  return { quantity, unit: units.find((each) => suits(quantity, each, values)) ?? units[0] };
}

interface Titled {
  readonly title: StatedTitle;
  readonly text: string;
  readonly line: number;
  readonly isGiven?: boolean;
  readonly values: Float64Array;
}

function settledUnit({ title, text, line, isGiven, values }: Titled): StatedUnit {
  const { quantity, unit } = title;
  const likely = likelyMeaning(title, values);
  const { lowest, highest } = extremesOf(values);
  const ask = (reason: string): never => {
    throw new Refusal('unclear-column', `${quote(text)} ${reason}`, line);
  };
  const span = `runs from ${Number(Math.max(lowest, -999).toPrecision(4))} to ${Number(highest.toPrecision(4))}`;
  const isShare = isEfficiency(quantity) || quantity === 'ecc';
  if (!unit)
    return isShare && likely.unit === 'ratio' && suits(quantity, 'ratio', values)
      ? 'ratio'
      : ask(`${span}, and has no unit. Add ${isShare ? '(%) or (dB)' : '(dB) or (linear)'} to its title.`);
  if (!suits(quantity, unit, values) || (!isGiven && likely.unit !== unit))
    ask(
      `${span}, which does not suit ${QUANTITY_NAMES[quantity]} ${unit === 'ratio' ? 'as a ratio' : `in ${unit}`}. Put the right unit into its title.`,
    );
  if (!isGiven && likely.quantity !== quantity)
    ask(`stops at ${CST_AXIAL_RATIO_DB} dB, as an axial ratio from CST does. Is its title right?`);
  return unit;
}

/** Of power, but of voltage for an axial ratio. */
export function ratiosOf(column: Titled): Float64Array {
  const unit = settledUnit(column);
  const { values, title } = column;
  if (title.quantity === 'axial-ratio')
    return values.map((value) =>
      unit === 'dB' ? dbToAmplitude(Math.abs(value)) : Math.max(Math.abs(value), 1 / Math.abs(value)),
    );
  if (unit === 'dB' || unit === 'dBd')
    return values.map((value) => dbToPower(value + (unit === 'dBd' ? DIPOLE_DBI : 0)));
  return unit === '%' ? values.map((value) => value / 100) : values;
}
