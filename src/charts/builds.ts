import { amplitudeToDb, frequencyUnitFor } from '../common/units';
import { type Complex, magnitude } from '../compute/numerics/complex';
import type { Scene } from './scene';
import { locusData, smithChart } from './smith';
import type { PlotSpec, Point, Series } from './spec';

// The last build as it was measured, against what the other measurements predict for it.

const LOOKS = [
  { key: 'measured', label: 'Measured', style: 'solid' },
  { key: 'predicted', label: 'Predicted', style: 'dashed' },
  { key: 'unlearned', label: 'Before learning', style: 'faint' },
] as const;

export function buildCharts({ data }: Scene): PlotSpec[] {
  const { plan, learned } = data.match ?? {};
  if (!plan || !learned || learned.curves.frequenciesHz.length === 0) return [];
  const { name, frequenciesHz, ports } = learned.curves;
  const unit = frequencyUnitFor(frequenciesHz[frequenciesHz.length - 1]);
  const xs = frequenciesHz.map((hertz) => hertz / unit.hertz);
  const seriesOf = (place: (reflection: Complex, k: number) => Point): Series[] =>
    ports.flatMap((port, side) =>
      LOOKS.map(({ key, label, style }, k): Series => ({
        label: ports.length > 1 ? `${label}, port ${plan.ports[side] + 1}` : label,
        colour: style === 'faint' ? 'ink' : 2 * side + k,
        style,
        points: port[key].map(place),
      })),
    );
  return [
    smithChart(plan.ohms, {
      id: 'build-smith',
      title: `Measured and predicted: ${name}`,
      series: seriesOf(({ re, im }) => ({ x: re, y: im })).map((series) => ({
        ...series,
        data: locusData(series.label ?? '', { ...series, frequenciesHz }),
      })),
    }),
    {
      id: 'build-db',
      title: 'The same in dB',
      x: { title: `Frequency (${unit.name})`, min: xs[0], max: xs[xs.length - 1], hertzPerUnit: unit.hertz },
      y: { title: 'Reflection (dB)', max: 0 },
      shape: 'wide',
      isFunction: true,
      series: seriesOf((reflection, k) => ({ x: xs[k], y: amplitudeToDb(magnitude(reflection)) })),
    },
  ];
}
