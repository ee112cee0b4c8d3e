import { refuseCopiedColumn } from '../analysis/problems/ofBench';
import { filledSentence } from '../analysis/problems/ofData';
import { provenanceOf } from '../analysis/problems/provenance';
import type { Study } from '../analysis/study';
import { Refusal, isError, listOf } from '../common/problem';
import { termName } from '../compute/network/network';
import { OPENINGS, provenanceComments } from '../formats/touchstone/provenance';
import { touchstoneText } from '../formats/touchstone/write';
import type { Setup } from '../setup/setup';

/** The network of a study as Touchstone, with comments on all that was done to it. */
export function convertedText(source: string, study: Study, setup: Setup): Iterable<string> {
  const { network, dataSet, filled, unmeasured, missing, problems } = study;
  if (problems.some(isError))
    throw new Refusal('cannot-write', 'The data has errors, and a file written from it would hide them.');
  refuseCopiedColumn(problems);
  const invented = [...missing, ...(setup.assumeSymmetric ? [] : filled.map(({ term }) => term))];
  if (invented.length > 0 && network.hasPhase) {
    const state = unmeasured.length > 0 ? 'not measured' : 'missing';
    throw new Refusal(
      'cannot-write',
      `${listOf(invented.map(termName))} ${invented.length === 1 ? 'is' : 'are'} ${state}. Touchstone needs every term, and none is invented: join the files that hold them, or assume a symmetric, reciprocal pair.`,
      undefined,
      [{ kind: 'join' }, { kind: 'assume-symmetric' }],
    );
  }
  const sentences = [
    `${OPENINGS.converted} ${[source, dataSet.label].filter(Boolean).join(', ')}.`,
    ...problems.filter(({ code }) => code === 'joined').map(({ message }) => message),
    ...(filled.length > 0 ? [filledSentence(filled)] : []),
  ];
  return touchstoneText(network, provenanceComments(provenanceOf(study, setup, sentences), network));
}
