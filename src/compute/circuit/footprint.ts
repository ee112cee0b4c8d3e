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
  /** At its start. Less than nothing stands for a connector that is inductive. */
  readonly connectorFarads: number;
}

/** What a real board adds to its schematic. */
export interface Board {
  readonly leads: readonly Lead[];
  readonly viaHenries: number;
  readonly linkHenries: number;
  /** The trace that carries a bridge from one rail to the other. */
  readonly bridgeHenries: number;
  /** The trace from one pad to the next. The capacitance of the pads lowers its impedance. */
  readonly gapSeconds: number;
  readonly gapOhms: number;
  /** How much more reactance the parts have than their labels say. */
  readonly reactanceScale: number;
  /** How much larger their values are. Unlike the former, this moves every resonance. */
  readonly valueScale: number;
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
  const tracesOn = (layout: Layout, place: Place): number =>
    layout.filter((each) => each.kind === 'line' && each.place === place).length;
  if (list.some(({ place }) => tracesOn(list, place) > tracesOn(footprint, place))) return undefined;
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

export function leadOf(board: Board | undefined): Layout {
  const layout: Component[] = [];
  board?.leads.forEach(({ farads, seconds, ohms, lossDbAt1GHz, connectorFarads }, rail) =>
    layout.push(
      { place: shuntOn(rail), kind: 'stray', farads },
      { place: seriesOn(rail), kind: 'line', seconds, ohms, lossDbAt1GHz },
      { place: shuntOn(rail), kind: 'stray', farads: connectorFarads },
    ),
  );
  return layout;
}

/** With the traces between neighbouring pads, and the leads to the calibration plane. */
export function mounted(layout: Layout, board: Board | undefined): Layout {
  if (!board) return layout;
  const all: Component[] = [];
  const last: (Component | undefined)[] = [];
  for (const component of layout) {
    const rail = railOf(component.place);
    const before = last[rail];
    const hasGap = before && before.kind !== 'line' && component.kind !== 'line' && component.place !== Place.Bridge;
    if (hasGap && board.gapSeconds > 0)
      all.push({ place: seriesOn(rail), kind: 'line', seconds: board.gapSeconds, ohms: board.gapOhms });
    all.push((last[rail] = component));
  }
  return all.concat(leadOf(board));
}
