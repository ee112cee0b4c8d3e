// How several files share one chart and stay readable.
import type { Scene } from './scene';
import type { Series } from './spec';

/** Up to this many files each get a colour. Of more, only the one with the cursor and the best few do. */
const MAX_COLOURED = { screen: 6, file: 12 };
const LEADERS = 3;

type Drawn = Omit<Series, 'colour' | 'label' | 'style'>;

export const isComparing = (scene: Scene): boolean => scene.data.sweeps.length > 1;

export function comparedSeries(scene: Scene, draw: (sweep: number) => Drawn, isCorrelation = true): Series[] {
  const { sweeps, ranking = [] } = scene.data;
  const leaders = [...new Set([0, ...ranking.slice(0, LEADERS).map(({ sweep }) => sweep)])];
  const names = sweeps.map(({ name }) => name).sort();
  return sweeps.map(({ name, isExact }, sweep): Series => {
    const drawn = draw(sweep);
    const label = isExact || !isCorrelation ? name : `${name} (correlation at most)`;
    // By name, so that a file keeps its colour when another takes the cursor.
    if (sweeps.length <= MAX_COLOURED[scene.steering ? 'screen' : 'file'])
      return { ...drawn, label, colour: scene.steering ? names.indexOf(name) : sweep };
    if (leaders.includes(sweep)) return { ...drawn, label, colour: leaders.indexOf(sweep) };
    return { points: drawn.points, colour: 'muted', style: 'faint' };
  });
}
