// The designs for one data set as JSON, CSV or text.
import type { Design } from '../../analysis/matching/design';
import type { MatchPlan } from '../../analysis/matching/plan';
import type { DesignAnswer } from '../../analysis/subject/design';
import { overall } from '../../analysis/verdicts/verdict';
import { fixed } from '../../common/numbers';
import { type Component, type Part, isBlank, isPart, netlistOf } from '../../compute/circuit/circuit';
import { measuredPart } from '../../compute/circuit/parts';
import { componentText } from '../../setup/typed/circuits';
import { jsonLimits } from '../checkResults';
import { jsonProblems, nullIfUndefined } from '../json';
import { alignedText, csvText, printable } from '../tables';
import { stated, verdictText } from '../verdicts';
import { leadingEfficiency, learnedText, oneChangeText } from './boardWords';
import {
  REQUIREMENT_TITLES,
  ROLE_WORDS,
  beforeAndAfter,
  designNotes,
  gainText,
  partRows,
  planText,
  requirementRows,
  signedDb,
  worstByState,
  worstOfOthers,
} from './words';

function summaryOf({
  worstEfficiencyDb,
  gainDb,
  worstBetweenDb,
  tolerance,
  judgements,
  totalEfficiencyDb,
}: Design): Record<string, string | number | boolean | null> {
  const verdict = overall(judgements);
  return {
    worstEfficiencyDb,
    gainDb,
    worstBetweenDb,
    efficiency95Db: tolerance.efficiencyDb,
    meetsLimits: verdict === 'pass' || verdict === 'fail' ? verdict === 'pass' : null,
    yield: tolerance.yield,
    verdict: verdict ?? null,
    reason: judgements.find(({ doubt }) => doubt)?.doubt ?? null,
    evidence: judgements.find(({ evidence }) => evidence)?.evidence ?? null,
    worstTotalEfficiencyDb: totalEfficiencyDb?.[0] ?? null,
  };
}

function plainDesign(design: Design, plan: MatchPlan): object {
  const { task, states, stopBands } = plan;
  // Links and traces are listed under `pads`, and join the nodes of the parts as wires would.
  const fitted = design.layout.filter(isPart);
  const { nodes, antennaNodes, feedNodes } = netlistOf(fitted, task.rails);
  const padOf = ({ pad }: Component): number | undefined => (pad === undefined ? undefined : pad + 1);
  const parts = fitted.map((part, k) => ({
    kind: part.kind,
    value: part.value,
    nodes: nodes[k],
    name: measuredPart(task.stock, part)?.name,
    pad: padOf(part),
    fixed: part.isFixed,
  }));
  const points = design.points.map((point) => ({
    ...point,
    lossBounds: nullIfUndefined(point.lossBounds),
    patternBounds: nullIfUndefined(point.patternBounds),
    s: undefined,
    state: states.length > 1 ? states[point.state].name : undefined,
  }));
  return {
    parts,
    antennaNodes,
    feedNodes,
    pads: design.layout.map(componentText),
    ...summaryOf(design),
    limits: design.judgements
      .filter(({ requirement }) => requirement)
      .map((each) => ({ ...jsonLimits([each], plan.study)[0], band: each.band ?? null })),
    underError: design.underError ?? null,
    otherPorts: design.otherPorts.length > 0 ? worstOfOthers(design) : undefined,
    states:
      states.length > 1
        ? worstByState(design, plan).map(([name, worstEfficiencyDb]) => ({ name, worstEfficiencyDb }))
        : undefined,
    stopBands:
      stopBands.length > 0
        ? stopBands.map(({ fromHz, toHz, limitDb }, k) => ({ fromHz, toHz, limitDb, radiatedDb: design.stopsDb[k] }))
        : undefined,
    points,
  };
}

