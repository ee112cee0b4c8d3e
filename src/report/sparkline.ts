import { CORRELATION } from '../analysis/metrics/correlation';
import type { Antennas } from '../analysis/metrics/metric';
import { columnOf } from '../analysis/subject/curves';
import type { Pace } from '../common/pace';
import { type Curve, curveOf } from './scene/curves';

const WIDTH = 200;
const HEIGHT = 26;
const MARGIN = 4;

/** An image cannot follow the theme, so these read on light and dark alike. */
const COLOURS = { line: '#3b8eea', axis: '#888888', mark: '#e5742b' };

const overviews = new WeakMap<Antennas, Curve>();

/** The lossless |R₁₂| over the whole sweep, which every hover shows and so is kept. A single antenna has no values. */
export async function overviewOf(antennas: Antennas, pace: Pace): Promise<Curve> {
  const [sweep = { frequenciesHz: new Float64Array(), at: () => NaN }] = CORRELATION.sweeps(antennas, [
    ...new Set(antennas.pair),
  ]).filter(({ evidence }) => evidence === 'lossless');
  const overview = overviews.get(antennas) ?? curveOf(await columnOf(sweep, pace), { buckets: WIDTH / 2 });
  overviews.set(antennas, overview);
  return overview;
}

/** The upper bound of |R₁₂| over the sweep with one point marked, as a `data:` image, and the top of its scale. */
export function sparkline(
  { frequenciesHz, high }: Curve,
  mark: { frequencyHz: number; value: number },
): { uri: string; top: number } | undefined {
  const [lowHz, highHz] = [frequenciesHz[0], frequenciesHz[frequenciesHz.length - 1]];
  const top = Math.max(...Array.from(high).filter(Number.isFinite));
  if (!(highHz > lowHz && top > 0)) return undefined;

  const x = (frequencyHz: number): string =>
    (MARGIN + ((WIDTH - 2 * MARGIN) * (frequencyHz - lowHz)) / (highHz - lowHz)).toFixed(1);
  const y = (value: number): string => (HEIGHT - MARGIN - ((HEIGHT - 2 * MARGIN) * value) / top).toFixed(1);
  const path = Array.from(high, (value, k) =>
    Number.isNaN(value) ? '' : `${k > 0 && !Number.isNaN(high[k - 1]) ? 'L' : 'M'}${x(frequenciesHz[k])} ${y(value)}`,
  ).join('');
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" fill="none">`,
    `<path d="M${MARGIN} ${y(0)}H${WIDTH - MARGIN}" stroke="${COLOURS.axis}" opacity=".6"/>`,
    `<path d="${path}" stroke="${COLOURS.line}" stroke-width="1.5" stroke-linejoin="round"/>`,
    `<path d="M${x(mark.frequencyHz)} 0V${HEIGHT}" stroke="${COLOURS.mark}"/>`,
    Number.isNaN(mark.value)
      ? ''
      : `<circle cx="${x(mark.frequencyHz)}" cy="${y(mark.value)}" r="3" fill="${COLOURS.mark}"/>`,
    '</svg>',
  ].join('');
  return { uri: `data:image/svg+xml;base64,${btoa(svg)}`, top };
}
