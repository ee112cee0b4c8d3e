// The scale of a heat map: from 0 to 1 and red above the limit, or over a range of decibels.
import type { ChartArea } from 'chart.js';
import { fixed } from '../../common/numbers';
import type { Range } from '../../common/range';
import type { ColourScale, Surface } from '../spec';
import { type Theme, colourOf } from '../theme';

export const COLOUR_BAR_PIXELS = 50;
const STEPS = 100;

const channelsOf = (hex: string): number[] => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** Five stops of viridis, which grows lighter evenly. */
const LEVEL_COLOURS = ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'].map(channelsOf);
const LEVEL_GREYS = ['#1a1a1a', '#dddddd'].map(channelsOf);

/** A cell with no value is left clear. */
function levelColours(values: ArrayLike<number>, [low, high]: Range, { palette }: Theme): Uint8ClampedArray {
  const stops = palette.length > 1 ? LEVEL_COLOURS : LEVEL_GREYS;
  const rgba = new Uint8ClampedArray(4 * values.length);
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    const along = (stops.length - 1) * Math.max(0, Math.min(1, (values[at] - low) / (high - low)));
    const stop = Math.min(stops.length - 2, Math.floor(along));
    rgba.set([...stops[stop].map((from, k) => from + (along - stop) * (stops[stop + 1][k] - from)), 255], 4 * at);
  }
  return rgba;
}

/** The colours of cells, never so strong that the numbers in them cannot be read. */
export function cellColours(
  values: ArrayLike<number>,
  { limit = 1, rangeDb }: ColourScale,
  theme: Theme,
): Uint8ClampedArray {
  if (rangeDb) return levelColours(values, rangeDb, theme);
  const [within, over, blank] = [colourOf(theme, 0), theme.danger, '#808080'].map(channelsOf);
  const rgba = new Uint8ClampedArray(4 * values.length);
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    rgba.set(Number.isNaN(value) ? blank : value > limit ? over : within, 4 * at);
    rgba[4 * at + 3] = 255 * (Number.isNaN(value) ? 0.25 : 0.04 + 0.66 * value);
  }
  return rgba;
}

export function paintColourBar(
  { context, theme, paintCells }: Surface,
  { right, top, height }: ChartArea,
  scale: ColourScale,
): void {
  const { limit, rangeDb } = scale;
  const [low, high] = rangeDb ?? [0, 1];
  const [left, width] = [right + 8, 10];
  const yOf = (value: number): number => top + ((high - value) / (high - low)) * height;
  const values = Array.from({ length: STEPS }, (_, step) => high - ((high - low) * (step + 0.5)) / STEPS);
  paintCells(cellColours(values, scale, theme), 1, [left, top, width, height]);
  Object.assign(context, { textAlign: 'left', textBaseline: 'middle', fillStyle: theme.muted });
  for (const value of rangeDb ? [low, low + 10, high - 10, high] : [0, 0.25, 0.5, 0.75, 1])
    if (limit === undefined || Math.abs(value - limit) > 0.06)
      context.fillText(
        rangeDb ? fixed(value, 0) : String(value),
        left + width + 4,
        yOf(value) + (value === high ? 4 : 0),
      );
  if (limit === undefined) return;
  context.fillStyle = theme.danger;
  context.fillRect(left - 2, yOf(limit) - 1, width + 4, 2);
  context.fillText('Limit', left + width + 4, yOf(limit));
}
