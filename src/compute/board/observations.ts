import { scaled } from '../circuit/abcd';
import type { Layout } from '../circuit/circuit';
import { type CircuitContext, wavesOf } from '../circuit/evaluate';
import { type Waves, deEmbed, solve } from '../circuit/waves';
import { magnitude } from '../numerics/complex';
import { type Matrix, determinant, minus, plus, real, times } from '../numerics/smallMatrix';

// For a given board, each build de-embeds to the antennas at the pads. On the true board all builds agree.

/** The fitted parts, and the measured S-parameters. */
export interface MeasuredBuild {
  readonly layout: Layout;
  /** Undefined beyond its sweep. */
  readonly at: (frequencyHz: number) => Matrix | undefined;
}

/** One build at one frequency. */
export interface Observation {
  readonly seen: Matrix;
  readonly waves: Waves;
  readonly antennas: Matrix;
  /** How much the measurement changes with the antennas, squared. A network that hides them counts for little. */
  readonly weight: number;
}

export function observationOf(layout: Layout, seen: Matrix, context: CircuitContext, frequencyHz: number): Observation {
  const waves = wavesOf(layout, context, { frequencyHz, radios: seen.map(() => real(context.ohms)) });
  const antennas = deEmbed(waves, seen);
  const fromAntennas = determinant(plus(waves.sent[0], times(waves.sent[1], antennas)));
  return { seen, waves, antennas, weight: magnitude(fromAntennas) ** (-4 / context.rails) };
}

export function observationsAt(
  builds: readonly MeasuredBuild[],
  context: CircuitContext,
  frequencyHz: number,
): (Observation | undefined)[] {
  return builds.map(({ layout, at }) => {
    const seen = at(frequencyHz);
    return seen && observationOf(layout, seen, context, frequencyHz);
  });
}

/** The weighted mean of the de-embedded antennas. */
export function estimateAntennas(all: readonly (Observation | undefined)[]): Matrix {
  const observations = all.filter((each) => each !== undefined);
  const total = observations.reduce((sum, { weight }) => sum + weight, 0);
  return observations
    .map(({ antennas, weight }): Matrix => antennas.map((row) => row.map((term) => scaled(term, weight / total))))
    .reduce(plus);
}

/** The build whose network lets most through. Unlike the weighted mean, this changes smoothly while the board is far off. */
export function leastAttenuated<T extends Pick<Observation, 'waves'>>(observations: readonly T[]): T {
  const attenuation = ({ waves }: T): number => magnitude(determinant(waves.sent[0]));
  return observations.reduce((clearest, each) => (attenuation(each) < attenuation(clearest) ? each : clearest));
}

export const residualOf = ({ seen, waves }: Pick<Observation, 'seen' | 'waves'>, antennas: Matrix): Matrix =>
  minus(seen, solve(waves, antennas).seen);

/** How much of a change in the antennas the clearest build shows. */
export const transmissionOf = (observations: readonly (Observation | undefined)[]): number =>
  Math.sqrt(Math.max(...observations.map((each) => each?.weight ?? 0)));

/** The RMS error of the antennas that the disagreement of the builds suggests. It is not trusted to vanish at one frequency. */
export function unexplainedOf(observations: readonly (Observation | undefined)[], misfit: number): number {
  const antennas = estimateAntennas(observations);
  const misses = observations.flatMap((each) => (each ? residualOf(each, antennas).flat().map(magnitude) : []));
  return Math.max(...misses, misfit / 4) / transmissionOf(observations);
}

/** A build as all the others predict it. Undefined where it, or they, were not measured. */
export function predicted(observations: readonly (Observation | undefined)[], build: number): Matrix | undefined {
  const [own, others] = [observations[build], observations.toSpliced(build, 1)];
  return own && others.some(Boolean) ? solve(own.waves, estimateAntennas(others)).seen : undefined;
}

/** The RMS distance of the builds after the first from what the others predict. */
export function misfitOf(
  builds: readonly MeasuredBuild[],
  context: CircuitContext,
  frequenciesHz: readonly number[],
): number {
  const squares = frequenciesHz.flatMap((hertz) => {
    const observations = observationsAt(builds, context, hertz);
    return observations.flatMap((own, build) => {
      const prediction = build > 0 && predicted(observations, build);
      return own && prediction
        ? minus(own.seen, prediction)
            .flat()
            .map((miss) => magnitude(miss) ** 2)
        : [];
    });
  });
  return Math.sqrt((context.rails * squares.reduce((sum, square) => sum + square, 0)) / squares.length);
}
