// The verdicts on one data set as JSON, CSV or a table.
import type { Study } from '../analysis/study';
import { type Checked, type CheckedBand, verdictOf } from '../analysis/subject/check';
import type { BandJudgements } from '../analysis/subject/judge';
import type { StateChoice } from '../analysis/subject/tune';
import { leastMargin, marginDbOf, marginOf } from '../analysis/verdicts/margin';
import { type Judgement, overall } from '../analysis/verdicts/verdict';
import { jsonProblems } from './json';
import { correctionsOf } from './summary';
import { type Cell, alignedText, csvText, printable } from './tables';
import { describeStates } from './tunerStates';
import { bandTitle, describeBand, stated, verdictText, worstWithEvidence } from './verdicts';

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

/** By their numbers in the file. */
const pairOf = ({ worst }: Judgement, { sourcePort }: Study): number[] | undefined =>
  worst?.pair.map((port) => (sourcePort ?? port) + 1);
const portsOf = ({ worst }: Judgement, { sourcePort }: Study): number[] | undefined =>
  worst?.ports.map((port) => (sourcePort ?? port) + 1);

export function jsonLimits(judgements: readonly Judgement[], study: Study): object[] {
  return judgements.map((judgement) => ({
    ...plain(judgement),
    pair: pairOf(judgement, study) ?? null,
    ports: portsOf(judgement, study) ?? null,
    ...gradesOf(judgement),
    ...evidenceOf(judgement),
    matchedCouplingDb: judgement.matchedCouplingDb,
  }));
}

function jsonState({ span, state, judgements }: StateChoice): object {
  const [verdict, least] = [overall(judgements), leastMargin(judgements)];
  const name = { file: state.file, label: state.label ?? null };
  return {
    fromHz: span.fromHz,
    toHz: span.toHz,
    verdict,
    state: verdict === 'pass' ? name : null,
    closest: verdict === 'pass' ? undefined : name,
    marginDb: (least && marginDbOf(least)) ?? null,
    limits: jsonLimits(judgements, state.study),
  };
}

function csvRows(
  { file, label, study }: Pick<Checked, 'file' | 'label' | 'study'>,
  { band, judgements }: BandJudgements,
): Cell[][] {
  return judgements.map((judgement) => [
    file,
    label,
    band?.name,
    band?.fromHz,
    band?.toHz,
    ...Object.values(plain(judgement)),
    ...(pairOf(judgement, study) ?? [null, null]),
    ...Object.values(evidenceOf(judgement)),
    ...Object.values(gradesOf(judgement)),
    portsOf(judgement, study)?.join(' '),
  ]);
}

function bandText({ band, judgements, states }: CheckedBand, { network }: Study): string {
  const { title, rows, notes } = describeBand(bandTitle(band), judgements, network.ports);
  const cells = states
    ? describeStates(states).map((row) => [
        '  ',
        verdictText(row),
        row.span,
        row.state,
        row.margin && `margin ${row.margin}`,
      ])
    : rows.map((row) => [
        '  ',
        verdictText(row),
        `${row.symbol} ${row.limit}`,
        `worst ${row.isIfLossless ? row.worst : worstWithEvidence(row)}`,
        row.where && `at ${row.where}`,
        row.margin && `margin ${row.margin}`,
        row.aim,
      ]);
  return `  ${printable(title)}\n${cells.length > 0 ? alignedText(cells, 'left') : ''}${notes.map((note) => `    ${note}\n`).join('')}`;
}

export const CHECK_WRITERS: Record<'json' | 'csv' | 'table', (checked: Checked) => string> = {
  json({ file, label, study, bands, problems }) {
    const described = bands.map(({ band, judgements, states }) => ({
      name: band?.name || null,
      fromHz: band?.fromHz ?? null,
      toHz: band?.toHz ?? null,
      verdict: overall(judgements),
      limits: jsonLimits(judgements, study),
      states: states?.map(jsonState),
    }));
    return `${JSON.stringify({ file, label: label ?? null, verdict: verdictOf(bands), warnings: jsonProblems(problems), bands: described })}\n`;
  },
  csv: (checked) =>
    csvText(
      checked.bands.flatMap(
        (each) =>
          each.states?.flatMap(({ state, span, judgements }) => csvRows(state, { band: span, judgements })) ??
          csvRows(checked, each),
      ),
    ),
  table({ file, label, study, bands }) {
    const heading = `${[file, label, ...correctionsOf(study)].filter(Boolean).join(', ')}: ${verdictText(stated(bands.flatMap(({ judgements }) => judgements)))}`;
    return `${printable(heading)}\n${bands.map((band) => bandText(band, study)).join('')}`;
  },
};
