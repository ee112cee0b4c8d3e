import { type Pace, unpaced } from '../common/pace';
import { Refusal } from '../common/problem';
import { RecentCache } from '../common/recentCache';
import type { EfficiencyFile, ReadEfficiency } from '../formats/curves/efficiencies';
import { parseEfficiency, typedLines } from '../formats/efficiency';
import type { Files } from '../formats/files';
import type { LoadedPattern, PatternOptions } from '../formats/patterns/load';
import type { TablePreview } from '../formats/reading';
import { encode } from '../formats/text/encoding';
import { PROJECT_FILE } from '../setup/project/name';
import { type Setup, filesOf, filesOfFeed } from '../setup/setup';
import { type LoadedFeed, type Measurement, fileFeed, lineFeed, readMeasurement, standardsFeed } from './feeds';
import type { MakersParts } from './matching/makersFolder';
import { type PatternStudy, studyPatterns } from './patterns/patternStudy';
import { type PortRadiation, studyPort } from './patterns/portRadiation';

/** Every pair of an array needs its two patterns again. */
const MAX_PATTERNS = 64;
const MAX_PATTERN_STUDIES = 512;
const MAX_FEEDS = 64;

function checkEnvironment({ environment }: Setup): void {
  if (environment?.elevationDegrees !== undefined && environment.spreadDegrees === undefined)
    throw new Refusal('bad-value', `--elevation needs --spread, as “elevation” needs “spread” in ${PROJECT_FILE}.`);
}

/** Reads the files that setups refer to. Patterns are read once for as long as their files stay as they are. */
export class AttachmentCache {
  private readonly patterns = new RecentCache<LoadedPattern>(MAX_PATTERNS);
  private readonly studies = new RecentCache<PatternStudy>(MAX_PATTERN_STUDIES);
  private readonly ports = new RecentCache<PortRadiation>(MAX_PATTERNS);
  private readonly feedFiles = new RecentCache<LoadedFeed>(MAX_FEEDS);
  private readonly efficiencies = new RecentCache<ReadEfficiency>(MAX_FEEDS);
  private readonly folders = new RecentCache<MakersParts>(1);

  constructor(private readonly files: Files) {}

  /** Changes whenever one of the files does. */
  async revisionOf(paths: readonly string[]): Promise<string> {
    return JSON.stringify([paths, await Promise.all(paths.map(this.files.stampOf))]);
  }

  /** For data with so many ports. */
  async efficiency(given: NonNullable<Setup['efficiency']>, ports: number, pace: Pace): Promise<ReadEfficiency> {
    const { text, kind, file, portFiles } = given;
    if (!file && !portFiles && typedLines(text).titles === undefined)
      return { efficiency: parseEfficiency(text, kind), problems: [] };
    const { readEfficiencies } = await import('../formats/curves/efficiencies');
    const load = async (path: string, port?: number): Promise<EfficiencyFile> => ({
      input: { name: this.files.nameOf(path), bytes: (await this.files.load(path)).bytes },
      port,
    });
    const key = JSON.stringify([given, ports, await this.revisionOf(filesOf({ efficiency: given }))]);
    return this.efficiencies.get(key, async () => {
      const ofPorts = Object.entries(portFiles ?? {}).flatMap(([port, own = []]) =>
        own.map((path) => load(path, Number(port))),
      );
      const files = await Promise.all(file ? [load(file)] : ofPorts);
      return readEfficiencies(
        files.length > 0 ? files : [{ input: { name: '', bytes: encode(text) } }],
        kind,
        ports,
        pace,
      );
    });
  }

  /** By port. A port without a feed is a gap. */
  async feeds(feeds: NonNullable<Setup['feeds']>, pace: Pace): Promise<(LoadedFeed | undefined)[]> {
    const loaded: (LoadedFeed | undefined)[] = [];
    for (const [port, feed] of Object.entries(feeds)) {
      if (!feed) continue;
      if (feed.kind === 'line') loaded[Number(port)] = lineFeed(feed);
      else {
        const read = async (): Promise<LoadedFeed> => {
          const ends = await Promise.all(filesOfFeed(feed).map((file) => this.measurement(file, 'bad-feed', pace)));
          return feed.kind === 'ends' ? standardsFeed(ends) : fileFeed(feed.kind, ends[0], pace);
        };
        loaded[Number(port)] = await this.feedFiles.get(feed.kind + (await this.revisionOf(filesOfFeed(feed))), read);
      }
    }
    return Array.from(loaded);
  }

  async measurement(file: string, code: string, pace: Pace): Promise<Measurement> {
    return readMeasurement(this.files.nameOf(file), await this.files.load(file), code, pace);
  }

  async pattern(paths: readonly string[], options: PatternOptions, pace: Pace): Promise<LoadedPattern> {
    const { loadPattern } = await import('../formats/patterns/load');
    const { positions, patternColumns = [] } = options;
    const key = (await this.revisionOf([...paths, ...(positions ? [positions] : [])])) + patternColumns.join();
    return this.patterns.get(key, () => loadPattern(paths, this.files, options, pace));
  }

  /** The start of a pattern file, if it is a table that does not say what its columns hold. */
  async patternPreview(path: string, given: readonly string[] | undefined): Promise<TablePreview | undefined> {
    const { patternPreview } = await import('../formats/patterns/recognise');
    return patternPreview(await this.files.load(path), given, unpaced);
  }

  /** All the files of one port, with their figures. */
  async radiation(paths: readonly string[], setup: Setup, pace: Pace): Promise<PortRadiation> {
    const { patternFrequencyHz: frequencyHz, environment, positions, patternColumns } = setup;
    checkEnvironment(setup);
    const files = await this.revisionOf([...paths, ...(positions ? [positions] : [])]);
    return this.ports.get(JSON.stringify([files, frequencyHz, environment, patternColumns]), async () =>
      studyPort(await this.pattern(paths, setup, pace), { frequencyHz, environment }, pace),
    );
  }

  /** Two patterns, each given by its files, correlated as the setup says. */
  async patternStudy([first, second]: readonly (readonly string[])[], setup: Setup, pace: Pace): Promise<PatternStudy> {
    const { patternFrequencyHz: frequencyHz, environment, positions } = setup;
    checkEnvironment(setup);
    const files = await this.revisionOf([...first, ...second, ...(positions ? [positions] : [])]);
    return this.studies.get(
      JSON.stringify([files, first.length, frequencyHz, environment, setup.patternColumns]),
      async () => {
        const patterns = [await this.pattern(first, setup, pace), await this.pattern(second, setup, pace)] as const;
        return studyPatterns(patterns, { frequencyHz, environment }, pace);
      },
    );
  }

  /** A folder may hold thousands of files, so it is read again only when the folder itself changes. */
  async makersParts(folder: string, pace: Pace): Promise<MakersParts> {
    const { readMakersParts } = await import('./matching/makersFolder');
    return this.folders.get(await this.revisionOf([folder]), () => readMakersParts(folder, this.files, pace));
  }

  clear(): void {
    this.folders.clear();
    this.efficiencies.clear();
    this.feedFiles.clear();
    this.patterns.clear();
    this.studies.clear();
    this.ports.clear();
  }
}
