// What a file that is written from a study must say, if it is to get no better verdict than the study does.
import { formatOhms } from '../../common/numbers';
import { warning } from '../../common/problem';
import type { History } from '../../formats/reading';
import type { Provenance } from '../../formats/touchstone/provenance';
import type { Setup } from '../../setup/setup';
import type { MatchPlan } from '../matching/plan';
import type { Study } from '../study';
import { doubtFrom, scopeOf } from './table';

export function provenanceOf(study: Study, setup: Setup, sentences: readonly string[]): Provenance {
  const { dataSet, feeds, network, atOwnReference, comparisons, problems } = study;
  const earlier = dataSet.history;
  const history: History = {
    feeds: Array.from({ length: network.ports }, (_, port) => {
      const removed = [...(earlier?.feeds[port] ?? []), ...[feeds[port]?.description ?? []].flat()];
      return removed.length > 0 ? removed : undefined;
    }),
    isRenormalised: atOwnReference !== undefined || earlier?.isRenormalised === true,
    isMatched: earlier?.isMatched === true,
  };
  // Efficiencies that patterns state stay behind with them.
  const efficiency = (setup.efficiency ?? dataSet.efficiency) && study.efficiency;
  const isBorneOut =
    network.ports === 2 && comparisons.length > 0 && comparisons.every(({ agreement }) => agreement === 'agree');
  const hasOtherEvidence =
    network.ports > 1 && (Object.keys(setup.patterns ?? {}).length > 1 || study.isEfficiencyDerived) && !isBorneOut;
  const doubts = [
    ...problems.filter((problem) => scopeOf(problem) !== 'none' && problem.code !== 'matched-export'),
    ...(hasOtherEvidence ? [warning('patterns-left-behind', PATTERNS_LEFT_BEHIND)] : []),
    ...(efficiency && atOwnReference ? [warning('efficiency-lapsed', EFFICIENCY_LAPSED)] : []),
  ];
  const remarks = problems.filter((problem) => problem.severity === 'warning' && scopeOf(problem) === 'none');
  return {
    sentences: [...sentences, ...remarks.map(({ message }) => `Note: ${message}`)],
    history,
    doubts,
    efficiency,
  };
}

const PATTERNS_LEFT_BEHIND =
  'The source had far-field patterns that these S-parameters do not stand for. Attach them again to judge the ECC.';
const EFFICIENCY_LAPSED = 'The efficiencies may hold only for the reference that the source had.';

/** The same for the antennas behind a design. What withholds a verdict on the design withholds any on the file. */
export function matchedProvenance(plan: MatchPlan, sentences: readonly string[]): Provenance {
  const { study, target, problems } = plan;
  const { history } = provenanceOf(study, {}, []);
  const circumstances = { isOfCorrelation: false, isRenormalised: false, hasFixture: false, isDesign: true };
  const doubts = [...study.problems, ...problems]
    .filter((problem) => doubtFrom([problem], circumstances))
    .map((problem) => (scopeOf(problem) === 'all' ? problem : { ...problem, code: 'earlier-warning' }));
  const others =
    target.network.ports > 2 ? ['The other ports of the array are terminated, and are not in this file.'] : [];
  return {
    sentences: [...sentences, ...others],
    history: { ...history, feeds: target.ports.map((port) => history.feeds[port]), isMatched: true },
    doubts: [...doubts, ...shortfalls(plan).map((message) => warning('earlier-warning', message))],
  };
}

/** What a design is judged by, and one Touchstone file cannot hold. */
function shortfalls({ states, hasOwnRadio, radios, task }: MatchPlan): string[] {
  return [
    ...(states.length > 1
      ? [`It holds only ${states[0].name}, of the ${states.length} states that the design is for.`]
      : []),
    ...(hasOwnRadio ? [`It holds what a VNA of ${formatOhms(task.ohms)} sees, and the design is for ${radios}.`] : []),
  ];
}
