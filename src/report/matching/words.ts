// A design in words, for the panel, the report and the command line.
import { EVIDENCE_WORDS } from '../../analysis/metrics/evidence';
import type { Design } from '../../analysis/matching/design';
import { maxOf } from '../../analysis/matching/designMetrics';
import type { MatchPlan } from '../../analysis/matching/plan';
import type { DesignRole } from '../../analysis/subject/design';
import { coefficient, fixed, formatOhms, formatSpan, percent, rangeOf } from '../../common/numbers';
import { plural, portsText } from '../../common/problem';
import type { Range } from '../../common/range';
import { dbToPower, formatFrequency } from '../../common/units';
import {
  type Component,
  type Layout,
  Place,
  designatorsOf,
  isPart,
  isSeries,
  railOf,
} from '../../compute/circuit/circuit';
import { type Stock, PLAIN_STOCK, measuredPart } from '../../compute/circuit/parts';
import type { LimitKey } from '../../compute/network/limits';
import { limitsApply } from '../../compute/synthesis/task';
import { contentText } from '../../setup/typed/circuits';
import { delayText } from '../../setup/typed/values';
import { type Stated, DOUBT_WORDS, bandNames, bandTitle, describeBand } from '../verdicts';
import { leadingEfficiency, planeText } from './boardWords';

function stockText({ series, ...stock }: Stock): string {
  if (series) return `${stockText(stock)}, in ${series} values`;
  const { name, model, measured } = stock;
  if (measured) return `the parts in ${name}`;
  if (name !== PLAIN_STOCK.name) return `generic ${name} parts`;
  const losses = [
    Number.isFinite(model.inductorQ) && `Q ${model.inductorQ} at ${formatFrequency(model.inductorQAtHz)}`,
    model.capacitorOhms > 0 && `ESR ${formatOhms(model.capacitorOhms)}`,
  ].filter(Boolean);
  return losses.length > 0 ? `plain parts with ${losses.join(' and ')}` : 'ideal parts';
}

/** What the designs are for. */
export function planText({ bands, task, target, study, radios, states }: MatchPlan): string {
  const worst = states.length > 1 ? `; the worst of ${states.length} states` : '';
  const ports = target.network.ports > 2 ? `ports ${target.ports.map((port) => port + 1).join(' and ')}; ` : '';
  const traces = target.traceSeconds.some(Boolean)
    ? `; traces of ${target.traceSeconds.map(delayText).join(' and ')}`
    : '';
  const aims = [limitsApply(task) && 'the limits', task.hasStopBands && 'the stop band'].filter(Boolean).join(' and ');
  return `${ports}${bands.map(bandTitle).join(' and ')}; ${radios}; ${stockText(task.stock)}${worst}${traces}${study.feeds.length > 0 ? '; feeds de-embedded' : ''}${aims && `; designed to meet ${aims}`}`;
}

export const ROLE_WORDS: Record<DesignRole, string> = {
  chosen: 'Chosen',
  suggested: 'Suggested',
  closest: 'Closest to the limits',
};

export const signedDb = (db: number): string => `${db >= 0.005 ? '+' : ''}${fixed(db, 2)} dB`;
const inDb = (db: number, decimals = 2): string => `${fixed(db, decimals)} dB`;

/** The best evidence on the correlation, where that is the patterns. It stands under the gain. */
export function patternText({ fromPatterns }: Design): string | undefined {
  const ecc = near(fromPatterns?.range.map((value) => value * value));
  return (
    fromPatterns &&
    `Behind it the patterns give |R₁₂| ${near(fromPatterns.range)} · ECC ${ecc}, at ${formatSpan(fromPatterns.spanHz)}.`
  );
}

export const gainText = ({ gainDb, circuit }: Design): string =>
  `${signedDb(gainDb)} with ${plural(circuit.length, 'part')}`;

export const worstByState = ({ points }: Design, { states }: MatchPlan): [name: string, efficiencyDb: number][] =>
  states.map(({ name }, k) => [
    name,
    -maxOf(points.flatMap(({ state, efficiencyDb }) => (state === k ? -efficiencyDb : []))),
  ]);

