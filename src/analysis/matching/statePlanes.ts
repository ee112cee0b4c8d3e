// The planes from which a state's efficiencies and patterns are carried to the pads of a network.
import type { Pace } from '../../common/pace';
import { type Problem, info, warning } from '../../common/problem';
import { onBoard, wavesOf } from '../../compute/circuit/evaluate';
import type { MatchTarget, Plane } from '../../compute/circuit/sampling';
import { reversed } from '../../compute/circuit/waves';
import type { Network } from '../../compute/network/network';
import { real } from '../../compute/numerics/smallMatrix';
import type { Setup } from '../../setup/setup';
import { studyOf } from '../applySetup';
import type { AttachmentCache } from '../attachmentCache';
import type { Comparison } from '../patterns/agreement';
import { NO_STEPS, earlierPlanes, stepsFromFile, stepsToReference } from '../planes';
import type { Study } from '../study';
import { type BuildHistory, type PcbContext, explainedBy } from './builds';
import { patternsBehind } from './patterns';

export interface Carried extends Pick<MatchTarget, 'efficiency' | 'patternAt' | 'planes'> {
  /** Of the patterns with the S-parameters, at the plane of the patterns. */
  readonly comparisons: readonly Comparison[];
  readonly problems: readonly Problem[];
}

/** How a state's study becomes the antennas at the pads. */
interface ToPads {
  readonly pcb: PcbContext;
  readonly history?: BuildHistory;
  readonly atPads: Network;
}

/** Scripts write `# Z RI R 1` to mean ohms, and nothing is measured against a reference like that. */
export const LEAST_RADIO_OHMS = 1;

const COUPLING_UNSEEN = info(
  'efficiency-lapsed',
  'The radiation efficiency is not used, since it leaves out what goes into the other ports of the file. Give the total efficiency.',
);

export async function carriedToPads(
  study: Study,
  setup: Setup,
  { pcb, history, atPads }: ToPads,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<Carried> {
  const { context, ports } = pcb;
  const isPair = ports.length > 1;
  if (study.efficiency?.kind === 'radiation' && (study.sourcePorts ?? 1) > 1)
    return { comparisons: [], problems: [COUPLING_UNSEEN] };
  const problems: Problem[] = [];
  const isSimulated = isPair && setup.hasSamePhaseReference === true && study.patterns !== undefined;
  const isCorrected = study.feeds.length > 0 || study.atOwnReference !== undefined;
  const fromFile = isSimulated && isCorrected && study.filled.length === 0 ? stepsFromFile(study) : undefined;
  const asRead = { ...setup, pair: study.pair, feeds: undefined, referenceOhms: undefined };
  const taken = fromFile ? await studyOf(study.dataSet, asRead, attachments, pace) : study;
  const isPhaseLost = (isCorrected && !fromFile) || study.dataSet.history?.feeds.some(Boolean) === true;
  if (isSimulated && isPhaseLost)
    problems.push(
      warning(
        'phase-reference-differs',
        'The phase of the patterns cannot be carried through the corrections to these S-parameters, so it is not used.',
      ),
    );
  const { efficiency } = taken;
  const comparisons = isPair ? taken.comparisons : [];
  const patternAt = isPair ? patternsBehind(taken, isSimulated && !isPhaseLost, problems) : undefined;
  if (!efficiency) return { comparisons, problems };

  const isPlainOhms = study.network.referenceOhms.every((ohms) => ohms <= LEAST_RADIO_OHMS);
  const isRenormalised = pcb.network !== study.network && !isPlainOhms;
  const earlier = fromFile ? [] : earlierPlanes(study);
  if (!earlier || (isRenormalised && study.network.ports > 2))
    problems.push(
      warning(
        'efficiency-lapsed',
        'The efficiencies of an array cannot be carried to other terminations, so they prove no limit on ECC or efficiency.',
      ),
    );
  const first: Plane = {
    network: isPlainOhms ? pcb.network : taken.network,
    efficiency,
    patternAt,
    stepsAt: fromFile ?? NO_STEPS,
  };
  if (!fromFile && !earlier?.length && !isRenormalised && !history)
    return { efficiency, patternAt, comparisons, problems };

  const toReference = isRenormalised ? stepsToReference(study.network, ports, context.ohms) : NO_STEPS;
  const [mounted, radios] = [onBoard(context, history?.learned?.board), ports.map(() => real(context.ohms))];
  const planes = [first, ...(earlier ?? [])].map((plane): Plane => ({
    ...plane,
    network: history?.learned ? withErrorsOf(atPads, plane.network) : plane.network,
    stepsAt: (frequencyHz, point) => [
      ...plane.stepsAt(frequencyHz, point),
      ...toReference(frequencyHz, point),
      ...(history
        ? [reversed(wavesOf(explainedBy(history, history.learned)[0].layout, mounted, { frequencyHz, radios }))]
        : []),
    ],
  }));
  // A radiation efficiency is as often that of the bare antennas, from a simulation.
  if (history && efficiency.kind === 'radiation') planes.push({ network: atPads, efficiency, stepsAt: NO_STEPS });
  return { efficiency, planes, comparisons, problems };
}

/** What a fitted board leaves unexplained blurs the way from any plane. */
const withErrorsOf = ({ errors }: Network, network: Network): Network => ({
  ...network,
  errors: errors?.map((error, at) => Math.max(error, network.errors?.[at] ?? 0)) ?? network.errors,
});
