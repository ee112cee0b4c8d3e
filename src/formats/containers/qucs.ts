// A Qucs data set: `<indep name count>` and `<dep name variables…>` blocks with one value on each line.
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, plural, quote, warning } from '../../common/problem';
import { leftColumn } from '../assembly/accounting';
import type { Curve, Table } from '../assembly/curve';
import { headLines } from '../text/encoding';
import { LineScanner } from '../text/scanner';
import { toNumber } from '../text/typed';
import { looksLikeDb, settledPart } from '../titles/openParts';
import { type TermPart, parseTitle } from '../titles/title';
import { slicesOf } from './axes';

interface Block {
  readonly name: string;
  readonly variables: readonly string[];
  readonly line: number;
  readonly re: number[];
  readonly im: number[];
  readonly lines: number[];
  isComplex?: boolean;
}

export const looksLikeQucs = (bytes: Uint8Array): boolean => /^\s*<Qucs\w* Dataset/i.test(headLines(bytes, 256)[0]);

function refuse(line: number, reason: string): never {
  throw new Refusal('bad-qucs', `Line ${line + 1} ${reason}`, line);
}

async function blocksOf(bytes: Uint8Array, pace: Pace): Promise<Block[]> {
  const blocks: Block[] = [];
  const scanner = new LineScanner(bytes, 0, false);
  let block: Block | undefined;
  await scanner.forEachFilled(pace, () => {
    const { line } = scanner;
    const text = scanner.text().trim();
    if (text.startsWith('<')) {
      const [tag, name, ...variables] = text.slice(1, -1).split(/\s+/);
      block = name && /^(in)?dep$/.test(tag) ? { name, variables, line, re: [], im: [], lines: [] } : undefined;
      if (block) blocks.push(block);
      return;
    }
    if (!block) refuse(line, `has ${quote(text)} outside any block.`);
    const [re, im] = text.split(/([-+])[ij]/).length === 3 ? text.replace(/([-+])[ij]/, ' $1').split(' ') : [text, ''];
    block.isComplex ||= im !== '';
    block.re.push(/^-inf/i.test(re) ? -1e300 : toNumber(re));
    block.im.push(im ? toNumber(im) : 0);
    block.lines.push(line);
  });
  return blocks;
}

export async function readQucs(bytes: Uint8Array, file: string, pace: Pace): Promise<Table> {
  const blocks = await blocksOf(bytes, pace);
  const problems: Problem[] = [];
  const checked = (block: Block): Block => {
    const bad = block.re.findIndex((value, k) => Number.isNaN(value + block.im[k]));
    return bad < 0 ? block : refuse(block.lines[bad], `should have a value of ${quote(block.name)}.`);
  };
  const hasDb = blocks.some(({ name, re }) => parseTitle(name).kind === 'term' && looksLikeDb(Float64Array.from(re)));
  const realPart = ({ name, line, re }: Block, part: TermPart): Curve['part'] => {
    if (part !== 'unknown' || !hasDb || re.some((value) => value > 0))
      return settledPart(part, { title: name, line, values: Float64Array.from(re) }, (problem) =>
        problems.push(problem),
      );
    problems.push(
      warning('assumed-unit', `${quote(name)} does not say dB, but is read as dB because it is never positive.`, line),
    );
    return 'db';
  };
  const curves = blocks.flatMap((block): Curve[] => {
    const { name, variables, line, re, im, lines } = block;
    const title = parseTitle(name);
    if (title.kind !== 'term') return [];
    const axes = variables.map((variable) => {
      const axis =
        blocks.find((each) => each.name === variable) ?? refuse(line, `names ${quote(variable)}, which has no values.`);
      return { name: variable, values: checked(axis).re };
    });
    const count = axes.reduce((product, { values }) => product * values.length, 1);
    if (checked(block).lines.length !== count || count === 0)
      refuse(line, `starts ${plural(lines.length, 'value')}, where ${count} should be. Is the file cut short?`);
    // Without a frequency it is one figure worked out from the term, such as its least value.
    const slices = slicesOf(axes, lines, ' ') ?? [];
    if (slices.length === 0) return [];
    // Qucs leaves out an imaginary part of zero, but an equation's real result may be anything.
    const parts: Curve['part'][] = block.isComplex || /^S\[/.test(name) ? ['re', 'im'] : [realPart(block, title.part)];
    return slices.flatMap(({ variation, rows, members }) =>
      parts.map((part, k) => {
        const values = Float64Array.from(members, (at) => (k === 0 ? re : im)[at]);
        return { file, ports: title.ports, part, variation, tag: title.tag, rows, cell: 0, values };
      }),
    );
  });
  const leftovers = blocks
    .filter(
      ({ name, variables }) => parseTitle(name).kind !== 'term' && variables.some((each) => /^(ac)?freq/i.test(each)),
    )
    // Voltages, currents and noise of the circuit's nodes have a suffix.
    .filter(({ name }) => !/\.(v|i|vn|in)$/i.test(name))
    .map(({ name, re, line }) => leftColumn({ title: name, values: Float64Array.from(re) }, line, 'array'));
  return { format: 'Qucs data set', curves, leftovers, problems };
}