export const worstOfOthers = ({ otherPorts }: Design): Record<LimitKey, number> => ({
  reflectionDb: maxOf(otherPorts.map(({ reflectionDb }) => reflectionDb)),
  couplingDb: maxOf(otherPorts.map(({ couplingDb }) => couplingDb)),
  ecc: maxOf(otherPorts.map(({ correlation }) => correlation ** 2)),
});

/** A range that is no wider than the error of a pattern reads as its value. */
const near = ([low, high]: readonly number[] = [NaN, NaN]): string =>
  high - low > 0.012 ? rangeOf([low, high]) : coefficient((low + high) / 2);

/** A row for each figure, at its worst in band: its name, before, and after. */
export function beforeAndAfter(bare: Design, design: Design, plan: MatchPlan): [string, string, string][] {
  const {
    task: { rails },
    states,
    stopBands,
  } = plan;
  const row = (label: string, text: (each: Design) => string): [string, string, string] => [
    label,
    text(bare),
    text(design),
  ];
  const range = ([low, high]: Range): string => (low === high ? coefficient(low) : rangeOf([low, high]));
  const basis = EVIDENCE_WORDS[design.hasLoss ? 'efficiencies' : 'lossless'];
  const total = ({ totalEfficiencyDb: [low, high] = [NaN, NaN] }: Design): string =>
    high - low < 0.005
      ? `${inDb(low)} (${percent(dbToPower(low), 0)})`
      : `${fixed(100 * dbToPower(low), 0)} to ${percent(dbToPower(high), 0)}`;
  return [
    ...(design.totalEfficiencyDb ? [row(`Total efficiency${rails > 1 ? ', weaker port' : ''}`, total)] : []),
    row(`Efficiency ${EVIDENCE_WORDS.lossless}`, ({ worstEfficiencyDb }) => inDb(worstEfficiencyDb)),
    ...(states.length > 1
      ? states.map(({ name }, k) =>
          row(`Efficiency${design.totalEfficiencyDb ? ` ${EVIDENCE_WORDS.lossless}` : ''}, ${name}`, (each) =>
            inDb(worstByState(each, plan)[k][1]),
          ),
        )
      : []),
    ...stopBands.map((band, k) =>
      row(`Radiated at ${formatSpan([band.fromHz, band.toHz])}`, ({ stopsDb }) => inDb(stopsDb[k], 1)),
    ),
    row('Reflection', ({ reflectionDb }) => inDb(reflectionDb, 1)),
    ...(rails > 1
      ? [
          row('Coupling', ({ couplingDb }) => inDb(couplingDb, 1)),
          ...(design.fromPatterns
            ? [
                row(
                  `|R₁₂| ${EVIDENCE_WORDS.patterns}, at ${formatSpan(design.fromPatterns.spanHz)}`,
                  ({ fromPatterns }) => near(fromPatterns?.range),
                ),
                row(`ECC ${EVIDENCE_WORDS.patterns}`, ({ fromPatterns }) =>
                  near(fromPatterns?.range.map((value) => value * value)),
                ),
              ]
            : []),
          row(`|R₁₂| ${basis}`, ({ correlation }) => range(correlation)),
          row(`ECC ${basis}`, ({ correlation: [low, high] }) => range([low * low, high * high])),
        ]
      : []),
    ...(design.otherPorts.length > 0
      ? [
          row('Other ports: reflection', (each) => inDb(worstOfOthers(each).reflectionDb, 1)),
          row('Other ports: coupling', (each) => inDb(worstOfOthers(each).couplingDb, 1)),
          row(`Other ports: ECC ${EVIDENCE_WORDS.lossless}`, (each) => coefficient(worstOfOthers(each).ecc)),
        ]
      : []),
  ];
}

export const REQUIREMENT_TITLES = ['Requirement', 'Verdict', 'Worst', 'Margin'];

export type RequirementRow = readonly [name: string, verdict: Stated, worst: string, margin: string];

const onRows = ({ judgements }: Design): Design['judgements'] => judgements.filter(({ requirement }) => requirement);

