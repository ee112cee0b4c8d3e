// Real VS Code from the npm registry alone: the code-server package holds the workbench and the extension host.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fromRoot, node, npm } from './run.mjs';

/** VS Code 1.100.3, the oldest release that the extension supports. */
const VERSION = '4.100.3';
const home = fromRoot('.cache', `code-server-${VERSION}`);
const packageFolder = path.join(home, 'node_modules', 'code-server');
const entry = path.join(packageFolder, 'out', 'node', 'entry.js');

/** Installs without a compiler: native parts stay unbuilt, and this argon2 ships its binary. */
export function ensureCodeServer() {
  const marker = path.join(home, 'installed');
  if (existsSync(marker)) return;
  console.log(`Installing code-server ${VERSION} into .cache, once.`);
  mkdirSync(home, { recursive: true });
  const wrapper = { private: true, dependencies: { 'code-server': VERSION }, overrides: { argon2: '^0.44.0' } };
  writeFileSync(path.join(home, 'package.json'), JSON.stringify(wrapper));
  const vscode = path.join(packageFolder, 'lib', 'vscode');
  for (const cwd of [home, vscode, path.join(vscode, 'extensions')]) {
    npm(['install', '--omit=dev', '--ignore-scripts', '--loglevel=error'], { cwd });
  }
  writeFileSync(marker, '');
}

/** Unbuilt, this module fails to load on Windows, and every page is an HTTP 500. The server can do without the registry. */
function replaceWindowsRegistry() {
  const file = path.join(packageFolder, 'lib/vscode/node_modules/@vscode/windows-registry/dist/index.js');
  rmSync(file, { force: true });
  writeFileSync(file, 'exports.GetStringRegKey = () => undefined;\n');
}

/** An extension host can outlive its server, so all that the server has started ends with it. */
function endTree(server) {
  if (server.exitCode !== null || server.signalCode !== null) return;
  if (process.platform !== 'win32') process.kill(-server.pid);
  else if (spawnSync('taskkill', ['/pid', String(server.pid), '/t', '/f']).status !== 0) server.kill();
}

/**
 * Starts a server on a free loopback port, with all its state in `profile`. Without a password it is open to every
 * local user, which suits a short test run only.
 */
export async function startCodeServer({ profile, vsix, password, settings = {}, trust = false }) {
  ensureCodeServer();
  if (process.platform === 'win32') replaceWindowsRegistry();
  mkdirSync(path.join(profile, 'data', 'User'), { recursive: true });
  const quiet = {
    'workbench.startupEditor': 'none',
    'workbench.tips.enabled': false,
    'telemetry.telemetryLevel': 'off',
  };
  const settingsFile = path.join(profile, 'data', 'User', 'settings.json');
  if (!existsSync(settingsFile)) writeFileSync(settingsFile, JSON.stringify({ ...quiet, ...settings }, null, 2));
  const config = path.join(profile, 'config.yaml');
  writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : 'auth: none\n', { mode: 0o600 });

  const args = [
    entry,
    '--config',
    config,
    '--user-data-dir',
    path.join(profile, 'data'),
    '--extensions-dir',
    path.join(profile, 'extensions'),
  ];
  // These would override the address and the password, or hand the command to an editor that is already running.
  const overriding = /^(PORT|CODE_SERVER_.*|(HASHED_)?PASSWORD|VSCODE_.*)$/;
  const inherited = Object.entries(process.env).filter(([name]) => !overriding.test(name));
  const env = { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: profile };
  if (vsix) node([...args, '--install-extension', vsix, '--force'], { env, stdio: 'pipe' });

  args.push('--bind-addr', '127.0.0.1:0', '--disable-telemetry', '--disable-update-check', '--disable-proxy');
  if (!trust) args.push('--disable-workspace-trust');
  // In a process group of its own, where there are such.
  const detached = process.platform !== 'win32';
  const server = spawn(process.execPath, args, { env, detached, stdio: ['ignore', 'pipe', 'pipe'] });
  const end = () => endTree(server);
  // Ctrl+C does not reach that group by itself.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(130));
  process.once('exit', end);
  const exited = once(server, 'exit');
  const authority = await new Promise((resolve, reject) => {
    let log = '';
    const listen = (chunk) => {
      log = (log + chunk).slice(-8192);
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', listen);
    server.stderr.on('data', listen);
    exited.then(() => reject(new Error(`code-server did not start:\n${log}`)), reject);
  });

  const remotePath = (file) =>
    path
      .resolve(file)
      .replaceAll('\\', '/')
      .replace(/^(?!\/)/, '/');
  return {
    exited,
    /** The address of a window on `folder`. `payload` maps the workbench's options, such as openFile, to paths. */
    url(folder, payload = {}) {
      const pairs = Object.entries(payload).map(([key, file]) => [
        key,
        `vscode-remote://${authority}${encodeURI(remotePath(file))}`,
      ]);
      return `http://${authority}/?${new URLSearchParams({ folder: remotePath(folder), payload: JSON.stringify(pairs) })}`;
    },
    async stop() {
      end();
      await exited;
    },
  };
}
