// The results of `check` as JUnit XML: a suite for each source, and a case for each requirement in each band.
import type { Checked } from '../analysis/subject/check';
import { type UnitError, requirementTitle, unitName } from './signOff';
import { printable } from './tables';
import { describeStates } from './tunerStates';
import { type Stated, bandTitle, describeBand, verdictText, worstWithEvidence } from './verdicts';

interface Case {
  readonly name: string;
  readonly message: string;
  /** "Cannot tell" is an error and not a skip, since CI shows a skip as green. */
  readonly outcome?: 'failure' | 'error';
}

const escaped = (text: string): string =>
  printable(text)
    .replace(/[\ufffe\uffff\p{Cs}]/gu, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function caseOf(name: string, row: Stated, details: readonly (string | undefined)[]): Case {
  const outcome = row.verdict === 'pass' ? undefined : row.verdict === 'fail' ? 'failure' : 'error';
  return { name, outcome, message: `${verdictText(row)}: ${details.filter(Boolean).join('; ')}` };
}

function casesOf({ bands, study }: Checked): Case[] {
  return bands.flatMap(({ band, judgements, states }) =>
    states
      ? describeStates(states).map((row) =>
          caseOf(`${bandTitle(band)}: ${row.span}`, row, [row.state, row.margin && `margin ${row.margin}`]),
        )
      : describeBand('', judgements, study.network.ports).rows.map((row, k) =>
          caseOf(`${bandTitle(band)}: ${requirementTitle(judgements[k])}`, row, [
            `worst ${worstWithEvidence(row)}${row.where && ` at ${row.where}`}`,
            row.margin && `margin ${row.margin}`,
            row.aim,
            row.doubt,
          ]),
        ),
  );
}

function counts(cases: readonly Case[]): string {
  const count = (wanted: Case['outcome']): number => cases.filter(({ outcome }) => outcome === wanted).length;
  return `tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}"`;
}

function suiteXml(suite: string, cases: readonly Case[]): string {
  const lines = cases.map(({ name, message, outcome }) => {
    const body = outcome
      ? `<${outcome} message="${escaped(message)}"/>`
      : `<system-out>${escaped(message)}</system-out>`;
    return `    <testcase classname="${escaped(suite)}" name="${escaped(name)}">${body}</testcase>\n`;
  });
  return `  <testsuite name="${escaped(suite)}" ${counts(cases)}>\n${lines.join('')}  </testsuite>\n`;
}

export function junit(results: readonly Checked[], errors: readonly UnitError[]): string {
  const suites = [
    ...results.map((result) => ({ name: unitName(result), cases: casesOf(result) })),
    ...errors.map(({ file, message }) => ({
      name: file,
      cases: [{ name: 'Reading and setup', message, outcome: 'error' as const }],
    })),
  ];
  const all = suites.flatMap(({ cases }) => cases);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="antcorr check" ${counts(all)}>\n${suites.map(({ name, cases }) => suiteXml(name, cases)).join('')}</testsuites>\n`;
}
