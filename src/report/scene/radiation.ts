// Patterns as the Patterns view needs them: curves over an angle, their figures, and a map of the sphere.
import {
  type NamedRadiation,
  type PatternsAt,
  cutsIn,
  frequenciesIn,
  patternFrequencies,
  patternsAt,
  planesOf,
} from '../../analysis/patterns/cuts';
import type { Subject } from '../../analysis/subject/subject';
import { formatFrequency, powerToDb, sameFrequency } from '../../common/units';
import { gainAt, isFullCircle } from '../../compute/farField/cuts';
import { leadingGain, totalOf } from '../../compute/farField/gains';
import type { Cut, CutPlane, GainSphere, Gains, Level, Polarisation, Values } from '../../compute/farField/radiation';
import { POLARISATIONS } from '../../compute/farField/radiation';
import { RADIANS_PER_DEGREE } from '../../compute/numerics/complex';
import { frequencyInName } from '../../formats/names';
import { POLARISATION_LABELS, cutRow, inLowerCase, sphereSentence } from '../radiationWords';

export interface CutRequest {
  /** Among the frequencies of the patterns. */
  readonly index: number;
  /** These two are left to the data if they are absent, or if it lacks them. */
  readonly plane?: CutPlane | 'all';
  readonly polarisations?: readonly Polarisation[];
  /** Which of the spheres to map. */
  readonly map?: number;
}

export interface DrawnCut {
  /** With its plane and its frequency, where those tell it from the others. */
  readonly name: string;
  readonly level: Level;
  readonly plane?: CutPlane;
  readonly anglesDegrees: Float64Array;
  readonly isFullCircle: boolean;
  /** NaN where nothing was measured. */
  readonly curves: readonly { readonly polarisation: Polarisation; readonly db: Float64Array }[];
  /** Its name, peak, beamwidth and front-to-back ratio. */
  readonly figures: readonly string[];
}

export interface SphereMap {
  readonly name: string;
  readonly level: Level;
  readonly polarisation: Polarisation;
  readonly stepDegrees: number;
  /** By θ from 0° to 180°, then φ from 0° to 360°, with both ends. NaN where nothing was measured. */
  readonly db: Float32Array;
}

export interface CutData {
  readonly frequencyHz: number;
  readonly planes: readonly CutPlane[];
  /** Absent if all the cuts of the files are drawn together. */
  readonly plane?: CutPlane;
  /** Those that any of the cuts has. */
  readonly polarisations: readonly Polarisation[];
  readonly cuts: readonly DrawnCut[];
  /** The names of those that have no cut in this plane. */
  readonly leftOut: readonly string[];
  readonly spheres: readonly { readonly name: string; readonly sentence: string }[];
  readonly map?: SphereMap;
}

export interface RadiationData {
  readonly files: readonly string[];
  readonly frequenciesHz: readonly number[];
  /** For files that state no frequency: the one in their names. */
  readonly suggestedHz?: number;
  readonly shown?: CutData;
}

/** More planes than these on one chart cannot be told apart. */
const MOST_PLANES_TOGETHER = 4;

export function radiationOf(subject: Subject, request: CutRequest | undefined): RadiationData | undefined {
  const sources = (subject.radiation ?? attachedTo(subject)).filter(
    ({ radiation }) => frequenciesIn(radiation).length > 0,
  );
  if (sources.length === 0) return undefined;
  const frequenciesHz = patternFrequencies(sources);
  const unstated = sources.filter(
    ({ radiation, frequencyHz }) => !frequencyHz && !frequenciesIn(radiation).some(Boolean),
  );
  const suggested = new Set(unstated.flatMap(({ file }) => frequencyInName(file) ?? []));
  return {
    files: sources.map(({ file }) => file),
    frequenciesHz,
    suggestedHz: suggested.size === 1 && unstated.length === sources.length ? [...suggested][0] : undefined,
    shown: request && cutDataOf(sources, frequenciesHz.at(request.index) ?? frequenciesHz[0], request),
  };
}

function attachedTo({ studies }: Subject): NamedRadiation[] {
  return studies.flatMap(({ name, study, setup }) =>
    study.radiation.flatMap((radiation, index) => {
      const port = `Port ${(study.sourcePort ?? index) + 1}`;
      const own = studies.length === 1 ? port : study.radiation.length === 1 ? name : `${name}, ${inLowerCase(port)}`;
      return radiation ? { name: own, file: radiation.name, radiation, frequencyHz: setup.patternFrequencyHz } : [];
    }),
  );
}

