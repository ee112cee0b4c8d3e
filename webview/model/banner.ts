import { buttonsFor } from '../../src/analysis/problems/waysOut';
import type { Problem } from '../../src/common/problem';
import type { Store } from './store';

interface Banner {
  readonly incomplete?: string;
  readonly lead: readonly Problem[];
  readonly ways: ReturnType<typeof buttonsFor>;
  /** These are folded. */
  readonly rest: readonly Problem[];
}

/** What is wrong with the file, and the ways out. */
export function bannerOf(store: Store): Banner {
  const { problems, isDamaged } = store.data;
  // The readout already says what a note would, so only the gravest problem is unfolded. A form
  // speaks for itself, until an answer to it does not fit.
  const { columns, patternColumns, joinedPorts } = store.data.setup;
  const isQuiet = store.isAsking && !columns && !patternColumns && !joinedPorts;
  const lead = problems.slice(0, 1).filter(({ severity }) => severity !== 'info' && !isQuiet);
  const rest = problems.slice(lead.length);
  const isOneFile = store.data.target.sources.at(0)?.kind === 'file';
  const ways = buttonsFor(problems).filter(({ command }) => isOneFile || !command.startsWith('join'));
  const incomplete =
    store.primarySweep && isDamaged ? 'Incomplete: only the records that could be read are shown.' : undefined;
  return { incomplete, lead, ways, rest };
}
