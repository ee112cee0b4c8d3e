// The files of one port, made into one.
import { type Problem, Refusal, info } from '../../common/problem';
import { exactFrequency, formatFrequency, sameFrequency } from '../../common/units';
import type { FarField, Pattern } from '../../compute/farField/farField';
import type { Cut, PowerPattern, Radiation, Values } from '../../compute/farField/radiation';
import { POLARISATIONS } from '../../compute/farField/radiation';
import { EXPORT_PHASE, EXPORT_SPHERE } from './samples';

export interface ReadPattern extends Pattern, Radiation {
  /** Each names its file, since several are in play. */
  readonly problems: readonly Problem[];
  /** What the name of its file suggests. It is only ever offered. */
  readonly namedFrequencyHz?: number;
}

/** For a pattern that states no frequency, the one in its name, as a way out. */
export function frequencyOffer({ name, namedFrequencyHz, fields, spheres, cuts }: ReadPattern): Problem[] {
  if (!namedFrequencyHz || ![...fields, ...spheres, ...cuts].some(({ frequencyHz }) => Number.isNaN(frequencyHz)))
    return [];
  const guess = exactFrequency(namedFrequencyHz);
  const problem = info(
    'frequency-in-name',
    `${name} states no frequency. Its name suggests ${guess}, which is not assumed.`,
  );
  return [{ ...problem, ways: [{ kind: 'pattern-frequency', guess: guess.replace(/\s/, '') }] }];
}

export const jointName = (names: readonly string[]): string =>
  names[0] + (names.length > 1 ? ` and ${names.length - 1} more` : '');

/** Only a complex field over the sphere can be correlated. */
export function requireField({ name, fields, spheres, cuts }: ReadPattern): void {
  if (fields.length > 0) return;
  if (spheres.length === 0 && cuts.length > 0) {
    const message = `${name}: The file has only a few cuts, which cannot be integrated over the sphere. ${EXPORT_SPHERE}`;
    throw new Refusal('only-cuts', message);
  }
  throw new Refusal('no-phase', `${name}: The file has no phases. ${EXPORT_PHASE}`);
}

const sameValues = (a: Values, b: Values): boolean =>
  a.length === b.length &&
  a.every((value, k) => Object.is(value, b[k]) || Math.abs(value - b[k]) <= 1e-6 * Math.abs(value));

/** One pattern of two that are about the same thing, or nothing if they conflict. */
type Join<T> = (first: T, second: T) => T | undefined;

const joinFields: Join<FarField> = (first, second) => (sameValues(first.e, second.e) ? first : undefined);

/** Each polarisation may have a file of its own. */
function joinGains<T extends PowerPattern>(anglesOf: (pattern: T) => Values[]): Join<T> {
  return (first, second) => {
    const agree =
      anglesOf(first).every((angles, k) => sameValues(angles, anglesOf(second)[k])) &&
      POLARISATIONS.every((polarisation) => {
        const [a, b] = [first.gains[polarisation], second.gains[polarisation]];
        return !a || !b || sameValues(a, b);
      });
    const axialRatios = first.axialRatios ?? second.axialRatios;
    return agree ? { ...first, gains: { ...second.gains, ...first.gains }, axialRatios } : undefined;
  };
}

/** By frequency. Patterns that state none stay in the order of their files. */
function collected<T extends { readonly frequencyHz: number }>(
  parts: readonly ReadPattern[],
  patternsOf: (part: ReadPattern) => readonly T[],
  kindOf: (pattern: T) => string,
  join: Join<T>,
): T[] {
  const found: { pattern: T; part: ReadPattern }[] = [];
  for (const part of parts) {
    for (const pattern of patternsOf(part)) {
      const { frequencyHz } = pattern;
      const rival = found.find(
        (each) =>
          each.part !== part &&
          kindOf(each.pattern) === kindOf(pattern) &&
          (sameFrequency(each.pattern.frequencyHz, frequencyHz) || Object.is(each.pattern.frequencyHz, frequencyHz)),
      );
      if (!rival) found.push({ pattern, part });
      else rival.pattern = join(rival.pattern, pattern) ?? refuseRivals(rival.part, part, frequencyHz);
    }
  }
  return found.map(({ pattern }) => pattern).sort((a, b) => (a.frequencyHz || 0) - (b.frequencyHz || 0));
}

function refuseRivals(first: ReadPattern, second: ReadPattern, frequencyHz: number): never {
  const where = Number.isNaN(frequencyHz)
    ? 'and state no frequency to tell them apart'
    : `at ${formatFrequency(frequencyHz)}`;
  const [one, other] = [first.namedFrequencyHz, second.namedFrequencyHz];
  const advice =
    Number.isNaN(frequencyHz) && one && other && one !== other
      ? `Their names suggest ${formatFrequency(one)} and ${formatFrequency(other)}: add a column of frequency to each, or keep one and give its frequency.`
      : 'Keep one of them.';
  const message = `${first.name} and ${second.name} give different patterns for one port ${where}. ${advice}`;
  throw new Refusal('several-patterns', message);
}

/** A cut that does not say its plane is known by its file. */
const labelled = ({ name, cuts }: ReadPattern): Cut[] =>
  cuts.map((cut) => (cut.plane ? cut : { ...cut, label: cuts.length > 1 ? `${name}: ${cut.label}` : name }));

export function merged(parts: readonly ReadPattern[]): ReadPattern {
  if (parts.length === 1) return parts[0];
  const fields = collected(
    parts,
    (part) => part.fields,
    () => '',
    joinFields,
  );
  const unstated = parts.find((part) => part.fields.some(({ frequencyHz }) => Number.isNaN(frequencyHz)));
  if (unstated && fields.some(({ frequencyHz }) => frequencyHz >= 0))
    throw new Refusal(
      'frequencies-differ',
      `${unstated.name} states no frequency, and the port's other files do. Export it with its frequency.`,
    );
  return {
    name: jointName(parts.map(({ name }) => name)),
    format: [...new Set(parts.map(({ format }) => format))].join(', '),
    mayBeSelfReferred: parts.some(({ mayBeSelfReferred }) => mayBeSelfReferred),
    namedFrequencyHz: parts.every((part) => part.namedFrequencyHz === parts[0].namedFrequencyHz)
      ? parts[0].namedFrequencyHz
      : undefined,
    isRaw: parts.some(({ isRaw }) => isRaw),
    fields,
    spheres: collected(
      parts,
      (part) => part.spheres,
      ({ level }) => level,
      joinGains(({ thetas, phis }) => [thetas, phis]),
    ),
    cuts: collected(
      parts,
      labelled,
      ({ level, label }) => `${level} ${label}`,
      joinGains(({ anglesDegrees }) => [anglesDegrees]),
    ),
    curves: parts.flatMap(({ curves }) => curves),
    problems: parts.flatMap(({ problems }) => problems),
  };
}
