// How several files share one chart and stay readable.
import { parameterTitle, parametersOf } from '../analysis/summary/parameters';
import type { Scene } from './scene';
import type { RunScale, Series } from './spec';

/** Up to this many files each get a colour. Of more, only the one with the cursor and the best few do. */
const MAX_COLOURED = { screen: 6, file: 12 };
const LEADERS = 3;

export const isComparing = (scene: Scene): boolean => scene.data.sweeps.length > 1;

/** Of more sources than this, those of a swept parameter are coloured along it. */
const MAX_NAMED_RUNS = 6;

/** A step for each value that was run, so that values in a geometric series stay apart too. */
function scaleOf(sweeps: Scene['data']['sweeps']): (RunScale & { readonly stepOf: readonly number[] }) | undefined {
  const parameters = sweeps.length > MAX_NAMED_RUNS ? parametersOf(sweeps.map(({ name }) => name)) : [];
  // A scale could not say which is which of two runs that share a value.
  const swept = parameters.find(({ values }) => new Set(values).size === values.length);
  if (!swept) return undefined;
  const values = [...swept.values].sort((a, b) => a - b);
  return {
    title: parameterTitle(swept),
    steps: values.map((value, k) => ({
      text: String(Number(value.toPrecision(6))).replace('-', '−'),
      colour: { along: k / (values.length - 1) },
    })),
    stepOf: swept.values.map((value) => values.indexOf(value)),
  };
}

const scales = new WeakMap<object, ReturnType<typeof scaleOf>>();

export function runScaleOf({ data: { sweeps } }: Scene): ReturnType<typeof scaleOf> {
  if (!scales.has(sweeps)) scales.set(sweeps, scaleOf(sweeps));
  return scales.get(sweeps);
}

/** To be laid over the look that a series would have on its own. */
export function comparedLook(scene: Scene, sweep: number): Pick<Series, 'colour' | 'label' | 'style'> {
  const { data, steering } = scene;
  const { sweeps, ranking = [] } = data;
  const scale = runScaleOf(scene);
  if (scale) {
    const { colour } = scale.steps[scale.stepOf[sweep]];
    // On screen the one with the cursor keeps its entry, which has the readout.
    return steering && sweep === 0 ? { colour, style: 'bold' } : { colour, label: undefined };
  }
  // By name, so that a file keeps its colour when another takes the cursor.
  if (sweeps.length <= MAX_COLOURED[steering ? 'screen' : 'file'])
    return { colour: steering ? sweeps.filter(({ name }) => name < sweeps[sweep].name).length : sweep };
  const leaders = [...new Set([0, ...ranking.slice(0, LEADERS).map((rank) => rank.sweep)])];
  return leaders.includes(sweep)
    ? { colour: leaders.indexOf(sweep) }
    : { colour: 'muted', style: 'faint', label: undefined };
}
