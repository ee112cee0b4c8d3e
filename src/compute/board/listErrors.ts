import type { Circuit, Layout } from '../circuit/circuit';
import { chosenParts, footprintOf, laidOut, onFootprint } from '../circuit/footprint';

// Common errors in a list of parts.

const keyOf = (layout: Layout): string => JSON.stringify(layout.map((component) => ({ ...component, pad: 0 })));

/** The parts as someone meant them who listed them from the radio inwards. Undefined if that makes no other circuit. */
export function reversed(layout: Layout, footprint: Layout | undefined): Layout | undefined {
  const parts = chosenParts(layout);
  const turned = parts.toReversed();
  if (keyOf(turned) === keyOf(parts)) return undefined;
  return footprint ? onFootprint(turned, footprint) : turned;
}

/** The same parts with one left out, with two neighbours in the other order, or with two values exchanged. */
export function listErrorsOf(layout: Layout, footprint: Layout | undefined): Layout[] {
  const parts = chosenParts(layout);
  const pairs = parts.flatMap((_, j) => parts.slice(0, j).map((__, i) => [i, j]));
  const lists = [
    ...parts.map((_, k) => parts.toSpliced(k, 1)),
    ...pairs.filter(([i, j]) => j === i + 1).map(([i, j]) => parts.with(i, parts[j]).with(j, parts[i])),
    ...pairs.map(([i, j]) =>
      parts
        .with(i, { ...parts[j], place: parts[i].place, pad: parts[i].pad })
        .with(j, { ...parts[i], place: parts[j].place, pad: parts[j].pad }),
    ),
    parts.toReversed(),
  ];
  const own = footprint ?? footprintOf(layout);
  const isInOrder = (list: Circuit): boolean =>
    list.every(({ pad = NaN }, k) => k === 0 || pad > (list[k - 1].pad ?? NaN));

  const layouts = lists
    .flatMap((list) => [footprint && isInOrder(list) ? laidOut(list, own) : footprint ? onFootprint(list, own) : list])
    .filter((each) => each !== undefined);
  return [...new Map(layouts.map((each) => [keyOf(each), each])).values()].filter(
    (each) => keyOf(each) !== keyOf(layout),
  );
}
