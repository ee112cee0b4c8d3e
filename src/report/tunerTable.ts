// The table that goes into the firmware, for the panel and as CSV.
import type { Checked } from '../analysis/subject/check';
import { leastMargin, marginDbOf } from '../analysis/verdicts/margin';
import type { Band } from '../compute/network/bands';
import { csvText } from './tables';
import { type StateRow, describeStates, stateName } from './tunerStates';
import { type Stated, bandTitle, describeBand, stated } from './verdicts';

interface TunerLine extends StateRow {
  readonly edges: Band;
  /** The state to use. Absent unless it passes, so that firmware cannot take the closest for one that will do. */
  readonly serving?: string;
  readonly marginDb?: number;
  /** The key of the metric that has that margin. */
  readonly quantity?: string;
}

export interface TunerTable extends Stated {
  readonly channelHz?: number;
  readonly bands: readonly { readonly title: string; readonly name: string; readonly lines: readonly TunerLine[] }[];
  readonly notes: readonly string[];
}

export function tunerTableOf({ bands }: Checked, channelHz: number | undefined): TunerTable {
  const judgements = bands.flatMap((band) => band.judgements);
  return {
    ...stated(judgements),
    channelHz,
    bands: bands.map(({ band, states = [] }) => ({
      title: bandTitle(band),
      name: band?.name || bandTitle(band),
      lines: describeStates(states).map((row, k) => {
        const least = leastMargin(states[k].judgements);
        return {
          ...row,
          edges: states[k].span,
          serving: row.verdict === 'pass' ? stateName(states[k].state) : undefined,
          marginDb: least && marginDbOf(least),
          quantity: least?.key,
        };
      }),
    })),
    notes: describeBand('', judgements, 1).notes,
  };
}

const TITLES = ['band', 'fromHz', 'toHz', 'firstCentreHz', 'lastCentreHz', 'state', 'verdict', 'marginDb', 'quantity'];

export function tunerCsv({ bands, channelHz = Infinity }: TunerTable): string {
  const rows = bands.flatMap(({ name, lines }) =>
    lines.map(({ edges: { fromHz, toHz }, serving, verdict, marginDb, quantity }) => {
      const half = Math.min(channelHz, toHz - fromHz) / 2;
      return [name, fromHz, toHz, fromHz + half, toHz - half, serving, verdict, marginDb, quantity].map(
        (cell) => cell ?? null,
      );
    }),
  );
  return csvText([TITLES, ...rows]);
}
