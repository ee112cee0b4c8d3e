// Tables of efficiency, for all ports or for one each, as the one table of a study.
import { type Pace, CANCELLED } from '../../common/pace';
import { type Problem, Refusal, listOf, plural, problemOf, warning } from '../../common/problem';
import { formatFrequency, sameFrequency } from '../../common/units';
import { type Efficiency, efficiencyAt } from '../../compute/pair/loss';
import { withoutRepeats } from '../assembly/remarks';
import { leafOf } from '../names';
import type { Input } from '../reading';
import { type EfficiencyColumn, efficiencyColumns } from './efficiencyTable';

export interface EfficiencyFile {
  /** It has no name if it was pasted. */
  readonly input: Input;
  /** The one port for which it is given. */
  readonly port?: number;
}

export interface ReadEfficiency {
  readonly efficiency: Efficiency;
  readonly problems: readonly Problem[];
}

const refuse = (reason: string): never => {
  throw new Refusal('bad-efficiency', reason);
};

/** For data with so many `ports`. A port that no table speaks of has NaN. */
export async function readEfficiencies(
  files: readonly EfficiencyFile[],
  kind: Efficiency['kind'],
  ports: number,
  pace: Pace,
): Promise<ReadEfficiency> {
  const problems: Problem[] = [];
  let bands: EfficiencyColumn[][] = Array.from({ length: ports }, () => []);
  for (const { input, port } of files) {
    const named = (message: string): string => (input.name ? `${leafOf(input.name)}: ${message}` : message);
    const own: Problem[] = [];
    try {
      const columns = await efficiencyColumns(input, kind, own, pace);
      if (port === undefined) bands = byPort(columns, ports);
      else if (port < ports) bands[port].push(ofPort(columns, port, own));
      else refuse(`It is given for port ${port + 1}, and the data has ${plural(ports, 'port')}.`);
    } catch (thrown) {
      const { code, message } = problemOf(thrown);
      if (code === CANCELLED) throw thrown;
      refuse(named(message));
    }
    problems.push(...own.map((problem) => ({ ...problem, line: undefined, message: named(problem.message) })));
  }
  return { efficiency: tableOf(bands.map(joined), kind), problems: withoutRepeats(problems) };
}

/** By their titles if all name a port, and else in their order: one for all ports, one for each, or two for the pair. */
function byPort(columns: readonly EfficiencyColumn[], ports: number): EfficiencyColumn[][] {
  const named = columns.flatMap(({ port }) => port ?? []);
  const list = listOf(named.map((port) => String(port + 1)));
  if (new Set(named).size < named.length)
    refuse(`The titles name the ports ${list}. Give each port one column, in their order.`);
  if (named.length < columns.length) {
    if (named.some((port, k) => port < named[k - 1]))
      refuse('The titles number only some of the columns, and out of order. Give each the number of its port.');
    return columns.map((column) => [column]);
  }
  // The data may be an extract of a larger array, whose numbers the titles keep.
  if (named.length === ports)
    return columns.toSorted((a, b) => (a.port ?? 0) - (b.port ?? 0)).map((column) => [column]);
  if (Math.max(...named) >= ports)
    refuse(`The titles name port ${Math.max(...named) + 1}, and the data has ${plural(ports, 'port')}.`);
  return Array.from({ length: ports }, (_, port) => columns.filter((column) => column.port === port));
}

function ofPort(columns: readonly EfficiencyColumn[], port: number, problems: Problem[]): EfficiencyColumn {
  const own = columns.length === 1 ? columns : columns.filter((column) => column.port === port);
  if (own.length !== 1)
    refuse(`It has ${columns.length} efficiencies, and their titles do not say which is that of port ${port + 1}.`);
  const [column] = own;
  if (column.port !== undefined && column.port !== port)
    problems.push(
      warning('assumed-columns', `Its title names port ${column.port + 1}, and it is used for port ${port + 1}.`),
    );
  return column;
}

/** The bands of one port. Nothing is said between two files. */
function joined(bands: readonly EfficiencyColumn[], port: number): EfficiencyColumn {
  const [frequenciesHz, values]: number[][] = [[], []];
  for (const band of bands.toSorted((a, b) => a.frequenciesHz[0] - b.frequenciesHz[0])) {
    const [end, start] = [frequenciesHz[frequenciesHz.length - 1], band.frequenciesHz[0]];
    const meets = values.length > 0 && sameFrequency(end, start);
    if (meets) values[values.length - 1] = Math.min(values[values.length - 1], band.values[0]);
    else if (values.length > 0) {
      if (!(start > end))
        refuse(
          `Two files give the efficiency of port ${port + 1}${start ? ` at ${formatFrequency(start)}` : ''}. Give one for each band.`,
        );
      frequenciesHz.push((end + start) / 2);
      values.push(NaN);
    }
    for (const hertz of band.frequenciesHz.slice(Number(meets))) frequenciesHz.push(hertz);
    for (const value of band.values.slice(Number(meets))) values.push(value);
  }
  return { frequenciesHz, values: values.length > 0 ? values : [NaN] };
}

/** On the frequencies of all. Each column is linear between its own, so that changes none of them. */
function tableOf(columns: readonly EfficiencyColumn[], kind: Efficiency['kind']): Efficiency {
  const tables = columns.map(({ frequenciesHz, values }) => ({
    kind,
    frequenciesHz,
    rows: values.map((value) => [value]),
  }));
  const frequenciesHz = columns
    .flatMap((column) => column.frequenciesHz)
    .sort((a, b) => a - b)
    .filter((hertz, k, all) => k === 0 || !sameFrequency(hertz, all[k - 1]));
  const rowAt = (hertz: number): number[] => tables.map((table) => efficiencyAt(table, hertz, 0));
  return { kind, frequenciesHz, rows: frequenciesHz.length > 0 ? frequenciesHz.map(rowAt) : [rowAt(NaN)] };
}
