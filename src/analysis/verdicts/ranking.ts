import type { Doubt, Judgement } from './verdict';

const HIDES_WORST: readonly Doubt[] = [
  'not-covered',
  'undefined-points',
  'incomplete-file',
  'incomplete-setup',
  'likely-misread',
  'patterns-differ',
  'patterns-unusable',
  'terminations-differ',
  'doubtful-data',
];

/** Indices by worst-case ECC, lowest first. One whose worst case is not known comes last, whatever it shows elsewhere. */
export function bestFirst(eccs: readonly Judgement[]): number[] {
  const scores = eccs.map(
    ({ worst, doubt }) => (worst?.range[1] ?? 2) + (doubt && HIDES_WORST.includes(doubt) ? 2 : 0),
  );
  return [...scores.keys()].sort((a, b) => scores[a] - scores[b]);
}
