// What `antcorr check` gives, as the rows of the Testing view: source, band, and requirement or tuner state.
import { metricOf } from '../../analysis/metrics';
import type { Checked, CheckedBand } from '../../analysis/subject/check';
import type { SourceStudy } from '../../analysis/subject/subject';
import { leastMargin } from '../../analysis/verdicts/margin';
import type { Judgement, Verdict } from '../../analysis/verdicts/verdict';
import { type Problem, isError, portsText } from '../../common/problem';
import type { Band } from '../../compute/network/bands';
import { type Pair, nearestIndex } from '../../compute/network/network';
import { describeStates } from '../../report/tunerStates';
import {
  type VerdictRow,
  bandTitle,
  describeBand,
  leastMarginText,
  stated,
  verdictText,
  worstWithEvidence,
} from '../../report/verdicts';
import type { Source } from '../../stored';

/** Where the plots show what decides a verdict. */
export interface WorstPoint {
  readonly source: Source;
  readonly dataSet: number;
  /** Absent for the whole sweep. */
  readonly band?: Band;
  /** In an array. */
  readonly pair?: Pair;
  /** Its key. */
  readonly metric: string;
  readonly point?: number;
}

export interface Row {
  readonly label: string;
  readonly description: string;
  /** Of a row without children. The others take theirs from those. */
  readonly outcome?: Verdict | 'error';
  /** Why it does not pass, in paragraphs. */
  readonly message?: readonly string[];
  readonly file?: { readonly uri: string; readonly line?: number };
  readonly worst?: WorstPoint;
  readonly children?: readonly Row[];
}

export type Origin = Pick<WorstPoint, 'source' | 'dataSet'>;

const phrase = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');

export function errorRows(problems: readonly Problem[], uri: string, name: string): Row[] {
  const rows = problems.filter(isError).map(({ line, message }): Row => ({
    label: line === undefined ? name : `${name}:${line + 1}`,
    description: `error: ${message}`,
    outcome: 'error',
    message: [message],
    file: { uri, line },
  }));
  // Each data set of a file may repeat the file's problem.
  return [...new Map(rows.map((row) => [row.label + row.description, row])).values()];
}

/** With the margin that is closest to failing, or fails by most. */
export const verdictWithMargin = (judgements: readonly Judgement[]): string =>
  phrase(verdictText(stated(judgements)), leastMarginText(judgements));

const nameOfRow = ({ symbol, limit }: VerdictRow, { requirement }: Judgement): string =>
  phrase(`${symbol} ${limit}`, requirement?.ports && portsText(requirement.ports));

function explained(judgement: Judgement, ports: number): { row: VerdictRow; message: string[] } {
  const { rows, notes } = describeBand('', [judgement], ports);
  const [row] = rows;
  const worst = judgement.worst && `The worst is ${worstWithEvidence(row)}${row.where && ` at ${row.where}`}.`;
  const verdict = `${nameOfRow(row, judgement)}: ${phrase(verdictText(row), row.margin && `margin ${row.margin}`)}.`;
  return { row, message: [[verdict, worst].filter(Boolean).join(' '), ...notes] };
}

/** For a tuner, `states` are all of its states. Otherwise it is the one data set that was checked. */
export function bandRows(checked: Checked, states: ReadonlyMap<SourceStudy, Origin>): Row[] {
  const warnings = checked.problems.filter(({ severity }) => severity !== 'info').map(({ message }) => message);
  const reasons = (judgements: readonly Judgement[], ports: number): string[] => [
    ...judgements.filter(({ verdict }) => verdict !== 'pass').flatMap((each) => explained(each, ports).message),
    ...(stated(judgements).verdict === 'cannot-tell' ? warnings.slice(0, MAX_WARNINGS) : []),
  ];
  const worstPoint = (state: SourceStudy, band: Band | undefined, judgement?: Judgement): WorstPoint | undefined => {
    const origin = states.get(state);
    if (!origin || !judgement) return undefined;
    const { key, worst } = judgement;
    const { ports, frequenciesHz } = state.study.network;
    const frequencyHz = worst?.frequencyHz ?? NaN;
    return {
      ...origin,
      band,
      metric: key,
      pair: ports > 2 && metricOf(key).scope !== 'array' ? worst?.pair : undefined,
      point: Number.isNaN(frequencyHz) ? undefined : nearestIndex(frequenciesHz, frequencyHz),
    };
  };

  const childrenOf = ({ band, judgements, states: choices }: CheckedBand): Row[] => {
    if (choices)
      return describeStates(choices).map((row, k): Row => {
        const { state, span, judgements: own } = choices[k];
        return {
          label: row.span,
          description: phrase(verdictText(row), row.state, row.margin),
          outcome: row.verdict ?? 'cannot-tell',
          message: [`${row.span}: ${row.state}.`, ...reasons(own, state.study.network.ports)],
          worst: worstPoint(state, span, leastMargin(own)),
        };
      });
    const [source] = states.keys();
    const { ports } = checked.study.network;
    return judgements.map((judgement): Row => {
      const { row } = explained(judgement, ports);
      return {
        label: nameOfRow(row, judgement),
        description: row.doubt
          ? `${verdictText(row)}: ${row.doubt}`
          : phrase(verdictText(row), row.margin + (row.where && ` at ${row.where}`), row.aim),
        outcome: row.verdict ?? 'cannot-tell',
        message: reasons([judgement], ports),
        worst: worstPoint(source, band, judgement),
      };
    });
  };

  return checked.bands.map((each) => ({
    label: each.band?.name.length ? each.band.name : bandTitle(each.band),
    description: verdictWithMargin(each.judgements),
    children: childrenOf(each),
  }));
}

/** A tuner may have the same warning for each of hundreds of states. */
const MAX_WARNINGS = 8;

export const leavesOf = (row: Row): Row[] => row.children?.flatMap(leavesOf) ?? [row];
