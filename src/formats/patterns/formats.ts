// The formats of far fields that are more than a table, each known by its first lines.
import { asciiCompatible, headLines } from '../text/encoding';
import { cstText } from './cstText';
import { cut } from './cut';
import { ffd } from './ffd';
import { ffe } from './ffe';
import { ffs } from './ffs';
import type { PatternFormat } from './format';
import { nec } from './nec';
import { nsi } from './nsi';
import { satEnvText } from './satenv';
import { trx } from './trx';
import { uan } from './uan';

const FORMATS = [nec, ffs, ffe, trx, uan, nsi, cstText, satEnvText, ffd, cut];

export function formatOf(bytes: Uint8Array): PatternFormat | undefined {
  const head = headLines(asciiCompatible(bytes));
  return FORMATS.find(({ recognises }) => recognises(head));
}
