// The verdicts on one data set as JSON, CSV or a table.
import type { Study } from '../analysis/study';
import type { BandJudgements } from '../analysis/subject/judge';
import { marginOf } from '../analysis/verdicts/margin';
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

function plain({ key, limit, verdict, doubt, worst, worse }: Judgement): Record<string, string | number | null> {
  const [atLeast = null, atMost = null] = (worse === 'lower' ? worst?.range.toReversed() : worst?.range) ?? [];
  return {
    quantity: key,
    limit: limit ?? null,
    verdict: verdict ?? null,
    reason: doubt ?? null,
    worst: atMost,
    worstAtLeast: atLeast,
    frequencyHz: worst?.frequencyHz ?? null,
  };
}

const evidenceOf = ({ evidence, provenFromEfficiency }: Judgement): Record<string, string | number | null> => ({
  evidence: evidence ?? null,
  provenFromEfficiency: provenFromEfficiency ?? null,
});

const gradesOf = (judgement: Judgement): Record<string, string | number | null> => ({
  bound: judgement.requirement?.bound ?? null,
  margin: marginOf(judgement) ?? null,
  aim: judgement.requirement?.aim ?? null,
  aimVerdict: judgement.aimVerdict ?? null,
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
    ...Object.keys(gradesOf({ key: 'ecc' })),
    'ports',
  ],
]);
const pairOf = ({ worst }: Judgement): number[] | undefined => worst?.pair.map((port) => port + 1);
const portsOf = ({ worst }: Judgement, { sourcePort }: Study): number[] | undefined =>
  worst?.ports.map((port) => (sourcePort ?? port) + 1);

export const CHECK_WRITERS: Record<'json' | 'csv' | 'table', (checked: Checked) => string> = {
  json({ file, study, bands, problems }) {
    const described = bands.map(({ band, judgements }) => ({
      name: band?.name || null,
      fromHz: band?.fromHz ?? null,
      toHz: band?.toHz ?? null,
      verdict: overall(judgements),
      limits: judgements.map((judgement) => ({
        ...plain(judgement),
        pair: pairOf(judgement) ?? null,
        ports: portsOf(judgement, study) ?? null,
        ...gradesOf(judgement),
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
          ...(pairOf(judgement) ?? [null, null]),
          ...Object.values(evidenceOf(judgement)),
          ...Object.values(gradesOf(judgement)),
          portsOf(judgement, study)?.join(' '),
        ]),
      ),
    ),
  table({ file, study, bands }) {
    const sections = bands.map(({ band, judgements }) => {
      const { title, rows, notes } = describeBand(bandTitle(band), judgements, study.network.ports);
      const cells = rows.map((row) => [
        '  ',
        verdictText(row),
        `${row.symbol} ${row.limit}`,
        `worst ${row.isIfLossless ? row.worst : worstWithEvidence(row)}`,
        row.where && `at ${row.where}`,
        row.margin && `margin ${row.margin}`,
        row.aim,
      ]);
      return `  ${title}\n${alignedText(cells, 'left')}${notes.map((note) => `    ${note}\n`).join('')}`;
    });
    const heading = `${[file, study.dataSet.label, ...correctionsOf(study)].filter(Boolean).join(', ')}: ${verdictText(stated(bands.flatMap(({ judgements }) => judgements)))}`;
    return `${printable(heading)}\n${sections.join('')}`;
  },
};
