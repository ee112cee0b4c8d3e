// What the S-parameters say of a band, with their error and the efficiencies.
import { type Pace, inSlices } from '../../common/pace';
import { type Band, covers, edgesBetweenPoints, isInBand } from '../../compute/network/bands';
import { type LimitKey, type Limits, LIMIT_KEYS } from '../../compute/network/limits';
import type { Pair } from '../../compute/network/network';
import { type AntennaPair, PairPoint } from '../../compute/pair/pairPoint';
import type { Claim } from './verdict';
import { WorstCase } from './worstCase';

export interface Question {
  readonly pairs: readonly Pair[];
  /** Absent for the whole sweep. */
  readonly band?: Band;
  readonly keys: readonly LimitKey[];
  readonly limits: Limits;
}

/** A claim for each of the keys, from the points that lie in the band. */
export async function sweepClaims(
  { network, efficiency }: AntennaPair,
  { pairs, band, keys }: Omit<Question, 'limits'>,
  pace: Pace,
): Promise<Claim[]> {
  const { frequenciesHz, ports } = network;
  const isCovered = covers(network, band);
  const [ecc, reflection, coupling] = LIMIT_KEYS.map((key) =>
    keys.includes(key) ? new WorstCase(isCovered) : undefined,
  );
  const edges = edgesBetweenPoints(network, band);
  for (const [done, pair] of pairs.entries()) {
    const point = new PairPoint({ network, pair, efficiency }, 0);
    const pairPace: Pace = (fraction) => pace((done + fraction) / pairs.length);
    await inSlices(frequenciesHz.length, 100 + 10 * ports, pairPace, (from, to) => {
      for (let index = from; index < to; index++) {
        if (!isInBand(band, frequenciesHz[index])) continue;
        point.moveTo(index);
        if (ecc && !efficiency && !network.errors && point.status === 'ok') addValue(ecc, point, point.ecc);
        else if (ecc) {
          const range = point.correlationRange;
          ecc.add(point.frequencyHz, pair, range[0] * range[0], range[1] * range[1]);
        }
        if (reflection) addTerms(reflection, point, 'reflectionDb', point.reflectionDb);
        if (coupling) addTerms(coupling, point, 'couplingDb', point.couplingDb);
      }
    });
    for (const { inside, outside, share } of edges) {
      const atEdge = (figure: (at: PairPoint) => number): number =>
        (1 - share) * figure(point.moveTo(inside)) + share * figure(point.moveTo(outside));
      ecc?.addEdge(atEdge(({ correlationRange }) => correlationRange[1] ** 2));
      reflection?.addEdge(atEdge((at) => highestTermDb(at, 'reflectionDb')));
      coupling?.addEdge(atEdge((at) => highestTermDb(at, 'couplingDb')));
    }
    await pairPace(1);
  }
  const basis = efficiency ? 'efficiencies' : 'lossless';
  return [ecc, reflection, coupling].flatMap((worst, k): Claim[] =>
    worst ? [{ key: LIMIT_KEYS[k], worst, basis: worst === ecc ? basis : undefined }] : [],
  );
}

const highestTermDb = (point: PairPoint, key: 'reflectionDb' | 'couplingDb'): number =>
  Math.max(...point.termRangesDb(key).map(([, high]) => high));

const addValue = (worst: WorstCase, point: PairPoint, value: number): void =>
  worst.add(point.frequencyHz, point.of.pair, value, value);

/** A term that was measured counts even if its partner was not, since it alone can break the limit. */
function addTerms(worst: WorstCase, point: PairPoint, key: 'reflectionDb' | 'couplingDb', larger: number): void {
  if (!Number.isNaN(larger) && !point.of.network.errors) return addValue(worst, point, larger);
  for (const [low, high] of point.termRangesDb(key)) worst.add(point.frequencyHz, point.of.pair, low, high);
}
