// Where a list of frequencies leaves one band for another.

/** A gap is so many times as wide as the steps around it, or as the usual step. */
const WIDER = 3;

/** As ratios of frequency. A few points left out of a sweep are no gap, and neither is a coarser stretch of it. */
const [LEAST_BETWEEN_SWEEPS, LEAST_BESIDE_LONE_POINT] = [1.03, 1.2];

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/** For each step between ascending frequencies, whether it is a gap. Evenly spread ones have none, however few. */
function gapsIn(frequenciesHz: readonly number[]): boolean[] {
  const steps = frequenciesHz.slice(1).map((hertz, k) => hertz - frequenciesHz[k]);
  const ratios = frequenciesHz.slice(1).map((hertz, k) => hertz / frequenciesHz[k]);
  const [usualStep, usualRatio] = [median(steps), median(ratios)];
  return steps.map((step, k) => {
    const beside = Math.max(steps[k - 1] ?? 0, steps[k + 1] ?? 0);
    const isUnusual = step > (WIDER + 1) * usualStep && ratios[k] > usualRatio ** (WIDER + 1);
    const standsOut = beside > 0 && step > 1.001 * WIDER * beside && ratios[k] > usualRatio ** 1.5;
    return (standsOut && ratios[k] > LEAST_BETWEEN_SWEEPS) || (isUnusual && ratios[k] > LEAST_BESIDE_LONE_POINT);
  });
}

/** Ascending rows, with a `blank` one in the middle of each gap. */
export function withGaps<Row extends { readonly frequencyHz: number }>(
  rows: readonly Row[],
  blank: (frequencyHz: number) => Row,
): Row[] {
  const gaps = gapsIn(rows.map(({ frequencyHz }) => frequencyHz));
  return rows.flatMap((row, k) => (gaps[k] ? [row, blank((row.frequencyHz + rows[k + 1].frequencyHz) / 2)] : [row]));
}
