// The charts of the Frequency view.
import type { Term } from '../compute/network/network';
import type { ColumnKey, PairTerm } from '../report/columns';
import { type Display, type ScalarKey, QUANTITIES, quantity, shownText, withUnit } from '../report/quantities';
import { termSymbol } from '../report/terms';
import { comparedSeries, isComparing } from './comparison';
import { ARRAY_FAMILIES, comparedChart, familyCharts, pairFamilies } from './families';
import { runsCharts } from './runs';
import type { Charts, Scene } from './scene';
import type { Series } from './spec';
import {
  type FrequencyChart,
  FrequencyAxis,
  floorOf,
  hasPoints,
  ifLossless,
  levelsFor,
  ofPair,
  patternStyle,
  rangeColumns,
  tracesFor,
} from './sweeps';

const TERMS: readonly [PairTerm, Term][] = [
  ['s11', [0, 0]],
  ['s22', [1, 1]],
  ['s21', [1, 0]],
  ['s12', [0, 1]],
];

export const FREQUENCY_CHARTS: Charts = {
  applies: ({ leading }) => !Number.isNaN(leading?.spanHz[0] ?? NaN),
  request: (scene, only) => ({
    traces: tracesFor(
      ...chartsOf(scene).flatMap(({ columns, spec }) =>
        only && spec(new FrequencyAxis(scene)).id !== only ? [] : columns,
      ),
    ),
    windowHz: scene.windowHz,
    verdicts: 'chosen',
    summary: scene.choices.showsSummary,
  }),
  specs(scene) {
    const { leading } = scene;
    const charts = chartsOf(scene);
    const specs = charts.map(({ spec }) => spec(new FrequencyAxis(scene)));
    // An amplifier's or a one-path file's S-parameters should not have to stand behind empty charts.
    const isWaiting = scene.steering && !leading?.traces[charts[0].columns[0]];
    return [...runsCharts(scene), ...specs.filter(({ series }) => isWaiting || series.some(hasPoints))];
  },
};

function chartsOf(scene: Scene): FrequencyChart[] {
  const isSingle = scene.leading?.ports === 1;
  const compared = (key: ScalarKey): FrequencyChart => comparedChart(scene, key, quantity(key));
  const terms = scene.choices.terms
    ? [chosenTermsChart(scene, scene.choices.terms)]
    : isComparing(scene)
      ? [compared('reflectionDb'), ...(isSingle ? [] : [compared('couplingDb')])]
      : [termsChart(scene)];
  const further = familyCharts(
    scene,
    scene.choices.isOfAllPorts ? ARRAY_FAMILIES : pairFamilies(scene),
    scene.choices.family,
  );
  if (isSingle) return [...terms, ...further];
  const reflected = isComparing(scene)
    ? comparedChart(scene, 'reflectedPower', QUANTITIES.reflectedPower, 'reflected')
    : reflectedChart(scene);
  return [correlationChart(scene), reflected, ...terms, ...further];
}

function correlationChart(scene: Scene): FrequencyChart {
  const { leading } = scene;
  const { patterns } = scene.data;
  const { showsEcc } = scene.choices;
  const { label, symbol } = QUANTITIES[showsEcc ? 'ecc' : 'correlation'];
  const display: Display = {
    ...QUANTITIES.correlation.display,
    convert: (value) => (showsEcc ? value * value : value),
  };

  const ownSeries = (axis: FrequencyAxis): Series[] => {
    const fromPatterns: Series = {
      label: 'From patterns',
      colour: 1,
      style: patternStyle(patterns?.points.length ?? 0),
      points:
        patterns?.points.map(({ frequencyHz, correlation }) => ({
          x: axis.x(frequencyHz),
          y: display.convert(correlation),
        })) ?? [],
      marks: () => [
        { x: axis.x(scene.cursor?.frequencyHz ?? NaN), y: display.convert(scene.cursor?.patternCorrelation ?? NaN) },
      ],
      readout: () => shownText(display, scene.cursor?.patternCorrelation ?? NaN),
    };
    return [
      ...(patterns ? [fromPatterns] : []),
      ...(leading?.hasEfficiency
        ? axis.band(['lossLow', 'lossHigh'], display, { label: 'Range with loss', colour: 2 })
        : []),
      ...(leading?.fixesCorrelation && !leading.isExact
        ? [{ ...axis.curve('correlation', display), label: 'As measured', colour: 0, style: 'dashed' as const }]
        : []),
      ...(leading?.isExact
        ? [{ ...axis.curve('losslessHigh', display), label: 'From S, if lossless', colour: 0 }]
        : axis.band(['losslessLow', 'losslessHigh'], display, { label: 'Range from S, if lossless', colour: 0 })),
    ];
  };
  return {
    columns: ['losslessHigh', ...(isComparing(scene) ? [] : rangeColumns(scene))],
    spec: (axis) =>
      axis.chart({
        id: 'correlation',
        title: isComparing(scene) ? ifLossless(ofPair(scene, label)) : ofPair(scene, label),
        y: { title: symbol, min: 0 },
        series: isComparing(scene)
          ? comparedSeries(scene, (sweep) => axis.curve('losslessHigh', display, sweep))
          : ownSeries(axis),
        levels: levelsFor(scene, ['ecc'], (limit) => display.convert(Math.sqrt(limit))),
      }),
  };
}

