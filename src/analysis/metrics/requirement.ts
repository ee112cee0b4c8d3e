// A requirement: one row of the table in a radio's datasheet.
import type { Band } from '../../compute/network/bands';
import type { Limits } from '../../compute/network/limits';
import { LIMITED_METRICS, metricNamed } from './index';
import { type Direction, type Metric, rootOf } from './metric';

export type Bound = 'min' | 'max';

/** It is plain data, and is stored. Its numbers are values of the metric, so 40 % is 0.4. */
export interface Requirement {
  /** The name of the metric. */
  readonly metric: string;
  readonly bound: Bound;
  readonly limit: number;
  /** A second grade, which is reported and fails nothing. */
  readonly aim?: number;
  /** By default it holds in every band of the setup. */
  readonly bands?: readonly Band[];
  /** Counted from 0. By default it holds for all. */
  readonly ports?: readonly number[];
}

interface Demands {
  readonly limits?: Limits;
  readonly requirements?: readonly Requirement[];
}

/** All that a setup asks for. Its three `limits` are short forms of rows, and come first. */
export function requirementsOf({ limits = {}, requirements = [] }: Demands): Requirement[] {
  const short = LIMITED_METRICS.flatMap(({ name, limit: { key } }): Requirement[] => {
    const limit = limits[key];
    return limit === undefined ? [] : [{ metric: name, bound: 'max', limit }];
  });
  return [...short, ...requirements];
}

/** A row has its own idea of what is worse: a notched band asks for a high VSWR, and peak gain is bounded both ways. */
export const worseFor = ({ bound }: Requirement): Direction => (bound === 'max' ? 'higher' : 'lower');

export const metricOfRow = ({ metric }: Requirement): Metric => metricNamed(metric);

/** Whether two rows bound the same thing from the same side, so that a later one takes the place of an earlier. */
export function isSameRow(first: Requirement, second: Requirement): boolean {
  const identity = ({ metric, bound, bands, ports }: Requirement): string =>
    JSON.stringify([metric, bound, bands?.map(({ fromHz, toHz }) => [fromHz, toHz]), ports]);
  return identity(first) === identity(second);
}

export const isEqualRow = (first: Requirement, second: Requirement): boolean =>
  isSameRow(first, second) && first.limit === second.limit && first.aim === second.aim;

/** A row that was edited is among both. */
export function requirementChanges(
  before: readonly Requirement[],
  after: readonly Requirement[],
): Record<'added' | 'removed', Requirement[]> {
  const only = (some: readonly Requirement[], others: readonly Requirement[]): Requirement[] =>
    some.filter((row) => !others.some((other) => isEqualRow(row, other)));
  return { added: only(after, before), removed: only(before, after) };
}

/** The same row on the metric that its own derives from: a VSWR of at most 2 is a reflection of at most −9.54 dB. */
export function onRoot(requirement: Requirement): Requirement {
  const metric = metricOfRow(requirement);
  if (!metric.derivedFrom) return requirement;
  const { metric: root, convert } = metric.derivedFrom;
  let [low, high] = root.allowed ?? root.unit.allowed ?? [NaN, NaN];
  const isRising = metric.worse === root.worse;
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (convert(middle) < requirement.limit === isRising) low = middle;
    else high = middle;
  }
  const bound = (requirement.bound === 'max') === isRising ? 'max' : 'min';
  return { ...requirement, metric: root.name, bound, limit: Number(low.toFixed(12)), aim: undefined };
}

/** The rows on a metric, and on all that are only other ways to state it. */
export const requirementsOn = (demands: Demands, metric: Metric): Requirement[] =>
  requirementsOf(demands).filter((each) => rootOf(metricOfRow(each)) === rootOf(metric));

/** The most that reflection, coupling or ECC may be in every band and on every port, if anything bounds it so. */
export function limitOn(demands: Demands, root: Metric): number | undefined {
  const limits = requirementsOn(demands, root)
    .map(onRoot)
    .flatMap(({ bound, limit, bands, ports }) => (bound === 'max' && !bands && !ports ? limit : []));
  return limits.length > 0 ? Math.min(...limits) : undefined;
}
