// The table that every paper and datasheet has: for each band, the worst of the ports and pairs in question.
import type { Pace } from '../../common/pace';
import type { Problem } from '../../common/problem';
import type { Band } from '../../compute/network/bands';
import { type Pair, nearestIndex, spanHz, termAt } from '../../compute/network/network';
import { LIMITED_METRICS, METRICS, metricOf } from '../metrics';
import { CAPACITY_LOSS } from '../metrics/capacity';
import { ECC } from '../metrics/correlation';
import { SELECTION_GAIN } from '../metrics/diversity';
import { type Provenance, provenanceOf, valuesAt } from '../metrics/metric';
import { CRITICAL_MISMATCH, MIN_REFLECTED_POWER } from '../metrics/mismatch';
import { limitOn } from '../metrics/requirement';
import { REFLECTION } from '../metrics/scattering';
import { bearsOn, doubtFrom, scopeOf } from '../problems/table';
import type { Study } from '../study';
import { type MatchedBand, type Resonance, matchedBands, resonanceIn } from '../summary/matchedBands';
import { type PairGroup, judgeGroups } from '../verdicts/ofArray';
import { contextOf } from '../verdicts/ofStudy';
import { RESTS_ON, claimOf } from '../verdicts/ofSweep';
import { type Doubt, type Judgement, judge } from '../verdicts/verdict';
import type { WorstValue } from '../verdicts/worstCase';
import { AnswerCache } from './answerCache';
import { pairsKey } from './judge';
import { type DataSetName, type SourceStudy, outerProblems } from './subject';

export interface BandSummary extends Band {
  /** By the key of the metric. One that the data cannot support is absent. */
  readonly worst: Readonly<Partial<Record<string, WorstValue & Provenance>>>;
  readonly resonance?: Resonance;
  /** The worst ECC at the patterns' own frequencies, also where they do not lead. */
  readonly patternEcc?: WorstValue;
  /** As measured and if lossless, which is how papers print it. */
  readonly losslessCapacityLoss: number;
  /** The paper's two limits, for the pair and the frequency with the worst ECC. */
  readonly criticalMismatch: number;
  readonly minReflectedPower: number;
  /** Why the values may not be the worst of the whole band. */
  readonly doubt?: Doubt | MatchedBand['doubt'] | 'partial-patterns';
}

/** One file, or one of its data sets. */
export interface SourceSummary extends DataSetName {
  /** The author's own, in the place of its file's. */
  readonly name?: string;
  /** Absent if it could not be analysed as a whole. */
  readonly bands?: readonly BandSummary[];
  /** The one pair that it is of, if the data has more ports. */
  readonly pair?: Pair;
  readonly hasEfficiencies?: boolean;
  /** Whether it is of one pair, which has patterns. */
  readonly hasPatterns?: boolean;
  /** The reflection by which its bands were found, if none were given. */
  readonly matchedBelowDb?: number;
  readonly areBandsFound?: boolean;
  /** What a reader of the table must know of the data, in a sentence each. */
  readonly caveats?: readonly string[];
  /** Those that came to light in other pairs than the one on show. */
  readonly problems: readonly Problem[];
}

const DEFAULT_MATCHED_BELOW_DB = -10;

/** A noisy sweep that grazes the limit would give hundreds. */
const MAX_FOUND_BANDS = 24;

const SUMMARISED = [...new Set([...LIMITED_METRICS, ...METRICS.filter(({ summary }) => summary), SELECTION_GAIN])];

const answers = new AnswerCache<BandSummary[]>();

/** With no bands it finds those in which every port keeps the limit on reflection. */
export async function summariseSource(source: SourceStudy, bands: readonly Band[], pace: Pace): Promise<SourceSummary> {
  const { file, label, setup, study } = source;
  const { groups, problems } = await source.judgedPairs();
  if (groups.length === 0) return { file, label, problems };
  const matchedBelowDb = limitOn(setup, REFLECTION) ?? DEFAULT_MATCHED_BELOW_DB;
  const outer = outerProblems(source);
  return {
    file,
    label,
    bands: await answers.get(study, [bands, matchedBelowDb, outer, pairsKey(groups)], async () => {
      const summaries: BandSummary[] = [];
      for (const band of bands.length > 0 ? bands : foundBands(groups, matchedBelowDb))
        summaries.push(await summaryIn(groups, band, outer, pace));
      return summaries;
    }),
    pair: study.network.ports > 2 ? setup.pair : undefined,
    hasEfficiencies: groups[0].study.efficiency !== undefined,
    hasPatterns: groups.length === 1 && hasPatterns(groups[0].study),
    matchedBelowDb,
    areBandsFound: bands.length === 0 && !study.dataSet.hasOnlyCurves && study.network.frequenciesHz.length > 1,
    caveats: caveatsOf([...source.problems, ...problems], bands),
    problems,
  };
}

/** The first sentence of a message is its cause, and the rest the way out. */
const caveatsOf = (problems: readonly Problem[], bands: readonly Band[]): string[] =>
  problems
    .filter(
      (each) =>
        (each.code === 'assumed-symmetric' || !['none', 'designs'].includes(scopeOf(each))) && bearsOn(each, bands),
    )
    .map(({ message }) => message.split(/(?<=\.) (?=[A-Z])/)[0]);

const hasPatterns = ({ patterns, gainBounds = [] }: Study): boolean => patterns !== undefined || gainBounds.length > 0;

