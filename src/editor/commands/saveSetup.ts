// Writes what was chosen in the panel into antcorr.json, where CI and colleagues get it. No answer on show changes by it.
import { requirementChanges } from '../../analysis/metrics/requirement';
import { Refusal } from '../../common/problem';
import { hasBand } from '../../compute/network/bands';
import { parseEfficiency, typedLines } from '../../formats/efficiency';
import { encode } from '../../formats/text/encoding';
import { MATCHING_MEMBERS } from '../../setup/members/matching';
import { withSetup, withTuner } from '../../setup/project/edit';
import { PROJECT_FILE } from '../../setup/project/name';
import { roleOf } from '../../setup/roles';
import type { Setup } from '../../setup/setup';
import type { Source } from '../../stored';
import type { Setups, SourceSetup } from '../setup/setups';
import { urisOf } from '../sources/sources';
import { copySample, isSample } from './copySample';

/** What the states of one antenna take from the first, in the panel. `antcorr match` may be given them in any order. */
const COMMON_TO_STATES: readonly (keyof Setup)[] = [
  ...MATCHING_MEMBERS.map(({ of }) => of),
  ...(['together', 'footprint', 'radios', 'stopBands'] as const),
  ...(['referenceOhms', 'assumeSymmetric', 'drivePhaseDegrees', 'antenna'] as const),
];

/**
 * Saves the first source, its other states, and any compared file that has something to save. Returns the copy that
 * was saved in the place of a sample.
 */
export async function saveSetup(setups: Setups, [first, ...others]: readonly Source[]): Promise<Source | undefined> {
  if (isSample(setups.host, first)) {
    const copy = await copySample(setups, first);
    if (copy) await saveSetup(setups, [copy]);
    return copy;
  }
  const { setup, origins } = await setups.of(first);
  const further = others.filter((each) => setup.together || (hasChoices(setups, each) && newProjectFor(setups, each)));
  // Nothing is written unless all have a place.
  for (const source of [first, ...further]) placeOf(setups, source, await setups.of(source));

  await saveSource(setups, first);
  if (origins.tuner === 'panel' || origins.tuner === 'override') await saveTuner(setups, [first, ...others]);
  for (const source of further) {
    if (setup.together) await adoptFromFirstState(setups, source, { ...(await setups.of(first)), origins });
    await saveSource(setups, source);
  }
  setups.host.dialogs.showStatus(`The setup is in ${PROJECT_FILE}.`);
  return undefined;
}

/** All states go into one entry, also those that were made part of this tuner and are not on show. */
async function saveTuner(setups: Setups, shown: readonly Source[]): Promise<void> {
  const { setup, project } = await setups.of(shown[0]);
  const states = setup.tuner ? setups.statesOf(setup.tuner) : shown;
  if (!project) return;
  const areFiles = shown.every(({ kind }) => kind === 'file');
  const found = areFiles ? await Promise.all(states.map((state) => setups.of(state))) : [];
  if (!areFiles || found.some((each) => each.project?.uri !== project.uri))
    throw new Refusal(
      'no-project',
      `The tuner was not saved, since its states are not all plain files of one ${PROJECT_FILE}.`,
    );
  const edited = (text: string): string => withTuner(text, states.flatMap(urisOf), setup.tuner, project.listing);
  if (!(await setups.host.edit(project.uri, edited))) throw unwritten();
  setups.host.projects.lookAgain();
  await setups.changeAll(states.map((source) => ({ source, change: { tuner: undefined } })));
}

const unwritten = (): Refusal => new Refusal('no-project', `${PROJECT_FILE} could not be written.`);

/** Whether the panel has anything to save for it, beyond the band and the pair on show. */
export const hasChoices = (setups: Setups, source: Source): boolean =>
  setups.off(source).length > 0 || Object.keys(setups.chosen(source)).some((key) => key !== 'bands' && key !== 'pair');

const newProjectFor = ({ host }: Setups, source: Source): string | undefined =>
  source.kind === 'file' || source.kind === 'joined' ? host.newProjectFor(urisOf(source)[0]) : undefined;

/** The project to write to. */
function placeOf(setups: Setups, source: Source, { project }: SourceSetup): string {
  const place = newProjectFor(setups, source);
  if (!place)
    throw new Refusal(
      'no-project',
      'Only a file in a folder of your own can be part of a project. Save it there first.',
    );
  const uri = project?.uri ?? place;
  if (setups.host.document(uri)?.isDirty)
    throw new Refusal(
      'no-project',
      `The setup was not saved, since ${PROJECT_FILE} has unsaved edits. Save or revert those, then save the setup again.`,
    );
  return uri;
}

