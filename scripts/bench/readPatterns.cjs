// Reads far-field files with the product's own code, and prints only its peak memory in KiB.
const { existsSync, readFileSync } = require('node:fs');
const product = require('../../.cache/bench/product.cjs');

async function readAll(files) {
  for (const file of files) await product.readPattern([await product.inputAt(file)], () => undefined);
  // On Linux, maxRSS starts at that of the parent, which may be the larger.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  console.log(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

void readAll(process.argv.slice(2));