export function matchJson(file: string, { plan, bare, designs, chosen, oneChange, problems }: DesignAnswer): string {
  const learned = plan.history?.learned;
  const result = {
    file,
    label: plan.study.dataSet.label ?? null,
    ports: plan.target.ports.map((port) => port + 1),
    parts: plan.task.stock.name,
    referenceOhms: plan.task.ohms,
    radio: plan.radios,
    board: learned && {
      ...learned.board,
      misfitBefore: learned.misfitBefore,
      misfit: learned.misfit,
      summary: learnedText(plan).join(' '),
    },
    warnings: jsonProblems([...plan.states.flatMap((state) => state.study.problems), ...problems]),
    bareEfficiencyDb: bare.worstEfficiencyDb,
    bareTotalEfficiencyDb: bare.totalEfficiencyDb?.[0] ?? null,
    designs: designs.map((design) => plainDesign(design, plan)),
    chosen: chosen ? plainDesign(chosen, plan) : null,
    oneChange: oneChange && plainDesign(oneChange, plan),
  };
  return `${JSON.stringify(result)}\n`;
}

export const MATCH_TITLES = csvText([
  [
    'file',
    'label',
    'parts',
    'circuit',
    'worstEfficiencyDb',
    'gainDb',
    'worstBetweenDb',
    'efficiency95Db',
    'meetsLimits',
    'yield',
    'verdict',
    'reason',
    'evidence',
    'worstTotalEfficiencyDb',
  ],
]);

export const matchCsv = (file: string, { plan, designs }: DesignAnswer): string =>
  designs
    .map((design) =>
      csvText([
        [
          file,
          plan.study.dataSet.label,
          design.circuit.length,
          design.layout.map(componentText).join('; '),
          ...Object.values(summaryOf(design)),
        ],
      ]),
    )
    .join('');

const indented = (rows: readonly (readonly string[])[]): string =>
  alignedText(
    rows.map((row) => ['', ...row]),
    'left',
  );

export function matchText(file: string, { plan, bare, designs, shown, oneChange }: DesignAnswer): string {
  const limits = ({ judgements }: Design): string[] => (judgements.length > 0 ? [verdictText(stated(judgements))] : []);
  const leading = leadingEfficiency(bare, plan);
  const overview = [bare, ...designs].map((design) => [
    String(design.circuit.length),
    design === bare ? '' : signedDb(design.gainDb),
    `${fixed(leading.of(design), 2)} dB`,
    ...limits(design),
    design.layout
      .filter((each) => isBlank(each) || design.circuit.includes(each as Part))
      .map(componentText)
      .join(', '),
  ]);
  const titles = [
    'Parts',
    'Gain',
    leading.title,
    ...limits(bare).map(() => 'Limits'),
    `From the antennas outwards${plan.target.ports.some((port, rail) => port !== rail) ? '; 1 and 2 are the first and second of the pair' : ''}`,
  ];
  const rows = shown ? requirementRows(shown.design, plan) : [];
  const details = shown && [
    `${ROLE_WORDS[shown.role]}: ${gainText(shown.design)}, from the antennas outwards\n${indented(partRows(shown.design.layout, plan))}`,
    indented([
      ['Worst in band', 'Before', 'After'],
      ...beforeAndAfter(bare, shown.design, plan),
      ...limits(bare).map((before) => ['Limits', before, ...limits(shown.design)]),
    ]),
    ...(rows.length > 0
      ? [
          indented([
            REQUIREMENT_TITLES,
            ...rows.map(([name, verdict, ...rest]) => [name, verdictText(verdict), ...rest]),
          ]),
        ]
      : []),
    [...designNotes(shown.design, plan), ...(oneChange ? [oneChangeText(oneChange, designs, plan)] : [])]
      .map((note) => `${note}\n`)
      .join(''),
  ];
  const heading = printable(`${[file, plan.study.dataSet.label].filter(Boolean).join(', ')}: ${planText(plan)}`);
  return [[heading, ...learnedText(plan), ''].join('\n'), indented([titles, ...overview]), ...(details ?? [])].join(
    '\n',
  );
}
