// The summary as a table for a two-column paper. Its columns have fixed widths and wrap, so it never runs off the page.
import { latexText } from './latexText';
import { type TextTable, isName, transposed, withoutShared } from './summaryTable';

/** With the figures down the side, a column of 3.5 in holds this many values abreast, in up to so many blocks. */
const ABREAST = 3;
const MAX_BLOCKS = 4;

/** With the figures along the top, a page holds this many. */
const ACROSS = 10;

/** TeX breaks no word that has a digit or a dot in it, as the names of files have. */
const MAX_WORD = 11;

const inBlocksOf = <T>(items: readonly T[], most: number): T[][] => {
  const size = Math.ceil(items.length / Math.ceil(items.length / most));
  return items.flatMap((_, k) => (k % size === 0 ? [items.slice(k, k + size)] : []));
};

function cellText(text: string): string {
  const words = text.split(/(?=\s)/).map((word) => {
    if (word.length <= MAX_WORD + 1 || /_\{|^\s?[a-z]+,?$/i.test(word)) return latexText(word);
    const pieces = word.match(/[^_./\\-]{1,9}[_./\\-]?|[_./\\-]/gu) ?? [];
    return pieces.map(latexText).join('\\allowbreak{}');
  });
  return words.join('');
}

/** Each block is a row of titles with its rows. The first `leading` columns are text, and take `share` of the width. */
function tabular(
  blocks: readonly (readonly (readonly string[])[])[],
  notes: readonly string[],
  { width, leading }: { readonly width: string; readonly leading: readonly number[] },
): string {
  const count = Math.max(leading.length + 1, ...blocks.map(([titles]) => titles.length));
  const rest = (1 - leading.reduce((sum, share) => sum + share, 0)) / (count - leading.length);
  const gaps = (2 * (count - 1)) / count;
  const shares = Array.from({ length: count }, (_, k) => Math.floor(1000 * (leading.at(k) ?? rest)) / 1000);
  const columns = shares.map((share) => `p{\\dimexpr ${share}${width}-${gaps.toFixed(3)}\\tabcolsep\\relax}`);
  const line = (cells: readonly string[]): string =>
    `${cells.map((cell, k) => `${k < leading.length ? '\\raggedright' : '\\centering'} ${cellText(cell)}`).join(' & ')} \\tabularnewline`;
  return [
    '{\\footnotesize\\setlength{\\tabcolsep}{3pt}%',
    // Without booktabs it still compiles, with plain rules.
    ['toprule', 'midrule', 'bottomrule'].map((rule) => `\\providecommand{\\${rule}}{\\hline}`).join('') + '%',
    `\\noindent\\begin{tabular}{@{}${columns.join('')}@{}}`,
    ...blocks.flatMap(([titles, ...rows], k) => [
      ...(k > 0 && titles.join() === blocks[0][0].join() ? [] : [k === 0 ? '\\toprule' : '\\midrule', line(titles)]),
      '\\midrule',
      ...rows.map(line),
    ]),
    '\\bottomrule\\noalign{\\smallskip}',
    ...notes.map(
      (note) => `\\multicolumn{${count}}{@{}p{0.99${width}}@{}}{\\raggedright ${cellText(note)}} \\tabularnewline`,
    ),
    '\\end{tabular}}',
    '',
  ].join('\n');
}

export function latexTable(table: TextTable): string {
  const { titles, rows, notes, dataSets, bandOfRow } = table;
  // The same band of all data sets stands side by side.
  const sideBySide =
    dataSets > 1
      ? [...new Set(bandOfRow)].map((band) => rows.filter((_, k) => bandOfRow[k] === band))
      : inBlocksOf(rows, ABREAST);
  if (dataSets <= ABREAST && sideBySide.length <= MAX_BLOCKS) {
    const blocks = sideBySide.map((own) => transposed({ titles, rows: own }));
    const abreast = Math.max(1, ...sideBySide.map(({ length }) => length));
    return tabular(blocks, notes, { width: '\\linewidth', leading: [0.7 - 0.1 * abreast] });
  }
  const { lines, shared } = withoutShared(table);
  const leading = lines[0].slice(0, 2).flatMap((title) => (isName(title) ? 0.14 : []));
  const figures = lines[0].map((_, k) => k).slice(leading.length);
  const blocks = (figures.length > 0 ? inBlocksOf(figures, leading.length > 1 ? ACROSS - 1 : ACROSS) : [[]]).map(
    (own: number[]) => lines.map((cells) => cells.filter((_, k) => k < leading.length || own.includes(k))),
  );
  const page = tabular(blocks, [shared || [], notes].flat(), { width: '\\textwidth', leading });
  return `% As wide as the page: put it into a table* environment.\n${page}`;
}
