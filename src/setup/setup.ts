import type { Requirement } from '../analysis/metrics/requirement';
import type { Analyser } from '../compute/bench/analyser';
import { type Line, NO_LINE } from '../compute/bench/lines';
import type { ESeries, Tolerance } from '../compute/circuit/parts';
import type { Environment } from '../compute/farField/patternIntegrals';
import type { Band } from '../compute/network/bands';
import type { Limits } from '../compute/network/limits';
import type { Pair } from '../compute/network/network';
import type { Complex } from '../compute/numerics/complex';
import type { Efficiency } from '../compute/pair/loss';
import type { ReadOptions } from '../formats/read';

export type Feed =
  /** `cable` names the type of which it is a length, if it was given so. */
  | (Line & { readonly kind: 'line'; readonly cable?: string })
  /** A measurement of the line with its far end open or shorted, or a two-port with port 1 towards the analyser. */
  | { readonly kind: 'open' | 'short' | 'fixture'; readonly file: string }
  /** Measurements of its far end open, shorted and perhaps with a load, in that order. */
  | { readonly kind: 'ends'; readonly files: readonly string[] };

/** A radio's impedance in ohms, or a one-port file of it. With `isWanted` it is the load that the radio asks for. */
export type Radio = ({ readonly ohms: Complex } | { readonly file: string }) & { readonly isWanted: boolean };

export interface StopBand extends Band {
  /** The most that any feed may radiate there. */
  readonly limitDb: number;
}

/** The source is one state of a tuner. */
export interface Tuner {
  /** Each channel of this width needs one state. Without it, each band does. */
  readonly channelHz?: number;
  /** Tells the tuners of one project apart: the files of the entry that makes them one. */
  readonly name?: string;
}

/** A further measurement of the board, and what was on it, as `componentText` writes them. */
export interface Build {
  readonly file: string;
  readonly parts: readonly string[];
  /** The parts before they were corrected in the panel: the design that comes back if the build is removed. */
  readonly asDesigned?: readonly string[];
}

/**
 * All that a user adds to a source. Flags, the panel and `antcorr.json` each produce one, and `studyOf` applies it.
 * It is plain data, with files as paths or URIs, and it is stored: a member keeps its name and meaning for good.
 * `roles.ts` says what becomes of each.
 */
export interface Setup {
  readonly portCount?: number;
  /** What each column of a table holds, in the words of `--columns`. */
  readonly columns?: readonly string[];
  /** For each file of a joined source, in its order, the ports of the whole that it measured. */
  readonly joinedPorts?: readonly (readonly number[])[];

  /** What lies between the analyser and each antenna, by port counted from 0. */
  readonly feeds?: Readonly<Partial<Record<number, Feed>>>;
  readonly analyser?: Analyser;

  readonly pair?: Pair;
  /** The one antenna of the file that is meant, counted from 0. */
  readonly antenna?: number;
  readonly referenceOhms?: number;
  readonly assumeSymmetric?: boolean;
  readonly efficiency?: {
    /** The values as they were typed, or else the names of the files. */
    readonly text: string;
    readonly kind: Efficiency['kind'];
    /** A table for all ports. */
    readonly file?: string;
    /** By port counted from 0, its own tables: one, or one for each band. */
    readonly portFiles?: Readonly<Partial<Record<number, readonly string[]>>>;
  };
  readonly drivePhaseDegrees?: number;

  /** The files of each port's pattern, by port counted from 0. */
  readonly patterns?: Readonly<Partial<Record<number, readonly string[]>>>;
  /** The patterns come from the simulation that gave S, so their phase is referred to its ports. */
  readonly hasSamePhaseReference?: boolean;
  /** What each column holds, in pattern files that are plain tables. */
  readonly patternColumns?: readonly string[];
  /** For pattern files that state none. */
  readonly patternFrequencyHz?: number;
  /** The side file of an array export, if it does not lie beside the patterns. */
  readonly positions?: string;
  readonly environment?: Environment;

  readonly bands?: readonly Band[];
  /** Short forms of three requirements. `requirementsOf` gives all as one list. */
  readonly limits?: Limits;
  readonly requirements?: readonly Requirement[];
  readonly tuner?: Tuner;

  /** Between the antennas of the pair, for placing it among the ideal curves. */
  readonly spacingMetres?: number;

  /** The parameter of a sweep of runs that is that spacing. */
  readonly spacingParameter?: string;
  readonly maxParts?: number;
  readonly noBridge?: boolean;
  /** Whether designs must meet the limits. By default they must if a flag or the project gives them. */
  readonly withinLimits?: boolean;
  /** The line between each antenna and the network, by port counted from 0. */
  readonly traceSeconds?: Readonly<Partial<Record<number, number>>>;
  readonly parts?: '0402' | '0201' | 'plain' | { readonly folder: string };
  readonly inductorQ?: { readonly q: number; readonly atHz: number };
  readonly capacitorEsrOhms?: number;
  readonly tolerance?: Tolerance;
  /** A series, or the values in the user's drawer as they are typed. */
  readonly values?: ESeries | readonly string[];
  /** As `parseFootprint` takes it. */
  readonly footprint?: string;
  /** By port counted from 0. */
  readonly radios?: Readonly<Partial<Record<number, Radio>>>;
  /** Whether one network is to serve all files and data sets. */
  readonly together?: boolean;
  readonly stopBands?: readonly StopBand[];
  /** What was on the board when the source was measured. */
  readonly fitted?: readonly string[];
  readonly builds?: readonly Build[];
  /** The chosen network, part by part from the antennas outwards, as `componentText` writes them. */
  readonly design?: readonly string[];
  /** The antennas that `design` is for. Without it, it is for any. */
  readonly designPair?: Pair;
}

export const filesOfFeed = (feed: Feed | undefined): readonly string[] =>
  !feed || feed.kind === 'line' ? [] : feed.kind === 'ends' ? feed.files : [feed.file];

/** What stands for the tables of each port where efficiencies are typed: `1=a.csv, 2=b.csv`. */
export const portFilesText = (files: Setup['patterns'], nameOf: (file: string) => string): string =>
  Object.entries(files ?? {})
    .flatMap(([port, own = []]) => own.map((file) => `${Number(port) + 1}=${nameOf(file)}`))
    .join(', ');

/** The files that a setup refers to. */
export function filesOf({
  efficiency,
  patterns = {},
  positions,
  feeds = {},
  radios = {},
  builds = [],
}: Setup): string[] {
  return [
    efficiency?.file,
    ...Object.values(efficiency?.portFiles ?? {}).flat(),
    positions,
    ...Object.values(feeds).flatMap(filesOfFeed),
    ...Object.values(patterns).flat(),
    ...Object.values(radios).map((radio) => (radio && 'file' in radio ? radio.file : undefined)),
    ...builds.map(({ file }) => file),
  ].flatMap((file) => file ?? []);
}

/** Every band that a setup names, for whatever purpose. */
export const bandsIn = ({ bands = [], stopBands = [], requirements = [] }: Setup): Band[] => [
  ...bands,
  ...stopBands,
  ...requirements.flatMap((requirement) => requirement.bands ?? []),
];

export const readOptionsOf = ({ portCount, columns, joinedPorts }: Setup): ReadOptions => ({
  ports: portCount,
  columns,
  joinedPorts,
});

/** The line that a feed is typed as, or none. */
export const lineOf = (feed: Feed | undefined): Line => (feed?.kind === 'line' ? feed : NO_LINE);
