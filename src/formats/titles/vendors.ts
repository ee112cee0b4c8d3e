// What analysers and solvers say about a table in the lines around its titles.
import { toNumber } from '../text/typed';

/** What holds for all rows under a heading. */
export interface Setting {
  readonly parameters?: string;
  readonly referenceOhms?: number;
}

/** CST's `#Parameters = {a=1; b=2}`. */
export const parametersIn = (text: string): string | undefined =>
  /^\W{0,4}Parameters\s*=\s*\{(.*)\}/i.exec(text)?.[1].trim();

const STATED_REFERENCE =
  /(?:\bz_?(?:0|ref)|\b(?:ref(?:erence|\.)?|system|port) ?imp(?:edance|\.)?|normali[sz]ed to|\breference(?=\W{1,4}[\d.]+ ?(?:ohm|Ω)))(?: ?[([](?:ohms?|Ω)[)\]])?[\s:=,;"]{1,8}(\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?![\d.]| ?db)/i;

/** `! Reference impedance: 75 ohm`, or `Z0 = 75`. */
export function referenceIn(text: string): number | undefined {
  const ohms = toNumber(STATED_REFERENCE.exec(text.slice(0, 400))?.[1] ?? '');
  return ohms > 1 ? ohms : undefined;
}

/** A spreadsheet may have quoted every cell. */
const unquoted = (text: string): string => text.replaceAll('"', '');

/** Siglent starts the settings of each trace so. */
export const endsTrace = (text: string): boolean => /^Trace Name[,;\t]/i.test(unquoted(text));

/** FieldFox states its units below the titles. */
export function withStatedUnit(texts: readonly string[], line: string): string[] | undefined {
  const match = /^!\s*(FREQ|DATA) UNIT (.*)/i.exec(unquoted(line));
  if (!match) return undefined;
  const units = match[2].split(/[,;]/).filter((unit) => unit.trim());
  const isFrequency = match[1].toUpperCase() === 'FREQ';
  return texts.map((text, k) =>
    isFrequency === (k === 0) ? `${text} (${(units.at(k - 1) ?? units.at(0) ?? '').trim()})` : text,
  );
}

function valuesAfter(key: RegExp, preamble: readonly string[]): string[] | undefined {
  const line = preamble.map(unquoted).findLast((text) => key.test(text));
  return line
    ?.split(/[,;\t]/)
    .slice(1)
    .map((cell) => cell.trim());
}

/** Puts the term into titles that leave it to the settings above: Anritsu's `LOGMAG2`, Siglent's `Formatted Data`. */
export function withVendorTerms(texts: readonly string[], preamble: readonly string[]): readonly string[] {
  const terms = valuesAfter(/^!\s*PARAMETER:/i, preamble);
  if (terms) {
    return texts.map((text) =>
      text.replace(/^(?!FREQ)([A-Z]+)(\d+)\b/i, (all, part: string, trace: string) => {
        const term = terms.at(Number(trace) - 1);
        return term && !/^S$/i.test(part) ? `${term} ${/^phase$/i.test(part) ? 'deg' : part}` : all;
      }),
    );
  }
  const term = valuesAfter(/^Meas Type[,;\t]/i, preamble)?.[0];
  if (!term || texts[1] !== 'Formatted Data') return texts;
  const format = valuesAfter(/^Format[,;\t]/i, preamble)?.[0] ?? '';
  const part = /smith|polar/i.test(format) ? 'impedance' : format.replace(/.*phase/i, 'deg');
  return ['Frequency (Hz)', `${term} (${part})`, ...texts.slice(2)];
}
