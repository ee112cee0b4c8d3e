// What is published: the command line installed outside the checkout, and the contents of the .vsix.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { listFiles, PackageManager } from '@vscode/vsce';
import { manifest, npm, run, vsixPath } from '../../scripts/lib/run.mjs';
import { fixture, fromRoot, readJson, sample, scratch } from '../support/files';
import { assertClose } from '../support/numbers';

// The lock file fixes every version, so npm need not ask the registry again about what it has in its cache.
process.env.npm_config_prefer_offline = 'true';

const quiet = (cwd) => ({ cwd, stdio: 'pipe' });

/** The project as a fresh clone has it, uncommitted work included: no dependencies and no build. */
function freshRepository() {
  const folder = scratch();
  const files = run('git', ['ls-files', '--cached', '--others', '--exclude-standard', '-z'], quiet(fromRoot())).split(
    '\0',
  );
  for (const file of files) if (file && existsSync(fromRoot(file))) cpSync(fromRoot(file), path.join(folder, file));
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Snapshot']])
    run('git', args, quiet(folder));
  return folder;
}

function installsAndRuns(specifier) {
  const project = scratch({ 'package.json': '{}', 'block.md': 'S11 = 0.1 ∠ 0°, S21 = 0.7' });
  npm(['install', specifier], quiet(project));
  const command = path.join(project, 'node_modules', '.bin', process.platform === 'win32' ? 'antcorr.cmd' : 'antcorr');
  const pointsOf = (file) => JSON.parse(run(command, ['analyze', file, '--format', 'json'], quiet(project))).points;
  assertClose(
    pointsOf(sample('unequal-dipoles.s2p'))[45].r12,
    readJson(fixture('simulated.json'))['unequal-dipoles'].r12FromScattering,
  );
  // These need chunks that load on demand.
  assertClose(pointsOf('block.md')[0].correlation, 0.28);
  const patterns = [1, 2].map((port) => sample(`lossy-dipoles-port${port}.out`));
  assert.match(run(command, ['patterns', ...patterns], quiet(project)), /\|R₁₂\| 0\.511/);
}

test('antcorr works when installed from npm pack', () => {
  const folder = freshRepository();
  npm(['pack'], quiet(folder));
  installsAndRuns(path.join(folder, `${manifest.name}-${manifest.version}.tgz`));
});

test('antcorr works when installed from a git URL', () => installsAndRuns(`git+${pathToFileURL(freshRepository())}`));

test('the .vsix is under 4 MB, and holds what the manifest names and no source', async () => {
  assert.ok(statSync(vsixPath).size < 4e6);
  const files = await listFiles({ cwd: fromRoot(), packageManager: PackageManager.None });
  const chunks = readdirSync(fromRoot('dist')).filter((name) => /(?<!^cli)\.js$/.test(name));
  const named = JSON.stringify({ ...manifest, bin: undefined }).match(/(dist|media)\/[\w./-]+/g);
  assert.deepEqual(
    [...named, ...chunks.map((name) => `dist/${name}`), 'LICENSE', 'dist/THIRD-PARTY-NOTICES.txt'].filter(
      (file) => !files.includes(file),
    ),
    [],
  );
  assert.deepEqual(
    files.filter((file) => /^(src|webview|test|scripts|node_modules|\.cache)\/|\.map$|cli\.js|^dist\/cli\//.test(file)),
    [],
  );
});