/** Empty where the three limits are all that is asked, since `beforeAndAfter` has their figures. */
export function requirementRows(design: Design, { states, target }: MatchPlan): RequirementRow[] {
  if (!states.some(({ hasOwnRows }) => hasOwnRows)) return [];
  const judgements = onRows(design);
  return describeBand('', judgements, target.network.ports).rows.map((row, k) => {
    const { band, requirement } = judgements[k];
    const name = [
      `${row.symbol} ${row.limit}`,
      band && bandNames([band]),
      requirement?.ports && portsText(requirement.ports),
    ];
    return [
      name.filter(Boolean).join(', '),
      { verdict: row.verdict, isIfLossless: row.isIfLossless },
      [row.worst, row.where].filter(Boolean).join(' at '),
      [row.margin, row.aim].filter(Boolean).join(', '),
    ];
  });
}

/** A design this much worse between the points than on them is worth a word. */
const NOTABLE_DB = 0.1;

const NEEDS_EFFICIENCY = 'Total efficiency needs the efficiency of each antenna, throughout the band.';

export function designNotes(design: Design, plan: MatchPlan): string[] {
  const { tolerance, worstBetweenDb, worstEfficiencyDb, judgements, underError } = design;
  const cause = plan.history?.learned
    ? 'At worst, the parts and the board'
    : plan.study.analyser
      ? "The analyser's error"
      : 'The error of the measurement';
  const open = plan.history?.learned ? ' and what the builds leave open' : '';
  const correlation =
    underError && !Number.isNaN(underError.correlation)
      ? `, and raise |R₁₂| to ${coefficient(underError.correlation)}`
      : '';
  const doubts = new Set(
    judgements.flatMap(({ doubt }) => (doubt === 'no-evidence' ? NEEDS_EFFICIENCY : doubt ? DOUBT_WORDS[doubt] : [])),
  );
  const ifLossless = judgements.some(({ evidence }) => evidence === 'lossless') ? ` ${EVIDENCE_WORDS.lossless}` : '';
  const within =
    Number.isNaN(tolerance.yield) || doubts.size > 0
      ? ''
      : `, and the Monte Carlo yield against the limits is ${percent(tolerance.yield, 0)}${ifLossless}`;
  const { isTotal, of95 } = leadingEfficiency(design, plan);
  const lossless = design.totalEfficiencyDb ? ` ${EVIDENCE_WORDS.lossless}` : '';
  return [
    `With the parts' tolerances${open}, 95 % of boards will be better than ${inDb(of95(design))} ${isTotal ? 'in total efficiency' : EVIDENCE_WORDS.lossless}${within}.`,
    ...(doubts.size > 0 ? [['The data cannot prove that this design meets the limits.', ...doubts].join(' ')] : []),
    ...(underError
      ? [`${cause} may lower the efficiency${lossless} to ${inDb(underError.efficiencyDb, 1)}${correlation}.`]
      : []),
    ...(worstBetweenDb < worstEfficiencyDb - NOTABLE_DB
      ? [
          `Between the points of the sweep, or at an edge of the band, the efficiency${lossless} seems to fall to ${inDb(worstBetweenDb)}.`,
        ]
      : []),
    ...(plan.history?.learned ? [] : [planeText(design, plan)]),
  ];
}

function placeText({ place, kind, pad }: Component, ports: readonly number[]): string {
  const where = ports.length > 1 ? ` port ${ports[railOf(place)] + 1}` : '';
  const along = `${kind === 'line' ? 'trace' : 'in series'}${where && ` ${kind === 'line' ? 'of' : 'with'}${where}`}`;
  const words =
    place === Place.Bridge
      ? 'bridge between the feeds'
      : isSeries(place)
        ? along
        : `shunt${where && ` from${where}`} to ground`;
  return pad === undefined || kind === 'line' ? words : `pad ${pad + 1}, ${words}`;
}

/** Designator, value, place and, for a maker's part, its name. */
export function partRows(layout: Layout, { task, target }: MatchPlan): [string, string, string, string][] {
  const designators = designatorsOf(layout);
  return layout.map((each, k) => [
    designators[k],
    contentText(each),
    placeText(each, target.ports),
    (isPart(each) && measuredPart(task.stock, each)?.name) || '',
  ]);
}
