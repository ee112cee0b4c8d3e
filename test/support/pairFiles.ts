// Small files whose figures can be worked out by hand: reflections of 0.1 and a real coupling x give |R₁₂| = 0.2x/(0.99 − x²).
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { fixture } from './files';

export const pairFile = (coupling, gigahertz = [2.3, 2.4, 2.45, 2.5]) =>
  `# GHz S RI\n${gigahertz.map((f) => `${f} .1 0 ${coupling} 0 ${coupling} 0 .1 0`).join('\n')}\n`;

const record = (f, x) => `${f} .2 0 0 0 0 0\n0 0 .1 0 ${x} 0\n0 0 ${x} 0 .1 0`;
/** Only ports 2 and 3 are coupled. The ports' names look like markup and like a formula. */
export const NAMED_ARRAY = `! Port[1] = <b>left</b>\n! Port[2] = =1+1\n! Port[3] = right\n# GHz S RI\n${record(1, 0.35)}\n${record(2, 0.7)}\n`;
export const [ARRAY_AT_1_GHZ, ARRAY_AT_2_GHZ] = [5, 8];

/** The line of the dipole samples. */
export const AT_2450_MHZ = 49;

export const fixtures = (folder, ...names) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(fixture(`${folder}/${name}`))]));

export const fourDipolePatterns = (...ports) =>
  Object.fromEntries(
    ports
      .map((port) => `four-dipoles-port${port}.out`)
      .map((name) => [name, gunzipSync(readFileSync(fixture(`nec/${name}.gz`)))]),
  );

/** What a one-path analyser saves of a pair behind its cables. */
const onePath = (columns) =>
  readFileSync(fixture('bench/through-cables.s2p'), 'utf8').replace(/^\d.*/gm, (line) =>
    [...[0, ...columns].map((k) => line.split(' ')[k]), 0, 0, 0, 0].join(' '),
  );
export const ONE_PATH_SWEEPS = { 'forward.s2p': onePath([1, 2, 3, 4]), 'swapped.s2p': onePath([7, 8, 5, 6]) };
