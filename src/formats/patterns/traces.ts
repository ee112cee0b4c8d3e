// Gains at angles in any order and range, made into a sphere if they fill one, and otherwise into cuts.
import { type Problem, Refusal, warning } from '../../common/problem';
import { planeLabel } from '../../compute/farField/cuts';
import { strongerFirst } from '../../compute/farField/gains';
import type { Cut, CutPlane, GainSphere, Level, PowerPattern, Values } from '../../compute/farField/radiation';
import { sphereFigures } from '../../compute/farField/sphereFigures';
import { RADIANS_PER_DEGREE } from '../../compute/numerics/complex';
import type { GainTitle } from '../titles/angular';
import { EXPORT_SPHERE, MAX_STEP_DEGREES } from './samples';

/** One quantity at some directions. */
export interface Trace {
  readonly quantity: GainTitle['quantity'];
  /** In degrees, as written. A cut in a plane that is not stated has its angles as θ, and no φ. */
  readonly thetas: Values;
  readonly phis?: Values;
  /** Ratios. NaN where nothing was measured. */
  readonly values: Values;
  readonly lines?: Uint32Array;
}

/** The traces of one antenna at one frequency. */
export interface Traces {
  readonly frequencyHz: number;
  readonly level: Level;
  /** What tells it from others in its file, such as the value of a variable. */
  readonly tag: string;
  readonly traces: readonly Trace[];
}

type Quantities = Partial<Record<Trace['quantity'], Values>>;

function patternOf(
  { frequencyHz, level }: Traces,
  { x, y, 'axial-ratio': axialRatios, ...gains }: Quantities,
): PowerPattern {
  const [co, cross] = x && y ? strongerFirst(x, y) : [x ?? y];
  return { frequencyHz, level, axialRatios, gains: { ...gains, ...(co && { co }), ...(cross && { cross }) } };
}

function refuseRepeat({ lines }: Trace, row: number): never {
  const place = lines ? `Line ${lines[row] + 1}` : `Sample ${row + 1}`;
  const message = `${place} gives a direction a second time, with another value. Export one port and one variation.`;
  throw new Refusal('bad-pattern', message, lines?.[row]);
}

const differ = (a: number, b: number): boolean => Math.abs(a - b) > 1e-3 * Math.max(a, b) + 1e-9;

/** Angles are counted in hundredths of a degree, to which files print them. */
const HALF_TURN = 18_000;
const TURN = 2 * HALF_TURN;

/** A trace with θ within a half turn, and φ within a turn. */
interface Folded {
  readonly trace: Trace;
  readonly down: Uint16Array;
  readonly around: Uint16Array;
}

/** A sample at (−θ, φ) belongs at (θ, φ + 180°). Marks each θ and φ that occurs. */
function folded(trace: Trace, rowAt: Int32Array, columnAt: Int32Array): Folded {
  const { thetas, phis = thetas } = trace;
  const [down, around] = [new Uint16Array(thetas.length), new Uint16Array(thetas.length)];
  for (let row = 0; row < thetas.length; row++) {
    let theta = (thetas[row] * 100 + 4 * TURN + 0.5) | 0;
    let phi = (phis[row] * 100 + 4 * TURN + 0.5) | 0;
    theta %= TURN;
    if (theta > HALF_TURN || (theta === HALF_TURN && thetas[row] < 0)) {
      theta = TURN - theta;
      phi += HALF_TURN;
    }
    phi %= TURN;
    down[row] = theta;
    around[row] = phi;
    rowAt[theta] = 1;
    if (theta !== 0 && theta !== HALF_TURN) columnAt[phi] = 1;
  }
  return { trace, down, around };
}

/** The angles that are marked, with one more in each gap to hold its NaN. Each mark becomes its index. */
function axisOf(marks: Int32Array, isRound: boolean): { angles: number[]; steps: number[] } {
  const seen: number[] = [];
  for (let angle = 0; angle < marks.length; angle++)
    if (marks[angle] && !(angle > 0 && marks[angle - 1])) seen.push(angle);
  const gaps = seen.map((angle, k) => (seen.at(k + 1) ?? (isRound ? seen[0] + TURN : angle)) - angle);
  const steps = gaps.map((gap) => gap / 100).sort((a, b) => b - a);
  const isGap = (gap: number): boolean => gap / 100 > Math.max(2.01 * steps[steps.length >> 1], 15.01);
  const angles = seen
    .flatMap((angle, k) => (isGap(gaps[k]) ? [angle, (angle + gaps[k] / 2) % TURN] : angle))
    .sort((a, b) => a - b);
  marks.fill(-1);
  angles.forEach((angle, index) => marks.fill(index, angle, angle + 2));
  return { angles, steps };
}

/** Where each θ and φ lies in a grid. */
interface Places {
  readonly rowAt: Int32Array;
  readonly columnAt: Int32Array;
  readonly width: number;
  readonly size: number;
}

