// antcorr.json: the setups of a project's sources. It is data only, and nothing in it is run.
import { closest } from 'fastest-levenshtein';
import { type Node, type ParseError, getNodeValue, parseTree, printParseErrorCode } from 'jsonc-parser';
import { type Problem, error, problemOf, quote } from '../../common/problem';
import { MAX_PORTS } from '../../compute/network/network';
import { MEMBERS } from '../members';
import { type Member, type Paths, type Value, withValues } from '../members/member';
import { parseCount } from '../typed/values';

export const PROJECT_VERSION = 1;

/** One key with its values, ready to be laid over a setup. */
interface Assignment {
  readonly member: Member;
  readonly values: readonly Value[];
}

export interface SourceEntry {
  /** Names and wildcards, relative to the project's folder. */
  readonly files: readonly string[];
  /** Whether the files are parts of one network. */
  readonly join: boolean;
  readonly assignments: readonly Assignment[];
  readonly line: number;
  readonly filesLine: number;
}

/** A figure that `antcorr plot` rebuilds. */
export interface FigureEntry {
  /** Relative to the project's folder, as its files are. */
  readonly output: string;
  readonly files: readonly string[];
  /** The flags of `plot` in camel case, which that command judges. */
  readonly keys: Readonly<Record<string, unknown>>;
  readonly line: number;
}

export interface Project {
  readonly paths: Paths;
  /** What holds for every source. */
  readonly assignments: readonly Assignment[];
  readonly sources: readonly SourceEntry[];
  readonly figures: readonly FigureEntry[];
  /** All are errors: a key that is misspelt or misread could let a design pass. */
  readonly problems: readonly Problem[];
}

