// From the feeds of a setup to what can be taken away from a network.
import { coefficient, fixed, formatSpan } from '../common/numbers';
import type { Pace } from '../common/pace';
import { type Problem, Refusal, info, isError, listOf, plural, warning } from '../common/problem';
import type { Range } from '../common/range';
import { formatFrequency, sameFrequency } from '../common/units';
import { type Line, fitLine } from '../compute/bench/lines';
import { twoPortOfEnds } from '../compute/bench/standards';
import { type Network, ascendingPoints, matrixAt, powerAt, spanHz, termAt, termName } from '../compute/network/network';
import {
  type Filled,
  DEFAULT_REFERENCE_OHMS,
  absentTerms,
  blankTerms,
  unmeasuredTerms,
  withReference,
} from '../compute/network/terms';
import { magnitude, multiply } from '../compute/numerics/complex';
import { inFile } from '../formats/assembly/joinedSweeps';
import { readInput } from '../formats/read';
import type { DataSet, History, Input } from '../formats/reading';
import { inAscii } from '../formats/text/ascii';
import { copyOfColumn } from '../formats/touchstone/origin';
import { lineText } from '../setup/typed/bench';
import { scopeOf } from './problems/table';

export interface LoadedFeed {
  readonly line?: Line;
  readonly fixture?: Network;
  /** How far a reflection may be off, since the cable is not quite the line that was fitted to one of its ends. */
  readonly margin?: number;
  /** The highest frequency of the measurement that a line was fitted to. */
  readonly fittedUpToHz?: number;
  /** What it is, for the user. */
  readonly description: string;
  readonly problems: readonly Problem[];
}

/** Beyond this the end is not that of a matched line: connectors reflect, or the phase was unwrapped wrongly. */
const MAX_MISFIT = 0.05;

/** A misfit below this is the rounding of a file. */
const LEAST_MISFIT = 1e-4;

/** The fit itself takes up a part of the cable's mismatch, and another load meets the rest at another phase. */
const MARGIN_PER_MISFIT = 2;

/** A fitted loss below this is more than noise. */
const LEAST_LOSS_DB = -0.05;
/** How far beyond its measurement a line's loss, growing as √f, is trusted. */
const MAX_EXTENSION = 1.5;

/** Up to this, the gain of a fixture is the error of its measurement. */
const MAX_FIXTURE_POWER = 1.05;

const NOWHERE: Range = [Infinity, -Infinity];

export function lineFeed(line: Line): LoadedFeed {
  return { line, description: `a line of ${lineText(line)}`, problems: [] };
}

/** A file that describes a part of the bench: one data set, with frequencies and phases. */
export interface Measurement extends Pick<DataSet, 'network' | 'filled'> {
  readonly name: string;
  readonly doubts: readonly Problem[];
  /** A further doubt, for a use that needs the second column. */
  readonly copiedColumn: readonly Problem[];
}

/** `code` is that of the refusal, if it is no such thing. */
export async function readMeasurement(name: string, input: Input, code: string, pace: Pace): Promise<Measurement> {
  const { dataSets, problems } = await readInput(input, {}, pace);
  const all = [...problems, ...dataSets.flatMap((dataSet) => dataSet.problems)];
  const fault = all.find(isError);
  if (fault) throw new Refusal(fault.code, inFile(name, fault).message);
  if (dataSets.length !== 1) throw new Refusal(code, `${name} holds ${dataSets.length} data sets, and one is needed.`);
  const [{ network, filled }] = dataSets;
  if (!network.hasPhase || Number.isNaN(network.frequenciesHz[0]))
    throw new Refusal(code, `${name} needs frequencies and phases.`);
  return {
    name,
    network,
    filled,
    doubts: [...all.flatMap(asAttached), ...repeatedSweeps(network)].map((each) => inFile(name, each)),
    copiedColumn:
      copyOfColumn(dataSets[0]) === 'certain'
        ? [warning('doubtful-attachment', `${name} repeats S11 and S21 as S22 and S12, so those were not measured.`)]
        : [],
  };
}

