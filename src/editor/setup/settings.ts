import * as vscode from 'vscode';
import { type Problem, problemOf, warning } from '../../common/problem';
import { exactFrequency } from '../../common/units';
import type { Band } from '../../compute/network/bands';
import { type Limits, LIMIT_KEYS } from '../../compute/network/limits';
import type { Setup } from '../../setup/setup';
import { bandFromSetting } from '../../setup/typed/bands';
import { PREFIX } from '../host/names';

const configuration = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration(PREFIX);

/** A limit is off if it is null, or anything else that is not a number. */
function limits(): Limits {
  const values = LIMIT_KEYS.map((key): [string, unknown] => [key, configuration().get(`limits.${key}`)]);
  return Object.fromEntries(values.filter(([, value]) => typeof value === 'number'));
}

const bandItems = (): unknown[] => [configuration().get('bands') ?? []].flat();

/** The bands and limits, and what is wrong with any band that cannot be used. */
export function setupInSettings(): { setup: Setup; problems: Problem[] } {
  const found = { bands: [] as Band[], problems: [] as Problem[] };
  bandItems().forEach((item, k) => {
    try {
      found.bands.push(bandFromSetting(item));
    } catch (thrown) {
      found.problems.push(
        warning('bad-band', `Item ${k + 1} of the setting ${PREFIX}.bands is left out. ${problemOf(thrown).message}`),
      );
    }
  });
  return { setup: { bands: found.bands, limits: limits() }, problems: found.problems };
}

/** Asks for a name and adds the band to the workspace's settings, or the user's if there is no workspace. */
export async function saveBand({ name: suggested, fromHz, toHz }: Band): Promise<void> {
  const name = await vscode.window.showInputBox({
    title: 'Save Band',
    prompt: 'Its name in the settings',
    value: suggested,
  });
  if (name === undefined) return;
  const { Workspace, Global } = vscode.ConfigurationTarget;
  const item = { name, from: exactFrequency(fromHz), to: exactFrequency(toHz) };
  await configuration().update('bands', [...bandItems(), item], vscode.workspace.workspaceFolders ? Workspace : Global);
}

export const readsOtherText = (): boolean => configuration().get('findInText') !== false;

export const opensPlotsAutomatically = (): boolean => configuration().get('openPlotsAutomatically') === true;

export function onDidChangeSettings(listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(PREFIX) && listener());
}
