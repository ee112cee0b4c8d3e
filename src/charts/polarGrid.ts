// The rings and spokes of a polar chart in decibels. Its outer ring has the radius 1.
import { fixed } from '../common/numbers';
import { peakOf } from '../compute/farField/gains';
import { RADIANS_PER_DEGREE, TAU } from '../compute/numerics/complex';
import type { Point, Surface } from './spec';

export const RANGE_DB = 30;
const RING_DB = 10;

/** Below this radius there is room for four angles only. */
const SMALL_PIXELS = 75;

export interface PolarScale {
  readonly topDb: number;
  /** Azimuth runs anticlockwise from the right, and any other angle clockwise from the top. */
  readonly isAzimuth: boolean;
  /** Whether angles are written from −180° to 180°. */
  readonly isSigned: boolean;
}

/** The next multiple of 5 dB above all of them. */
export function topDbOf(curves: readonly (Float32Array | Float64Array)[]): number {
  const peak = Math.max(...curves.map((db) => peakOf(db).peak).filter(Number.isFinite));
  return Number.isFinite(peak) ? 5 * Math.ceil(peak / 5 - 1e-6) : 0;
}

function place(isAzimuth: boolean, degrees: number, radius: number): Point {
  const angle = (isAzimuth ? degrees : 90 - degrees) * RADIANS_PER_DEGREE;
  return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
}

/** What is below the scale lies at the centre. */
export const polarPoint = ({ topDb, isAzimuth }: PolarScale, degrees: number, db: number): Point =>
  place(isAzimuth, degrees, Math.max(0, 1 + (db - topDb) / RANGE_DB));

/** Between the spokes, and steep enough for the numbers to stand above one another. */
const NUMBER_DIRECTIONS = [15, -15, 165, -165, 45, -45, 135, -135];

/** The places for the rings' numbers that the curves leave most free. */
function numberPlaces(radii: readonly number[], curves: readonly Point[], clearance: number): Point[] {
  // A coarse curve can cross a number between two of its points.
  const between = curves.slice(1).map(({ x, y }, k) => ({ x: (x + curves[k].x) / 2, y: (y + curves[k].y) / 2 }));
  const cost = (places: readonly Point[]): number =>
    [...curves, ...between].filter(({ x, y }) =>
      places.some((at) => Math.hypot((at.x - x) / 1.5, at.y - y) < clearance),
    ).length;
  return NUMBER_DIRECTIONS.map((degrees) => radii.map((radius) => place(false, degrees, radius)))
    .map((places) => ({ places, cost: cost(places) }))
    .sort((a, b) => a.cost - b.cost)[0].places;
}

export function paintPolarGrid({ context, theme, x, y }: Surface, scale: PolarScale, curves: readonly Point[]): void {
  const { topDb, isAzimuth, isSigned } = scale;
  const pixels = x(1) - x(0);
  const radii = Array.from({ length: RANGE_DB / RING_DB }, (_, ring) => 1 - (ring * RING_DB) / RANGE_DB);
  Object.assign(context, { strokeStyle: theme.grid, fillStyle: theme.muted, lineWidth: theme.isPaper ? 0.6 : 1 });
  context.beginPath();
  for (const radius of radii) {
    context.moveTo(x(radius), y(0));
    context.ellipse(x(0), y(0), x(radius) - x(0), y(0) - y(radius), 0, 0, TAU);
  }
  for (let degrees = 0; degrees < 360; degrees += 30) {
    const rim = place(isAzimuth, degrees, 1);
    context.moveTo(x(0), y(0));
    context.lineTo(x(rim.x), y(rim.y));
  }
  context.stroke();
  for (let degrees = 0; degrees < 360; degrees += pixels < SMALL_PIXELS ? 90 : 30) {
    const rim = place(isAzimuth, degrees, 1);
    const text = `${fixed(isSigned && degrees > 180 ? degrees - 360 : degrees, 0)}°`;
    context.fillText(text, x(rim.x) + rim.x * (context.measureText(text).width / 2 + 2.5), y(rim.y) - 8 * rim.y);
  }
  numberPlaces(radii, curves, 7 / pixels).forEach((at, ring) => {
    const text = fixed(topDb - ring * RING_DB, 0);
    const { width } = context.measureText(text);
    context.fillStyle = theme.background;
    context.fillRect(x(at.x) - width / 2 - 1, y(at.y) - 5, width + 2, 10);
    context.fillStyle = theme.muted;
    context.fillText(text, x(at.x), y(at.y));
  });
}
