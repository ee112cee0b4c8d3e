import { Refusal, quote } from '../../common/problem';
import { MAX_PORTS } from '../../compute/network/network';
import type { Setup } from '../setup';

/** How the names of files are written where a setup is typed. */
export interface Paths {
  /** From a name as typed to the path or URI. */
  readonly resolve: (name: string) => string;
  /** The reverse. */
  readonly nameOf: (path: string) => string;
  /** Whether a text that could also be a value names a file. */
  readonly isFile: (text: string) => boolean;
}

export type CommandName = 'analyze' | 'check' | 'patterns' | 'match' | 'convert' | 'summary' | 'plot' | 'report';

/** Those that show figures for bands. */
export const PRESENTING_COMMANDS: readonly CommandName[] = ['summary', 'plot', 'report'];
export const READING_COMMANDS: readonly CommandName[] = [
  'analyze',
  'check',
  'match',
  'convert',
  ...PRESENTING_COMMANDS,
];
export const DESIGNING_COMMANDS: readonly CommandName[] = ['match', 'plot', 'report'];

/** One thing that can be typed into a setup. The flag, the key in `antcorr.json` and its schema all come from this. */
export interface Member {
  /** In `antcorr.json`; `limits.ecc` lies within `limits`. */
  readonly name: string;
  /** The member of the setup that it is part of. */
  readonly of: keyof Setup;
  /** Whether it can change the verdict on a source or on a given design. The others steer a search, or a view. */
  readonly affectsVerdict: boolean;
  /** With its argument, if it has one. The camel case of the flag is accepted as a key too. */
  readonly flag?: string;
  readonly commands?: readonly CommandName[];
  readonly meaning: string;
  /** As it is written in `antcorr.json`. */
  readonly examples: readonly unknown[];
  /**
   * `list`: each item is read in turn, and together they replace an earlier list. `ports`: each item is `PORT=WHAT`,
   * written in `antcorr.json` as an object. `ports-or-whole`: the same, or one value for all ports, and either replaces
   * all that was given earlier.
   */
  readonly repeats?: 'list' | 'ports' | 'ports-or-whole';
  /** A port may be given again, and its items then make one list. */
  readonly isListForPort?: boolean;
  /** For a list that adds to an earlier one: what stays of that, with the new items. */
  readonly merge?: (earlier: Setup, given: Setup) => Setup;
  /** The change that one value makes. Refuses a bad one. A switch gets `true` or `false`. */
  readonly read: (text: string, soFar: Setup, paths: Paths) => Setup;
  /** For an item that is an object in `antcorr.json`. */
  readonly readObject?: (item: object, soFar: Setup) => Setup;
  /** The change that `null` makes, if it is to leave the rest of the setup's member alone. */
  readonly clear?: (soFar: Setup) => Setup;
  /** Its value in `antcorr.json`, or undefined if the setup has none. */
  readonly write: (setup: Setup, paths: Paths) => unknown;
}

/** A text as it is typed; an object in `antcorr.json`; or its `null`, which takes back all that was given, or one port. */
export type Value = string | { readonly object: object } | { readonly off: 'all' | number };

/** A setup with the values of one member added: those of a repeated flag, or that of a key. */
export function withValues(setup: Setup, member: Member, given: readonly Value[], paths: Paths): Setup {
  const values = member.isListForPort ? joinedByPort(given) : given;
  if (member.repeats === 'ports') refuseRepeatedPorts(values);
  let result =
    member.repeats === 'list' || member.repeats === 'ports-or-whole' ? { ...setup, [member.of]: undefined } : setup;
  for (const value of values) {
    const change =
      typeof value === 'string'
        ? member.read(value, result, paths)
        : 'off' in value
          ? cleared(result, member, value.off)
          : member.readObject?.(value.object, result);
    if (!change) throw new Refusal('bad-value', `Write it like ${JSON.stringify(member.examples[0])}.`);
    result = { ...result, ...change };
  }
  const isCleared = values.some((value) => typeof value !== 'string' && 'off' in value);
  return isCleared ? result : { ...result, ...member.merge?.(setup, result) };
}

function cleared(setup: Setup, { of, clear }: Member, port: 'all' | number): Setup {
  if (port === 'all') return clear?.(setup) ?? { [of]: undefined };
  return { [of]: Object.fromEntries(Object.entries(setup[of] ?? {}).filter(([each]) => Number(each) !== port)) };
}

/** The items of a list stand on lines of their own. */
function joinedByPort(values: readonly Value[]): Value[] {
  const joined = new Map<unknown, Value>();
  for (const value of values) {
    const port = (typeof value === 'string' && /^\s*(\d+)\s*=\s*\S/.exec(value)?.[1]) || value;
    const earlier = joined.get(port);
    const isFurther = typeof earlier === 'string' && typeof value === 'string';
    joined.set(port, isFurther ? `${earlier}\n${value.slice(value.indexOf('=') + 1).trim()}` : value);
  }
  return [...joined.values()];
}

function refuseRepeatedPorts(values: readonly Value[]): void {
  const ports = values.map((value) => (typeof value === 'string' ? Number.parseInt(value) : NaN));
  const repeated = ports.find((port, k) => ports.indexOf(port) >= 0 && ports.indexOf(port) < k);
  if (repeated !== undefined) throw new Refusal('bad-value', `Port ${repeated} is given twice. Each port takes one.`);
}

export function parseSwitch(text: string): boolean {
  if (text !== 'true' && text !== 'false')
    throw new Refusal('bad-value', `It must be true or false, not ${quote(text)}.`);
  return text === 'true';
}

/** `2=WHAT`, with the port then counted from 0. */
export function parsePortItem(text: string, example: string): [port: number, what: string] {
  const [, port, what] = /^\s*(\d+)\s*=\s*(\S.*)$/s.exec(text) ?? [];
  if (Number(port) >= 1 && Number(port) <= MAX_PORTS) return [Number(port) - 1, what.trim()];
  throw new Refusal('bad-value', `${quote(text)} does not start with a port. Write it like ${example}.`);
}

/** Values by port as they are written, with ports counted from 1. */
export function byPort<T>(
  values: Readonly<Partial<Record<number, T>>> | undefined,
  write: (value: T) => unknown,
): object | undefined {
  const entries = Object.entries(values ?? {}).flatMap(([port, value]) =>
    value === undefined ? [] : [[Number(port) + 1, write(value)] as const],
  );
  return values && Object.fromEntries(entries);
}
