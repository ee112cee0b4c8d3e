// The parts that a setup asks for, or that suit the band.
import type { Pace } from '../../common/pace';
import { type Problem, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import { type PartModel, type Stock, GENERIC_STOCKS, PLAIN_STOCK, belowResonance } from '../../compute/circuit/parts';
import type { Setup } from '../../setup/setup';
import type { AttachmentCache } from '../attachmentCache';
import { stockOfMakers } from './makersParts';

/** 0201 parts resonate higher. Below the lowest frequency the values of either size run out. */
const SMALL_PARTS_ABOVE_HZ = 4e9;
const CHIP_PARTS_ABOVE_HZ = 150e6;

export async function stockFor(
  { parts, inductorQ, capacitorEsrOhms }: Setup,
  span: Range,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<{ stock: Stock; problems: Problem[] }> {
  const hasOwnLoss = inductorQ !== undefined || capacitorEsrOhms !== undefined;
  if (typeof parts === 'object') {
    const { stock, problems } = stockOfMakers(await attachments.makersParts(parts.folder, pace), span);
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
