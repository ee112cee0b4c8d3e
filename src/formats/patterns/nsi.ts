// NSI2000 text: free lines that describe the scan, then a P-pol and an X-pol block of θ, φ, decibels and degrees.
import { Refusal } from '../../common/problem';
import { dbToAmplitude, hertzPer, toHertz } from '../../common/units';
import type { LineScanner } from '../text/scanner';
import { toNumber } from '../text/typed';
import { type PatternFormat, checkCount, refuseLine, rowOf } from './format';
import { EXPORT_PHASE, Samples } from './samples';
import { overThePole } from './satenv';

const WIDTH = 4;
const EXPORT_BASIS = 'Export the far field in Th-Phi with L2 Eth-Eph, and with Tau and the plot rotation at 0.';

interface Block {
  readonly line: number;
  readonly values: number[];
}

export const nsi: PatternFormat = {
  name: 'NSI2000 text',
  recognises: (head) => head.slice(0, 200).some((line) => /^\s*NSI2000\b/i.test(line)),
  async read(scanner, pace) {
    const [principal, crossed]: Block[][] = [[], []];
    const frequenciesHz: number[] = [];
    let block: Block | undefined;
    let statesBasis = false;
    await scanner.forEachFilled(pace, () => {
      if (block && scanner.count > 0) return void block.values.push(...rowOf(scanner, WIDTH).subarray(0, WIDTH));
      const text = scanner.text();
      checkSetup(text, scanner);
      statesBasis ||= /Coordinate system:/i.test(text);
      const [, value, unit] = /^\s*\d+\s+([\d.,]+)\s*([kmg]?hz)\b/i.exec(text) ?? [];
      if (value) frequenciesHz.push(toHertz(toNumber(value), hertzPer(unit) ?? NaN));
      const kind = /\b([PX])-pol Data starts/i.exec(text)?.[1].toUpperCase();
      block = kind ? { line: scanner.line, values: [] } : undefined;
      if (!block) return;
      if (!statesBasis) refuseLine(scanner, `starts data whose coordinates are not stated. ${EXPORT_BASIS}`);
      if (!/phase/i.test(text)) throw new Refusal('no-phase', `The file has no phases. ${EXPORT_PHASE}`, scanner.line);
      (kind === 'P' ? principal : crossed).push(block);
    });
    if (principal.length === 0 || principal.length !== crossed.length)
      throw new Refusal('no-phase', `The file needs both a P-pol and an X-pol block. ${EXPORT_PHASE}`, 0);
    // The header may be repeated for each block of a beam.
    const beamsHz = frequenciesHz.length === principal.length ? frequenciesHz : [...new Set(frequenciesHz)];
    if (beamsHz.length > 0) checkCount('beam', principal.length, beamsHz.length, principal[0].line);
    return { blocks: principal.map((each, k) => samplesOf(each, crossed[k], beamsHz.at(k) ?? NaN)) };
  },
};

function checkSetup(text: string, scanner: LineScanner): void {
  const turn = /\b(?:Tau|Plot rotation)\s*=\s*([-+.,\d]*\d)/i.exec(text)?.[1];
  const isOtherBasis = /Coordinate system:/i.test(text) && !/Th-Phi.*L2 Eth-Eph/i.test(text);
  if (isOtherBasis || (turn && toNumber(turn) !== 0) || /^\s*Near-field amplitude|Eprincipal:(?!\s*Linear)/i.test(text))
    refuseLine(scanner, `describes a field that cannot be read. ${EXPORT_BASIS}`);
}

function samplesOf({ line, values: p }: Block, { line: crossedLine, values: x }: Block, frequencyHz: number): Samples {
  checkCount('row', x.length / WIDTH, p.length / WIDTH, crossedLine);
  const samples = Object.assign(new Samples(line), { frequencyHz });
  for (let at = 0; at < p.length; at += WIDTH) {
    if (p[at] !== x[at] || p[at + 1] !== x[at + 1])
      throw new Refusal('bad-pattern', 'The X-pol block has other angles than the P-pol block.', crossedLine);
    const [theta, phi] = overThePole(p[at], p[at + 1]);
    samples.addPolar(theta, phi, dbToAmplitude(p[at + 2]), p[at + 3], dbToAmplitude(x[at + 2]), x[at + 3]);
  }
  return samples;
}
