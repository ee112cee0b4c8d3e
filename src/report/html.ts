// A report in one HTML file, which loads nothing and runs nothing.
import { type Problem, listOf } from '../common/problem';
import { type Content, MAX_COLUMNS, Markup, badge, list, markup, prose, table } from './markup';
import { type RequirementRow, REQUIREMENT_TITLES } from './matching/words';
import type { PointTable } from './pointTable';
import type { SignOff } from './signOff';
import { signOffPage } from './signOffPage';
import { type TextTable, transposed } from './summaryTable';
import { type BandVerdict, type Rank, type Stated, together, worstWithEvidence } from './verdicts';

export interface DesignSection {
  readonly title: string;
  readonly verdict: Stated;
  readonly svg: string;
  readonly parts: readonly (readonly string[])[];
  readonly figures: readonly (readonly string[])[];
  readonly requirements: readonly RequirementRow[];
  readonly notes: readonly string[];
}

/** One file, or several that are compared. */
export interface Chapter {
  readonly title: string;
  readonly description: string;
  readonly verdicts: readonly BandVerdict[];
  /** For each band. */
  readonly rankings: readonly (readonly Rank[])[];
  readonly summary: TextTable;
  readonly atPoint?: PointTable;
  readonly design?: DesignSection;
  readonly charts: readonly { readonly title: string; readonly svg: string }[];
  readonly assumptions: readonly string[];
  readonly problems: readonly Problem[];
}

export interface Report {
  readonly title: string;
  /** Where there are requirements, it opens the report. */
  readonly signOff?: SignOff;
  readonly chapters: readonly Chapter[];
  /** What the charts need. */
  readonly style: string;
}

const STYLE = new Markup(`
@page { size: A4; margin: 15mm; }
body { max-width: 180mm; margin: 2em auto; padding: 0 1em; font: 10pt/1.4 Arimo, Helvetica, Arial, sans-serif; color: #111; background: #fff; }
@media print { body { margin: 0; padding: 0; } }
h1 { font-size: 1.6em; } h2 { font-size: 1.25em; margin: 1.4em 0 0.4em; } h3 { font-size: 1em; margin: 1em 0 0.3em; }
h1, h2, h3 { break-after: avoid; overflow-wrap: anywhere; } tr, figure, img { break-inside: avoid; } sub { line-height: 0; }
article { orphans: 1; widows: 1; } small { display: block; color: #555; } td:has(small) { width: 34%; }
article + article { break-before: page; } .overall { font-size: 1.25em; }
table { border-collapse: collapse; margin-bottom: 0.6em; } th, td { padding: 2px 14px 2px 0; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top; }
table.wide { font-size: 8pt; } table.wide :is(th, td) { padding-right: 6px; }
figure { display: inline-block; width: 89mm; margin: 0 0 4mm; vertical-align: top; } figcaption { margin: 0 2mm 1mm; font-size: 9pt; font-weight: bold; }
img, svg { max-width: 100%; }
.pass { color: #116b33; } .fail { color: #b3261e; } .cannot-tell { color: #805b00; }`);

function verdictSection(band: BandVerdict): Markup {
  const { title, verdict, rows, notes } = band;
  const cells = rows.map((row) => [
    row.symbol,
    row.limit,
    worstWithEvidence(row),
    row.where,
    row.margin,
    [badge(row), row.aim && markup`<small>${row.aim}</small>`],
  ]);
  return markup`<h3>${title}${verdict && ': '}${badge(band)}</h3>\n${table(['Figure', 'Limit', 'Worst', 'Where', 'Margin', 'Verdict'], cells)}${notes.map((note) => markup`<p>${note}</p>`)}`;
}

function rankingSection(ranking: readonly Rank[]): Markup {
  const [{ verdict: first }] = ranking;
  const isByMargin = ranking.some(({ margin }) => margin !== undefined);
  const rows = ranking.map(({ name, verdict, margin }, place) => [
    `${place + 1}`,
    name,
    ...(isByMargin ? [margin] : first.rows.map((_, k) => verdict.rows.at(k) && worstWithEvidence(verdict.rows[k]))),
    [badge(verdict), markup`<small>${verdict.notes.join(' ')}</small>`],
  ]);
  const titles = isByMargin ? ['Least margin'] : first.rows.map(({ symbol }) => symbol);
  return markup`<h2>Ranking by ${isByMargin ? 'margin' : 'the worst values'}: ${first.title}</h2>\n${table(['', 'File', ...titles, 'Verdict'], rows)}`;
}

