// All that is known of what one port radiates, with the figures of its patterns.
import type { Pace } from '../../common/pace';
import type { Problem } from '../../common/problem';
import { dbToPower, powerToDb, sameFrequency } from '../../common/units';
import { type CutFigures, PRINCIPAL_PLANES, cutFigures, cutOf, planeLabel } from '../../compute/farField/cuts';
import type { FarField } from '../../compute/farField/farField';
import { leadingGain, peakOf, sphereOf } from '../../compute/farField/gains';
import {
  type Environment,
  UNIFORM,
  contradictsStatedPower,
  radiatedWatts,
} from '../../compute/farField/patternIntegrals';
import type { Cut, GainSphere, Radiation, StatedCurve } from '../../compute/farField/radiation';
import { meanEffectiveGain, sphereFigures } from '../../compute/farField/sphereFigures';
import type { Pair } from '../../compute/network/network';
import type { LoadedPattern } from '../../formats/patterns/load';
import type { DataSet } from '../../formats/reading';
import type { PatternSample, PortEvidence } from '../metrics/evidence';
import {
  COARSE_STEP_DEGREES,
  MAX_PLAUSIBLE_EFFICIENCY,
  efficiencyAboveOne,
  hasWideSteps,
  powerDiffers,
} from './patternChecks';
import type { PatternSetup, PatternStudy } from './patternStudy';

export interface PortSample extends PatternSample {
  /** Absent for cuts. */
  readonly sphere?: GainSphere;
}

export interface PortRadiation extends Radiation, PortEvidence, Pick<LoadedPattern, 'port'> {
  /** Of its files. Empty if it has only the curves of the source's own. */
  readonly name: string;
  readonly samples: readonly PortSample[];
  readonly problems: readonly Problem[];
}

export async function studyPort(pattern: LoadedPattern, setup: PatternSetup, pace: Pace): Promise<PortRadiation> {
  const { frequencyHz: wantedHz, environment = UNIFORM } = setup;
  const chosen = <T extends { readonly frequencyHz: number }>(all: readonly T[]): T[] =>
    all.filter(({ frequencyHz }) => !wantedHz || Number.isNaN(frequencyHz) || sameFrequency(frequencyHz, wantedHz));
  const [fields, spheres] = [chosen(pattern.fields), chosen(pattern.spheres)];
  const samples: PortSample[] = [];
  const misscaled: (PortSample & { field: FarField })[] = [];
  const impossible: { frequencyHz: number; efficiency: number }[] = [];
  for (const each of [...fields, ...spheres]) {
    const field = 'e' in each ? each : undefined;
    const sphere = 'e' in each ? sphereOf(each) : each;
    const sample = sampleOfSphere(sphere, environment);
    const { incidentWatts = NaN, acceptedWatts = NaN } = field ?? {};
    const efficiency = field
      ? radiatedWatts(field) / (acceptedWatts || incidentWatts)
      : sphere.level === 'relative'
        ? NaN
        : sample.mean;
    const frequencyHz = each.frequencyHz || (wantedHz ?? NaN);
    const isImpossible = efficiency > MAX_PLAUSIBLE_EFFICIENCY;
    const isMisscaled = !isImpossible && field !== undefined && contradictsStatedPower(field);
    if (isImpossible) impossible.push({ frequencyHz, efficiency });
    if (isMisscaled) misscaled.push({ ...sample, frequencyHz, field });
    samples.push({
      ...sample,
      frequencyHz,
      accepted: acceptedWatts / incidentWatts,
      isCoarse: sample.isCoarse || pattern.isRaw === true,
      isUnsound: isImpossible || isMisscaled,
    });
    await pace(samples.length / (fields.length + spheres.length));
  }
  for (const cut of chosen(pattern.cuts)) samples.push(sampleOfCut(cut, cut.frequencyHz || (wantedHz ?? NaN)));
  const { name } = pattern;
  const problems = [...pattern.problems];
  if (impossible.length > 0)
    problems.push(efficiencyAboveOne(name, Math.max(...impossible.map((each) => each.efficiency)), impossible));
  if (misscaled.length > 0) problems.push(powerDiffers(name, misscaled[0].field, misscaled));
  return { ...pattern, samples: joined(samples), problems };
}

/** A plane whose peak is further below that of the sphere misses the beam. */
const BEAM_DB = 3;

