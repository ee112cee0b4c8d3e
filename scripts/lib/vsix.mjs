import { buildProduct } from './bundles.mjs';
import { fromRoot, node, vsixPath } from './run.mjs';

/** Builds and packs the extension. The project has no public address yet, so the README's links stay relative. */
export async function buildVsix() {
  await buildProduct();
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  node([fromRoot('node_modules', '@vscode', 'vsce', 'vsce'), 'package', ...flags, '--out', vsixPath], {
    stdio: 'pipe',
  });
  return vsixPath;
}
