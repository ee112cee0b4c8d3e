// The tables that judge: each band of one file, and the ranking of several.
import { type BandVerdict, type Rank, type Stated, verdictText } from '../../src/report/verdicts';
import { type Child, element, link, prose, table } from '../dom';
import type { Store } from '../model/store';

export const badge = (stated: Stated): Child =>
  stated.verdict && element('span', `verdict ${stated.verdict}`, verdictText(stated));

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
    const { symbol, limit, worst, evidence, where, frequencyHz = NaN } = row;
    return [
      `${symbol} ${limit.replaceAll(' ', '\u00a0')}`,
      withEvidence(worst, row.isIfLossless ? '' : evidence),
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
  const first = (ranking.find(({ verdict }) => verdict.rows.length > 0) ?? ranking[0]).verdict;
  const rows = ranking.map(({ sweep, name, verdict: summary }, place) => {
    const file = sweep === 0 ? element('strong', '', name) : link(name, () => store.post({ type: 'lead', sweep }));
    const verdict = element('span', '', badge(summary));
    verdict.title = summary.notes.join(' ');
    return [
      element('span', 'file', `${place + 1}. `, file),
      ...summary.rows.map(({ worst, evidence, losslessWorst }) =>
        withEvidence(worst.replaceAll(' dB', ''), losslessWorst ? `${evidence}; ${losslessWorst}` : evidence),
      ),
      verdict,
    ];
  });
  const doubts = new Set(ranking.flatMap(({ verdict }) => verdict.rows.flatMap(({ doubt }) => doubt ?? [])));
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
        `Worst values, ranked by ${first.rows.at(0)?.symbol ?? 'ECC'}. Click a file to read its values at the cursor.`,
        ...doubts,
      ].join(' '),
    ),
  );
}
