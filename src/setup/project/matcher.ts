// The one place that decides which files an entry of a project means. Names are relative to the project, with slashes.
import picomatch from 'picomatch';

/** What the disk has said of the names in a project. */
export interface Naming {
  /** Whether a file has exactly this name. */
  readonly isLiteral: (name: string) => boolean;
  /** Whether a wildcard looks into a folder where letter case does not count. */
  readonly ignoresCase?: (pattern: string) => boolean;
}

/**
 * Round brackets, as in `run (2)`, are plain characters. Square ones may be that or a choice of characters. An `ü` may be
 * stored as one character or, as macOS often does, as two.
 */
export const globsOf = (pattern: string): string[] =>
  [...new Set([pattern, pattern.normalize('NFC'), pattern.normalize('NFD')])].flatMap((form) =>
    [/[()]/g, /[()[\]]/g].map((plain) => form.replace(plain, '\\$&')),
  );

/** Analysers write `.S2P`. */
const withLowerExtension = (name: string): string => name.replace(/\.[^./]*$/, (extension) => extension.toLowerCase());

/** macOS leaves one of these beside each file on a USB stick. */
export const isAppleDouble = (name: string): boolean => /(^|[\\/])(\._[^\\/]*$|__MACOSX[\\/])/.test(name);

export const isExclusion = (pattern: string, { isLiteral }: Naming): boolean =>
  pattern.startsWith('!') && !isLiteral(pattern);

/** A name that a file has means that file alone, whatever else it could match. */
export function matches(pattern: string, name: string, naming: Naming): boolean {
  if (pattern === name || naming.isLiteral(pattern)) return pattern === name;
  const nocase = naming.ignoresCase?.(pattern);
  const isMatch = picomatch(globsOf(withLowerExtension(pattern)), { dot: true, nonegate: true, nocase });
  return !isAppleDouble(name) && isMatch(withLowerExtension(name.normalize()));
}

/** The place of the first pattern that means a file, or −1. An exclusion takes files away wherever it stands. */
export function placeIn(patterns: readonly string[], name: string, naming: Naming): number {
  const excludes = (pattern: string): boolean => isExclusion(pattern, naming);
  if (patterns.some((pattern) => excludes(pattern) && matches(pattern.slice(1), name, naming))) return -1;
  return patterns.findIndex((pattern) => !excludes(pattern) && matches(pattern, name, naming));
}
