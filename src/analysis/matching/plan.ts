import { formatOhms, formatSpan } from '../../common/numbers';
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, plural, problemOf, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import { MAX_PARTS, Place, fitsRails, isBlank } from '../../compute/circuit/circuit';
import { onBoard } from '../../compute/circuit/evaluate';
import { laidOut } from '../../compute/circuit/footprint';
import type { Load } from '../../compute/circuit/load';
import { type MatchTarget, loadsIn } from '../../compute/circuit/sampling';
import { type Band, isInBand } from '../../compute/network/bands';
import { interpolatedMatrix } from '../../compute/network/interpolated';
import { type Network, referenceAt, spanHz } from '../../compute/network/network';
import { DEFAULT_REFERENCE_OHMS, withReference } from '../../compute/network/terms';
import type { Task } from '../../compute/synthesis/task';
import { DEFAULT_MAX_PARTS } from '../../setup/members/matching';
import type { Setup, StopBand } from '../../setup/setup';
import { parseFootprint } from '../../setup/typed/circuits';
import type { AttachmentCache } from '../attachmentCache';
import { setupOfOnePort } from '../onePort';
import type { Comparison } from '../patterns/agreement';
import type { Study } from '../study';
import { type PcbContext, type BuildHistory, antennasBehind, hasHistory, historyOf, alternativeTasks } from './builds';
import { type SearchRequest, worstEfficiencyDb } from './designMetrics';
import {
  checkBand,
  checkCovered,
  checkData,
  checkLoads,
  checkPoints,
  coarseSweepProblems,
  unresolvedProblems,
} from './dataChecks';
import { patternsBehind, patternsOfOtherPairs } from './patterns';
import { radiosOf } from './radios';
import { stockFor } from './stock';
import { widthProblems } from './bandwidthLimit';

// Turns studies and a setup into the task of a search.

/** The antennas in one state: free, in their case, in the hand. */
export interface AntennaState {
  readonly name: string;
  readonly study: Study;
}

export interface MatchPlan extends SearchRequest {
  /** Of the first state. */
  readonly target: MatchTarget;
  readonly study: Study;
  readonly states: readonly AntennaState[];
  readonly bands: readonly Band[];
  readonly stopBands: readonly StopBand[];
  readonly radios: string;
  readonly hasOwnRadio: boolean;
  /** The patterns of an array's other pairs, which are not carried through the network. */
  readonly otherPatterns: readonly Comparison[];
  readonly history?: BuildHistory;
  readonly problems: readonly Problem[];
}

/** Scripts write `# Z RI R 1` to mean ohms, and no radio has an impedance like that. */
const LEAST_RADIO_OHMS = 1;

