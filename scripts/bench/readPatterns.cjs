// Reads far-field files with the product's own code, and prints only its peak memory in KiB.
const product = require('../../.cache/bench/product.cjs');

async function readAll(files) {
  for (const file of files) await product.readPattern([await product.inputAt(file)], () => undefined);
  console.log(process.resourceUsage().maxRSS);
}

void readAll(process.argv.slice(2));
