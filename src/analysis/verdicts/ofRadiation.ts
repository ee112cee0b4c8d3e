// Verdicts on a gain or an efficiency. Each port has files of its own, so each is judged alone: any evidence that
// certainly breaks the limit fails it, and any that proves the limit over the whole band passes it.
import type { Pace } from '../../common/pace';
import type { Metric, MetricSweep } from '../metrics/metric';
import { BEAMWIDTH, planesOf } from '../metrics/radiation';
import { sitesOf } from '../metrics/sites';
import type { Study } from '../study';
import { type Extent, claimOf } from './ofSweep';
import { type Doubt, type Judgement, type VerdictContext, gravestOf, judge } from './verdict';

interface Inquiry {
  readonly study: Study;
  readonly extent: Extent;
  readonly context: VerdictContext;
  readonly pace: Pace;
}

export async function judgeRadiation(metric: Metric, limit: number | undefined, inquiry: Inquiry): Promise<Judgement> {
  const { pairs, band, ports } = inquiry.extent;
  const judgements: Judgement[] = [];
  for (const site of sitesOf(metric, pairs, ports)) {
    const extent = { band, pairs: [site.pair], ports: site.ports };
    judgements.push(await judgeSite(metric, limit, site.ports, { ...inquiry, extent }));
  }
  // A port without the figure is not hidden by another that has it.
  const lacking = judgements.find(({ doubt }) => doubt === 'no-evidence');
  const gravest = gravestOf(judgements) ?? { key: metric.key };
  return lacking && gravest.verdict === 'cannot-tell' ? { ...gravest, doubt: lacking.doubt } : gravest;
}

async function judgeSite(
  metric: Metric,
  limit: number | undefined,
  ports: readonly number[],
  { study, extent, context, pace }: Inquiry,
): Promise<Judgement> {
  const judgedBy = async (sweeps: MetricSweep[], doubt?: Doubt): Promise<Judgement> => {
    const claim = await claimOf({ ...metric, sweeps: () => sweeps }, study, extent, () => true, pace);
    return judge(
      { ...claim, doubt: doubt ?? sweeps.map((sweep) => doubtOn(sweep, study, extent)).find(Boolean) },
      limit,
      context,
    );
  };
  const all = metric.sweeps(study, ports);
  // The planes of a pattern must all keep the limit.
  const planes = all.filter(({ evidence, part }) => evidence === 'patterns' && part);
  const groups = [planes, ...all.filter((sweep) => !planes.includes(sweep)).map((sweep) => [sweep])];
  const judgements: Judgement[] = [];
  const planeDoubt = lacksPlane(metric, planes, study, ports[0]) ? 'plane-without-value' : undefined;
  for (const sweeps of groups.filter(({ length }) => length > 0))
    judgements.push(await judgedBy(sweeps, sweeps === planes ? planeDoubt : undefined));
  const bounds = limit !== undefined && metric.bounds ? [await judgedBy(metric.bounds(study, ports))] : [];
  const first = (verdict: Judgement['verdict']): Judgement | undefined =>
    [...judgements, ...bounds].find((each) => each.verdict === verdict);
  const decided = first('fail') ?? first('pass');
  if (decided?.verdict === 'pass')
    for (const sweep of curvesWithoutPort(metric, study))
      if ((await judgedBy([sweep])).verdict === 'fail')
        return { ...decided, verdict: 'cannot-tell', doubt: 'stated-without-port' };
  if (decided) return decided;

  const isOpen = ({ isLowerBound, isIeeeGain }: Judgement): boolean => Boolean(isLowerBound) || Boolean(isIeeeGain);
  const weakness = (each: Judgement): number =>
    (each.worst ? 0 : 4) +
    (isOpen(each) ? 2 : 0) +
    (each.doubt === 'not-covered' || each.doubt === 'undefined-points' ? 1 : 0);
  const shown = judgements.sort((a, b) => weakness(a) - weakness(b)).at(0) ?? (await judgedBy([]));
  const lacksFile = limit !== undefined && (all.length === 0 || (isOpen(shown) && shown.doubt === 'range-straddles'));
  return lacksFile ? { ...shown, doubt: 'no-evidence' } : shown;
}

/** A plane in which the level never falls by 3 dB has no beamwidth, and is too wide for any upper limit. */
function lacksPlane(metric: Metric, planes: readonly MetricSweep[], study: Study, port: number): boolean {
  if (planes.length === 0 || (metric.key === BEAMWIDTH.key && metric.worse === 'lower')) return false;
  return planesOf(study, port).length > planes.length;
}

/** Those beside the S-parameters of several ports may be of any. Some bound the figure from one side only. */
function curvesWithoutPort({ drawnOnly, worse }: Metric, study: Study): MetricSweep[] {
  const drawnCurves = study.drawnCurves?.filter(({ ports }) => !ports && study.network.ports > 1);
  return (drawnOnly?.({ ...study, drawnCurves, radiation: undefined }, [0]) ?? []).filter(
    ({ isIeeeGain, isLowerBound }) => !(worse === 'lower' ? isLowerBound : isIeeeGain),
  );
}

/** Rows of a table that lie further from a band than this share of its frequency were not taken for it. */
const MAX_ROW_DISTANCE = 0.05;

function doubtOn({ isCoarse, evidence }: MetricSweep, study: Study, { band }: Extent): Doubt | undefined {
  const { atOwnReference, withFixtures, network, efficiency } = study;
  const rowsHz = evidence === 'efficiencies' ? (efficiency?.frequenciesHz ?? []) : [];
  const isNear = (hertz: number): boolean =>
    !band || (hertz >= band.fromHz * (1 - MAX_ROW_DISTANCE) && hertz <= band.toHz * (1 + MAX_ROW_DISTANCE));
  if (rowsHz.length > 0 && !rowsHz.some(isNear)) return 'not-covered';
  // Efficiencies may have been taken before a correction. Only a lone antenna's own loss is the same at any reference.
  const isInvariant = network.ports === 1 && efficiency?.kind === 'radiation';
  if (evidence === 'efficiencies' && (withFixtures ?? (atOwnReference && !isInvariant))) return 'terminations-differ';
  return isCoarse ? 'patterns-coarse' : undefined;
}
