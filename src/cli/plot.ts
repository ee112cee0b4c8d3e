import { type Command, Option } from 'commander';
import type { Study } from '../analysis/study';
import type { Subject } from '../analysis/subject/subject';
import { type Choices, DEFAULT_CHOICES } from '../charts/choices';
import { FIGURES, FIGURE_NAMES, SPACING_QUANTITIES } from '../charts/figures';
import { type FigureFormat, FIGURE_FORMATS, WIDTHS_MM, figureFile, parseWidth } from '../charts/files';
import { NAMED_PLANES } from '../charts/patterns';
import { runColumnOf } from '../charts/runs';
import type { Scene } from '../charts/scene';
import { hasPoints } from '../charts/series';
import type { FigureStyle } from '../charts/spec';
import { type StaticSceneInput, specsOf, staticScene } from '../charts/staticScene';
import { refuseUnusedStyle, styled } from '../charts/style';
import { formatSpan, unitHint } from '../common/numbers';
import { unpaced } from '../common/pace';
import { Refusal, isError, listOf, plural, quote } from '../common/problem';
import type { Band } from '../compute/network/bands';
import { type Network, type Term, nearestIndex, spanHz } from '../compute/network/network';
import { parseFrequency, parseNumber } from '../formats/text/typed';
import { SUMMARY_COLUMNS } from '../report/summaryColumns';
import { parseBand } from '../setup/typed/bands';
import { tell } from './io';
import { joinOption, labelOption, labelled, parsedOption } from './options';
import { writeOutput } from './outputFile';
import { parsePolarisations, patternFiles, refuseUnmetCut } from './plotPatterns';
import { addSetupFlags, flagOverlay, givenDesignFlags, withBriefSetupHelp } from './setupFlags';
import { addStyleFlags } from './styleFlags';
import { shareADesign, shownMatch, shownStudies, subjectOfStudies } from './subject';

const RUN_COLUMNS = SUMMARY_COLUMNS.map(({ name }) => name);

interface Flags extends FigureStyle, Partial<Pick<Choices, 'terms' | 'plane'>> {
  readonly polarisation?: Choices['polarisations'];
  readonly normalise?: boolean;
  readonly figure: string;
  readonly output: string;
  readonly label?: string[];
  readonly width?: number;
  readonly greyscale?: boolean;
  readonly phases?: number[];
  readonly at?: number;
  readonly span?: Band;
  readonly show?: string;
  readonly against?: string;
}

/** The flags that only some figures have a use for. */
const OWN_FLAGS: Partial<Record<keyof Flags, readonly string[]>> = {
  terms: ['s-parameters'],
  phases: ['tarc'],
  plane: ['patterns'],
  polarisation: ['patterns', 'pattern-map'],
  normalise: ['patterns'],
  at: ['array', 'patterns', 'pattern-map', 'spacing'],
  show: ['runs', 'spacing'],
  against: ['runs'],
};

export function addPlot(program: Command): void {
  const command = program
    .command('plot')
    .description('draw a chart as a PDF or SVG figure for a paper; with no arguments, every figure of the project')
    .argument('[file...]', 'as for analyze; several are drawn together')
    .addOption(new Option('--figure <name>', 'which chart, or which metric against frequency').choices(FIGURE_NAMES))
    .option('--output <file>', 'the file to write, ending in .pdf or .svg, or in .csv for its data')
    .addOption(labelOption('legend'))
    .addOption(
      parsedOption('--width <width>', 'column (3.5 in, the default), page (7.16 in), or millimetres', parseWidth),
    )
    .option('--greyscale', 'use no colour')
    .addOption(
      parsedOption('--span <lo:hi>', 'the frequencies to show; by default the whole sweep', (text) => parseBand(text)),
    )
    .addOption(parsedOption('--terms <list>', 'for s-parameters: which terms, like S11,S21,S31', parseTermList))
    .addOption(parsedOption('--phases <list>', 'for tarc: the phase steps in degrees, like 0,90,180', parsePhases))
    .addOption(
      parsedOption('--at <f>', 'for array, patterns and spacing: the frequency', (text) => parseFrequency(text)),
    )
    .addOption(
      new Option('--plane <plane>', 'for patterns: the plane of the cut; by default xy, or those of the files').choices(
        Object.keys(NAMED_PLANES),
      ),
    )
    .addOption(
      parsedOption(
        '--polarisation <list>',
        'for patterns: any of total, theta, phi, co, cross, rhcp and lhcp',
        parsePolarisations,
      ),
    )
    .option('--normalise', 'for patterns: draw each against its own peak')
    .option(
      '--show <figure>',
      `for runs: a figure of the summary; for spacing: ${Object.keys(SPACING_QUANTITIES).join(', ')}`,
    )
    .option('--against <parameter>', 'for runs: the swept parameter, if there are several')
    .addOption(joinOption());
  withBriefSetupHelp(addSetupFlags(addStyleFlags(command))).action(run);
}

