// Two far-field patterns, correlated at every frequency that they share.
import { atFrequencies } from '../../common/numbers';
import type { Pace } from '../../common/pace';
import { listOf, type Problem, warning } from '../../common/problem';
import type { FarField, Vector } from '../../compute/farField/farField';
import {
  commonGrid,
  type Environment,
  halved,
  patternCorrelation,
  shiftBetween,
  UNIFORM,
} from '../../compute/farField/patternIntegrals';
import type { Complex } from '../../compute/numerics/complex';
import type { LoadedPattern } from '../../formats/patterns/load';
import { requireField } from '../../formats/patterns/merge';
import { checkBases, hasWideSteps, missedShare, pairDoubts } from './patternChecks';
import { figuresOf, type PatternFigures } from './patternFigures';
import { type Both, matchFrequencies } from './patternFrequencies';

export interface PatternPoint extends PatternFigures {
  /** The grid, or raw probe data, makes the figures approximate. */
  readonly isCoarse: boolean;
  /** The figures must not be relied on at all. One of the study's warnings says why. */
  readonly isUnsound: boolean;
}

export interface PatternStudy {
  readonly patterns: Both<LoadedPattern>;
  readonly environment: Environment;
  readonly points: readonly PatternPoint[];
  /** The two fields of each point. */
  readonly fields: readonly Both<FarField>[];
  readonly problems: readonly Problem[];
}

export interface PatternSetup {
  /** Picks one frequency, and is the frequency of a file that states none. */
  readonly frequencyHz?: number;
  readonly environment?: Environment;
}

/** A grid is suspect if halving it moves R₁₂ by more than this. */
const COARSE_CHANGE = 0.02;

/** A chamber cannot see under its mast. A pattern that lacks more of the sphere than this is no evidence. */
const MAX_MISSED_SHARE = 0.1;

export async function studyPatterns(
  patterns: Both<LoadedPattern>,
  setup: PatternSetup,
  pace: Pace,
): Promise<PatternStudy> {
  const { environment = UNIFORM } = setup;
  patterns.forEach(requireField);
  const problems = patterns.flatMap((pattern) => pattern.problems);
  const fields = matchFrequencies(patterns, setup.frequencyHz, problems);
  const raw = [...new Set(patterns.filter(({ isRaw }) => isRaw).map(({ name }) => name))];
  const figures: PatternFigures[] = [];
  const coarse = new Set<PatternFigures>();
  for (const pair of fields) {
    checkBases(patterns, pair, environment);
    const shift = shiftBetween(...pair);
    const point = figuresOf(pair, environment, shift);
    figures.push(point);
    if (raw.length > 0 || isTooCoarse(pair, environment, shift, point.r12)) coarse.add(point);
    await pace(figures.length / fields.length);
  }
  if (raw.length > 0) {
    const message = `${listOf(raw)}: raw probe data is uncalibrated, coarse and taken close to the antenna, so the correlation is approximate and there is no efficiency. SatEnv can transform it to a far field.`;
    problems.push(warning('raw-probe-data', message));
  } else if (coarse.size > 0) {
    const message = `The grid may be too coarse for these patterns${atFrequencies([...coarse])}, so the correlation is uncertain. Export it with half the step.`;
    problems.push(warning('coarse-grid', message));
  }
  const doubts = pairDoubts(patterns, fields, figures);
  problems.push(...doubts.map(({ problem }) => problem));
  const points = figures.map((point, k) => {
    const missed = missedShare(patterns, fields[k]);
    return {
      ...point,
      isCoarse: coarse.has(point) || missed > 0,
      isUnsound: missed > MAX_MISSED_SHARE || doubts.some((doubt) => doubt.points.includes(point)),
    };
  });
  // One file may be given twice.
  const distinct = [...new Map(problems.map((problem) => [problem.message, problem])).values()];
  return { patterns, environment, points, fields, problems: distinct };
}

function isTooCoarse(
  [a, b]: Both<FarField>,
  environment: Environment,
  shift: Vector | undefined,
  r12: Complex,
): boolean {
  if (hasWideSteps(commonGrid(a, b), environment)) return true;
  const { re, im } = patternCorrelation(halved(a), halved(b), environment, shift);
  return !(Math.hypot(re - r12.re, im - r12.im) <= COARSE_CHANGE);
}
