// The first page of a report on a product that has requirements.
import { plural } from '../common/problem';
import { type Markup, badge, markup, table } from './markup';
import type { SignOff } from './signOff';
import { verdictText } from './verdicts';

/** The lines of both tables that fit on a sheet of A4. */
const MAX_LINES = 40;
const MIN_UNITS = 10;

export function signOffPage({ requirements, units, tuners }: SignOff): Markup {
  const shown = units.slice(0, Math.max(MIN_UNITS, MAX_LINES - 2 * requirements.length));
  const left = units.slice(shown.length);
  const passed = left.filter(({ verdict }) => verdict === 'pass').length;
  const ofRequirements = table(
    ['', 'Requirement', 'Passed', 'Least margin', 'Spread of the worst values', 'Verdict'],
    requirements.map((row, k) => [`R${k + 1}`, row.title, row.passed, row.leastMargin, row.spread, badge(row)]),
  );
  const ofUnits = table(
    ['Unit', ...requirements.map((_, k) => `R${k + 1}`), 'Verdict'],
    shown.map((unit) => [
      unit.name,
      ...unit.cells.map(
        (cell) => cell && markup`<span class="${cell.verdict}">${cell.margin || verdictText(cell)}</span>`,
      ),
      badge(unit),
    ]),
  );
  const ofTuners = tuners.map(
    ({ title, states }) =>
      markup`<h3>${title}</h3>\n${table(
        ['Span', 'State', 'Margin', 'Verdict'],
        states.map((row) => [row.span, row.state, row.margin, badge(row)]),
      )}`,
  );
  return markup`<article><h2>Requirements</h2>
${ofRequirements}<h2>Margins, the worst unit first</h2>
${ofUnits}${left.length > 0 && markup`<p>Of the other ${plural(left.length, 'unit')}, ${String(passed)} pass.</p>`}${ofTuners}</article>\n`;
}
