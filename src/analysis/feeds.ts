// From the feeds of a setup to what can be taken away from a network.
import { coefficient, fixed, formatSpan } from '../common/numbers';
import type { Pace } from '../common/pace';
import { type Problem, Refusal, info, isError, listOf, plural, warning } from '../common/problem';
import type { Range } from '../common/range';
import { formatFrequency } from '../common/units';
import { type Line, fitLine } from '../compute/bench/lines';
import { type Network, ascendingPoints, spanHz, termAt, termName } from '../compute/network/network';
import {
  type Filled,
  DEFAULT_REFERENCE_OHMS,
  absentTerms,
  blankTerms,
  unmeasuredTerms,
  withReference,
} from '../compute/network/terms';
import { inFile } from '../formats/assembly/joinedSweeps';
import { readInput } from '../formats/read';
import type { History, Input } from '../formats/reading';
import { inAscii } from '../formats/text/ascii';
import { lineText } from '../setup/typed/bench';
import { scopeOf } from './problems/table';

export interface LoadedFeed {
  readonly line?: Line;
  readonly fixture?: Network;
  /** The highest frequency of the measurement that a line was fitted to. */
  readonly fittedUpToHz?: number;
  /** What it is, for the user. */
  readonly description: string;
  readonly problems: readonly Problem[];
}

/** Beyond this the end is not that of a matched line: connectors reflect, or the phase was unwrapped wrongly. */
const MAX_MISFIT = 0.05;

/** A fitted loss below this is more than noise. */
const LEAST_LOSS_DB = -0.05;
/** How far beyond its measurement a line's loss, growing as √f, is trusted. */
const MAX_EXTENSION = 1.5;

const NOWHERE: Range = [Infinity, -Infinity];

export function lineFeed(line: Line): LoadedFeed {
  return { line, description: `a line of ${lineText(line)}`, problems: [] };
}

export async function fileFeed(
  kind: 'open' | 'short' | 'fixture',
  name: string,
  input: Input,
  pace: Pace,
): Promise<LoadedFeed> {
  const refuse = (reason: string): never => {
    throw new Refusal('bad-feed', `${name} ${reason}`);
  };
  const { dataSets, problems } = await readInput(input, {}, pace);
  const fault = [...problems, ...dataSets.flatMap((dataSet) => dataSet.problems)].find(isError);
  if (fault) throw new Refusal(fault.code, inFile(name, fault).message);
  const doubts = [...problems, ...dataSets.flatMap((dataSet) => dataSet.problems)]
    .filter((problem) => scopeOf(problem) !== 'none')
    .map((problem) => inFile(name, problem));
  if (dataSets.length !== 1) refuse(`holds ${dataSets.length} data sets, and a feed is one.`);
  const [{ network, filled = [] }] = dataSets;
  if (!network.hasPhase || Number.isNaN(network.frequenciesHz[0]))
    refuse('needs frequencies and phases to describe a feed.');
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
    problems: doubts,
  };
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
  const { line, misfit, offsetRadians } = fitLine(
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
      'turns the wrong way or too fast for a line. Its steps must be under a quarter of one over the delay: sweep more finely.',
    );
  if (Math.abs(offsetRadians) > Math.PI / 2)
    refuse(
      `looks like ${kind === 'open' ? 'a shorted end, and not an open one' : 'an open end, and not a shorted one'}.`,
    );
  if (!(misfit < 10 * MAX_MISFIT) || !(line.lossDb < 20))
    refuse(`does not look like a line with its end ${kind === 'open' ? 'open' : 'shorted'}.`);
  const fit = `${fixed(line.lossDb, 2)} dB at ${formatFrequency(line.lossAtHz)} and ${fixed(1e9 * line.delaySeconds, 3)} ns`;
  const poor = `A line fits ${name} poorly, with an RMS error of ${misfit.toFixed(3)}. Its connectors may reflect, or its steps be too wide: a fixture's two-port would be exact.`;
  const gain = `${name} reflects more than goes in, which no cable does. Check the calibration.`;
  const faults = [misfit > MAX_MISFIT && poor, line.lossDb < LEAST_LOSS_DB && gain];
  return {
    line,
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
      // Beyond a fixture's sweep the points are undefined, and speak for themselves.
      ...(isShort ? [{ ...warning('feed-too-narrow', beyond), spanHz: NOWHERE }] : []),
      ...(highHz > trustedHz
        ? [{ ...warning('feed-too-narrow', extended), spanHz: [trustedHz, highHz] as const }]
        : []),
    ];
  });
}
