// Signs that two patterns, each of which reads well, do not make a true pair.
import { atFrequencies, percent } from '../../common/numbers';
import { type Problem, Refusal, listOf, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import { type FarField, type Grid, type Pattern, thetaCoverage } from '../../compute/farField/farField';
import {
  type Environment,
  PLAUSIBLE_POWER_RATIO,
  contradictsStatedPower,
  radiatedWatts,
} from '../../compute/farField/patternIntegrals';
import { RADIANS_PER_DEGREE } from '../../compute/numerics/complex';
import type { LoadedPattern } from '../../formats/patterns/load';
import type { PatternFigures } from './patternFigures';
import type { Both } from './patternFrequencies';

/** Beyond this an export is wrong. */
export const MAX_PLAUSIBLE_EFFICIENCY = PLAUSIBLE_POWER_RATIO[1];

/** Patterns that are each referred to their own element look this much alike. */
const SELF_REFERRED_CORRELATION = 0.6;

/** A reason not to rely on some of the points. */
export interface Flaw {
  readonly problem: Problem;
  readonly points: readonly PatternFigures[];
}

export function pairDoubts(
  patterns: Both<LoadedPattern>,
  fields: readonly Both<FarField>[],
  points: readonly PatternFigures[],
): Flaw[] {
  const throughout = [...originProblems(patterns, points), ...phaseProblems(fields), ...coverageProblems(fields)];
  return [
    ...efficiencyDoubts(patterns, points),
    ...powerDoubts(patterns, fields, points),
    ...throughout.map((problem) => ({ problem, points })),
  ];
}

export const highestEfficiency = (point: PatternFigures, side: number): number =>
  Math.max(point.radiationEfficiency[side] || 0, point.totalEfficiency[side] || 0);

type AtFrequency = Pick<PatternFigures, 'frequencyHz'>;

export function spanOf(points: readonly AtFrequency[]): Range | undefined {
  const all = points.map(({ frequencyHz }) => frequencyHz);
  return all.some(Number.isNaN) ? undefined : [Math.min(...all), Math.max(...all)];
}

function efficiencyDoubts(patterns: Both<Pattern>, points: readonly PatternFigures[]): Flaw[] {
  return patterns.flatMap(({ name }, side) => {
    const wrong = points.filter((point) => highestEfficiency(point, side) > MAX_PLAUSIBLE_EFFICIENCY);
    if (wrong.length === 0) return [];
    const ratios = wrong.map(
      (point) => (point.totalEfficiency[side] > 1 ? point.totalEfficiency : point.radiationEfficiency)[side],
    );
    return { problem: efficiencyAboveOne(name, Math.max(...ratios), wrong), points: wrong };
  });
}

export function efficiencyAboveOne(name: string, highest: number, wrong: readonly AtFrequency[]): Problem {
  const message = `${name} radiates up to ${percent(highest, 0)} of the power it is fed${atFrequencies(wrong)}, so the export is wrong there. Were other ports driven too?`;
  return { ...warning('efficiency-above-one', message), spanHz: spanOf(wrong) };
}

function powerDoubts(
  patterns: Both<Pattern>,
  fields: readonly Both<FarField>[],
  points: readonly PatternFigures[],
): Flaw[] {
  return patterns.flatMap(({ name }, side) => {
    const wrong = points.filter(
      (point, k) => highestEfficiency(point, side) === 0 && contradictsStatedPower(fields[k][side]),
    );
    if (wrong.length === 0) return [];
    return { problem: powerDiffers(name, fields[points.indexOf(wrong[0])][side], wrong), points: wrong };
  });
}

export function powerDiffers(name: string, first: FarField, wrong: readonly AtFrequency[]): Problem {
  const share = percent(radiatedWatts(first) / (first.statedRadiatedWatts ?? NaN));
  const message = `The field of ${name} does not carry the radiated power that is stated for it${atFrequencies(wrong)} (${share}${wrong.length > 1 ? ' at the first' : ' of it'}), so no efficiency is given. Is it normalised, or from another run?`;
  return { ...warning('power-differs', message), spanHz: spanOf(wrong) };
}

/** A grid with steps this wide proves no pass. */
export const COARSE_STEP_DEGREES = 30;

/** Whether its steps are too wide for any pattern, or for the spread of the arriving waves. */
export function hasWideSteps({ thetas, phis }: Grid, { spreadDegrees = Infinity }: Environment): boolean {
  const thetaStep = (thetas[thetas.length - 1] - thetas[0]) / (thetas.length - 1) / RADIANS_PER_DEGREE;
  return Math.max(thetaStep, 360 / phis.length) >= COARSE_STEP_DEGREES - 0.01 || thetaStep > spreadDegrees + 0.01;
}

function originProblems(patterns: Both<LoadedPattern>, points: readonly PatternFigures[]): Problem[] {
  const unplaced = patterns.filter(({ mayBeSelfReferred, port }) => mayBeSelfReferred && !port);
  const looksLikeArray =
    patterns.some(({ port }) => port) ||
    unplaced.some(({ name }) => /exportfield/i.test(name)) ||
    (unplaced.length === 2 && points.some(({ uniformCorrelation }) => uniformCorrelation > SELF_REFERRED_CORRELATION));
  if (unplaced.length === 0 || !looksLikeArray) return [];
  const message = `No positions were found for ${listOf(unplaced.map(({ name }) => name))}. If this is an HFSS array export, each phase is referred to its own element and the correlation is wrong: put the export's .json, .xml or .txt side file beside it.`;
  return [warning('positions-missing', message)];
}

/** One ideal element at the origin has no phase to show, but two that stand apart must. */
function phaseProblems(fields: readonly Both<FarField>[]): Problem[] {
  const isPhaseless = ({ e }: FarField): boolean => e.every((value, at) => (at % 2 === 0 ? value >= 0 : value === 0));
  if (fields.flat().some(({ originMetres }) => originMetres) || !fields.flat().every(isPhaseless)) return [];
  const message =
    'Every phase of both patterns is zero. If they hold magnitudes only, the correlation is merely an upper bound: export the complex fields.';
  return [warning('zero-phase', message)];
}

/** A basis that is not fully stated drops out of eq. (1) only if both share it and θ and φ count alike. */
export function checkBases(patterns: Both<Pattern>, fields: Both<FarField>, { xprDb }: Environment): void {
  const [first, second] = fields.map(({ unsureBasis }) => unsureBasis);
  if (first === second && (!first || xprDb === 0)) return;
  const use = first === second ? 'weighted by an XPR' : 'correlated with a pattern in another basis';
  throw new Refusal(
    'bad-pattern',
    `${patterns[first ? 0 : 1].name} does not say what its ${first ?? second} components are built on, so it cannot be ${use}. Export θ and φ components.`,
  );
}

const coverageOf = (field: FarField): readonly number[] => field.ownCoverage ?? thetaCoverage(field);

/** The most of the sphere that either field lacks, where no ground plane accounts for it. */
export function missedShare(patterns: Both<LoadedPattern>, fields: Both<FarField>): number {
  const shares = fields.map((field, side) => {
    if (!patterns[side].problems.some(({ code }) => code === 'partial-sphere')) return 0;
    const [from, to] = coverageOf(field);
    return 1 - (Math.cos(from) - Math.cos(to)) / 2;
  });
  return Math.max(...shares);
}

function coverageProblems(fields: readonly Both<FarField>[]): Problem[] {
  const coverAlike = ([a, b]: Both<FarField>): boolean =>
    coverageOf(a).every((end, k) => Math.abs(end - coverageOf(b)[k]) <= 1e-3);
  if (fields.every(coverAlike)) return [];
  const message = 'The two patterns cover different parts of the sphere. Are they from the same model?';
  return [warning('coverage-differs', message)];
}
