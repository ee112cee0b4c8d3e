// Every bundle comes from here.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { fromRoot, root } from './run.mjs';

const common = { absWorkingDir: root, bundle: true, target: 'es2022', logLevel: 'warning', metafile: true };
const released = { ...common, minify: true, legalComments: 'none' };

/** The extension uses nothing of Node, so one bundle serves the desktop and the web worker. */
const extension = { platform: 'browser', format: 'cjs', external: ['vscode'] };

export async function buildProduct() {
  rmSync(fromRoot('dist'), { recursive: true, force: true });
  const results = await Promise.all([
    build({
      ...released,
      ...extension,
      entryPoints: { extension: 'src/extension.ts' },
      outdir: 'dist',
      sourcemap: 'linked',
    }),
    build({ ...released, entryPoints: { panel: 'webview/main.ts' }, outdir: 'dist', format: 'iife' }),
    build({
      ...released,
      entryPoints: { cli: 'src/cli/main.ts' },
      outdir: 'dist',
      platform: 'node',
      banner: { js: '#!/usr/bin/env node' },
    }),
  ]);
  chmodSync(fromRoot('dist', 'cli.js'), 0o755);
  writeFileSync(fromRoot('dist', 'THIRD-PARTY-NOTICES.txt'), notices(results));
}

export async function buildEditorSuite() {
  const outfile = fromRoot('.cache', 'editor-suite.js');
  await build({ ...common, entryPoints: ['test/editor/index.ts'], outfile, platform: 'node', external: ['vscode'] });
  return outfile;
}

/** The licence of every package that has code in a bundle. */
function notices(results) {
  const inputs = results.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)),
  );
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const sections = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(fromRoot(folder, 'package.json'), 'utf8'));
    const files = readdirSync(fromRoot(folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const texts = files.map((file) => readFileSync(fromRoot(folder, file), 'utf8').trim());
    return [`${name} ${version} (${license})`, ...texts].join('\n\n');
  });
  return `${['Antenna Correlation includes the following software.', ...sections].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
