// A folder of makers' files as parts to design with.
import { formatSpan } from '../../common/numbers';
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, info, isError, listOf, plural, problemOf, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import type { Kind } from '../../compute/circuit/circuit';
import {
  type MeasuredPart,
  type PartModel,
  type Stock,
  GENERIC_STOCKS,
  belowResonance,
} from '../../compute/circuit/parts';
import type { Files } from '../../formats/files';
import { isShunt, makersPart } from '../../formats/makersPart';
import { naturalOrder } from '../../formats/names';
import { readInput } from '../../formats/read';

export interface MakersParts {
  readonly name: string;
  readonly parts: readonly MeasuredPart[];
  readonly problems: readonly Problem[];
}

export async function readMakersParts(folder: string, files: Files, pace: Pace): Promise<MakersParts> {
  // A part may come in both forms, and the series one is the more exact for most values.
  const paths = (await files.within(folder, /\.s2p$/i)).sort(
    (a, b) => Number(isShunt(a)) - Number(isShunt(b)) || naturalOrder(a, b),
  );
  const parts = new Map<string, MeasuredPart>();
  const unread: string[] = [];
  for (const [done, path] of paths.entries()) {
    const name = files.nameOf(path);
    try {
      const { dataSets, problems } = await readInput(await files.load(path));
      const fault = [...problems, ...dataSets.flatMap((each) => each.problems)].find(isError);
      if (fault) throw new Refusal(fault.code, fault.message);
      const part = makersPart(name, dataSets[0].network);
      if (!parts.has(part.name)) parts.set(part.name, part);
    } catch (thrown) {
      unread.push(`${name}: ${problemOf(thrown).message}`);
    }
    await pace(done / paths.length);
  }
  const problems =
    unread.length > 0
      ? [warning('bad-part', `${plural(unread.length, 'file')} of parts could not be used. ${unread[0]}`)]
      : [];
  return { name: files.nameOf(folder), parts: [...parts.values()], problems };
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** The parts that are known and below resonance throughout the bands. Of several with one value, the least lossy. */
export function stockOfMakers(
  { name, parts, problems }: MakersParts,
  [lowHz, highHz]: Range,
): { stock: Stock; problems: Problem[] } {
  const middleHz = Math.sqrt(lowHz * highHz);
  const isUsable = ({ kind, impedance }: MeasuredPart): boolean =>
    [lowHz, highHz].every((hertz) => (kind === 'inductor' ? 1 : -1) * impedance(hertz).im > 0);
  const ohmsOf = ({ impedance }: MeasuredPart): number => Math.max(1e-3, impedance(middleHz).re);
  const usable = parts.filter(isUsable).sort((a, b) => a.value - b.value || ohmsOf(a) - ohmsOf(b));
  if (usable.length === 0)
    throw new Refusal(
      'no-parts',
      `${name} has no .s2p file of an inductor or a capacitor that covers ${formatSpan([lowHz, highHz])} below its resonance.`,
    );
  const kept = usable.filter(({ value }, k) => value !== usable[k - 1]?.value);
  const ofKind = (kind: Kind): MeasuredPart[] => kept.filter((part) => part.kind === kind);
  const [inductors, capacitors] = [ofKind('inductor'), ofKind('capacitor')];
  const generic = belowResonance(GENERIC_STOCKS['0402'], highHz);
  const valuesOf = (own: MeasuredPart[], kind: Kind): readonly number[] =>
    own.length > 0 ? own.map(({ value }) => value) : (generic.values?.[kind] ?? []);

  const active = kept.filter(({ impedance }) => [lowHz, middleHz, highHz].some((hertz) => impedance(hertz).re < 0));
  const notes = [
    usable.length < parts.length &&
      info(
        'parts-left-out',
        `Left out of ${name}: ${plural(parts.length - usable.length, 'part')} with a sweep that stops short of the band, or a resonance below its top.`,
      ),
    active.length > 0 &&
      info(
        'active-parts',
        `There is a little gain, from rounding, in ${listOf(active.map((part) => part.name))}. The resistance counts as 0 there.`,
      ),
    (inductors.length === 0 || capacitors.length === 0) &&
      warning(
        'no-parts',
        `${name} has no usable ${inductors.length === 0 ? 'inductors' : 'capacitors'}, so generic 0402 ones are used.`,
      ),
  ];
  const model: PartModel = {
    ...generic.model,
    ...(inductors.length > 0 && {
      inductorQ: median(inductors.map((part) => part.impedance(middleHz).im / ohmsOf(part))),
      inductorQAtHz: middleHz,
    }),
    ...(capacitors.length > 0 && { capacitorOhms: median(capacitors.map(ohmsOf)), esrExponent: 0 }),
  };
  const passive = kept.map((part): MeasuredPart => ({
    ...part,
    impedance(hertz) {
      const { re, im } = part.impedance(hertz);
      return { re: Math.max(0, re), im };
    },
  }));
  return {
    stock: {
      name,
      model,
      values: { inductor: valuesOf(inductors, 'inductor'), capacitor: valuesOf(capacitors, 'capacitor') },
      measured: passive,
    },
    problems: [...problems, ...notes.flatMap((note) => note || [])],
  };
}
