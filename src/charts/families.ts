import { FINDING_LIMIT_DB } from '../analysis/summary/summary';
import type { BestKey } from '../analysis/verdicts/bestEvidence';
import type { ColumnKey } from '../report/columns';
import { BASIS_WORDS } from '../report/explain';
import {
  type Quantity,
  type ScalarKey,
  ARRAY_KEYS,
  ARRAY_QUANTITIES,
  POTENTIAL_KEYS,
  POTENTIAL_QUANTITIES,
  QUANTITIES,
  QUANTITY_KEYS,
  quantity,
  withUnit,
} from '../report/quantities';
import { comparedSeries, isComparing } from './comparison';
import type { Scene } from './scene';
import type { Series } from './spec';
import {
  type FrequencyAxis,
  type FrequencyChart,
  floorOf,
  hasPoints,
  ifLossless,
  levelsFor,
  ofPair,
  patternStyle,
} from './sweeps';

// The further figures over frequency. Those of one family share a chart.

export interface Figure {
  readonly column: ColumnKey;
  readonly quantity: Quantity;
  /** For one that follows the best evidence. */
  readonly best?: BestKey;
}

/** By the name under which the panel offers them. */
export type Families = ReadonlyMap<string, readonly Figure[]>;

const BEST_KEYS: readonly BestKey[] = [
  'capacityLoss',
  'multiplexingEfficiency',
  'selectionDiversityGainDb',
  'maximumRatioDiversityGainDb',
  'customaryDiversityGain',
];

const ARRAY_FIGURES = ARRAY_KEYS.map((key): Figure => ({ column: `array:${key}`, quantity: ARRAY_QUANTITIES[key] }));

function byFamily(figures: readonly Figure[]): Families {
  const names = new Set(figures.flatMap(({ quantity: { family } }) => family ?? []));
  return new Map([...names].map((name) => [name, figures.filter(({ quantity: { family } }) => family === name)]));
}

export const ARRAY_FAMILIES = byFamily(ARRAY_FIGURES);

/** Those that the data can support. */
export function pairFamilies({ leading, data }: Scene): Families {
  const limitDb = data.setup.limits?.reflectionDb ?? FINDING_LIMIT_DB;
  const isSweep = leading?.hasPhase === true && leading.points > 1;
  const potential = POTENTIAL_KEYS.map((key): Figure => ({
    column: `potential:${key}:${limitDb}`,
    quantity: POTENTIAL_QUANTITIES[key],
  }));
  if (leading?.ports === 1) return byFamily(isSweep ? potential.slice(1, 2) : []);
  if (!leading?.fixesCorrelation) return new Map();
  const asMeasured = {
    ...QUANTITIES.couplingDb,
    label: 'As it is',
    family: POTENTIAL_QUANTITIES.matchedCouplingDb.family,
  };
  return byFamily([
    ...QUANTITY_KEYS.map((key): Figure => ({
      column: key as ScalarKey,
      quantity: quantity(key),
      best: BEST_KEYS.find((each) => each === key),
    })),
    ...(leading.ports === 2 ? (ARRAY_FAMILIES.get('Ergodic capacity') ?? []) : []),
    ...(isSweep ? [...potential, { column: 'couplingDb' as const, quantity: asMeasured }] : []),
  ]);
}

/** The chart of one family, if there is such a family. */
export function familyCharts(scene: Scene, families: Families, family = ''): FrequencyChart[] {
  const { phasesDegrees } = scene.choices;
  const atPhases = phasesDegrees?.map((degrees): Figure => ({
    column: `tarc:${degrees}`,
    quantity: { ...ARRAY_QUANTITIES.tarc, label: `${degrees}°`.replace('-', '−') },
  }));
  const figures = (family === ARRAY_QUANTITIES.tarc.family && families.has(family) && atPhases) || families.get(family);
  if (!figures) return [];
  const isOfPair = !/^(array|tarc):/.test(figures[0].column);
  const title = isOfPair ? ofPair(scene, family) : scene.leading?.ports === 2 ? family : `${family} of all ports`;
  if (isComparing(scene) && figures === atPhases) return [phasesOfFiles(scene, title, figures)];
  if (isComparing(scene)) return [comparedChart(scene, figures[0].column, figures[0].quantity, 'figure')];
  return [familyChart(scene, title, figures)];
}

