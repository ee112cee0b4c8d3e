// The commands that bring in far-field patterns.
import { frequenciesIn } from '../../analysis/patterns/cuts';
import { Refusal, plural, problemOf } from '../../common/problem';
import { USUAL_SPAN_HZ, exactFrequency } from '../../common/units';
import type { Network, Pair } from '../../compute/network/network';
import { frequencyInName, groupByPattern, groupByPort, naturalOrder } from '../../formats/names';
import { type Suggestion, suggestPatterns } from '../../formats/patterns/ports';
import { parseFrequency } from '../../formats/text/typed';
import { portLabel } from '../../report/summary';
import type { Setup } from '../../setup/setup';
import type { Source } from '../../stored';
import type { Dialogs } from '../host/host';
import { withoutIcons } from '../host/names';
import { asksForColumns, readPattern } from '../panel/openPatterns';
import type { SourceCache } from '../sources/sourceCache';
import { pathOf, sourceName, urisOf } from '../sources/sources';

type Attachments = NonNullable<Setup['patterns']>;

const TITLE = 'Attach Far-Field Patterns';

/** Asks which patterns belong to a network, reads them, and remembers them. False if the user backs out. */
export async function attachPatterns(cache: SourceCache, source: Source): Promise<boolean> {
  const { revision, setup, project } = await cache.open(source);
  const { study, problems } = await revision.study(0, setup);
  if (!study)
    throw new Refusal(
      'no-s-parameters',
      problems.at(-1)?.message ?? `${sourceName(source)} has no S-parameters to attach patterns to.`,
    );
  const { network, pair } = study;
  const path = urisOf(source).at(0);
  const suggestions = path
    ? await cache.host.runJob('Looking for patterns', (pace) =>
        suggestPatterns({ path, name: sourceName(source) }, network, cache.host.files, pace),
      )
    : [];

  const patterns = await chooseAttachments(cache.host.dialogs, suggestions, {
    network,
    pair,
    attached: setup.patterns,
  });
  if (!patterns) return false;
  const groups = [...new Set(pair)].flatMap((port) => (patterns[port] ? [patterns[port]] : []));
  const checked = await readWithFrequency(cache, groups, true);
  if (checked)
    await cache.setups.change(source, {
      // An empty set stands in the place of the project's patterns, and no set would bring those back.
      patterns: Object.keys(patterns).length > 0 || project?.setup.patterns ? patterns : undefined,
      patternFrequencyHz: checked.frequencyHz,
    });
  return checked !== undefined;
}

async function chooseAttachments(
  dialogs: Dialogs,
  suggestions: readonly Suggestion[],
  { network, pair, attached }: { network: Network; pair: Pair; attached?: Attachments },
): Promise<Attachments | undefined> {
  const likely = suggestions
    .flatMap(({ port, ...rest }) => (port === undefined ? [] : { port, ...rest }))
    .sort((a, b) => a.port - b.port);
  const byHand = async (): Promise<Attachments | undefined> => {
    const chosen = { ...attached };
    for (const port of new Set(pair)) {
      const title = `Pattern of port ${portLabel(network, port)}`;
      const paths = await choosePattern(dialogs, title, suggestions, { port, mayBeSkipped: network.ports > 1 });
      if (!paths) return undefined;
      if (paths.length > 0) chosen[port] = paths;
    }
    return chosen;
  };
  const allAtOnce = async (): Promise<Attachments | undefined> => {
    const paths = await browseForPattern(
      dialogs,
      `The patterns of all ${network.ports} ports. Their names give the order`,
    );
    const groups = paths && groupByPort(paths.sort(naturalOrder));
    if (groups && groups.length !== network.ports)
      throw new Refusal(
        'bad-value',
        `These files make ${plural(groups.length, 'pattern')}, and the data has ${network.ports} ports.`,
      );
    return groups && { ...groups };
  };
  const suggested = {
    label: '$(check) Attach as suggested',
    detail: withoutIcons(likely.map(({ port, name }) => `port ${port + 1}: ${name}`).join('; ')),
    choose: (): Attachments => Object.fromEntries(likely.map(({ port, paths }) => [port, paths])),
  };
  const ways = [
    ...(likely.length > 0 ? [suggested] : []),
    { label: `$(list-selection) Choose ${network.ports > 1 ? 'for each port' : 'the files'}…`, choose: byHand },
    ...(network.ports > 2
      ? [{ label: '$(files) Select the files of every port, all at once…', choose: allAtOnce }]
      : []),
    ...(attached ? [{ label: '$(close) Detach the patterns', choose: (): Attachments => ({}) }] : []),
  ];
  return (ways.length > 1 ? await dialogs.pick(TITLE, ways) : ways[0])?.choose();
}

