// The cuts that several antennas or files have at one frequency, and in one plane.
import { sameFrequency } from '../../common/units';
import { PRINCIPAL_PLANES, cutOf, smoothCutOf } from '../../compute/farField/cuts';
import type { FarField } from '../../compute/farField/farField';
import { sphereOf } from '../../compute/farField/gains';
import type { Cut, CutPlane, GainSphere, Radiation } from '../../compute/farField/radiation';

/** One port or one file, under the name that its curves have. */
export interface NamedRadiation {
  readonly name: string;
  /** The name of its file, or of the first of them. */
  readonly file: string;
  readonly radiation: Radiation;
  /** What the user gave for files that state none. */
  readonly frequencyHz?: number;
}

/** What one of them has at one frequency. */
export interface PatternsAt {
  readonly name: string;
  readonly frequencyHz: number;
  readonly field?: FarField;
  readonly sphere?: GainSphere;
  readonly cuts: readonly Cut[];
}

const isSame = (aHz: number, bHz: number): boolean => Object.is(aHz, bHz) || sameFrequency(aHz, bHz);

const distinct = (frequenciesHz: readonly number[]): number[] =>
  frequenciesHz.toSorted((a, b) => a - b).filter((hertz, k, all) => k === 0 || !isSame(hertz, all[k - 1]));

/** The frequency of every pattern and cut. It is NaN where a file states none. */
export const frequenciesIn = ({ fields, spheres, cuts }: Radiation): number[] =>
  [...fields, ...spheres, ...cuts].map(({ frequencyHz }) => frequencyHz);

const ownFrequencies = ({ radiation, frequencyHz = NaN }: NamedRadiation): number[] =>
  distinct(frequenciesIn(radiation).flatMap((hertz) => hertz || frequencyHz || []));

/** All that any of them has, ascending. Where none states one, there is a NaN for each block of the longest file. */
export function patternFrequencies(sources: readonly NamedRadiation[]): number[] {
  const all = distinct(sources.flatMap(ownFrequencies));
  const given = all.filter((hertz) => sources.some(({ frequencyHz = NaN }) => sameFrequency(frequencyHz, hertz)));
  if (all.length > 0) return given.length > 0 ? given : all;
  return new Array<number>(Math.max(1, ...sources.map(({ radiation }) => radiation.fields.length))).fill(NaN);
}

/** At its own frequency nearest to the wanted one, since a measurement seldom has those of its simulation. */
export function patternsAt(source: NamedRadiation, wantedHz: number, block: number): PatternsAt {
  const { name, radiation, frequencyHz: givenHz = NaN } = source;
  const byDistance = ownFrequencies(source).sort((a, b) => Math.abs(a - wantedHz) - Math.abs(b - wantedHz));
  const frequencyHz = byDistance.at(0) ?? NaN;
  const isHere = (pattern: { frequencyHz: number }): boolean => isSame(pattern.frequencyHz || givenHz, frequencyHz);
  const fields = radiation.fields.filter(isHere);
  const field = (Number.isNaN(wantedHz) ? fields.at(block) : undefined) ?? fields.at(0);
  const sphere = field ? sphereOf(field) : radiation.spheres.find(isHere);
  const cuts = radiation.cuts.filter((cut) => isHere(cut) || Number.isNaN(cut.frequencyHz || givenHz));
  return { name, frequencyHz, field, sphere, cuts };
}

export const samePlane = (a: CutPlane | undefined, b: CutPlane | undefined): boolean =>
  a !== undefined && a.fixed === b?.fixed && Math.abs(a.degrees - b.degrees) < 1e-3;

const hasPlane = ({ sphere, cuts }: PatternsAt, plane: CutPlane): boolean =>
  sphere !== undefined || cuts.some((cut) => samePlane(cut.plane, plane));

/** The planes to choose from. The first is one that as many of them have as can be, and by preference the horizon. */
export function planesOf(all: readonly PatternsAt[]): CutPlane[] {
  const planes = [
    ...(all.some(({ sphere }) => sphere) ? [PRINCIPAL_PLANES[2], ...PRINCIPAL_PLANES] : []),
    ...all.flatMap(({ cuts }) => cuts.flatMap(({ plane }) => plane ?? [])),
  ];
  const count = (plane: CutPlane): number => all.filter((each) => hasPlane(each, plane)).length;
  return planes
    .filter((plane, k) => planes.findIndex((other) => samePlane(other, plane)) === k)
    .sort((a, b) => count(b) - count(a));
}

/**
 * Its cuts in a plane, or with none all that its files state. A cut that does not say its plane is in every one.
 * `drawn` is the same cut, but at every degree if it is through a field.
 */
export function cutsIn({ field, sphere, cuts }: PatternsAt, plane: CutPlane | undefined): { cut: Cut; drawn: Cut }[] {
  const stated = cuts.filter((cut) => !plane || !cut.plane || samePlane(cut.plane, plane));
  const own = stated.map((cut) => ({ cut, drawn: cut }));
  if (!sphere || !plane || stated.some((cut) => cut.plane)) return own;
  const cut = cutOf(sphere, plane);
  return [{ cut, drawn: field ? smoothCutOf(field, plane) : cut }, ...own];
}