const parsePhases = (text: string): number[] => [
  ...new Set(text.split(/[, ]+/).map((phase) => parseNumber(phase, 'A phase', -360, 360, '°'))),
];

/** `S21`, or `S(10,2)` beyond nine ports. */
function parseTermList(text: string): Term[] {
  const term = /S(?:(\d)(\d)(?!\d)|\((\d+),(\d+)\)|(\d+)_(\d+))/gi;
  const terms = [...text.matchAll(term)].map((match) =>
    match
      .slice(1)
      .filter(Boolean)
      .map((port) => Number(port) - 1),
  );
  if (terms.length === 0 || /[^, ]/.test(text.replace(term, '')) || terms.flat().includes(-1))
    throw new Refusal('bad-value', 'Write the terms like S11,S21, or like S10_2 beyond nine ports.');
  return terms.map(([row, column]) => [row, column]);
}

function formatOf(flags: Flags): FigureFormat {
  for (const [flag, figures] of Object.entries(OWN_FLAGS))
    if (flag in flags && !figures.includes(flags.figure))
      throw new Refusal('bad-value', `--${flag} is only for ${listOf(figures)}, and this figure is ${flags.figure}.`);
  const format = FIGURE_FORMATS.find((each) => flags.output.toLowerCase().endsWith(`.${each}`));
  if (!format)
    throw new Refusal('bad-value', `--output must end in .pdf, .svg or .csv, and ${quote(flags.output)} does not.`);
  return format;
}

async function run(files: string[], flags: Flags, command: Command): Promise<void> {
  if (files.length === 0 && Object.keys(flags).every((key) => command.getOptionValueSource(key) === 'default'))
    return (await import('./plotProject')).plotProject(addPlot);
  if (!flags.figure || !('output' in flags))
    throw new Refusal('bad-value', 'Give both --figure and --output, or no arguments for the figures of the project.');
  const format = formatOf(flags);
  const drawn = await drawnFrom(files, flags, command);
  if (!drawn) return;
  const { subject } = drawn;
  const first = subject.studies.at(0)?.study;
  const { view, id, needs, choices } = FIGURES[flags.figure];
  const input = {
    ...drawn,
    only: id,
    isUnthinned: format === 'csv',
    choices: { ...DEFAULT_CHOICES, ...choices, ...choicesOfFlags(flags, subject) },
    point: flags.at && first && pointAt(first, flags.at),
    windowHz: flags.span && ([flags.span.fromHz, flags.span.toHz] as const),
  };
  const scene = await staticScene(view, input, unpaced);
  tell(subject.studies.at(0)?.file ?? 'antcorr', scene.data.pairProblems);
  if (scene.data.pairProblems.some(isError)) return;
  refuseUnknownParameters(scene, flags);
  if (view === 'patterns') refuseUnmetCut(scene);
  const spec = specsOf(view, scene).find((each) => each.id === id);
  if (!spec || (spec.series.length > 0 && !spec.series.some(hasPoints)))
    throw new Refusal('no-such-figure', `This data has no figure ${quote(flags.figure)}, which needs ${needs}.`);
  if (flags.span && !spec.zoom) throw new Refusal('bad-value', `The figure ${quote(flags.figure)} takes no --span.`);
  if (flags.span && !scene.reaches(flags.span)) throw new Refusal('bad-value', '--span must overlap the sweep.');
  refuseUnusedStyle(spec, flags);
  const options = { widthMm: flags.width ?? WIDTHS_MM.column, isGreyscale: flags.greyscale };
  await writeOutput(flags.output, [await figureFile(styled(spec, flags), format, options)]);
}

