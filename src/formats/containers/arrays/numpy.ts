import type { Pace } from '../../../common/pace';
import { Refusal, quote } from '../../../common/problem';
import { type Allowance, unzipped } from '../archive';
import { type NamedArray, countOf, numbersOf, viewOf } from './namedArray';

// NumPy's .npy, alone or in an .npz archive. An array of objects is a pickle, which could run code, and is never opened.

function damaged(name: string): never {
  throw new Refusal('bad-arrays', `The array ${quote(name)} is damaged or cut short. Save it again.`, 0);
}

/** One array, or one for each field of a record. */
export function readNpy(name: string, bytes: Uint8Array, allowance: Allowance): NamedArray[] {
  if (bytes.length < 12) damaged(name);
  const [start, length] =
    bytes[6] === 1 ? [10, viewOf(bytes).getUint16(8, true)] : [12, viewOf(bytes).getUint32(8, true)];
  const header = new TextDecoder().decode(bytes.subarray(start, start + Math.min(length, 1 << 16)));
  const shape = (/'shape':\s*\(([\d\s,]*)\)/.exec(header) ?? damaged(name))[1].match(/\d+/g)?.map(Number) ?? [];
  const description = (/'descr':\s*('[^']*'|\[.*\])/.exec(header) ?? damaged(name))[1];
  const fields = [...description.matchAll(/(?:\('([^']*)',\s*)?'([<>|=])([a-zA-Z])(\d*)(?:\[\w+\])?'(,\s*\(\d)?/g)];
  if (fields.length === 0 || fields.some(([, , , letter, , inner]) => letter === 'O' || inner))
    return [{ name, shape }];
  const sizes = fields.map(([, , , letter, size]) => Number(size) * (letter === 'U' ? 4 : 1));
  const stride = sizes.reduce((sum, size) => sum + size, 0);
  return fields.flatMap(([, field, order, letter], k) => {
    // Text, truth values and dates are no S-parameters.
    if (!'fiuc'.includes(letter)) return [];
    const type = letter === 'c' ? `f${sizes[k] / 2}` : `${letter}${sizes[k]}`;
    if (!/^(f[48]|[iu][1248])$/.test(type)) return { name: field ?? name, shape };
    const first = start + length + sizes.slice(0, k).reduce((sum, size) => sum + size, 0);
    const part = (offset: number): Float64Array =>
      numbersOf(
        bytes.subarray(first + offset),
        { type, isLittle: order !== '>', count: countOf(shape), stride },
        allowance,
      ) ?? damaged(name);
    const isColumnMajor = /'fortran_order':\s*True/.test(header);
    return {
      name: field ?? name,
      shape,
      re: part(0),
      im: letter === 'c' ? part(sizes[k] / 2) : undefined,
      isColumnMajor,
    };
  });
}

export async function readNpz(bytes: Uint8Array, allowance: Allowance, pace: Pace): Promise<NamedArray[]> {
  const members = await unzipped(bytes, /\.npy$/, allowance, pace);
  return [...members].flatMap(([name, content]) => readNpy(name.slice(0, -'.npy'.length), content, allowance));
}
