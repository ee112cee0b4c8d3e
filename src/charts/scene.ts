import type { Range } from '../common/range';
import { type Band, hasBand } from '../compute/network/bands';
import type { Pair } from '../compute/network/network';
import type { Cursor, DataRequest, SceneData, Sweep } from '../report/scene/data';
import type { Setup } from '../setup/setup';
import type { Choices } from './choices';
import type { PlotSpec } from './spec';

/** A zoom of the user's own, or `out` once they have left that of the bands. */
export type Zoom = Range | 'out';

/** What a click or a key on a chart does. A chart in a file has none. */
export interface Steering {
  /** `open` shows the line even if the file is not in an editor yet. */
  readonly move: (to: { point: number } | { frequencyHz: number }, open: boolean) => void;
  readonly zoom: (windowHz: Range | undefined) => void;
  readonly selectPair: (pair: Pair) => void;
  readonly choose: (change: Partial<Choices>) => void;
}

/** The charts of one view. */
export interface Charts {
  /** Whether they have anything to show for this data. */
  readonly applies: (scene: Scene) => boolean;
  /** With `only`, the data of other charts than that one may be left out. */
  readonly request: (scene: Scene, only?: string) => DataRequest;
  readonly specs: (scene: Scene) => PlotSpec[];
}

/** Results, and how the user has chosen to look at them. Every chart is described from one. */
export class Scene<Data extends SceneData = SceneData> {
  readonly steering?: Steering;

  constructor(
    public data: Data,
    public choices: Choices,
    public cursor?: Cursor,
    public zoomed?: Zoom,
  ) {}

  /** The sweep that has the cursor. */
  get primarySweep(): Sweep | undefined {
    return this.data.sweeps.at(0);
  }

  /** Those of the project or the settings, whether or not another is chosen. */
  get bands(): readonly Band[] {
    return this.data.standingBands ?? this.data.setup.bands ?? [];
  }

  /** Those that requirements name for themselves. */
  get requiredBands(): readonly Band[] {
    return (this.data.setup.requirements ?? []).flatMap(({ bands = [] }) => bands);
  }

  /** The chosen band, or else those of the setup that the data reaches. */
  get bandsInForce(): readonly Band[] {
    const { standingBands, setup } = this.data;
    if (!standingBands) return this.bands.filter((each) => this.reaches(each));
    // Edges that were dragged or typed take the name under which they are saved.
    return (setup.bands ?? []).map(
      (band) => (band.name ? undefined : standingBands.find((each) => hasBand([band], each))) ?? band,
    );
  }

  /** The bands that compared sources are judged in. A project's count even where the data does not reach them. */
  get rankingBands(): readonly Band[] {
    const { checkedBands = [], standingBands } = this.data;
    return standingBands || checkedBands.length === 0 ? this.bandsInForce : checkedBands;
  }

  /** The band in force, if there is just one. */
  get band(): Band | undefined {
    return this.bandsInForce.length === 1 ? this.bandsInForce[0] : undefined;
  }

  /** The zoom that all charts over frequency share. It starts on the bands in force, with a margin. */
  get windowHz(): Range | undefined {
    const bands = this.bandsInForce.filter((band) => this.reaches(band));
    if (this.zoomed || bands.length === 0) return this.zoomed === 'out' ? undefined : this.zoomed;
    const [fromHz, toHz] = [Math.min(...bands.map((band) => band.fromHz)), Math.max(...bands.map((band) => band.toHz))];
    const margin = Math.max(0.25 * (toHz - fromHz), 0.005 * toHz);
    const window: Range = [Math.max(this.spanHz[0], fromHz - margin), Math.min(this.spanHz[1], toHz + margin)];
    return window[0] < window[1] && window.join() !== this.spanHz.join() ? window : undefined;
  }

  /** From the lowest to the highest frequency of all sweeps. */
  get spanHz(): Range {
    const ends = this.data.sweeps.flatMap(({ spanHz }) => spanHz).filter(Number.isFinite);
    return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [0, 0];
  }

  /** The feeds as the user last set them, which may be ahead of the data. */
  get feeds(): NonNullable<Setup['feeds']> {
    return this.data.setup.feeds ?? {};
  }

  reaches({ fromHz, toHz }: Band): boolean {
    const [lowHz, highHz] = this.spanHz;
    return this.data.sweeps.length > 0 && fromHz <= highHz && toHz >= lowHz;
  }
}
