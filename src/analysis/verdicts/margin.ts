// By how much a requirement is met or missed.
import { powerToDb } from '../../common/units';
import { metricOf } from '../metrics';
import type { Metric } from '../metrics/metric';
import type { Judgement } from './verdict';
import { signOf } from './worstCase';

/** The end of its range that decides: the worst that it may be for a pass, and the worst that it surely is for a failure. */
function decidingValue({ verdict, worst, worse }: Judgement): number | undefined {
  if (!worst || (verdict !== 'pass' && verdict !== 'fail')) return undefined;
  return worst.range[(verdict === 'pass') === (worse === 'lower') ? 0 : 1];
}

/** Negative if it is missed, on a scale that rises with the metric. "Cannot tell" has none. */
export function marginOf(judgement: Judgement, scale = (value: number): number => value): number | undefined {
  const [value, { limit, worse }] = [decidingValue(judgement), judgement];
  if (value === undefined || limit === undefined) return undefined;
  return value === limit ? 0 : signOf(worse) * (scale(limit) - scale(value));
}

/** The scale on which the margins of different metrics can be compared. */
export const decibelsOf = ({ unit, toDecibels }: Metric): ((value: number) => number) =>
  toDecibels ?? (unit.symbol.startsWith('dB') ? unit.convert : powerToDb);

export const marginDbOf = (judgement: Judgement): number | undefined =>
  marginOf(judgement, decibelsOf(metricOf(judgement.key)));

/** The one that is closest to failing, or fails by most. One that cannot be told comes between failures and passes. */
export function leastMargin<Each extends Judgement>(judgements: readonly Each[]): Each | undefined {
  const judged = judgements.filter(({ verdict }) => verdict);
  return judged.reduce<Each | undefined>(
    (least, each) => (least && safetyOf(least) <= safetyOf(each) ? least : each),
    undefined,
  );
}

/** Orders judgements from the worst failure, through doubts, to the safest pass. */
export function safetyOf(judgement: Judgement | undefined): number {
  const marginDb = judgement && marginDbOf(judgement);
  if (marginDb === undefined) return 0;
  const size = Math.min(Math.max(Math.abs(marginDb) || 0, Number.MIN_VALUE), Number.MAX_SAFE_INTEGER);
  return judgement?.verdict === 'pass' ? size : -size;
}
