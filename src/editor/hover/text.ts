// What the hover says about a place, with its links.
import { ECC } from '../../analysis/metrics/correlation';
import { limitOn } from '../../analysis/metrics/requirement';
import { isOnePath } from '../../analysis/study';
import { unpaced } from '../../common/pace';
import { PairPoint } from '../../compute/pair/pairPoint';
import type { Place } from '../../formats/reading';
import { pairOfTerm, pointHover, summaryHover, unpairedHover } from '../../report/hover';
import { overviewOf } from '../../report/sparkline';
import { commandId } from '../host/names';
import type { OpenSource } from '../sources/sourceCache';

/** The only commands that a link in a hover may run. */
export const LINKED = {
  showPlots: commandId('showPlots'),
  assumeSymmetric: commandId('assumeSymmetric'),
  joinSwapped: commandId('joinSwapped'),
  copyFigures: commandId('copyFigures'),
};

export function link(text: string, command: string, ...args: unknown[]): string {
  // VS Code decodes the query twice, which would undo the escapes in a URI. JSON with no % in it is proof against that.
  const json = JSON.stringify(args).replaceAll('%', '\\u0025');
  const query = encodeURIComponent(json).replaceAll('(', '%28').replaceAll(')', '%29');
  return `[${text}](command:${command}?${query} "${text}")`;
}

export async function describe(
  { revision, setup, problems: ofProject }: OpenSource,
  uri: string,
  { dataSet, place }: { dataSet: number; place: Place },
): Promise<string> {
  const chosen = await revision.study(dataSet, setup);
  const pair = chosen.study && place.kind === 'point' ? pairOfTerm(chosen.study, place.term) : undefined;
  const { study, problems } = pair && pair !== chosen.study?.pair ? await revision.study(dataSet, setup, pair) : chosen;
  if (!study) return unpairedHover((await revision.reading).dataSets[dataSet], place, problems);

  const at =
    place.kind === 'point'
      ? { dataSet, point: place.point, pair: study.network.ports > 1 ? pair : undefined }
      : { dataSet };
  const context = {
    study,
    matchLink: study.network.hasPhase ? link('Match', LINKED.showPlots, uri, { ...at, view: 'match' }) : undefined,
    overview: await overviewOf(study, unpaced),
    problems: [...ofProject, ...(await revision.reading).problems, ...problems],
    links: [
      ...(isOnePath(study) ? [link('Join the swapped sweep', LINKED.joinSwapped, uri)] : []),
      ...(study.canAssumeSymmetric ? [link('Assume a symmetric, reciprocal pair', LINKED.assumeSymmetric, uri)] : []),
      link('Show plots', LINKED.showPlots, uri, at),
      ...(place.kind === 'point' && !study.isAmplifier && study.missing.length === 0
        ? [link('Copy', LINKED.copyFigures, uri, at)]
        : []),
    ],
  };
  return place.kind === 'header'
    ? summaryHover(context)
    : pointHover(context, new PairPoint(study, place.point), place.term, limitOn(setup, ECC));
}
