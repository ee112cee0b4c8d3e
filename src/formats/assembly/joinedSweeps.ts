// Files that each hold a sweep of some ports, into one network.
import { type Problem, Refusal, info, listOf, plural, problemOf, warning } from '../../common/problem';
import { formatFrequency } from '../../common/units';
import { type PartialSweep, joinSweeps } from '../../compute/bench/joining';
import { type Network, allPairs, errorsAt, termName } from '../../compute/network/network';
import { blankTerms } from '../../compute/network/terms';
import { leafOf, stemOf } from '../names';
import { type DataSet, type History, type JoinedPart, type Reading, checkSize } from '../reading';
import { copyOfColumn, withoutSecondColumn } from '../touchstone/origin';

/** Repeats further apart than this are more than a good calibration leaves. */
const MAX_DISAGREEMENT = 0.03;

export interface NamedSweep {
  readonly name: string;
  readonly dataSet: DataSet;
}

/** Which ports of the whole each file seems to have measured, from its name or else from the order of the files. */
function proposedPorts(sweeps: readonly NamedSweep[]): number[][] {
  const count = Math.ceil((1 + Math.sqrt(1 + 8 * sweeps.length)) / 2);
  const inOrder =
    sweeps.length === 2
      ? [
          [0, 1],
          [1, 0],
        ]
      : allPairs(count);
  const named = sweeps.map(({ name, dataSet }) => portsInStem(stemOf(name), dataSet.network));
  const isTaken = (ports: readonly number[]): boolean => named.some((each) => each?.join() === ports.join());
  const spare = inOrder.filter((ports) => !isTaken(ports));
  return sweeps.map(({ dataSet: { network } }, k) => {
    if (network.ports > 2) return Array.from({ length: network.ports }, (_, port) => port);
    return named[k] ?? (network.ports === 1 ? [k, k] : [...(spare.shift() ?? [0, 1])]);
  });
}

function portsInStem(stem: string, network: Network): number[] | undefined {
  const numbersOf = (pattern: RegExp): number[] | undefined =>
    pattern
      .exec(stem)
      ?.slice(1)
      .map((digits) => Number(digits) - 1);
  const term = numbersOf(/(?<![a-z])s([1-9])[,_]?([1-9])(?!\d)/i);
  const port = numbersOf(/(?:port|ant|\bp)[\W_]?([1-9]\d?)(?!\d)/i);
  if (network.ports === 1) return term ?? (port && [port[0], port[0]]);
  if (term) {
    // The term that the name promises is in the first column, unless the file has nothing there.
    const isSecond = blankTerms(network).filter(([, column]) => column === 0).length === 2;
    const other = term[0] === term[1] ? Number(term[0] === 0) : term[0];
    return isSecond ? [other, term[1]] : [term[1], other];
  }
  const pair =
    numbersOf(/(?<![\d.])([1-9]\d?)(?:[-_ ]|[-_ ]?(?:to|and|p|port|ant)[-_ ]?)([1-9]\d?)$/i) ??
    numbersOf(/(?<![\d.])([1-9])([1-9])$/);
  if (pair && pair[0] !== pair[1]) return pair;
  if (/swap|rev(?!\s*[\W_]?\d)|back|flip/i.test(stem)) return [1, 0];
  return /forward|fwd/i.test(stem) ? [0, 1] : undefined;
}

/** `given` has the ports of each file. Without it there is only a proposal, since a wrong guess would go unnoticed. */
export function joinedReading(
  sweeps: readonly NamedSweep[],
  given: readonly (readonly number[])[] | undefined,
): Reading {
  const proposed = proposedPorts(sweeps);
  const parts = sweeps.map(({ name, dataSet: { network } }, k): JoinedPart => {
    const ports = given?.[k] && network.ports === 1 ? [given[k][0], given[k].at(-1) ?? 0] : given?.[k];
    return {
      name: leafOf(name),
      ports: ports?.length === proposed[k].length ? ports : proposed[k],
      isOneTerm: network.ports === 1,
    };
  });
  try {
    const hint = proposed.map((ports) => `--as ${ports.map((port) => port + 1).join()}`).join(' ');
    if (given?.length !== sweeps.length)
      throw new Refusal('cannot-join', 'Say for each file which ports of the whole it measured.', undefined, [
        { kind: 'join-ports', guess: hint },
      ]);
    return { kind: 'touchstone', dataSets: [joined(sweeps, given)], problems: [], parts };
  } catch (thrown) {
    return { kind: 'touchstone', dataSets: [], problems: [problemOf(thrown)], parts };
  }
}

