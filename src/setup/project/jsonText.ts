// Changes values in JSON with comments, and touches nothing else. jsonc-parser's own `modify` drops the comments beside
// what it removes, moves those before what it adds, and trips over a trailing comma.
import { type JSONPath, type Node, createScanner, findNodeAtLocation, getNodeValue, parseTree } from 'jsonc-parser';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const endOf = ({ offset, length }: Node): number => offset + length;

export class JsonText {
  private readonly indent: string;
  private readonly lineEnd: string;

  /** The text has an object at its root, and no errors. */
  constructor(public text: string) {
    this.indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
    this.lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
  }

  /** Undefined removes the value. An object or a list that is there is changed member by member. */
  set(path: JSONPath, value: unknown): void {
    const node = this.nodeAt(path);
    if (value === undefined) return node && this.remove(node.parent?.type === 'property' ? node.parent : node);
    if (!node) return this.insert(path, value);
    const old: unknown = getNodeValue(node);
    if (isRecord(old) && isRecord(value)) {
      for (const key of new Set([...Object.keys(old), ...Object.keys(value)])) this.set([...path, key], value[key]);
    } else if (Array.isArray(old) && Array.isArray(value)) {
      for (let k = old.length - 1; k >= value.length; k--) this.set([...path, k], undefined);
      value.forEach((item, k) => this.set([...path, k], item));
    } else if (old !== value) {
      const margin = this.marginAt(node.offset);
      this.splice(node.offset, endOf(node), this.commentsIn(node) + this.written(value, margin));
    }
  }

  get(path: JSONPath): unknown {
    const node = this.nodeAt(path);
    return node && getNodeValue(node);
  }

  private nodeAt(path: JSONPath): Node | undefined {
    return findNodeAtLocation(parseTree(this.text, [], { allowTrailingComma: true }) as Node, path);
  }

  private insert(path: JSONPath, value: unknown): void {
    const [above, key] = [path.slice(0, -1), path[path.length - 1]];
    const parent = this.nodeAt(above);
    if (parent?.type !== (typeof key === 'number' ? 'array' : 'object'))
      return this.set(above, typeof key === 'number' ? [value] : { [key]: value });

    const last = parent.children?.at(-1);
    const hasComma = last !== undefined && this.commaAfter(last) !== undefined;
    const closing = endOf(parent) - 1;
    const end = this.text.slice(0, closing).trimEnd().length;
    const isOnOneLine = !this.text.slice(parent.offset, closing).includes('\n');
    const outer = this.marginAt(parent.offset);
    const margin = last && this.startsLine(last.offset) ? this.marginAt(last.offset) : outer + this.indent;
    const name = typeof key === 'number' ? '' : `${JSON.stringify(key)}: `;
    if (isOnOneLine && last) this.splice(end, end, ` ${name}${inline(value)}${hasComma ? ',' : ''}`);
    else {
      const member = `${this.lineEnd}${margin}${name}${this.written(value, margin)}${hasComma ? ',' : ''}`;
      this.splice(end, closing, member + this.lineEnd + outer);
    }
    if (last && !hasComma) this.splice(endOf(last), endOf(last), ',');
  }

  private remove(node: Node): void {
    const siblings = node.parent?.children ?? [];
    const own = this.commaAfter(node);
    const before = siblings.indexOf(node) > 0 ? this.commaAfter(siblings[siblings.indexOf(node) - 1]) : undefined;
    const comments = this.commentsIn(node);
    if (own !== undefined) this.splice(own, own + 1, '');
    const [start, rest] = [this.text.lastIndexOf('\n', node.offset) + 1, this.text.slice(endOf(node))];
    const blank = this.startsLine(node.offset) && !comments ? /^[ \t]*\r?\n/.exec(rest) : null;
    if (blank) this.splice(start, endOf(node) + blank[0].length, '');
    else this.splice(node.offset, endOf(node) + (/^[ \t]*/.exec(rest)?.[0].length ?? 0), comments);
    if (own === undefined && before !== undefined) this.splice(before, before + 1, '');
  }

  private commaAfter(node: Node): number | undefined {
    const scanner = createScanner(this.text, true);
    scanner.setPosition(endOf(node));
    scanner.scan();
    return this.text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
  }

  /** Those within a value that is to go, each on a line of its own. */
  private commentsIn(node: Node): string {
    const tokens = this.text.slice(node.offset, endOf(node)).match(/"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g) ?? [];
    const after = this.lineEnd + this.marginAt(node.offset);
    return tokens.flatMap((token) => (token.startsWith('/') ? token + after : [])).join('');
  }

  private written(value: unknown, margin: string): string {
    const short = inline(value);
    if (short.length <= MAX_INLINE_LENGTH || typeof value !== 'object' || value === null) return short;
    const inner = margin + this.indent;
    const members = Object.entries(value).map(
      ([key, each]) => inner + (Array.isArray(value) ? '' : `${JSON.stringify(key)}: `) + this.written(each, inner),
    );
    return [short[0], members.join(`,${this.lineEnd}`), margin + short[short.length - 1]].join(this.lineEnd);
  }

  private startsLine(offset: number): boolean {
    return this.text.slice(this.text.lastIndexOf('\n', offset) + 1, offset).trim() === '';
  }

  private marginAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf('\n', offset) + 1, offset))?.[0] ?? '';
  }

  private splice(from: number, to: number, text: string): void {
    this.text = this.text.slice(0, from) + text + this.text.slice(to);
  }
}

const MAX_INLINE_LENGTH = 80;

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const members = Object.entries(value).filter(([, each]) => each !== undefined);
  return members.length > 0
    ? `{ ${members.map(([key, each]) => `${JSON.stringify(key)}: ${inline(each)}`).join(', ')} }`
    : '{}';
}
