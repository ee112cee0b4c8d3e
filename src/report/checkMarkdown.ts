// The results of `check` as Markdown, for the summary of a CI job or a comment on a change.
import type { Checked } from '../analysis/subject/check';
import { escapeMarkdown } from './markdown';
import { type UnitError, signOffOf, unitName } from './signOff';
import { type Stated, bandTitle, describeBand, verdictText, worstWithEvidence } from './verdicts';

/** Its cells are Markdown already. */
const table = (titles: readonly string[], rows: readonly (readonly string[])[]): string =>
  [titles, titles.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');

const marked = (text: string, { verdict }: Stated): string => (verdict === 'pass' ? text : `**${text}**`);
const badge = (stated: Stated): string => marked(verdictText(stated), stated);

/** All that did not pass, with its place and its reason. */
function shortfalls(results: readonly Checked[]): string[][] {
  return results.flatMap((result) =>
    result.bands.flatMap(({ band, judgements }) =>
      describeBand('', judgements, result.study.network.ports)
        .rows.filter(({ verdict }) => verdict !== 'pass')
        .map((row) => [
          ...[unitName(result), bandTitle(band), `${row.symbol} ${row.limit}`, worstWithEvidence(row), row.where].map(
            escapeMarkdown,
          ),
          [badge(row), row.doubt && escapeMarkdown(row.doubt)].filter(Boolean).join(': '),
        ]),
    ),
  );
}

export function checkMarkdown(results: readonly Checked[], errors: readonly UnitError[]): string {
  const signOff = signOffOf(results, [...new Set(errors.map(({ file }) => file))]);
  const { requirements, units, tuners } = signOff;
  const missed = shortfalls(results);
  const sections = [
    `# Antenna requirements: ${verdictText(signOff)}\n`,
    requirements.length > 0 &&
      table(
        ['', 'Requirement', 'Verdict', 'Passed', 'Least margin', 'Spread'],
        requirements.map((row, k) => [
          `R${k + 1}`,
          escapeMarkdown(row.title),
          badge(row),
          row.passed,
          escapeMarkdown(row.leastMargin),
          row.spread,
        ]),
      ),
    '## Margins\n',
    table(
      ['Unit', 'Verdict', ...requirements.map((_, k) => `R${k + 1}`)],
      units.map((unit) => [
        escapeMarkdown(unit.name),
        badge(unit),
        ...unit.cells.map((cell) => (cell ? marked(cell.margin || verdictText(cell), cell) : '')),
      ]),
    ),
    ...tuners.flatMap(({ title, states }) => [
      `## ${escapeMarkdown(title)}\n`,
      table(
        ['Span', 'State', 'Margin', 'Verdict'],
        states.map((row) => [...[row.span, row.state, row.margin].map(escapeMarkdown), badge(row)]),
      ),
    ]),
    ...(missed.length > 0
      ? ['## Not met\n', table(['Unit', 'Band', 'Requirement', 'Worst', 'At', 'Verdict'], missed)]
      : []),
    ...(errors.length > 0
      ? ['## Errors\n', errors.map(({ file, message }) => `- ${escapeMarkdown(`${file}: ${message}`)}\n`).join('')]
      : []),
  ];
  return sections.filter(Boolean).join('\n');
}
