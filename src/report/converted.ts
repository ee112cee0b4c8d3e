import { refuseCopiedColumn } from '../analysis/problems/ofBench';
import { filledSentence } from '../analysis/problems/ofData';
import type { Study } from '../analysis/study';
import { formatOhms } from '../common/numbers';
import { Refusal, isError, listOf } from '../common/problem';
import { termName } from '../compute/network/network';
import { touchstoneText } from '../formats/touchstone/write';
import { correctionNotes } from './summary';

/** The network of a study as Touchstone, with comments on all that was done to it. */
export function convertedText(source: string, study: Study, isAssumedSymmetric: boolean): Iterable<string> {
  const { network, dataSet, filled, unmeasured, missing, renormalisedOhms, analyser, problems } = study;
  if (problems.some(isError))
    throw new Refusal('cannot-write', 'The data has errors, and a file written from it would hide them.');
  refuseCopiedColumn(problems);
  const invented = [...missing, ...(isAssumedSymmetric ? [] : filled.map(({ term }) => term))];
  if (invented.length > 0 && network.hasPhase) {
    const state = unmeasured.length > 0 ? 'not measured' : 'missing';
    throw new Refusal(
      'cannot-write',
      `${listOf(invented.map(termName))} ${invented.length === 1 ? 'is' : 'are'} ${state}. Touchstone needs every term, and none is invented: join the files that hold them, or assume a symmetric, reciprocal pair.`,
    );
  }
  const comments = [
    `Written by Antenna Correlation from ${[source, dataSet.label].filter(Boolean).join(', ')}.`,
    ...correctionNotes({ ...study, problems: problems.filter(({ code }) => code !== 'analyser-error') }),
    filled.length > 0 && filledSentence(filled),
    renormalisedOhms !== undefined && `Renormalised to ${formatOhms(renormalisedOhms)}.`,
    analyser && 'The values are those as read; the margins for error are not in this file.',
    ...problems.filter(({ severity }) => severity === 'warning').map(({ message }) => `Warning: ${message}`),
  ];
  return touchstoneText(
    network,
    comments.flatMap((comment) => comment || []),
  );
}
