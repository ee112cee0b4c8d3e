// What was swept, from the names of the runs: `gap=0.3`, `d [mm] = 12`, `dz='1mm'` or `pair_12mm.s2p`.

export interface SweptParameter {
  readonly name: string;
  readonly unit: string;
  /** One for each run. */
  readonly values: readonly number[];
}

const NUMBER = String.raw`-?\d+(?:[.p]\d+)?(?:e-?\d+)?`;
const UNIT = String.raw`(?:[mcuµ]?m|mil|in|deg|°|[kMG]?Hz|[fpnuµ][FH]|[oO]hms?|Ω|m?V)(?![a-z])`;
const ASSIGNED = new RegExp(
  String.raw`([\p{L}$][\p{L}\d_$\{\}]*)\s*(?:[[(]([\p{L}\d°%]*)[\])])?\s*=\s*'?(${NUMBER})\s*(${UNIT})?`,
  'gu',
);
const IN_NAME = new RegExp(String.raw`(\p{L}*)[-_ ]?()(?<![\d.])(${NUMBER.slice(2)})\s*(${UNIT})?`, 'gu');

function valuesIn(run: string): Map<string, { value: number; unit: string }> {
  const text = run.replace(/\.[a-z]\w*(?=,|$)/i, '');
  const matches = [...text.matchAll(text.includes('=') ? ASSIGNED : IN_NAME)];
  return new Map(
    matches.map(([, name, titled, value, unit], k) => [
      name || `number ${k + 1}`,
      { value: Number(value.replace('p', '.')), unit: unit ?? titled ?? '' },
    ]),
  );
}

/** Those that every run has, in one unit or as a length, and that are not the same in all. */
export function parametersOf(runs: readonly string[]): SweptParameter[] {
  const all = runs.map(valuesIn);
  return [...(all.at(0) ?? [])].flatMap(([name, { unit }]) => {
    const values = all.map((own) => {
      const { value, unit: from } = own.get(name) ?? { value: NaN, unit };
      return from === unit ? value : from && unit ? (value * (METRES[from] ?? NaN)) / (METRES[unit] ?? NaN) : NaN;
    });
    return values.every(Number.isFinite) && new Set(values).size > 1 ? { name, unit, values } : [];
  });
}

export const parameterTitle = ({ name, unit }: SweptParameter): string => (unit ? `${name} (${unit})` : name);

const METRES: Partial<Record<string, number>> = {
  '': 1e-3,
  mm: 1e-3,
  cm: 1e-2,
  m: 1,
  um: 1e-6,
  µm: 1e-6,
  mil: 25.4e-6,
  in: 0.0254,
};

/** Undefined if it is no length. Without a unit it is in millimetres. */
export const metresPerUnit = ({ unit }: SweptParameter): number | undefined => METRES[unit];
