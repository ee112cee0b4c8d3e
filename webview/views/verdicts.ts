// The tables that judge: each band of one file, and the ranking of several.
import { type BandSummary, type Rank, type Stated, verdictText } from '../../src/report/verdicts';
import { type Child, element, link, prose, table } from '../dom';
import type { Store } from '../model/store';

export const badge = (stated: Stated): Child =>
  stated.verdict && element('span', `verdict ${stated.verdict}`, verdictText(stated));

const withBasis = (worst: string, basis: string): Child =>
  element('span', '', ...prose(worst), basis !== '' && element('span', 'basis', ...prose(basis)));

function allPairsLine(all: BandSummary): HTMLElement {
  const failures = all.rows
    .filter(({ verdict }) => verdict === 'fail')
    .map(({ figure, where }) => `${figure} at ${where}`);
  return element(
    'div',
    'bar all-pairs',
    element('span', '', ...prose([all.title, ...failures.slice(0, 1)].join(': '))),
    badge(all),
  );
}

export function verdictTable(store: Store, summary: BandSummary): HTMLElement {
  const cells = summary.rows.map((row) => {
    const { figure, limit, worst, basis, where, frequencyHz = NaN } = row;
    return [
      `${figure} ${limit.replaceAll(' ', '\u00a0')}`,
      withBasis(worst, row.isIfLossless ? '' : basis),
      where && link(where.replace(' ', '\u00a0'), () => store.post({ type: 'move', to: { frequencyHz }, open: true })),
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
    ...summary.notes.map((note) => element('p', 'note', ...prose(note))),
  );
}

export function rankingTable(store: Store, ranking: readonly Rank[]): HTMLElement {
  const [{ summary: first }] = ranking;
  const rows = ranking.map(({ sweep, name, summary }, place) => {
    const file = sweep === 0 ? element('strong', '', name) : link(name, () => store.post({ type: 'lead', sweep }));
    const verdict = element('span', '', badge(summary));
    verdict.title = summary.notes.join(' ');
    return [
      element('span', 'file', `${place + 1}. `, file),
      ...summary.rows.map(({ worst, basis, losslessWorst }) =>
        withBasis(worst.replace(' dB', ''), losslessWorst ? `${basis}; ${losslessWorst}` : basis),
      ),
      verdict,
    ];
  });
  const doubts = new Set(ranking.flatMap(({ summary }) => summary.rows.flatMap(({ doubt }) => doubt ?? [])));
  return element(
    'section',
    'ranking',
    element('h2', '', ...prose(`${first.title}: ${ranking.length} files`)),
    element(
      'div',
      'scroll',
      table(['File', ...(first.rows.length > 1 ? ['ECC', 'Refl. dB', 'Coupl. dB'] : ['Refl. dB']), ''], rows),
    ),
    element(
      'p',
      'note',
      [
        `Worst values, ranked by ${first.rows[0].figure}. Click a file to read its values at the cursor.`,
        ...doubts,
      ].join(' '),
    ),
  );
}