function cutDataOf(sources: readonly NamedRadiation[], frequencyHz: number, request: CutRequest): CutData {
  const all = sources.map((source): PatternsAt => {
    const at = patternsAt(source, frequencyHz, request.index);
    if (Number.isNaN(frequencyHz) || sameFrequency(at.frequencyHz, frequencyHz)) return at;
    return { ...at, name: `${at.name}, ${at.frequencyHz ? formatFrequency(at.frequencyHz) : 'no stated frequency'}` };
  });
  const spheres = all.flatMap(({ name, sphere }) => (sphere ? { name, sphere } : []));
  const planes = planesOf(all);
  const plane = planeFor(all, planes, request.plane);
  const found = all.flatMap((at) =>
    cutsIn(at, plane).map(({ cut, drawn }, _, own) => {
      const needsLabel = own.length > 1 || (!plane && cut.plane);
      return { name: !needsLabel ? at.name : all.length > 1 ? `${at.name}, ${cut.label}` : cut.label, cut, drawn };
    }),
  );
  const mapped = request.map === undefined ? undefined : (spheres.at(request.map) ?? spheres.at(0));
  return {
    frequencyHz,
    planes,
    plane,
    polarisations: POLARISATIONS.filter((each) => found.some(({ cut }) => valuesOf(cut.gains, each))),
    cuts: found.map(({ name, cut, drawn }) => drawnCutOf(name, cut, drawn, request.polarisations)),
    leftOut: all.filter((at) => cutsIn(at, plane).length === 0).map(({ name }) => name),
    spheres: spheres.map(({ name, sphere }) => ({ name, sentence: sphereSentence(sphere) })),
    map: mapped && mapOf(mapped.name, mapped.sphere, request.polarisations),
  };
}

function planeFor(all: readonly PatternsAt[], planes: CutPlane[], wanted: CutRequest['plane']): CutPlane | undefined {
  if (typeof wanted === 'object' && all.some((at) => cutsIn(at, wanted).some(({ cut }) => cut.plane))) return wanted;
  const canBeTogether = planes.length > 1 && !all.some(({ sphere }) => sphere);
  const isFew = planes.length <= MOST_PLANES_TOGETHER && planes.every(({ fixed }) => fixed === planes[0].fixed);
  return canBeTogether && (wanted === 'all' || isFew) ? undefined : planes.at(0);
}

const valuesOf = (gains: Gains, polarisation: Polarisation): Values | undefined =>
  polarisation === 'total' ? totalOf(gains) : gains[polarisation];

/** Those that are wanted. If it has none of them, its total, or else the components that its file states. */
function polarisationsOf(gains: Gains, wanted: readonly Polarisation[] = []): Polarisation[] {
  const known = wanted.filter((each) => valuesOf(gains, each));
  return known.length > 0 ? known : gains.total ? ['total'] : POLARISATIONS.filter((each) => gains[each]);
}

function drawnCutOf(name: string, cut: Cut, drawn: Cut, wanted: CutRequest['polarisations']): DrawnCut {
  const { level, plane, anglesDegrees, gains } = drawn;
  const { polarisation: leading } = leadingGain(cut.gains);
  return {
    name,
    level,
    plane,
    anglesDegrees,
    isFullCircle: isFullCircle(drawn),
    curves: polarisationsOf(gains, wanted).map((polarisation) => ({
      polarisation,
      db: Float64Array.from(valuesOf(gains, polarisation) ?? [], powerToDb),
    })),
    figures: [leading === 'total' ? name : `${name}, ${inLowerCase(POLARISATION_LABELS[leading])}`, ...cutRow(cut)],
  };
}

function mapOf(name: string, sphere: GainSphere, wanted: CutRequest['polarisations']): SphereMap {
  const { thetas, level, gains } = sphere;
  const polarisation = wanted?.find((each) => valuesOf(gains, each)) ?? leadingGain(gains).polarisation;
  const values = valuesOf(gains, polarisation) ?? new Float64Array();
  const stepDegrees = thetas[1] - thetas[0] < 4 * RADIANS_PER_DEGREE ? 2 : 5;
  const [columns, step] = [360 / stepDegrees + 1, stepDegrees * RADIANS_PER_DEGREE];
  const db = Float32Array.from({ length: (180 / stepDegrees + 1) * columns }, (_, at) =>
    powerToDb(gainAt(sphere, values, step * Math.floor(at / columns), step * (at % columns))),
  );
  return { name, level, polarisation, stepDegrees, db };
}
