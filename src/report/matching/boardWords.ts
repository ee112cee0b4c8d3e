import type { Design } from '../../analysis/matching/design';
import { maxOf } from '../../analysis/matching/designMetrics';
import type { MatchPlan } from '../../analysis/matching/plan';
import { EVIDENCE_WORDS } from '../../analysis/metrics/evidence';
import { fixed } from '../../common/numbers';
import { laidOut } from '../../compute/circuit/footprint';
import { isPassBand } from '../../compute/circuit/load';
import { planeToleranceSeconds } from '../../compute/circuit/sensitivity';
import { subsample } from '../../compute/circuit/subsample';
import { componentText, contentText } from '../../setup/typed/circuits';

// What is known of the real board, in sentences that an engineer can act on.

/** Of a microstrip on FR-4. */
const MILLIMETRES_PER_PICOSECOND = 0.165;

/** A pad is itself about this long, so no fit can place its plane more closely. */
const PAD_SECONDS = 3e-12;

const about = (value: number): string => fixed(Number(value.toPrecision(2)), Math.abs(value) < 9.95 ? 1 : 0);

/** The efficiency that a design's gain is in. For a pair it counts the correlation, which loss leaves open. */
export function leadingEfficiency(
  { totalEfficiencyDb }: Design,
  { task }: MatchPlan,
): { isTotal: boolean; title: string; of: (design: Design) => number; of95: (design: Design) => number } {
  const isTotal = totalEfficiencyDb !== undefined && task.rails === 1;
  return {
    isTotal,
    title: isTotal ? 'Total efficiency' : `Efficiency ${EVIDENCE_WORDS.lossless}`,
    of: (design) => (isTotal ? (design.totalEfficiencyDb?.[0] ?? NaN) : design.worstEfficiencyDb),
    of95: ({ tolerance }) => (isTotal ? tolerance.objectiveDb : tolerance.efficiencyDb),
  };
}

/** With no build to learn from, a design rests on where the measurement was calibrated. */
export function planeText({ layout, gainDb }: Design, { task }: MatchPlan): string {
  const loads = subsample(task.loads.filter(isPassBand), 3);
  const picoseconds =
    gainDb > 0 ? 1e12 * planeToleranceSeconds(layout, laidOut([], task.footprint), task, loads) : Infinity;
  const rest =
    'The design assumes that shunt parts have no via to ground, and that the reference plane of the file is at the pads, or at the end of the traces that you give.';
  if (!Number.isFinite(picoseconds)) return rest;
  return `${rest} An error there of ${about(picoseconds)} ps, which is ${about(picoseconds * MILLIMETRES_PER_PICOSECOND)} mm on FR-4, would cost all of its gain.`;
}

export function learnedText({ history, target }: MatchPlan): string[] {
  if (!history?.learned) return [];
  const { board, alternatives, misfitBefore, misfit } = history.learned;
  const leads = board.leads.map(({ seconds, farads }, rail) => {
    const pads = board.leads.length > 1 ? `the pads of port ${target.ports[rail] + 1}` : 'the pads';
    const openSeconds =
      PAD_SECONDS +
      Math.max(...alternatives.map((alternative) => Math.abs(alternative.board.leads[rail].seconds - seconds)));
    const place =
      seconds >= 0
        ? `About ${about(1e12 * seconds)} ps lie between your calibration and ${pads}`
        : `Your calibration lies about ${about(-1e12 * seconds)} ps beyond ${pads}`;
    return `${place} (give or take ${about(1e12 * openSeconds)} ps), with ${fixed(1e12 * farads, 1)} pF to ground there.`;
  });
  const builds = history.builds.length > 2 ? `your ${history.builds.length - 1} builds` : 'your build';
  const size = (rms: number): string => (rms < 0.001 ? 'less than 0.001' : fixed(rms, rms < 0.1 ? 3 : 2));
  return [
    ...leads,
    `Knowing that, the prediction of ${builds} is off by ${size(misfit)} RMS in S, where it was off by ${size(misfitBefore)}.`,
  ];
}

export function oneChangeText(design: Design, designs: readonly Design[], plan: MatchPlan): string {
  const last = plan.history?.builds.at(-1)?.layout ?? [];
  const at = Math.max(
    0,
    design.layout.findIndex((each, k) => componentText(each) !== componentText(last.at(k) ?? each)),
  );
  const lostDb = maxOf(designs.map(({ gainDb }) => gainDb)) - design.gainDb;
  const { isTotal, of } = leadingEfficiency(design, plan);
  const cost =
    lostDb >= 0.005
      ? `, which gives up ${fixed(lostDb, 2)} dB against the best design`
      : ', which is as good as the best design';
  return `With one change to your last build, pad ${at + 1} from ${contentText(last[at])} to ${contentText(design.layout[at])}, the ${isTotal ? 'total ' : ''}efficiency is ${fixed(of(design), 2)} dB${designs.length > 0 ? cost : ''}.`;
}
