// The parts that a setup asks for, or that suit the band.
import type { Pace } from '../../common/pace';
import { type Problem, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import type { Kind } from '../../compute/circuit/circuit';
import {
  type PartModel,
  type Stock,
  GENERIC_STOCKS,
  PLAIN_STOCK,
  belowResonance,
  measuredPart,
  seriesValues,
  valueRange,
} from '../../compute/circuit/parts';
import type { Setup } from '../../setup/setup';
import { parseValue } from '../../setup/typed/circuits';
import type { AttachmentCache } from '../attachmentCache';
import { stockOfMakers } from './makersParts';

/** 0201 parts resonate higher. Below the lowest frequency the values of either size run out. */
const SMALL_PARTS_ABOVE_HZ = 4e9;
const CHIP_PARTS_ABOVE_HZ = 150e6;

export async function stockFor(
  setup: Setup,
  span: Range,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<{ stock: Stock; problems: Problem[] }> {
  const { stock, problems } = await wholeStock(setup, span, attachments, pace);
  const values = setup.values ?? (!setup.parts && span[0] < CHIP_PARTS_ABOVE_HZ ? 'E24' : undefined);
  return { stock: { ...(values ? withValues(stock, values) : stock), tolerance: setup.tolerance }, problems };
}

/** A drawer may hold any value of a modelled part, but of makers' parts only those that have a file. */
function withValues(stock: Stock, values: NonNullable<Setup['values']>): Stock {
  const ofKind = (kind: Kind): number[] => {
    if (stock.values?.[kind].length === 0) return [];
    const wanted =
      typeof values === 'string'
        ? seriesValues(values, valueRange(stock, kind))
        : values.map((text) => parseValue(text)).flatMap((part) => (part.kind === kind ? part.value : []));
    const hasFiles = stock.measured?.some((part) => part.kind === kind);
    return [...new Set(wanted)]
      .filter((value) => !hasFiles || measuredPart(stock, { kind, value }))
      .sort((a, b) => a - b);
  };
  return {
    ...stock,
    series: typeof values === 'string' ? values : 'your own',
    values: { inductor: ofKind('inductor'), capacitor: ofKind('capacitor') },
  };
}

async function wholeStock(
  { parts, inductorQ, capacitorEsrOhms, stopBands = [] }: Setup,
  span: Range,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<{ stock: Stock; problems: Problem[] }> {
  const hasOwnLoss = inductorQ !== undefined || capacitorEsrOhms !== undefined;
  if (typeof parts === 'object') {
    const edges = [...span, ...stopBands.flatMap(({ fromHz, toHz }) => [fromHz, toHz])];
    const { stock, problems } = stockOfMakers(await attachments.makersParts(parts.folder, pace), span, [
      Math.min(...edges),
      Math.max(...edges),
    ]);
    const unused = warning('bad-value', "The Q and ESR that you gave are not used: the makers' files hold their own.");
    return { stock, problems: hasOwnLoss ? [...problems, unused] : problems };
  }
  const suited = span[0] < CHIP_PARTS_ABOVE_HZ ? 'plain' : span[1] > SMALL_PARTS_ABOVE_HZ ? '0201' : '0402';
  const name = parts ?? (hasOwnLoss ? 'plain' : suited);
  const base = name === 'plain' ? PLAIN_STOCK : belowResonance(GENERIC_STOCKS[name], span[1]);
  // Ideal parts have to be asked for.
  const isTypical = name === 'plain' && !parts && !hasOwnLoss;
  const q = isTypical ? { q: 50, atHz: span[0] } : inductorQ;
  const esr = isTypical ? 0.2 : capacitorEsrOhms;
  const model: PartModel = {
    ...base.model,
    ...(q && { inductorQ: q.q, inductorQAtHz: q.atHz }),
    ...(esr !== undefined && { capacitorOhms: esr, esrExponent: 0 }),
  };
  return { stock: { ...base, model }, problems: [] };
}
