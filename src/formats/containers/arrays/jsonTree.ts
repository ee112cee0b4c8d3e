// JSON in flat arrays, since an object for each of millions of values would exhaust the heap.
import { type JSONScanner, createScanner } from 'jsonc-parser';
import { Refusal, quote } from '../../../common/problem';
import { grown } from '../../text/grown';
import { checkArrayCount, checkNesting } from './namedArray';

const KINDS = ['number', 'text', 'list', 'record'] as const;
const [NUMBER, TEXT, LIST, RECORD] = KINDS.keys();

/** Python writes all but the first, though JSON has none. */
const NON_NUMBERS = new Map([
  ['null', NaN],
  ['NaN', NaN],
  ['Infinity', NaN],
  ['-Infinity', -1e300],
]);

/**
 * A node is a number, in the order of the text. Node 0 is a NaN that stands for what is missing. `JSON.parse` would
 * keep only the last of two equal keys, and name no line.
 */
export class JsonTree {
  readonly root = 1;
  count = 1;
  /** Four times the number of a node's key, plus its kind. */
  private tags = new Uint32Array(1024);
  /** A number itself, where a text starts, or the node after the last member of a list or record. */
  private values = new Float64Array(1024).fill(NaN, 0, 1);
  private readonly keys: string[] = [];
  private readonly keyNumbers = new Map<string, number>();
  private readonly scanner: JSONScanner;
  /** The first character of the current token, which is empty at the end. */
  private token = '';

  constructor(private readonly text: string) {
    this.scanner = createScanner(text, true);
    this.advance();
    this.readValue(0, 0);
    if (this.token !== '') this.refuse();
  }

  kindOf(node: number): (typeof KINDS)[number] {
    return KINDS[this.tags[node] & 3];
  }

  keyOf(node: number): string {
    return this.keys[this.tags[node] >>> 2];
  }

  numberOf(node: number): number {
    return this.values[node];
  }

  textOf(node: number): string {
    this.scanner.setPosition(this.values[node]);
    this.scanner.scan();
    return this.scanner.getTokenValue();
  }

  /** Returns how many members the list or record has. */
  forEachMember(node: number, visit?: (member: number, index: number) => void): number {
    const { tags, values } = this;
    let index = 0;
    for (let at = node + 1; at < values[node]; at = (tags[at] & 3) >= LIST ? values[at] : at + 1, index++)
      visit?.(at, index);
    return index;
  }

  private advance(): void {
    this.scanner.scan();
    if (this.scanner.getTokenError() as number) this.refuse();
    this.token = this.text.charAt(this.scanner.getTokenOffset());
  }

  private refuse(reason = 'is not valid JSON. Is the file cut short?'): never {
    const line = this.scanner.getTokenStartLine();
    throw new Refusal('bad-arrays', `Line ${line + 1} ${reason}`, line);
  }

  private skip(token: string): void {
    if (this.token !== token) this.refuse();
    this.advance();
  }

  private add(key: number, kind: number, value: number): number {
    if (this.count === this.tags.length)
      [this.tags, this.values] = [grown(this.tags, 2 * this.count), grown(this.values, 2 * this.count)];
    this.tags[this.count] = 4 * key + kind;
    this.values[this.count] = value;
    return this.count++;
  }

  private readValue(key: number, depth: number): void {
    const { scanner, token } = this;
    if (token === '[' || token === '{') return this.readMembers(key, depth + 1);
    let word = scanner.getTokenValue();
    if (token === '"' || word === 'true' || word === 'false') this.add(key, TEXT, scanner.getTokenOffset());
    else {
      if (word === '-') {
        this.advance();
        word += scanner.getTokenValue();
      }
      const value = word === '' ? NaN : Number(word);
      if (Number.isFinite(value)) this.add(key, NUMBER, value);
      else this.add(key, NUMBER, NON_NUMBERS.get(word) ?? (Number.isNaN(value) ? this.refuse() : value));
    }
    this.advance();
  }

  private readMembers(key: number, depth: number): void {
    checkNesting(depth);
    const seen = this.token === '{' ? new Set<number>() : undefined;
    const node = this.add(key, seen ? RECORD : LIST, NaN);
    const end = seen ? '}' : ']';
    for (this.advance(); this.token !== end;) {
      this.readValue(seen ? this.readKey(seen) : 0, depth);
      if (this.token !== end) this.skip(',');
    }
    this.values[node] = this.count;
    this.advance();
  }

  private readKey(seen: Set<number>): number {
    if (this.token !== '"') this.refuse();
    const name = this.scanner.getTokenValue();
    let key = this.keyNumbers.get(name);
    if (key === undefined) this.keyNumbers.set(name, (key = this.keys.push(name) - 1));
    checkArrayCount(key);
    if (seen.has(key)) this.refuse(`gives ${quote(name)} a second time. Keep one of them.`);
    seen.add(key);
    this.advance();
    this.skip(':');
    return key;
  }
}