/** Refuses data that no honest design can be made for. With no bands it is for the whole sweep. */
export async function planMatch(
  states: readonly AntennaState[],
  given: Setup,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<MatchPlan> {
  const [{ study }] = states;
  const setup = setupOfOnePort(given);
  const ports = [...new Set(study.pair)];
  const bands = bandsOf(study, setup);
  const { stopBands = [], limits = {} } = setup;
  checkAntenna(given);
  checkSetup(states, setup, bands);
  for (const { name, study: each } of states)
    inState(states.length > 1 && name, () => checkStudy(each, bands, stopBands));

  const pcb = await pcbContextOf(study, setup, attachments, pace);
  const problems = [...pcb.problems];
  const { ohms } = pcb.context;
  const history = hasHistory(setup) ? await historyOf(study, setup, pcb, attachments, pace) : undefined;
  const radios = await radiosOf(
    ports.map((port) => setup.radios?.[port]),
    ohms,
    [...bands, ...stopBands],
    attachments,
    pace,
  );
  const targets: MatchTarget[] = [];
  const loads: Load[][] = [];
  for (const [state, { name, study: each }] of states.entries()) {
    const own = state === 0 ? pcb.network : await atReference(each.network, ports, ohms, pace);
    // Each state was measured through the same board as the first.
    const measured =
      history && state > 0
        ? { ...history, builds: [{ ...history.builds[0], at: interpolatedMatrix(own, ports) }] }
        : history;
    const network = measured ? await antennasBehind(measured, { ...pcb, network: own }, pace) : own;
    const traceSeconds = ports.map((port) => (history ? 0 : (setup.traceSeconds?.[port] ?? 0)));
    // Patterns that were taken with parts on the board are not those of the bare antennas.
    const patternAt = history ? undefined : patternsBehind(each, setup.hasSamePhaseReference === true, problems);
    // Efficiencies are the antennas' own, whatever was soldered before them.
    targets.push({ network, ports, traceSeconds, efficiency: each.efficiency, radiosAt: radios.at, patternAt });
    const all = loadsIn(targets[state], [...bands, ...stopBands]).map((load) => ({
      ...load,
      stopDb: stopBands[load.band - bands.length]?.limitDb,
      state,
      band: state * (bands.length + stopBands.length) + load.band,
    }));
    inState(states.length > 1 && name, () => checkLoads(all, each.feeds.length > 0 || history !== undefined));
    const pointsIn = (band: Band): Load[] =>
      all.filter((load) => load.origin === 'point' && isInBand(band, load.frequencyHz));
    problems.push(...unresolvedProblems(each, bands));
    if (state === 0) problems.push(...bands.flatMap((band) => coarseSweepProblems(network, band, pointsIn(band))));
    loads.push(all);
  }
  if (history && Object.values(setup.traceSeconds ?? {}).some(Boolean))
    problems.push(
      warning(
        'bad-value',
        'The traces that you gave are not used: with the fitted parts removed, the antenna is seen from the pads.',
      ),
    );
  problems.push(...widthProblems(targets[0].network, study.pair, bands, limits.reflectionDb));
  const task: Task = {
    ...onBoard(pcb.context, history?.learned?.board),
    footprint: pcb.footprint,
    loads: loads.flat(),
    limits: setup.withinLimits === false ? {} : limits,
    hasStopBands: stopBands.length > 0,
  };
  return {
    task,
    limits,
    alternatives: history ? alternativeTasks(history, { ...task, loads: loads[0] }, pcb) : [],
    bareDb: worstEfficiencyDb(laidOut([], task.footprint), task),
    scope: {
      maxParts: setup.maxParts ?? (task.footprint ? MAX_PARTS : DEFAULT_MAX_PARTS),
      allowsBridge: !setup.noBridge,
    },
    target: targets[0],
    study,
    states,
    bands,
    stopBands,
    radios: radios.description,
    hasOwnRadio: ports.some((port) => setup.radios?.[port]),
    otherPatterns: limits.ecc === undefined ? [] : await patternsOfOtherPairs(study, setup, attachments, pace),
    history,
    problems: [...problems, ...(history?.problems ?? [])],
  };
}

function inState(name: string | false, check: () => void): void {
  try {
    check();
  } catch (thrown) {
    const { code, message, line, ways } = problemOf(thrown);
    throw new Refusal(code, name ? `${name}: ${message}` : message, line, ways);
  }
}

function checkStudy(study: Study, bands: readonly Band[], stopBands: readonly Band[]): void {
  checkData(study);
  for (const band of bands) checkBand(study.network, band);
  for (const band of stopBands) checkCovered(study.network, band, 'the stop band of ');
  checkPoints(study, bands);
}

/** A design calls its only antenna 1, whichever port that is, so it is easy to give the radio to the wrong one. */
function checkAntenna({ antenna, radios, traceSeconds }: Setup): void {
  if (antenna === undefined) return;
  for (const [what, byPort] of Object.entries({ radio: radios, trace: traceSeconds })) {
    const port = Object.keys(byPort ?? {}).at(0);
    if (port !== undefined && byPort?.[antenna] === undefined)
      throw new Refusal(
        'no-such-port',
        `There is a ${what} for port ${Number(port) + 1}, but the antenna is port ${antenna + 1} of the file. Give it for that port.`,
      );
  }
}

function checkSetup(
  states: readonly AntennaState[],
  { traceSeconds, radios, stopBands = [] }: Setup,
  bands: readonly Band[],
): void {
  const { network, pair } = states[0].study;
  const other = states.find(({ study }) => study.pair.join() !== pair.join());
  if (other)
    throw new Refusal(
      'no-such-port',
      `${other.name} has other ports than ${states[0].name}, so one network cannot serve both.`,
    );
  for (const [what, byPort] of Object.entries({ trace: traceSeconds, radio: radios })) {
    const port = Object.keys(byPort ?? {})
      .map(Number)
      .find((each) => each >= network.ports);
    if (port !== undefined)
      throw new Refusal(
        'no-such-port',
        `There is a ${what} for port ${port + 1}, and the data has ${plural(network.ports, 'port')}.`,
      );
  }
  const overlap = stopBands.find((stop) =>
    bands.some(({ fromHz, toHz }) => fromHz <= stop.toHz && toHz >= stop.fromHz),
  );
  if (overlap)
    throw new Refusal(
      'bad-band',
      `The stop band of ${formatSpan([overlap.fromHz, overlap.toHz])} overlaps the band that is to be matched. Choose a band beside it.`,
    );
}

export async function pcbContextOf(
  study: Study,
  setup: Setup,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<PcbContext> {
  const bands = bandsOf(study, setup);
  const ports = [...new Set(study.pair)];
  const rails = ports.length === 1 ? 1 : 2;
  const span: Range = [bands[0].fromHz, bands[bands.length - 1].toHz];
  const problems: Problem[] = [];
  const ohms = referenceFor(study, ports, problems);
  const { stock, problems: ofStock } = await stockFor(setup, span, attachments, pace);
  const listed = setup.footprint === undefined ? undefined : parseFootprint(setup.footprint, rails);
  if (listed && !fitsRails(listed, rails))
    throw new Refusal('bad-design', 'The footprint is for two antennas, and this is one.');
  const footprint = listed?.filter((slot) => !(setup.noBridge && isBlank(slot) && slot.place === Place.Bridge));
  return {
    context: { rails, ohms, stock },
    footprint,
    network: await atReference(study.network, ports, ohms, pace),
    ports,
    span,
    problems: [...problems, ...ofStock],
  };
}

/** Ascending, with those that overlap merged. Without any it is the whole sweep. */
function bandsOf({ network }: Study, { bands }: Setup): Band[] {
  if (!bands?.length) {
    const [fromHz, toHz] = spanHz(network);
    return [{ name: '', fromHz, toHz }];
  }
  const result: Band[] = [];
  for (const band of bands.toSorted((a, b) => a.fromHz - b.fromHz)) {
    const last = result.at(-1);
    if (!last || band.fromHz > last.toHz) result.push(band);
    else if (band.toHz > last.toHz) result[result.length - 1] = { name: '', fromHz: last.fromHz, toHz: band.toHz };
  }
  return result;
}

const hasReference = (network: Network, ports: readonly number[], ohms: number): boolean =>
  network.referenceOhms.every(
    (own, at) => (Number.isNaN(own) ? DEFAULT_REFERENCE_OHMS : own) === ohms || !ports.includes(at % network.ports),
  );

const atReference = async (network: Network, ports: readonly number[], ohms: number, pace: Pace): Promise<Network> =>
  hasReference(network, ports, ohms) ? network : withReference(network, ohms, pace);

/** The data's own reference if it has a single one, and otherwise 50 Ω. */
function referenceFor({ network, renormalisedOhms }: Study, ports: readonly number[], problems: Problem[]): number {
  const own = referenceAt(network, 0, ports[0]);
  const isOne = own > 0 && hasReference(network, ports, own);
  if (isOne && (own > LEAST_RADIO_OHMS || renormalisedOhms)) return own;
  const reason = Number.isNaN(own)
    ? 'states no reference'
    : isOne
      ? `has a reference of ${formatOhms(own)}, which stands for plain ohms`
      : 'has more than one reference';
  problems.push(
    warning(
      'assumed-reference',
      `The data ${reason}, so the network is for feeds of ${DEFAULT_REFERENCE_OHMS} Ω. If your radio is another, give its impedance with --radio.`,
    ),
  );
  return DEFAULT_REFERENCE_OHMS;
}
