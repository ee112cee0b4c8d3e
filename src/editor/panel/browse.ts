// The members of a setup that name a file, which only the host can ask for.
import type { PanelMessage } from '../../protocol';
import type { Feed, Setup } from '../../setup/setup';
import type { Source } from '../../stored';
import { chooseSibling } from '../commands/siblings';
import type { Host } from '../host/host';
import type { Setups } from '../setup/setups';

const FEED_TITLES = {
  open: 'The cable, measured with its far end open',
  short: 'The cable, measured with its far end shorted',
  fixture: 'The fixture, with port 1 towards the analyser',
};

type Asked = Extract<PanelMessage, { type: 'browseParts' | 'browseFeed' | 'browseRadio' | 'browseBuild' }>;

async function feedFor(
  host: Host,
  source: Source,
  kind: 'open' | 'short' | 'ends' | 'fixture',
): Promise<Feed | undefined> {
  const file = await chooseSibling(host, source, FEED_TITLES[kind === 'ends' ? 'open' : kind]);
  if (!file || kind !== 'ends') return file && kind !== 'ends' ? { kind, file } : undefined;
  const short = await chooseSibling(host, source, FEED_TITLES.short);
  const load =
    short && (await chooseSibling(host, source, 'The cable with a load on its far end, or Escape if you have none'));
  return short ? { kind, files: [file, short, ...(load ? [load] : [])] } : undefined;
}

async function changeFor(
  host: Host,
  source: Source,
  { feeds, radios, builds = [] }: Setup,
  asked: Asked,
): Promise<Setup | undefined> {
  switch (asked.type) {
    case 'browseParts': {
      const options = asked.isZip ? { filters: { Zip: ['zip'] } } : { canSelectFolders: true, canSelectFiles: false };
      const [folder] = (await host.dialogs.chooseFiles({ title: "The makers' .s2p files", ...options })) ?? [];
      return folder ? { parts: { folder } } : undefined;
    }
    case 'browseFeed': {
      const feed = await feedFor(host, source, asked.kind);
      return feed && { feeds: { ...feeds, [asked.port]: feed } };
    }
    case 'browseRadio': {
      const file = await chooseSibling(host, source, 'The one-port file of the radio');
      return file
        ? { radios: { ...radios, [asked.port]: { file, isWanted: radios?.[asked.port]?.isWanted ?? false } } }
        : undefined;
    }
    case 'browseBuild': {
      const file = await chooseSibling(host, source, 'The measurement of the board with these parts');
      // The design has served, and the next one is to come from what the build shows.
      return file
        ? { builds: [...builds, { file, parts: asked.parts }], design: undefined, designPair: undefined }
        : undefined;
    }
  }
}

export async function browse(setups: Setups, source: Source, asked: Asked): Promise<void> {
  const { setup, project } = await setups.of(source);
  const change = await changeFor(setups.host, source, setup, asked);
  if (change) await setups.change(source, change, 'design' in change && project?.setup.design ? ['design'] : []);
}
