// The one way from data and a setup to a study, for the editor and the command line alike.
import { type Pace, CANCELLED } from '../common/pace';
import { type Problem, error, plural, problemOf, warning } from '../common/problem';
import type { DataSet } from '../formats/reading';
import type { Setup } from '../setup/setup';
import { setupOfOnePort } from './accounting';
import type { AttachmentCache } from './attachmentCache';
import { onePortOf } from './onePort';
import { firstPair } from './prepare';
import { type Additions, type Study, studyPair } from './study';

/** The members that may not suit the data, by the code of the refusal that says so. */
const UNSUITABLE: Partial<Record<string, keyof Additions>> = {
  'cannot-renormalise': 'referenceOhms',
  'bad-efficiency': 'efficiency',
  'bad-feed': 'feeds',
};

/**
 * A member that cannot be applied is left out with an error. The file then still opens, so that the member can be
 * changed, but no limit passes, and the command line refuses it.
 */
export async function studyOf(
  dataSet: DataSet,
  setup: Setup,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<Study> {
  if (setup.antenna !== undefined)
    return {
      ...(await studyOf(onePortOf(dataSet, setup.antenna), setupOfOnePort(setup), attachments, pace)),
      sourcePort: setup.antenna,
      sourcePorts: dataSet.network.ports,
    };
  const errors: Problem[] = [];
  const loaded = <T>(work: Promise<T>): Promise<T | undefined> =>
    work.catch((thrown: unknown) => {
      if (problemOf(thrown).code === CANCELLED) throw thrown;
      return void errors.push(problemOf(thrown));
    });

  const pair = setup.pair ?? firstPair(dataSet.network);
  const groups = pair.flatMap((port) => (setup.patterns?.[port] ? [setup.patterns[port]] : []));
  const patterned = Object.keys(setup.patterns ?? {}).map(Number);
  const { ports } = dataSet.network;
  for (const port of patterned.filter((each) => each >= ports))
    errors.push(
      error('no-such-port', `There is a pattern for port ${port + 1}, and the data has ${plural(ports, 'port')}.`),
    );
  const lone = `Only port ${patterned[0] + 1} has a pattern. It is not used until its partner has one too.`;
  const notes = patterned.length === 1 && errors.length === 0 ? [warning('lone-pattern', lone)] : [];
  let additions: Additions = {
    ...setup,
    pair,
    feeds: setup.feeds && (await loaded(attachments.feeds(setup.feeds, pace))),
    efficiency: setup.efficiency && (await loaded(attachments.efficiency(setup.efficiency))),
    patterns:
      groups.length === 2 && pair[0] !== pair[1]
        ? await loaded(attachments.patternStudy(groups, setup, pace))
        : undefined,
  };
  for (;;) {
    try {
      const study = await studyPair(dataSet, additions, pace);
      return { ...study, problems: [...errors, ...notes, ...study.problems] };
    } catch (thrown) {
      const member = UNSUITABLE[problemOf(thrown).code];
      if (!member || additions[member] === undefined) throw thrown;
      errors.push(problemOf(thrown));
      additions = { ...additions, [member]: undefined };
    }
  }
}
