// The blocks of a file, made into one field for each frequency, or into cuts.
import type { Pace } from '../../common/pace';
import { info, type Problem, problemOf, Refusal, warning } from '../../common/problem';
import { formatFrequency, sameFrequency } from '../../common/units';
import { inGlobalAxes } from '../../compute/farField/axes';
import { type FarField, onGrid, thetaCoverage } from '../../compute/farField/farField';
import { commonGrid, patternCorrelation, shiftBetween, UNIFORM } from '../../compute/farField/patternIntegrals';
import { type Cut, POLARISATIONS } from '../../compute/farField/radiation';
import { magnitude, RADIANS_PER_DEGREE } from '../../compute/numerics/complex';
import type { Written } from './format';
import { EXPORT_SPHERE, type Samples } from './samples';
import { cutsOfTraces } from './traces';

/** Two requests for one field correlate this well, whatever their grids. */
const SAME_FIELD_CORRELATION = 0.998;

export async function patternsOfBlocks(
  { blocks, hasGround }: Written,
  problems: Problem[],
  pace: Pace,
): Promise<{ fields: FarField[]; cuts: Cut[] }> {
  const [fields, cuts]: [FarField[], Cut[]] = [[], []];
  if (blocks.length === 0) throw new Refusal('no-field', 'The file has no samples of a field.', 0);
  for (const rivals of byFrequency(blocks)) {
    const [largest, ...others] = rivals.sort((a, b) => b.count - a.count);
    const field = fieldUnlessCuts(largest, problems);
    if (!field) {
      for (const other of others) fieldUnlessCuts(other, []);
      cuts.push(...rivals.flatMap(cutsOf));
      continue;
    }
    for (const other of others) checkRepeats(other, field);
    if (!hasGround) problems.push(...coverageProblems(field));
    if (field.originMetres) {
      const point = field.originMetres.join(', ');
      problems.push(info('own-origin', `Its phase is referred to (${point}) m, and is moved to the common origin.`));
    }
    fields.push(field);
    await pace(1);
  }
  return { fields, cuts };
}

function fieldUnlessCuts(samples: Samples, problems: Problem[]): FarField | undefined {
  try {
    return fieldOf(samples, problems);
  } catch (thrown) {
    // In other axes the planes of the cuts would have the wrong names.
    const hasOwnAxes = samples.axes?.some((axis, k) => Math.abs(axis[k] - 1) > 1e-6);
    if (problemOf(thrown).code !== 'only-cuts' || hasOwnAxes || samples.count === 0) throw thrown;
    return undefined;
  }
}

function cutsOf(samples: Samples): Cut[] {
  const { level, thetas, phis, gains } = samples.toGains();
  if (!gains.total?.some((gain) => gain > 0))
    throw new Refusal('no-field', 'The field is zero everywhere, or not finite. Was this port driven?', samples.line);
  const lines = samples.lines && Uint32Array.from(samples.lines);
  const traces = POLARISATIONS.flatMap((quantity) => {
    const values = gains[quantity];
    return values ? { quantity, thetas, phis, values, lines } : [];
  });
  return cutsOfTraces({ frequencyHz: samples.frequencyHz, level, tag: '', traces });
}

function byFrequency(blocks: readonly Samples[]): Samples[][] {
  const groups: Samples[][] = [];
  for (const block of blocks) {
    const group = groups.find(([{ frequencyHz }]) => sameFrequency(frequencyHz, block.frequencyHz));
    if (group) group.push(block);
    else groups.push([block]);
  }
  return groups;
}

function fieldOf(samples: Samples, problems: Problem[]): FarField {
  const own = samples.toFarField(problems);
  const field = samples.axes ? inGlobalAxes(own, samples.axes) : own;
  if (field !== own) problems.push(info('turned-axes', 'It has axes of its own, and is turned into the global ones.'));
  return field;
}

/** A solver may write cuts, or the same field again, beside the whole sphere. Any other field is another antenna. */
function checkRepeats(other: Samples, field: FarField): void {
  let rival: FarField;
  try {
    rival = fieldOf(other, []);
  } catch (thrown) {
    if (['only-cuts', 'incomplete-grid'].includes(problemOf(thrown).code)) return;
    throw thrown;
  }
  const grid = commonGrid(field, rival);
  const r12 = patternCorrelation(onGrid(field, grid), onGrid(rival, grid), UNIFORM, shiftBetween(field, rival));
  if (magnitude(r12) >= SAME_FIELD_CORRELATION) return;
  throw new Refusal(
    'several-patterns',
    `There are several different patterns at ${formatFrequency(field.frequencyHz)}. Export each port and each variation to a file of its own.`,
    other.line,
  );
}

function coverageProblems(field: FarField): Problem[] {
  const [from, to] = (field.ownCoverage ?? thetaCoverage(field)).map((theta) => Math.round(theta / RADIANS_PER_DEGREE));
  if (from === 0 && to === 180) return [];
  if (from === 0 && to === 90)
    return [info('hemisphere', 'It covers the upper hemisphere, which is right only over a ground plane.')];
  return [
    warning(
      'partial-sphere',
      `It covers θ from ${from}° to ${to}° only, and the field is taken to be zero elsewhere. ${EXPORT_SPHERE}`,
    ),
  ];
}
