import { type Term } from '../../src/compute/network';
import type { ColumnKey, PairTerm } from '../../src/report/columns';
import { termSymbol } from '../../src/report/numbers';
import { type Display, QUANTITIES, withUnit } from '../../src/report/quantities';
import type { PlotSpec, Series } from '../chart/spec';
import { checkbox } from '../controls';
import { element } from '../dom';
import type { Store } from '../store';
import { FrequencyAxis, shownText, tracesFor } from './sweeps';
import type { View } from './view';

const TERMS: readonly [PairTerm, Term][] = [
  ['s11', [0, 0]],
  ['s22', [1, 1]],
  ['s21', [1, 0]],
  ['s12', [0, 1]],
];

/** Simulators write −300 dB for zero, which would squash every other curve. */
const FLOOR_DB = -120;

export function frequencyView(store: Store): View {
  const correlationKey = (): 'ecc' | 'correlation' => (store.choices.showsEcc ? 'ecc' : 'correlation');
  const correlationDisplay = (): Display => ({
    ...QUANTITIES.correlation.display,
    convert: (value) => (store.choices.showsEcc ? value * value : value),
  });

  const correlationChart = (axis: FrequencyAxis): PlotSpec => {
    const { label, symbol } = QUANTITIES[correlationKey()];
    const display = correlationDisplay();
    const { subject, patterns } = store.scene;
    const fromPatterns: Series = {
      label: 'From patterns',
      colour: 1,
      style: 'dots',
      points:
        patterns?.points.map(({ frequencyHz, correlation }) => ({
          x: axis.x(frequencyHz),
          y: display.convert(correlation),
        })) ?? [],
      readout: () =>
        shownText(display, patterns?.points.find(({ point }) => point === store.cursor?.point)?.correlation ?? NaN),
    };
    const series: Series[] = [
      ...(subject?.hasPhase
        ? [{ ...axis.curve('losslessHigh', display), label: 'From S-parameters', colour: 0 }]
        : axis.band(['losslessLow', 'losslessHigh'], display, { label: 'Range from magnitudes', colour: 0 })),
      ...(subject?.hasEfficiency
        ? axis.band(['lossLow', 'lossHigh'], display, { label: 'Range with loss', colour: 2 })
        : []),
      ...(patterns ? [fromPatterns] : []),
    ];
    return axis.chart({ id: 'correlation', title: label, y: { title: symbol, min: 0 }, series });
  };

  const reflectedChart = (axis: FrequencyAxis): PlotSpec => {
    const { label, display } = QUANTITIES.reflectedPower;
    const minimum: Series = {
      ...axis.curve('minReflectedPower', display),
      label: 'Minimum possible',
      colour: 1,
      style: 'dashed',
      shadeTo: 'previous',
    };
    return axis.chart({
      id: 'reflected',
      title: label,
      y: { title: withUnit('Reflected', display), min: 0 },
      series: [
        { ...axis.curve('reflectedPower', display), label, colour: 0 },
        ...(store.scene.subject?.hasPhase ? [minimum] : []),
      ],
    });
  };

  const termsChart = (axis: FrequencyAxis): PlotSpec => {
    const { display } = QUANTITIES.couplingDb;
    const pair = store.scene.subject?.pair ?? [0, 1];
    const series = TERMS.map(([key, [row, column]], k): Series => ({
      ...axis.curve(`${key}Db`, display),
      label: termSymbol([pair[row], pair[column]]),
      colour: k,
      style: k % 2 === 1 ? 'dashed' : 'solid',
    }));
    const hasFloor = series.some(({ points }) => points.some(({ y }) => y < FLOOR_DB && y > -Infinity));
    return axis.chart({
      id: 'terms',
      title: 'S-parameters',
      y: { title: withUnit('Magnitude', display), min: hasFloor ? FLOOR_DB : undefined },
      series,
    });
  };

  const asEcc = checkbox('Correlation as ECC', (showsEcc) => store.choose({ showsEcc }));

  return {
    id: 'frequency',
    label: 'Frequency',
    showsFile: true,
    applies: () => !Number.isNaN(store.scene.subject?.spanHz[0] ?? NaN),
    needs() {
      const { subject } = store.scene;
      const keys: ColumnKey[] = [
        'losslessHigh',
        'reflectedPower',
        'minReflectedPower',
        ...TERMS.map(([key]): ColumnKey => `${key}Db`),
      ];
      if (!subject?.hasPhase) keys.push('losslessLow');
      if (subject?.hasEfficiency) keys.push('lossLow', 'lossHigh');
      return { traces: tracesFor(...keys), windowHz: store.windowHz };
    },
    specs() {
      const axis = new FrequencyAxis(store);
      return [correlationChart(axis), reflectedChart(axis), termsChart(axis)];
    },
    above: element('div', 'row', asEcc.element),
    update() {
      asEcc.set(store.choices.showsEcc);
    },
  };
}
