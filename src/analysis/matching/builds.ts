import { coefficient, fixed, formatSpan } from '../../common/numbers';
import { type Pace, inSlices } from '../../common/pace';
import { type Problem, Refusal, info, plural, warning } from '../../common/problem';
import type { Range } from '../../common/range';
import {
  type MeasuredBuild,
  estimateAntennas,
  misfitOf,
  transmissionOf,
  unexplainedOf,
  observationsAt,
} from '../../compute/board/observations';
import { type BoardFit, fitBoard } from '../../compute/board/fit';
import type { Explanation } from '../../compute/board/unknowns';
import { type Layout, fitsRails } from '../../compute/circuit/circuit';
import { type CircuitContext, onBoard } from '../../compute/circuit/evaluate';
import { chosenParts, withPadNumbers, onFootprint } from '../../compute/circuit/footprint';
import { segmentsOf } from '../../compute/network/bands';
import { interpolatedMatrix } from '../../compute/network/interpolated';
import { type Network, allTerms, errorsAt, spanHz, termOffset } from '../../compute/network/network';
import type { DataSet } from '../../formats/reading';
import type { Build, Setup } from '../../setup/setup';
import { componentText, parseComponent } from '../../setup/typed/circuits';
import type { AttachmentCache } from '../attachmentCache';
import { onePortOf } from '../onePort';
import { prepareOnce } from '../prepare';
import type { Study } from '../study';
import { type NamedBuild, likelyReversal, likelyListError, partsText } from './partsListCheck';

// Fits a board to its measured builds, and de-embeds the antennas at its pads.

/** The fit looks this far beyond the bands, as a share of frequency: wide enough to show a delay, and near enough to hold. */
const WINDOW = 0.2;
const FIT_FREQUENCIES = 33;

/** Misfits, as the RMS distance of a predicted S from the measured one. */
const GOOD_MISFIT = 0.03;
const MAX_MISFIT = 0.25;

/** Beyond this a board is so unusual that it gets a warning. */
const MAX_PRIOR_COST = 25;

/** The residual is taken to peak at this multiple of its RMS. */
const PEAK_PER_RMS = 2;

export interface LearnedBoard extends BoardFit {
  readonly misfitBefore: number;
  readonly misfit: number;
  readonly frequenciesHz: readonly number[];
}

/** The source with its parts, and any further builds. */
export interface BuildHistory {
  readonly builds: readonly NamedBuild[];
  /** As it is before anything is learned. */
  readonly context: CircuitContext;
  /** Absent if the source is the only measurement. */
  readonly learned?: LearnedBoard;
  readonly problems: readonly Problem[];
}

/** Marks an exported file whose fitted parts are de-embedded. */
export const PARTS_REMOVED = 'the parts that were fitted';

const isUnfitted = ({ dataSet }: Study): boolean =>
  dataSet.history?.feeds.some((feeds) => feeds?.includes(PARTS_REMOVED)) ?? false;

export const hasHistory = ({ fitted, builds }: Setup): boolean => fitted !== undefined || Boolean(builds?.length);

function layoutOfBuild(name: string, parts: readonly string[], rails: number, footprint: Layout | undefined): Layout {
  const list = parts.map((text) => parseComponent(text));
  const layout = footprint ? onFootprint(list, footprint) : withPadNumbers(list);
  if (!layout || !fitsRails(list, rails))
    throw new Refusal(
      'bad-build',
      `The parts of ${name} do not fit ${footprint ? 'the footprint' : 'one antenna'}: ${parts.join(', ')}.`,
    );
  return layout;
}

/** The parts, the footprint and the reference that a source is seen with. */
export interface PcbContext {
  readonly context: CircuitContext;
  readonly footprint?: Layout;
  /** The source, at the reference impedance of the context. */
  readonly network: Network;
  readonly ports: readonly number[];
  readonly span: Range;
  readonly problems: readonly Problem[];
}

