// A ladder as a drawing, with the antennas on the left. It is shapes and text, which the panel makes into elements and
// an export into SVG.
import { type Component, type Layout, Place, designatorsOf, isSeries, railOf } from '../../compute/circuit/circuit';
import { contentText } from '../../setup/typed/circuits';
import { delayText } from '../../setup/typed/values';

export interface Schematic {
  readonly width: number;
  readonly height: number;
  /** SVG path data. */
  readonly lines: string;
  readonly dots: readonly (readonly [x: number, y: number])[];
  readonly labels: readonly { x: number; y: number; text: string; anchor: 'start' | 'middle' | 'end' }[];
}

export const FONT_SIZE = 11;
const MARGIN = 34;
const RAIL_GAP = 64;
const SHUNT_LENGTH = 46;
const CHARACTER_WIDTH = 6.4;

/** Draws a part between two points, along x or along y. */
function symbol(
  kind: Component['kind'],
  [x, y]: readonly number[],
  [dx, dy]: readonly number[],
  length: number,
): string {
  const at = (along: number, across = 0): string => `${x + dx * along + dy * across} ${y + dy * along + dx * across}`;
  const middle = length / 2;
  const box = (from: number, to: number, half: number): string =>
    `M${at(from, -half)}L${at(to, -half)}L${at(to, half)}L${at(from, half)}z`;
  if (kind === 'line')
    return `M${at(0)}L${at(middle - 15)}${box(middle - 15, middle + 15, 4)}M${at(middle + 15)}L${at(length)}`;
  if (kind === 'link' || kind === 'empty') {
    const pads = box(middle - 11, middle - 5, 4) + box(middle + 5, middle + 11, 4);
    return `M${at(0)}L${at(middle - 11)}${pads}${kind === 'link' ? `M${at(middle - 8)}L${at(middle + 8)}` : ''}M${at(middle + 11)}L${at(length)}`;
  }
  if (kind !== 'inductor') {
    const plates = [middle - 2.5, middle + 2.5].map((along) => `M${at(along, -8)}L${at(along, 8)}`);
    return `M${at(0)}L${at(middle - 2.5)}${plates.join('')}M${at(middle + 2.5)}L${at(length)}`;
  }
  const turns = [1, 2, 3, 4].map(
    (turn) => `A3.5 4.5 ${dx === 0 ? 90 : 0} 0 ${dy < 0 ? 0 : 1} ${at(middle - 14 + 7 * turn)}`,
  );
  return `M${at(0)}L${at(middle - 14)}${turns.join('')}L${at(length)}`;
}

export function schematicOf(circuit: Layout, ports: readonly number[], traceSeconds: readonly number[]): Schematic {
  const has = (place: Place): boolean => circuit.some((part) => part.place === place);
  const isPair = ports.length > 1;
  const top = isPair && has(Place.Shunt1) ? SHUNT_LENGTH + 14 : 38;
  const railY = [top, top + RAIL_GAP];
  const lines: string[] = [];
  const dots: [number, number][] = [];
  const labels: Schematic['labels'][number][] = [];
  // How far each rail is drawn, and how far there are labels above, between and below the rails.
  const drawn = ports.map(() => MARGIN - 16);
  const free = { rails: ports.map(() => MARGIN + 8), sides: [0, 0, 0] };
  const extend = (rail: number, x: number): void =>
    void lines.push(`M${drawn[rail]} ${railY[rail]}H${(drawn[rail] = x)}`);

  ports.forEach((port, rail) => {
    const [x, y] = [drawn[rail], railY[rail]];
    lines.push(`M${x} ${y}v-22m0 10l-8 -10h16z`);
    labels.push({ x, y: y + 14, text: isPair ? `Ant. ${port + 1}` : 'Ant.', anchor: 'middle' });
    if (!traceSeconds.some(Boolean)) return;
    if (traceSeconds[rail]) {
      extend(rail, MARGIN + 8);
      lines.push(`M${drawn[rail]} ${y - 4}h30v8h-30z`);
      labels.push({ x: drawn[rail] + 15, y: y - 10, text: delayText(traceSeconds[rail]), anchor: 'middle' });
      drawn[rail] += 30;
    }
    free.rails[rail] += 44;
  });

  designatorsOf(circuit).forEach((designator, k) => {
    const { place, kind } = circuit[k];
    const [rail, value] = [railOf(place), contentText(circuit[k]).replace(' ohm', ' Ω')];
    const textWidth = CHARACTER_WIDTH * value.length;
    if (isSeries(place)) {
      // Its label goes on the outer side of its rail.
      const length = Math.max(46, textWidth + 6);
      const x = Math.max(free.rails[rail], free.sides[2 * rail]);
      extend(rail, x);
      lines.push(symbol(kind, [x, railY[rail]], [1, 0], length));
      const y = railY[rail] + (rail === 0 ? -25 : 21);
      labels.push(
        { x: x + length / 2, y, text: designator, anchor: 'middle' },
        { x: x + length / 2, y: y + 12, text: value, anchor: 'middle' },
      );
      drawn[rail] = x + length;
      free.rails[rail] = x + length + 6;
      free.sides[2 * rail] = x + length + 14;
      return;
    }
    const rails = place === Place.Bridge ? [0, 1] : [rail];
    const side = place === Place.Bridge || !isPair ? 1 : 2 * rail;
    const [direction, length] = [side === 0 ? -1 : 1, place === Place.Bridge ? RAIL_GAP : SHUNT_LENGTH];
    const x = Math.max(free.sides[side], ...rails.map((each) => free.rails[each]));
    lines.push(symbol(kind, [x, railY[rail]], [0, direction], length));
    const end = railY[rail] + direction * length;
    if (place !== Place.Bridge)
      lines.push(...[7, 4.5, 2].map((half, step) => `M${x - half} ${end + 3 * direction * step}h${2 * half}`));
    const y = (railY[rail] + end) / 2 - 2;
    labels.push(
      { x: x + 11, y, text: designator, anchor: 'start' },
      { x: x + 11, y: y + 12, text: value, anchor: 'start' },
    );
    for (const each of rails) {
      dots.push([x, railY[each]]);
      free.rails[each] = x + 12;
    }
    free.sides[side] = x + 11 + textWidth + 12;
  });

  const feedX = Math.max(...free.rails, ...free.sides.map((x) => x - 8)) + 16;
  ports.forEach((port, rail) => {
    extend(rail, feedX);
    lines.push(`M${feedX} ${railY[rail]}a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0`);
    labels.push({ x: feedX + 4, y: railY[rail] + 17, text: isPair ? `Feed ${port + 1}` : 'Feed', anchor: 'middle' });
  });
  const below = has(isPair ? Place.Shunt2 : Place.Shunt1) ? SHUNT_LENGTH + 12 : 38;
  return { width: feedX + 28, height: railY[ports.length - 1] + below, lines: lines.join(''), dots, labels };
}

/** Its labels are designators and numbers, so there is nothing to escape. */
export function schematicSvg({ width, height, lines, dots, labels }: Schematic): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${1.5 * width}" height="${1.5 * height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="${FONT_SIZE}">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<path d="${lines}" fill="none" stroke="#000" stroke-width="1.2" stroke-linecap="round" stroke-linejoin="round"/>`,
    ...dots.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="2.2"/>`),
    ...labels.map(({ x, y, text, anchor }) => `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`),
    '</svg>\n',
  ].join('\n');
}
