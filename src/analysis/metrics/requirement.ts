// A requirement: one row of the table in a radio's datasheet.
import type { Band } from '../../compute/network/bands';
import type { Limits } from '../../compute/network/limits';
import { LIMITED_METRICS, metricNamed } from './index';
import type { Direction, Metric } from './metric';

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

/** All that a setup asks for. Its three `limits` are short forms of rows, and come first. */
export function requirementsOf({
  limits = {},
  requirements = [],
}: {
  readonly limits?: Limits;
  readonly requirements?: readonly Requirement[];
}): Requirement[] {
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
