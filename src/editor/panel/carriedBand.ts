// Someone who looks through a folder of measurements wants each in the band that they last chose.
import { spanHz } from '../../compute/network/network';
import type { PanelTarget } from '../../stored';
import type { Setups } from '../setup/setups';
import type { OpenStudies } from './openStudies';

/** Gives that band to a source that spans it, and has none of its own or from its project. */
export function withCarriedBand(opened: OpenStudies, { sources, bands }: PanelTarget, setups: Setups): OpenStudies {
  const { source, studies } = opened;
  if (!source || !bands || source.project?.setup.bands || setups.chosen(sources[0]).bands) return opened;
  const ends = studies.flatMap(({ study }) => spanHz(study.network)).filter(Number.isFinite);
  if (bands.some(({ fromHz, toHz }) => fromHz < Math.min(...ends) || toHz > Math.max(...ends))) return opened;
  return {
    ...opened,
    source: {
      ...source,
      setup: { ...source.setup, bands },
      standingBands: source.setup.bands ?? [],
      origins: { ...source.origins, bands: 'panel' },
    },
  };
}
