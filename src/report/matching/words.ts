// A design in words, for the panel, the report and the command line.
import type { Design } from '../../analysis/matching/design';
import type { MatchPlan } from '../../analysis/matching/plan';
import { coefficient, fixed, formatOhms, percent, rangeOf } from '../../common/numbers';
import { plural } from '../../common/problem';
import type { Range } from '../../common/range';
import { formatFrequency } from '../../common/units';
import { type Circuit, type Part, Place, designatorsOf, isSeries, railOf } from '../../compute/circuit/circuit';
import { type Stock, measuredPart } from '../../compute/circuit/parts';
import { hasLimits } from '../../compute/synthesis/task';
import { valueText } from '../../setup/typed/circuits';
import { delayText } from '../../setup/typed/values';
import { BASIS_WORDS } from '../explain';
import { DOUBT_WORDS, bandTitle } from '../verdicts';

export const REFERENCE_PLANE_NOTE =
  'The parts must sit where the file has its reference plane, or at the end of the traces that you give.';

function stockText({ name, model, values, measured }: Stock): string {
  if (measured) return `the parts in ${name}`;
  if (values) return `generic ${name} parts`;
  const losses = [
    Number.isFinite(model.inductorQ) && `Q ${model.inductorQ} at ${formatFrequency(model.inductorQAtHz)}`,
    model.capacitorOhms > 0 && `ESR ${formatOhms(model.capacitorOhms)}`,
  ].filter(Boolean);
  return losses.length > 0 ? `plain parts with ${losses.join(' and ')}` : 'ideal parts';
}

/** What the designs are for. */
export function planText({ bands, task, target, study }: MatchPlan): string {
  const ports = target.network.ports > 2 ? `ports ${target.ports.map((port) => port + 1).join(' and ')}; ` : '';
  const traces = target.traceSeconds.some(Boolean)
    ? `; traces of ${target.traceSeconds.map(delayText).join(' and ')}`
    : '';
  return `${ports}${bands.map(bandTitle).join(' and ')}; ${stockText(task.stock)}${traces}${study.feeds.length > 0 ? '; feeds removed' : ''}${hasLimits(task) ? '; held to the limits' : ''}`;
}

export const signedDb = (db: number): string => `${db >= 0.005 ? '+' : ''}${fixed(db, 2)} dB`;
const inDb = (db: number, decimals = 2): string => `${fixed(db, decimals)} dB`;

export const gainText = ({ gainDb, circuit }: Design): string =>
  `${signedDb(gainDb)} with ${plural(circuit.length, 'part')}`;

/** A row for each figure, at its worst in band: its name, before, and after. */
export function beforeAndAfter(bare: Design, design: Design, rails: number): [string, string, string][] {
  const row = (label: string, text: (each: Design) => string): [string, string, string] => [
    label,
    text(bare),
    text(design),
  ];
  const range = ([low, high]: Range): string => (low === high ? coefficient(low) : rangeOf([low, high]));
  const basis = BASIS_WORDS[design.hasLoss ? 'efficiencies' : 'lossless'];
  return [
    row(`Efficiency ${BASIS_WORDS.lossless}`, ({ worstEfficiencyDb }) => inDb(worstEfficiencyDb)),
    row('Reflection', ({ reflectionDb }) => inDb(reflectionDb, 1)),
    ...(rails > 1
      ? [
          row('Coupling', ({ couplingDb }) => inDb(couplingDb, 1)),
          row(`|R₁₂| ${basis}`, ({ correlation }) => range(correlation)),
          row(`ECC ${basis}`, ({ correlation: [low, high] }) => range([low * low, high * high])),
        ]
      : []),
  ];
}

/** A design this much worse between the points than on them is worth a word. */
const NOTABLE_DB = 0.1;

export function designNotes({
  tolerance,
  worstBetweenDb,
  worstEfficiencyDb,
  judgements,
  underError,
}: Design): string[] {
  const correlation =
    underError && !Number.isNaN(underError.correlation)
      ? `, and raise |R₁₂| to ${coefficient(underError.correlation)}`
      : '';
  const doubts = new Set(judgements.flatMap(({ doubt }) => (doubt ? DOUBT_WORDS[doubt] : [])));
  const ifLossless = judgements.some(({ basis }) => basis === 'lossless') ? ` ${BASIS_WORDS.lossless}` : '';
  const within =
    judgements.length === 0 || doubts.size > 0
      ? ''
      : `, and ${percent(tolerance.yield, 0)} meet the limits${ifLossless}`;
  return [
    `With the parts' tolerances, 95 % of builds reach ${inDb(tolerance.efficiencyDb)}${within}.`,
    ...(doubts.size > 0 ? [['Whether it meets the limits is open.', ...doubts].join(' ')] : []),
    ...(underError
      ? [`The analyser's error may lower the efficiency to ${inDb(underError.efficiencyDb, 1)}${correlation}.`]
      : []),
    ...(worstBetweenDb < worstEfficiencyDb - NOTABLE_DB
      ? [
          `Between the points of the sweep, or at an edge of the band, the efficiency seems to fall to ${inDb(worstBetweenDb)}.`,
        ]
      : []),
  ];
}

function placeText({ place }: Part, ports: readonly number[]): string {
  if (place === Place.Bridge) return 'bridge between the feeds';
  const where = ports.length > 1 ? ` port ${ports[railOf(place)] + 1}` : '';
  return isSeries(place) ? `in series${where && ` with${where}`}` : `shunt${where && ` from${where}`} to ground`;
}

/** Designator, value, place and, for a maker's part, its name. */
export function partRows(circuit: Circuit, { task, target }: MatchPlan): [string, string, string, string][] {
  const designators = designatorsOf(circuit);
  return circuit.map((part, k) => [
    designators[k],
    valueText(part),
    placeText(part, target.ports),
    measuredPart(task.stock, part)?.name ?? '',
  ]);
}