/** The traces of one quantity on the grid. Their lines go into `lines`. */
function gridded(
  traces: readonly Folded[],
  { rowAt, columnAt, width, size }: Places,
  lines?: Uint32Array,
): Float32Array {
  const grid = new Float32Array(size).fill(NaN);
  const [writtenThetas, writtenPhis] = [new Float32Array(size), new Float32Array(size)];
  const atPoles: { first: number; opposite: number; value: number }[] = [];
  for (const { trace, down, around } of traces) {
    const { thetas, phis = thetas, values } = trace;
    for (let row = 0; row < values.length; row++) {
      const theta = down[row];
      const phi = around[row];
      const value = values[row];
      if (Number.isNaN(value)) continue;
      const first = rowAt[theta] * width;
      if (theta === 0 || theta === HALF_TURN)
        atPoles.push({ first, opposite: columnAt[(phi + HALF_TURN) % TURN], value });
      if (columnAt[phi] < 0) continue;
      const at = first + columnAt[phi];
      if (!Number.isNaN(grid[at])) {
        const isRepeat = writtenThetas[at] === Math.fround(thetas[row]) && writtenPhis[at] === Math.fround(phis[row]);
        if (isRepeat && differ(grid[at], value)) refuseRepeat(trace, row);
        // Where the sphere is covered twice, the sample that needed no folding wins.
        if (writtenThetas[at] >= 0 && writtenThetas[at] <= 180) continue;
      }
      writtenThetas[at] = thetas[row];
      writtenPhis[at] = phis[row];
      grid[at] = value;
      if (lines && trace.lines) lines[at] = trace.lines[row] + 1;
    }
  }
  // A pole is one direction, so one sample gives all of it. Components that turn with φ repeat only after a half turn.
  const turnsWithPhi = traces[0].trace.quantity === 'theta' || traces[0].trace.quantity === 'phi';
  for (const { first, opposite, value } of atPoles)
    if (opposite >= 0 && Number.isNaN(grid[first + opposite])) grid[first + opposite] = value;
  for (const [first, value] of new Map(turnsWithPhi ? [] : atPoles.map((pole) => [pole.first, pole.value])))
    for (let at = first; at < first + width; at++) if (Number.isNaN(grid[at])) grid[at] = value;
  return grid;
}

/** With no more planes than this, a part of the sphere is a set of cuts. */
const MOST_PLANES = 8;

function sphereOfTraces(set: Traces): GainSphere | undefined {
  const { traces } = set;
  const count = traces.reduce((sum, { values }) => sum + values.length, 0);
  if (count < 24 || traces.some(({ phis }) => !phis)) return undefined;
  const [rowAt, columnAt] = [new Int32Array(HALF_TURN + 1), new Int32Array(TURN)];
  const all = traces.map((trace) => folded(trace, rowAt, columnAt));
  const [rows, columns] = [axisOf(rowAt, false), axisOf(columnAt, true)];
  const [width, size] = [columns.angles.length, rows.angles.length * columns.angles.length];
  const isSector = columns.steps[0] > MAX_STEP_DEGREES + 0.01;
  const isFew = rows.steps.length < 4 || columns.steps.length < (isSector ? MOST_PLANES + 1 : 4);
  const kinds = new Set(traces.map(({ quantity }) => quantity));
  if (isFew || rows.steps[0] > MAX_STEP_DEGREES + 0.01 || count < (kinds.size * size) / 2.5) return undefined;

  const quantities: Quantities = {};
  const lines = traces[0].lines && new Uint32Array(size);
  for (const quantity of kinds) {
    const own = all.filter(({ trace }) => trace.quantity === quantity);
    quantities[quantity] = gridded(own, { rowAt, columnAt, width, size }, lines);
  }
  const [thetas, phis] = [rows, columns].map(({ angles }) =>
    Float64Array.from(angles, (angle) => (angle / 100) * RADIANS_PER_DEGREE),
  );
  return { ...patternOf(set, quantities), thetas, phis, lines };
}

const rounded = (degrees: number): number => Math.round(1000 * degrees) / 1000 + 0;
const withinTurn = (degrees: number): number => rounded(((degrees % 360) + 360) % 360) % 360;

interface Plane {
  readonly plane?: CutPlane;
  readonly samples: { trace: Trace; row: number; angle: number }[];
}

