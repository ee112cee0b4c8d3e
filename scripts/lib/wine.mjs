// Windows' own Node on Linux, under Wine. Drive letters, shares, short names and letter case behave there as on Windows.
import { spawn, spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { installDebianPackages } from './debian.mjs';
import { findOnPath, fromRoot, run } from './run.mjs';

const home = fromRoot('.cache', 'wine');
export const WINDOWS_NODE = path.join(home, 'node', 'node.exe');

/** Wine's installation of Windows, which the tests have to themselves. */
export const PREFIX = path.join(home, 'prefix');

// Without the overrides, a new prefix offers to download .NET and a browser engine.
const env = {
  ...process.env,
  WINEPREFIX: PREFIX,
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
  LC_ALL: 'C.UTF-8',
};
// A child of `node --test` would take itself for a file of tests.
delete env.NODE_TEST_CONTEXT;

function ensureWine() {
  if (!findOnPath('wine')) installDebianPackages(['wine', 'wine64']);
  if (!findOnPath('wine'))
    throw new Error('The windows layer needs Wine. On Debian, run\n\n  sudo apt-get install -y wine wine64');
}

function ensureWindowsNode() {
  if (existsSync(WINDOWS_NODE)) return;
  const micromamba = findOnPath('micromamba');
  if (!micromamba)
    throw new Error(
      `The windows layer needs Node for Windows. Install micromamba, which takes it from conda-forge, or put the node.exe of Node 20 at\n\n  ${WINDOWS_NODE}`,
    );
  console.log('Installing Node for Windows into .cache, once.');
  const folder = path.dirname(WINDOWS_NODE);
  rmSync(folder, { recursive: true, force: true });
  const source = ['--override-channels', '--channel', 'conda-forge', '--platform', 'win-64'];
  run(micromamba, ['create', '--yes', '--quiet', '--prefix', folder, ...source, '--no-deps', 'nodejs>=20.19,<21']);
}

function ensurePrefix() {
  const marker = path.join(PREFIX, 'ready');
  if (existsSync(marker)) return;
  console.log('Setting up Wine in .cache, once.');
  // Node refuses to start on the older Windows that Wine pretends to be.
  for (const args of [
    ['wineboot', '-i'],
    ['winecfg', '-v', 'win10'],
  ]) {
    const { status, stderr } = wine(args);
    if (status !== 0) throw new Error(`wine ${args.join(' ')} failed.\n${stderr}`);
  }
  writeFileSync(marker, '');
}

/** Installs what is missing, does `work`, and ends whatever still runs in the prefix. */
export async function withWine(work) {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    throw new Error('The windows layer needs Linux on x64. On Windows itself, `npm test` runs everything.');
  mkdirSync(home, { recursive: true });
  ensureWine();
  ensureWindowsNode();
  try {
    ensurePrefix();
    await work();
  } finally {
    spawnSync('wineserver', ['--kill'], { env });
  }
}

/** Wine's drive Z is the root of Linux. */
export const onDriveZ = (file) => `Z:${path.resolve(file).replaceAll('/', '\\')}`;

/** Node cannot use Linux's pipes as its standard streams there, so they are files. */
function streamsInFiles() {
  const folder = mkdtempSync(path.join(home, 'streams-'));
  const names = ['stdin', 'stdout', 'stderr'];
  const stdio = names.map((name) => openSync(path.join(folder, name), 'w+'));
  return {
    stdio,
    read: () => Object.fromEntries(names.slice(1).map((name) => [name, readFileSync(path.join(folder, name), 'utf8')])),
    close() {
      for (const descriptor of stdio) closeSync(descriptor);
      rmSync(folder, { recursive: true });
    },
  };
}

/** Runs a Windows program to its end, and returns its `status`, `stdout` and `stderr`. */
export function wine(args, { cwd } = {}) {
  const { stdio, read, close } = streamsInFiles();
  try {
    return { status: spawnSync('wine', args, { cwd, env, stdio, timeout: 300_000 }).status, ...read() };
  } finally {
    close();
  }
}

/** Starts a Windows program. `read` gives what it has written so far, until `close`. */
export function startInWine(args) {
  const { stdio, read, close } = streamsInFiles();
  const child = spawn('wine', args, { env, stdio });
  return { read, close, exited: new Promise((resolve) => child.once('exit', resolve)) };
}