/** The table of problems weighs a code as that of a source. All that is worked out through a file rests on all of it. */
function asAttached(problem: Problem): Problem[] {
  const scope = scopeOf(problem);
  if (scope === 'none') return problem.severity === 'warning' ? [{ ...problem, ways: [] }] : [];
  return [scope === 'all' ? problem : { ...problem, code: 'doubtful-attachment', severity: 'warning' }];
}

/** Of the points at one frequency only the first is used, which is fair where the segments of a sweep meet. */
function repeatedSweeps(network: Network): Problem[] {
  const used = new Map(ascendingPoints(network).map((point) => [network.frequenciesHz[point], point]));
  const differing = network.frequenciesHz.find((hertz, point) => {
    const first = matrixAt(network, used.get(hertz) ?? point);
    return matrixAt(network, point).some((value, at) => Math.abs(value - first[at]) > MAX_MISFIT);
  });
  if (differing === undefined) return [];
  const message = `There are different values for ${formatFrequency(differing)}, and only the first are used. Keep one sweep.`;
  return [warning('doubtful-attachment', message)];
}

/** From the far end of a cable: open, shorted, and perhaps with a load. */
export function standardsFeed(ends: readonly Measurement[]): LoadedFeed {
  const [{ network }] = ends;
  const names = listOf(ends.map(({ name }) => name));
  const isAlike = ({ network: other }: Measurement): boolean =>
    other.frequenciesHz.length === network.frequenciesHz.length &&
    Object.is(other.referenceOhms[0], network.referenceOhms[0]) &&
    other.frequenciesHz.every((hertz, point) => sameFrequency(hertz, network.frequenciesHz[point]));
  if (!ends.every(isAlike)) throw new Refusal('bad-feed', `${names} must have the same frequencies and reference.`);
  const points = ascendingPoints(network).filter((point) => network.frequenciesHz[point] > 0);
  const frequenciesHz = points.map((point) => network.frequenciesHz[point]);
  const [open, short, load] = ends.map((end) => points.map((point) => termAt(end.network, point, [0, 0])));
  const terms = twoPortOfEnds(frequenciesHz, open, short, load);
  if (
    !terms.every(
      ([near, through, , far]) => magnitude(through) > 0.05 && Math.max(magnitude(near), magnitude(far)) < 0.9,
    )
  )
    throw new Refusal('bad-feed', `${names} are not the ends of one cable. Is a file given twice?`);
  // An open and a short that have changed places fit as well, but leave half a turn of phase at 0 Hz.
  const roundTrips = terms.map(([, through]) => multiply(through, through));
  if (points.length > 2 && Math.abs(fitLine(frequenciesHz, roundTrips, 1).offsetRadians) > 0.75 * Math.PI)
    throw new Refusal('bad-feed', `${ends[0].name} looks like a shorted end, and ${ends[1].name} like an open one.`);
  return {
    fixture: {
      ports: 2,
      frequenciesHz: Float64Array.from(frequenciesHz),
      s: Float64Array.from(terms.flat().flatMap(({ re, im }) => [re, im])),
      referenceOhms: new Float64Array(2).fill(network.referenceOhms[0]),
      hasPhase: true,
      portNames: [],
      lines: new Uint32Array(points.length),
    },
    description: `the cable that ${names} measure`,
    problems: ends.flatMap(({ doubts }) => doubts),
  };
}

