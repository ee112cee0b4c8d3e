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
    command.addOption(option.required ? option.argParser(collect) : option);
  }
  return command;
}

/** For a command with many flags of its own: those that `check` or `match` describes are only named in its help. */
export function withBriefSetupHelp(command: Command): Command {
  const members = flagsOf(command).map(([member]) => member);
  const [ofCheck, ofMatch] = [
    members.filter(({ commands }) => commands?.includes('check')),
    members.filter(isDesignFlag),
  ];
  for (const option of command.options)
    option.hideHelp([...ofCheck, ...ofMatch].some(({ flag }) => flag === option.flags));
  const named = (own: readonly Member[]): string =>
    `${own.map(({ flag }) => flag).join(', ')},`.replace(/(.{1,76},)(?: |$)/g, '\n  $1').slice(0, -1);
  return command.addHelpText(
    'after',
    `\nThe setup, as in check --help:${named(ofCheck)}\n\nA matching network, as in match --help:${named(ofMatch)}`,
  );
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
