import { statSync } from 'node:fs';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const megabytes = (file) => statSync(file).size / 1e6;
export const ms = (value) => `${value.toFixed(value < 10 ? 1 : 0)} ms`;

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median time of warm runs. */
export async function warm(work, runs = 9) {
  const times = [];
  for (let run = 0; run < runs + 3; run++) times.push(await timed(work));
  return median(times.slice(3));
}

/** One line of results. `met` is left out where there is no goal. */
export function report(work, result, met) {
  console.log(`${met === undefined ? '      ' : met ? 'met   ' : 'MISSED'} ${work.padEnd(62)} ${result}`);
}
