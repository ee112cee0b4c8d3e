import { type Pace, inSlices } from '../../common/pace';
import type { Problem } from '../../common/problem';
import type { Range } from '../../common/range';
import { dbToAmplitude } from '../../common/units';
import { ArrayPoint } from '../../compute/array/arrayPoint';
import { type Band, isInBand } from '../../compute/network/bands';
import { LIMIT_KEYS } from '../../compute/network/limits';
import { nearestIndex, spanHz, termAt } from '../../compute/network/network';
import { PairPoint } from '../../compute/pair/pairPoint';
import { gainRatioDb, portGainsOf } from '../patterns/portGains';
import { doubtFrom } from '../problems/table';
import type { Study } from '../study';
import {
  capacityLossOver,
  efficiencyProductAt,
  figuresOfCorrelation,
  hasBetterEvidence,
} from '../verdicts/bestEvidence';
import { type Basis, evidenceAt, isEvidence } from '../verdicts/evidence';
import { type PairGroup, judgeGroups } from '../verdicts/ofArray';
import { groundsOf, patternsCover } from '../verdicts/ofStudy';
import type { Doubt } from '../verdicts/verdict';
import { WorstCase } from '../verdicts/worstCase';
import { matchedBands } from './matchedBands';

// The table that every paper and datasheet has: for each band, the worst of all ports and pairs.

/** NaN where the data cannot support a figure. */
export interface BandFigures extends Band {
  readonly bandwidthHz: number;
  readonly fractionalBandwidth: number;
  readonly reflectionDb: number;
  readonly vswr: number;
  readonly couplingDb: number;
  readonly ecc: Range;
  readonly evidence?: Basis;
  /** The customary 10√(1 − ECC), and the exact gain of selection combining. */
  readonly diversityGain: Range;
  readonly selectionDiversityGainDb: Range;
  /** These are of all ports together, if lossless. */
  readonly capacityLoss: number;
  readonly tarc: number;
  readonly tarcRandomPhases: number;
  /** For a pair: the capacity loss by the evidence of `ecc`, with the antennas' loss. */
  readonly capacityLossBounds: Range;
  /** Without them the antennas' loss is not in that. */
  readonly hasEfficiencies: boolean;
  /** The paper's two limits, for the pair and the frequency with the worst ECC. */
  readonly criticalMismatch: number;
  readonly minReflectedPower: number;
  /** From the patterns: the highest peak, and the lowest efficiency and mean effective gain. */
  readonly peakGainDbi: number;
  readonly peakDirectivityDbi: number;
  readonly totalEfficiency: number;
  readonly meanEffectiveGainDbi: number;
  readonly meanEffectiveGainRatioDb: number;
  /** Why the figures may not be the worst of the whole band. */
  readonly doubt?: Doubt | 'open-ended' | 'partial-patterns';
}

/** A noisy sweep that grazes the limit would give hundreds. */
const MAX_FOUND_BANDS = 24;

const UNKNOWN: Range = [NaN, NaN];

async function wholeArray(
  { network, drivePhaseDegrees }: Study,
  band: Band | undefined,
  pace: Pace,
): Promise<Pick<BandFigures, 'capacityLoss' | 'tarc' | 'tarcRandomPhases'>> {
  const worst = { capacityLoss: -Infinity, tarc: -Infinity, tarcRandomPhases: -Infinity };
  await inSlices(network.frequenciesHz.length, 10 * network.ports ** 3 + 200, pace, (from, to) => {
    for (let index = from; index < to; index++) {
      if (!isInBand(band, network.frequenciesHz[index])) continue;
      const point = new ArrayPoint(network, index, drivePhaseDegrees);
      worst.capacityLoss = Math.max(worst.capacityLoss, point.capacityLoss);
      worst.tarc = Math.max(worst.tarc, point.tarc);
      worst.tarcRandomPhases = Math.max(worst.tarcRandomPhases, point.tarcRandomPhases);
    }
  });
  return network.ports > 1 && worst.tarc !== -Infinity
    ? worst
    : { capacityLoss: NaN, tarc: NaN, tarcRandomPhases: NaN };
}

function fromPatterns(
  groups: readonly PairGroup[],
  band: Band | undefined,
): Pick<BandFigures, `peak${'Gain' | 'Directivity'}Dbi` | 'totalEfficiency' | `meanEffectiveGain${'Dbi' | 'RatioDb'}`> {
  const comparisons = groups
    .flatMap(({ study }) => study.comparisons)
    .filter((each) => isEvidence(each) && isInBand(band, each.pattern.frequencyHz));
  const gains = comparisons.flatMap(portGainsOf);
  const extreme = (pick: (a: number, b: number) => number, values: readonly number[]): number =>
    values.length > 0 ? values.reduce((a, b) => pick(a, b)) : NaN;
  return {
    peakGainDbi: extreme(
      Math.max,
      gains.map(({ peakGainDbi }) => peakGainDbi),
    ),
    peakDirectivityDbi: extreme(
      Math.max,
      gains.map(({ peakDirectivityDbi }) => peakDirectivityDbi),
    ),
    totalEfficiency: extreme(
      Math.min,
      gains.map(({ totalEfficiency }) => totalEfficiency),
    ),
    meanEffectiveGainDbi: extreme(
      Math.min,
      gains.map(({ meanEffectiveGainDbi }) => meanEffectiveGainDbi),
    ),
    meanEffectiveGainRatioDb: extreme(
      Math.max,
      comparisons.map((each) => Math.abs(gainRatioDb(each))),
    ),
  };
}

