import type { Problem } from '../../common/problem';
import type { Host, ProjectFile } from '../host/host';
import type { OpenSource } from '../sources/sourceCache';

/** Files are analysed data set by data set, and a parameter sweep may have a thousand. */
const MAX_DATA_SETS = 50;

/** These describe how a block was understood. The hover says them; a squiggle would only nag. */
const ONLY_IN_HOVER = new Set(['magnitudes-only', 'assumed-symmetric', 'real-values', 'efficiency-unknown']);

/** Those of antcorr.json itself. */
export async function projectProblems({ projects }: Host, { uri, text }: ProjectFile): Promise<Problem[]> {
  const { missingSources, openProject } = await import('../deferred');
  const project = await openProject(text, projects.pathsOf(uri), projects.disk);
  return [...project.problems, ...missingSources(project)];
}

/** The problems of a document that get a squiggle. */
export async function markedProblems({ revision, setup }: OpenSource): Promise<Problem[]> {
  const reading = await revision.reading;
  // A term that is mentioned in passing, in prose or code, withholds a pass but is no fault.
  const isInPassing = ({ code }: Problem): boolean => reading.kind === 'text' && code === 'likely-unread';
  const problems =
    reading.kind === 'unknown' ? [] : reading.problems.filter((each) => each.line !== undefined && !isInPassing(each));

  for (let index = 0; index < Math.min(reading.dataSets.length, MAX_DATA_SETS); index++) {
    const found = await revision.study(index, setup);

    // A hint at the slip says more than its consequence does.
    const hasHint = found.problems.some(({ code }) => code.startsWith('likely-'));
    problems.push(
      ...found.problems.filter(
        ({ code, line, severity }) =>
          line !== undefined &&
          !ONLY_IN_HOVER.has(code) &&
          !(code === 'copied-column' && severity === 'info') &&
          !(hasHint && code === 'not-passive'),
      ),
    );
  }
  return problems;
}
