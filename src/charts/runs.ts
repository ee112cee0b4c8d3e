import type { SweptParameter } from '../analysis/summary/parameters';
import { type SummaryKey, SUMMARY_COLUMNS, asRange, filledKeys, summaryTitle } from '../report/summaryTable';
import type { Scene } from './scene';
import type { PlotSpec, Point, Series } from './spec';

// A figure of the summary against the parameter that was swept.

/** The chosen one, or else the spacing, or else the first. */
export function parameterOf({ data, choices }: Scene): SweptParameter | undefined {
  const parameters = data.runs?.parameters ?? [];
  const named = (wanted: string | undefined): SweptParameter | undefined =>
    parameters.find(({ name }) => name === wanted);
  return named(choices.runParameter) ?? named(data.setup.spacingParameter) ?? parameters.at(0);
}

export function runFigureOf({ data, choices }: Scene): SummaryKey | undefined {
  const keys = filledKeys(data.summary ?? []);
  return [choices.runFigure, 'ecc' as const, 'return-loss' as const].find((key) => key && keys.includes(key));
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
  const [swept, key] = [parameterOf(scene), runFigureOf(scene)];
  if (!summary || !swept || !key || !scene.choices.showsSummary) return [];
  const bandCount = Math.max(...summary.map(({ bands }) => bands.length));
  const curves = groupedRuns(scene, swept).flatMap(({ name, runs }) =>
    Array.from({ length: bandCount }, (_, k) => {
      const bands = runs.map((run) => summary[run].bands.at(k));
      const band = bands.find(Boolean)?.name || (bandCount > 1 ? `Band ${k + 1}` : '');
      const ends = (end: 0 | 1): Point[] =>
        bands.map((figures, at) => ({
          x: swept.values[runs[at]],
          y: figures ? asRange(SUMMARY_COLUMNS[key].value(figures))[end] : NaN,
        }));
      return { label: [band, name].filter(Boolean).join(', ') || 'Worst in band', low: ends(0), high: ends(1) };
    }),
  );
  const title = summaryTitle(key, summary);
  return [
    {
      id: 'runs',
      title: title.replace(/(?=, (?:if|from|with) )|$/, () => ` against ${swept.name}`),
      x: { title: swept.unit ? `${swept.name} (${swept.unit})` : swept.name },
      y: { title },
      shape: 'wide',
      isFunction: true,
      series: curves.flatMap(({ label, low, high }, colour): Series[] =>
        low.some(({ y }, k) => y < high[k].y)
          ? [
              { colour, style: 'edge', points: low },
              { label, colour, style: 'edge', shadeTo: 'previous', points: high, showsPoints: true },
            ]
          : [{ label, colour, points: high, showsPoints: true }],
      ),
    },
  ];
}