export async function fileFeed(
  kind: 'open' | 'short' | 'fixture',
  { name, network, filled = [], doubts, copiedColumn }: Measurement,
  pace: Pace,
): Promise<LoadedFeed> {
  const refuse = (reason: string): never => {
    throw new Refusal('bad-feed', `${name} ${reason}`);
  };
  if (kind !== 'fixture') {
    const feed = endFeed(kind, name, network, refuse);
    return { ...feed, problems: [...doubts, ...feed.problems] };
  }

  if (network.ports !== 2)
    refuse('is not a two-port. For a cable with its far end open or shorted, write open:FILE or short:FILE.');
  const gaps = [
    ...unmeasuredTerms(network),
    ...absentTerms(network),
    ...filled.map(({ term }) => term),
    ...blankTerms(network).filter(([row, column]) => row !== column),
  ];
  if (gaps.length > 0) refuse(`lacks ${listOf([...new Set(gaps.map(termName))])}, and a fixture needs all four terms.`);
  const ohms = network.referenceOhms[0];
  const hasOneReference = network.referenceOhms.every((each) => Object.is(each, ohms));
  return {
    fixture: hasOneReference ? network : await withReference(network, DEFAULT_REFERENCE_OHMS, pace),
    description: `the fixture ${name}`,
    problems: [...doubts, ...copiedColumn, ...gainOfFixture(name, network)],
  };
}

/** Taking gain away is adding loss, which flatters every figure. */
function gainOfFixture(name: string, { frequenciesHz, s }: Network): Problem[] {
  const active = frequenciesHz.filter((_, point) =>
    [8 * point, 8 * point + 2].some((at) => powerAt(s, at) + powerAt(s, at + 4) > MAX_FIXTURE_POWER),
  );
  if (active.length === 0) return [];
  const message = `${name} gives out more power than goes in, which no fixture does. Check the calibration and the number format.`;
  return [{ ...warning('doubtful-attachment', message), spanHz: spanHz({ frequenciesHz: active }) }];
}

function endFeed(
  kind: 'open' | 'short',
  name: string,
  network: Network,
  refuse: (reason: string) => never,
): LoadedFeed {
  const points = ascendingPoints(network).filter((point) => network.frequenciesHz[point] > 0);
  if (points.length < 3) refuse('has too few points to fit a line to.');
  const frequenciesHz = points.map((point) => network.frequenciesHz[point]);
  const { line, misfit, worstMisfit, offsetRadians } = fitLine(
    frequenciesHz,
    points.map((point) => termAt(network, point, [0, 0])),
    kind === 'open' ? 1 : -1,
  );
  const stepHz = frequenciesHz.reduce(
    (widest, hertz, k) => Math.max(widest, hertz - (frequenciesHz[k - 1] ?? hertz)),
    0,
  );
  if (!(line.delaySeconds > -2e-11) || 4 * line.delaySeconds * stepHz >= 1)
    refuse(
      'has a phase that turns the wrong way or too fast for a cable. Sweep with finer steps: under 25 MHz for a delay of 10 ns, and half that for twice the delay.',
    );
  if (Math.abs(offsetRadians) > Math.PI / 2)
    refuse(
      `looks like ${kind === 'open' ? 'a shorted end, and not an open one' : 'an open end, and not a shorted one'}.`,
    );
  if (!(misfit < 10 * MAX_MISFIT) || !(line.lossDb < 20))
    refuse(`does not look like a line with its end ${kind === 'open' ? 'open' : 'shorted'}.`);
  const fit = `${fixed(line.lossDb, 2)} dB at ${formatFrequency(line.lossAtHz)} and ${fixed(1e9 * line.delaySeconds, 3)} ns`;
  const poor = `A line fits ${name} poorly, with an RMS error of ${misfit.toFixed(3)}. Its connectors may reflect, or its steps be too wide: give both its open and its shorted end, as open:FILE,short:FILE.`;
  const gain = `${name} reflects more than goes in, which no cable does. Check the calibration.`;
  const faults = [misfit > MAX_MISFIT && poor, line.lossDb < LEAST_LOSS_DB && gain];
  return {
    line,
    margin: misfit > LEAST_MISFIT ? MARGIN_PER_MISFIT * worstMisfit : undefined,
    fittedUpToHz: frequenciesHz.at(-1),
    description: `a line of ${fit}, which fits ${name} to ${coefficient(misfit)} RMS`,
    problems: faults.flatMap((fault) => (fault ? warning('poor-feed-fit', fault) : [])),
  };
}

const wasRemoved = (feed: LoadedFeed, port: number, history: History | undefined): boolean =>
  history?.feeds[port]?.includes(inAscii(feed.description)) ?? false;

