// The states that serve a band, in words.
import type { StateChoice } from '../analysis/subject/tune';
import { formatSpan } from '../common/numbers';
import { type Stated, leastMarginText, stated } from './verdicts';

export interface StateRow extends Stated {
  readonly span: string;
  readonly state: string;
  /** The least, with the figure that has it. */
  readonly margin: string;
}

export const stateName = ({ name, file, label }: StateChoice['state']): string =>
  [name, name === file && label].filter(Boolean).join(', ');

export function describeStates(choices: readonly StateChoice[]): StateRow[] {
  return choices.map(({ span, state, judgements }) => {
    const own = stated(judgements);
    const name = stateName(state);
    return {
      ...own,
      span: formatSpan([span.fromHz, span.toHz]),
      state:
        own.verdict === 'pass'
          ? name
          : `${own.verdict === 'fail' ? 'no state will do' : 'no state is proven'}; closest ${name}`,
      margin: leastMarginText(judgements),
    };
  });
}
