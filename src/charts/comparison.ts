// How several files share one chart and stay readable.
import type { Scene } from './scene';
import type { Series } from './spec';

/** Up to this many files each get a colour. Of more, only the one with the cursor and the best few do. */
const MAX_COLOURED = { screen: 6, file: 12 };
const LEADERS = 3;

export const isComparing = (scene: Scene): boolean => scene.data.sweeps.length > 1;

/** To be laid over the look that a series would have on its own. */
export function comparedLook({ data, steering }: Scene, sweep: number): Pick<Series, 'colour' | 'label' | 'style'> {
  const { sweeps, ranking = [] } = data;
  // By name, so that a file keeps its colour when another takes the cursor.
  if (sweeps.length <= MAX_COLOURED[steering ? 'screen' : 'file'])
    return { colour: steering ? sweeps.filter(({ name }) => name < sweeps[sweep].name).length : sweep };
  const leaders = [...new Set([0, ...ranking.slice(0, LEADERS).map((rank) => rank.sweep)])];
  return leaders.includes(sweep)
    ? { colour: leaders.indexOf(sweep) }
    : { colour: 'muted', style: 'faint', label: undefined };
}
