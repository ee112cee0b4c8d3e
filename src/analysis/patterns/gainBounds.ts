// Eq. (4) for patterns: the most that a pair's correlation can be, from gains without phase.
import type { Pace } from '../../common/pace';
import { sameFrequency } from '../../common/units';
import { UNIFORM } from '../../compute/farField/patternIntegrals';
import type { GainSphere } from '../../compute/farField/radiation';
import { correlationBound } from '../../compute/farField/sphereFigures';
import type { GainBound } from '../metrics/evidence';
import type { Antennas } from '../metrics/metric';
import type { PortRadiation, PortSample } from './portRadiation';

/** What is evaluated, with the files of each port. */
export interface RadiatingAntennas extends Antennas {
  readonly radiation: readonly (PortRadiation | undefined)[];
}

/** A study is made again at each change of its setup, and its spheres stay. */
const lastBounds = new WeakMap<GainSphere, { other: GainSphere; environment: string; correlation: number }>();

/** At each frequency at which both ports have a whole sphere. */
export async function gainBoundsOf(antennas: RadiatingAntennas, pace: Pace): Promise<GainBound[]> {
  const { radiation, pair, environment = UNIFORM } = antennas;
  const [firsts, seconds] = pair.map((port): PortSample[] =>
    radiation[port]?.hasLapsed ? [] : (radiation[port]?.samples.filter(({ isPartial }) => !isPartial) ?? []),
  );
  const bounds: GainBound[] = [];
  const key = JSON.stringify(environment);
  for (const first of pair[0] === pair[1] ? [] : firsts) {
    const { frequencyHz, sphere } = first;
    const isSingle = firsts.length === 1 && seconds.length === 1 && Number.isNaN(frequencyHz);
    const second = seconds.find((each) =>
      isSingle ? Number.isNaN(each.frequencyHz) : sameFrequency(each.frequencyHz, frequencyHz),
    );
    if (!sphere || !second?.sphere) continue;
    const last = lastBounds.get(sphere);
    const correlation =
      last?.other === second.sphere && last.environment === key
        ? last.correlation
        : correlationBound(sphere, second.sphere, environment);
    lastBounds.set(sphere, { other: second.sphere, environment: key, correlation });
    bounds.push({
      frequencyHz,
      correlation: first.isUnsound || second.isUnsound ? NaN : correlation,
      isCoarse: first.isCoarse || second.isCoarse,
    });
    await pace(bounds.length / firsts.length);
  }
  return bounds;
}
