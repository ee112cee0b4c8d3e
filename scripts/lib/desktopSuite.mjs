// Runs test/editor in desktop VS Code. @vscode/test-electron only downloads it: on Windows its own runner hands the
// arguments to a shell unquoted, which breaks any path with a space.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fromRoot, root } from './run.mjs';

const TIME_LIMIT_MS = 600_000;

/** The downloader expects macOS's program to be named Electron. Newer releases name it otherwise, in Info.plist. */
export function executableOf(expected) {
  const manifest = path.join(expected, '..', '..', 'Info.plist');
  if (existsSync(expected) || !existsSync(manifest)) return expected;
  const name = /<key>CFBundleExecutable<\/key>\s*<string>([^<]+)/.exec(readFileSync(manifest, 'utf8'))?.[1];
  return name ? path.join(expected, '..', name) : expected;
}

/** Runs the suite in the VS Code at `executable`, with a profile of its own in `scratch`. */
export function launchSuite(executable, { scratch, workspace, suite }) {
  const args = [
    workspace,
    `--extensionDevelopmentPath=${root}`,
    `--extensionTestsPath=${suite}`,
    // macOS allows a socket in this folder a path of only 103 characters.
    `--user-data-dir=${path.join(scratch, 'u')}`,
    `--extensions-dir=${path.join(scratch, 'extensions')}`,
    ...[
      '--disable-workspace-trust',
      '--disable-updates',
      '--disable-telemetry',
      '--skip-welcome',
      '--skip-release-notes',
    ],
    // Chromium's sandbox does not start as root, nor from an archive on recent Ubuntu.
    ...['--no-sandbox', '--disable-gpu-sandbox'],
  ];
  // In VS Code's own terminal, these would make it start as plain Node, or hand over to the open window.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(ELECTRON|VSCODE)_/.test(name)));
  const { error } = spawnSync(executable, args, { env, stdio: 'inherit', timeout: TIME_LIMIT_MS });
  if (error) throw new Error(`VS Code did not run to its end: ${error.message}`);
}

export async function runInDesktop() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new Error('Desktop VS Code needs a screen. Without one, run\n\n  xvfb-run -a npm run test:desktop');
  const { downloadAndUnzipVSCode } = await import('@vscode/test-electron');
  const { inScratchWorkspace } = await import('./editorSuite.mjs');
  const executable = executableOf(await downloadAndUnzipVSCode({ cachePath: fromRoot('.cache', 'vscode') }));
  await inScratchWorkspace((places) => launchSuite(executable, places));
}
