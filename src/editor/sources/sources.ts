// Sources, and the names of the files behind them.
import type { Reading } from '../../formats/reading';
import type { Setup } from '../../setup/setup';
import type { Source } from '../../stored';

export const fileSource = (uri: { toString(): string }): Source => ({ kind: 'file', uri: uri.toString() });

export function urisOf(source: Source): readonly string[] {
  if (source.kind === 'text') return [];
  if (source.kind === 'patterns') return source.groups.flat();
  return source.kind === 'file' ? [source.uri] : source.uris;
}

/** Names a source in caches and in stored setups. All selections share one name. */
export function sourceKey(source: Source): string {
  return source.kind === 'file' ? source.uri : [source.kind, ...urisOf(source)].join(' ');
}

/** The decoded path of a URI. */
export const pathOf = (uri: string): string => decodeURIComponent(uri.replace(/^[^:/?#]+:(\/\/[^/?#]*)?|[?#].*/g, ''));

export const baseName = ({ path }: { readonly path: string }): string => path.slice(path.lastIndexOf('/') + 1);

export function sourceName(source: Source): string {
  if (source.kind === 'text') return source.name;
  const uris = source.kind === 'patterns' ? source.groups.map(([first]) => first) : urisOf(source);
  return uris
    .map((uri) => baseName({ path: pathOf(uri) }) + (uri.startsWith('git:') ? ' (committed)' : ''))
    .join(' + ');
}

/** Whether a file with no S-parameters was recognised as a pattern, or the user has said that its columns are one. */
export const isPatternFile = ({ dataSets, problems }: Reading, { patternColumns }: Setup): boolean =>
  dataSets.length === 0 &&
  (patternColumns !== undefined || problems.some(({ ways }) => ways?.some(({ kind }) => kind === 'patterns')));

/** These are no text, so they are read from disk. */
export const isBinary = (uri: string): boolean => /\.(xls[xm]|mat|np[yz])$/i.test(pathOf(uri));

/** Whether each point of the file has a line to show. */
export const hasLines = (uri: string): boolean => !isBinary(uri) && !/\.json$/i.test(uri);
