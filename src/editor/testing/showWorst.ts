import type { Shown } from '../../protocol';
import type { PanelTarget } from '../../stored';
import type { Setups } from '../setup/setups';
import type { WorstPoint } from './results';

/** Chooses the band and the pair as the user would in the panel, and returns what the panel is to show. */
export async function lookAtWorst(
  setups: Setups,
  { source, dataSet, band, pair, metric, point }: WorstPoint,
): Promise<{ target: Partial<PanelTarget>; view: Shown }> {
  const { setup, project } = await setups.of(source);
  const bands = band ? [band] : [];
  // What is in force already is not stored, since it would then count as the user's choice over the project's.
  if (JSON.stringify(setup.bands ?? []) !== JSON.stringify(bands))
    await setups.chooseBands(source, bands, project?.setup.bands);
  const isShown = pair?.every((port) => (setup.pair ?? [0, 1]).includes(port)) ?? true;
  if (!isShown) await setups.change(source, { pair });
  return { target: { sources: [source], dataSet, point }, view: { metric } };
}
