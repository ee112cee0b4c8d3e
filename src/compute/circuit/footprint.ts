import {
  type Circuit,
  type Component,
  type Layout,
  Place,
  blankAt,
  isBlank,
  isPart,
  railOf,
  seriesOn,
  shuntOn,
} from './circuit';

// Putting parts on the pads of a footprint, and a footprint on a board.

/** What lies between the calibration plane and the first pad of one rail. */
export interface Lead {
  readonly seconds: number;
  readonly ohms: number;
  readonly lossDbAt1GHz: number;
  /** At its end, beside the pads. */
  readonly farads: number;
}

/** What a real board adds to its schematic. */
export interface Board {
  readonly leads: readonly Lead[];
  readonly viaHenries: number;
  readonly linkHenries: number;
  /** The trace from one pad to the next. */
  readonly gapSeconds: number;
  /** How much more reactance the parts have than their labels say. */
  readonly reactanceScale: number;
}

export const laidOut = (circuit: Circuit, footprint: Layout | undefined): Layout =>
  footprint?.map((slot) => (isBlank(slot) && circuit.find(({ pad }) => pad === slot.pad)) || slot) ?? circuit;

export const withPadNumbers = (layout: Layout): Layout => layout.map((component, pad) => ({ ...component, pad }));

/** The footprint that a list of parts implies by itself. */
export const footprintOf = (layout: Layout): Layout =>
  withPadNumbers(
    layout.map((component) => (isPart(component) && !component.isFixed ? blankAt(component.place) : component)),
  );

export const chosenParts = (layout: Layout): Circuit => layout.filter(isPart).filter(({ isFixed }) => !isFixed);

const sharesRail = (a: Place, b: Place): boolean => a === Place.Bridge || b === Place.Bridge || railOf(a) === railOf(b);

/**
 * A list of parts on the first pads that suit them. It may leave out the footprint's traces, its fixed parts, and pads
 * with nothing on them. Undefined if it does not fit.
 */
export function onFootprint(list: Layout, footprint: Layout): Layout | undefined {
  const rest = list.filter(({ kind }) => kind !== 'line');
  const layout = footprint.map((slot) => {
    const next = rest.findIndex(
      ({ place }, k) => place === slot.place && !rest.slice(0, k).some((each) => sharesRail(each.place, place)),
    );
    const item = next < 0 ? undefined : rest[next];
    const isSame = item && isPart(item) && isPart(slot) && item.kind === slot.kind && item.value === slot.value;
    if (!item || !(isBlank(slot) || isSame)) return slot;
    rest.splice(next, 1);
    return isSame ? slot : { ...item, pad: slot.pad };
  });
  return rest.length === 0 ? layout : undefined;
}

export const leadOf = (board: Board | undefined): Layout =>
  (board?.leads ?? []).flatMap(({ farads, ...line }, rail): Component[] => [
    { place: shuntOn(rail), kind: 'stray', farads },
    { place: seriesOn(rail), kind: 'line', ...line },
  ]);

/** With the traces between neighbouring pads, and the leads to the calibration plane. */
export function mounted(layout: Layout, board: Board | undefined): Layout {
  if (!board) return layout;
  const withGaps = layout.flatMap((component, k): Component[] => {
    const rail = railOf(component.place);
    const before = layout.findLast(({ place }, at) => at < k && railOf(place) === rail);
    const hasGap =
      board.gapSeconds > 0 &&
      before &&
      component.place !== Place.Bridge &&
      ![before.kind, component.kind].includes('line');
    return hasGap
      ? [{ place: seriesOn(rail), kind: 'line', seconds: board.gapSeconds, ohms: 50 }, component]
      : [component];
  });
  return [...withGaps, ...leadOf(board)];
}
