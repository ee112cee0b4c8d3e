import { REFLECTION_COEFFICIENT } from '../analysis/metrics/scattering';
import type { CurveRequest } from '../analysis/subject/curves';
import { dbToAmplitude } from '../common/units';
import { lossDbAt } from '../compute/bench/lines';
import { TAU, divide, multiply, polar } from '../compute/numerics/complex';
import { impedanceText, termSymbol, vswrText } from '../report/terms';
import { lineOf } from '../setup/setup';
import { comparedLook, isComparing, runScaleOf } from './comparison';
import { curvesOf, stepCursor } from './curves';
import { type Path, emphasised, matchedPath, pathOf } from './paths';
import type { Charts, Scene } from './scene';
import type { PlotSpec, Point, Series, Surface } from './spec';

const TERMS = ['s11', 's22'] as const;
const GRID = [0.2, 0.5, 1, 2, 5];
const EXTENT = 1.26;
/** Of more files, the panel draws only the one with the cursor. */
const MAX_FILES = 4;

/** Circles of constant resistance and arcs of constant reactance, in ohms if both ports have one reference. */
function paintGrid({ context, theme, x, y }: Surface, ohms: number): void {
  const named = (value: number): string => String(Number((value * (ohms || 1)).toPrecision(3)));
  const circle = (centreX: number, centreY: number, radius: number): void => {
    context.beginPath();
    context.ellipse(x(centreX), y(centreY), x(radius) - x(0), y(0) - y(radius), 0, 0, TAU);
    context.stroke();
  };
  context.fillStyle = context.strokeStyle = theme.muted;
  context.save();
  circle(0, 0, 1);
  context.clip();
  context.strokeStyle = theme.grid;
  context.strokeRect(x(-1), y(0), x(1) - x(-1), 0);
  for (const value of GRID) {
    circle(value / (1 + value), 0, 1 / (1 + value));
    circle(1, 1 / value, 1 / value);
    circle(1, -1 / value, 1 / value);
  }
  context.restore();
  for (const value of GRID) {
    context.fillText(named(value) + (ohms && value === 5 ? ' Ω' : ''), x((value - 1) / (value + 1)), y(0) - 7);
    for (const reactance of [value, -value]) {
      const rim = divide({ re: -1, im: reactance }, { re: 1, im: reactance });
      const text = `${reactance > 0 ? '+' : '−'}j${named(value)}`;
      context.fillText(text, x(rim.re) + rim.re * (context.measureText(text).width / 2 + 3), y(rim.im) - 10 * rim.im);
    }
  }
  context.fillText('0', x(-1.06), y(0));
  context.fillText('∞', x(1.06), y(0));
}

/** A reflection's path, turned and scaled by what a feed's sliders have moved since the host last answered. */
function turned(scene: Scene, path: Path, port: number): Path {
  const [wanted, shown] = [lineOf(scene.feeds[port]), lineOf(scene.data.setup.feeds?.[port])];
  if (wanted === shown) return path;
  const move = ({ x, y }: Point, hertz: number): Point => {
    const factor = polar(
      dbToAmplitude(2 * (lossDbAt(wanted, hertz) - lossDbAt(shown, hertz))),
      2 * TAU * hertz * (wanted.delaySeconds - shown.delaySeconds),
    );
    const { re, im } = multiply({ re: x, im: y }, factor);
    return { x: re, y: im };
  };
  return {
    ...path,
    points: path.points.map((point, k) => move(point, path.frequenciesHz[k])),
    marks: () => path.marks?.().map((mark) => move(mark, scene.cursor?.frequencyHz ?? NaN)) ?? [],
  };
}

const portsOf = ({ primarySweep }: Scene): number[] => [...new Set(primarySweep?.pair)];

const requestOf = (port: number): CurveRequest => ({
  metric: REFLECTION_COEFFICIENT.key,
  ports: [port],
  part: 1,
  against: { metric: REFLECTION_COEFFICIENT.key, part: 0 },
});

