// The commands that export what the panel shows. They open it on the active file if it is not open.
import type { Pair } from '../../compute/network/network';
import { DESIGN_EXPORTS } from '../../report/matching/exports';
import type { Host } from '../host/host';
import type { PanelController } from '../panel/panelController';
import type { SourceCache } from '../sources/sourceCache';
import { fileSource, sourceName } from '../sources/sources';
import { exportFigure, exportFigureData, exportPng, exportReport } from './exportCharts';
import { copyFigures, exportDesign, exportNetwork, exportResults, exportTuner } from './exports';
import { saveFigure } from './saveFigure';

type OpenPanel = () => Promise<PanelController>;

async function copyFromPanel(controller: PanelController): Promise<void> {
  const { host, opened, data, cursor } = await controller.snapshot();
  await copyFigures(host, opened.studies.at(0), cursor?.point ?? 0, data.setup);
}

const WAYS: readonly { label: string; run: (controller: PanelController) => Promise<void> }[] = [
  { label: 'Results as CSV', run: (controller) => exportResults(controller, 'csv') },
  { label: 'Results as JSON', run: (controller) => exportResults(controller, 'json') },
  { label: 'De-embedded or joined network as Touchstone', run: exportNetwork },
  { label: 'Chart as PDF, for a paper', run: (controller) => exportFigure(controller, 'pdf') },
  { label: 'Chart as SVG', run: (controller) => exportFigure(controller, 'svg') },
  { label: 'Chart as PNG', run: exportPng },
  { label: 'Data of a chart as CSV', run: exportFigureData },
  { label: 'Save figure to project', run: saveFigure },
  { label: 'Report as HTML', run: exportReport },
  { label: 'Copy the figures at the cursor as Markdown', run: copyFromPanel },
];

const DESIGN_WAYS: typeof WAYS = Object.values(DESIGN_EXPORTS).map((way) => ({
  label: way.label,
  run: (controller) => exportDesign(controller, way),
}));

const TUNER_WAY = { label: 'States of the tuner as CSV', run: exportTuner };

/** `shown` is the panel, if it is open. */
export async function chooseExport({ dialogs }: Host, openPanel: OpenPanel, shown?: PanelController): Promise<void> {
  const ways = [...(shown?.showsTuner ? [TUNER_WAY] : []), ...WAYS, ...(shown?.match.shown ? DESIGN_WAYS : [])];
  const way = await dialogs.pick('Export', ways);
  if (way) await way.run(await openPanel());
}

/** The figures that a hover's link names, or else those at the panel's cursor. */
export async function copyFiguresAt(
  cache: SourceCache,
  openPanel: OpenPanel,
  uri: string | undefined,
  { dataSet = 0, point, pair }: { dataSet?: number; point?: number; pair?: Pair } = {},
): Promise<void> {
  if (!uri || point === undefined) return copyFromPanel(await openPanel());
  const source = fileSource(uri);
  const { revision, setup } = await cache.open(source);
  const { study } = await revision.study(dataSet, setup, pair);
  await copyFigures(cache.host, study && { name: sourceName(source), study }, point, setup);
}
