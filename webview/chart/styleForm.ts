import type { FigureStyle, PlotSpec } from '../../src/charts/spec';
import { parseYRange, styleKeysOf } from '../../src/charts/style';
import { checkbox, choicesOf, dropdown, textField } from '../controls';
import { element } from '../dom';

const PLACES = choicesOf({ free: 'Automatic', inside: 'Inside', below: 'Below', none: 'None' });

export interface StyleForm {
  readonly element: HTMLElement;
  readonly show: (spec: PlotSpec) => void;
}

/** The range, titles and legend of one chart. It offers only what applies to that chart. */
export function styleForm(change: (style: FigureStyle) => void): StyleForm {
  const fields = {
    yRange: textField('Range of y', 'Like -30:0', (text) => change({ yRange: text ? parseYRange(text) : undefined })),
    legend: dropdown<(typeof PLACES)[number]['value']>('Legend in a PDF or SVG', (place) =>
      change({ legend: place === 'free' ? undefined : place }),
    ),
    xTitle: textField('Title of x', 'Automatic', (text) => change({ xTitle: text || undefined })),
    yTitle: textField('Title of y', 'Like C_{sh} (pF)', (text) => change({ yTitle: text || undefined })),
    envelope: checkbox('Draw the best of all boldly', (envelope) => change({ envelope })),
  };
  return {
    element: element('div', 'chart-style', ...Object.values(fields).map((field) => field.element)),
    show(spec) {
      const { yRange, xTitle = '', yTitle = '', legend, envelope = false } = spec.style ?? {};
      const usable: string[] = styleKeysOf(spec);
      for (const [key, field] of Object.entries(fields)) field.element.hidden = !usable.includes(key);
      fields.yRange.set(yRange?.join(':') ?? '');
      fields.legend.set(legend ?? 'free', PLACES);
      fields.xTitle.set(xTitle);
      fields.yTitle.set(yTitle);
      fields.envelope.set(envelope);
    },
  };
}
