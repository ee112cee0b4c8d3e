// Reads far-field files with the product's own code, and does nothing with them.
const product = require('../../.cache/bench/product.cjs');

async function readAll(files) {
  for (const file of files) await product.readPattern([await product.load(file)], () => undefined);
}

void readAll(process.argv.slice(2));
