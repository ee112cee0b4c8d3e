import { type Problem, problemOf, warning } from '../../common/problem';
import { exactFrequency } from '../../common/units';
import type { Band } from '../../compute/network/bands';
import { type Limits, LIMIT_KEYS } from '../../compute/network/limits';
import type { Setup } from '../../setup/setup';
import { bandFromSetting } from '../../setup/typed/bands';
import type { Host } from '../host/host';
import { PREFIX } from '../host/names';

/** A limit is off if it is null. */
function limits({ settings }: Host): Limits {
  const values = LIMIT_KEYS.map((key): [string, unknown] => [key, settings.get(`limits.${key}`)]);
  return Object.fromEntries(values.filter(([, value]) => typeof value === 'number'));
}

export const unreadLimits = ({ settings }: Host): Problem[] =>
  LIMIT_KEYS.filter((key) => typeof (settings.get(`limits.${key}`) ?? 0) !== 'number').map((key) =>
    warning('setup-not-applied', `The setting ${PREFIX}.limits.${key} is not judged: give a number, or null for none.`),
  );

const bandItems = ({ settings }: Host): unknown[] => [settings.get('bands') ?? []].flat();

/** The bands and limits, and what is wrong with any band that cannot be used. */
export function setupInSettings(host: Host): { setup: Setup; problems: Problem[] } {
  const found = { bands: [] as Band[], problems: [] as Problem[] };
  bandItems(host).forEach((item, k) => {
    try {
      found.bands.push(bandFromSetting(item));
    } catch (thrown) {
      found.problems.push(
        warning('bad-band', `Item ${k + 1} of the setting ${PREFIX}.bands is left out. ${problemOf(thrown).message}`),
      );
    }
  });
  return { setup: { bands: found.bands, limits: limits(host) }, problems: found.problems };
}

/** Asks for a name and adds the band to the settings. */
export async function saveBand(host: Host, { name: suggested, fromHz, toHz }: Band): Promise<void> {
  const name = await host.dialogs.askText({
    title: 'Save Band',
    prompt: 'Its name in the settings',
    value: suggested,
  });
  if (name === undefined) return;
  const item = { name, from: exactFrequency(fromHz), to: exactFrequency(toHz) };
  await host.settings.update('bands', [...bandItems(host), item]);
}
