import { type Complex, add, divide, subtract } from '../../compute/numerics/complex';
import { real } from '../../compute/numerics/smallMatrix';
import type { Title } from './title';

// A table of R and X, as antenna analysers write it, is the S11 of one antenna.

const NAME = String.raw`z(?:_?(?:in|ant|s|l|load)|t?\(1,1\)|_?1,?1)?`;
const UNIT = String.raw`\s*(?:[([/]\s*(?:ohms?|Ω)?\s*[)\]]?)?`;

const spelling = (letter: string, word: string, part: string): RegExp =>
  new RegExp(
    `^(?:${letter}[-_]?(?:s|in|ant)?|${word}|${part}[\\s_({]*${NAME}[)}]?|${NAME}[\\s_.([]*${part}[)\\]]?)${UNIT}$`,
    'i',
  );

const SPELLINGS = {
  re: spelling('r', 'resistance', 're(?:al)?'),
  im: spelling('x', 'reactance', 'im(?:ag(?:inary)?)?'),
};

export const IMPEDANCE_REFERENCE_OHMS = 50;

/** Where the titles name no term, and just one resistance and one reactance. */
export function withImpedance(titles: Title[], texts: readonly string[]): Title[] {
  const parts = texts.map((text) => (['re', 'im'] as const).find((part) => SPELLINGS[part].test(text.trim())));
  const isOfMorePorts = texts.some((text) => /z\W?(2\W?[12]|1\W?2)/i.test(text));
  if (isOfMorePorts || titles.some(({ kind }) => kind === 'term') || parts.filter(Boolean).sort().join() !== 'im,re')
    return titles;
  return titles.map((title, k) =>
    parts[k] ? { kind: 'term', ports: ['1', '1'], part: parts[k], variation: '', isImpedance: true } : title,
  );
}

export const reflectionOf = (ohms: Complex, referenceOhms: number): Complex =>
  divide(subtract(ohms, real(referenceOhms)), add(ohms, real(referenceOhms)));
