import { firstLook } from '../../analysis/firstLook';
import type { Study } from '../../analysis/study';
import type { Pace } from '../../common/pace';
import { cursorOf, hasSlowMatrix, reasonText } from '../../report/scene/cursor';
import type { Cursor, DataRequest } from '../../report/scene/data';
import type { PanelTarget } from '../../stored';
import type { OpenStudies } from './openStudies';

/** How long the cursor must rest before its slow figures are worked out. */
const REST_MS = 120;

/** Puts the cursor somewhere sensible until the user moves it, and sends its figures to the panel. */
export class CursorKeeper {
  /** Present while the cursor is where it was put for the user. */
  private picked?: { readonly key: string; readonly point: number; readonly reason?: string };
  private rest?: ReturnType<typeof setTimeout>;

  constructor(private readonly send: (cursor: Cursor) => void) {}

  /** A point that the user chose stays. One that was picked is picked again when the bands or the evidence change. */
  async pointFor(
    study: Study,
    { point, dataSet }: PanelTarget,
    { bands = [] }: DataRequest,
    pace: Pace,
  ): Promise<number> {
    const key = JSON.stringify([dataSet, study.pair, bands, study.comparisons.length]);
    if (point !== undefined && (point !== this.picked?.point || key === this.picked.key)) return point;
    const look = await firstLook(study, bands, pace);
    this.picked = { key, point: look.point, reason: reasonText(look, bands) };
    return look.point;
  }

  /** The user has put the cursor somewhere, perhaps where it was. */
  release(): void {
    this.picked = undefined;
  }

  cursorAt({ studies }: OpenStudies, point: number, request: DataRequest, isDragged = false): Cursor | undefined {
    if (studies.length === 0) return undefined;
    const { length } = studies[0].study.network.frequenciesHz;
    const cursor = cursorOf(studies, Math.min(point, length - 1), { request, isDragged });
    return { ...cursor, reason: point === this.picked?.point && length > 1 ? this.picked.reason : undefined };
  }

  moved(opened: OpenStudies, point: number, request: DataRequest): void {
    this.dispose();
    const send = (isDragged: boolean): void => {
      const cursor = this.cursorAt(opened, point, request, isDragged);
      if (cursor) this.send(cursor);
    };
    send(true);
    if (opened.studies.some(({ study }) => hasSlowMatrix(study, request)))
      this.rest = setTimeout(() => send(false), REST_MS);
  }

  /** Drops figures that are yet to follow. */
  dispose(): void {
    clearTimeout(this.rest);
  }
}