/** A member goes by its name, and by its flag in camel case. */
export function namesOf({ name, flag }: Member): string[] {
  const alias = flag?.replace(/^--| .*/g, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return alias && !MEMBERS.some((member) => member.name === alias) ? [name, alias] : [name];
}

export function parseProject(text: string, paths: Paths): Project {
  return new ProjectReader(text, paths).read();
}

class ProjectReader {
  private readonly problems: Problem[] = [];

  constructor(
    private readonly text: string,
    private readonly paths: Paths,
  ) {}

  read(): Project {
    const { paths, problems } = this;
    const errors: ParseError[] = [];
    const root = parseTree(this.text, errors, { allowTrailingComma: true });
    for (const { error: code, offset } of errors.slice(0, 1))
      this.complain(
        { offset },
        `This is not JSON: ${printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()}.`,
      );
    if (!root || errors.length > 0) return { paths, assignments: [], sources: [], figures: [], problems };

    const keys = this.keysOf(root);
    const [version, sources] = [keys.get('version'), keys.get('sources')];
    if (version && version.value !== PROJECT_VERSION) {
      this.complain(
        version,
        `This release reads version ${PROJECT_VERSION}. If the file is newer, update Antenna Correlation.`,
      );
      return { paths, assignments: [], sources: [], figures: [], problems };
    }
    if (sources && sources.type !== 'array')
      this.complain(sources, '“sources” is a list, like [{ "files": "*.s2p" }].');
    const assignments = this.assignments(keys, ['$schema', 'version', 'sources', 'figures']);
    const entries = sources?.type === 'array' ? (sources.children ?? []).map((node) => this.source(node)) : [];
    problems.push(...entries.flatMap((entry, k) => shadowing(entry, entries.slice(0, k))));
    return { paths, assignments, sources: entries, figures: this.figures(keys.get('figures')), problems };
  }

  private figures(node: Node | undefined): FigureEntry[] {
    return Array.from(node ? this.keysOf(node) : [], ([output, entry]) => {
      const values = Array.from(this.keysOf(entry), ([key, value]): [string, unknown] => [key, getNodeValue(value)]);
      const { files = [], ...keys } = Object.fromEntries(values);
      const names = [files].flat().filter((file) => typeof file === 'string');
      if (entry.type === 'object' && (typeof keys.figure !== 'string' || names.length < [files].flat().length))
        this.complain(entry, 'A figure is written like "ecc.pdf": { "files": "pair.s2p", "figure": "ecc" }.');
      return { output: this.tidied(output), files: names, keys, line: this.lineOf(entry) };
    });
  }

  private source(node: Node): SourceEntry {
    const keys = this.keysOf(node);
    const [named, join] = [keys.get('files'), keys.get('join')];
    const given = [named && (getNodeValue(named) as unknown)].flat();
    const files = given.filter((file): file is string => typeof file === 'string' && file !== '');
    if (node.type === 'object' && (files.length === 0 || files.length < given.length))
      this.complain(named ?? node, 'A source needs “files”: a name or a wildcard, or a list of them.');
    if (join && join.type !== 'boolean') this.complain(join, '“join” is true or false.');
    return {
      files: files.map((file) =>
        file.replace(/^(!?)(.*)/s, (_, mark: string, name: string) => mark + this.tidied(name)),
      ),
      join: join?.value === true,
      assignments: this.assignments(keys, ['files', 'join']),
      line: this.lineOf(node),
      filesLine: this.lineOf(named ?? node),
    };
  }

  private tidied(name: string): string {
    return this.paths.nameOf(this.paths.resolve(name.replaceAll('\\', '/')));
  }

  /** The values of an object by key. Those within `limits` count as its own, under names like `limits.ecc`. */
  private keysOf(node: Node, prefix = '', keys = new Map<string, Node>()): Map<string, Node> {
    if (node.type !== 'object') this.complain(node, 'An object is expected here, in { }.');
    for (const { children: [key, value] = [] } of node.type === 'object' ? (node.children ?? []) : []) {
      const name = prefix + String(key.value);
      if (keys.has(name)) this.complain(key, `${quote(name)} is given twice.`);
      if (MEMBERS.some((member) => member.name.startsWith(`${name}.`))) this.keysOf(value, `${name}.`, keys);
      else keys.set(name, value);
    }
    return keys;
  }

  private assignments(keys: ReadonlyMap<string, Node>, structural: readonly string[]): Assignment[] {
    if (keys.has('efficiency') && keys.has('totalEfficiency'))
      this.complain(keys.get('totalEfficiency'), 'Give “efficiency” or “totalEfficiency”, not both.');
    return [...keys].flatMap(([name, node]) => {
      if (structural.includes(name)) return [];
      const member = MEMBERS.find((each) => namesOf(each).includes(name));
      if (!member) {
        const nearest = closest(name, [...structural, ...MEMBERS.map((each) => each.name)]);
        this.complain(node.parent, `${quote(name)} is not a key that belongs here. Is it ${quote(nearest)}?`);
        return [];
      }
      const twin = namesOf(member).find((other) => other !== name && keys.has(other));
      if (twin && name !== member.name)
        this.complain(node.parent, `${quote(name)} and ${quote(twin)} are one key, given twice.`);
      this.refuseRepeatedKeys(node);
      try {
        const values = valuesOf(member, getNodeValue(node));
        withValues({}, member, values, this.paths);
        return { member, values };
      } catch (thrown) {
        this.complain(node, `${quote(name)}: ${problemOf(thrown).message}`);
        return [];
      }
    });
  }

  /** Within a value, where only the last of two would count. */
  private refuseRepeatedKeys({ type, children = [] }: Node): void {
    const names = type === 'object' ? children.map((property) => String(property.children?.[0].value)) : [];
    const repeated = names.findIndex((name, k) => names.indexOf(name) < k);
    if (repeated >= 0) this.complain(children[repeated], `${quote(names[repeated])} is given twice.`);
    for (const child of children) this.refuseRepeatedKeys(child);
  }

  private lineOf({ offset }: { offset: number }): number {
    return this.text.slice(0, offset).split(/\r\n?|\n/).length - 1;
  }

  private complain(at: { offset: number } | undefined, message: string): void {
    this.problems.push(error('bad-project', message, at && this.lineOf(at)));
  }
}

export const hasFiles = (entry: SourceEntry, names: readonly string[]): boolean =>
  entry.files.join('\n') === names.join('\n');

/** Two entries for one file look like two checks of it, but only the later pair or bands would be judged. */
function shadowing(entry: SourceEntry, earlier: readonly SourceEntry[]): Problem[] {
  return entry.assignments.flatMap(({ member }) => {
    if (member.of !== 'pair' && member.of !== 'bands') return [];
    const other = earlier.find(
      (each) => hasFiles(each, entry.files) && each.assignments.some((given) => given.member === member),
    );
    const message = `Line ${(other?.line ?? 0) + 1} gives ${quote(member.name)} for the same file, and that would not be checked. A file has one setup: keep one of the two.`;
    return other ? error('bad-project', message, entry.line) : [];
  });
}

/** A key's value as the values of its flag. A list stands for a repeated flag, or else for values between commas. */
function valuesOf({ repeats, merge }: Member, value: unknown): Value[] {
  const isObject = (item: unknown): item is object => typeof item === 'object' && item !== null && !Array.isArray(item);
  const typed = (item: unknown): Value =>
    isObject(item) ? { object: item } : Array.isArray(item) ? item.join() : String(item);
  const ofPort = ([port, what]: [string, unknown]): Value => {
    if (what === null) return { off: parseCount(port, 1, MAX_PORTS) - 1 };
    return isObject(what) ? { object: what } : `${port}=${([what].flat() as unknown[]).join('\n')}`;
  };
  if (value === null) return [{ off: 'all' }];
  if (repeats === 'ports-or-whole')
    return isObject(value)
      ? Object.entries(value)
          .filter(([, what]) => what !== null)
          .map(ofPort)
      : [typed(value)];
  if (merge && Array.isArray(value) && value[0] === null) return [{ off: 'all' }, ...value.slice(1).map(typed)];
  if (repeats === 'ports' && isObject(value)) return Object.entries(value).map(ofPort);
  return repeats && Array.isArray(value) ? value.map(typed) : [typed(value)];
}
