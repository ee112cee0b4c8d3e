// The chart on show as the keys of a project's figure, from which `antcorr plot` draws it again.
import { METRICS } from '../analysis/metrics';
import { CORRELATION, ECC } from '../analysis/metrics/correlation';
import { REFLECTED_POWER } from '../analysis/metrics/mismatch';
import { exactFrequency } from '../common/units';
import type { ViewId } from './choices';
import { FIGURES, SPACING_QUANTITIES } from './figures';
import { metricLabelled } from './metricChart';
import { NAMED_PLANES } from './patterns';
import { parameterOf, runColumnOf } from './runs';
import type { Scene } from './scene';
import type { PlotSpec } from './spec';

function figureName(view: ViewId, id: string, { choices }: Scene): string | undefined {
  if (id === 'figure') return metricLabelled(view === 'array' ? choices.arrayFamily : choices.family)?.name;
  if (id === 'correlation') return (choices.showsEcc ? ECC : CORRELATION).name;
  if (id === 'reflected') return REFLECTED_POWER.name;
  const named = Object.entries(FIGURES).find(([, figure]) => figure.view === view && figure.id === id);
  return named?.[0] ?? METRICS.find(({ key, name }) => key === id || name === id)?.name;
}

const keyOf = <T>(table: Record<string, T>, value: unknown): string | undefined =>
  Object.keys(table).find((key) => JSON.stringify(table[key]) === JSON.stringify(value));

function ownKeys(figure: string, scene: Scene): Record<string, unknown> {
  const { choices, cursor, data } = scene;
  const at = (hertz = NaN): string | undefined => (hertz > 0 ? exactFrequency(hertz) : undefined);
  const shown = data.radiation?.shown;
  const ofPatterns = { at: at(shown?.frequencyHz), polarisation: choices.polarisations?.join() };
  const keys: Partial<Record<string, () => Record<string, unknown>>> = {
    array: () => ({ at: choices.matrix === 'cursor' ? at(cursor?.frequencyHz) : undefined }),
    runs: () => ({ show: runColumnOf(scene)?.name, against: parameterOf(scene)?.name }),
    spacing: () => ({
      show: keyOf(SPACING_QUANTITIES, choices.spacingQuantity),
      at: at(choices.spacingFrequencyHz ?? cursor?.frequencyHz),
    }),
    patterns: () => ({
      ...ofPatterns,
      plane: keyOf(NAMED_PLANES, shown?.plane),
      normalise: choices.isNormalised || undefined,
    }),
    'pattern-map': () => ofPatterns,
  };
  return keys[figure]?.() ?? {};
}

/** Undefined if `plot` has no such figure. What the files and their setup give is not among them. */
export function figureKeys(view: ViewId, spec: PlotSpec, scene: Scene): Record<string, unknown> | undefined {
  const figure = figureName(view, spec.id, scene);
  const { yRange, ...style } = spec.style ?? {};
  return figure
    ? {
        figure,
        ...ownKeys(figure, scene),
        span: spec.zoom && scene.windowHz?.map((hertz) => exactFrequency(Math.round(hertz))).join(':'),
        yRange: yRange?.join(':'),
        ...style,
      }
    : undefined;
}

/** What is on screen and has no key, so that the figure will differ. */
export function unrecorded({ id }: PlotSpec, { choices, data }: Scene, hidden: readonly string[]): string[] {
  const plane = id === 'cuts' && data.radiation?.shown?.plane;
  return [
    hidden.length > 0 && 'the curves that you switched off',
    id === 'spacing' && (choices.showsOwn || choices.showsDipoles) && 'your choice of elements',
    plane && !keyOf(NAMED_PLANES, plane) && 'a cut outside the three principal planes',
  ].flatMap((words) => words || []);
}
