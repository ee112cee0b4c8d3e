// S-parameters inside prose and code. Nothing in the text is ever executed.
import type { Pace } from '../../common/pace';
import { type Problem, problemOf, warning } from '../../common/problem';
import { plainText } from '../expression/lexer';
import { loadEvaluator } from '../expression/load';
import { type DataSet, type Input, type Reading, MAX_TEXT_BYTES } from '../reading';
import { decode, encode } from '../text/encoding';
import { LIMIT_WORDS } from '../titles/lookAlikes';
import { readTouchstone } from '../touchstone';
import { portsInName } from '../touchstone/layout';
import { findAssignments } from './assignments';
import { type Block, isConvincing, isValue } from './block';
import { companionsOf } from './companions';
import { damageIn } from './damage';
import { typedImpedances } from './impedances';
import { Lines } from './lines';
import { findEchoedArrays, findMatrices } from './matrices';
import { slipsIn, toDataSet } from './toDataSet';

const FENCE = /^([^\S\n]*(?:>[^\S\n]*)*)(`{3,}|~{3,})[^\S\n]*(touchstone|s\d+p)\b.*\n([^]*?)(?:^[ \t>]*\2|(?![^]))/gim;

/** With `unasked`, only blocks that are plainly about radio count, so ordinary code gets no hover and loads no mathjs. */
export async function readText({ name, bytes }: Input, unasked: boolean, pace: Pace): Promise<Reading> {
  const dataSets: DataSet[] = [];
  const problems: Problem[] = [];
  if (bytes.length > MAX_TEXT_BYTES) return { kind: 'text', dataSets, problems };
  const source = decode(bytes).replace(/\r\n?/g, '\n');
  // A cell in the editor has the notebook's name too, but is already plain source.
  const whole = new Lines(
    /\.ipynb$/i.test(name) && /^\s*\{\s*"(cells|metadata|nbformat)"/.test(source) ? notebookSource(source) : source,
  );

  for (const { index, 1: indent, 3: language, 4: body } of whole.text.matchAll(FENCE)) {
    const firstLine = whole.lineAt(index) + 1;
    const content = indent.includes('>')
      ? body.replace(/^[^\S\n]*>[> ]*/gm, (marks) => ' '.repeat(marks.length))
      : body;
    const reading = await readTouchstone(encode(content), { ports: portsInName(`.${language}`), firstLine }, pace);
    dataSets.push(...reading.dataSets.map((dataSet) => ({ ...dataSet, label: `block at line ${firstLine}` })));
    problems.push(...reading.problems);
  }

  const lines = new Lines(plainText(whole.text.replace(FENCE, (fence) => fence.replace(/[^\n]/g, ' '))));
  const named = [...findAssignments(lines.text, lines), ...findMatrices(lines.text, lines)];
  const found: Block[] = [];
  for (const block of unasked || named.length > 0 ? named : findEchoedArrays(lines.text, lines)) {
    const damage = damageIn(block, lines);
    if (!damage) found.push(block);
    else if (problems.at(-1)?.line !== damage.line) problems.push(damage);
  }
  const convincing = found.filter(isConvincing);
  const blocks = unasked || convincing.length + dataSets.length > 0 ? convincing : found.filter(hasValue);
  const taken = new Set(blocks.flatMap((block) => [lines.lineAt(block.start), lines.lineAt(block.end)]));
  for (const block of blocks) {
    const evaluator = await loadEvaluator();
    try {
      const companions = companionsOf(lines, lines.lineAt(block.start), lines.lineAt(block.end), (line) =>
        taken.has(line),
      );
      dataSets.push(toDataSet(block, companions, lines, evaluator));
    } catch (thrown) {
      problems.push(problemOf(thrown));
    }
    await pace(block.start / lines.text.length);
  }
  for (const block of found)
    if (!taken.has(lines.lineAt(block.start)) && isLoneReflection(block, lines))
      problems.push(...slipsIn(block, lines));
  if (dataSets.length + problems.length === 0) dataSets.push(...typedImpedances(lines, unasked));
  problems.push(
    ...strayValues(
      found.filter((block) => !blocks.includes(block)),
      taken,
      lines,
    ),
  );
  return { kind: 'text', dataSets: dataSets.sort((a, b) => a.network.lines[0] - b.network.lines[0]), problems };
}

/** So many lines from a block, a term may still belong to it. */
const STRAY_REACH = 5;

/** Terms beside a block that are not part of it: one that stands alone in dB, or one written like `S110`. */
function strayValues(unused: readonly Block[], taken: ReadonlySet<number>, lines: Lines): Problem[] {
  const starts = [
    ...unused.flatMap(({ entries }) =>
      entries.filter(({ value, role }) => isValue(value) && (value.inDb || role === 'db')),
    ),
    ...Array.from(lines.text.matchAll(/(?<![\p{L}\d_])S\d{3,4}\s*[=:]\s*[-−\d]/gu), ({ index }) => ({ start: index })),
  ];
  const stray = starts
    .map(({ start }) => lines.lineAt(start))
    .find(
      (line) => !LIMIT_WORDS.test(lines.textOf(line)) && [...taken].some((own) => Math.abs(own - line) <= STRAY_REACH),
    );
  if (stray === undefined) return [];
  const message = `Line ${stray + 1} gives an S-parameter that belongs to no block, so no limit can pass. Move it next to the others, and write ports beyond 9 like S1,10.`;
  return [warning('likely-unread', message, stray)];
}

const hasValue = ({ entries }: Block): boolean => entries.some(({ value }) => isValue(value));

/** `S11 = -10` by itself is no block, but is worth its hint. A lower-case name with no unit is just a variable. */
function isLoneReflection({ entries: [{ term, value, start }, ...others] }: Block, { text }: Lines): boolean {
  return (
    others.length === 0 &&
    term[0] === term[1] &&
    isValue(value) &&
    (value.inDb || (text[start] === 'S' && (value.plain ?? 0) > -100 && !/[[(]/.test(text[start + 1])))
  );
}

/** A saved notebook keeps each line of a cell as one JSON string on a line of its own. */
function notebookSource(json: string): string {
  return json.replace(/^ *("(?:[^"\\\n]|\\.){0,2000}"),?$|^.*$/gm, (_, literal?: string) => {
    try {
      return literal ? (JSON.parse(literal) as string).replace(/[\r\n]/g, ' ') : '';
    } catch {
      return '';
    }
  });
}
