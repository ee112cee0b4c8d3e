import { workbookOf } from '../support/workbooks';
import { FREQUENCIES_HZ, inDb } from './draw';

// Matrices in the formats that people have, with columns that do no harm and columns that would.

const termsOf = (matrices) =>
  matrices[0].flatMap((row, i) => row.map((_, j) => ({ i, j, values: matrices.map((s) => s[i][j]) })));

const column = (title, values) => ({ title, values });

const SPELLINGS = [
  ({ i, j, values }) => [
    column(`S${i + 1}${j + 1} (dB)`, values.map(inDb)),
    column(
      `S${i + 1}${j + 1} (deg)`,
      values.map((z) => (z.arg() * 180) / Math.PI),
    ),
  ],
  ({ i, j, values }) =>
    ['re', 'im'].map((part) =>
      column(
        `${part}(S(${i + 1},${j + 1})) []`,
        values.map((z) => z[part]),
      ),
    ),
  ({ i, j, values }) => [column(`S${i + 1}${j + 1}_dB`, values.map(inDb))],
];

const steps = (first, step) => FREQUENCIES_HZ.map((_, k) => first + step * k);

const HARMLESS = [
  column('ECC', steps(0.01, 0.01)),
  column('S21 limit (dB)', steps(-15, 0)),
  column('Temperature (°C)', steps(23, 0.1)),
  column('Gain (dBi)', steps(-2, 0.1)),
];

/** Each takes the terms, and spoils what a reader may make of them. */
export const HARMS = {
  'the last port under unknown titles': (terms, spell) =>
    terms.flatMap((term, k) =>
      Math.max(term.i, term.j) === terms.at(-1).i ? [column(`Messung ${k} (dB)`, term.values.map(inDb))] : spell(term),
    ),
  'trace maths for the transmissions': (terms, spell) =>
    terms.flatMap((term) =>
      term.i === term.j ? spell(term) : [column(`S${term.i + 1}${term.j + 1}/Mem (dB)`, steps(-60, 0.1))],
    ),
  'limit lines for the reflections': (terms, spell) =>
    terms.flatMap((term) =>
      term.i === term.j ? [column(`S${term.i + 1}${term.j + 1} target (dB)`, steps(-40, 0))] : spell(term),
    ),
};

function touchstone(matrices) {
  const rows = matrices.map((s, k) => {
    const ordered = s.length === 2 ? [[s[0][0], s[1][0], s[0][1], s[1][1]]] : s;
    return `${FREQUENCIES_HZ[k]} ${ordered.map((row) => row.map(({ re, im }) => `${re} ${im}`).join(' ')).join('\n')}`;
  });
  return `# Hz S RI R 50\n${rows.join('\n')}\n`;
}

function citi(matrices) {
  const terms = termsOf(matrices);
  const blocks = terms.map(({ values }) => `BEGIN\n${values.map(({ re, im }) => `${re},${im}`).join('\n')}\nEND`);
  const declared = terms.map(({ i, j }) => `DATA S[${i + 1},${j + 1}] RI`);
  return [
    'CITIFILE A.01.00',
    'VAR freq MAG 5',
    ...declared,
    'VAR_LIST_BEGIN',
    ...FREQUENCIES_HZ,
    'VAR_LIST_END',
    ...blocks,
  ].join('\n');
}

const rowsOf = (columns) => [
  columns.map(({ title }) => title),
  ...FREQUENCIES_HZ.map((_, k) => columns.map(({ values }) => values[k])),
];

const CONTAINERS = {
  csv: (columns) =>
    rowsOf(columns)
      .map((row, k) => row.map((cell) => (k === 0 ? `"${cell}"` : cell)).join())
      .join('\n'),
  txt: (columns) =>
    rowsOf(columns)
      .map((row) => row.join('\t'))
      .join('\r\n'),
  md: (columns) =>
    rowsOf(columns)
      .toSpliced(
        1,
        0,
        columns.map(() => '-'),
      )
      .map((row) => `| ${row.join(' | ')} |`)
      .join('\n'),
  json: (columns) => JSON.stringify(Object.fromEntries(columns.map(({ title, values }) => [title, values]))),
  xlsx: (columns) => workbookOf({ Sheet1: rowsOf(columns) }),
};

export function drawFile({ pick }, matrices, harm) {
  const extension = pick([...(harm ? [] : ['snp', 'snp', 'cti']), ...Object.keys(CONTAINERS)]);
  if (extension === 'snp')
    return { extension: `s${matrices[0].length}p`, content: touchstone(matrices), hasPhase: true };
  if (extension === 'cti') return { extension, content: citi(matrices), hasPhase: true };
  const spell = pick(SPELLINGS);
  const terms = termsOf(matrices);
  const columns = [
    column('Frequency (Hz)', FREQUENCIES_HZ),
    ...(harm ? HARMS[harm](terms, spell) : terms.flatMap(spell)),
    pick(HARMLESS),
  ];
  return { extension, content: CONTAINERS[extension](columns), hasPhase: spell !== SPELLINGS[2] };
}
