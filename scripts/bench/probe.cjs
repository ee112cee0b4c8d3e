// A second extension, which watches the extension host from inside. It answers requests that appear in its folder.
const { existsSync, readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const { setFlagsFromString } = require('node:v8');
const { runInNewContext } = require('node:vm');
const vscode = require('vscode');

let longestMs = 0;
let lastEdit = 0;

const ANSWERS = {
  /** The longest that the host was held since the last time of asking. */
  longestTask() {
    const longest = longestMs;
    longestMs = 0;
    return longest;
  },
  lastEdit: () => lastEdit,
  async hover([file, line]) {
    const { uri } = vscode.workspace.textDocuments.find(({ fileName }) => fileName.endsWith(file));
    const start = performance.now();
    await vscode.commands.executeCommand('vscode.executeHoverProvider', uri, new vscode.Position(line, 20));
    return performance.now() - start;
  },
  /** A trip to the workbench and back that the extension has no part in. */
  async trip() {
    const start = performance.now();
    await vscode.commands.executeCommand('setContext', 'bench.trip', start);
    return performance.now() - start;
  },
  async arrayMegabytes() {
    setFlagsFromString('--expose-gc');
    for (let round = 0; round < 3; round++)
      await new Promise((resolve) => setTimeout(resolve, 100, runInNewContext('gc')()));
    return process.memoryUsage().arrayBuffers / 1e6;
  },
  hasMathjs: () =>
    Object.values(require.cache).some(({ filename }) => /antenna-correlation.*(mathjs|evaluator)/.test(filename)),
};

exports.activate = ({ extensionPath }) => {
  const [request, answer] = ['request.json', 'answer.json'].map((name) => path.join(extensionPath, name));
  vscode.workspace.onDidChangeTextDocument(
    ({ contentChanges }) => contentChanges.length > 0 && (lastEdit = Date.now()),
  );
  let last = performance.now();
  setInterval(() => {
    longestMs = Math.max(longestMs, performance.now() - last);
    last = performance.now();
  }, 2);
  setInterval(async () => {
    if (!existsSync(request)) return;
    const [name, argument] = JSON.parse(readFileSync(request, 'utf8'));
    rmSync(request);
    writeFileSync(
      `${answer}.part`,
      JSON.stringify(
        await (async () => ({ value: await ANSWERS[name](argument) }))().catch(({ stack }) => ({ stack })),
      ),
    );
    renameSync(`${answer}.part`, answer);
  }, 50);
};
