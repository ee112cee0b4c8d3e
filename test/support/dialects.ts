// Writes a network in any dialect of Touchstone, with mathjs doing the conversions.
import fc from 'fast-check';
import * as math from 'mathjs';
import { identity, passiveMatrix } from './networks';

const UNITS = { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 };

export const anyDialect = fc.record({
  version: fc.constantFrom(1, 2),
  unit: fc.constantFrom(...Object.keys(UNITS)),
  format: fc.constantFrom('RI', 'MA', 'DB'),
  parameter: fc.constantFrom('S', 'S', 'Y', 'Z', 'H', 'G'),
  order: fc.constantFrom('12_21', '21_12'),
  matrixFormat: fc.constantFrom('Full', 'Lower', 'Upper'),
  perPort: fc.boolean(),
  numbersPerLine: fc.constantFrom(8, 2, 1000, 7),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  separator: fc.constantFrom(' ', '\t', ';', '   '),
  decimalComma: fc.boolean(),
  lowerCase: fc.boolean(),
  title: fc.boolean(),
  encoding: fc.constantFrom('utf8', 'bom', 'latin1', 'utf16le', 'utf16be'),
});

/** Reciprocal and passive, so that a triangular matrix can hold it too. */
export const anySweep = fc.integer({ min: 1, max: 5 }).chain((ports) =>
  fc.array(
    passiveMatrix(ports).map((m) => (ports === 1 ? [[math.complex(0.3, -0.2)]] : m)),
    { minLength: 1, maxLength: 4 },
  ),
);

function immittance(s, parameter, ohms) {
  if (parameter === 'S') return s;
  const n = s.length;
  const root = math.diag(ohms.map(Math.sqrt));
  const z = math.multiply(
    root,
    math.multiply(math.multiply(math.add(identity(n), s), math.inv(math.subtract(identity(n), s))), root),
  );
  if (parameter === 'Z' || parameter === 'Y') return parameter === 'Z' ? z : math.inv(z);
  const h = math.divide(
    [
      [math.det(z), z[0][1]],
      [math.unaryMinus(z[1][0]), 1],
    ],
    z[1][1],
  );
  return parameter === 'H' ? h : math.inv(h);
}

function numbersOf(value, format) {
  const { re, im } = math.complex(value);
  const [size, degrees] = [Math.hypot(re, im), (Math.atan2(im, re) * 180) / Math.PI];
  return format === 'RI' ? [re, im] : [format === 'MA' ? size : Math.max(-400, 20 * Math.log10(size)), degrees];
}

/** The bytes, and the matrices and references that they should read back as. */
export function writeTouchstone(sweep, dialect) {
  const ports = sweep[0].length;
  const { version, unit, format, separator } = dialect;
  const parameter = ports !== 2 && /[HG]/.test(dialect.parameter) ? 'S' : dialect.parameter;
  const matrixFormat = version === 2 && !/[HG]/.test(parameter) ? dialect.matrixFormat : 'Full';
  const matrices = matrixFormat === 'Full' ? sweep : sweep.map((m) => math.divide(math.add(m, math.transpose(m)), 2));
  const ohms = Array.from({ length: ports }, (_, port) => (dialect.perPort && version === 2 ? 25 * (port + 1) : 75));

  const lines = [
    ...(dialect.title ? ['Antennes couplées'] : []),
    '! résumé',
    ...(version === 2 ? ['[Version] 2.1'] : []),
    `# ${unit} ${parameter} ${format} R 75`,
  ];
  if (version === 2) {
    lines.push(
      `[Number of Ports] ${ports}`,
      ...(ports === 2 ? [`[Two-Port Data Order] ${dialect.order}`] : []),
      `[Number of Frequencies] ${matrices.length}`,
    );
    lines.push(
      '[Reference]',
      ...ohms.map(String),
      `[Matrix Format] ${matrixFormat}`,
      '[Begin Information]',
      '1 2 3',
      '[End Information]',
      '[Network Data]',
    );
  }
  matrices.forEach((s, point) => {
    let m = immittance(s, parameter, version === 2 ? ohms : ohms.map(() => 1));
    if (ports === 2 && matrixFormat === 'Full' && (version === 1 || dialect.order === '21_12')) m = math.transpose(m);
    const kept = m.flatMap((row, i) =>
      row.filter((_, j) => matrixFormat === 'Full' || (matrixFormat === 'Lower' ? j <= i : j >= i)),
    );
    const words = kept.flatMap((value) => numbersOf(value, format)).map((value) => value.toExponential(15));
    const mark = (text) => (dialect.decimalComma ? text.replaceAll('.', ',') : text);
    for (let at = 0; at < words.length; at += dialect.numbersPerLine) {
      const frequency = at === 0 ? [((point + 1) * 1e9) / UNITS[unit]] : [];
      lines.push(
        mark([...frequency, ...words.slice(at, at + dialect.numbersPerLine)].join(separator)) +
          (point === 1 ? ' ! 1, 2.5' : ''),
      );
    }
    lines.push('');
  });
  const joined = lines.join(dialect.lineEnd);
  const text = dialect.lowerCase ? joined.toLowerCase() : joined;
  const bytes = {
    utf8: () => Buffer.from(text),
    bom: () => Buffer.from(`\ufeff${text}`),
    latin1: () => Buffer.from(text, 'latin1'),
    utf16le: () => Buffer.from(`\ufeff${text}`, 'utf16le'),
    utf16be: () => Buffer.from(text, 'utf16le').swap16(),
  }[dialect.encoding]();
  return { name: `network.s${ports}p`, bytes, matrices, ohms };
}