/** A file that we wrote says which feeds it is already without. */
export function stillToRemove(
  feeds: readonly (LoadedFeed | undefined)[],
  history: History | undefined,
): (LoadedFeed | undefined)[] {
  const left = feeds.map((feed, port) => (feed && !wasRemoved(feed, port, history) ? feed : undefined));
  return left.slice(0, left.findLastIndex(Boolean) + 1);
}

export function repeatedFeedProblems(
  feeds: readonly (LoadedFeed | undefined)[],
  history: History | undefined,
): Problem[] {
  return feeds.flatMap((feed, port) => {
    const earlier = history?.feeds[port];
    if (!feed || !earlier) return [];
    const said = `The file says that port ${port + 1} is already without ${listOf(earlier)}`;
    return wasRemoved(feed, port, history)
      ? warning('feed-already-removed', `${said}, so that is not removed again.`)
      : warning(
          'feed-removed-again',
          `${said}, and now ${feed.description} is removed too. If that is the same feed, it is removed twice.`,
        );
  });
}

/** Refuses feeds that cannot be taken from this network. */
export function checkFeeds(
  feeds: readonly (LoadedFeed | undefined)[],
  { ports, hasPhase, frequenciesHz }: Network,
): void {
  if (feeds.length > ports)
    throw new Refusal(
      'bad-feed',
      `There is a feed for port ${feeds.length}, and the data has ${plural(ports, 'port')}.`,
    );
  if (Number.isNaN(frequenciesHz[0]))
    throw new Refusal('bad-feed', 'A feed can only be removed from data that has a frequency.');
  if (!hasPhase && feeds.some((feed) => feed?.fixture))
    throw new Refusal('bad-feed', 'A fixture can only be removed from data that has phases.');
}

/** Symmetry fills in a reflection as seen through its partner's fixture, so both ports must have the same one. */
export function checkFilledTerms(feeds: readonly (LoadedFeed | undefined)[], filled: readonly Filled[]): void {
  const fixtureOf = (port: number): string | undefined => feeds[port]?.fixture && feeds[port].description;
  for (const { term, from } of filled) {
    if (term[0] === term[1] && fixtureOf(term[0]) !== fixtureOf(from[0]))
      throw new Refusal(
        'bad-feed',
        `${termName(term)} cannot be taken from ${termName(from)} through different fixtures. Join a sweep with the cables swapped.`,
      );
  }
}

export function feedProblems(feeds: readonly (LoadedFeed | undefined)[], network: Network): Problem[] {
  const [lowHz, highHz] = spanHz(network);
  return feeds.flatMap((feed, port) => {
    if (!feed) return [];
    const span = feed.fixture ? spanHz(feed.fixture) : [lowHz, highHz];
    const isShort = span[0] > lowHz * (1 + 1e-9) || span[1] < highHz * (1 - 1e-9);
    const beyond = `The fixture of port ${port + 1} is known from ${formatSpan([span[0], span[1]])} only, so there are no figures beyond that.`;
    const { fittedUpToHz = highHz } = feed;
    const trustedHz = MAX_EXTENSION * fittedUpToHz;
    const extended = `The line of port ${port + 1} was measured up to ${formatFrequency(fittedUpToHz)} only, so its loss and delay are a guess far above that.`;
    return [
      info('feed-removed', `Removed from port ${port + 1}: ${feed.description}.`),
      ...feed.problems,
      ...(feed.margin
        ? [
            info(
              'feed-misfit',
              `One end cannot show the impedance of the cable on port ${port + 1}, so its reflections may be off by ${coefficient(feed.margin)}. An open and a short together settle it.`,
            ),
          ]
        : []),
      // Beyond a fixture's sweep the points are undefined, and speak for themselves.
      ...(isShort ? [{ ...warning('feed-too-narrow', beyond), spanHz: NOWHERE }] : []),
      ...(highHz > trustedHz
        ? [{ ...warning('feed-too-narrow', extended), spanHz: [trustedHz, highHz] as const }]
        : []),
    ];
  });
}
