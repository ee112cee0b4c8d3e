// Results, networks and designs out of the editor. Nothing is written without the user naming the file.
import { ECC } from '../../analysis/metrics/correlation';
import { limitOn } from '../../analysis/metrics/requirement';
import { withoutFittedParts } from '../../analysis/matching/removeFittedParts';
import type { Pace } from '../../common/pace';
import { Refusal } from '../../common/problem';
import { PairPoint } from '../../compute/pair/pairPoint';
import { stemOf } from '../../formats/names';
import { concatenated, encode } from '../../formats/text/encoding';
import { AnalysisWriter } from '../../report/analysis';
import { convertedText } from '../../report/converted';
import { pointTableAt, pointTableMarkdown } from '../../report/pointTable';
import type { DesignExport } from '../../report/matching/exports';
import { patternsCsv, patternsJson } from '../../report/patternResults';
import { tunerCsv } from '../../report/tunerTable';
import { refuseToReplace } from '../../setup/project/inputs';
import type { Setup } from '../../setup/setup';
import type { Host } from '../host/host';
import type { NamedStudy } from '../panel/openStudies';
import type { PanelController, Snapshot } from '../panel/panelController';
import { pathOf, urisOf } from '../sources/sources';

export const noData = (): Refusal =>
  new Refusal('no-s-parameters', 'There is nothing to export. Show the plots of a file first.');

async function refuseInputs({ host, setups, data, capture }: Snapshot, target: string): Promise<void> {
  // What is remembered of the disk may be from before this file was there.
  host.projects.lookAgain();
  const { sources } = data.target;
  const ofSources = await Promise.all(sources.map((source) => setups.of(source)));
  const inputs = {
    files: [...sources.flatMap(urisOf), ...capture.choices.elements.flatMap(({ files }) => files ?? [])],
    setups: [...ofSources.map(({ setup }) => setup), ...setups.allChosen()],
    projects: ofSources.flatMap(({ project }) => project?.listing ?? []),
  };
  await refuseToReplace(target, inputs, host.files, await setups.projectLookup());
}

export async function save(
  snapshot: Snapshot,
  suffix: string,
  content: (pace: Pace) => Promise<Uint8Array> | Uint8Array,
): Promise<void> {
  const { data, host } = snapshot;
  const first = data.target.sources.flatMap(urisOf).at(0);
  const target = await host.dialogs.chooseTarget(`${first ? stemOf(pathOf(first)) : 'antennas'}-${suffix}`, first);
  if (!target) return;
  await refuseInputs(snapshot, target);
  await host.write(target, await host.runJob('Exporting', async (pace) => content(pace)));
  host.dialogs.showStatus('Exported.');
}

async function encodeAll(pieces: Iterable<string>, pace: Pace): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for (const piece of pieces) {
    chunks.push(encode(piece));
    await pace(0);
  }
  return concatenated(chunks);
}

export async function exportResults(controller: PanelController, format: 'csv' | 'json'): Promise<void> {
  const snapshot = await controller.snapshot();
  const { studies, patterns, problems } = snapshot.opened;
  const choices = [
    ...(studies.length > 0 ? [{ label: 'Figures from the S-parameters' }] : []),
    ...(patterns ? [{ label: 'Figures from the patterns' }] : []),
  ];
  if (choices.length === 0) throw noData();
  const choice = choices.length > 1 ? await snapshot.host.dialogs.pick('Export', choices) : choices[0];
  if (patterns && choice?.label.endsWith('patterns')) {
    const results = { study: patterns, comparisons: studies.at(0)?.study.comparisons ?? [], problems };
    return save(snapshot, `patterns.${format}`, () => encode((format === 'csv' ? patternsCsv : patternsJson)(results)));
  }
  function* pieces(): Generator<string> {
    const writer = new AnalysisWriter(format);
    for (const { name, study, problems: own } of studies)
      yield* writer.add({ file: name, study: { ...study, problems: own } });
    yield* writer.end();
  }
  const subject = studies.some(({ study }) => study.network.ports > 1) ? 'correlation' : 'match';
  if (choice) await save(snapshot, `${subject}.${format}`, (pace) => encodeAll(pieces(), pace));
}

export async function exportTuner(controller: PanelController): Promise<void> {
  const snapshot = await controller.snapshot();
  const { tuner } = snapshot.data;
  if (!tuner) throw noData();
  await save(snapshot, 'states.csv', () => encode(tunerCsv(tuner)));
}

export async function exportNetwork(controller: PanelController): Promise<void> {
  const snapshot = await controller.snapshot();
  const primary = snapshot.opened.studies.at(0);
  if (!primary) throw noData();
  const { name, study, problems } = primary;
  const { setup } = snapshot.data;
  const bare = await snapshot.host.runJob('Exporting', async (pace) =>
    withoutFittedParts({ ...study, problems }, setup, await controller.cache.attachments(), pace),
  );
  const pieces = convertedText(name, bare, setup);
  await save(snapshot, `corrected.s${study.network.ports}p`, (pace) => encodeAll(pieces, pace));
}

export async function exportDesign(controller: PanelController, way: DesignExport): Promise<void> {
  const snapshot = await controller.snapshot();
  if (!snapshot.design || snapshot.design.role === 'closest')
    throw new Refusal('nothing-helps', 'There is no design to export. Choose one in the Match view.');
  const { design, plan } = snapshot.design;
  for (const { message } of way.problems?.(design.layout, plan) ?? []) snapshot.host.dialogs.showWarning(message);
  await save(snapshot, way.suffix(plan), (pace) =>
    encodeAll(way.write(design.layout, plan, snapshot.data.title), pace),
  );
}

export async function copyFigures(
  { dialogs }: Host,
  member: Pick<NamedStudy, 'name' | 'study'> | undefined,
  point: number,
  setup: Setup,
): Promise<void> {
  if (!member || !(point < member.study.network.lines.length)) throw noData();
  await dialogs.copy(
    pointTableMarkdown(
      member.name,
      pointTableAt(member.study, new PairPoint(member.study, point), limitOn(setup, ECC)),
    ),
  );
  dialogs.showStatus('The figures are on the clipboard.');
}
