// What the columns of a table over angles probably hold, for the user to check.
import { frequencyUnitFor } from '../../common/units';
import { extremesOf } from '../containers/delimited/grid';
import { type AngularTitle, angularTitle, gainWord } from '../titles/angular';

/** The first two columns, if they step through a grid of angles: θ is the one that stays within a half turn. */
export function angleColumns(all: readonly Float64Array[]): [theta: number, phi: number] | undefined {
  if (all.length < 3 || all[0].length < 12) return undefined;
  const columns = all.slice(0, 2).map((values) => [...values.subarray(0, 600)]);
  const isAngle = (values: number[]): boolean =>
    values.every((value) => Math.abs(value) <= 360) &&
    2 * new Set(values).size <= values.length + 400 * Number(values.length > 500);
  const fast = columns.findIndex((values) => values[1] !== values[0]);
  const isGrid =
    fast >= 0 && columns[1 - fast][1] === columns[1 - fast][0] && [0, -90, -180].includes(columns[fast][0]);
  if (!isGrid || !columns.every(isAngle)) return undefined;
  const isPhi = Math.max(...columns[fast]) - Math.min(...columns[fast]) > 180;
  return isPhi ? [1 - fast, fast] : [fast, 1 - fast];
}

/** Whether a column steps one way through a good part of a turn, from where a turntable or a solver starts. */
export function looksLikeAngles(values: Float64Array): boolean {
  const { lowest, highest } = extremesOf(values);
  const sign = Math.sign(values[1] - values[0]);
  const isSteady = values.every((value, k) => k === 0 || sign * (value - values[k - 1]) >= 0);
  return isSteady && lowest >= -360 && lowest <= 15 && highest <= 361 && highest - lowest >= 55;
}

const hasNegative = (values: Float64Array): boolean => extremesOf(values).lowest < 0;

function fieldWords(columns: readonly Float64Array[]): string[] {
  const [size, turn, other] = columns;
  const isPolar = turn.some((value, row) => Math.abs(value) > 10 * Math.abs(size[row]) + 90);
  const parts = isPolar ? [[size, other].some(hasNegative) ? 'dB' : 'mag', 'deg'] : ['re', 'im'];
  return ['Etheta', 'Ephi'].flatMap((component) => parts.map((part) => `${component}:${part}`));
}

function wordOf(title: AngularTitle, values: Float64Array, angles: number): string | undefined {
  if (title.kind === 'frequency')
    return frequencyUnitFor(title.unitHz ?? (values[0] > 1e5 ? 1 : values[0] > 100 ? 1e6 : 1e9)).name;
  if (title.kind === 'gain')
    return gainWord(title, title.unit?.startsWith('dB') || hasNegative(values) ? 'dB' : 'ratio');
  if (title.kind !== 'angle') return undefined;
  return angles < 2 ? 'angle' : title.axis === 'theta' || title.axis === 'elevation' ? 'theta' : 'phi';
}

/** In the words of `--columns`. */
export function guessedColumns(texts: readonly string[], columns: readonly Float64Array[]): string[] {
  const titles = texts.map(angularTitle);
  const angles = titles.filter(({ kind }) => kind === 'angle').length;
  const words = titles.map((title, k) => wordOf(title, columns[k], angles));
  if (angles === 0) {
    const isCut = columns.length < 6 || looksLikeAngles(columns[0]);
    const [theta, phi] = angleColumns(columns) ?? (isCut ? [] : [0, 1]);
    if (theta === undefined || phi === undefined) words[Math.max(0, columns.findIndex(looksLikeAngles))] = 'angle';
    else [words[theta], words[phi]] = ['theta', 'phi'];
  }
  const first = columns.length - 4;
  if (words.includes('phi') && first >= 2 && words.slice(first).every((word) => !word))
    return [...words.slice(0, first).map((word) => word ?? 'skip'), ...fieldWords(columns.slice(first))];
  const hasGain = titles.some(({ kind }) => kind === 'gain');
  return words.map(
    (word, k) =>
      word ??
      (hasGain || columns[k].every(Number.isNaN) ? 'skip' : `level:${hasNegative(columns[k]) ? 'dB' : 'ratio'}`),
  );
}
