import { type Problem, Refusal, info, quote, warning } from '../../common/problem';
import type { Mode, WaveDefinition } from '../../compute/network/conversions';
import { MAX_PORTS } from '../../compute/network/network';
import { headLines } from '../text/encoding';
import type { LineScanner } from '../text/scanner';
import { type Options, looksLikeOptionLine, parseOptions } from './options';
import { ReferenceComments } from './referenceComments';

/** A keyword's value and its line. */
export interface Stated<T> {
  readonly value: T;
  readonly line: number;
}

/** All that stands before the first record. */
export interface Header {
  version?: Stated<string>;
  options?: Stated<Options>;
  ports?: Stated<number>;
  frequencyCount?: Stated<number>;
  twoPortOrder?: '12_21' | '21_12';
  matrixFormat: 'full' | 'lower' | 'upper';
  references?: Stated<number[]>;
  modes?: Stated<Mode[]>;
  waves: WaveDefinition;
  readonly referenceComments: ReferenceComments;
  readonly portNames: (string | undefined)[];
  /** The option line and keywords, where a hover summarises the file. */
  readonly lines: Set<number>;
  readonly problems: Problem[];
}

/** A line's text before any comment, less the quotes and empty cells that a spreadsheet leaves. */
export function statementOf(text: string): string {
  const statement = text.split('!')[0].replaceAll('"', '').trim();
  let end = statement.length;
  while (end > 0 && /[\s,;]/.test(statement[end - 1])) end--;
  return statement.slice(0, end);
}

export function keywordOf(statement: string): { name: string; argument: string } | undefined {
  const match = /^\[([^\]]*)\][\s,;]*(.*)/.exec(statement);
  return match
    ? {
        name: match[1]
          .trim()
          .toLowerCase()
          .replace(/[\s_-]+/g, ' '),
        argument: match[2],
      }
    : undefined;
}

