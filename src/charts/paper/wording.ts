// A figure has no title, and may have no legend. What only those would say moves to its axis or its caption.
import { EVIDENCE_WORDS } from '../../analysis/metrics/evidence';
import { isInLegend } from '../series';
import type { PlotSpec } from '../spec';

export interface Wording {
  readonly yTitle: string;
  readonly caption?: string;
  /** Whether the legend names the curves. */
  readonly namesCurves: boolean;
}

const saysLossless = (text = ''): boolean => /lossless/i.test(text);

/** The title of an axis that has to name its one curve too. */
function titleWith(title: string, label: string): string {
  if (title.startsWith('Magnitude ')) return title.replace('Magnitude', () => label);
  const news = label
    .split(', ')
    .filter((part) => part !== 'From S' && !title.toLowerCase().includes(part.toLowerCase()));
  return [title, ...news.map((part) => part.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase()))].join(', ');
}

export function wordingOf(spec: PlotSpec, hidden: ReadonlySet<string>): Wording {
  const { title, y, style = {} } = spec;
  const curves = spec.series.filter((series) => isInLegend(series) && !hidden.has(series.label ?? ''));
  const labels = curves.map(({ label = '' }) => label);
  const isLone = curves.length === 1 && curves[0].shadeTo !== 'top' && !style.legend;
  const namesCurves = !isLone && style.legend !== 'none';
  const isAxisOurs = !y.hidden && style.yTitle === undefined;
  const yTitle = isLone && isAxisOurs ? titleWith(y.title, labels[0]) : y.title;
  // The author's title stays as it is typed, but the evidence is not theirs to drop.
  const needsLabel = isLone && !isAxisOurs && (y.hidden ? !spec.caption : curves[0].evidence === 'efficiencies');
  const captions = [spec.caption, needsLabel ? labels[0] : undefined];
  const isUnsaid =
    [title, spec.unstyled?.y.title, ...labels].some(saysLossless) &&
    ![yTitle, ...captions, ...(namesCurves ? labels : [])].some(saysLossless);
  const isOfAll = saysLossless(title) || curves.every(({ evidence }) => evidence === 'lossless');
  const isOnAxis = isUnsaid && isAxisOurs && isOfAll;
  if (isUnsaid && !isOnAxis) captions.push('What comes from S-parameters holds if lossless.');
  return {
    yTitle: (isOnAxis ? `${yTitle}, ${EVIDENCE_WORDS.lossless}` : yTitle).replace('if lossless', 'if\u00a0lossless'),
    caption: captions.filter(Boolean).join(' ') || undefined,
    namesCurves,
  };
}
