// A fault of VS Code 1.100 that leaves a webview blank. test/vscode/webviewStall.test.ts shows it with none of our code.
//
// Before VS Code's host page makes the frame for an extension's HTML, it asks its service worker for its version, once
// and with no time limit. That worker's URL holds the webview's id, so each new webview replaces the worker of the last.
// The answer never comes if the worker is replaced first, and comes late if its predecessor still has a request open.
import { PATIENCE_MS } from './eventually';

/** Far longer than a start takes, and short enough that a stall is known before a step gives up. */
const STALL_MS = PATIENCE_MS / 2;

const REPORT = "VS Code's service worker did not answer a webview";

/** Runs in every frame, before its own scripts. */
function reportIfUnanswered({ afterMs, report }) {
  const { location, navigator } = globalThis;
  if (!location.pathname.endsWith('/webview/browser/pre/index.html')) return;
  const timer = setTimeout(async () => {
    const registration = await navigator.serviceWorker.getRegistration();
    const workers = ['installing', 'waiting', 'active'].filter((state) => registration?.[state]);
    console.warn(`${report} (workers: ${workers.join(', ')}).`);
  }, afterMs);
  navigator.serviceWorker.addEventListener('message', ({ data }) => data.channel === 'version' && clearTimeout(timer));
}

/** Call it before the page loads. `stalled` resolves with a description if a webview ever stalls in this way. */
export async function watchForStall(page) {
  await page.addInitScript(reportIfUnanswered, { afterMs: STALL_MS, report: REPORT });
  const stalled = new Promise<string>((resolve) =>
    page.on('console', (message) => message.text().startsWith(REPORT) && resolve(message.text())),
  );
  return { stalled };
}

/** Once all webviews are closed, this leaves the next one no worker to replace. */
export const forgetWebviewWorkers = (page) =>
  page.evaluate(async () => {
    for (const registration of await globalThis.navigator.serviceWorker.getRegistrations())
      if (registration.scope.includes('/webview/')) await registration.unregister();
  });
