import { powerToDb } from '../../common/units';
import type { Comparison } from './agreement';

// The gains of each port, from its pattern and from whatever is known of its efficiency.

export interface PortGains {
  readonly totalEfficiency: number;
  readonly peakDirectivityDbi: number;
  /** Realised, as the mean effective gain is. */
  readonly peakGainDbi: number;
  readonly meanEffectiveGainDbi: number;
}

/** A file that states no power takes its efficiency from the setup. NaN where there is none. */
export function portGainsOf({ pattern, point }: Pick<Comparison, 'pattern' | 'point'>): PortGains[] {
  return [0, 1].map((side) => {
    const totalEfficiency =
      pattern.totalEfficiency[side] || (point ? point.radiationEfficiencies[side] * point.gains[side] : NaN);
    return {
      totalEfficiency,
      peakDirectivityDbi: pattern.peakDirectivityDbi[side],
      peakGainDbi: pattern.peakDirectivityDbi[side] + powerToDb(totalEfficiency),
      meanEffectiveGainDbi: pattern.meanEffectiveDirectivityDbi[side] + powerToDb(totalEfficiency),
    };
  });
}

export function gainRatioDb(comparison: Pick<Comparison, 'pattern' | 'point'>): number {
  const [first, second] = portGainsOf(comparison);
  return first.meanEffectiveGainDbi - second.meanEffectiveGainDbi;
}