/** A port whose reflection is missing altogether has no say, and the metrics that need it stay undefined. */
function measuredPorts(groups: readonly PairGroup[]): number[] {
  const { network } = groups[0].study;
  return [...new Set(groups.flatMap(({ pairs }) => pairs.flat()))].filter((port) =>
    network.frequenciesHz.some((_, point) => !Number.isNaN(termAt(network, point, [port, port]).re)),
  );
}

type SummarisedBand = MatchedBand | undefined;

function foundBands(groups: readonly PairGroup[], limitDb: number): SummarisedBand[] {
  const { network, dataSet } = groups[0].study;
  if (network.frequenciesHz.length === 1 || dataSet.hasOnlyCurves) return [undefined];
  const ports = measuredPorts(groups);
  const found = ports.length > 0 ? matchedBands(network, ports, limitDb) : [];
  const widest = found.toSorted((a, b) => b.toHz - b.fromHz - (a.toHz - a.fromHz)).slice(0, MAX_FOUND_BANDS);
  return found.filter((band) => widest.includes(band));
}

async function summaryIn(
  groups: readonly PairGroup[],
  band: SummarisedBand,
  problems: readonly Problem[],
  pace: Pace,
): Promise<BandSummary> {
  const [{ study }] = groups;
  const { network } = study;
  const judged = await judgeGroups(groups, { band, metrics: SUMMARISED, problems }, pace);
  const judgements = study.dataSet.hasOnlyCurves ? await ofCurvesAlone(judged, groups, band, pace) : judged;
  const worst: BandSummary['worst'] = Object.fromEntries(
    judgements.flatMap(({ key, worst: value, ...judgement }) =>
      value ? [[key, { ...value, ...provenanceOf(judgement) }]] : [],
    ),
  );
  const ecc = worst[ECC.key];
  const [criticalMismatch, minReflectedPower] = [CRITICAL_MISMATCH, MIN_REFLECTED_POWER].map((metric) => {
    const values = ecc && valuesAt(metric, study, nearestIndex(network.frequenciesHz, ecc.frequencyHz), ecc.ports);
    return values?.at(0)?.range[0] ?? NaN;
  });
  const [fromHz, toHz] = band ? [band.fromHz, band.toHz] : spanHz(network);
  return {
    name: band?.name ?? '',
    fromHz,
    toHz,
    worst,
    resonance: resonanceIn(network, measuredPorts(groups), band),
    patternEcc: await patternEccIn(groups, band, pace),
    losslessCapacityLoss: await losslessCapacityLossIn(groups, band, worst[CAPACITY_LOSS.key], pace),
    criticalMismatch,
    minReflectedPower,
    doubt: doubtOn(groups, band, judgements, problems) ?? band?.doubt,
  };
}

/** A file with no S-parameters lacks none of their figures, and the ECC that it states is the only one. */
async function ofCurvesAlone(
  judgements: readonly Judgement[],
  groups: readonly PairGroup[],
  band: Band | undefined,
  pace: Pace,
): Promise<Judgement[]> {
  const known = judgements.filter(({ worst }) => worst);
  if (known.some(({ key }) => key === ECC.key)) return known;
  const [{ study }] = groups;
  const extent = { pairs: groups.flatMap(({ pairs }) => pairs), band };
  const claim = await claimOf({ ...ECC, sweeps: ECC.drawnOnly ?? ECC.sweeps }, study, extent, () => true, pace);
  return claim.evidence ? [...known, judge(claim, undefined, contextOf(study, band && [band], []))] : known;
}

function doubtOn(
  groups: readonly PairGroup[],
  band: Band | undefined,
  judgements: readonly Judgement[],
  problems: readonly Problem[],
): BandSummary['doubt'] {
  const [{ study }] = groups;
  const ecc = judgements.find(({ key }) => key === ECC.key);
  const isPartial = judgements.some(({ key, worst, doubt }) => metricOf(key).isOfRadiation && worst && doubt);
  const all = [...groups.flatMap((group) => group.study.problems), ...problems];
  const circumstances = { isOfCorrelation: ecc !== undefined, evidence: ecc?.evidence };
  return (
    judgements.find(({ key, doubt }) => doubt && LIMITED_METRICS.some((metric) => metric.key === key))?.doubt ??
    doubtFrom(all, { ...contextOf(study, band && [band], []), ...circumstances }) ??
    (isPartial ? 'partial-patterns' : undefined)
  );
}

async function patternEccIn(
  groups: readonly PairGroup[],
  band: Band | undefined,
  pace: Pace,
): Promise<BandSummary['patternEcc']> {
  let highest: BandSummary['patternEcc'];
  for (const { study, pairs } of groups.filter((group) => hasPatterns(group.study))) {
    const worst = (await claimOf(ECC, study, { pairs, band }, RESTS_ON.patterns, pace)).worst.valueAgainst(undefined);
    if (worst && worst.range[1] > (highest?.range[1] ?? -1)) highest = worst;
  }
  return highest;
}

async function losslessCapacityLossIn(
  groups: readonly PairGroup[],
  band: Band | undefined,
  best: BandSummary['worst'][string],
  pace: Pace,
): Promise<number> {
  const [{ study }] = groups;
  const isAsMeasured = ({ evidence, isNominal = false }: Provenance): boolean =>
    evidence === 'lossless' && isNominal === (study.network.errors !== undefined);
  const extent = { pairs: groups.flatMap(({ pairs }) => pairs), band };
  const [low, high] =
    (best && isAsMeasured(best) ? best : (await claimOf(CAPACITY_LOSS, study, extent, isAsMeasured, pace)).worst)
      .range ?? [];
  return low === high ? (high ?? NaN) : NaN;
}