/** A locus is exported as its two parts against frequency. */
export const locusData =
  (name: string, { frequenciesHz, points }: Pick<Path, 'frequenciesHz' | 'points'>): Series['data'] =>
  () =>
    (['x', 'y'] as const).map((axis) => ({
      name: `${name}, ${axis === 'x' ? 'real' : 'imaginary'}`,
      points: points.map((point, k) => ({ x: frequenciesHz[k], y: point[axis] })),
    }));

export const SMITH_CHARTS: Charts = {
  applies: ({ primarySweep }) => primarySweep?.hasPhase === true,
  request: (scene) => ({ curves: portsOf(scene).map(requestOf) }),
  specs: (scene) => [reflectionChart(scene)],
};

/** A reference of NaN leaves the grid normalised. */
export function smithChart(
  ohms: number,
  spec: Pick<PlotSpec, 'id' | 'title' | 'series' | 'runScale' | 'onStep'>,
): PlotSpec {
  const axis = { title: '', min: -EXTENT, max: EXTENT, hidden: true };
  return {
    ...spec,
    x: axis,
    y: axis,
    shape: 'square',
    isFunction: false,
    hasRoomAt: ({ x, y }) => Math.hypot(x, y) < 1 && !(y > -0.03 && y < 0.11),
    underlay: (surface) => paintGrid(surface, ohms),
  };
}

function reflectionChart(scene: Scene): PlotSpec {
  const ports = portsOf(scene);
  const { sweeps } = scene.data;
  const isCompared = isComparing(scene) && (sweeps.length <= MAX_FILES || !scene.steering);
  const runScale = isCompared ? runScaleOf(scene) : undefined;
  const symbolOf = (sweep: number, port: number): string => {
    const { sourcePort = port } = sweeps[sweep];
    return termSymbol([sourcePort, sourcePort]);
  };
  const seriesOf = (sweep: number, port: number, side: number): Series[] =>
    curvesOf(scene, requestOf(port), sweep).flatMap((curve) => {
      const path = sweep === 0 ? turned(scene, pathOf(scene, curve), port) : pathOf(scene, curve);
      const label = symbolOf(sweep, port) + (isCompared ? `, ${sweeps[sweep].name}` : '');
      const own = { label, name: label, colour: side, data: locusData(label, path) };
      const look = isCompared ? { ...own, ...comparedLook(scene, sweep) } : own;
      const [strong, ...faint] = emphasised(
        scene,
        path,
        { ...look, style: side === 0 ? 'solid' : 'dashed' },
        sweep === 0,
      );
      const readout = (): string => {
        const { against: re = NaN, range } = curve.atCursor();
        const reflection = { re, im: range[1] };
        return `${impedanceText(reflection, scene.cursor?.referenceOhms[side] ?? NaN)}, ${vswrText(reflection)}`;
      };
      const partOf = runScale && symbolOf(sweep, port);
      return [{ ...strong, partOf, readout: sweep === 0 ? readout : undefined }, ...faint];
    });
  // Reflections to other references do not share a grid.
  const drawn = [...sweeps.keys()].filter(
    (k) => k === 0 || (isCompared && sweeps[k].referenceOhms === sweeps[0].referenceOhms),
  );
  const matched = (isCompared ? [] : ports).flatMap((port, side): Series[] => {
    const path = matchedPath(scene, [`${TERMS[side]}Re`, `${TERMS[side]}Im`]);
    const label = `${symbolOf(0, port)} matched`;
    return path ? [{ ...path, label, colour: 2 + side, data: locusData(label, path) }] : [];
  });
  const keys = (runScale ? ports : []).map((port): Series => ({
    label: symbolOf(0, port),
    isKey: true,
    colour: 'muted',
    points: [],
  }));
  return smithChart(scene.primarySweep?.referenceOhms ?? NaN, {
    id: 'smith',
    title: ports.length > 1 ? 'Reflection at each port' : 'Reflection',
    runScale,
    series: [
      ...keys,
      ...drawn.flatMap((sweep) => ports.flatMap((port, side) => seriesOf(sweep, port, side))),
      ...matched,
    ],
    onStep: (across) => stepCursor(scene, across),
  });
}
