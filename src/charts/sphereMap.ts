// A gain over the whole sphere, in θ and φ. A click or an arrow key on it picks the cut.
import type { CutPlane } from '../compute/farField/radiation';
import { LEVEL_LABELS, POLARISATION_LABELS, inLowerCase, unitOf } from '../report/radiationWords';
import type { SphereMap } from '../report/scene/radiation';
import { cellColours } from './drawing/colourBar';
import { RANGE_DB, topDbOf } from './polarGrid';
import type { Scene } from './scene';
import type { PlotSpec, Surface } from './spec';

const HINT = 'Click to move the cut. The keys ← and → cut at a fixed φ, and ↑ and ↓ at a fixed θ.';

/** `at` says the frequency, if there is one. */
export function sphereMap(scene: Scene, map: SphereMap, plane: CutPlane | undefined, at: string): PlotSpec {
  const { name, level, polarisation, stepDegrees: step, db } = map;
  const columns = 360 / step + 1;
  const topDb = topDbOf([db]);
  const colourScale = { rangeDb: [topDb - RANGE_DB, topDb] as const };
  const component = polarisation === 'total' ? '' : `, ${inLowerCase(POLARISATION_LABELS[polarisation])}`;
  const quantity = `${LEVEL_LABELS[level]} (${unitOf(level)})${component}`;
  const blank = db.some(Number.isNaN) ? 'What is blank was not measured.' : '';
  const pick = (fixed: CutPlane['fixed'], wanted: number): void => {
    const rounded = step * Math.round(wanted / step);
    const degrees = fixed === 'phi' ? ((rounded % 360) + 360) % 360 : Math.max(0, Math.min(180, rounded));
    scene.steering?.choose({ cutPlane: { fixed, degrees } });
  };
  return {
    id: 'sphere',
    title: `${quantity} over the sphere: ${name}${at && `, at ${at}`}`,
    caption: quantity,
    note: [blank, scene.steering && HINT].filter(Boolean).join(' '),
    x: { title: 'φ (°)', min: 0, max: 360, step: 90 },
    y: { title: 'θ (°)', min: 0, max: 180, step: 45, reversed: true },
    shape: 'wide',
    isFunction: false,
    series: [],
    colourScale,
    data: () =>
      Array.from({ length: db.length / columns }, (_, row) => ({
        name: `θ = ${row * step}°`,
        evidence: 'patterns',
        points: Array.from(db.subarray(row * columns, (row + 1) * columns), (y, column) => ({ x: column * step, y })),
      })),
    underlay({ paintCells, theme, x, y }) {
      const [left, top] = [x(-step / 2), y(-step / 2)];
      const box = [left, top, x(360 + step / 2) - left, y(180 + step / 2) - top] as const;
      paintCells(cellColours(db, colourScale, theme), columns, box);
    },
    overlay: (surface) => plane && !surface.theme.isPaper && paintPlane(surface, plane),
    onClick: ({ x, y }) => (plane?.fixed === 'theta' ? pick('theta', y) : pick('phi', x)),
    onStep(across, down) {
      // The choice may be ahead of the data while a key is held.
      const current = typeof scene.choices.cutPlane === 'object' ? scene.choices.cutPlane : plane;
      if (across) pick('phi', current?.fixed === 'phi' ? current.degrees + across * step : 0);
      else pick('theta', current?.fixed === 'theta' ? current.degrees + down * step : 90);
    },
  };
}

/** White on black shows against every colour of the map. A cut at a fixed φ comes back at φ + 180°. */
function paintPlane({ context, x, y }: Surface, { fixed, degrees }: CutPlane): void {
  context.beginPath();
  if (fixed === 'theta') {
    context.moveTo(x(0), y(degrees));
    context.lineTo(x(360), y(degrees));
  } else
    for (const phi of [degrees - 180, degrees, degrees + 180, degrees + 360]) {
      context.moveTo(x(phi), y(0));
      context.lineTo(x(phi), y(180));
    }
  Object.assign(context, { strokeStyle: '#000000', lineWidth: 3.5 }).stroke();
  Object.assign(context, { strokeStyle: '#ffffff', lineWidth: 1.5 }).stroke();
}
