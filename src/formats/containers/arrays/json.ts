// JSON as scripts write it: lists under names, or a list of records.
import { decode } from '../../text/encoding';
import { parseTitle } from '../../titles/title';
import { Allowance } from '../archive';
import { valueOfCell } from '../delimited/values';
import { isFrequencyName } from './columns';
import { JsonTree } from './jsonTree';
import { type NamedArray, FEWER_ARRAYS, checkArrayCount, within } from './namedArray';
import { isReferenceName } from './references';

const BARE_TERM = parseTitle('S11');

/** The items of nested lists, if those are all of one shape. */
function flattened(tree: JsonTree, nodes: Uint32Array): { shape: number[]; items: Uint32Array } | undefined {
  const isList = (node: number): boolean => tree.kindOf(node) === 'list';
  const shape: number[] = [];
  let items = nodes;
  while (isList(items[0])) {
    const length = tree.forEachMember(items[0]);
    if (!items.every((item) => isList(item) && tree.forEachMember(item) === length)) return undefined;
    shape.push(length);
    const members = new Uint32Array(items.length * length);
    let count = 0;
    const keep = (member: number): number => (members[count++] = member);
    for (const item of items) tree.forEachMember(item, keep);
    items = members;
  }
  return items.some(isList) ? undefined : { shape, items };
}

/** Nothing for words. An array with no values for what may be numbers and cannot be read. */
function arrayOf(tree: JsonTree, name: string, shape: readonly number[], items: Uint32Array): NamedArray | undefined {
  const unit = isReferenceName(name) ? /\s*(ohms?|Ω)$/i : /^$/;
  const re = new Float64Array(items.length);
  let im: Float64Array | undefined;
  for (let k = 0; k < items.length; k++) {
    const kind = tree.kindOf(items[k]);
    if (kind === 'number') {
      re[k] = tree.numberOf(items[k]);
      continue;
    }
    const { value, imaginary, notation } = valueOfCell(
      kind === 'text' ? tree.textOf(items[k]).replace(unit, '') : '',
      BARE_TERM,
    );
    if (Number.isNaN(value) || (notation && notation !== 'complex')) {
      const mayBeNumber = (item: number): boolean => tree.kindOf(item) !== 'text' || /^\W*\d/.test(tree.textOf(item));
      return shape.length > 0 && items.some(mayBeNumber) ? { name, shape } : undefined;
    }
    re[k] = value;
    if (notation) (im ??= new Float64Array(items.length))[k] = imaginary ?? 0;
  }
  return { name, shape, re, im };
}

export function readJson(bytes: Uint8Array, allowance: Allowance): NamedArray[] {
  allowance.take(bytes.length);
  const tree = new JsonTree(decode(bytes));
  const arrays: NamedArray[] = [];
  // A key that only a few of many records have still makes a whole array.
  const gaps = new Allowance(FEWER_ARRAYS);
  let visited = 0;

  const fieldsOf = (records: Uint32Array): Map<string, Uint32Array> => {
    const fields = new Map<string, Uint32Array>();
    records.forEach((record, k) => {
      tree.forEachMember(record, (member) => {
        let field = fields.get(tree.keyOf(member));
        if (!field) {
          if (k > 0 || fields.size * records.length > tree.count) gaps.take(8 * records.length);
          fields.set(tree.keyOf(member), (field = new Uint32Array(records.length)));
        }
        field[k] = member;
      });
    });
    return fields;
  };
  const hasOwnSweep = (record: number): boolean =>
    [...fieldsOf(Uint32Array.of(record))].some(([key, [node]]) => tree.kindOf(node) === 'list' && isFrequencyName(key));

  /** `nodes` are the members of one name in records that have the shape `outer`. */
  const collect = (name: string, nodes: Uint32Array, outer: readonly number[]): void => {
    checkArrayCount(++visited);
    const collectItem = (node: number, k: number): void => collect(`${name}(${k + 1})`, Uint32Array.of(node), []);
    const flat = flattened(tree, nodes);
    if (!flat)
      return void (outer.length > 0 ? arrays.push({ name, shape: [] }) : tree.forEachMember(nodes[0], collectItem));
    const { items } = flat;
    const shape = [...outer, ...flat.shape];
    if (items.length === 0 || items.some((item) => tree.kindOf(item) !== 'record')) {
      const array = arrayOf(tree, name, shape, items);
      if (array) arrays.push(array);
    } else if (outer.length === 0 && shape.length > 0 && hasOwnSweep(items[0])) items.forEach(collectItem);
    else for (const [key, members] of fieldsOf(items)) collect(within(name, key), members, shape);
  };
  collect('', Uint32Array.of(tree.root), []);
  return arrays;
}
