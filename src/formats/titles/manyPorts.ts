// Scripts write the terms of ten ports and more with no comma: `S110`, `S1010`, `S10_1`.

const RUN_TOGETHER = /(?<![a-z\d])(S_?)(\d{3,4})(?![\d,.]|_\d)/i;
const UNDERSCORED = /(?<![a-z\d])S_?(\d+)_(\d+)/i;

type Ports = readonly [number, number];

const splitsOf = (digits: string): Ports[] =>
  [1, 2]
    .map((at) => [digits.slice(0, at), digits.slice(at)])
    .filter((halves) => halves.every((half) => /^[1-9]\d?$/.test(half)))
    .map(([row, column]) => [Number(row), Number(column)]);

/** Row by row or column by column, of the whole matrix or of a triangle. The same term may have several parts. */
function follows([row, column]: Ports, [lastRow, lastColumn]: Ports): boolean {
  const isNext = (along: number, lastAlong: number, across: number, lastAcross: number): boolean =>
    (across === lastAcross && (along === lastAlong || along === lastAlong + 1)) ||
    (across === lastAcross + 1 && (along === 1 || along === across));
  return isNext(column, lastColumn, row, lastRow) || isNext(row, lastRow, column, lastColumn);
}

/** The titles with a comma in each such term. `S111` is told by the one before it, or else left as it is. */
export function withPortCommas(texts: readonly string[]): readonly string[] {
  // Otherwise `S11_2` is the second trace of S11.
  if (texts.some((text) => /(?<![a-z\d])S_?(\d|10)_[1-9]/i.test(text)))
    return texts.map((text) => text.replace(UNDERSCORED, 'S$1,$2'));
  let last: Ports | undefined;
  return texts.map((text) => {
    const digits = RUN_TOGETHER.exec(text)?.[2];
    if (!digits) return text;
    const splits = splitsOf(digits);
    const fitting = splits.filter((ports) => splits.length === 1 || (last && follows(ports, last)));
    last = fitting.length === 1 ? fitting[0] : undefined;
    return last ? text.replace(RUN_TOGETHER, `S${last.join()}`) : text;
  });
}
