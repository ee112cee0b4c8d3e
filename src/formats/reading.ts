import { type Problem, Refusal } from '../common/problem';
import type { StatedCurve } from '../compute/farField/radiation';
import type { Network, Term } from '../compute/network/network';
import type { Filled } from '../compute/network/terms';
import type { Efficiency } from '../compute/pair/loss';
import type { Chunked } from './text/chunks';

export const MAX_BYTES = 512 * 1024 * 1024;

/** A longer text is data or a log, and is not searched for blocks. */
export const MAX_TEXT_BYTES = 8 << 20;

/** A file's name and content. */
export interface Input {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The same content in pieces. Touchstone and long tables are read from these if they can be, and then `bytes` is never asked for. */
  readonly chunked?: Chunked;
}

/** A position in the text, with the text of its line, from which a reader works out what stands there. */
export interface Caret {
  readonly line: number;
  readonly column: number;
  readonly text: string;
}

export type Place =
  { readonly kind: 'header' } | { readonly kind: 'point'; readonly point: number; readonly term?: Term };

/** The corrections that are already in a file. */
export interface History {
  /** By port, the feeds that were removed, as they were described. */
  readonly feeds: readonly (readonly string[] | undefined)[];
  readonly isRenormalised: boolean;
  /** The antennas are seen through a matching network. */
  readonly isMatched: boolean;
}

/** One network and where it came from. */
export interface DataSet {
  readonly network: Network;
  /** How it was written, for people: "Touchstone 1, S-parameters as RI". */
  readonly format: string;
  /** Tells it from the other data sets of its source. */
  readonly label?: string;
  /** Terms that a typed block left out, and where they were taken from. */
  readonly filled?: readonly Filled[];
  readonly efficiency?: Efficiency;
  /** Gains, efficiencies and the like that its table states over frequency. */
  readonly curves?: readonly StatedCurve[];
  /** It has no S-parameters: its network only lists the ports and the frequencies of its curves. */
  readonly hasOnlyCurves?: boolean;
  /** Whether its comments name an instrument or a solver. */
  readonly origin?: 'measured' | 'simulated';
  /** What was done to it before we wrote the file, if we did. */
  readonly history?: History;
  /** What the reader has to say about this data set alone. */
  readonly problems: readonly Problem[];
  readonly locate: (caret: Caret) => Place | undefined;
}

/** The start of a table, for asking what its columns hold. */
export interface TablePreview {
  /** One for each column; empty where the table has none. */
  readonly titles: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** What each column was read as, or else the best guess, in the words of `--columns`. */
  readonly columns: readonly string[];
}

/** One of several sweeps, for asking which ports of the whole it measured. */
export interface JoinedPart {
  readonly name: string;
  /** As they were given, or else as its name suggests. A one-port has two: the row and column of its term. */
  readonly ports: readonly number[];
  readonly isOneTerm: boolean;
}

/** All that a source holds: one data set for most files, several for a text with blocks or a parameter sweep. */
export interface Reading {
  /** `unknown` for a source with no sign of S-parameters, whose problem is of interest only to someone who asked. */
  readonly kind: 'touchstone' | 'table' | 'text' | 'unknown';
  readonly dataSets: readonly DataSet[];
  /** Problems that belong to no single data set. */
  readonly problems: readonly Problem[];
  /** Present if the user has to say what the columns hold, or has said so. */
  readonly preview?: TablePreview;
  /** Present for sweeps that are joined by their ports. */
  readonly parts?: readonly JoinedPart[];
}

export function checkSize(byteLength: number): void {
  if (byteLength <= MAX_BYTES) return;
  const size = Math.ceil(byteLength / 2 ** 20);
  throw new Refusal('too-large', `The file has ${size} MiB, and the limit is 512 MiB. Export fewer points or ports.`);
}

/** The data set at a position, and the place in it. Where several share a line, the one with a term there wins. */
export function locate({ dataSets }: Reading, caret: Caret): { dataSet: number; place: Place } | undefined {
  const found = dataSets.flatMap((candidate, dataSet) => {
    const place = candidate.locate(caret);
    return place ? { dataSet, place } : [];
  });
  return found.find(({ place }) => place.kind === 'point' && place.term) ?? found.at(0);
}
