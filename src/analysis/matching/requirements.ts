// The requirements as a search takes them: as limits at each frequency, and on each feed.
import { powerToDb } from '../../common/units';
import type { FeedLimits, Load, LoadLimits } from '../../compute/circuit/load';
import { type Band, isInBand } from '../../compute/network/bands';
import type { Setup } from '../../setup/setup';
import { type Bound, type Requirement, metricOfRow, onRoot, requirementsOf, worseFor } from '../metrics/requirement';
import type { Study } from '../study';
import { pairsAmong, portsIn } from '../verdicts/applicability';

/** The metrics that are followed through a network, each with the bound that a search can aim at. */
export const FOLLOWED: Readonly<Partial<Record<string, Bound>>> = {
  reflection: 'max',
  coupling: 'max',
  ecc: 'max',
  efficiency: 'min',
};

export function isAimedAt(row: Requirement): boolean {
  const { metric, bound } = onRoot(row);
  return FOLLOWED[metric] === bound;
}

/** A short form on coupling or ECC is for those sources of a project that have a pair. */
export const rowsFor = (setup: Setup, { network }: Study): Requirement[] =>
  requirementsOf(setup).filter((row) => network.ports > 1 || metricOfRow(row).scope === 'port');

/** Those that the rows name. A row that asks for a notch names none in which the antennas are to work. */
export const requiredBands = ({ requirements = [] }: Setup): Band[] =>
  requirements.flatMap((row) => ((metricOfRow(row).worse ?? worseFor(row)) === worseFor(row) ? (row.bands ?? []) : []));

/** The strictest of the rows on the study's pair. */
function limitsOf(rows: readonly Requirement[], study: Study): LoadLimits {
  const aimed = rows.filter(isAimedAt).map(onRoot);
  const strictest = (metric: string, port?: number): number | undefined => {
    const limits = aimed.flatMap((row) => {
      const ports = portsIn(study, row.ports);
      const applies =
        port === undefined ? pairsAmong(metricOfRow(row), [study.pair], ports).length > 0 : ports?.includes(port);
      return row.metric === metric && applies !== false ? row.limit : [];
    });
    return limits.length > 0 ? Math[FOLLOWED[metric] === 'max' ? 'min' : 'max'](...limits) : undefined;
  };
  const ofFeed = (port?: number): FeedLimits => {
    const efficiency = strictest('efficiency', port);
    return {
      reflectionDb: strictest('reflection', port),
      efficiencyDb: efficiency === undefined ? undefined : powerToDb(efficiency),
    };
  };
  return { ...ofFeed(), couplingDb: strictest('coupling'), ecc: strictest('ecc'), feeds: study.pair.map(ofFeed) };
}

/** Of all loads. */
export function strictestOf(loads: readonly Load[]): LoadLimits {
  const all = [...new Set(loads.flatMap(({ limits }) => limits ?? []))];
  const of = (key: Exclude<keyof LoadLimits, 'feeds'>, pick = Math.min): number | undefined => {
    const values = all.flatMap((limits) => limits[key] ?? []);
    return values.length > 0 ? pick(...values) : undefined;
  };
  return {
    reflectionDb: of('reflectionDb'),
    couplingDb: of('couplingDb'),
    ecc: of('ecc'),
    efficiencyDb: of('efficiencyDb', Math.max),
  };
}

/** Gives the limits at a frequency. Where the same rows hold, in any state, it gives the same object. */
export function limitsCache(): (rows: readonly Requirement[], study: Study) => (frequencyHz: number) => LoadLimits {
  const byRows = new Map<string, LoadLimits>();
  return (rows, study) => {
    const keys = rows.map((row) => JSON.stringify([row, portsIn(study, row.ports)]));
    return (frequencyHz) => {
      const holds = rows.map(({ bands }) => bands?.some((band) => isInBand(band, frequencyHz)) ?? true);
      const key = keys.filter((_, k) => holds[k]).join();
      const limits =
        byRows.get(key) ??
        limitsOf(
          rows.filter((_, k) => holds[k]),
          study,
        );
      byRows.set(key, limits);
      return limits;
    };
  };
}
