// What the views of a file share: series from traces, and the one cursor.
import { UNDEFINED } from '../common/numbers';
import { frequencyUnitFor } from '../common/units';
import type { LimitKey } from '../compute/network/limits';
import type { ColumnKey } from '../report/columns';
import { BASIS_WORDS } from '../report/explain';
import { type Display, QUANTITIES, shownText } from '../report/quantities';
import { pairText } from '../report/summary';
import type { Scene } from './scene';
import type { PlotSpec, Series } from './spec';

/** One trace for each column, named after it. */
export function tracesFor(...keys: ColumnKey[]): Record<string, ColumnKey[]> {
  return Object.fromEntries(keys.map((key) => [key, [key]]));
}

export function valueAtCursor(scene: Scene, key: ColumnKey | 'frequencyHz', sweep = 0): number {
  return scene.cursor?.values.at(sweep)?.[key] ?? NaN;
}

/** The columns of the ranges that the data has beside `losslessHigh`: from magnitudes or error, and with loss. */
export function rangeColumns({ leading }: Scene): ColumnKey[] {
  return [
    ...(leading?.isExact === false ? (['losslessLow'] as const) : []),
    ...(leading?.isExact === false && leading.fixesCorrelation ? (['correlation'] as const) : []),
    ...(leading?.hasEfficiency ? (['lossLow', 'lossHigh'] as const) : []),
  ];
}

export function stepCursor(scene: Scene, steps: number): void {
  if (scene.cursor && steps !== 0) scene.steering?.move({ point: scene.cursor.point + steps }, false);
}

/** Builds charts over frequency that share one unit, one zoom and one cursor. */
export class FrequencyAxis {
  private readonly spanHz: readonly [number, number];
  private readonly unit: { readonly name: string; readonly hertz: number };

  constructor(private readonly scene: Scene) {
    const [lowHz, highHz] = scene.spanHz;
    this.spanHz = lowHz < highHz ? [lowHz, highHz] : [0.95 * lowHz, 1.05 * highHz || 1];
    this.unit = frequencyUnitFor(scene.windowHz?.[1] ?? highHz);
  }

  x(frequencyHz: number): number {
    return frequencyHz / this.unit.hertz;
  }

  curve(key: ColumnKey, display: Display, sweep = 0): Pick<Series, 'points' | 'marks' | 'readout'> {
    const { scene } = this;
    const trace = scene.data.sweeps.at(sweep)?.traces[key];
    return {
      points: Array.from(trace?.values[key] ?? [], (value, k) => ({
        x: this.x(trace?.frequenciesHz[k] ?? NaN),
        y: display.convert(value),
      })),
      marks: () => [
        { x: this.x(valueAtCursor(scene, 'frequencyHz', sweep)), y: display.convert(valueAtCursor(scene, key, sweep)) },
      ],
      readout: () => shownText(display, valueAtCursor(scene, key, sweep)),
    };
  }

  /** The area between two columns. */
  band(
    [lowKey, highKey]: readonly [ColumnKey, ColumnKey],
    display: Display,
    look: Pick<Series, 'label' | 'colour'>,
  ): Series[] {
    const [low, high] = [this.curve(lowKey, display), this.curve(highKey, display)];
    const readout = (): string =>
      Number.isNaN(valueAtCursor(this.scene, lowKey)) ? UNDEFINED : `${low.readout?.()} to ${high.readout?.()}`;
    return [
      { points: low.points, colour: look.colour, style: 'edge' },
      {
        ...look,
        points: high.points,
        style: 'edge',
        shadeTo: 'previous',
        readout,
        marks: () => [low, high].flatMap(({ marks }) => marks?.() ?? []),
      },
    ];
  }

  chart(spec: Pick<PlotSpec, 'id' | 'title' | 'caption' | 'y' | 'series' | 'levels'>): PlotSpec {
    const { scene, unit } = this;
    const { windowHz } = scene;
    return {
      ...spec,
      x: { title: `Frequency (${unit.name})`, min: this.x(this.spanHz[0]), max: this.x(this.spanHz[1]) },
      spans: [
        ...new Map(
          [...scene.bands, ...scene.leadingBands].map((band) => [`${band.fromHz} ${band.toHz}`, band]),
        ).values(),
      ].map(({ name, fromHz, toHz }) => ({ x: [this.x(fromHz), this.x(toHz)], label: name })),
      shape: 'wide',
      isFunction: true,
      cursorX: () => scene.cursor && this.x(scene.cursor.frequencyHz),
      onClick: ({ x }) => scene.steering?.move({ frequencyHz: x * unit.hertz }, true),
      onStep: (across) => stepCursor(scene, across),
      zoom: {
        window: windowHz && { x: [this.x(windowHz[0]), this.x(windowHz[1])] },
        set: (window) => scene.steering?.zoom(window && [window.x[0] * unit.hertz, window.x[1] * unit.hertz]),
      },
    };
  }
}

/** A chart over frequency, and the columns that it is drawn from. */
export interface FrequencyChart {
  readonly columns: readonly ColumnKey[];
  readonly spec: (axis: FrequencyAxis) => PlotSpec;
}

export const ifLossless = (title: string): string => `${title}, ${BASIS_WORDS.lossless}`;

/** In an array, a figure of one pair says so. */
export const ofPair = ({ leading }: Scene, title: string): string =>
  leading && leading.ports > 2 ? `${title} of ${pairText({ portNames: [] }, leading.pair)}` : title;

/** Simulators write −300 dB for zero, which would squash every other curve. */
const FLOOR_DB = -120;

export function floorOf(series: readonly Series[]): number | undefined {
  return series.some(({ points }) => points.some(({ y }) => y < FLOOR_DB && y > -Infinity)) ? FLOOR_DB : undefined;
}

export const hasPoints = ({ points }: Series): boolean => points.some(({ x, y }) => Number.isFinite(x + y));

/** Patterns at a few frequencies are dots, since nothing is known between them. A chamber's sweep is a curve. */
export const patternStyle = (frequencies: number): Series['style'] => (frequencies > 12 ? 'solid' : 'dots');

export function levelsFor(
  scene: Scene,
  keys: readonly LimitKey[],
  convert = (limit: number): number => limit,
): PlotSpec['levels'] {
  return keys.flatMap((key) => {
    const limit = scene.data.setup.limits?.[key];
    if (limit === undefined) return [];
    const { symbol, display } = QUANTITIES[key];
    const detail = `${symbol} ≤ ${limit} ${display.unit}`.replace('-', '−').trim();
    return { y: convert(limit), label: `${symbol} limit`, detail };
  });
}
