import type { Pace } from '../../common/pace';
import { warning } from '../../common/problem';
import type { Setup } from '../../setup/setup';
import { setupOfOnePort } from '../accounting';
import type { AttachmentCache } from '../attachmentCache';
import type { Study } from '../study';
import { PARTS_REMOVED, antennasBehind, hasHistory, historyOf } from './builds';
import { checkData } from './dataChecks';
import { pcbContextOf } from './plan';

// The antennas behind the parts that are on their board, for writing to a file.

/** The study with the de-embedded antennas in place of the measurement. */
export async function withoutFittedParts(
  study: Study,
  given: Setup,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<Study> {
  const setup = setupOfOnePort(given);
  if (!hasHistory(setup)) return study;
  checkData(study);
  const pcb = await pcbContextOf(study, setup, attachments, pace);
  const history = await historyOf(study, setup, pcb, attachments, pace);
  const network = await antennasBehind(history, pcb, pace);
  const { isRenormalised = false, feeds = [] } = study.dataSet.history ?? {};
  const removed = {
    feeds: pcb.ports.map((_, port) => [...(feeds[port] ?? []), PARTS_REMOVED]),
    isRenormalised,
    isMatched: false,
  };
  // A file can state efficiencies only for its own ports, and carrying them there leaves a range.
  const hasLapsed = study.efficiency !== undefined && network.ports > 1;
  const lapse = 'The efficiencies of the source hold with its fitted parts, so they are not in this file.';
  return {
    ...study,
    network,
    efficiency: undefined,
    dataSet: { ...study.dataSet, history: removed },
    problems: [
      ...study.problems,
      ...pcb.problems,
      ...history.problems,
      ...(hasLapsed ? [warning('efficiency-lapsed', lapse)] : []),
    ],
  };
}
