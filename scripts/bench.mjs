// Measures the figures in docs/speed.md, or only the parts named: node scripts/bench.mjs reading editor
import { cpus } from 'node:os';
import { ensureDependencies } from './lib/dependencies.mjs';
import { fromRoot, main, node } from './lib/run.mjs';

const PARTS = {
  reading: async () => (await import('./bench/reading.mjs')).benchReading(),
  gains: async () => (await import('./bench/reading.mjs')).benchGains(),
  processes: async () => (await import('./bench/processes.mjs')).benchProcesses(),
  matching: async () => (await import('./bench/matching.mjs')).benchMatching(),
  publishing: async () => (await import('./bench/publishing.mjs')).benchPublishing(),
  signoff: () => node(['--import', 'tsx', fromRoot('scripts', 'bench', 'signoff.mjs')]),
  editor: () => node(['--import', 'tsx', fromRoot('scripts', 'bench', 'editor.mjs')]),
};

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  if (!names.every((name) => Object.hasOwn(PARTS, name)))
    throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
  ensureDependencies();
  await (await import('./lib/vsix.mjs')).buildVsix();
  console.log(
    `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}. Times are medians unless they say otherwise.`,
  );
  for (const name of names) await PARTS[name]();
});
