import { type SweptParameter, parameterTitle } from '../analysis/summary/parameters';
import { type SummaryColumn, columnWords, filledColumns } from '../report/summaryColumns';
import type { Scene } from './scene';
import type { PlotSpec, Point, Series } from './spec';

// A column of the summary against the parameter that was swept.

/** The chosen one, or else the spacing, or else the first. */
export function parameterOf({ data, choices }: Scene): SweptParameter | undefined {
  const parameters = data.runs?.parameters ?? [];
  const named = (wanted: string | undefined): SweptParameter | undefined =>
    parameters.find(({ name }) => name === wanted);
  return named(choices.runParameter) ?? named(data.setup.spacingParameter) ?? parameters.at(0);
}

export function runColumnOf({ data, choices }: Scene): SummaryColumn | undefined {
  const columns = filledColumns(data.summary ?? []);
  return [choices.runFigure, 'ecc', 'return-loss']
    .flatMap((wanted) => columns.filter(({ name }) => name === wanted))
    .at(0);
}

/** The runs in order of a parameter, in one group for each setting of the other parameters that vary on their own. */
export function groupedRuns({ data }: Scene, swept: SweptParameter): { name: string; runs: number[] }[] {
  const runs = [...swept.values.keys()].sort((a, b) => swept.values[a] - swept.values[b]);
  const others = (data.runs?.parameters ?? []).filter(({ values }) =>
    runs.some((run, k) => swept.values[run] === swept.values[runs[k - 1]] && values[run] !== values[runs[k - 1]]),
  );
  const nameOf = (run: number): string =>
    others.map(({ name, values, unit }) => `${name} = ${values[run]} ${unit}`.trim()).join(', ');
  return [...new Set(runs.map(nameOf))].map((name) => ({ name, runs: runs.filter((run) => nameOf(run) === name) }));
}

export function runsCharts(scene: Scene): PlotSpec[] {
  const { summary } = scene.data;
  const [swept, column] = [parameterOf(scene), runColumnOf(scene)];
  if (!summary || !swept || !column || !scene.choices.showsSummary) return [];
  const bandCount = Math.max(...summary.map(({ bands = [] }) => bands.length));
  const { title, beside } = columnWords(column, summary);
  const curves = groupedRuns(scene, swept).flatMap(({ name, runs }) =>
    Array.from({ length: bandCount }, (_, k) => runs.map((run) => summary[run].bands?.at(k))).flatMap((bands, k) => {
      const band = bands.find(Boolean)?.name || (bandCount > 1 ? `Band ${k + 1}` : '');
      const values = bands.map((each) => each && column.value(each));
      // Runs that rest on different evidence are different curves.
      return [...new Set(values.flatMap((value) => (value ? beside(value) : [])))].map((words) => {
        const own = values.map((value) => (value && beside(value) === words ? value : undefined));
        const ends = (end: 0 | 1): Point[] =>
          own.map((value, at) => ({ x: swept.values[runs[at]], y: value?.range[end] ?? NaN }));
        const label = [band, name, words].filter(Boolean).join(', ') || 'Worst in band';
        return { label, evidence: own.find(Boolean)?.evidence, low: ends(0), high: ends(1) };
      });
    }),
  );
  return [
    {
      id: 'runs',
      title: title.replace(/(?=, (?:if|from|with) )|$/, () => ` against ${swept.name}`),
      x: { title: parameterTitle(swept) },
      y: { title },
      shape: 'wide',
      isFunction: true,
      series: curves.flatMap(({ low, high, ...look }, colour): Series[] =>
        low.some(({ y }, k) => y < high[k].y)
          ? [
              { colour, style: 'edge', points: low },
              { ...look, colour, style: 'edge', shadeTo: 'previous', points: high, showsPoints: true },
            ]
          : [{ ...look, colour, points: high, showsPoints: true }],
      ),
    },
  ];
}