async function drawnFrom(
  files: string[],
  { figure, label: labels, at }: Flags,
  command: Command,
): Promise<Pick<StaticSceneInput, 'subject' | 'match'> | undefined> {
  const setup = flagOverlay(command)({});
  const { view } = FIGURES[figure];
  const designFlag = givenDesignFlags(command).at(0);
  const hasDesign = view === 'match' || designFlag !== undefined;
  const marksDesign = (view === 'limit' || view === 'smith') && setup.design !== undefined && files.length === 1;
  if (designFlag && view !== 'match' && !marksDesign)
    throw new Refusal(
      'bad-value',
      `${designFlag} is about a matching network, which this figure does not show. Choose a match or build figure, or limit or smith with one file and --design.`,
    );
  const named = <T extends { name: string }>(all: readonly T[]): T[] => labelled(all, labels);
  // The paper's two figures need no data.
  if (files.length === 0 && (figure === 'limit' || figure === 'spacing'))
    return { subject: { setup, studies: [], dataSets: [] } };
  const radiation = view === 'patterns' && (await patternFiles(files, setup, at));
  if (radiation) return { subject: { setup, studies: [], dataSets: [], radiation: named(radiation) } };
  const found = await shownStudies(files, command, hasDesign);
  if (!found) return undefined;
  const studies = named(found);
  if (hasDesign && !shareADesign(studies))
    throw new Refusal('several-data-sets', 'This figure is of one design. Give one data set, or --together.');
  const [
    {
      study: { network, pair },
    },
  ] = studies;
  const unlike = studies.find(
    ({ study }) => study.pair.join() !== pair.join() || (view === 'smith' && !sharesGrid(study.network, network)),
  );
  if (unlike && view !== 'frequency' && view !== 'patterns')
    throw new Refusal(
      'no-such-figure',
      `${unlike.name} and ${studies[0].name} cannot share this figure: they differ in their ports, or on a Smith chart in their references or phases.`,
    );
  return { subject: subjectOfStudies(studies), ...(hasDesign && (await shownMatch(studies, command))) };
}

const sharesGrid = (one: Network, other: Network): boolean =>
  one === other || (one.hasPhase && one.referenceOhms.every((ohms) => ohms === other.referenceOhms[0]));

function pointAt({ network }: Study, hertz: number): number {
  const [lowHz, highHz] = spanHz(network);
  if (hertz < lowHz * (1 - 1e-5) || hertz > highHz * (1 + 1e-5))
    throw new Refusal(
      'bad-value',
      `--at lies outside the sweep, which runs from ${formatSpan([lowHz, highHz])}.${unitHint([hertz, hertz], [lowHz, highHz])}`,
    );
  return nearestIndex(network.frequenciesHz, hertz);
}

function choicesOfFlags(
  { figure, terms, phases, plane, polarisation, normalise, at, show, against }: Flags,
  { studies }: Subject,
): Partial<Choices> {
  const shown = figure === 'runs' ? RUN_COLUMNS : Object.keys(SPACING_QUANTITIES);
  if (show !== undefined && !shown.includes(show))
    throw new Refusal('bad-value', `--show must be one of ${shown.join(', ')}.`);
  const ports = Math.max(0, ...studies.map(({ study }) => study.network.ports));
  if (terms?.flat().some((port) => port >= ports))
    throw new Refusal('no-such-port', `--terms names a port that the data lacks: it has ${plural(ports, 'port')}.`);
  return {
    ...(terms && { terms }),
    isOfAllPorts: studies.some(({ setup }) => !setup.pair),
    phasesDegrees: phases,
    matrix: at ? 'cursor' : 'band',
    spacingFrequencyHz: at,
    runParameter: against,
    cutPlane: plane && NAMED_PLANES[plane],
    polarisations: polarisation,
    isNormalised: normalise,
    ...(show && (figure === 'runs' ? { runFigure: show } : { spacingQuantity: SPACING_QUANTITIES[show] })),
  };
}

/** The panel falls back on another choice, since its data changes under it. A script must get what it asked for. */
function refuseUnknownParameters(scene: Scene, { figure, against, show }: Flags): void {
  const names = scene.data.runs?.parameters.map(({ name }) => name) ?? [];
  const wanted = figure === 'spacing' ? scene.data.setup.spacingParameter : against;
  if (wanted !== undefined && !names.includes(wanted))
    throw new Refusal(
      'bad-value',
      `The runs have no parameter ${quote(wanted)}. They differ in ${listOf(names) || 'none'}.`,
    );
  if (figure === 'runs' && show && scene.data.runs && runColumnOf(scene)?.name !== show)
    throw new Refusal('no-such-figure', `The summary of this data has no ${quote(show)}.`);
}
