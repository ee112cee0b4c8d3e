import { dbToAmplitude } from '../common/units';
import { lossDbAt } from '../compute/bench/lines';
import { TAU, divide, multiply, polar } from '../compute/numerics/complex';
import { impedanceText, termSymbol, vswrText } from '../report/terms';
import { lineOf } from '../setup/setup';
import { type Path, emphasised, matchedPath, pathOf } from './paths';
import type { Charts, Scene } from './scene';
import type { PlotSpec, Point, Series, Surface } from './spec';
import { stepCursor, valueAtCursor } from './sweeps';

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
    context.fillText(named(value), x((value - 1) / (value + 1)), y(0) - 7);
    for (const reactance of [value, -value]) {
      const rim = divide({ re: -1, im: reactance }, { re: 1, im: reactance });
      context.fillText(`${reactance > 0 ? '+' : '−'}j${named(value)}`, x(1.13 * rim.re), y(1.08 * rim.im));
    }
  }
  context.fillText('0', x(-1.06), y(0));
  context.fillText('∞', x(1.06), y(0));
}

/** A reflection's path, turned and scaled by what a feed's sliders have moved since the host last answered. */
function turned(scene: Scene, term: (typeof TERMS)[number], port: number): Path {
  const path = pathOf(scene, term, [`${term}Re`, `${term}Im`]);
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

export const SMITH_CHARTS: Charts = {
  applies: ({ leading }) => leading?.hasPhase === true,
  request: () => ({ traces: Object.fromEntries(TERMS.map((term) => [term, [`${term}Re`, `${term}Im`]])) }),
  specs: (scene) => [reflectionChart(scene)],
};

/** A reference of NaN leaves the grid normalised. */
export function smithChart(ohms: number, spec: Pick<PlotSpec, 'id' | 'title' | 'series' | 'onStep'>): PlotSpec {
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
  const readoutOf = (term: (typeof TERMS)[number], side: number): string => {
    const reflection = { re: valueAtCursor(scene, `${term}Re`), im: valueAtCursor(scene, `${term}Im`) };
    return `${impedanceText(reflection, scene.cursor?.referenceOhms[side] ?? NaN)}, ${vswrText(reflection)}`;
  };

  const pair = scene.leading?.pair ?? [0, 1];
  const terms = TERMS.slice(0, scene.leading?.ports);
  const matched = terms.flatMap((term, side): Series[] => {
    const path = matchedPath(scene, [`${term}Re`, `${term}Im`]);
    return path ? [{ ...path, label: `${termSymbol([pair[side], pair[side]])} matched`, colour: 2 + side }] : [];
  });
  const series = terms.flatMap((term, side) => {
    const [strong, ...faint] = emphasised(
      scene,
      turned(scene, term, pair[side]),
      { label: termSymbol([pair[side], pair[side]]), colour: side, style: side === 0 ? 'solid' : 'dashed' },
      true,
    );
    return [{ ...strong, readout: () => readoutOf(term, side) }, ...faint];
  });
  const [leader, ...others] = scene.data.sweeps;
  // Reflections to other references do not share a grid.
  const compared = others.flatMap(({ name, hasPhase, referenceOhms }, k) =>
    hasPhase && referenceOhms === leader.referenceOhms
      ? terms.flatMap((term, side) =>
          emphasised(scene, pathOf(scene, term, [`${term}Re`, `${term}Im`], k + 1), {
            label: `${termSymbol([pair[side], pair[side]])}, ${name}`,
            colour: terms.length * (k + 1) + side,
            style: side === 0 ? 'solid' : 'dashed',
          }),
        )
      : [],
  );
  const named = (each: Series): Series => ({
    ...each,
    label: each.label && `${each.label}, ${leader.name}`,
    partOf: each.partOf && `${each.partOf}, ${leader.name}`,
  });
  return smithChart(scene.leading?.referenceOhms ?? NaN, {
    id: 'smith',
    title: terms.length > 1 ? 'Reflection at each port' : 'Reflection',
    series:
      others.length > 0 && (others.length < MAX_FILES || !scene.steering)
        ? [...series.map(named), ...compared]
        : [...series, ...matched],
    onStep: (across) => stepCursor(scene, across),
  });
}