/** By the evidence that leads: at the patterns' frequencies if they do, and otherwise at every point. */
function capacityLossBounds(study: Study, band: Band | undefined, evidence: Basis | undefined): Range {
  const { network } = study;
  if (network.ports !== 2 || !hasBetterEvidence(study)) return UNKNOWN;
  const worst = new WorstCase(true);
  const point = new PairPoint(study, 0);
  network.frequenciesHz.forEach((hertz, index) => {
    const known =
      isInBand(band, hertz) &&
      evidenceAt(study.comparisons, point.moveTo(index)).find(({ basis }) => basis === evidence);
    if (known) worst.add(hertz, study.pair, ...capacityLossOver(known.range, efficiencyProductAt(point)));
  });
  return worst.range ?? UNKNOWN;
}

async function figuresIn(
  groups: readonly PairGroup[],
  band: Band | undefined,
  problems: readonly Problem[],
  pace: Pace,
): Promise<BandFigures> {
  const [{ study }] = groups;
  const { network } = study;

  const judgements = await judgeGroups(groups, { band, keys: LIMIT_KEYS, limits: {}, problems }, pace);
  const [ecc, reflection, coupling] = LIMIT_KEYS.map((key) => judgements.find((each) => each.key === key));
  const [fromHz, toHz] = band ? [band.fromHz, band.toHz] : spanHz(network);
  const reflectionDb = reflection?.worst?.range[1] ?? NaN;
  const size = dbToAmplitude(reflectionDb);
  const [low, high] = ecc?.worst?.range ?? UNKNOWN;
  const best = figuresOfCorrelation('lossless', [Math.sqrt(low), Math.sqrt(high)], [1, 1]);
  const at =
    ecc?.worst &&
    new PairPoint({ network, pair: ecc.worst.pair }, nearestIndex(network.frequenciesHz, ecc.worst.frequencyHz));
  const withheld = doubtFrom([...study.problems, ...problems], {
    ...groundsOf(study, band && [band], []),
    isEcc: network.ports > 1,
    basis: ecc?.basis,
  });
  const gains = fromPatterns(groups, band);
  const isPartial = !Number.isNaN(gains.peakDirectivityDbi) && !groups.every((each) => patternsCover(each.study, band));
  return {
    name: band?.name ?? '',
    fromHz,
    toHz,
    bandwidthHz: toHz - fromHz,
    fractionalBandwidth: (2 * (toHz - fromHz)) / (toHz + fromHz),
    reflectionDb,
    vswr: size < 1 ? (1 + size) / (1 - size) : NaN,
    couplingDb: coupling?.worst?.range[1] ?? NaN,
    ecc: [low, high],
    evidence: ecc?.worst && ecc.basis,
    diversityGain: best.customaryDiversityGain,
    selectionDiversityGainDb: best.selectionDiversityGainDb,
    ...(await wholeArray(study, band, pace)),
    capacityLossBounds: capacityLossBounds(study, band, ecc?.basis),
    hasEfficiencies: study.efficiency !== undefined,
    criticalMismatch: at?.criticalMismatch ?? NaN,
    minReflectedPower: at?.minReflectedPower ?? NaN,
    ...gains,
    doubt: judgements.find(({ doubt }) => doubt)?.doubt ?? withheld ?? (isPartial ? 'partial-patterns' : undefined),
  };
}

export interface SummaryQuestion {
  /** Without any, those in which every port keeps the limit on reflection. */
  readonly bands?: readonly Band[];
  readonly reflectionDb?: number;
  /** Those from beyond the study. */
  readonly problems?: readonly Problem[];
}

export const FINDING_LIMIT_DB = -10;

export async function summaryOf(
  groups: readonly PairGroup[],
  { bands = [], reflectionDb = FINDING_LIMIT_DB, problems = [] }: SummaryQuestion,
  pace: Pace,
): Promise<BandFigures[]> {
  const { network } = groups[0].study;
  if (bands.length === 0 && network.frequenciesHz.length === 1)
    return [await figuresIn(groups, undefined, problems, pace)];
  // A port whose reflection is missing altogether has no say, and the figures that need it stay undefined.
  const ports = [...new Set(groups.flatMap(({ pairs }) => pairs.flat()))].filter((port) =>
    network.frequenciesHz.some((_, point) => !Number.isNaN(termAt(network, point, [port, port]).re)),
  );
  const found = bands.length > 0 || ports.length === 0 ? [] : matchedBands(network, ports, reflectionDb);
  const widest = found.toSorted((a, b) => b.toHz - b.fromHz - (a.toHz - a.fromHz)).slice(0, MAX_FOUND_BANDS);
  const rows: BandFigures[] = [];
  for (const band of bands) rows.push(await figuresIn(groups, band, problems, pace));
  for (const band of found.filter((each) => widest.includes(each))) {
    const row = await figuresIn(groups, band, problems, pace);
    rows.push({ ...row, doubt: row.doubt ?? (band.isOpenEnded ? 'open-ended' : undefined) });
  }
  return rows;
}