/** Recognises Touchstone by content: an option line or `[Version]` after nothing but comments and a short title. */
export function looksLikeTouchstone(bytes: Uint8Array): boolean {
  const statements = headLines(bytes).map(statementOf).filter(Boolean).slice(0, 12);
  const at = statements.findIndex((text) => looksLikeOptionLine(text) || /^\[version\][\s,;]*\d/i.test(text));
  if (at < 0 || statements.slice(0, at).some((text) => /^(```|~~~)|['"]{3}/.test(text))) return false;
  if (statements[at].startsWith('[')) return true;
  const following = statements.at(at + 1);
  if (following === undefined) return statements[at] !== '#';
  return (
    /^(\[[a-z -]+\]|[-+.\d][-+.,;\deE\s]*$)/i.test(following) || (following !== '#' && looksLikeOptionLine(following))
  );
}

/** Reads up to the first line of data, and leaves the scanner on it. False if there is none. */
export function readHeader(scanner: LineScanner, header: Header): boolean {
  let inInformation = false;
  const keywords = new Map<string, Stated<string>>();
  let continues: 'reference' | 'mixed mode order' | undefined;
  while (scanner.next()) {
    if (scanner.isBlank && !scanner.hasComment) continue;
    const { line } = scanner;
    const text = scanner.text();
    const statement = statementOf(text);
    const keyword = keywordOf(statement);
    if (statement === '') readComment(text, line, header);
    else if (inInformation) inInformation = keyword?.name !== 'end information';
    else if (keyword && (header.version ?? header.options ?? isKnown(keyword.name))) {
      header.lines.add(line);
      checkRepeat(keywords, keyword.name, { value: keyword.argument.toLowerCase(), line });
      inInformation = keyword.name === 'begin information';
      continues = keyword.name === 'reference' || keyword.name === 'mixed mode order' ? keyword.name : undefined;
      readKeyword(keyword.name, keyword.argument, line, header);
    } else if (
      statement.startsWith('#') &&
      (looksLikeOptionLine(statement) || /hz\b.*\b(r|ri|ma|db)\b/i.test(statement))
    ) {
      readOptionLine(statement, line, header);
    } else if (continues && isIncomplete(continues, header)) readKeyword(continues, statement, line, header);
    else if (scanner.numeric || (scanner.respell() && scanner.count > 0)) return true;
    else if (header.options && /^[-+.\d]/.test(statement)) return true;
    else if (!scanner.isBlank && header.problems.length < 3) {
      header.problems.push(
        info('ignored-text', `Line ${line + 1} is not Touchstone and is read as a title: ${quote(statement)}.`, line),
      );
    }
  }
  return false;
}

export const emptyHeader = (): Header => ({
  matrixFormat: 'full',
  waves: 'travelling',
  referenceComments: new ReferenceComments(),
  portNames: [],
  lines: new Set(),
  problems: [],
});

const isKnown = (name: string): boolean =>
  /^(version|number of|reference|matrix|mixed|two port|network|begin)/.test(name);

function checkRepeat(seen: Map<string, Stated<string>>, name: string, stated: Stated<string>): void {
  const earlier = seen.get(name);
  seen.set(name, stated);
  if (!earlier || earlier.value === stated.value || /^(reference|mixed mode order)$/.test(name)) return;
  const message = `Lines ${earlier.line + 1} and ${stated.line + 1} give different values for ${quote(`[${name}]`)}.`;
  throw new Refusal('bad-keyword', message, stated.line);
}

function isIncomplete(name: 'reference' | 'mixed mode order', header: Header): boolean {
  const stated = name === 'reference' ? header.references : header.modes;
  return (stated?.value.length ?? 0) < (header.ports?.value ?? MAX_PORTS);
}

function readOptionLine(statement: string, line: number, header: Header): void {
  header.lines.add(line);
  if (header.options) header.problems.push(extraOptionLine(line));
  else header.options = { value: parseOptions(statement, line), line };
}

export const extraOptionLine = (line: number): Problem =>
  warning('extra-option-line', `Line ${line + 1} is a further option line. Only the first one counts.`, line);

function readComment(text: string, line: number, header: Header): void {
  header.referenceComments.read(text, line);
  const name = /^\s*!\s*(?:port\s*\[(\d+)\]|touchstone port\s+(\d+))\s*=(.+)/i.exec(text);
  const port = Number(name?.[1] ?? name?.[2]);
  if (name && port >= 1 && port <= MAX_PORTS) header.portNames[port - 1] = name[3].trim();
  if (/power[ -](definition|waves?)/i.test(text)) header.waves = 'power';
}

function readKeyword(name: string, argument: string, line: number, header: Header): void {
  const refuse = (expected: string): never => {
    throw new Refusal('bad-keyword', `Line ${line + 1} needs ${expected}, but has ${quote(argument)}.`, line);
  };
  const oneOf = <T extends string>(...choices: T[]): T =>
    choices.find((choice) => choice === argument.toLowerCase()) ?? refuse(choices.join(' or '));
  const wholeNumber = (): Stated<number> => ({
    value: /^\d+$/.test(argument) ? Number(argument) : refuse('a whole number'),
    line,
  });
  const words = argument.split(/[\s;]+/).filter(Boolean);

  switch (name) {
    case 'version':
      header.version = {
        value: /^[12]([.,]\d)?$/.test(argument) ? argument.replace(',', '.') : refuse('2.0 or 2.1'),
        line,
      };
      break;
    case 'number of ports':
      header.ports = wholeNumber();
      break;
    case 'number of frequencies':
      header.frequencyCount = wholeNumber();
      break;
    case 'two port data order':
      header.twoPortOrder = oneOf('12_21', '21_12');
      break;
    case 'matrix format':
      header.matrixFormat = oneOf('full', 'lower', 'upper');
      break;
    case 'reference': {
      const ohms = words.map((word) => Number(word.replace(',', '.')));
      if (!ohms.every((value) => value > 0 && value < Infinity)) refuse('resistances above 0 Ω');
      header.references = {
        value: [...(header.references?.value ?? []), ...ohms],
        line: header.references?.line ?? line,
      };
      break;
    }
    case 'mixed mode order': {
      const modes = words.map((word) => parseMode(word) ?? refuse('modes like D1,2 C1,2 S3'));
      header.modes = { value: [...(header.modes?.value ?? []), ...modes], line: header.modes?.line ?? line };
      break;
    }
    case 'number of noise frequencies':
    case 'begin information':
    case 'network data':
    case 'end':
      break;
    default:
      throw new Refusal(
        'bad-keyword',
        `Line ${line + 1} has the unknown keyword ${quote(`[${name}]`)}, which may change what the data means.`,
        line,
      );
  }
}

function parseMode(word: string): Mode | undefined {
  const match = /^(?:S(\d+)|([DC])(\d+),(\d+))$/.exec(word.toUpperCase());
  if (!match) return undefined;
  if (match[1]) return { kind: 'S', ports: [Number(match[1]) - 1] };
  return { kind: match[2] === 'D' ? 'D' : 'C', ports: [Number(match[3]) - 1, Number(match[4]) - 1] };
}
