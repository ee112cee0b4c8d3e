// Picks a few representative loads, so that the cost of a search does not grow with the sweep.
import { nearestIndex } from '../network/network';
import type { Load } from './load';

/** A network changes with frequency too, about as fast as this. */
const TURN_PER_LOG_FREQUENCY = 3;
/** A denser band is thinned first, so that neither its size nor its noise counts. */
const MAX_CONSIDERED = 1000;

/**
 * About `count` of the loads, with the edges of every band and of every limit among them. They lie closer together where the antennas
 * change faster.
 */
export function subsample(loads: readonly Load[], count: number): Load[] {
  const starts = [];
  for (let k = 0; k < loads.length; k++)
    if (k === 0 || loads[k].band !== loads[k - 1].band || loads[k].limits !== loads[k - 1].limits) starts.push(k);
  const steps = Math.max(2, Math.round(count / starts.length) - 1);
  return starts.flatMap((start, band, all) => {
    const size = (all.at(band + 1) ?? loads.length) - start;
    const length = Math.min(size, Math.max(MAX_CONSIDERED, steps + 1));
    const thinned = Array.from({ length }, (_, k) => loads[start + Math.round((k * (size - 1)) / (length - 1) || 0)]);
    return length <= steps + 1 ? thinned : inEqualSteps(thinned, steps);
  });
}

function inEqualSteps(loads: readonly Load[], steps: number): Load[] {
  const travelled = [0];
  for (let k = 1; k < loads.length; k++) {
    const [{ s, frequencyHz }, before] = [loads[k], loads[k - 1]];
    const moved = Math.sqrt(s.reduce((sum, value, at) => sum + (value - before.s[at]) ** 2, 0));
    travelled.push(travelled[k - 1] + moved + TURN_PER_LOG_FREQUENCY * Math.log(frequencyHz / before.frequencyHz));
  }
  const whole = travelled[loads.length - 1];
  const inner = Array.from({ length: steps - 1 }, (_, k) => loads[nearestIndex(travelled, (whole * (k + 1)) / steps)]);
  return [...new Set([loads[0], ...inner, loads[loads.length - 1]])];
}

/** Both sets of loads, ascending. */
export const mergeLoads = (loads: readonly Load[], more: readonly Load[]): Load[] =>
  [...new Set([...loads, ...more])].sort((a, b) => a.band - b.band || a.frequencyHz - b.frequencyHz);

export const bandCount = (loads: readonly Load[]): number => loads[loads.length - 1].band - loads[0].band + 1;
