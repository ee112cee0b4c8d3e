// Polar cuts of both ports' far fields.
import type { Plane, Polarisation } from '../analysis/patterns/cuts';
import { fixed } from '../common/numbers';
import { formatFrequency } from '../common/units';
import { nearestIndex } from '../compute/network/network';
import { RADIANS_PER_DEGREE, TAU } from '../compute/numerics/complex';
import type { Charts, Scene } from './scene';
import type { PlotSpec, Surface } from './spec';

export const PLANE_LABELS: Record<Plane, string> = { xy: 'θ = 90°', zx: 'φ = 0°', zy: 'φ = 90°' };
export const POLARISATION_LABELS: Record<Polarisation, string> = { total: 'Total', theta: 'θ', phi: 'φ' };

const RANGE_DB = 30;
const RING_DB = 10;
const EXTENT = 1.2;

/** Azimuth runs anticlockwise from the right, and θ clockwise from the top. */
function place(plane: Plane, degrees: number, radius: number): { x: number; y: number } {
  const angle = (plane === 'xy' ? degrees : 90 - degrees) * RADIANS_PER_DEGREE;
  return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
}

function paintGrid({ context, theme, x, y }: Surface, plane: Plane, topDbi: number): void {
  context.strokeStyle = theme.grid;
  context.fillStyle = theme.muted;
  context.beginPath();
  for (let below = 0; below < RANGE_DB; below += RING_DB) {
    const radius = 1 - below / RANGE_DB;
    context.moveTo(x(radius), y(0));
    context.ellipse(x(0), y(0), x(radius) - x(0), y(0) - y(radius), 0, 0, TAU);
    const label = place('xy', 75, radius - 0.06);
    context.fillText(fixed(topDbi - below, 0), x(label.x), y(label.y));
  }
  for (let degrees = 0; degrees < 360; degrees += 30) {
    const [rim, label] = [place(plane, degrees, 1), place(plane, degrees, 1.1)];
    context.moveTo(x(0), y(0));
    context.lineTo(x(rim.x), y(rim.y));
    context.fillText(`${fixed(plane !== 'xy' && degrees > 180 ? degrees - 360 : degrees, 0)}°`, x(label.x), y(label.y));
  }
  context.stroke();
}

/** The chosen frequency of the patterns, or else the one nearest to the cursor. */
export function cutIndexOf({ data, choices: { cutIndex }, cursor }: Scene): number {
  const frequenciesHz = data.patterns?.points.map(({ frequencyHz }) => frequencyHz) ?? [];
  return cutIndex !== undefined && cutIndex < frequenciesHz.length
    ? cutIndex
    : nearestIndex(frequenciesHz, cursor?.frequencyHz ?? 0);
}

export const PATTERN_CHARTS: Charts = {
  applies: ({ data }) => data.patterns !== undefined,
  request: (scene) => ({
    cut: { plane: scene.choices.plane, polarisation: scene.choices.polarisation, index: cutIndexOf(scene) },
  }),
  specs: cutCharts,
};

function cutCharts(scene: Scene): PlotSpec[] {
  const { primarySweep } = scene;
  const { patterns } = scene.data;
  if (!patterns?.cuts) return [];
  const { plane, polarisation } = scene.choices;
  const { dbi, quantity, frequencyHz } = patterns.cuts;
  const topDbi = 5 * Math.ceil(Math.max(-RING_DB, ...dbi.flatMap((cut) => [...cut].filter(Number.isFinite))) / 5);
  const component = polarisation === 'total' ? '' : `, ${POLARISATION_LABELS[polarisation]} component`;
  const title = `${quantity} (dBi) against ${plane === 'xy' ? 'φ' : 'θ'}${component}`;
  const labelOf = (side: number): string =>
    primarySweep ? `Port ${primarySweep.pair[side] + 1}` : patterns.names[side];
  const axis = { title: '', min: -EXTENT, max: EXTENT, hidden: true };
  return [
    {
      id: 'cuts',
      title,
      caption: `${title}, at ${PLANE_LABELS[plane]}${Number.isNaN(frequencyHz) ? '' : ` and ${formatFrequency(frequencyHz)}`}`,
      x: axis,
      y: axis,
      shape: 'square',
      isFunction: false,
      // One file that is given twice has one cut.
      series: dbi
        .slice(0, primarySweep || patterns.names[0] !== patterns.names[1] || dbi[0].join() !== dbi[1].join() ? 2 : 1)
        .map((cut, side) => ({
          label: labelOf(side),
          colour: side,
          style: side === 0 ? 'solid' : 'dashed',
          points: Array.from(cut, (value, degrees) =>
            place(plane, degrees, Math.max(0, 1 + (value - topDbi) / RANGE_DB)),
          ),
          data: () => [{ name: labelOf(side), evidence: 'patterns', points: Array.from(cut, (y, x) => ({ x, y })) }],
          readout: () =>
            Math.max(...cut) > topDbi - RANGE_DB ? `peak ${fixed(Math.max(...cut), 1)} dBi` : 'below the scale',
        })),
      underlay: (surface) => paintGrid(surface, plane, topDbi),
    },
  ];
}
