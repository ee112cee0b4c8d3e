import type { Network } from '../../compute/network/network';
import type { DataSet } from '../reading';
import { IMPEDANCE, impedanceIn } from '../text/typed';
import { IMPEDANCE_REFERENCE_OHMS, reflectionOf } from '../titles/impedance';
import { companionsOf } from './companions';
import type { Lines } from './lines';

// A typed impedance, `Z = 18 - j120 Ω`, as one antenna at one frequency.

const TYPED = new RegExp(
  String.raw`(?<![\p{L}\d_.])Z(?:_?\{?(?:in|ant|A|L|load)\}?)?\s*[=:≈]\s*(${IMPEDANCE})(?![\w.]*\w|\s*[-+*/^(]\s*[\w(])`,
  'gu',
);

/** Unless asked for, it needs its unit or a frequency beside it, since any program may call a complex number Z. */
export function typedImpedances(lines: Lines, unasked: boolean): DataSet[] {
  const found = [...lines.text.replace(/Ohm/g, 'ohm').matchAll(TYPED)].filter(([, text]) => /[ij]/.test(text));
  const taken = new Set(found.map(({ index }) => lines.lineAt(index)));
  return found.flatMap(({ index, 1: text }): DataSet[] => {
    const [line, ohms] = [lines.lineAt(index), impedanceIn(text)];
    const { frequencyHz, referenceOhms, efficiency, problems } = companionsOf(lines, line, line, (each) =>
      taken.has(each),
    );
    if (!ohms || (unasked && frequencyHz === undefined && !/ohm|Ω/.test(text))) return [];
    const reference = referenceOhms?.[0] ?? IMPEDANCE_REFERENCE_OHMS;
    const { re, im } = reflectionOf(ohms, reference);
    const network: Network = {
      ports: 1,
      frequenciesHz: Float64Array.of(frequencyHz ?? NaN),
      s: Float64Array.of(re, im),
      referenceOhms: Float64Array.of(reference),
      hasPhase: true,
      portNames: [undefined],
      lines: Uint32Array.of(line),
    };
    const locate: DataSet['locate'] = (caret) =>
      caret.line === line ? { kind: 'point', point: 0, term: [0, 0] } : undefined;
    return [
      { network, format: 'Typed impedance', label: `impedance at line ${line + 1}`, efficiency, problems, locate },
    ];
  });
}
