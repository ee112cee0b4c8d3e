// The fixed scale of a heat map: from 0 to 1, and red above the limit.
import type { ChartArea } from 'chart.js';
import type { ColourScale, Surface } from '../spec';
import { type Theme, colourOf } from '../theme';

export const COLOUR_BAR_PIXELS = 50;
const STEPS = 100;

const channelsOf = (hex: string): number[] => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** The colours of cells, never so strong that the numbers in them cannot be read. */
export function cellColours(values: ArrayLike<number>, { limit = 1 }: ColourScale, theme: Theme): Uint8ClampedArray {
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
  const { limit } = scale;
  const [left, width] = [right + 8, 10];
  const yOf = (value: number): number => top + (1 - value) * height;
  const values = Array.from({ length: STEPS }, (_, step) => 1 - (step + 0.5) / STEPS);
  paintCells(cellColours(values, scale, theme), 1, [left, top, width, height]);
  Object.assign(context, { textAlign: 'left', textBaseline: 'middle', fillStyle: theme.muted });
  for (const value of [0, 0.25, 0.5, 0.75, 1])
    if (limit === undefined || Math.abs(value - limit) > 0.06)
      context.fillText(String(value), left + width + 4, yOf(value) + (value === 1 ? 4 : 0));
  if (limit === undefined) return;
  context.fillStyle = theme.danger;
  context.fillRect(left - 2, yOf(limit) - 1, width + 4, 2);
  context.fillText('Limit', left + width + 4, yOf(limit));
}
