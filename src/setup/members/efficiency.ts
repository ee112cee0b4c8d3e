// The members of a setup that give efficiencies: typed, as one table, or as tables for each port.
import { Refusal, quote } from '../../common/problem';
import type { Efficiency } from '../../compute/pair/loss';
import { checkEfficiency } from '../../formats/efficiency';
import { portFilesText } from '../setup';
import { type Member, PRESENTING_COMMANDS, byPort, parsePortItem } from './member';

export function efficiencyMember(name: string, flag: string, kind: Efficiency['kind']): Member {
  return {
    name,
    of: 'efficiency',
    affectsVerdict: true,
    flag,
    commands: ['analyze', 'check', 'match', 'patterns', ...PRESENTING_COMMANDS],
    meaning: `The ${kind} efficiency of each port, like 60%,48% or -2.2dB or 0.6, or a file with a table over frequency. PORT=FILE gives a table for one port, and may be repeated.`,
    examples: ['60%, 48%', '-2.2 dB', 'efficiency.csv', { 1: 'main.csv', 2: ['low.csv', 'high.csv'] }],
    repeats: 'ports-or-whole',
    read(text, { efficiency }, paths) {
      const isOfPort = /^\s*\d+\s*=/.test(text);
      if (efficiency && isOfPort !== (efficiency.portFiles !== undefined))
        throw new Refusal(
          'bad-efficiency',
          'Give the efficiencies either for all ports at once, or as a file for each port.',
        );
      if (!isOfPort && paths.isFile(text)) return { efficiency: { text, kind, file: paths.resolve(text) } };
      if (!isOfPort) {
        checkEfficiency(text, kind);
        return { efficiency: { text, kind } };
      }
      const [port, names] = parsePortItem(text, '1=main.csv');
      if (/^[-−]?[\d.]+ ?(%|dB)?$/i.test(names))
        throw new Refusal(
          'bad-efficiency',
          `${quote(names)} is no file. Give typed values for all ports at once, like 60%,48%.`,
        );
      const files = [...(efficiency?.portFiles?.[port] ?? []), ...names.split('\n').map(paths.resolve)];
      const portFiles = { ...efficiency?.portFiles, [port]: files };
      return { efficiency: { text: portFilesText(portFiles, paths.nameOf), kind, portFiles } };
    },
    write({ efficiency }, paths) {
      if (efficiency?.kind !== kind) return undefined;
      const { text, file, portFiles } = efficiency;
      const namesOf = (files: readonly string[]): unknown =>
        files.length === 1 ? paths.nameOf(files[0]) : files.map(paths.nameOf);
      return file ? paths.nameOf(file) : (byPort(portFiles, namesOf) ?? text);
    },
  };
}
