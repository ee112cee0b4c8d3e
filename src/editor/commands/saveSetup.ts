// Writes what was chosen in the panel into antcorr.json, where CI and colleagues get it.
import { Refusal } from '../../common/problem';
import { type Band, hasBand } from '../../compute/network/bands';
import { parseEfficiency } from '../../formats/efficiency';
import { encode } from '../../formats/text/encoding';
import { withSetup } from '../../setup/project/edit';
import { PROJECT_FILE } from '../../setup/project/name';
import type { Setup } from '../../setup/setup';
import type { Source } from '../../stored';
import type { Setups } from '../setup/setups';
import { urisOf } from '../sources/sources';

export async function saveSetup(setups: Setups, source: Source, band: Band | undefined): Promise<void> {
  const files = source.kind === 'patterns' ? [] : urisOf(source);
  const { host } = setups;
  const place = files.length > 0 && host.newProjectFor(files[0]);
  if (!place)
    throw new Refusal(
      'no-project',
      'Only a file in a folder of your own can be part of a project. Save it there first.',
    );

  const { setup, project } = await setups.of(source);
  const uri = project?.uri ?? place;
  const { pair, ...chosen } = setups.chosen(source);
  // The pair on show would narrow what CI judges, so it is saved only with efficiencies that are meant for it alone.
  const isForPair = pair !== undefined && hasTwoEfficiencies(setup);
  const own: Setup = isForPair ? { ...chosen, pair } : chosen;
  const bands = band && !hasBand(setup.bands ?? [], band) ? [...(setup.bands ?? []), band] : setup.bands;
  const hasOtherBands = project?.setup.bands !== undefined && bands !== setup.bands;
  const shared: Setup = {
    bands: project?.setup.bands || !bands?.length ? undefined : bands,
    limits: project?.setup.limits ? undefined : setup.limits,
    // A design that was made without the limits must not find itself among designs that are held to them.
    withinLimits: setup.design && !project?.setup.limits && setup.withinLimits === undefined ? false : undefined,
  };
  const off = setups.off(source);

  const edited = (text?: string): string =>
    withSetup(
      text,
      files,
      { own: hasOtherBands ? { ...own, bands } : own, shared, off },
      project?.listing.paths ?? host.projects.pathsOf(uri),
      project?.listing,
    );
  if (!project) await host.write(uri, encode(edited()));
  else if (!(await host.edit(uri, edited))) throw new Refusal('no-project', `${PROJECT_FILE} could not be written.`);
  host.projects.lookAgain();
  await setups.change(source, Object.fromEntries([...Object.keys(own), ...off].map((key) => [key, undefined])));
  host.dialogs.showStatus(`The setup is in ${PROJECT_FILE}.`);
  if (isForPair && Math.max(...pair) > 1)
    host.dialogs.showWarning(
      `The two efficiencies belong to ports ${pair[0] + 1} and ${pair[1] + 1}, so antcorr check now judges that pair alone. Give one for each port to have all pairs judged.`,
    );
}

function hasTwoEfficiencies({ efficiency }: Setup): boolean {
  return (
    efficiency !== undefined &&
    !efficiency.file &&
    parseEfficiency(efficiency.text, efficiency.kind).rows[0].length === 2
  );
}
