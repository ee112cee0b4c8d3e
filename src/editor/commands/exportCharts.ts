// Charts and the report out of the editor.
import { requestFor, styledSpecs } from '../../charts';
import { figureCsv } from '../../charts/figureData';
import { type FigureFormat, WIDTHS_MM, figureFile, parseWidth } from '../../charts/files';
import type { FigureOptions } from '../../charts/paper/figure';
import { Scene } from '../../charts/scene';
import { wholeReport } from '../../charts/wholeReport';
import { problemOf } from '../../common/problem';
import { encode } from '../../formats/text/encoding';
import type { Capture } from '../../protocol';
import { sceneDataOf } from '../../report/scene';
import type { SceneData } from '../../report/scene/data';
import { subjectOf } from '../panel/openStudies';
import type { PanelController, Snapshot } from '../panel/panelController';
import { noData, save } from './exports';

export async function chosenChart(
  { capture, host }: Snapshot,
  title: string,
): Promise<Capture['charts'][number] | undefined> {
  const items = capture.charts.map((chart) => ({ ...chart, label: chart.title }));
  if (items.length === 0) throw noData();
  return items.length > 1 ? host.dialogs.pick(title, items) : items[0];
}

export async function exportPng(controller: PanelController): Promise<void> {
  const snapshot = await controller.snapshot(true);
  const { id, pngBase64 } = (await chosenChart(snapshot, 'Export Chart as PNG')) ?? {};
  if (pngBase64)
    await save(snapshot, `${id}.png`, () => Uint8Array.from(atob(pngBase64), (byte) => byte.charCodeAt(0)));
}

const SIZES = [false, true].flatMap((isGreyscale) =>
  [
    { label: 'One column', description: '3.5 in', widthMm: WIDTHS_MM.column },
    { label: 'Page width', description: '7.16 in', widthMm: WIDTHS_MM.page },
    { label: 'Another width', description: 'in mm', widthMm: undefined },
  ].map((size) => ({ ...size, label: isGreyscale ? `${size.label}, greyscale` : size.label, isGreyscale })),
);

async function chosenSize({ host: { dialogs } }: Snapshot): Promise<FigureOptions | undefined> {
  const size = await dialogs.pick('Size of the Figure', SIZES);
  if (!size || size.widthMm) return size;
  const typed = await dialogs.askText({
    title: 'Width of the Figure in mm',
    validateInput(text) {
      try {
        return void parseWidth(text);
      } catch (thrown) {
        return problemOf(thrown).message;
      }
    },
  });
  return typed ? { ...size, widthMm: parseWidth(typed) } : undefined;
}

/** As it is on screen, with its zoom and without the series that are switched off. */
export async function exportFigure(controller: PanelController, format: FigureFormat): Promise<void> {
  const snapshot = await controller.snapshot();
  const { view, choices, zoomed } = snapshot.capture;
  const chart = await chosenChart(snapshot, `Export Chart as ${format.toUpperCase()}`);
  const size = chart && (await chosenSize(snapshot));
  const spec = styledSpecs(view, new Scene(snapshot.data, choices, snapshot.cursor, zoomed)).find(
    ({ id }) => id === chart?.id,
  );
  if (spec && size) await save(snapshot, `${spec.id}.${format}`, () => figureFile(spec, format, { ...chart, ...size }));
}

/** The same with every point, which the panel does not have. */
export async function exportFigureData(controller: PanelController): Promise<void> {
  const snapshot = await controller.snapshot();
  const { view, choices, zoomed } = snapshot.capture;
  const chart = await chosenChart(snapshot, 'Export the Data of a Chart');
  if (!chart) return;
  await save(snapshot, `${chart.id}.csv`, async (pace) => {
    const scene = new Scene<SceneData>(snapshot.data, choices, snapshot.cursor, zoomed);
    const request = { ...requestFor(view, scene), isUnthinned: true };
    scene.data = { ...scene.data, sweeps: (await sceneDataOf(subjectOf(snapshot.opened), request, pace)).sweeps };
    const spec = styledSpecs(view, scene).find(({ id }) => id === chart.id);
    if (!spec) throw noData();
    return encode(figureCsv(spec, chart));
  });
}

export async function exportReport(controller: PanelController): Promise<void> {
  const snapshot = await controller.snapshot();
  const { data, opened, cursor, capture, design } = snapshot;
  if (opened.studies.length === 0 && !opened.radiation) throw noData();
  const subject = subjectOf(opened);
  const part = {
    title: data.title,
    subject,
    choices: capture.choices,
    point: cursor?.point,
    match: data.match,
    design,
    problems: [...data.problems, ...(data.match?.problems ?? [])],
  };
  await save(snapshot, 'report.html', async (pace) =>
    encode(await wholeReport(`Antenna correlation: ${data.title}`, [part], pace)),
  );
}
