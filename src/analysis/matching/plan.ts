// What exactly a matching network is to be designed for.
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, plural, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import { type Target, loadsIn } from '../../compute/circuit/sampling';
import type { Band } from '../../compute/network/bands';
import type { Limits } from '../../compute/network/limits';
import { type Network, referenceAt, spanHz } from '../../compute/network/network';
import { DEFAULT_REFERENCE_OHMS, withReference } from '../../compute/network/terms';
import type { Task } from '../../compute/synthesis/task';
import { DEFAULT_MAX_PARTS } from '../../setup/members/matching';
import type { Setup } from '../../setup/setup';
import type { AttachmentCache } from '../attachmentCache';
import type { Scope } from '../problems/table';
import type { Study } from '../study';
import { checkBand, checkData, checkLoads, checkPoints, coarseness } from './fitness';
import { stockFor } from './stock';

export interface MatchPlan {
  /** Its limits are those that a design must meet. */
  readonly task: Task;
  /** Those that designs are reported against, whether or not they must meet them. */
  readonly limits: Limits;
  readonly target: Target;
  readonly bands: readonly Band[];
  readonly scope: Scope;
  readonly study: Study;
  readonly problems: readonly Problem[];
}

/** Refuses data that no honest design can be made for. With no bands it is for the whole sweep. */
export async function planMatch(
  study: Study,
  setup: Setup,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<MatchPlan> {
  const ports = [...new Set(study.pair)];
  checkData(study);
  const bands = merged(setup.bands?.length ? setup.bands : [wholeSweep(study.network)]);
  for (const band of bands) checkBand(study.network, band);
  checkPoints(study, bands);
  for (const port of Object.keys(setup.traceSeconds ?? {}).map(Number)) {
    if (port >= study.network.ports)
      throw new Refusal(
        'no-such-port',
        `There is a trace for port ${port + 1}, and the data has ${plural(study.network.ports, 'port')}.`,
      );
  }
  const spanOfBands: Range = [bands[0].fromHz, bands[bands.length - 1].toHz];

  const problems: Problem[] = [];
  const { network, ohms } = await withOneReference(study.network, ports, problems, pace);

  const target: Target = {
    network,
    ports,
    traceSeconds: ports.map((port) => setup.traceSeconds?.[port] ?? 0),
    efficiency: study.efficiency,
  };
  const loads = loadsIn(target, bands);
  checkLoads(loads, study.feeds.length > 0);
  problems.push(
    ...bands.flatMap((band, index) =>
      coarseness(
        band,
        loads.filter((load) => load.band === index && load.origin === 'point'),
      ),
    ),
  );

  const { stock, problems: ofStock } = await stockFor(setup, spanOfBands, attachments, pace);
  const limits = setup.limits ?? {};
  return {
    task: { rails: ports.length === 1 ? 1 : 2, ohms, loads, stock, limits: setup.withinLimits === false ? {} : limits },
    limits,
    target,
    bands,
    study,
    scope: { maxParts: setup.maxParts ?? DEFAULT_MAX_PARTS, allowsBridge: !setup.noBridge },
    problems: [...problems, ...ofStock],
  };
}

function wholeSweep(network: Network): Band {
  const [fromHz, toHz] = spanHz(network);
  return { name: '', fromHz, toHz };
}

/** Ascending, with those that overlap made one. */
function merged(bands: readonly Band[]): Band[] {
  const result: Band[] = [];
  for (const band of bands.toSorted((a, b) => a.fromHz - b.fromHz)) {
    const last = result.at(-1);
    if (!last || band.fromHz > last.toHz) result.push(band);
    else if (band.toHz > last.toHz) result[result.length - 1] = { name: '', fromHz: last.fromHz, toHz: band.toHz };
  }
  return result;
}

/** The feeds have the data's own reference if it has a single one, and otherwise 50 Ω. */
async function withOneReference(
  network: Network,
  ports: readonly number[],
  problems: Problem[],
  pace: Pace,
): Promise<{ network: Network; ohms: number }> {
  const own = referenceAt(network, 0, ports[0]);
  if (network.referenceOhms.every((ohms, at) => ohms === own || !ports.includes(at % network.ports)) && own > 0)
    return { network, ohms: own };
  const reason = Number.isNaN(own) ? 'states no reference' : 'has more than one reference';
  problems.push(
    warning('assumed-reference', `The data ${reason}, so the network is for feeds of ${DEFAULT_REFERENCE_OHMS} Ω.`),
  );
  return {
    network: Number.isNaN(own) ? network : await withReference(network, DEFAULT_REFERENCE_OHMS, pace),
    ohms: DEFAULT_REFERENCE_OHMS,
  };
}
