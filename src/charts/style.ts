// The author's say in a chart. Flags, the panel and a project's figures each give it in this one form.
import { Refusal, quote } from '../common/problem';
import type { Range } from '../common/range';
import { toNumber } from '../formats/text/typed';
import { hasEnvelope, withEnvelope } from './envelope';
import type { FigureStyle, PlotSpec } from './spec';

/** `-30:0`, in the unit of the axis. */
export function parseYRange(text: string): Range {
  const ends = text.split(':').map((end) => toNumber(end.replace('−', '-').trim()));
  if (ends.length === 2 && ends[0] < ends[1]) return [ends[0], ends[1]];
  throw new Refusal('bad-value', `${quote(text)} is not a range. Give two numbers, the lower first, like -30:0.`);
}

/** What an author can set on this chart. */
export function styleKeysOf(spec: PlotSpec): (keyof FigureStyle)[] {
  const { x, y, series } = spec;
  const applies: Record<keyof FigureStyle, boolean> = {
    yRange: !y.hidden && series.length > 0,
    xTitle: !x.hidden,
    yTitle: !y.hidden,
    legend: series.length > 0,
    envelope: hasEnvelope(spec),
  };
  return (Object.keys(applies) as (keyof FigureStyle)[]).filter((key) => applies[key]);
}

const NEEDS: Record<keyof FigureStyle, string> = {
  yRange: 'A range of y needs a figure with curves and a y axis',
  xTitle: 'A title for x needs a figure with axes',
  yTitle: 'A title for y needs a figure with axes',
  legend: 'A legend needs a figure with curves',
  envelope: 'An envelope needs several data sets against frequency, and a metric that has a better and a worse end',
};

/** The panel's data changes under its choices, so `styled` skips what does not apply. A script must get what it asked for. */
export function refuseUnusedStyle(spec: PlotSpec, style: FigureStyle): void {
  const usable = styleKeysOf(spec);
  for (const key of Object.keys(NEEDS) as (keyof FigureStyle)[])
    if (style[key] && !usable.includes(key)) throw new Refusal('bad-value', `${NEEDS[key]}.`);
}

/** It takes the place of any style that the chart had. */
export function styled(chart: PlotSpec, wanted: FigureStyle = {}): PlotSpec {
  const spec = chart.unstyled ?? chart;
  const style: FigureStyle = Object.fromEntries(styleKeysOf(spec).map((key) => [key, wanted[key]]));
  const { yRange, xTitle = spec.x.title, yTitle = spec.y.title, envelope } = style;
  return {
    ...(envelope ? withEnvelope(spec) : spec),
    x: { ...spec.x, title: xTitle },
    y: { ...spec.y, title: yTitle, ...(yRange && { min: yRange[0], max: yRange[1] }) },
    style,
    unstyled: spec,
  };
}

/** Its place in `Choices.styles`. One chart shows several metrics in turn, and a range suits only one of them. */
export const styleKeyOf = (spec: PlotSpec): string => `${spec.id} ${(spec.unstyled ?? spec).y.title}`;
