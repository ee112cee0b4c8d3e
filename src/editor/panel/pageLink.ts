import { fromWire, toWire } from '../../common/wire';
import type { Capture, HostMessage, PanelMessage } from '../../protocol';

/** What the page says that is not about the link itself. */
export type PageRequest = Exclude<PanelMessage, { type: 'ready' | 'captured' }>;

/** The messages to and from a panel's page. A hidden panel loses its page, and says "ready" again when it is shown. */
export class PageLink {
  isReady = false;
  private readonly waiting: HostMessage[] = [];
  private readonly captures: ((capture: Capture | undefined) => void)[] = [];

  constructor(
    private readonly send: (sent: unknown) => void,
    private readonly onRequest: (message: PageRequest) => Promise<void>,
  ) {}

  async receive(sent: unknown): Promise<void> {
    const message = fromWire<PanelMessage>(sent);
    if (message.type === 'captured') return this.captures.shift()?.(message.capture);
    if (message.type !== 'ready') return this.onRequest(message);
    this.isReady = true;
    for (const waiting of this.waiting.splice(0)) this.post(waiting);
  }

  /** Sends it as soon as there is a page. */
  post(message: HostMessage): void {
    if (this.isReady) this.send(toWire(message));
    else this.waiting.push(message);
  }

  /** For what would be out of date by the time there is a page. */
  postIfReady(message: HostMessage): void {
    if (this.isReady) this.post(message);
  }

  /** What the page shows, once it is up to date. Undefined if the page is lost first. */
  capture(withBitmaps: boolean): Promise<Capture | undefined> {
    this.post({ type: 'capture', withBitmaps });
    return new Promise((resolve) => this.captures.push(resolve));
  }

  losePage(): void {
    this.isReady = false;
    for (const resolve of this.captures.splice(0)) resolve(undefined);
  }
}
