import { firstLook } from '../analysis/firstLook';
import type { Design } from '../analysis/matching/design';
import type { MatchPlan } from '../analysis/matching/plan';
import { ECC } from '../analysis/metrics/correlation';
import { limitOn } from '../analysis/metrics/requirement';
import { checkAll } from '../analysis/subject/check';
import type { Pace } from '../common/pace';
import type { Problem } from '../common/problem';
import { hasBand } from '../compute/network/bands';
import { PairPoint } from '../compute/pair/pairPoint';
import { pointTableAt } from '../report/pointTable';
import { type Chapter, type DesignSection, reportHtml } from '../report/html';
import { learnedText } from '../report/matching/boardWords';
import { schematicOf, schematicSvg } from '../report/matching/schematic';
import {
  beforeAndAfter,
  designNotes,
  gainText,
  partRows,
  patternText,
  planText,
  requirementRows,
} from '../report/matching/words';
import { environmentText } from '../report/patternWords';
import { sceneDataOf } from '../report/scene';
import { signOffOf } from '../report/signOff';
import { assumptionsOf } from '../report/summary';
import { summaryTable } from '../report/summaryTable';
import { type Rank, stated } from '../report/verdicts';
import type { ViewId } from './choices';
import { figuresForPage } from './files';
import { Scene } from './scene';
import type { PlotSpec } from './spec';
import { type StaticSceneInput, specsOf, staticScene } from './staticScene';

// Gathers all that the HTML report says, for the panel and for `antcorr report` alike.

/** Studies that are held to the same limits in the same bands, and so can be compared. */
export interface Part extends StaticSceneInput {
  readonly title: string;
  readonly design?: { readonly design: Design; readonly plan: MatchPlan; readonly bare: Design };
  readonly problems: readonly Problem[];
}

const VIEWS: readonly ViewId[] = ['limit', 'frequency', 'smith', 'array', 'patterns', 'spacing', 'match'];

export async function wholeReport(title: string, parts: readonly Part[], pace: Pace): Promise<string> {
  const specs: PlotSpec[][] = [];
  const chapters: Omit<Chapter, 'charts'>[] = [];
  for (const part of parts) {
    const { spacingMetres, spacingParameter } = part.subject.setup;
    const input = { ...part, choices: { ...part.choices, showsSummary: true } };
    const own: PlotSpec[] = [];
    for (const view of VIEWS.filter((each) => each !== 'spacing' || spacingMetres || spacingParameter))
      own.push(...specsOf(view, await staticScene(view, input, pace)));
    specs.push(own);
    chapters.push(await chapterOf(part, pace));
  }
  const { svgs, style } = await figuresForPage(specs.flat());
  const charted = chapters.map((chapter, k) => ({
    ...chapter,
    charts: svgs.splice(0, specs[k].length).map((svg, at) => ({ title: specs[k][at].title, svg })),
  }));
  const sources = parts.flatMap(({ subject }) => subject.studies);
  const hasSignOff = sources.some(({ setup }) => Boolean(setup.requirements?.length) || setup.tuner);
  const results = hasSignOff ? await checkAll(sources, pace) : [];
  return reportHtml({ title, signOff: results.length > 0 ? signOffOf(results) : undefined, chapters: charted, style });
}

async function chapterOf(
  { title, subject, choices, design, problems, point }: Part,
  pace: Pace,
): Promise<Omit<Chapter, 'charts'>> {
  const { setup, studies, patterns } = subject;
  const { band, bandsInForce, bands } = new Scene(await sceneDataOf(subject, {}, pace), choices);
  const data = await sceneDataOf(subject, { band, bands: bandsInForce, verdicts: 'report', summary: true }, pace);
  const rankings: (readonly Rank[])[] = [];
  const ranked = band ? [band, ...bands.filter((other) => !hasBand([band], other))] : bands;
  for (const each of studies.length < 2 ? [] : ranked.length > 0 ? ranked : [undefined])
    rankings.push((await sceneDataOf(subject, { band: each, verdicts: 'chosen' }, pace)).ranking ?? []);
  const study = studies.at(0)?.study;
  const index = study && (point ?? (await firstLook(study, bandsInForce, pace)).point);
  const table = study && pointTableAt(study, new PairPoint(study, index ?? 0), limitOn(setup, ECC));
  return {
    title,
    description:
      studies.length === 1
        ? data.sweeps[0].description
        : (data.patterns?.points.map(({ headline }) => headline).join('; ') ?? ''),
    verdicts: studies.length === 1 ? (data.verdicts ?? []) : [],
    rankings,
    summary: summaryTable(data.summary ?? []),
    atPoint: table && studies.length > 1 ? { ...table, title: `${table.title}, in ${studies[0].name}` } : table,
    design: design && designSectionOf(design),
    assumptions: study
      ? [...new Set(studies.flatMap((each) => assumptionsOf(each.study)))]
      : patterns
        ? [
            `The patterns are embedded, share one phase origin, and are in the ${environmentText(patterns.environment)}.`,
          ]
        : [],
    problems: [
      ...problems,
      ...data.pairProblems.filter(({ message }) => !problems.some((each) => each.message.endsWith(message))),
    ],
  };
}

function designSectionOf({ design, plan, bare }: NonNullable<Part['design']>): DesignSection {
  return {
    title: gainText(design),
    verdict: stated(design.judgements),
    svg: schematicSvg(schematicOf(design.layout, plan.target.ports, plan.target.traceSeconds)),
    parts: partRows(design.layout, plan),
    figures: beforeAndAfter(bare, design, plan),
    requirements: requirementRows(design, plan),
    notes: [
      patternText(design) ?? '',
      `It is designed for ${planText(plan)}.`,
      ...learnedText(plan),
      ...designNotes(design, plan),
    ],
  };
}
