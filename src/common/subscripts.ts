const SUBSCRIPT = /_\{([^{}]+)\}|(?<=\bt)_(ch|cr)\b/;

/** The text in pieces, of which every second one is a subscript: that of `C_{sh}`, or of the paper's `t_ch` and `t_cr`. */
export function splitSubscripts(text: string): string[] {
  const pieces: (string | undefined)[] = text.split(SUBSCRIPT);
  return pieces.filter((piece) => piece !== undefined);
}