function joined(sweeps: readonly NamedSweep[], given: readonly (readonly number[])[]): DataSet {
  const [
    {
      name: firstName,
      dataSet: { network: first },
    },
  ] = sweeps;
  const ohms = new Map<number, number>();
  const isCopied = sweeps.map(({ dataSet }) => copyOfColumn(dataSet) === 'certain');
  const partial = sweeps.map(({ name, dataSet: { network } }, k): PartialSweep => {
    const ports = given[k];
    const fits =
      network.ports === 1 ? ports.length <= 2 : ports.length === network.ports && new Set(ports).size === ports.length;
    if (!fits)
      throw new Refusal(
        'cannot-join',
        `${name} has ${plural(network.ports, 'port')}, and needs as many different ports of the whole.`,
      );
    if (
      network.frequenciesHz.length !== first.frequenciesHz.length ||
      network.frequenciesHz.some((hertz, point) => Math.abs(hertz - first.frequenciesHz[point]) > 1e-6 * hertz)
    )
      throw new Refusal('frequencies-differ', `${name} and ${firstName} have different frequencies. Sweep both alike.`);
    if (network.hasPhase !== first.hasPhase)
      throw new Refusal('cannot-join', `Of ${name} and ${firstName}, only one has phases.`);
    ports.forEach((port, side) => {
      const own = network.referenceOhms[Math.min(side, network.ports - 1)];
      const varies = network.referenceOhms.some(
        (value, at) => !Object.is(value, network.referenceOhms[at % network.ports]),
      );
      if (varies || (ohms.has(port) && !Object.is(ohms.get(port), own)))
        throw new Refusal(
          'cannot-join',
          `${name} has another reference for port ${port + 1} than the files before it, or one that varies.`,
        );
      ohms.set(port, own);
    });
    return { network: isCopied[k] ? withoutSecondColumn(network) : network, ports };
  });
  const count = 1 + Math.max(...given.flat());
  checkSize(8 * count * count * first.frequenciesHz.length);

  const { s, ports, disagreements } = joinSweeps(partial);
  const placed = sweeps.map(({ name }, k) => `${leafOf(name)} as ${given[k].map((port) => port + 1).join()}`);
  const problems = [
    ...sweeps.flatMap(({ name, dataSet }) => dataSet.problems.map((problem) => inFile(name, problem))),
    ...sweeps
      .filter(({ dataSet }) => dataSet.efficiency)
      .map(({ name }) =>
        warning(
          'efficiency-lapsed',
          `The efficiencies in ${leafOf(name)} are not those of the whole. Join the files as they were measured.`,
        ),
      ),
    info(
      'joined',
      `Joined from ${placed.join(', ')}.${disagreements.length > 0 ? ' A term that several hold is their mean.' : ''}`,
    ),
    ...sweeps
      .filter((_, k) => isCopied[k])
      .map(({ name }) =>
        info('copied-column', `S22 and S12 of ${leafOf(name)} are copies, and count as not measured.`),
      ),
    ...disagreements
      .filter(({ distance }) => distance > MAX_DISAGREEMENT)
      .map(({ term, distance, frequencyHz, sweeps: both }) =>
        warning(
          'sweeps-disagree',
          `${termName(term)} differs by ${distance.toFixed(3)} at ${formatFrequency(frequencyHz)} between ${listOf(both.map((k) => leafOf(sweeps[k].name)))}. Did a cable move, was an idle port left without its load, or are the ports mixed up?`,
        ),
      ),
  ];
  const referenceOhms = Float64Array.from({ length: ports }, (_, port) => ohms.get(port) ?? first.referenceOhms[0]);
  return {
    history: joinedHistory(sweeps, given, ports),
    network: {
      ...first,
      ports,
      s,
      referenceOhms,
      errors: widestErrors(sweeps, ports),
      portNames: new Array<undefined>(ports).fill(undefined),
    },
    format: `${sweeps.length} joined sweeps`,
    origin: sweeps[0].dataSet.origin,

    problems,
    locate: () => undefined,
  };
}

/** Where some sweeps bring margins with them, every term of the whole gets the widest at its frequency. */
function widestErrors(sweeps: readonly NamedSweep[], ports: number): Float64Array | undefined {
  const networks = sweeps.map(({ dataSet }) => dataSet.network).filter(({ errors }) => errors);
  if (networks.length === 0) return undefined;
  const errors = new Float64Array(ports * ports * networks[0].frequenciesHz.length);
  for (const point of networks[0].frequenciesHz.keys()) {
    const widest = networks
      .flatMap((network) => [...(errorsAt(network, point) ?? [])])
      .reduce((most, each) => Math.max(most, each), 0);
    errors.fill(widest, point * ports * ports, (point + 1) * ports * ports);
  }
  return errors;
}

/** Sweeps that have had different feeds removed from one port are not of the same network. */
function joinedHistory(
  sweeps: readonly NamedSweep[],
  given: readonly (readonly number[])[],
  ports: number,
): History | undefined {
  const histories = sweeps.map(({ dataSet }) => dataSet.history);
  if (!histories.some(Boolean)) return undefined;
  const feeds = Array.from({ length: ports }, (_, port) => {
    const all = given.flatMap((own, k) =>
      own.includes(port) ? { name: sweeps[k].name, feed: histories[k]?.feeds[own.indexOf(port)] } : [],
    );
    const corrected = all.filter(({ feed }) => feed).map(({ name }) => name);
    if (corrected.length > 0 && corrected.length < all.length)
      throw new Refusal(
        'cannot-join',
        `Only some of the files have had a feed removed from port ${port + 1}: ${listOf(corrected)}. Join the files as they were measured.`,
      );
    return all.at(0)?.feed;
  });
  return {
    feeds,
    isRenormalised: histories.some((history) => history?.isRenormalised),
    isMatched: histories.some((history) => history?.isMatched),
  };
}

/** A problem of one of several files, whose line then goes into the message. */
export const inFile = (name: string, { line, ...problem }: Problem): Problem => ({
  ...problem,
  message: `${name}${line === undefined ? '' : `:${line + 1}`}: ${problem.message}`,
});