function reflectedChart(scene: Scene): FrequencyChart {
  const { label, display } = QUANTITIES.reflectedPower;
  return {
    columns: ['reflectedPower', 'minReflectedPower'],
    spec(axis) {
      const minimum: Series = {
        ...axis.curve('minReflectedPower', display),
        label: ifLossless('Minimum'),
        colour: 1,
        style: 'dashed',
        shadeTo: 'previous',
      };
      const series = [
        { ...axis.curve('reflectedPower', display), label, colour: 0 },
        ...(scene.leading?.fixesCorrelation ? [minimum] : []),
      ];
      return axis.chart({
        id: 'reflected',
        title: ofPair(scene, label),
        y: { title: withUnit('Reflected', display), min: 0 },
        series,
      });
    },
  };
}

function termsChart(scene: Scene): FrequencyChart {
  const { display } = QUANTITIES.couplingDb;
  const pair = scene.leading?.pair ?? [0, 1];
  const isPair = pair[0] !== pair[1];
  const terms = isPair ? TERMS : TERMS.slice(0, 1);
  return {
    columns: terms.map(([key]): ColumnKey => `${key}Db`),
    spec(axis) {
      const series = terms.map(([key, [row, column]], k): Series => ({
        ...axis.curve(`${key}Db`, display),
        label: termSymbol([pair[row], pair[column]]),
        colour: k,
        style: k % 2 === 1 ? 'dashed' : 'solid',
      }));
      return axis.chart({
        id: 'terms',
        title: isPair ? 'S-parameters' : 'Reflection',
        y: { title: withUnit('Magnitude', display), min: floorOf(series) },
        series,
        levels: levelsFor(scene, isPair ? ['reflectionDb', 'couplingDb'] : ['reflectionDb']),
      });
    },
  };
}

/** Any terms of any number of files, as for simulated against measured. */
function chosenTermsChart(scene: Scene, terms: readonly Term[]): FrequencyChart {
  const { display } = QUANTITIES.couplingDb;
  const columnOf = ([row, column]: Term): ColumnKey => `term:${row},${column}`;
  const keys = [...new Set(terms.map(([row, column]) => (row === column ? 'reflectionDb' : 'couplingDb')))] as const;
  return {
    columns: terms.map(columnOf),
    spec(axis) {
      const series = terms.flatMap((term, k) =>
        scene.data.sweeps.map(({ name }, sweep): Series => ({
          ...axis.curve(columnOf(term), display, sweep),
          label: isComparing(scene) ? `${termSymbol(term)}, ${name}` : termSymbol(term),
          colour: terms.length > 1 ? k : sweep,
          ...(isComparing(scene) && { dash: sweep, marker: k }),
        })),
      );
      return axis.chart({
        id: 'terms',
        title: 'S-parameters',
        y: { title: withUnit('Magnitude', display), min: floorOf(series) },
        series: series.filter(hasPoints),
        levels: levelsFor(scene, keys),
      });
    },
  };
}
