// Where a title leaves a column open, its values may settle it. That is said, and otherwise the table is refused.
import { type Problem, Refusal, quote, warning } from '../../common/problem';
import { frequencyUnitFor } from '../../common/units';
import type { Curve } from '../assembly/curve';
import { extremesOf } from '../containers/delimited/grid';
import type { TermPart } from './title';

export interface Column {
  readonly title: string;
  readonly line: number;
  readonly values: Float64Array;
  readonly isGiven?: boolean;
}

type Report = (problem: Problem) => void;

export function likelyUnit(values: Float64Array): { name: string; hertz: number } {
  const { highest } = extremesOf(values);
  return frequencyUnitFor(highest >= 1e5 ? 1 : highest >= 200 ? 1e6 : 1e9);
}

export function looksLikeDb(values: Float64Array): boolean {
  const { lowest, highest } = extremesOf(values);
  return highest <= 0.5 && lowest < -1.05;
}

function looksLikeLoss(values: Float64Array): boolean {
  const { lowest, highest } = extremesOf(values);
  return lowest >= -0.5 && highest > 0.5;
}

function suitsRadians(values: Float64Array): boolean {
  const { lowest, highest } = extremesOf(values);
  return Math.max(-lowest, highest) <= 2 * Math.PI;
}

/** What turns a column of decibels into 20 log |S|. */
export function dbFactor(title: { dbScale?: number; isLoss?: boolean }, column: Column, report: Report): number {
  const isNegated = title.isLoss && looksLikeLoss(column.values);
  const message = `${quote(column.title)} is positive, and is read as a loss: 15 means −15 dB.`;
  if (isNegated) report(warning('assumed-unit', message, column.line));
  return (title.dbScale ?? 1) * (isNegated ? -1 : 1);
}

export function assumedUnitHz({ line, values }: Column, report: Report): number {
  const { name, hertz } = likelyUnit(values);
  const message = `The frequencies have no unit, and are read as ${name}. A title such as “Frequency (${name})” settles it.`;
  report(warning('assumed-unit', message, line));
  return hertz;
}

export function settledPart(part: TermPart, { title, line, values, isGiven }: Column, report: Report): Curve['part'] {
  if ((part === 'unknown' || part === 'magnitude') && !isGiven && looksLikeDb(values)) {
    const message = `${quote(title)} does not say dB, but is read as dB because its values are below −1.`;
    report(warning('assumed-unit', message, line));
    return 'db';
  }
  if (part === 'unknown' || (part === 'magnitude' && extremesOf(values).lowest < 0)) {
    const message = `It is not clear what ${quote(title)} holds. Add (dB), (mag), (deg), (re) or (im) to its title.`;
    throw new Refusal('unclear-column', message, line);
  }
  if (part === 'phase' && suitsRadians(values)) {
    const message = `${quote(title)} is read as degrees, though its values would suit radians. Add (deg) or (rad) to its title.`;
    report(warning('assumed-unit', message, line));
    // Zero is the same in either unit.
    if (values.some(Boolean))
      report(warning('likely-radians', `Nothing that rests on ${quote(title)} can pass.`, line));
  }
  return part === 'phase' ? 'degrees' : part;
}
