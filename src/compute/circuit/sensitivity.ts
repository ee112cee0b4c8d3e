import { polar } from '../numerics/complex';
import { type Layout, isPart } from './circuit';
import { type CircuitContext, pointAt } from './evaluate';
import { type Load, loadOf } from './load';
import { type PartFile, type Stock, measuredPart } from './parts';

// The sensitivity of a design to the rounding in makers' files, and to the position of the reference plane.

/** A file with each term in turn off by half of its last digit, in size and then in phase. */
function perturbed(file: PartFile): PartFile[] {
  const { size, share, radians } = file.rounding;
  // The two transmissions are one number, written twice.
  return [[0], [2, 4], [6]].flatMap((places) =>
    [false, true].map((isPhase) => {
      const s = file.s.slice();
      for (let point = 0; point < s.length; point += 8) {
        for (const at of places.map((place) => point + place)) {
          const [own, angle] = [Math.hypot(s[at], s[at + 1]), Math.atan2(s[at + 1], s[at])];
          ({ re: s[at], im: s[at + 1] } = isPhase
            ? polar(own, angle + radians)
            : polar(own * (1 + share) + size, angle));
        }
      }
      return { ...file, s };
    }),
  );
}

/** The root of the sum of squares of what the last digits of the makers' files can do to the efficiency. */
export function roundingSpreadDb(layout: Layout, context: CircuitContext, load: Load): number {
  const { stock } = context;
  const gainWith = (measured: Stock['measured']): number =>
    pointAt(layout, { ...context, stock: { ...stock, measured } }, load).gainDb;
  const used = [...new Set(layout.filter(isPart).flatMap((part) => measuredPart(stock, part) ?? []))];
  const changes = used.flatMap((part, k) =>
    (['series', 'across'] as const).flatMap((form) =>
      (part[form] ? perturbed(part[form]) : []).map(
        (file) => gainWith(used.with(k, { ...part, [form]: file })) - gainWith(used),
      ),
    ),
  );
  return Math.hypot(...changes);
}

const STEPS_PER_TURN = 192;
const STRIDE = 16;

/** How far the reference plane may be from the pads, either way, before a network does no better than none. */
export function planeToleranceSeconds(
  layout: Layout,
  bare: Layout,
  context: CircuitContext,
  loads: readonly Load[],
): number {
  const halfPeriod = 0.5 / loads[loads.length - 1].frequencyHz;
  const worstDb = (own: Layout, seconds: number): number =>
    Math.min(
      ...loads.map(
        (load) =>
          pointAt(own, context, loadOf(load.sample, { ...load, traceSeconds: [seconds, seconds] })).efficiencyDb -
          load.heatDb,
      ),
    );
  const bareDb = worstDb(bare, 0);
  const isLost = (step: number): boolean =>
    [1, -1].some((sign) => worstDb(layout, (sign * halfPeriod * step) / STEPS_PER_TURN) <= bareDb);
  // The peak of a match may be narrow, but its trough is always broad, so long strides cannot step over it.
  let lost = STRIDE;
  while (!isLost(lost)) if ((lost += STRIDE) > STEPS_PER_TURN / 2) return Infinity;
  for (let back = STRIDE / 2; back >= 1; back /= 2) if (isLost(lost - back)) lost -= back;
  return (halfPeriod * lost) / STEPS_PER_TURN;
}
