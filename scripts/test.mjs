// Runs every check, or only those named: node scripts/test.mjs unit ui
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { ensureDependencies } from './lib/dependencies.mjs';
import { fromRoot, main, node } from './lib/run.mjs';

const tool = (file, ...args) => node([fromRoot('node_modules', file), ...args]);

/** Node would leave one core idle, which on a small machine is half of them. */
function nodeTests(folder, concurrency = availableParallelism()) {
  const files = readdirSync(fromRoot('test', folder), { recursive: true }).filter((file) => file.endsWith('.test.ts'));
  node([
    '--import',
    'tsx',
    '--test',
    '--test-reporter=spec',
    `--test-concurrency=${concurrency}`,
    ...files.map((file) => fromRoot('test', folder, file)),
  ]);
}

const LAYERS = {
  lint() {
    tool('eslint/bin/eslint.js', '--max-warnings=0', '.');
    tool('prettier/bin/prettier.cjs', '--check', '--log-level=warn', '.');
  },
  structure() {
    tool('dependency-cruiser/bin/dependency-cruise.mjs', 'src', 'webview');
    tool('knip/bin/knip.js', '--no-config-hints');
  },
  types() {
    for (const project of ['.', 'webview']) tool('typescript/bin/tsc', '--project', project);
  },
  unit: () => nodeTests('unit'),
  hunt: () => nodeTests('hunt'),
  released: () => nodeTests('released'),
  editor: async () => (await import('./lib/editorSuite.mjs')).runInCodeServer(),
  ui: () => nodeTests('ui', 1),
  install: () => nodeTests('install', 1),
};

/** It downloads VS Code, so it runs only when named. */
const desktop = async () => (await import('./lib/editorSuite.mjs')).runInDesktop();

await main(async () => {
  const layers = { ...LAYERS, desktop };
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(LAYERS);
  if (!names.every((name) => Object.hasOwn(layers, name)))
    throw new Error(`The layers are: ${Object.keys(layers).join(', ')}.`);
  ensureDependencies();
  if (names.includes('editor') || names.includes('ui')) (await import('./lib/chromium.mjs')).ensureChromium();
  await (await import('./lib/vsix.mjs')).buildVsix();
  for (const name of names) {
    console.log(`\n=== ${name}`);
    await layers[name]();
  }
  console.log(`\nAll passed: ${names.join(', ')}.`);
});