async function choosePattern(
  dialogs: Dialogs,
  title: string,
  suggestions: readonly Suggestion[],
  { port: wanted, mayBeSkipped }: { port: number; mayBeSkipped: boolean },
): Promise<readonly string[] | undefined> {
  const items = suggestions
    .toSorted((a, b) => Number(b.port === wanted) - Number(a.port === wanted))
    .map(({ name, paths, port }) => ({
      label: withoutIcons(name),
      description: port === undefined ? '' : `likely port ${port + 1}`,
      paths,
    }));
  const skip = mayBeSkipped ? [{ label: '$(debug-step-over) Leave this port as it is', paths: [] }] : [];
  const picked = await dialogs.pick(title, [
    ...items,
    { label: '$(folder-opened) Browse…', paths: undefined },
    ...skip,
  ]);
  return picked && (picked.paths ?? (await browseForPattern(dialogs, title)));
}

export const browseForPattern = (dialogs: Dialogs, title: string): Promise<string[] | undefined> =>
  dialogs.chooseFiles({ title, canSelectMany: true });

/** The patterns of several antennas with no S-parameters, as a source for the panel. */
export async function patternSource(cache: SourceCache, uris: readonly string[]): Promise<Source | undefined> {
  const byPath = new Map(uris.map((uri) => [pathOf(uri), uri]));
  const parts = groupByPattern([...byPath.keys()]);
  const groups = (parts.length > 2 ? groupByPort([...byPath.keys()]) : parts).map((paths) =>
    paths.map((path) => byPath.get(path) ?? path),
  );
  const checked = await readWithFrequency(cache, groups, false);
  const source: Source = { kind: 'patterns', groups };
  if (checked) await cache.setups.change(source, { patternFrequencyHz: checked.frequencyHz });
  return checked && source;
}

/** Reads the patterns, so that nothing unreadable is remembered, and asks for a frequency if one is needed. */
async function readWithFrequency(
  cache: SourceCache,
  groups: readonly (readonly string[])[],
  isNeeded: boolean,
): Promise<{ frequencyHz?: number } | undefined> {
  const frequenciesHz: number[] = [];
  let fields = 0;
  for (const group of groups) {
    const pattern = await readPattern(cache, group, {}).catch((thrown: unknown) => {
      if (!asksForColumns(problemOf(thrown))) throw thrown;
    });
    // The panel asks what the columns of a plain table hold, and such a table states no frequency.
    frequenciesHz.push(...(pattern ? frequenciesIn(pattern) : [NaN]));
    if (pattern?.fields.length) fields++;
  }
  const checked = async (frequencyHz?: number): Promise<{ frequencyHz?: number }> => {
    if (fields === 2 && groups.length === 2)
      await cache.host.runJob('Correlating the patterns', async (pace) =>
        (await cache.attachments()).patternStudy(groups, { patternFrequencyHz: frequencyHz }, pace),
      );
    return { frequencyHz };
  };
  const stated = new Set(frequenciesHz.filter(Boolean)).size;
  const isClear = fields === 2 ? stated === 1 || (stated === 0 && !isNeeded) : !isNeeded;
  if (isClear || !frequenciesHz.some(Number.isNaN)) return checked();

  const named = new Set(groups.flat().flatMap((uri) => frequencyInName(pathOf(uri)) ?? []));
  const reasonAgainst = (text: string): string | undefined => {
    try {
      return parseFrequency(text, USUAL_SPAN_HZ) > 0 ? undefined : 'Give a frequency above zero.';
    } catch (thrown) {
      return problemOf(thrown).message;
    }
  };
  const prompt = 'A pattern file states no frequency. At which one was it made?';
  const answer = await cache.host.dialogs.askText({
    title: TITLE,
    prompt,
    value: named.size === 1 ? exactFrequency([...named][0]) : undefined,
    placeHolder: '2.45 GHz',
    validateInput: reasonAgainst,
  });
  return answer === undefined ? undefined : checked(parseFrequency(answer, USUAL_SPAN_HZ));
}
