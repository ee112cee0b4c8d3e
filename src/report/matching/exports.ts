// The files that a design can become. The editor and the command line offer the same.
import { matchedAntennas, networkAlone } from '../../analysis/matching/networks';
import type { MatchPlan } from '../../analysis/matching/plan';
import { matchedProvenance } from '../../analysis/problems/provenance';
import type { Problem } from '../../common/problem';
import { type Layout, isPart, netlistOf } from '../../compute/circuit/circuit';
import { OPENINGS, provenanceComments } from '../../formats/touchstone/provenance';
import { touchstoneText } from '../../formats/touchstone/write';
import { componentText } from '../../setup/typed/circuits';
import { csvText } from '../tables';
import { schematicOf, schematicSvg } from './schematic';
import { spiceProblems, spiceText } from './spice';
import { partRows, planText } from './words';

export interface DesignExport {
  readonly label: string;
  /** How the name of its file ends. */
  readonly suffix: (plan: MatchPlan) => string;
  readonly write: (circuit: Layout, plan: MatchPlan, source: string) => Iterable<string>;
  /** Where the file falls short of the design. */
  readonly problems?: (layout: Layout, plan: MatchPlan) => Problem[];
}

const describe = (circuit: Layout, plan: MatchPlan, source: string): string[] => [
  `${OPENINGS.matched} ${source}: ${planText(plan)}.`,
  `From the antennas outwards: ${circuit.map(componentText).join(', ')}.`,
];

/** For a file that holds the circuit alone, which is then not to be put before the source as it was measured. */
const describeEnds = ({ history }: MatchPlan): string[] =>
  history
    ? [
        'It belongs before the antenna at the pads, which antcorr convert writes, and not before the source as it was measured.',
        ...(history.learned
          ? ["It includes the lead and vias that were learned, so its feed is the VNA's plane."]
          : []),
      ]
    : [];

export const DESIGN_EXPORTS = {
  spice: {
    label: 'Matching network as a SPICE subcircuit',
    suffix: () => 'network.cir',
    problems: spiceProblems,
    write: (circuit, plan, source) => [
      spiceText(circuit, plan, [...describe(circuit, plan, source), ...describeEnds(plan)]),
    ],
  },
  network: {
    label: 'Matching network as Touchstone',
    suffix: ({ task }) => `network.s${2 * task.rails}p`,
    write: (circuit, plan, source) =>
      touchstoneText(networkAlone(circuit, plan), [
        ...describe(circuit, plan, source),
        ...describeEnds(plan),
        plan.task.rails === 1
          ? 'Port 1 is the feed, and port 2 the antenna.'
          : 'Ports 1 and 2 are the feeds, and ports 3 and 4 their antennas.',
      ]),
  },
  matched: {
    label: 'Matched antennas as Touchstone',
    suffix: ({ task }) => `matched.s${task.rails}p`,
    write(circuit, plan, source) {
      const network = matchedAntennas(circuit, plan);
      return touchstoneText(
        network,
        provenanceComments(matchedProvenance(plan, describe(circuit, plan, source)), network),
      );
    },
  },
  parts: {
    label: 'Parts list (BOM) as CSV',
    suffix: () => 'parts.csv',
    write(circuit, plan) {
      const { nodes } = netlistOf(circuit, plan.task.rails);
      const rows = partRows(circuit, plan).map(([designator, value, place, name], k) => [
        designator,
        circuit[k].kind,
        value,
        isPart(circuit[k]) ? circuit[k].value : '',
        name || (isPart(circuit[k]) ? plan.task.stock.name : ''),
        place,
        ...nodes[k],
      ]);
      return [csvText([['designator', 'kind', 'label', 'value', 'part', 'place', 'node1', 'node2'], ...rows])];
    },
  },
  schematic: {
    label: 'Schematic as SVG',
    suffix: () => 'schematic.svg',
    write: (circuit, { target }) => [schematicSvg(schematicOf(circuit, target.ports, target.traceSeconds))],
  },
} as const satisfies Record<string, DesignExport>;
