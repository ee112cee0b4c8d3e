// Runs test/editor inside a real extension host. The suite writes its results into its workspace.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { buildEditorSuite } from './bundles.mjs';
import { launchChromium } from './chromium.mjs';
import { startCodeServer } from './codeServer.mjs';
import { fromRoot, root } from './run.mjs';

const TIME_LIMIT_MS = 300_000;

export async function inScratchWorkspace(host) {
  const scratch = mkdtempSync(path.join(tmpdir(), 'antcorr-'));
  const workspace = path.join(scratch, 'workspace');
  const resultsFile = path.join(workspace, 'results.json');
  try {
    cpSync(fromRoot('media', 'samples'), workspace, { recursive: true });
    await host({ scratch, workspace, resultsFile, suite: await buildEditorSuite() });
    if (!existsSync(resultsFile)) throw new Error('The suite in the extension host did not finish.');
    const results = JSON.parse(readFileSync(resultsFile, 'utf8'));
    for (const { name, failure } of results) console.log(failure ? `✖ ${name}\n${failure}` : `✔ ${name}`);
    const failed = results.filter(({ failure }) => failure).length;
    console.log(`editor: ${results.length - failed} passed, ${failed} failed`);
    if (failed > 0 || results.length === 0) throw new Error('The suite in the extension host failed.');
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

export const runInCodeServer = () =>
  inScratchWorkspace(async ({ scratch, workspace, resultsFile, suite }) => {
    const server = await startCodeServer({ profile: path.join(scratch, 'profile') });
    let browser;
    try {
      browser = await launchChromium();
      const page = await browser.newPage();
      await page.goto(server.url(workspace, { extensionDevelopmentPath: root, extensionTestsPath: suite }));
      for (const end = Date.now() + TIME_LIMIT_MS; !existsSync(resultsFile) && Date.now() < end;) await setTimeout(200);
    } finally {
      await browser?.close();
      await server.stop();
    }
  });
