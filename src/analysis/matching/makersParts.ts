// A folder of makers' files as parts to design with.
import { formatSpan } from '../../common/numbers';
import { type Problem, Refusal, info, listOf, plural, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import { type Kind, Place } from '../../compute/circuit/circuit';
import { impedanceOf } from '../../compute/circuit/components';
import {
  type MeasuredPart,
  type PartFile,
  type PartModel,
  type Stock,
  GENERIC_STOCKS,
  PLAIN_STOCK,
  belowResonance,
} from '../../compute/circuit/parts';
import { floorIndex, nearestIndex, powerAt } from '../../compute/network/network';
import type { Complex } from '../../compute/numerics/complex';
import type { MakersParts } from './makersFolder';

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** A search takes a copy of its parts to another thread, and a maker's sweep may have 20,000 points. */
function cropped(file: PartFile | undefined, [lowHz, highHz]: Range): PartFile | undefined {
  if (!file || file.frequenciesHz[0] > lowHz || file.frequenciesHz[file.frequenciesHz.length - 1] < highHz)
    return undefined;
  const end = floorIndex(file.frequenciesHz, 2 * highHz) + 2;
  return { ...file, frequenciesHz: file.frequenciesHz.subarray(0, end), s: file.s.subarray(0, 8 * end) };
}

/**
 * The parts that are below resonance throughout the pass bands, and known there and in the stop bands, which `reach`
 * spans. Of several with one value, the least lossy.
 */
export function stockOfMakers(
  { name, parts, problems }: MakersParts,
  [lowHz, highHz]: Range,
  reach: Range,
): { stock: Stock; problems: Problem[] } {
  const middleHz = Math.sqrt(lowHz * highHz);
  const impedance = (part: MeasuredPart, hertz: number): Complex =>
    impedanceOf({ ...PLAIN_STOCK, measured: [part] }, { ...part, place: Place.Series1 }, hertz);
  const isUsable = (part: MeasuredPart): boolean =>
    (part.series ?? part.across) !== undefined &&
    [lowHz, highHz].every((hertz) => (part.kind === 'inductor' ? 1 : -1) * impedance(part, hertz).im > 0);
  // Loss in the pads makes the series term alone seem active, so this takes the part with one end on ground.
  const ohmsOf = (part: MeasuredPart): number =>
    Math.max(1e-3, impedanceOf({ ...PLAIN_STOCK, measured: [part] }, { ...part, place: Place.Shunt1 }, middleHz).re);
  const usable = parts
    .map((part) => ({ ...part, series: cropped(part.series, reach), across: cropped(part.across, reach) }))
    .filter(isUsable)
    .sort((a, b) => a.value - b.value || Number(!a.series) - Number(!b.series) || ohmsOf(a) - ohmsOf(b));
  if (usable.length === 0)
    throw new Refusal(
      'no-parts',
      `${name} has no .s2p file of an inductor or a capacitor that covers ${formatSpan([lowHz, highHz])} below its resonance.`,
    );
  const kept = usable.filter(({ value }, k) => value !== usable[k - 1]?.value);
  const ofKind = (kind: Kind): MeasuredPart[] => kept.filter((part) => part.kind === kind);
  const [inductors, capacitors] = [ofKind('inductor'), ofKind('capacitor')];
  const generic = belowResonance(GENERIC_STOCKS['0402'], highHz);
  const valuesOf = (own: MeasuredPart[], kind: Kind): readonly number[] =>
    own.length > 0 ? own.map(({ value }) => value) : (generic.values?.[kind] ?? []);

  const hasGain = ({ frequenciesHz, s }: PartFile): boolean =>
    [lowHz, highHz].some(
      (hertz) =>
        powerAt(s, 8 * nearestIndex(frequenciesHz, hertz)) + powerAt(s, 8 * nearestIndex(frequenciesHz, hertz) + 4) >
        1.001,
    );
  const active = kept.filter(({ series, across }) => [series, across].some((file) => file && hasGain(file)));
  const onlyAcross = kept.filter(({ series }) => !series);
  const notes = [
    usable.length < parts.length &&
      info(
        'parts-left-out',
        `Left out of ${name}: ${plural(parts.length - usable.length, 'part')} with a sweep that stops short of the band, or a resonance below its top.`,
      ),
    active.length > 0 &&
      info(
        'active-parts',
        `There is a little gain, from rounding or calibration, in ${listOf(active.map((part) => part.name))}. The files are used as they are.`,
      ),
    onlyAcross.length > 0 &&
      info(
        'parts-left-out',
        `${listOf(onlyAcross.map((part) => part.name))} ${onlyAcross.length === 1 ? 'was' : 'were'} measured only to ground. In series the same impedance stands in, with its via.`,
      ),
    (inductors.length === 0 || capacitors.length === 0) &&
      warning(
        'no-parts',
        `${name} has no usable ${inductors.length === 0 ? 'inductors' : 'capacitors'}, so generic 0402 ones are used.`,
      ),
  ];
  const model: PartModel = {
    ...generic.model,
    ...(inductors.length > 0 && {
      inductorQ: median(inductors.map((part) => impedance(part, middleHz).im / ohmsOf(part))),
      inductorQAtHz: middleHz,
    }),
    ...(capacitors.length > 0 && { capacitorOhms: median(capacitors.map(ohmsOf)), esrExponent: 0 }),
  };
  return {
    stock: {
      name,
      model,
      values: { inductor: valuesOf(inductors, 'inductor'), capacitor: valuesOf(capacitors, 'capacitor') },
      measured: kept,
    },
    problems: [...problems, ...notes.flatMap((note) => note || [])],
  };
}
