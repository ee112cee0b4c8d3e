// How numbers are spelled in files that have been through a word processor, a spreadsheet or another locale.

/** Undoes typographic minus signs, unusual spaces, a spreadsheet's quotes and Fortran's exponent letter. */
export function plainNumbers(text: string): string {
  return text
    .replace(/[\u2212\u2010-\u2013]/g, '-')
    .replace(/[\s"\u200b\p{Cc}]/gu, ' ')
    .replace(/(?<=[\d.])d(?=[-+]?\d)/gi, 'e');
}

/** True if the lines of numbers have commas between digits, never two in one number, and no points. */
export function usesDecimalComma(lines: readonly string[]): boolean {
  if (!lines.some((line) => /\d,\d/.test(line))) return false;
  let commas = 0;
  let others = 0;
  for (const line of lines) {
    const data = line.split('!')[0];
    if (/[^-+\d.,;eE\s"\u2212]/.test(data)) continue;
    const words = data.split(/[\s;"]+/).filter((word) => /\d/.test(word));
    if (words.some((word) => /\.|,.*,|,$/.test(word))) others++;
    else if (words.some((word) => /\d,\d/.test(word))) commas++;
  }
  return commas > others;
}
