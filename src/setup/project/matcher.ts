// The one place that decides which files an entry of a project means. Names are relative to the project, with slashes.
import picomatch from 'picomatch';

/** Whether a file has exactly this name. */
export type IsLiteral = (name: string) => boolean;

/** Round brackets, as in `run (2)`, are plain characters. Square ones may be that or a choice of characters. */
export const globsOf = (pattern: string): string[] =>
  [/[()]/g, /[()[\]]/g].map((plain) => pattern.replace(plain, '\\$&'));

/** Analysers write `.S2P`. */
const withLowerExtension = (name: string): string => name.replace(/\.[^./]*$/, (extension) => extension.toLowerCase());

/** macOS leaves one of these beside each file on a USB stick. */
export const isAppleDouble = (name: string): boolean => /(^|[\\/])(\._[^\\/]*$|__MACOSX[\\/])/.test(name);

export const isExclusion = (pattern: string, isLiteral: IsLiteral): boolean =>
  pattern.startsWith('!') && !isLiteral(pattern);

/** A name that a file has means that file alone, whatever else it could match. */
export function matches(pattern: string, name: string, isLiteral: IsLiteral): boolean {
  if (pattern === name || isLiteral(pattern)) return pattern === name;
  const isMatch = picomatch(globsOf(withLowerExtension(pattern)), { dot: true, nonegate: true });
  return !isAppleDouble(name) && isMatch(withLowerExtension(name));
}

/** The place of the first pattern that means a file, or −1. An exclusion takes files away wherever it stands. */
export function placeIn(patterns: readonly string[], name: string, isLiteral: IsLiteral): number {
  const excludes = (pattern: string): boolean => isExclusion(pattern, isLiteral);
  if (patterns.some((pattern) => excludes(pattern) && matches(pattern.slice(1), name, isLiteral))) return -1;
  return patterns.findIndex((pattern) => !excludes(pattern) && matches(pattern, name, isLiteral));
}
