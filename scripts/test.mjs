// Runs every check, or only those named: node scripts/test.mjs unit ui
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { ensureDependencies } from './lib/dependencies.mjs';
import { runJobs, secondsSince } from './lib/jobs.mjs';
import { fromRoot, main, node } from './lib/run.mjs';

const tool = (title, file, ...args) => ({ title, args: [fromRoot('node_modules', file), ...args] });

async function testPrograms(layer, count) {
  const programs = await (await import('./lib/nodeTests.mjs')).buildTestPrograms(layer, count);
  return programs.map((program, k) => ({
    title: `${k + 1} of ${programs.length}`,
    args: ['--enable-source-maps', '--test-reporter=spec', program],
  }));
}

/** The jobs of these layers share the cores. The longest come first, so that no core is idle at the end. */
const SIDE_BY_SIDE = {
  install: () => testPrograms('install', 2),
  lint: () => [
    tool('ESLint', 'eslint/bin/eslint.js', '--max-warnings=0', '.'),
    tool('Prettier', 'prettier/bin/prettier.cjs', '--check', '--log-level=warn', '.'),
  ],
  unit: () => testPrograms('unit', Math.max(4, availableParallelism())),
  types: () => ['.', 'webview'].map((project) => tool(`tsc in ${project}`, 'typescript/bin/tsc', '--project', project)),
  hunt: () => testPrograms('hunt', 1),
  released: () => testPrograms('released', 1),
  structure: () => [
    tool('dependency-cruiser', 'dependency-cruiser/bin/dependency-cruise.mjs', 'src', 'webview'),
    tool('Knip', 'knip/bin/knip.js', '--no-config-hints'),
  ],
};

/** Each file in a process of its own, one after the other. */
function nodeTests(folder) {
  const files = readdirSync(fromRoot('test', folder), { recursive: true }).filter((file) => file.endsWith('.test.ts'));
  node([
    '--import',
    'tsx',
    '--test',
    '--test-reporter=spec',
    '--test-concurrency=1',
    ...files.map((file) => fromRoot('test', folder, file)),
  ]);
}

/** A browser needs the whole machine, so these follow in turn. */
const IN_TURN = {
  editor: async () => (await import('./lib/editorSuite.mjs')).runInCodeServer(),
  ui: () => node(['--import', 'tsx', '--test-reporter=spec', fromRoot('test', 'ui', 'index.ts')]),
};

/** They download much, so they run only when named. */
const ON_REQUEST = {
  desktop: async () => (await import('./lib/desktopSuite.mjs')).runInDesktop(),
  windows: async () => (await import('./lib/wine.mjs')).withWine(() => nodeTests('windows')),
};

const ON_SOURCE = ['lint', 'types', 'structure'];
const ON_BUNDLES = ['unit', 'hunt', 'released'];

/** Seconds by layer. Those of layers that run side by side add up to more than the whole. */
const times = new Map();
const addTime = (name, seconds) => times.set(name, (times.get(name) ?? 0) + seconds);

async function timed(name, work) {
  const start = performance.now();
  await work();
  addTime(name, secondsSince(start));
}

async function buildFor(names) {
  if (names.some((name) => ![...ON_SOURCE, ...ON_BUNDLES].includes(name)))
    await (await import('./lib/vsix.mjs')).buildVsix();
  else if (names.some((name) => ON_BUNDLES.includes(name))) await (await import('./lib/bundles.mjs')).buildProduct();
}

async function runSideBySide(names) {
  const jobs = [];
  for (const [layer, jobsOf] of Object.entries(SIDE_BY_SIDE).filter(([name]) => names.includes(name)))
    for (const job of await jobsOf()) jobs.push({ ...job, layer, title: `${layer}, ${job.title}` });
  const results = await runJobs(jobs);
  for (const { layer, seconds } of results) addTime(layer, seconds);
  const failed = results.filter(({ hasPassed }) => !hasPassed);
  if (failed.length > 0) throw new Error(`Failed: ${failed.map(({ title }) => title).join('; ')}.`);
}

await main(async () => {
  const known = Object.keys({ ...SIDE_BY_SIDE, ...IN_TURN, ...ON_REQUEST });
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys({ ...SIDE_BY_SIDE, ...IN_TURN });
  if (!names.every((name) => known.includes(name))) throw new Error(`The layers are: ${known.join(', ')}.`);
  await timed('setup', async () => {
    ensureDependencies();
    if (['editor', 'ui', 'windows'].some((name) => names.includes(name)))
      (await import('./lib/chromium.mjs')).ensureChromium();
  });
  await timed('build', () => buildFor(names));
  await runSideBySide(names);
  for (const [name, run] of Object.entries({ ...IN_TURN, ...ON_REQUEST }).filter(([name]) => names.includes(name))) {
    console.log(`\n=== ${name}`);
    await timed(name, run);
  }
  console.log();
  for (const [name, seconds] of times) console.log(`${name.padEnd(10)}${seconds.toFixed(0).padStart(4)} s`);
  console.log(`\nAll passed in ${secondsSince(0).toFixed(0)} s: ${names.join(', ')}.`);
});
