// The tables that judge: each band of one file or its requirements, and the ranking of several.
import { EVIDENCE_WORDS } from '../../src/analysis/metrics/evidence';
import { UNDEFINED } from '../../src/common/numbers';
import {
  type BandVerdict,
  type Rank,
  type Stated,
  type VerdictRow,
  together,
  verdictText,
} from '../../src/report/verdicts';
import { type Child, element, link, prose, table } from '../dom';
import { requirementGroups } from '../model/requirements';
import type { Store } from '../model/store';

export const badge = (stated: Stated): Child =>
  stated.verdict && element('span', `verdict ${stated.verdict}`, verdictText(stated));

/** For a narrow column, where the condition takes a line of its own. */
export const rowBadge = (stated: Stated): Child =>
  element(
    'span',
    '',
    badge({ ...stated, isIfLossless: false }),
    stated.verdict && stated.isIfLossless && element('span', 'basis', ...prose(EVIDENCE_WORDS.lossless)),
  );

export const notesOf = (notes: readonly string[]): Child[] =>
  [...new Set(notes)].map((note) => element('p', 'note', ...prose(note)));

/** One table, in which a line across all columns heads each group. */
export function groupedTable(
  titles: readonly string[],
  groups: readonly { title: string; rows: readonly (readonly Child[])[] }[],
): HTMLElement {
  const made = table(titles, []);
  made.className = 'grouped';
  for (const { title, rows } of groups) {
    const heading = Object.assign(element('th', '', ...prose(title)), { colSpan: titles.length, scope: 'rowgroup' });
    const [body] = table([], rows).tBodies;
    body.prepend(element('tr', '', heading));
    made.append(body);
  }
  return made;
}

const whereLink = (store: Store, { where, frequencyHz = NaN }: VerdictRow): Child =>
  where &&
  link(where.replace(/ (?=[kMGT]?Hz|\d)/g, '\u00a0'), () =>
    store.post({ type: 'move', to: { frequencyHz }, open: true }),
  );

const withEvidence = (worst: string, evidence: string): Child =>
  element('span', '', ...prose(worst), evidence !== '' && element('span', 'basis', ...prose(evidence)));

function allPairsLine(all: BandVerdict): HTMLElement {
  const failures = all.rows
    .filter(({ verdict }) => verdict === 'fail')
    .map(({ symbol, where }) => `${symbol} at ${where}`);
  return element(
    'div',
    'bar all-pairs',
    element('span', '', ...prose([all.title, ...failures.slice(0, 1)].join(': '))),
    badge(all),
  );
}

export function verdictTable(store: Store, summary: BandVerdict): HTMLElement {
  const cells = summary.rows.map((row) => {
    const { symbol, limit, worst, evidence } = row;
    return [
      `${symbol} ${limit.replaceAll(' ', '\u00a0')}`,
      withEvidence(worst, row.isIfLossless ? '' : evidence),
      whereLink(store, row),
      badge(row),
    ];
  });
  const heading = element('div', 'bar', element('h2', '', ...prose(summary.title)), badge(summary));
  return element(
    'section',
    'summary',
    heading,
    table(['Limit', 'Worst', 'At', ''], cells),
    summary.allPairs && allPairsLine(summary.allPairs),
    ...notesOf(summary.notes),
  );
}

export function requirementTable(store: Store): HTMLElement {
  const groups = requirementGroups(store);
  const cellsOf = (row: VerdictRow): Child[] => [
    withEvidence(
      `${row.symbol} ${row.limit.replaceAll(' ', '\u00a0')}`,
      [row.ports, row.aim].filter(Boolean).join(', '),
    ),
    element(
      'span',
      '',
      withEvidence(row.worst, row.isIfLossless ? '' : row.evidence),
      element('span', 'basis', whereLink(store, row)),
    ),
    element('span', '', ...prose(row.margin)),
    rowBadge(row),
  ];
  return element(
    'section',
    'summary',
    element('div', 'bar', element('h2', '', 'Requirements'), badge(together(groups))),
    groupedTable(
      ['Limit', 'Worst', 'Margin', ''],
      groups.map(({ title, rows }) => ({ title, rows: rows.map(cellsOf) })),
    ),
    ...notesOf(groups.flatMap(({ notes }) => notes)),
  );
}

export function rankingTable(store: Store, ranking: readonly Rank[]): HTMLElement {
  const isByMargin = ranking.some(({ margin }) => margin !== undefined);
  const first = (ranking.find(({ verdict }) => verdict.rows.length > 0) ?? ranking[0]).verdict;
  const rows = ranking.map(({ sweep, name, verdict: summary, margin }, place) => {
    const file = sweep === 0 ? element('strong', '', name) : link(name, () => store.post({ type: 'lead', sweep }));
    const verdict = element('span', '', badge(summary));
    verdict.title = summary.notes.join(' ');
    return [
      element('span', 'file', `${place + 1}. `, file),
      ...(isByMargin ? [element('span', '', ...prose(margin || UNDEFINED))] : []),
      ...(isByMargin ? [] : summary.rows).map(({ worst, evidence, losslessWorst }) =>
        withEvidence(worst.replaceAll(' dB', ''), losslessWorst ? `${evidence}; ${losslessWorst}` : evidence),
      ),
      verdict,
    ];
  });
  const worstTitles = first.rows.length > 1 ? ['ECC', 'Refl. dB', 'Coupl. dB'] : ['Refl. dB'];
  const doubts = new Set(ranking.flatMap(({ verdict }) => verdict.rows.flatMap(({ doubt }) => doubt ?? [])));
  return element(
    'section',
    'ranking',
    element('h2', '', ...prose(`${isByMargin ? 'Requirements' : first.title}: ${ranking.length} files`)),
    element('div', 'scroll', table(['File', ...(isByMargin ? ['Least margin'] : worstTitles), ''], rows)),
    element(
      'p',
      'note',
      [
        isByMargin ? 'Ranked by their least margin.' : `Worst values, ranked by ${first.rows.at(0)?.symbol ?? 'ECC'}.`,
        'Click a file to read its values at the cursor.',
        ...doubts,
      ].join(' '),
    ),
  );
}
