import { formatOhms, formatSpan } from '../../common/numbers';
import type { Pace } from '../../common/pace';
import { type Problem, Refusal, isError, problemOf, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import { MAX_PARTS, Place, fitsRails, isBlank } from '../../compute/circuit/circuit';
import { onBoard } from '../../compute/circuit/evaluate';
import { laidOut } from '../../compute/circuit/footprint';
import type { Load } from '../../compute/circuit/load';
import { type MatchTarget, loadsIn } from '../../compute/circuit/sampling';
import { withHeat } from '../../compute/circuit/totalEfficiency';
import { type Band, isInBand } from '../../compute/network/bands';
import { type Network, referenceAt, spanHz } from '../../compute/network/network';
import { DEFAULT_REFERENCE_OHMS, withReference } from '../../compute/network/terms';
import type { Task } from '../../compute/synthesis/task';
import { DEFAULT_MAX_PARTS } from '../../setup/members/matching';
import type { Setup, StopBand } from '../../setup/setup';
import { parseFootprint } from '../../setup/typed/circuits';
import { setupOfOnePort, setupOfState, unusedMembers } from '../accounting';
import type { AttachmentCache } from '../attachmentCache';
import { ECC } from '../metrics/correlation';
import { TOTAL_EFFICIENCY } from '../metrics/radiation';
import { type Requirement, limitOn, requirementsOn } from '../metrics/requirement';
import { REFLECTION } from '../metrics/scattering';
import type { Comparison } from '../patterns/agreement';
import type { Study } from '../study';
import { inapplicableRows } from '../verdicts/applicability';
import { type PcbContext, type BuildHistory, antennasBehind, hasHistory, historyOf } from './builds';
import { type SearchRequest, objectiveDb } from './designMetrics';
import {
  checkBand,
  checkCovered,
  checkData,
  checkLoads,
  checkPoints,
  coarseSweepProblems,
  interpolationErrorIn,
  unresolvedProblems,
} from './dataChecks';
import { patternsOfOtherPairs } from './patterns';
import { possibleBoards } from './possibleBoards';
import { radiosOf } from './radios';
import { limitsCache, requiredBands, rowsFor, strictestOf } from './requirements';
import { LEAST_RADIO_OHMS, carriedToPads } from './statePlanes';
import { stockFor } from './stock';
import { widthProblems } from './bandwidthLimit';

// Turns studies and a setup into the task of a search.

/** The antennas in one state: free, in their case, in the hand. */
export interface AntennaState {
  readonly name: string;
  readonly study: Study;
  /** Its own. The first state has that of the plan. */
  readonly setup?: Setup;
}

/** A state with what it is held to. */
export interface PlannedState extends AntennaState {
  readonly bands: readonly Band[];
  readonly requirements: readonly Requirement[];
  /** Whether any is more than one of the three short forms. */
  readonly hasOwnRows: boolean;
  /** Whether the efficiencies of its antennas are known. */
  readonly hasEfficiency: boolean;
  /** Of its terms, between the points of a coarse sweep. */
  readonly interpolationError: number;
  /** Of its pair's patterns, and of those of an array's other pairs, which are not carried through the network. */
  readonly comparisons: readonly Comparison[];
}

export interface MatchPlan extends SearchRequest {
  /** Of the first state. */
  readonly target: MatchTarget;
  readonly study: Study;
  readonly states: readonly PlannedState[];
  /** These are of all states together. */
  readonly bands: readonly Band[];
  readonly stopBands: readonly StopBand[];
  readonly radios: string;
  readonly hasOwnRadio: boolean;
  readonly history?: BuildHistory;
  readonly problems: readonly Problem[];
}

/** Refuses data that no honest design can be made for. With no bands it is for the whole sweep. */
export async function planMatch(
  states: readonly AntennaState[],
  given: Setup,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<MatchPlan> {
  const [{ study }] = states;
  const ports = [...new Set(study.pair)];
  const named = (name: string, problem: Problem): Problem =>
    states.length > 1 ? { ...problem, message: `${name}: ${problem.message}` } : problem;
  const problems: Problem[] = [];
  const asked = states.map(({ name, study: each, setup: own = given }, state) => {
    const whole = state === 0 ? given : own;
    const unused = unusedMembers({ ...whole, pair: each.pair }, each, 'design');
    const joined = setupOfState(setupOfOnePort(whole), setupOfOnePort(given), states[0].name);
    const fresh = unused.filter(({ message }) => !each.problems.some((known) => known.message === message));
    // The other ports of an array are judged too, so a row may name any.
    const idle = inapplicableRows({ ...joined.setup, pair: undefined }, each);
    problems.push(...[...fresh, ...idle, ...joined.problems].map((problem) => named(name, problem)));
    const { setup } = joined;
    return { name, study: each, setup, bands: bandsOf(study, setup), stopBands: setup.stopBands ?? [] };
  });
  checkPorts(states);
  const fault = problems.find(isError);
  if (fault) throw new Refusal(fault.code, fault.message);
  const inState = async <T>(name: string, work: () => T | Promise<T>): Promise<T> => {
    try {
      return await work();
    } catch (thrown) {
      const { code, message, line, ways } = named(name, problemOf(thrown));
      throw new Refusal(code, message, line, ways);
    }
  };
  for (const each of asked) await inState(each.name, () => checkStudy(each.study, each.bands, each.stopBands));

  const [{ setup }] = asked;
  const bands = bandsOf(study, { bands: asked.flatMap((each) => each.bands) });
  const stopKey = ({ fromHz, toHz, limitDb }: StopBand): string => [fromHz, toHz, limitDb].join();
  const stopBands = [...new Map(asked.flatMap((each) => each.stopBands).map((stop) => [stopKey(stop), stop])).values()];
  const bandsPerState = bands.length + stopBands.length;
  const pcb = await pcbContextOf(study, { ...setup, bands, stopBands }, attachments, pace);
  problems.push(...pcb.problems);
  const { ohms } = pcb.context;
  const history = hasHistory(setup) ? await historyOf(study, setup, pcb, attachments, pace) : undefined;
  const targets: MatchTarget[] = [];
  const loads: Load[][] = [];
  const histories: (BuildHistory | undefined)[] = [];
  const planned: PlannedState[] = [];
  const radioWords = new Set<string>();
  const limitsFor = limitsCache();
  for (const [state, { name, study: each, setup: own, ...spans }] of asked.entries()) {
    const ofState = state === 0 ? pcb : { ...pcb, network: await atReference(each.network, ports, ohms, pace) };
    // A further state has its own parts, on the board that the builds of the first have shown.
    const measured =
      state === 0
        ? history
        : !hasHistory(own)
          ? undefined
          : {
              ...(await inState(name, () =>
                historyOf(each, { ...own, builds: undefined }, ofState, attachments, pace),
              )),
              learned: history?.learned,
            };
    histories.push(measured);
    const behind = measured && (await antennasBehind(measured, ofState, pace));
    const network = behind ?? ofState.network;
    const traceSeconds = ports.map((port) => (measured ? 0 : (own.traceSeconds?.[port] ?? 0)));
    if (measured && Object.values(own.traceSeconds ?? {}).some(Boolean)) problems.push(TRACES_UNUSED);
    const all = [...spans.bands, ...spans.stopBands];
    const radios = await radiosOf(
      ports.map((port) => own.radios?.[port]),
      ohms,
      all,
      attachments,
      pace,
    );
    radioWords.add(radios.description);
    const toPads = { pcb: ofState, history: measured, atPads: network };
    const { comparisons, problems: ofPlanes, ...carried } = await carriedToPads(each, own, toPads, attachments, pace);
    problems.push(...radios.problems, ...ofPlanes);
    targets.push({ ...carried, network, ports, traceSeconds, radiosAt: radios.at });

    const requirements = rowsFor(own, each);
    const limitsAt = limitsFor(requirements, each);
    const edgesHz = requirements.flatMap(({ bands = [] }) => bands.flatMap(({ fromHz, toHz }) => [fromHz, toHz]));
    // A table may have a dip between two points of the sweep.
    const tableHz = requirementsOn(own, TOTAL_EFFICIENCY).length > 0 ? (carried.efficiency?.frequenciesHz ?? []) : [];
    const places = [
      ...spans.bands.map(({ fromHz }) => bands.findLastIndex((band) => band.fromHz <= fromHz)),
      ...spans.stopBands.map((stop) => bands.length + stopBands.map(stopKey).indexOf(stopKey(stop))),
    ];
    const sampled = behind ? { ...behind, errors: behind.measurementErrors } : network;
    const ownLoads = loadsIn({ ...targets[state], network: sampled }, all, [...edgesHz, ...tableHz])
      .map((load) => ({
        ...load,
        stopDb: spans.stopBands[load.band - spans.bands.length]?.limitDb,
        limits: load.band < spans.bands.length ? limitsAt(load.frequencyHz) : undefined,
        state,
        band: state * bandsPerState + places[load.band],
      }))
      .sort((a, b) => a.band - b.band);
    await inState(name, () => checkLoads(ownLoads, each.feeds.length > 0 || measured !== undefined));
    const pointsIn = (band: Band): Load[] =>
      ownLoads.filter((load) => load.origin === 'point' && isInBand(band, load.frequencyHz));
    if (state === 0)
      problems.push(...spans.bands.flatMap((band) => coarseSweepProblems(network, band, pointsIn(band))));
    loads.push(ownLoads);
    problems.push(...unresolvedProblems(each, spans.bands));
    const ofOthers =
      requirementsOn(own, ECC).length === 0 ? [] : await patternsOfOtherPairs(each, own, attachments, pace);
    planned.push({
      name,
      study: each,
      bands: spans.bands,
      requirements,
      hasOwnRows: Boolean(own.requirements?.length),
      interpolationError: Math.max(0, ...spans.bands.map((band) => interpolationErrorIn(each, band))),
      hasEfficiency: carried.efficiency !== undefined,
      comparisons: [...comparisons, ...ofOthers],
    });
  }
  problems.push(...widthProblems(targets[0].network, study.pair, planned[0].bands, limitOn(setup, REFLECTION)));
  const limits = strictestOf(loads.flat());
  const task: Task = {
    ...onBoard(pcb.context, history?.learned?.board),
    footprint: pcb.footprint,
    loads: withHeat(loads.flat()),
    limits: setup.withinLimits === false ? {} : limits,
    hasStopBands: stopBands.length > 0,
  };
  return {
    task,
    limits,
    alternatives: await possibleBoards(histories, task.loads, pace),
    bareDb: objectiveDb(laidOut([], task.footprint), task),
    scope: {
      maxParts: setup.maxParts ?? (task.footprint ? MAX_PARTS : DEFAULT_MAX_PARTS),
      allowsBridge: !setup.noBridge,
    },
    bandsPerState,
    target: targets[0],
    study,
    states: planned,
    bands,
    stopBands,
    radios: [...radioWords].join(' or '),
    hasOwnRadio: asked.some((each) => ports.some((port) => each.setup.radios?.[port])),
    history,
    problems: [...new Map([...problems, ...(history?.problems ?? [])].map((each) => [each.message, each])).values()],
  };
}

const TRACES_UNUSED = warning(
  'bad-value',
  'The traces that you gave are not used: with the fitted parts removed, the antenna is seen from the pads.',
);

function checkStudy(study: Study, bands: readonly Band[], stopBands: readonly Band[]): void {
  const overlap = stopBands.find((stop) =>
    bands.some(({ fromHz, toHz }) => fromHz <= stop.toHz && toHz >= stop.fromHz),
  );
  if (overlap)
    throw new Refusal(
      'bad-band',
      `The stop band of ${formatSpan([overlap.fromHz, overlap.toHz])} overlaps the band that is to be matched. Choose a band beside it.`,
    );
  checkData(study);
  for (const band of bands) checkBand(study.network, band);
  for (const band of stopBands) checkCovered(study.network, band, 'the stop band of ');
  checkPoints(study, bands);
}

function checkPorts(states: readonly AntennaState[]): void {
  const other = states.find(({ study }) => study.pair.join() !== states[0].study.pair.join());
  if (other)
    throw new Refusal(
      'no-such-port',
      `${other.name} has other ports than ${states[0].name}, so one network cannot serve both.`,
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

/** Ascending, with those that overlap merged. Without any it is those of the requirements, or else the whole sweep. */
function bandsOf({ network }: Study, setup: Setup): Band[] {
  const bands = setup.bands?.length ? setup.bands : requiredBands(setup);
  if (bands.length === 0) {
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
