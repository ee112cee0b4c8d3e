import * as vscode from 'vscode';
import { fromWire, toWire } from '../../common/wire';
import type { Capture, HostMessage, PanelMessage } from '../../protocol';

/** What the page says that is not about the link itself. */
export type PageRequest = Exclude<PanelMessage, { type: 'ready' | 'captured' }>;

/** The messages to and from a panel's page. A hidden panel loses its page, and says "ready" again when it is shown. */
export class PageLink implements vscode.Disposable {
  isReady = false;
  private readonly waiting: HostMessage[] = [];
  private readonly captures: ((capture: Capture | undefined) => void)[] = [];
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    receive: (message: PageRequest) => Promise<void>,
  ) {
    this.subscription = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((sent) => {
        const message = fromWire<PanelMessage>(sent);
        if (message.type === 'captured') return this.captures.shift()?.(message.capture);
        if (message.type !== 'ready') return receive(message);
        this.isReady = true;
        for (const waiting of this.waiting.splice(0)) this.post(waiting);
      }),
      panel.onDidChangeViewState(() => void (!panel.visible && this.isReady && this.losePage())),
    );
  }

  /** Sends it as soon as there is a page. */
  post(message: HostMessage): void {
    if (this.isReady) void this.panel.webview.postMessage(toWire(message));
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

  dispose(): void {
    this.losePage();
    this.subscription.dispose();
  }

  private losePage(): void {
    this.isReady = false;
    for (const resolve of this.captures.splice(0)) resolve(undefined);
  }
}
