// Records the chart on show in antcorr.json, from where `antcorr plot` builds it again whenever the data has changed.
import { styledSpecs } from '../../charts';
import { figureKeys, unrecorded } from '../../charts/figureKeys';
import { FIGURE_FORMATS } from '../../charts/files';
import { Scene } from '../../charts/scene';
import { Refusal, listOf, quote } from '../../common/problem';
import { exactFrequency } from '../../common/units';
import { encode } from '../../formats/text/encoding';
import { withFigure } from '../../setup/project/edit';
import { PROJECT_FILE } from '../../setup/project/name';
import { isOutside } from '../../setup/project/spelling';
import { bandAsSetting } from '../../setup/typed/bands';
import type { PanelController, Snapshot } from '../panel/panelController';
import { urisOf } from '../sources/sources';
import { isSample } from './copySample';
import { chosenChart } from './exportCharts';
import { hasChoices, saveSetup } from './saveSetup';

/** What the panel shows by its own choice or by the settings, and the project would not. */
function viewKeys({ data: { setup, origins, standingBands }, opened, capture }: Snapshot): Record<string, unknown> {
  const study = opened.studies.at(0)?.study;
  const isOfPair = study && study.network.ports > 2 && capture.view !== 'array' && !capture.choices.isOfAllPorts;
  const limits = origins.limits === 'settings' ? setup.limits : undefined;
  const bands = origins.bands === 'project' && !standingBands ? undefined : setup.bands;
  return {
    ports: isOfPair ? study.pair.map((port) => port + 1).join() : undefined,
    band: bands?.map((band) =>
      bandAsSetting(band) === band.name ? band.name : `${exactFrequency(band.fromHz)}:${exactFrequency(band.toHz)}`,
    ),
    maxEcc: limits?.ecc,
    maxReflection: limits?.reflectionDb,
    maxCoupling: limits?.couplingDb,
  };
}

export async function saveFigure(controller: PanelController): Promise<void> {
  const snapshot = await controller.snapshot();
  const { host, setups, data, cursor, capture } = snapshot;
  const { sources } = data.target;
  const [first] = sources;
  const place =
    sources.length > 0 && urisOf(first).length > 0 && !isSample(host, first) && host.newProjectFor(urisOf(first)[0]);
  if (!place || sources.some((source) => source.kind === 'text' || (source.kind === 'joined' && sources.length > 1)))
    throw new Refusal(
      'no-project',
      'A figure of a project is of files in a folder of your own, or of one joined set. For a sample, Save Setup to Project makes a copy.',
    );
  const chart = await chosenChart(snapshot, 'Save Figure to Project');
  const scene = new Scene(data, capture.choices, cursor, capture.zoomed);
  const spec = styledSpecs(capture.view, scene).find(({ id }) => id === chart?.id);
  if (!chart || !spec) return;
  const keys = figureKeys(capture.view, spec, scene);
  if (!keys)
    throw new Refusal('no-such-figure', `${quote(spec.title)} cannot be a figure of the project. Export it as a PDF.`);
  const output = await host.dialogs.askText({
    title: 'Name of the Figure’s File',
    prompt: `antcorr plot writes it, beside ${PROJECT_FILE}.`,
    value: `${String(keys.figure)}.pdf`,
    validateInput: (text) =>
      FIGURE_FORMATS.some((format) => text.toLowerCase().endsWith(`.${format}`)) && !isOutside(text)
        ? undefined
        : 'Give a name within the project that ends in .pdf, .svg or .csv.',
  });
  if (!output) return;

  // The figure is drawn with the project's corrections, so those of the panel have to be there too.
  const savesSetup = sources.some((source) => source.kind !== 'patterns' && hasChoices(setups, source));
  if (savesSetup) await saveSetup(setups, controller.sourcesToSave(first) ?? sources);
  const project = await host.projects.nearest(urisOf(first)[0]);
  const uri = project?.uri ?? place;
  if (host.document(uri)?.isDirty)
    throw new Refusal(
      'no-project',
      `The figure was not saved, since ${PROJECT_FILE} has unsaved edits. Save or revert those first.`,
    );
  const paths = host.projects.pathsOf(uri);
  const files = sources.flatMap(urisOf).map(paths.nameOf);
  const figure = {
    files: files.length === 1 ? files[0] : files,
    join: first.kind === 'joined' || undefined,
    ...keys,
    ...viewKeys(snapshot),
  };
  const edited = (text?: string): string => withFigure(text, output, figure, paths);
  if (!project) await host.write(uri, encode(edited()));
  else if (!(await host.edit(uri, edited))) throw new Refusal('no-project', `${PROJECT_FILE} could not be written.`);
  host.projects.lookAgain();
  const left = unrecorded(spec, scene, chart.hidden);
  if (left.length > 0) host.dialogs.showWarning(`${output} is saved, but a figure does not keep ${listOf(left)}.`);
  host.dialogs.showStatus(
    `${output} is in ${PROJECT_FILE}${savesSetup ? ', with its setup' : ''}. antcorr plot builds it.`,
  );
}
