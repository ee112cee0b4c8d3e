import { ensureDependencies } from './lib/dependencies.mjs';
import { main } from './lib/run.mjs';

await main(async () => {
  ensureDependencies();
  const { buildProduct } = await import('./lib/bundles.mjs');
  await buildProduct();
});
