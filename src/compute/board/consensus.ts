import { scaled } from '../circuit/chain';
import type { Layout } from '../circuit/circuit';
import { type Setting, wavesOf } from '../circuit/evaluate';
import { type Board, mountedStock } from '../circuit/footprint';
import { type Waves, behind, solve } from '../circuit/waves';
import { magnitude } from '../numerics/complex';
import { type Matrix, determinant, minus, plus, real, times } from '../numerics/smallMatrix';

// Each measurement with known parts gives the antennas at the pads, for a given board. All must give the same.

/** What was on the board, and what the analyser saw. */
export interface MeasuredBuild {
  readonly layout: Layout;
  /** Undefined beyond its sweep. */
  readonly at: (frequencyHz: number) => Matrix | undefined;
}

/** One build at one frequency. */
export interface Sighting {
  readonly seen: Matrix;
  readonly waves: Waves;
  readonly antennas: Matrix;
  /** How much the measurement changes with the antennas, squared. A network that hides them counts for little. */
  readonly weight: number;
}

export function onBoard(setting: Setting, board: Board | undefined): Setting {
  return board ? { ...setting, board, stock: mountedStock(setting.stock, board) } : setting;
}

export function sightingOf(layout: Layout, seen: Matrix, setting: Setting, frequencyHz: number): Sighting {
  const waves = wavesOf(layout, setting, { frequencyHz, radios: seen.map(() => real(setting.ohms)) });
  const antennas = behind(waves, seen);
  const fromAntennas = determinant(plus(waves.sent[0], times(waves.sent[1], antennas)));
  return { seen, waves, antennas, weight: magnitude(fromAntennas) ** (-4 / setting.rails) };
}

export function sightingsAt(
  builds: readonly MeasuredBuild[],
  setting: Setting,
  frequencyHz: number,
): (Sighting | undefined)[] {
  return builds.map(({ layout, at }) => {
    const seen = at(frequencyHz);
    return seen && sightingOf(layout, seen, setting, frequencyHz);
  });
}

/** The antennas that explain these measurements best. */
export function consensusOf(all: readonly (Sighting | undefined)[]): Matrix {
  const sightings = all.filter((each) => each !== undefined);
  const total = sightings.reduce((sum, { weight }) => sum + weight, 0);
  return sightings
    .map(({ antennas, weight }): Matrix => antennas.map((row) => row.map((term) => scaled(term, weight / total))))
    .reduce(plus);
}

/** The build whose network lets most through. Unlike the consensus, this changes smoothly while the board is far off. */
export function clearestOf(sightings: readonly Sighting[]): Sighting {
  const opacity = ({ waves }: Sighting): number => magnitude(determinant(waves.sent[0]));
  return sightings.reduce((clearest, each) => (opacity(each) < opacity(clearest) ? each : clearest));
}

export const missOf = ({ seen, waves }: Sighting, antennas: Matrix): Matrix => minus(seen, solve(waves, antennas).seen);

/** A build as all the others predict it. Undefined where it, or they, were not measured. */
export function predicted(sightings: readonly (Sighting | undefined)[], build: number): Matrix | undefined {
  const [own, others] = [sightings[build], sightings.toSpliced(build, 1)];
  return own && others.some(Boolean) ? solve(own.waves, consensusOf(others)).seen : undefined;
}

/** The RMS distance of the builds after the first from what the others predict. */
export function misfitOf(builds: readonly MeasuredBuild[], setting: Setting, frequenciesHz: readonly number[]): number {
  const squares = frequenciesHz.flatMap((hertz) => {
    const sightings = sightingsAt(builds, setting, hertz);
    return sightings.flatMap((own, build) => {
      const prediction = build > 0 && predicted(sightings, build);
      return own && prediction
        ? minus(own.seen, prediction)
            .flat()
            .map((miss) => magnitude(miss) ** 2)
        : [];
    });
  });
  return Math.sqrt((setting.rails * squares.reduce((sum, square) => sum + square, 0)) / squares.length);
}
