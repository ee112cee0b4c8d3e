// Options that several commands share.
import { InvalidArgumentError, Option } from 'commander';
import { Refusal, plural, problemOf } from '../common/problem';
import { parseNumber } from '../formats/text/typed';
import { parseCount } from '../setup/typed/values';

export type Format = 'table' | 'json' | 'csv';

/** An option whose value goes through one of the parsers that the editor uses too. */
export function parsedOption<T>(
  flags: string,
  description: string,
  parse: (text: string, previous: T | undefined) => T,
): Option {
  return new Option(flags, description).argParser((text, previous: T | undefined) => {
    try {
      return parse(text, previous);
    } catch (thrown) {
      throw new InvalidArgumentError(problemOf(thrown).message);
    }
  });
}

export function numberOption(flags: string, description: string, least: number, most: number): Option {
  return parsedOption(flags, description, (text) => parseNumber(text, 'It', least, most));
}

export function countOption(flags: string, description: string, least: number, most: number): Option {
  return parsedOption(flags, description, (text) => parseCount(text, least, most));
}

export const formatOption = (...further: string[]): Option =>
  new Option('--format <format>', 'how to print the results')
    .choices(['table', 'json', 'csv', ...further])
    .default('table');

export const joinOption = (): Option => new Option('--join', 'read the files as parts of one network');

export const labelOption = (place: string): Option =>
  parsedOption<string[]>(
    '--label <text>',
    `the name of each data set in the ${place}, in their order; C_{sh} has a subscript`,
    (text, earlier = []) => [...earlier, text],
  );

/** With the names of `--label`, if that was given. */
export function labelled<T extends { readonly name?: string }>(
  all: readonly T[],
  labels: readonly string[] | undefined,
): T[] {
  if (labels && labels.length !== all.length)
    throw new Refusal(
      'bad-value',
      `There ${all.length === 1 ? 'is' : 'are'} ${plural(all.length, 'data set')} and ${plural(labels.length, 'label')}. Give one --label for each.`,
    );
  return all.map((each, k) => (labels ? { ...each, name: labels[k] } : each));
}
