// What there is to say about how the data was measured, and what was done about it.
import { type Problem, Refusal, info, warning } from '../../common/problem';
import type { Network, Pair } from '../../compute/network/network';
import { PairPoint } from '../../compute/pair/pairPoint';
import type { DataSet } from '../../formats/reading';
import { copyOfColumn } from '../../formats/touchstone/origin';
import { termsText } from '../../setup/typed/bench';
import { feedProblems, repeatedFeedProblems } from '../feeds';
import type { Prepared } from '../prepare';

function copiedColumn(dataSet: DataSet): Problem[] {
  const copy = copyOfColumn(dataSet);
  if (!copy) return [];
  const isMeasured = copy === 'certain';
  const message = `S22 and S12 repeat S11 and S21 to the last digit, which no measurement does. ${isMeasured ? 'The' : 'Unless this is a symmetric simulation, the'} analyser's program filled them in, so the second antenna was not measured. Join a sweep with the cables swapped, or assume a symmetric, reciprocal pair.`;
  return [(isMeasured ? warning : info)('copied-column', message, dataSet.network.lines[0])];
}

/** For what would pass the copy on as if it had been measured. */
export function refuseCopiedColumn(problems: readonly Problem[]): void {
  for (const { code, severity, message, line } of problems)
    if (code === 'copied-column' && severity === 'warning') throw new Refusal(code, message, line);
}

export function benchProblems(
  dataSet: DataSet,
  { feeds, givenFeeds, analyser, network }: Prepared,
  isAssumedSymmetric: boolean,
): Problem[] {
  return [
    ...(isAssumedSymmetric ? [] : copiedColumn(dataSet)),
    ...repeatedFeedProblems(givenFeeds, dataSet.history),
    ...feedProblems(feeds, network),
    ...(analyser
      ? [
          info(
            'analyser-error',
            `Ranges and verdicts allow for the error of an analyser with a directivity, source match, load match and tracking of ${termsText(analyser)}.`,
          ),
        ]
      : []),
  ];
}

/** Whether a point that is not passive was so until the feeds were removed. */
export function isOvercorrected({ feeds }: Prepared, read: Network, pair: Pair, index: number): boolean {
  return feeds.length > 0 && new PairPoint({ network: read, pair }, index).status !== 'not-passive';
}

export const OVERCORRECTED_NOTE =
  'Too much loss has been removed with the feeds: what is left gives out more power than goes in.';
