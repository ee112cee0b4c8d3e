import type { Study } from '../../analysis/study';
import { parametersOf } from '../../analysis/summary/parameters';
import { type BandFigures, summaryOf } from '../../analysis/summary/summary';
import type { Pace } from '../../common/pace';
import { nearestIndex, spanHz } from '../../compute/network/network';
import { PairPoint } from '../../compute/pair/pairPoint';
import type { SpacingQuantity } from '../../compute/spacing/spacing';
import { type SummaryRow, runName } from '../summaryTable';
import { Answers } from './answers';
import { groupsOf } from './bands';
import type { DataRequest, SceneData } from './data';
import { type Subject, outerProblems } from './subject';

// The parts of a scene that are about all files and data sets: the summary, and a sweep of a parameter.

const summaryAnswers = new Answers<BandFigures[]>();

export async function runDataOf(
  { runs, setup }: Subject,
  { summary: wantsSummary, runsAtHz, bands }: DataRequest,
  pace: Pace,
): Promise<Pick<SceneData, 'summary' | 'runs'>> {
  const parameters = parametersOf(runs.map((run) => runName(run, runs)));
  const summary: SummaryRow[] = [];
  const values: Record<SpacingQuantity, number>[] = [];
  for (const { file, label, open } of wantsSummary || runsAtHz ? runs : []) {
    const shown = await open();
    if (runsAtHz) values.push(spacingFigures(shown?.study, runsAtHz));
    if (!wantsSummary) continue;
    const groups = shown && (await groupsOf(shown));
    const question = { bands, reflectionDb: setup.limits?.reflectionDb, problems: shown && outerProblems(shown) };
    const figures =
      groups &&
      (await summaryAnswers.get(shown.study, [question, shown.judgedPair], () => summaryOf(groups, question, pace)));
    summary.push({ file, label, bands: figures ?? [], isRefused: !figures });
  }
  return {
    summary: wantsSummary ? summary : undefined,
    runs:
      parameters.length > 0 ? { parameters, at: runsAtHz ? { frequencyHz: runsAtHz, values } : undefined } : undefined,
  };
}

function spacingFigures(study: Study | undefined, hertz: number): Record<SpacingQuantity, number> {
  const [lowHz, highHz] = study ? spanHz(study.network) : [];
  const point =
    study && hertz >= (lowHz ?? NaN) && hertz <= (highHz ?? NaN)
      ? new PairPoint(study, nearestIndex(study.network.frequenciesHz, hertz))
      : undefined;
  return {
    correlation: point?.losslessRange[1] ?? NaN,
    criticalMismatch: point?.criticalMismatch ?? NaN,
    minReflectedPower: point?.minReflectedPower ?? NaN,
  };
}
