// A flag that is given twice is a list, or else draws a warning. It is never silently the last.
import type { Command } from 'commander';
import { warning } from '../common/problem';
import { tell } from './io';

const continues = (value: unknown, earlier: unknown): boolean =>
  Array.isArray(value) &&
  Array.isArray(earlier) &&
  JSON.stringify(value.slice(0, earlier.length)) === JSON.stringify(earlier);

export function warnOfRepeatedFlags(command: Command): void {
  for (const option of command.options) {
    const values: unknown[] = [];
    // Commander's own listener has stored the value by now.
    command.on(`option:${option.name()}`, (text: unknown) => {
      const [value, earlier] = [command.getOptionValue(option.attributeName()) as unknown, values.at(-1)];
      values.push(value);
      if (values.length > 1 && JSON.stringify(value) !== JSON.stringify(earlier) && !continues(value, earlier))
        tell('antcorr', [
          warning(
            'repeated-flag',
            `${option.long} is given more than once, and ${String(text)} takes the place of the value before it.`,
          ),
        ]);
    });
  }
}