function familyChart(scene: Scene, title: string, figures: readonly Figure[]): FrequencyChart {
  const [{ best, quantity: first }] = figures;
  const { family = '', display, isLossless } = first;
  const { hasEfficiency, isExact, hasPatterns } = scene.leading ?? {};
  const range = best && (hasEfficiency || !isExact) ? ([`range:${best}:0`, `range:${best}:1`] as const) : undefined;
  const hasBetter = best !== undefined && (range !== undefined || hasPatterns);
  const named = (basis: string): string => (figures.length > 1 ? `${first.label}, ${basis}` : capitalised(basis));

  const betterSeries = (axis: FrequencyAxis): Series[] => {
    const points = (scene.data.patterns?.points ?? []).flatMap(({ frequencyHz, best: figure }) =>
      best && figure ? { x: axis.x(frequencyHz), y: display.convert(figure[best][0]) } : [],
    );
    const label = named(hasEfficiency ? BASIS_WORDS.efficiencies : "with the analyser's error, if lossless");
    return [
      { label: named(BASIS_WORDS.patterns), colour: 3, style: patternStyle(points.length), points },
      ...(range ? axis.band(range, display, { label, colour: 4 }) : []),
    ];
  };
  return {
    columns: [...figures.map(({ column }) => column), ...(range ?? [])],
    spec(axis) {
      const own = figures.map(({ column, quantity: { label, display: shown } }, k): Series => ({
        ...axis.curve(column, shown),
        label: hasBetter ? ifLossless(label) : label,
        colour: k,
        style: k === 0 && !hasBetter ? 'solid' : 'dashed',
      }));
      const series = [...(hasBetter ? betterSeries(axis) : []), ...own].filter(hasPoints);
      return axis.chart({
        id: 'figure',
        title: isLossless && !hasBetter ? ifLossless(title) : title,
        caption:
          first === POTENTIAL_QUANTITIES.bandwidth1 ? 'Near the ends of the sweep these are lower bounds.' : undefined,
        y: { title: withUnit(family, display), min: floorOf(series) },
        series,
      });
    },
  };
}

/** Phases that were asked for by name are drawn for every file. */
function phasesOfFiles(scene: Scene, title: string, figures: readonly Figure[]): FrequencyChart {
  const { family = '', display } = figures[0].quantity;
  return {
    columns: figures.map(({ column }) => column),
    spec(axis) {
      const series = figures.flatMap(({ column, quantity: { label } }, k) =>
        scene.data.sweeps.map(({ name }, sweep): Series => ({
          ...axis.curve(column, display, sweep),
          label: `${label}, ${name}`,
          colour: k,
          dash: sweep,
          marker: k,
        })),
      );
      return axis.chart({ id: 'figure', title, y: { title: withUnit(family, display), min: floorOf(series) }, series });
    },
  };
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** One figure of several files. */
export function comparedChart(scene: Scene, column: ColumnKey, of: Quantity, id: string = column): FrequencyChart {
  const { label, display, family, isLossless } = of;
  const title = family && family !== label ? `${family}: ${label}` : label;
  return {
    columns: [column],
    spec(axis) {
      const series = comparedSeries(scene, (sweep) => axis.curve(column, display, sweep), false);
      return axis.chart({
        id,
        title: isLossless ? ifLossless(title) : title,
        y: { title: withUnit(family ?? label, display), min: floorOf(series) },
        series,
        levels: column === 'reflectionDb' || column === 'couplingDb' ? levelsFor(scene, [column]) : [],
      });
    },
  };
}
