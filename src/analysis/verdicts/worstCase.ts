// The worst of one figure over a band: what is certain, what is possible, and what was not seen.
import type { Range } from '../../common/range';
import type { Pair } from '../../compute/network/network';

export type CoverageDoubt = 'not-covered' | 'undefined-points' | 'range-straddles' | 'edge-unsampled';

export interface WorstValue {
  /** A single value, unless there is loss, error or no phase. */
  readonly range: Range;
  readonly frequencyHz: number;
  readonly pair: Pair;
}

/** A figure that equals its limit may differ from it in its last bits. */
const ROUNDING = 1e-9;

const isOver = (value: number, limit: number | undefined): boolean => limit !== undefined && value > limit + ROUNDING;

export class WorstCase {
  private hasUndefined = false;
  /** The highest value that is certain, and the highest that is possible. */
  private certain = -Infinity;
  private possible = -Infinity;
  /** The highest that a straight line between two points reaches at an edge of the band. */
  private atEdge = -Infinity;
  private readonly certainAt = { frequencyHz: NaN, pair: undefined as Pair | undefined };
  private readonly possibleAt = { ...this.certainAt };

  /** `isCovered`: whether the points that are to be added reach both edges of the band, and leave no gap. */
  constructor(private readonly isCovered: boolean) {}

  /** Undefined until a point with a value has been added. */
  get range(): Range | undefined {
    return this.possibleAt.pair && [this.certain, this.possible];
  }

  add(frequencyHz: number, pair: Pair, low: number, high: number): void {
    this.hasUndefined ||= Number.isNaN(high);
    if (Number.isNaN(high)) return;
    if (low > this.certain || !this.certainAt.pair) {
      this.certain = low;
      this.certainAt.frequencyHz = frequencyHz;
      this.certainAt.pair = pair;
    }
    if (high > this.possible || !this.possibleAt.pair) {
      this.possible = high;
      this.possibleAt.frequencyHz = frequencyHz;
      this.possibleAt.pair = pair;
    }
  }

  /** Interpolation can withhold a pass, but never decides. */
  addEdge(value: number): void {
    if (value > this.atEdge) this.atEdge = value;
  }

  breaks(limit: number | undefined): boolean {
    return isOver(this.certain, limit);
  }

  doubtAgainst(limit: number | undefined): CoverageDoubt | undefined {
    if (!this.isCovered) return 'not-covered';
    if (this.hasUndefined || !this.range) return 'undefined-points';
    if (isOver(this.possible, limit)) return 'range-straddles';
    return isOver(this.atEdge, limit) ? 'edge-unsampled' : undefined;
  }

  /** With the place where it certainly breaks the limit, or else where it may be highest. */
  valueAgainst(limit: number | undefined): WorstValue | undefined {
    const { frequencyHz, pair } = this.breaks(limit) ? this.certainAt : this.possibleAt;
    return pair && { range: [this.certain, this.possible], frequencyHz, pair };
  }
}