function sampleOfSphere(sphere: GainSphere, environment: Environment): PortSample {
  const figures = sphereFigures(sphere);
  const { peak, isPartial, leastMean } = figures;
  // Cutting one polarisation spares a field from working out all the others.
  const { polarisation, values } = leadingGain(sphere.gains);
  const leading = { ...sphere, gains: { [polarisation]: values } };
  const cuts = PRINCIPAL_PLANES.map((plane) => [planeLabel(plane), cutFigures(cutOf(leading, plane))] as const);
  return {
    sphere,
    frequencyHz: sphere.frequencyHz,
    level: sphere.level,
    isPartial,
    peak,
    mean: leastMean,
    meanEffectiveGain: meanEffectiveGain(sphere, environment),
    accepted: NaN,
    axialRatio: () => figures.axialRatio,
    cuts: new Map(cuts.filter(([, { peakDb }]) => peakDb >= powerToDb(peak) - BEAM_DB)),
    isCoarse: hasWideSteps(sphere, environment) || missedPeakDb(leading) > MAX_MISSED_PEAK_DB,
    isUnsound: false,
  };
}

const MAX_MISSED_PEAK_DB = 0.25;

/** How far a parabola in decibels through the greatest sample and its neighbours rises above it, along θ and φ. */
function missedPeakDb({ gains, phis: { length: columns } }: GainSphere): number {
  const { values } = leadingGain(gains);
  const { peak, index } = peakOf(values);
  const inRow = (step: number): number => index - (index % columns) + ((index + step + columns) % columns);
  const rise = (...neighbours: number[]): number => {
    const [a, b] = neighbours.map((k) => powerToDb(peak / values[k]));
    return (a - b) ** 2 / (8 * (a + b)) || 0;
  };
  return rise(index - columns, index + columns) + rise(inRow(-1), inRow(1));
}

function sampleOfCut(cut: Cut, frequencyHz: number): PortSample {
  const figures = cutFigures(cut);
  const { anglesDegrees: angles } = cut;
  return {
    frequencyHz,
    level: cut.level,
    isPartial: true,
    peak: dbToPower(figures.peakDb),
    mean: NaN,
    meanEffectiveGain: NaN,
    accepted: NaN,
    axialRatio: () => figures.axialRatio,
    cuts: new Map<string, CutFigures>(figures.polarisation === 'cross' ? [] : [[cut.label, figures]]),
    isCoarse: (angles[angles.length - 1] - angles[0]) / (angles.length - 1) >= COARSE_STEP_DEGREES,
    isUnsound: false,
  };
}

const LEVELS = ['realised', 'ieee', 'directivity', 'relative'];

/** By frequency, with at most one whole and one partial sample at each. The level that says most is kept. */
function joined(samples: readonly PortSample[]): PortSample[] {
  const sorted = samples.toSorted(
    (a, b) =>
      a.frequencyHz - b.frequencyHz ||
      Number(a.isPartial) - Number(b.isPartial) ||
      LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
      b.peak - a.peak,
  );
  const kept: PortSample[] = [];
  for (const sample of sorted) {
    const last = kept.at(-1);
    if (last?.isPartial !== sample.isPartial || !sameFrequency(last.frequencyHz, sample.frequencyHz)) kept.push(sample);
    else
      kept[kept.length - 1] = {
        ...last,
        ieeeMean: sample.level === 'ieee' && last.level === 'realised' && !last.isPartial ? sample.mean : last.ieeeMean,
        cuts: new Map([...sample.cuts, ...last.cuts]),
        axialRatio: () => last.axialRatio() || sample.axialRatio(),
      };
  }
  return kept;
}

const NOTHING: PortRadiation = { name: '', fields: [], spheres: [], cuts: [], curves: [], samples: [], problems: [] };

interface Placing {
  readonly pair: Pair;
  readonly patterns?: PatternStudy;
  /** What is attached was taken with other terminations. */
  readonly hasLapsed?: boolean;
  /** The ports are no longer those of the file, to which its own curves belong. */
  readonly isCorrected: boolean;
}

/** Joins what is attached to each port with the curves of the source's own file. */
export function placeRadiation(
  attached: readonly (PortRadiation | undefined)[],
  { curves = [], network: { ports } }: DataSet,
  { pair, patterns, hasLapsed, isCorrected }: Placing,
): { radiation: (PortRadiation | undefined)[]; drawnCurves: StatedCurve[] } {
  const portOf = ({ quantity, ports: named = ports === 1 ? [0] : [] }: StatedCurve): number | undefined =>
    quantity !== 'ecc' && !isCorrected && named.length === 1 && named[0] < ports ? named[0] : undefined;
  const radiation = Array.from({ length: ports }, (_, port) => {
    const own = curves.filter((curve) => portOf(curve) === port);
    const given = attached.at(port) ?? (own.length > 0 ? NOTHING : undefined);
    if (!given) return undefined;
    // A field that states no frequency is at that of its partner.
    const pairedHz = pair.includes(port) && patterns?.points.length === 1 ? patterns.points[0].frequencyHz : NaN;
    const samples = given.samples.map((sample) => ({ ...sample, frequencyHz: sample.frequencyHz || pairedHz }));
    return { ...given, samples, curves: [...given.curves, ...own], hasLapsed };
  });
  return { radiation, drawnCurves: curves.filter((curve) => portOf(curve) === undefined) };
}
