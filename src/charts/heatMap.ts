import { limitOn } from '../analysis/metrics/requirement';
import { CORRELATION, ECC } from '../analysis/metrics/correlation';
import { EVIDENCE_WORDS } from '../analysis/metrics/evidence';
import { fixed, frequencyList } from '../common/numbers';
import { formatFrequency } from '../common/units';
import { isInBand } from '../compute/network/bands';
import type { Pair } from '../compute/network/network';
import { type PairMatrix, worstInMatrix } from '../compute/pair/array';
import type { PatternPair } from '../report/scene/data';
import { worstPairText } from '../report/summary';
import { DOUBT_WORDS, bandNames } from '../report/verdicts';
import { cellColours } from './drawing/colourBar';
import type { Scene } from './scene';
import type { ColourScale, DataCurve, PlotSpec, Surface } from './spec';

// All pairs of an array as a heat map. Below the diagonal it is from S; above, from the patterns if there are any.

const MIN_LABELLED_CELL_PIXELS = 30;

const isInBandView = ({ choices }: Scene): boolean => choices.matrix === 'band';

/** From S, if lossless. */
const losslessMatrix = (scene: Scene): PairMatrix | undefined =>
  isInBandView(scene) ? scene.data.worstPairs?.matrix : scene.cursor?.matrix;

function patternPairsOf(scene: Scene): PatternPair[] {
  const { bandsInForce: bands } = scene;
  return (scene.data.patternPairs ?? []).filter(({ frequencyHz, point }) =>
    isInBandView(scene)
      ? bands.length === 0 || bands.some((band) => isInBand(band, frequencyHz))
      : point === scene.cursor?.point,
  );
}

/** Patterns speak for their own frequencies alone. */
function patternsText(scene: Scene): string {
  const frequencies = [...new Map(patternPairsOf(scene).map((each) => [each.frequencyHz, each])).values()];
  return `from the patterns at ${frequencyList(frequencies)}`;
}

/** The worst pair by the best evidence. In a band it is what `check` finds. */
export function worstPairSentence(scene: Scene): string {
  const [lossless, patterns] = [losslessMatrix(scene), patternMatrix(scene)];
  if (!lossless) return 'The heat map is updated when the cursor stops.';
  const { ecc, isCovered = true } = (isInBandView(scene) && scene.data.worstPairs) || {};
  const inCells = worstInMatrix(lossless.map((value, at) => (patterns && patterns[at] >= 0 ? patterns[at] : value)));
  if (!inCells) return 'No pair has a correlation here.';
  const { pair } = ecc?.worst ?? inCells;
  const [low = NaN, high = NaN] = ecc?.worst?.range ?? [];
  const isFromPatterns = patterns && patterns[pair[0] * Math.sqrt(lossless.length) + pair[1]] >= 0;
  const worst = ecc?.worst
    ? worstPairText({ ...inCells, pair, correlation: Math.sqrt(high) }, low === high, ecc.evidence)
    : worstPairText(
        inCells,
        isFromPatterns || scene.primarySweep?.isExact === true,
        isFromPatterns ? 'patterns' : 'lossless',
      );
  const doubt = isCovered ? ecc?.doubt : 'not-covered';
  return [
    `Worst: ${worst}.`,
    doubt && DOUBT_WORDS[doubt],
    patterns && `Above the diagonal the cells are ${patternsText(scene)}, and below it from S, if lossless.`,
    !patterns && scene.data.patternPairs?.length && 'The patterns are at other frequencies.',
    !patterns && 'Click a cell to select its pair.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** Undefined if no pair has patterns at the cursor, or in the band. */
function patternMatrix(scene: Scene): PairMatrix | undefined {
  const ports = scene.primarySweep?.ports ?? 0;
  const known = patternPairsOf(scene);
  if (known.length === 0) return undefined;
  const matrix = new Float64Array(ports * ports).fill(NaN);
  for (const { pair, correlation } of known) {
    const at = Math.min(...pair) * ports + Math.max(...pair);
    matrix[at] = Math.max(correlation, matrix[at] || 0);
  }
  return matrix;
}

export function heatMap(scene: Scene): PlotSpec {
  const { primarySweep, choices, bandsInForce, cursor } = scene;
  const ports = primarySweep?.ports ?? 0;
  const shown = (correlation: number): number => (choices.showsEcc ? correlation * correlation : correlation);
  const maxEcc = limitOn(scene.data.setup, ECC);
  const scale = { limit: maxEcc === undefined ? undefined : shown(Math.sqrt(maxEcc)) };
  const select = (first: number, second: number): void => {
    if (first !== second && Math.min(first, second) >= 0 && Math.max(first, second) < ports)
      scene.steering?.selectPair([first, second]);
  };
  const cells = (): PairMatrix | undefined => {
    const patterns = patternMatrix(scene);
    return losslessMatrix(scene)?.map((value, at) => shown(patterns && at % ports > at / ports ? patterns[at] : value));
  };
  const axis = { min: 0.5, max: ports + 0.5, discrete: true };
  const { symbol } = choices.showsEcc ? ECC : CORRELATION;
  const figure = `${primarySweep?.isExact ? '' : 'Upper bound of '}${symbol} ${EVIDENCE_WORDS.lossless}`;
  const inBand = isInBandView(scene) && `worst in ${bandNames(bandsInForce) || 'the sweep'}`;
  const where = inBand || `at ${formatFrequency(cursor?.frequencyHz ?? NaN)}`;
  const above = patternMatrix(scene) && ` Above the diagonal it is ${patternsText(scene)}.`;
  return {
    id: 'pairs',
    title: `${scene.data.patternPairs?.length ? symbol : figure}, ${inBand || 'at the cursor'}`,
    caption: `${figure}, ${where}.${above ?? ''}`,
    x: { ...axis, title: 'Second port' },
    y: { ...axis, title: 'First port', reversed: true },
    shape: 'square',
    isFunction: false,
    series: [],
    data: () => cellsAsCurves(cells() ?? new Float64Array(), patternMatrix(scene) !== undefined),
    overlay(surface) {
      const values = cells();
      if (values?.length === ports * ports) paintPairs(surface, values, scale);
      if (!surface.theme.isPaper) outline(surface, scene.primarySweep?.pair ?? [0, 1], surface.theme.ink);
    },
    colourScale: scale,
    onClick: ({ x, y }) => select(Math.round(y) - 1, Math.round(x) - 1),
    onStep(across, down) {
      const [first, second] = scene.primarySweep?.pair ?? [0, 1];
      const stride = first + down === second + across ? 2 : 1;
      select(first + stride * down, second + stride * across);
    },
  };
}

/** A curve for each first port, against the second. */
function cellsAsCurves(values: PairMatrix, hasPatterns: boolean): DataCurve[] {
  const ports = [...new Array<undefined>(Math.sqrt(values.length)).keys()];
  return ports.flatMap((row) =>
    (['lossless', 'patterns'] as const).map((evidence) => ({
      name: `Port ${row + 1}`,
      evidence,
      points: ports
        .filter((column) => column !== row && (hasPatterns && column > row) === (evidence === 'patterns'))
        .map((column) => ({ x: column + 1, y: values[row * ports.length + column] })),
    })),
  );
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
