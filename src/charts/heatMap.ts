import { fixed } from '../common/numbers';
import { formatFrequency } from '../common/units';
import { isInBand } from '../compute/network/bands';
import type { Pair } from '../compute/network/network';
import type { PairMatrix } from '../compute/pair/array';
import { BASIS_WORDS } from '../report/explain';
import { QUANTITIES } from '../report/quantities';
import { bandTitle } from '../report/verdicts';
import { cellColours } from './drawing/colourBar';
import type { Scene } from './scene';
import type { ColourScale, PlotSpec, Surface } from './spec';

// All pairs of an array as a heat map. Below the diagonal it is from S; above, from the patterns if there are any.

const MIN_LABELLED_CELL_PIXELS = 30;

const isInBandView = ({ choices }: Scene): boolean => choices.matrix === 'band';

/** From S, if lossless. */
export const losslessMatrix = (scene: Scene): PairMatrix | undefined =>
  isInBandView(scene) ? scene.data.worstPairs?.matrix : scene.cursor?.matrix;

/** Undefined if no pair has patterns at the cursor, or in the band. */
export function patternMatrix(scene: Scene): PairMatrix | undefined {
  const ports = scene.leading?.ports ?? 0;
  const known = (scene.data.patternPairs ?? []).filter(({ frequencyHz, point }) =>
    isInBandView(scene) ? isInBand(scene.band, frequencyHz) : point === scene.cursor?.point,
  );
  if (known.length === 0) return undefined;
  const matrix = new Float64Array(ports * ports).fill(NaN);
  for (const { pair, correlation } of known) {
    const at = Math.min(...pair) * ports + Math.max(...pair);
    matrix[at] = Math.max(correlation, matrix[at] || 0);
  }
  return matrix;
}

export function heatMap(scene: Scene): PlotSpec {
  const { leading, choices, band, cursor } = scene;
  const ports = leading?.ports ?? 0;
  const shown = (correlation: number): number => (choices.showsEcc ? correlation * correlation : correlation);
  const maxEcc = scene.data.setup.limits?.ecc;
  const scale = { limit: maxEcc === undefined ? undefined : shown(Math.sqrt(maxEcc)) };
  const select = (first: number, second: number): void => {
    if (first !== second && Math.min(first, second) >= 0 && Math.max(first, second) < ports)
      scene.steering?.selectPair([first, second]);
  };
  const axis = { min: 0.5, max: ports + 0.5, discrete: true };
  const { symbol } = QUANTITIES[choices.showsEcc ? 'ecc' : 'correlation'];
  const figure = `${leading?.isExact ? '' : 'Upper bound of '}${symbol} ${BASIS_WORDS.lossless}`;
  const inBand = isInBandView(scene) && `worst in ${band ? band.name || bandTitle(band) : 'the sweep'}`;
  const halves = `${symbol} from patterns above the diagonal, and from S ${BASIS_WORDS.lossless} below it`;
  return {
    id: 'pairs',
    title: `${scene.data.patternPairs?.length ? symbol : figure}, ${inBand || 'at the cursor'}`,
    caption: `${patternMatrix(scene) ? halves : figure}, ${inBand || `at ${formatFrequency(cursor?.frequencyHz ?? NaN)}`}`,
    x: { ...axis, title: 'Second port' },
    y: { ...axis, title: 'First port', reversed: true },
    shape: 'square',
    isFunction: false,
    series: [],
    overlay(surface) {
      const [lossless, patterns] = [losslessMatrix(scene), patternMatrix(scene)];
      const values = lossless?.map((value, at) => shown(patterns && at % ports > at / ports ? patterns[at] : value));
      if (values?.length === ports * ports) paintPairs(surface, values, scale);
      if (!surface.theme.isPaper) outline(surface, scene.leading?.pair ?? [0, 1], surface.theme.ink);
    },
    colourScale: scale,
    onClick: ({ x, y }) => select(Math.round(y) - 1, Math.round(x) - 1),
    onStep(across, down) {
      const [first, second] = scene.leading?.pair ?? [0, 1];
      const stride = first + down === second + across ? 2 : 1;
      select(first + stride * down, second + stride * across);
    },
  };
}

function outline({ context, x, y }: Surface, [row, column]: Pair, colour: string): void {
  Object.assign(context, { strokeStyle: colour, lineWidth: 2 });
  context.strokeRect(x(column + 0.5), y(row + 0.5), x(2) - x(1), y(2) - y(1));
}

function paintPairs(surface: Surface, values: PairMatrix, scale: ColourScale): void {
  const { context, theme, x, y } = surface;
  const ports = Math.sqrt(values.length);
  const [width, height] = [x(2) - x(1), y(2) - y(1)];
  const rgba = cellColours(values, scale, theme);
  for (let port = 0; port < ports; port++) rgba[4 * port * (ports + 1) + 3] = 0;
  surface.paintCells(rgba, ports, [x(0.5), y(0.5), ports * width, ports * height]);
  context.fillStyle = theme.ink;
  for (let at = 0; width >= MIN_LABELLED_CELL_PIXELS && at < values.length; at++) {
    const [row, column] = [Math.floor(at / ports), at % ports];
    if (row === column) continue;
    outline(surface, [row, column], theme.background);
    context.fillText(fixed(values[at], width > 44 ? 3 : 2), x(column + 1), y(row + 1));
  }
}