/** Each row goes to the plane of the angle that stays constant around it. The planes φ and φ + 180° are one. */
function planesOf(traces: readonly Trace[]): Plane[] {
  const planes = new Map<string, Plane>();
  const add = (trace: Trace, row: number, angle: number, plane?: CutPlane): void => {
    const key = plane
      ? `${plane.fixed} ${plane.fixed === 'phi' ? rounded(withinTurn(plane.degrees) % 180) : plane.degrees}`
      : '';
    const found = planes.get(key) ?? { plane, samples: [] };
    const isBehind = plane?.fixed === 'phi' && withinTurn(plane.degrees - (found.plane?.degrees ?? 0)) === 180;
    planes.set(key, found);
    found.samples.push({ trace, row, angle: rounded(isBehind ? -angle : angle) });
  };
  for (const trace of traces) {
    const { thetas, phis } = trace;
    if (!phis) {
      thetas.forEach((angle, row) => add(trace, row, angle));
      continue;
    }
    const [ofTheta, ofPhi] = [thetas, phis].map((angles) => {
      const counts = new Map<number, number>();
      for (const angle of angles) counts.set(rounded(angle), (counts.get(rounded(angle)) ?? 0) + 1);
      return counts;
    });
    thetas.forEach((written, row) => {
      const [theta, phi] = [rounded(written), rounded(phis[row])];
      const [alongPhi, alongTheta] = [ofTheta.get(theta) ?? 0, ofPhi.get(phi) ?? 0];
      // Where two cuts cross, the sample is part of both.
      const isCrossing = Math.min(alongPhi, alongTheta) > 2 * MOST_PLANES;
      if (isCrossing || alongTheta >= alongPhi) add(trace, row, theta, { fixed: 'phi', degrees: phi });
      if (isCrossing || alongTheta < alongPhi) add(trace, row, phi, { fixed: 'theta', degrees: theta });
    });
  }
  return [...planes.values()];
}

/** The angles within one turn, starting after the widest gap, with one more in each other gap to hold its NaN. */
function cutAngles(written: readonly number[]): number[] {
  const ascending = [...new Set(written)].sort((a, b) => a - b);
  const turns = new Set<number>();
  const start = ascending[0];
  let angles = ascending
    .filter((angle) => !turns.has(withinTurn(angle)) && turns.add(withinTurn(angle)))
    .map((angle) => rounded(start + withinTurn(angle - start)))
    .sort((a, b) => a - b);
  const stepsOf = (): number[] => angles.slice(1).map((angle, k) => angle - angles[k]);
  const widest = Math.max(MAX_STEP_DEGREES, 3 * stepsOf().sort((a, b) => a - b)[(angles.length - 1) >> 1]);
  const gap = stepsOf().findIndex((step) => step > widest);
  // A beam that straddles 0° may be written as 0° to 60° and 300° to 360°.
  if (gap >= 0 && start + 360 - angles[angles.length - 1] <= widest)
    angles = [...angles.slice(gap + 1).map((angle) => rounded(angle - 360)), ...angles.slice(0, gap + 1)];
  return angles.flatMap((angle, k) => (angles[k + 1] - angle > widest ? [angle, (angle + angles[k + 1]) / 2] : angle));
}

function cutOfPlane(set: Traces, { plane, samples }: Plane): Cut {
  const anglesDegrees = Float64Array.from(cutAngles(samples.map(({ angle }) => angle)));
  const indices = new Map(Array.from(anglesDegrees, (angle, index) => [withinTurn(angle), index]));
  const quantities: Quantities = {};
  const lines = samples[0].trace.lines && new Uint32Array(anglesDegrees.length);
  const written = new Map<string, number>();
  for (const { trace, row, angle } of samples) {
    const values = (quantities[trace.quantity] ??= new Float64Array(anglesDegrees.length).fill(NaN));
    const [at, value] = [indices.get(withinTurn(angle)) ?? 0, trace.values[row]];
    const key = `${trace.quantity} ${trace.thetas[row]} ${trace.phis?.[row]}`;
    if (differ(written.get(key) ?? value, value)) refuseRepeat(trace, row);
    written.set(key, value);
    // The two ends of a circle are one direction, and the higher is kept so that no peak is lost.
    if (value <= values[at] || Number.isNaN(value)) continue;
    values[at] = value;
    if (lines && trace.lines) lines[at] = trace.lines[row] + 1;
  }
  const label = [plane && planeLabel(plane), set.tag].filter(Boolean).join(', ') || 'Cut';
  return { ...patternOf(set, quantities), label, plane, anglesDegrees, lines };
}

export function cutsOfTraces(set: Traces): Cut[] {
  const cuts = planesOf(set.traces).map((plane) => cutOfPlane(set, plane));
  if (cuts.every(({ anglesDegrees }) => anglesDegrees.length >= 3)) return cuts;
  const message = `The samples fill neither a grid of θ and φ nor a cut. Is the file cut short? ${EXPORT_SPHERE}`;
  throw new Refusal('incomplete-grid', message, set.traces[0].lines?.[0]);
}

export function patternsOfTraces(set: Traces, problems: Problem[]): { spheres: GainSphere[]; cuts: Cut[] } {
  const sphere = sphereOfTraces(set);
  if (!sphere) return { spheres: [], cuts: cutsOfTraces(set) };
  if (sphereFigures(sphere).isPartial) {
    const message =
      'It lacks a part of the sphere or a polarisation, so it gives no efficiency, and its peak is only a lower bound.';
    problems.push(warning('partial-sphere', message));
  } else if (Math.max(180 / (sphere.thetas.length - 1), 360 / sphere.phis.length) > 30.01)
    problems.push(
      warning(
        'coarse-grid',
        'Its steps are wider than 30°, so its efficiency is uncertain. Export it with steps of about 5°.',
      ),
    );
  return { spheres: [sphere], cuts: [] };
}
