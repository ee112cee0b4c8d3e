// Shows that the stall in ../support/webviewStall.ts is VS Code's: our extension is not installed, and the webview is
// one heading. Each race is forced by making one message late. This tests VS Code, so it is in no layer of `npm test`:
//
//   PATIENCE_MS=20000 node --import tsx --test test/vscode/webviewStall.test.ts
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { eventually } from '../support/eventually';
import { forgetWebviewWorkers } from '../support/webviewStall';
import { openWorkbench } from '../support/workbench';

const MANIFEST = {
  name: 'bare',
  publisher: 'test',
  version: '1.0.0',
  engines: { vscode: '^1.100.0' },
  main: 'main.js',
  contributes: { commands: [{ command: 'bare.open', title: 'Open Bare Webview' }] },
};

const MAIN = `
const { commands, Uri, ViewColumn, window } = require('vscode');
exports.activate = ({ extensionUri }) =>
  commands.registerCommand('bare.open', () => {
    const { webview } = window.createWebviewPanel('bare', 'Bare', ViewColumn.Beside);
    const style = webview.asWebviewUri(Uri.joinPath(extensionUri, 'style.css'));
    webview.html = '<h1>Bare</h1><link rel="stylesheet" href="' + style + '">';
  });`;

function installBare({ profile }) {
  const folder = path.join(profile, 'extensions', 'test.bare-1.0.0');
  mkdirSync(folder, { recursive: true });
  const files = { 'package.json': JSON.stringify(MANIFEST), 'main.js': MAIN, 'style.css': 'h1 { color: teal }' };
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
}

/** Holds back the first message on `channel` that a host page sends to its worker, until that worker is replaced. */
function delayFirstMessage(channel) {
  const { prototype } = globalThis.ServiceWorker;
  const { postMessage } = prototype;
  prototype.postMessage = function (message, ...rest) {
    const send = () => postMessage.call(this, message, ...rest);
    if (message.channel !== channel || globalThis.top.isDelayed) return send();
    globalThis.top.isDelayed = true;
    this.addEventListener('statechange', () => this.state === 'redundant' && send());
  };
}

/** A window with one webview, whose message on `channel` is late. */
async function withLateMessage(context, channel) {
  const code = await openWorkbench({ vsix: null, prepare: installBare });
  context.after(code.close);
  await code.page.addInitScript(delayFirstMessage, channel);
  await code.command('Open Bare Webview');
  await code.page.waitForFunction(() => globalThis.isDelayed);
  return code;
}

const hostsIn = ({ page }) => page.frames().filter((frame) => frame.url().includes('/pre/index.html'));
const framesInHosts = (code) => hostsIn(code).map((host) => host.childFrames().length);

async function closeAll(code) {
  await code.command('View: Close All Editors');
  await eventually(() => assert.deepEqual(hostsIn(code), []));
}

test('a webview stays blank if another replaces its worker before the answer', async (context) => {
  const code = await withLateMessage(context, 'version');
  await code.command('Open Bare Webview');
  assert.match(await code.stalled, /workers: active\)/);
  assert.deepEqual(framesInHosts(code), [0, 1]);
});

test('a webview is blank while the worker of a closed one waits for a file', async (context) => {
  const code = await withLateMessage(context, 'did-load-resource');
  await closeAll(code);
  await code.command('Open Bare Webview');
  assert.match(await code.stalled, /workers: waiting, active\)/);
  assert.deepEqual(framesInHosts(code), [0]);
});

test('but not if that worker is unregistered first, as it is between our tests', async (context) => {
  const code = await withLateMessage(context, 'did-load-resource');
  await closeAll(code);
  await forgetWebviewWorkers(code.page);
  await code.command('Open Bare Webview');
  const started = eventually(() => assert.deepEqual(framesInHosts(code), [1]));
  assert.equal(await Promise.race([started, code.stalled]), undefined);
});