/** A state keeps what is its own, unless the panel's choice for all states lay over that. */
async function adoptFromFirstState(setups: Setups, state: Source, { setup, origins }: SourceSetup): Promise<void> {
  const { setup: own, origins: ownOrigins } = await setups.of(state);
  const isChosen = (key: keyof Setup): boolean => origins[key] === 'panel' || origins[key] === 'override';
  const isKept = (key: keyof Setup): boolean => {
    const role = roleOf(key)?.amongStates;
    return (ownOrigins[key] ?? 'settings') !== 'settings' && role !== 'first' && (role === 'own' || !isChosen(key));
  };
  const keys = [...COMMON_TO_STATES, 'bands' as const, ...(['fitted', 'limits'] as const).filter(isChosen)].filter(
    (key) => !isKept(key) && JSON.stringify(own[key]) !== JSON.stringify(setup[key]),
  );
  const off = keys.filter((key) => key !== 'bands' && setup[key] === undefined);
  await setups.change(state, Object.fromEntries(keys.map((key) => [key, setup[key]])), off);
}

async function saveSource(setups: Setups, source: Source): Promise<void> {
  const { host } = setups;
  const found = await setups.of(source);
  const { setup, project, standingBands } = found;
  const uri = placeOf(setups, source, found);
  const { pair, requirements, ...chosen } = { ...setups.chosen(source), tuner: undefined };
  const changes = requirements && requirementChanges(project?.setup.requirements ?? [], requirements);
  const hasOwnRows = changes && changes.added.length + changes.removed.length > 0;
  const hasSharedRows = project?.listing.assignments.some(({ member }) => member.of === 'requirements');
  // The pair on show would narrow what CI judges, so it is saved only with efficiencies that are meant for it alone.
  const isForPair = pair !== undefined && hasTwoEfficiencies(setup);
  // For the same reason the band on show joins the project's, and does not replace them.
  const added = (setup.bands ?? []).filter((band) => !hasBand(standingBands ?? [], band));
  const bands = [...(standingBands ?? []), ...added];
  const hasBands = project?.setup.bands !== undefined;
  const own: Setup = {
    ...chosen,
    ...(isForPair && { pair }),
    requirements: hasOwnRows ? requirements : undefined,
    bands: hasBands && standingBands && added.length > 0 ? bands : undefined,
  };
  const addsLimits = !project?.setup.limits && Object.keys(setup.limits ?? {}).length > 0;
  const shared: Setup = {
    bands: hasBands || bands.length === 0 ? undefined : bands,
    limits: addsLimits ? setup.limits : undefined,
    requirements: hasSharedRows || !requirements?.length ? undefined : own.requirements,
    // Designs are held to a project's limits and not to those of the settings, so moving them would change the designs.
    withinLimits: addsLimits && project?.setup.withinLimits === undefined ? false : undefined,
  };
  const off = setups.off(source).filter((key) => key !== 'tuner');

  const edited = (text?: string): string =>
    withSetup(
      text,
      urisOf(source),
      { own: Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)), shared, off },
      project?.listing.paths ?? host.projects.pathsOf(uri),
      project?.listing,
    );
  if (!project) await host.write(uri, encode(edited()));
  else if (!(await host.edit(uri, edited))) throw unwritten();
  host.projects.lookAgain();
  const saved = (await setups.of(source)).project?.setup.bands;
  const moved = Object.fromEntries(
    [...Object.keys(own), ...off].filter((key) => key !== 'tuner').map((key) => [key, undefined]),
  );
  // In one turn, so that the panel never shows the setup without its band.
  await Promise.all([setups.change(source, moved), setups.chooseBands(source, standingBands && setup.bands, saved)]);
  if (isForPair && Math.max(...pair) > 1)
    host.dialogs.showWarning(
      `The two efficiencies belong to ports ${pair[0] + 1} and ${pair[1] + 1}, so antcorr check now judges that pair alone. Give one for each port to have all pairs judged.`,
    );
}

function hasTwoEfficiencies({ efficiency }: Setup): boolean {
  return (
    efficiency !== undefined &&
    !efficiency.file &&
    !efficiency.portFiles &&
    typedLines(efficiency.text).titles === undefined &&
    parseEfficiency(efficiency.text, efficiency.kind).rows[0].length === 2
  );
}