function summarySection(summary: TextTable): Content {
  const [titles, ...rows] =
    summary.rows.length < MAX_COLUMNS - 1 ? transposed(summary) : [summary.titles, ...summary.rows];
  return (
    summary.notes.length > 0 &&
    markup`<h2>Summary</h2>\n${summary.rows.length > 0 && table(titles, rows)}<p>${summary.notes.join(' ')}</p>\n`
  );
}

function designSection({ title, verdict, svg, parts, figures, requirements, notes }: DesignSection): Markup {
  const rows = requirements.map(([name, each, ...rest]) => [name, badge(each), ...rest]);
  const image = markup`<img alt="Schematic" src="data:image/svg+xml,${encodeURIComponent(svg)}">`;
  return markup`<h2>Matching network: ${title}</h2>
${verdict.verdict && markup`<p>The verdict with this network is: ${badge(verdict)}.</p>`}${image}
${table(['Part', 'Value', 'Place', ''], parts)}${table(['Worst in band', 'Before', 'After'], figures)}${rows.length > 0 && table(REQUIREMENT_TITLES, rows)}<p>${prose(notes.join(' '))}</p>`;
}

const bandsOf = ({ verdicts }: Chapter): BandVerdict[] =>
  verdicts.flatMap((band) => [band, band.allPairs ?? []].flat());

function overallLine(chapters: readonly Chapter[], signOff: SignOff | undefined): Markup {
  // Most states of a tuner fail in any one band, and are meant to.
  if (signOff?.tuners.length) return markup`<p class="overall">Verdict: ${badge(signOff)}</p>`;
  const all = chapters.map((chapter) =>
    together([...bandsOf(chapter), ...chapter.rankings.flat().map(({ verdict }) => verdict)]),
  );
  if (all.every(({ verdict }) => !verdict)) return markup`<p>No limits apply, so there is no verdict.</p>`;
  const unjudged = chapters.filter((_, k) => !all[k].verdict).map(({ title }) => title);
  const scope = chapters.some(({ design }) => design) ? ' on the antennas as they are' : '';
  return markup`<p class="overall">Verdict${scope}: ${badge(together(signOff ? [...all, signOff] : all))}${unjudged.length > 0 && `. No limits apply to ${listOf(unjudged)}.`}</p>`;
}

function chapterSection(chapter: Chapter, isAlone: boolean): Markup {
  const { title, description, rankings, summary, atPoint, design, charts, assumptions, problems } = chapter;
  const warnings = problems.map(
    ({ severity, line, message }) => `${severity}${line === undefined ? '' : `, line ${line + 1}`}: ${message}`,
  );
  return markup`<article>${!isAlone && markup`<h1>${title}</h1>`}
<p>${description}</p>
${bandsOf(chapter).map(verdictSection)}
${rankings.map(rankingSection)}
${summarySection(summary)}
${atPoint && markup`<h2>At ${atPoint.title}</h2>\n${table(['Figure', 'Value'], atPoint.rows)}<p>${prose(atPoint.notes.join(' '))}</p>`}
${design && designSection(design)}
<h2>Charts</h2>
${charts.map(({ title: caption, svg }) => markup`<figure><figcaption>${prose(caption)}</figcaption>${new Markup(svg)}</figure>`)}
<h2>What the figures rest on</h2>
${list(assumptions)}
<h2>Warnings</h2>
${warnings.length > 0 ? list(warnings) : markup`<p>None.</p>`}
</article>\n`;
}

export function reportHtml({ title, signOff, chapters, style }: Report): string {
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}\n${new Markup(style)}</style>
<h1>${title}</h1>
${overallLine(chapters, signOff)}
${signOff && signOffPage(signOff)}${chapters.map((chapter) => chapterSection(chapter, chapters.length === 1))}</html>
`.source;
}
