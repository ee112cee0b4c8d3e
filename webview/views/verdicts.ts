// The tables that judge: each band of one file, and the ranking of several.
import type { Verdict } from '../../src/compute/judgement';
import { type BandSummary, type Rank, VERDICT_WORDS } from '../../src/report/verdicts';
import { type Child, element, link, prose, table } from '../dom';
import type { Store } from '../store';

const badge = (verdict: Verdict | undefined): Child =>
  verdict && element('span', `verdict ${verdict}`, VERDICT_WORDS[verdict]);

export function summaryTable(store: Store, { title, verdict, rows, doubts }: BandSummary): HTMLElement {
  const cells = rows.map(({ figure, limit, worst, where, frequencyHz = NaN, verdict: own }) => [
    `${figure} ${limit}`,
    worst,
    where && link(where, () => store.post({ type: 'move', to: { frequencyHz }, open: true })),
    badge(own),
  ]);
  const heading = element('div', 'bar', element('h2', '', ...prose(title)), badge(verdict));
  return element(
    'section',
    'summary',
    heading,
    table(['Limit', 'Worst', 'At', ''], cells),
    ...doubts.map((doubt) => element('p', 'note', doubt)),
  );
}

export function rankingTable(store: Store, ranking: readonly Rank[]): HTMLElement {
  const [{ summary: first }] = ranking;
  const rows = ranking.map(({ sweep, name, summary }, place) => {
    const file = sweep === 0 ? element('strong', '', name) : link(name, () => store.post({ type: 'lead', sweep }));
    const verdict = element('span', '', badge(summary.verdict));
    verdict.title = summary.doubts.join(' ');
    return [
      element('span', 'file', `${place + 1}. `, file),
      ...summary.rows.map(({ worst }) => worst.replace(' dB', '')),
      verdict,
    ];
  });
  const doubts = new Set(ranking.flatMap(({ summary }) => summary.doubts));
  return element(
    'section',
    'ranking',
    element('h2', '', ...prose(`${first.title}: ${ranking.length} files`)),
    element('div', 'scroll', table(['File', 'ECC', 'Refl. dB', 'Coupl. dB', ''], rows)),
    element('p', 'note', ['Worst values, ranked by ECC. Click a file to give it the cursor.', ...doubts].join(' ')),
  );
}
