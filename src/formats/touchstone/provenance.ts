// The comments with which a file of ours keeps its doubts and corrections, so that writing a file never earns a pass.
// They are sentences, since people read them too, and other programs take them for the comments that they are.
import { type Problem, info, listOf, warning } from '../../common/problem';
import { type Network, floorIndex } from '../../compute/network/network';
import type { Efficiency } from '../../compute/pair/loss';
import { efficiencyText, parseEfficiency } from '../efficiency';
import type { DataSet, History } from '../reading';
import type { Chunked } from '../text/chunks';
import { LineScanner } from '../text/scanner';

export interface Provenance {
  /** What the file is. The first starts with one of the `OPENINGS`. */
  readonly sentences: readonly string[];
  readonly history: History;
  /** The problems that withhold a verdict, and that the numbers alone would not show. */
  readonly doubts: readonly Problem[];
  readonly efficiency?: Efficiency;
}

export const OPENINGS = { converted: 'Written by Antenna Correlation from', matched: 'Matching network for' } as const;

const RENORMALISED = 'Renormalised';
const MATCHED = 'These are the antennas as the feeds see them';

const HEAT = 'A correlation from this file omits the heat in the parts.';

/** Version 0.1.0 wrote warnings without their codes, and no margins. These are the ones that withhold nothing. */
const HARMLESS_WARNING =
  /have no unit|is read as (dB|a loss|frequency)|states no reference|is not passive|clearly differ|Every point is kept|no option line/;

/** The sweep's margins are kept as the widest of each of at most this many stretches. */
const MAX_STRETCHES = 100;

export function provenanceComments(
  { sentences, history, doubts, efficiency }: Provenance,
  network: Omit<Network, 'lines'>,
): string[] {
  return [
    ...sentences,
    ...history.feeds.flatMap((feeds = [], port) => feeds.map((feed) => `Removed from port ${port + 1}: ${feed}.`)),
    ...(history.isRenormalised ? [`${RENORMALISED} to ${network.referenceOhms[0]} ohms.`] : []),
    ...(history.isMatched ? [`${MATCHED}, through a matching network.`, HEAT] : []),
    ...doubts.map(({ code, message }) => `Doubt [${code}]: ${message}`),
    ...(efficiency?.rows.map((row, k) => {
      const where = efficiency.frequenciesHz.length > 0 ? ` at ${efficiency.frequenciesHz[k]} Hz` : '';
      return `The ${efficiency.kind} efficiency${where} is ${row.map(efficiencyText).join(', ')}`;
    }) ?? []),
    ...marginComments(network),
  ];
}

function marginComments(network: Omit<Network, 'lines'>): string[] {
  const { errors, ports, frequenciesHz } = network;
  if (!errors) return [];
  const order = Array.from(frequenciesHz.keys()).sort((a, b) => frequenciesHz[a] - frequenciesHz[b]);
  const size = Math.ceil(order.length / MAX_STRETCHES);
  return Array.from({ length: Math.ceil(order.length / size) }, (_, stretch) => {
    const points = order.slice(stretch * size, (stretch + 1) * size);
    const widest = [0, 0];
    for (const point of points) {
      for (let at = 0; at < ports * ports; at++) {
        const kind = Number(at % (ports + 1) !== 0);
        widest[kind] = Math.max(widest[kind], errors[point * ports * ports + at]);
      }
    }
    const [reflections, transmissions] = widest.map((margin) => Math.ceil(margin * 1e6) / 1e6);
    const fromHz = frequenciesHz[points[0]];
    return `From ${fromHz} Hz, reflections may be off by ${reflections} and transmissions by ${transmissions}`;
  });
}

/** The comments above the option line, if we wrote them. */
function ownComments(source: Uint8Array | Chunked): string[] {
  const scanner = new LineScanner(source);
  const comments: string[] = [];
  while (scanner.nextFilled(true) && scanner.count === 0)
    if (scanner.isBlank)
      comments.push(
        scanner
          .text()
          .replace(/^\s*!\s*/, '')
          .trimEnd(),
      );
  const isOpening = (comment: string): boolean => Object.values(OPENINGS).some((words) => comment.startsWith(words));
  return comments.some(isOpening) ? comments : [];
}

/** A data set with all that the comments of its file say of it, if we wrote that. */
export function withProvenance(dataSet: DataSet, source: Uint8Array | Chunked): DataSet {
  const comments = ownComments(source);
  if (comments.length === 0) return dataSet;
  const all = (pattern: RegExp): string[][] =>
    comments.flatMap((comment) => [pattern.exec(comment)?.slice(1) ?? []].filter(({ length }) => length > 0));
  const has = (start: string): boolean => comments.some((comment) => comment.startsWith(start));

  const feeds = Array.from({ length: dataSet.network.ports }, (_, port) => {
    const removed = all(RegExp(`^Removed from port ${port + 1}: (.*)\\.$`)).flat();
    return removed.length > 0 ? removed : undefined;
  });
  const history = { feeds, isRenormalised: has(RENORMALISED), isMatched: has(MATCHED) };
  const margins = all(/^From (\S+) Hz, reflections may be off by (\S+) and transmissions by (\S+)$/);
  const heat =
    'These are antennas behind a matching network. The heat in its parts would count as radiation, so a correlation from this file is not theirs.';
  const done = [
    feeds.some(Boolean) && 'feeds were removed',
    history.isRenormalised && 'it was renormalised',
    margins.length > 0 && "its ranges were widened for the analyser's error, as they are here",
  ].flatMap((words) => words || []);
  const problems = [
    ...all(/^Doubt \[([a-z-]+)\]: (.*)/).map(([code, message]) => warning(code, message, 0)),
    ...all(/^(?:Warning: (.*)|(The values are those as read; .*))/)
      .map((said) => said.join(''))
      .filter((said) => !HARMLESS_WARNING.test(said))
      .map((said) => warning('earlier-warning', `The file was written with this warning: ${said}`, 0)),
    ...(history.isMatched && dataSet.network.ports > 1 ? [warning('matched-export', heat, 0)] : []),
    ...(done.length > 0 ? [info('earlier-corrections', `Before this file was written, ${listOf(done)}.`)] : []),
  ];
  return {
    ...dataSet,
    origin: undefined,
    network: withMargins(
      dataSet.network,
      margins.map((numbers) => numbers.map(Number)),
    ),
    history,
    efficiency: efficiencyIn(all(/^The (radiation|total) efficiency(?: at (\S+ Hz))? is (.*)/)),
    problems: [...problems, ...dataSet.problems],
  };
}

function efficiencyIn(rows: readonly string[][]): Efficiency | undefined {
  const text = rows.map(([, frequency, values]) => (frequency ? `${frequency}: ${values}` : values)).join('\n');
  return rows.length > 0 ? parseEfficiency(text, rows[0][0] === 'total' ? 'total' : 'radiation') : undefined;
}

function withMargins(network: Network, stretches: readonly number[][]): Network {
  if (stretches.length === 0) return network;
  const { ports, frequenciesHz } = network;
  const starts = stretches.map(([fromHz]) => fromHz);
  const errors = Float64Array.from({ length: network.s.length / 2 }, (_, at) => {
    const stretch = stretches[Math.max(0, floorIndex(starts, frequenciesHz[Math.floor(at / ports ** 2)]))];
    return stretch[(at % ports ** 2) % (ports + 1) === 0 ? 1 : 2];
  });
  return { ...network, errors };
}
