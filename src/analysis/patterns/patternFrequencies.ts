// Which fields of two patterns belong together.
import { frequencyList } from '../../common/numbers';
import { info, type Problem, Refusal, warning } from '../../common/problem';
import { formatFrequency, sameFrequency } from '../../common/units';
import type { FarField, Pattern } from '../../compute/farField/farField';

export type Both<T> = readonly [T, T];

const isUnstated = ({ fields }: Pattern): boolean => Number.isNaN(fields[0].frequencyHz);

export function matchFrequencies(
  patterns: Both<Pattern>,
  wantedHz: number | undefined,
  problems: Problem[],
): Both<FarField>[] {
  const [a, b] = patterns;
  const described = (pattern: Pattern): string =>
    `${pattern.name} ${isUnstated(pattern) ? 'states no frequency' : `has ${frequencyList(pattern.fields)}`}`;
  const refuse = (code: string, reason: string): never => {
    throw new Refusal(
      code,
      `${reason}: ${described(a)}, and ${described(b)}.`,
      undefined,
      code === 'frequency-needed' ? [{ kind: 'pattern-frequency' }] : undefined,
    );
  };
  if (patterns.some((pattern) => isUnstated(pattern) && pattern.fields.length > 1)) {
    if (!patterns.every(isUnstated) || a.fields.length !== b.fields.length || wantedHz !== undefined) {
      refuse(
        'frequencies-differ',
        'Several blocks without frequencies can only be paired in order with as many. Export one frequency',
      );
    }
    problems.push(
      warning(
        'paired-in-order',
        `The files state no frequencies, so their ${a.fields.length} blocks are paired in order.`,
      ),
    );
    return a.fields.map((field, k) => [field, b.fields[k]]);
  }

  const stated = patterns.find((pattern) => !isUnstated(pattern))?.fields ?? [];
  if (patterns.some(isUnstated) && wantedHz === undefined && stated.length > 1)
    refuse('frequency-needed', 'Give the frequency to compare at');
  const ownHz = wantedHz ?? stated.at(0)?.frequencyHz ?? NaN;
  const [first, second] = patterns.map((pattern) =>
    isUnstated(pattern) ? [{ ...pattern.fields[0], frequencyHz: ownHz }] : pattern.fields,
  );
  if (Number.isNaN(ownHz)) return [[first[0], second[0]]];
  const matched = first
    .filter(({ frequencyHz }) => wantedHz === undefined || sameFrequency(frequencyHz, wantedHz))
    .flatMap((field): Both<FarField>[] =>
      second
        .filter(({ frequencyHz }) => sameFrequency(frequencyHz, field.frequencyHz))
        .slice(0, 1)
        .map((other) => [field, other]),
    );
  if (matched.length === 0)
    refuse(
      'frequencies-differ',
      wantedHz === undefined
        ? 'The patterns share no frequency'
        : `The patterns do not both have ${formatFrequency(wantedHz)}`,
    );
  if (wantedHz === undefined && matched.length < Math.max(first.length, second.length)) {
    problems.push(
      info(
        'frequencies-differ',
        `Only the frequencies that both patterns have are used: ${frequencyList(matched.map(([field]) => field))}.`,
      ),
    );
  }
  return matched.sort(([x], [y]) => x.frequencyHz - y.frequencyHz);
}
