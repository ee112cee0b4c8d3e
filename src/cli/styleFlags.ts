// The flags of `plot` that make a `FigureStyle`. Each has the name of its member.
import { type Command, Option } from 'commander';
import { LEGEND_PLACES } from '../charts/spec';
import { parseYRange } from '../charts/style';
import { parsedOption } from './options';

export const addStyleFlags = (command: Command): Command =>
  command
    .addOption(parsedOption('--y-range <lo:hi>', 'the ends of the y axis, like -30:0', parseYRange))
    .option('--x-title <text>', 'the title of the x axis')
    .option('--y-title <text>', 'the title of the y axis; C_{sh} has a subscript, here and in a label')
    .addOption(new Option('--legend <place>', 'by default inside, if it covers no data').choices(LEGEND_PLACES))
    .option('--envelope', 'draw the best of several data sets boldly over them');