/** A build was measured through the same feeds as the source. */
async function readBuild(
  { file, parts }: Build,
  pcb: PcbContext,
  study: Study,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<NamedBuild & { doubts: readonly Problem[] }> {
  const { context, footprint, ports } = pcb;
  const { name, network: read, doubts, copiedColumn } = await attachments.measurement(file, 'bad-build', pace);
  const whole: DataSet = { network: read, format: '', problems: [], locate: () => undefined };
  const dataSet = context.rails === 1 && read.ports > 1 ? onePortOf(whole, study.sourcePort ?? 0) : whole;
  if (dataSet.network.ports !== pcb.network.ports)
    throw new Refusal(
      'bad-build',
      `${name} has ${plural(read.ports, 'port')}, and the source has ${pcb.network.ports}.`,
    );
  const { network } = await prepareOnce(dataSet, { feeds: study.givenFeeds, referenceOhms: context.ohms }, pace);
  const sweep = interpolatedMatrix(network, ports);
  const at: MeasuredBuild['at'] = (hertz) =>
    [sweep(hertz)].find((s) => s?.flat().every(({ re }) => Number.isFinite(re)));
  const layout = layoutOfBuild(name, parts, context.rails, footprint);
  return {
    name,
    layout,
    at,
    segments: segmentsOf(network, ports),
    doubts: context.rails > 1 ? [...doubts, ...copiedColumn] : doubts,
  };
}

const evenlySpaced = <T>(items: readonly T[], count: number): T[] => [
  ...new Set(Array.from({ length: count }, (_, k) => items[Math.round((k * (items.length - 1)) / (count - 1))])),
];

function fitFrequencies(builds: readonly NamedBuild[], { network, span }: PcbContext): number[] {
  const [lowHz, highHz] = spanHz(network);
  const [fromHz, toHz] = [
    Math.max(lowHz, (1 - WINDOW) * span[0], highHz / 1000),
    Math.min(highHz, (1 + WINDOW) * span[1]),
  ];
  const fine = Array.from({ length: 1001 }, (_, k) => fromHz + ((toHz - fromHz) * k) / 1000);
  const reached = builds.slice(1).map(({ at }) => fine.filter((hertz) => at(hertz) && builds[0].at(hertz)));
  const apart = builds.find((_, k) => reached[k - 1]?.length === 0);
  if (apart)
    throw new Refusal(
      'bad-build',
      `${apart.name} has no frequencies in common with the source, from ${formatSpan([fromHz, toHz])}.`,
    );
  return evenlySpaced(
    [...new Set(reached.flat())].sort((a, b) => a - b),
    FIT_FREQUENCIES,
  );
}

export async function historyOf(
  study: Study,
  setup: Setup,
  pcb: PcbContext,
  attachments: AttachmentCache,
  pace: Pace,
): Promise<BuildHistory> {
  const { context, footprint, network, ports } = pcb;
  if (network.ports > context.rails)
    throw new Refusal(
      'bad-build',
      `Parts can be removed from one antenna or a pair, and the data has ${plural(network.ports, 'port')}.`,
    );
  if (isUnfitted(study))
    throw new Refusal(
      'bad-build',
      'The file says that its fitted parts are already removed. Give the parts and builds only with the file as it was measured.',
    );
  const name = 'the source';
  const source = {
    name,
    layout: layoutOfBuild(name, setup.fitted ?? [], context.rails, footprint),
    at: interpolatedMatrix(network, ports),
    segments: segmentsOf(network, ports),
  };
  const further = [];
  for (const build of setup.builds ?? []) further.push(await readBuild(build, pcb, study, attachments, pace));
  const builds = [source, ...further];
  const problems = further.flatMap(({ doubts }) => doubts);
  if (chosenParts(source.layout).length > 0)
    problems.push(
      info(
        'parts-removed',
        `The parts that were fitted are removed from the measurement: ${partsText(source.layout)}.`,
      ),
    );
  if (further.length === 0) return { builds, context, problems };
  if (further.every(({ layout }) => layout.map(componentText).join() === source.layout.map(componentText).join()))
    throw new Refusal(
      'bad-build',
      `${further[0].name} has the same parts as the source, so it shows nothing of the board. Give a measurement with other parts.`,
    );

  const request = { builds, context, frequenciesHz: fitFrequencies(builds, pcb), hasPads: footprint !== undefined };
  const { frequenciesHz } = request;
  const fit = await fitBoard(request, 'thorough', pace);
  const misfitBefore = misfitOf(builds, context, frequenciesHz);
  const misfit = misfitOf(fit.builds, onBoard(context, fit.board), frequenciesHz);
  const isDoubtful = !(misfit <= GOOD_MISFIT) || fit.priorCost > MAX_PRIOR_COST;
  const check = { request, footprint, misfit, cost: fit.cost };
  const listError =
    (isDoubtful ? await likelyListError(check, MAX_MISFIT, pace) : undefined) ??
    (misfit <= MAX_MISFIT ? await likelyReversal(check, pace) : undefined);
  if (!(misfit <= MAX_MISFIT))
    throw new Refusal(
      'board-not-fitted',
      `No board explains these builds: the best still misses them by ${coefficient(misfit)} RMS, so nothing is designed from them. ${listError ?? 'Check the lists of parts, and that the antenna and the calibration were the same each time.'}`,
    );
  const remark =
    fit.priorCost > MAX_PRIOR_COST
      ? 'fit only a very unusual board'
      : `still differ from the fitted board by ${fixed(misfit, 3)} RMS`;
  if (listError) problems.push(warning('other-parts-fit', listError));
  else if (isDoubtful)
    problems.push(
      warning(
        'poor-board-fit',
        `The builds ${remark}, and the ranges of each design allow for that. Check the lists of parts, and that the antenna lay the same way each time.`,
      ),
    );
  return { builds, context, learned: { ...fit, misfitBefore, misfit, frequenciesHz }, problems };
}

/** The builds with their parts as an explanation has them. Another state has a measurement of its own, and may have other parts. */
export const explainedBy = ({ builds }: BuildHistory, explanation: Explanation | undefined): MeasuredBuild[] =>
  builds.map(({ layout, at }, k) => {
    const fitted = explanation?.builds[k].layout;
    return { at, layout: fitted?.map(componentText).join() === layout.map(componentText).join() ? fitted : layout };
  });

/**
 * The antennas at the pads, on the frequencies of the source. Their `errors` include what is left of the misfit.
 * `measurementErrors` do not, for a design whose trials allow for it.
 */
export async function antennasBehind(
  history: BuildHistory,
  { network, ports, context }: PcbContext,
  pace: Pace,
): Promise<Network & { readonly measurementErrors?: Float64Array }> {
  const { learned } = history;
  const builds = explainedBy(history, learned);
  const mountedContext = onBoard(context, learned?.board);
  const s = network.s.slice();
  const errors = (network.errors ?? learned) && new Float64Array(s.length / 2);
  const measurementErrors = network.errors && new Float64Array(s.length / 2);
  await inSlices(network.frequenciesHz.length, 20_000 * builds.length, pace, (from, to) => {
    for (let point = from; point < to; point++) {
      const observations = observationsAt(builds, mountedContext, network.frequenciesHz[point]);
      const antennas = estimateAntennas(observations);
      const measuredError = Math.max(0, ...(errorsAt(network, point) ?? [])) / transmissionOf(observations);
      const fitError = learned ? PEAK_PER_RMS * unexplainedOf(observations, learned.misfit) : 0;
      for (const [row, column] of allTerms(ports.length)) {
        const at = termOffset(network.ports, point, ports[row], ports[column]);
        ({ re: s[at], im: s[at + 1] } = antennas[row][column]);
        if (errors) errors[at / 2] = measuredError + fitError;
        if (measurementErrors) measurementErrors[at / 2] = measuredError;
      }
    }
  });
  return { ...network, s, errors, measurementErrors };
}
