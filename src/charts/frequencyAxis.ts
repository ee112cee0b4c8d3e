// What all charts over frequency share.
import { symbolOf } from '../analysis/metrics';
import { EVIDENCE_WORDS } from '../analysis/metrics/evidence';
import type { Metric } from '../analysis/metrics/metric';
import { metricOfRow, onRoot, requirementsOn, worseFor } from '../analysis/metrics/requirement';
import { type Unit, formatRange } from '../analysis/metrics/units';
import { portsText } from '../common/problem';
import type { Range } from '../common/range';
import { frequencyUnitFor } from '../common/units';
import { limitText } from '../report/verdicts';
import { type SceneCurve, stepCursor } from './curves';
import type { Scene } from './scene';
import type { PlotSpec, Point, Series } from './spec';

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

  /** A line, or the two edges of a range. */
  series(curve: SceneCurve, unit: Unit, look: Omit<Series, 'points'>): Series[] {
    const { frequenciesHz, low, high, evidence, atCursor } = curve;
    const at = (hertz: number, value: number): Point => ({ x: this.x(hertz), y: unit.convert(value) });
    const line = (values: Float64Array): Point[] => Array.from(values, (value, k) => at(frequenciesHz[k], value));
    const own: Series = {
      ...look,
      evidence,
      points: line(high),
      marks: () =>
        atCursor()
          .range.slice(low ? 0 : 1)
          .map((value) => at(atCursor().frequencyHz, value)),
      readout: () => formatRange(unit, atCursor().range),
    };
    if (!low) return [own];
    return [
      { points: line(low), colour: look.colour, style: 'edge' },
      { ...own, style: 'edge', shadeTo: 'previous' },
    ];
  }

  chart(spec: Pick<PlotSpec, 'id' | 'title' | 'note' | 'caption' | 'y' | 'series' | 'levels' | 'runScale'>): PlotSpec {
    const { scene, unit } = this;
    const { windowHz } = scene;
    return {
      ...spec,
      x: {
        title: `Frequency (${unit.name})`,
        min: this.x(this.spanHz[0]),
        max: this.x(this.spanHz[1]),
        hertzPerUnit: unit.hertz,
      },
      spans: [
        ...new Map(
          [...scene.requiredBands, ...scene.bands, ...scene.bandsInForce].map((band) => [
            `${band.fromHz} ${band.toHz}`,
            band,
          ]),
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

export const ifLossless = (title: string): string => `${title}, ${EVIDENCE_WORDS.lossless}`;

/** The requirements on these metrics, each over its own bands. One on VSWR is drawn on the chart of S₁₁ too. */
export function levelsFor(scene: Scene, metrics: readonly Metric[]): PlotSpec['levels'] {
  const axis = new FrequencyAxis(scene);
  return [...new Set(metrics)].flatMap((metric) =>
    requirementsOn(scene.data.setup, metric).map((row) => {
      const { limit, bound } = onRoot(row);
      const value = metric.derivedFrom?.convert(limit) ?? limit;
      // A short form speaks in the terms of its chart, but a limit on correlation is known by its ECC.
      const isRestated = metricOfRow(row).isTerm && bound === 'max';
      const stated = isRestated ? metric : { ...metricOfRow(row), worse: worseFor(row) };
      const name = [symbolOf(stated), row.ports && `of ${portsText(row.ports)}`].filter(Boolean).join(' ');
      return {
        y: metric.unit.convert(value),
        over: row.bands?.map(({ fromHz, toHz }): Range => [axis.x(fromHz), axis.x(toHz)]),
        label: `${name} limit`,
        detail: `${name} ${limitText(stated, isRestated ? Number(value.toPrecision(4)) : row.limit)}`,
      };
    }),
  );
}
