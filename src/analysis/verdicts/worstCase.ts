// The worst of one metric over a band: what is certain, what is possible, and what was not seen.
import type { Range } from '../../common/range';
import type { Direction } from '../metrics/metric';
import type { Site } from '../metrics/sites';

export type CoverageDoubt = 'not-covered' | 'undefined-points' | 'range-straddles' | 'edge-unsampled';

export interface WorstValue extends Site {
  /** A single value, unless there is loss, error or no phase. */
  readonly range: Range;
  readonly frequencyHz: number;
}

/** A value that equals its limit may differ from it in its last bits. */
const ROUNDING = 1e-9;

export const signOf = (worse: Direction | undefined): 1 | -1 => (worse === 'lower' ? -1 : 1);

/** The highest of the values that it is shown, and where that was. */
class Peak {
  value = -Infinity;
  frequencyHz = NaN;
  site?: Site;

  add(value: number, frequencyHz: number, site: Site): void {
    if (value <= this.value && this.site) return;
    this.value = value;
    this.frequencyHz = frequencyHz;
    this.site = site;
  }
}

/** Inside, values are multiplied by `sign`, so that higher is always worse. */
export class WorstCase {
  hasUndefined = false;
  private readonly certain = new Peak();
  private readonly possible = new Peak();
  /** The worst that it seems to reach between two points, as at an edge of the band. */
  private readonly between = new Peak();
  private readonly sign: 1 | -1;

  /** `isCovered`: whether the points that are to be added reach both edges of the band, and leave no gap. */
  constructor(
    public isCovered: boolean,
    readonly worse?: Direction,
  ) {
    this.sign = signOf(worse);
  }

  /** Undefined until a point with a value has been added. */
  get range(): Range | undefined {
    const { certain, possible, sign } = this;
    return possible.site && (sign > 0 ? [certain.value, possible.value] : [-possible.value, -certain.value]);
  }

  add(frequencyHz: number, site: Site, low: number, high: number): void {
    if (Number.isNaN(low) || Number.isNaN(high)) this.hasUndefined = true;
    else {
      this.certain.add(this.sign > 0 ? low : -high, frequencyHz, site);
      this.possible.add(this.sign > 0 ? high : -low, frequencyHz, site);
    }
  }

  /** Interpolation can withhold a pass, but never decides. */
  addBetween(site: Site, low: number, high: number): void {
    const value = this.sign > 0 ? high : -low;
    if (!Number.isNaN(value)) this.between.add(value, NaN, site);
  }

  /** The same for a monotonic function of the metric. */
  converted(convert: (value: number) => number, worse: Direction | undefined): WorstCase {
    const result = new WorstCase(this.isCovered, worse);
    result.hasUndefined = this.hasUndefined;
    for (const peak of ['certain', 'possible', 'between'] as const) {
      const { value, frequencyHz, site } = this[peak];
      if (site) result[peak].add(result.sign * convert(this.sign * value), frequencyHz, site);
    }
    return result;
  }

  breaks(limit: number | undefined): boolean {
    return this.isBeyond(this.certain, limit);
  }

  /** Whether it may be as bad as another worst case of the same metric. */
  reaches(other: WorstCase): boolean {
    return this.possible.site !== undefined && this.possible.value >= other.possible.value;
  }

  doubtAgainst(limit: number | undefined): CoverageDoubt | undefined {
    if (!this.isCovered) return 'not-covered';
    if (this.hasUndefined || !this.range) return 'undefined-points';
    if (this.isBeyond(this.possible, limit)) return 'range-straddles';
    return this.isBeyond(this.between, limit) ? 'edge-unsampled' : undefined;
  }

  /** With the place where it certainly breaks the limit, or else where it may be worst. */
  valueAgainst(limit: number | undefined): WorstValue | undefined {
    const { range } = this;
    const { frequencyHz, site } = this.breaks(limit) ? this.certain : this.possible;
    return range && site && { ports: site.ports, pair: site.pair, range, frequencyHz };
  }

  private isBeyond({ value }: Peak, limit: number | undefined): boolean {
    return limit !== undefined && value > this.sign * limit + ROUNDING;
  }
}
