// The flags that make a setup, from the table of its members.
import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { Refusal, problemOf } from '../common/problem';
import { MEMBERS } from '../setup/members';
import { type CommandName, type Member, type Paths, withValues } from '../setup/members/member';
import type { Setup } from '../setup/setup';

const TYPED: Paths = { resolve: (name) => name, nameOf: (file) => file, isFile: existsSync };

const flagsOf = (command: Command): [Member, Option][] =>
  MEMBERS.flatMap((member): [Member, Option][] =>
    member.flag && member.commands?.includes(command.name() as CommandName)
      ? [[member, new Option(member.flag, member.meaning)]]
      : [],
  );

/** Only a matching network has a use for it. */
const isDesignFlag = ({ commands = [] }: Member): boolean => commands.includes('match') && !commands.includes('check');

export function addSetupFlags(command: Command): Command {
  for (const [member, option] of flagsOf(command)) {
    if (member.name === 'totalEfficiency') option.conflicts('efficiency');
    const collect = (text: string, earlier: string[] = []): string[] => (member.repeats ? [...earlier, text] : [text]);
    // A command that can also show a design lists those flags by name alone, and stays readable.
    const isOfMatch = command.name() !== 'match' && isDesignFlag(member);
    command.addOption((option.required ? option.argParser(collect) : option).hideHelp(isOfMatch));
  }
  const hidden = command.options.flatMap(({ hidden: isHidden, long = '' }) => (isHidden ? long : []));
  const lines = `For a matching network it takes these flags of match: ${hidden.join(' ')}`.replace(
    /(.{1,78})(?: |$)/g,
    '\n$1',
  );
  return hidden.length > 0 ? command.addHelpText('after', lines) : command;
}

const givenFlagsOf = (command: Command): [Member, Option][] =>
  flagsOf(command).filter(([, option]) => command.getOptionValueSource(option.attributeName()) === 'cli');

/** Lays the flags that were given over a project's setup. A bad value is refused here, before any file is read. */
export function flagOverlay(command: Command): (setup: Setup) => Setup {
  const given = givenFlagsOf(command).map(([member, option]) => {
    const value = command.getOptionValue(option.attributeName()) as string[] | boolean | undefined;
    return { member, option, values: Array.isArray(value) ? value : ['true'] };
  });
  const overlay = (base: Setup): Setup =>
    given.reduce((setup, { member, option, values }) => {
      try {
        return withValues(setup, member, values, TYPED);
      } catch (thrown) {
        const { code, message } = problemOf(thrown);
        throw new Refusal(code, `${option.long}: ${message}`);
      }
    }, base);
  overlay({});
  return overlay;
}

export const givenDesignFlags = (command: Command): string[] =>
  givenFlagsOf(command).flatMap(([member, option]) => (isDesignFlag(member) ? (option.long ?? []) : []));

/** A limit that is given as a flag is one that a design has to meet. */
export const withLimitFlags = (setup: Setup, command: Command): Setup =>
  ['maxEcc', 'maxReflection', 'maxCoupling', 'max', 'min'].some((flag) => command.getOptionValue(flag))
    ? { ...setup, withinLimits: true }
    : setup;
