// The verdicts on one data set as JSON, CSV or a table.
import type { Study } from '../analysis/study';
import type { BandJudgements } from '../analysis/subject/judge';
import { type Judgement, overall } from '../analysis/verdicts/verdict';
import type { Problem } from '../common/problem';
import { jsonProblems } from './json';
import { correctionsOf } from './summary';
import { alignedText, csvText, printable } from './tables';
import { bandTitle, describeBand, stated, verdictText, worstWithEvidence } from './verdicts';

export interface Checked {
  readonly file: string;
  readonly study: Study;
  readonly bands: readonly BandJudgements[];
  readonly problems: readonly Problem[];
}

export const verdictOf = (bands: Checked['bands']): ReturnType<typeof overall> =>
  overall(bands.flatMap(({ judgements }) => judgements));

function plain({ key, limit, verdict, doubt, worst }: Judgement): Record<string, string | number | null> {
  const [worstLow = null, worstHigh = null] = worst?.range ?? [];
  return {
    quantity: key,
    limit: limit ?? null,
    verdict: verdict ?? null,
    reason: doubt ?? null,
    worst: worstHigh,
    worstAtLeast: worstLow,
    frequencyHz: worst?.frequencyHz ?? null,
  };
}

const evidenceOf = ({ evidence, provenFromEfficiency }: Judgement): Record<string, string | number | null> => ({
  evidence: evidence ?? null,
  provenFromEfficiency: provenFromEfficiency ?? null,
});

export const CHECK_TITLES = csvText([
  [
    'file',
    'label',
    'band',
    'fromHz',
    'toHz',
    ...Object.keys(plain({ key: 'ecc' })),
    'port1',
    'port2',
    ...Object.keys(evidenceOf({ key: 'ecc' })),
  ],
]);

/** By their numbers in the file. */
const portsOf = ({ worst }: Judgement, { sourcePort }: Study): number[] | undefined =>
  worst?.pair.map((port) => (sourcePort ?? port) + 1);

export const CHECK_WRITERS: Record<'json' | 'csv' | 'table', (checked: Checked) => string> = {
  json({ file, study, bands, problems }) {
    const described = bands.map(({ band, judgements }) => ({
      name: band?.name || null,
      fromHz: band?.fromHz ?? null,
      toHz: band?.toHz ?? null,
      verdict: overall(judgements),
      limits: judgements.map((judgement) => ({
        ...plain(judgement),
        pair: portsOf(judgement, study) ?? null,
        ...evidenceOf(judgement),
        matchedCouplingDb: judgement.matchedCouplingDb,
      })),
    }));
    return `${JSON.stringify({ file, label: study.dataSet.label ?? null, verdict: verdictOf(bands), warnings: jsonProblems(problems), bands: described })}\n`;
  },
  csv: ({ file, study, bands }) =>
    csvText(
      bands.flatMap(({ band, judgements }) =>
        judgements.map((judgement) => [
          file,
          study.dataSet.label,
          band?.name,
          band?.fromHz,
          band?.toHz,
          ...Object.values(plain(judgement)),
          ...(portsOf(judgement, study) ?? [null, null]),
          ...Object.values(evidenceOf(judgement)),
        ]),
      ),
    ),
  table({ file, study, bands }) {
    const sections = bands.map(({ band, judgements }) => {
      const { title, rows, notes } = describeBand(bandTitle(band), judgements, study.network.ports > 2);
      const cells = rows.map((row) => [
        '  ',
        verdictText(row),
        `${row.symbol} ${row.limit}`,
        `worst ${row.isIfLossless ? row.worst : worstWithEvidence(row)}`,
        row.where && `at ${row.where}`,
      ]);
      return `  ${title}\n${alignedText(cells, 'left')}${notes.map((note) => `    ${note}\n`).join('')}`;
    });
    const heading = `${[file, study.dataSet.label, ...correctionsOf(study)].filter(Boolean).join(', ')}: ${verdictText(stated(bands.flatMap(({ judgements }) => judgements)))}`;
    return `${printable(heading)}\n${sections.join('')}`;
  },
};
