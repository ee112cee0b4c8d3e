// Answers the panel's request from the studies that are open.
import { bearsOn } from '../../analysis/problems/table';
import type { Pace } from '../../common/pace';
import { isError, plural, problemOf } from '../../common/problem';
import type { TablePreview } from '../../formats/reading';
import type { PanelData } from '../../protocol';
import { sceneDataOf } from '../../report/scene';
import type { DataRequest } from '../../report/scene/data';
import type { PanelTarget } from '../../stored';
import type { SourceCache } from '../sources/sourceCache';
import { sourceName, urisOf } from '../sources/sources';
import { asksForColumns } from './openPatterns';
import { type OpenStudies, gravestFirst, subjectOf } from './openStudies';
import { ownElements } from './ownElements';

export interface NumberedRequest {
  readonly request: DataRequest;
  readonly requestId: number;
}

export async function panelDataOf(
  cache: SourceCache,
  opened: OpenStudies,
  { target, request, requestId }: NumberedRequest & { target: PanelTarget },
  pace: Pace,
): Promise<PanelData> {
  const { source, studies, problems } = opened;
  const name = target.sources.slice(0, 1).map(sourceName).join();
  const compared = (target.sources.length > 1 && opened.radiation) || studies;
  const scene = await sceneDataOf(subjectOf(opened), request, pace);
  return {
    ...scene,
    requestId,
    target,
    title: compared.length > 1 ? `${compared[0].name} and ${plural(compared.length - 1, 'other')}` : name,

    origins: source?.origins ?? {},
    problems: gravestFirst([...problems, ...scene.pairProblems].filter((each) => bearsOn(each, request.bands))),
    dataSets: source?.reading?.dataSets.map(({ label }) => label ?? '') ?? [],
    isDamaged: [source?.reading, studies.at(0)?.study.dataSet].some((each) => each?.problems.some(isError)),
    preview: source?.reading?.preview,
    patternPreview: await patternPreviewOf(cache, opened, target),
    parts: source?.reading?.parts,

    elements: request.elements && (await ownElements(await cache.attachments(), request.elements, pace)),
  };
}

/** Where the user has to say what the columns of a far field hold, or has said so. */
async function patternPreviewOf(
  cache: SourceCache,
  { source, studies, problems }: OpenStudies,
  { sources }: PanelTarget,
): Promise<TablePreview | undefined> {
  const given = source?.setup.patternColumns;
  if (!given && !problems.some(asksForColumns)) return undefined;
  const path = (studies.length > 0 ? Object.values(source?.setup.patterns ?? {}).flat() : urisOf(sources[0])).at(0);
  return path
    ? (await cache.attachments()).patternPreview(path, given).catch((thrown: unknown) => void problemOf(thrown))
    : undefined;
}
