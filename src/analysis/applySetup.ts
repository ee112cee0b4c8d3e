// The one way from data and a setup to a study, for the editor and the command line alike.
import { type Pace, CANCELLED } from '../common/pace';
import { type Problem, error, plural, problemOf } from '../common/problem';
import type { Efficiency } from '../compute/pair/loss';
import type { DataSet } from '../formats/reading';
import type { Setup } from '../setup/setup';
import { setupOfOnePort } from './accounting';
import type { AttachmentCache } from './attachmentCache';
import { onePortOf } from './onePort';
import type { PortRadiation } from './patterns/portRadiation';
import { firstPair } from './prepare';
import { type Additions, type Antenna, type Study, studyPair } from './study';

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
  if (setup.antenna === undefined) return studyOfPorts(dataSet, setup, { attachments, pace });
  const { antenna: port } = setup;
  const { network } = dataSet;
  const context = { attachments, pace, antenna: { network, port } };
  const study = await studyOfPorts(onePortOf(dataSet, port), setupOfOnePort(setup), context);
  return { ...study, sourcePort: port, sourcePorts: network.ports };
}

interface Context {
  readonly attachments: AttachmentCache;
  readonly pace: Pace;
  /** Where the data set comes from, if it is one antenna of several. */
  readonly antenna?: Antenna;
}

/** A list of efficiencies goes by the ports of the file. */
function efficiencyOf({ network, port }: Antenna, efficiency: Efficiency | undefined): Efficiency | undefined {
  const width = efficiency?.rows[0].length;
  if (!efficiency || width === 1) return efficiency;
  return width === network.ports ? { ...efficiency, rows: efficiency.rows.map((row) => [row[port]]) } : undefined;
}

/** One table may have a column for each port. */
function withOwnCurves(radiation: PortRadiation, port: number): PortRadiation {
  const { curves } = radiation;
  const named = new Set(curves.flatMap(({ ports = [] }) => (ports.length === 1 ? ports : [])));
  return named.size > 1 ? { ...radiation, curves: curves.filter(({ ports }) => ports?.includes(port)) } : radiation;
}

async function studyOfPorts(dataSet: DataSet, setup: Setup, { attachments, pace, antenna }: Context): Promise<Study> {
  const errors: Problem[] = [];
  const loaded = <T>(work: Promise<T>): Promise<T | undefined> =>
    work.catch((thrown: unknown) => {
      const problem = problemOf(thrown);
      if (problem.code === CANCELLED) throw thrown;
      if (!errors.some(({ message }) => message === problem.message)) errors.push(problem);
      return undefined;
    });

  const { ports } = dataSet.network;
  const pair = setup.pair ?? firstPair(dataSet.network);
  const radiation: (PortRadiation | undefined)[] = [];
  for (const [key, files] of Object.entries(setup.patterns ?? {})) {
    const port = Number(key);
    if (port >= ports) {
      const message = `There is a pattern for port ${port + 1}, and the data has ${plural(ports, 'port')}.`;
      errors.push(error('no-such-port', message));
    } else if (files) {
      const own = await loaded(attachments.radiation(files, setup, pace));
      radiation[port] = own && withOwnCurves(own, antenna?.port ?? port);
    }
  }
  const fields = pair.flatMap((port) => (radiation[port]?.fields.length ? [setup.patterns?.[port] ?? []] : []));
  const given =
    setup.efficiency && (await loaded(attachments.efficiency(setup.efficiency, antenna?.network.ports ?? ports, pace)));
  const efficiency = given?.efficiency;
  let additions: Additions = {
    ...setup,
    pair,
    antenna,
    radiation,
    feeds: setup.feeds && (await loaded(attachments.feeds(setup.feeds, pace))),
    efficiency: antenna ? efficiencyOf(antenna, efficiency) : efficiency,
    patterns:
      fields.length === 2 && pair[0] !== pair[1]
        ? await loaded(attachments.patternStudy(fields, setup, pace))
        : undefined,
  };
  for (;;) {
    try {
      const study = await studyPair(dataSet, additions, pace);
      return { ...study, problems: [...errors, ...(given?.problems ?? []), ...study.problems] };
    } catch (thrown) {
      const member = UNSUITABLE[problemOf(thrown).code];
      if (!member || additions[member] === undefined) throw thrown;
      errors.push(problemOf(thrown));
      additions = { ...additions, [member]: undefined };
    }
  }
}
