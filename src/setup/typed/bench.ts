// Feeds and analysers as people write them.
import { Refusal, quote } from '../../common/problem';
import type { Range } from '../../common/range';
import { exactFrequency } from '../../common/units';
import { type Analyser, TYPICAL_ANALYSERS } from '../../compute/bench/analyser';
import { type Line, NO_LINE } from '../../compute/bench/lines';
import { plainTyping } from '../../formats/text/quantities';
import { parseNumber, toNumber } from '../../formats/text/typed';
import { delayText, parseAtFrequency, parseDelay } from './values';

const DELAY = /(?<![\w.]|(?:@|\bat)\s*)((?:\d+,\d+|[\d.]+)(?:e[-+]?\d+)?\s*[pnuµμ]s)\b/i;

/** `0.6dB@2.45GHz,0.85ns`, or either part alone. */
export function parseLine(text: string, spanHz?: Range): Line {
  const delay = DELAY.exec(text);
  const loss = text.replace(DELAY, '').replace(/^[\s,;]+|[\s,;]+$/g, '');
  if (!delay && !loss) throw new Refusal('bad-value', 'Give a loss, a delay or both, like 0.6dB@2.45GHz,0.85ns.');
  const [figure, lossAtHz] = loss ? parseAtFrequency(loss, '0.6dB@2.45GHz,0.85ns', spanHz) : ['0', NO_LINE.lossAtHz];
  return {
    lossDb: parseNumber(figure, 'The loss in dB', 0, 100, 'dB'),
    lossAtHz,
    delaySeconds: delay ? parseDelay(delay[1]) : 0,
  };
}

export function lineText({ lossDb, lossAtHz, delaySeconds }: Line): string {
  return [
    lossDb > 0 && `${lossDb} dB @ ${exactFrequency(lossAtHz)}`,
    (delaySeconds > 0 || lossDb === 0) && delayText(delaySeconds),
  ]
    .filter(Boolean)
    .join(', ');
}

/** `bench`, `pocket`, or the four terms. Datasheets give the first three with either sign. */
export function parseAnalyser(text: string): Analyser {
  const name = plainTyping(text).toLowerCase();
  if (name === 'bench' || name === 'pocket') return TYPICAL_ANALYSERS[name];
  const wordsBy = (separator: RegExp): string[] => name.replaceAll('db', ' ').split(separator).filter(Boolean);
  const words = wordsBy(/[\s,;]+/);
  // Too many words mean that the commas between digits are decimal marks.
  const terms = (words.length > 4 ? wordsBy(/[\s;]|(?<!\d),|,(?!\d)/) : words).map((word) =>
    Math.abs(toNumber(word.replace('±', ''))),
  );
  const [directivityDb, sourceMatchDb, loadMatchDb, trackingDb] = terms;
  if (terms.length === 4 && Math.min(directivityDb, sourceMatchDb, loadMatchDb) >= 6 && trackingDb <= 3)
    return { directivityDb, sourceMatchDb, loadMatchDb, trackingDb };
  throw new Refusal(
    'bad-value',
    `${quote(text)} is not an analyser. Give bench, pocket, or its directivity, source match, load match and tracking, like 38dB,32dB,30dB,0.1dB.`,
  );
}

export function termsText({ directivityDb, sourceMatchDb, loadMatchDb, trackingDb }: Analyser): string {
  return [directivityDb, sourceMatchDb, loadMatchDb, trackingDb].map((db) => `${db} dB`).join(', ');
}

export function analyserText(analyser: Analyser): string {
  return (
    Object.entries(TYPICAL_ANALYSERS).find(([, typical]) => termsText(typical) === termsText(analyser))?.[0] ??
    termsText(analyser)
  );
}
