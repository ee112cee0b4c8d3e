// The files that instruments and solvers would write of a world.
import { DIRECTIONS, STEP_DEGREES, fieldOf } from './antennas';
import { phasor, z } from './circuit';
import { inChamber, readingOf, sweepOf } from './world';

const parts = (terms) => terms.map(({ re, im }) => `${re} ${im}`).join(' ');
const byColumn = (s) => s.flatMap((_, column) => s.map((row) => row[column]));

export const touchstone = (sweep, at) =>
  `# Hz S RI R 50\n${sweep
    .map((hertz) => {
      const s = at(hertz);
      return `${hertz} ${(s.length === 2 ? [byColumn(s)] : s).map(parts).join('\n')}\n`;
    })
    .join('')}`;

/** What each file of the source holds: the ports that it measured, or else a single term. */
export function sweepsOf({ isJoined, isSymmetric, count, ports }) {
  if (!isJoined) return [{ ports, isOnePath: isSymmetric }];
  if (isSymmetric) return [0, 1].map((row) => ({ ports: [row, 0], isTerm: true }));
  const pairs = ports.flatMap((i) => ports.filter((j) => j > i || (count === 2 && j < i)).map((j) => [i, j]));
  return pairs.map((pair) => ({ ports: pair, isOnePath: count === 2 }));
}

export const sizeOf = ({ ports, isTerm }) => (isTerm ? 1 : ports.length);
const termCount = (sweep) => (sweep.isOnePath ? 2 : sizeOf(sweep) ** 2);

export const columnsOf = (sweep) =>
  Array.from({ length: termCount(sweep) }, (_, k) => `S${(k % sizeOf(sweep)) + 1}${Math.floor(k / sizeOf(sweep)) + 1}`)
    .flatMap((term) => [`${term}:re`, `${term}:im`])
    .reduce((list, word) => `${list},${word}`, 'Hz');

/** The names of the source's files. */
export function writeSource(world, file) {
  const frequencies = sweepOf(world);
  const readings = new Map(frequencies.map((hertz) => [hertz, readingOf(world, hertz)]));
  return sweepsOf(world).map((sweep, k) => {
    const { ports, isTerm, isOnePath } = sweep;
    const at = (hertz) => {
      const s = readings.get(hertz);
      if (isTerm) return [[s[ports[0]][ports[1]]]];
      return ports.map((i) => ports.map((j, column) => (isOnePath && column > 0 ? z(0) : s[i][j])));
    };
    if (!world.isTable)
      return file(`sweep${k}.${world.hidesPortCount ? 'dat' : `s${sizeOf(sweep)}p`}`, touchstone(frequencies, at));
    const row = (hertz) => `${hertz} ${parts(byColumn(at(hertz)).slice(0, termCount(sweep)))}\n`;
    return file(`sweep${k}.txt`, frequencies.map(row).join(''));
  });
}

export const PATTERN_HZ = [2.4e9, 2.42e9, 2.44e9, 2.46e9, 2.48e9];
const [THETAS, PHIS] = [180 / STEP_DEGREES + 1, 360 / STEP_DEGREES + 1];

const PATTERN_FORMATS = {
  ffs: (blocks) => [
    `// CST Farfield Source File\n3.0\nFarfield\n${blocks.length}\n0 0 0\n0 0 1\n1 0 0`,
    ...blocks.flatMap(({ radiated, accepted, hertz }) => [radiated, accepted, 1, hertz]),
    ...blocks.flatMap(({ rows }) => [
      `${PHIS} ${THETAS}`,
      ...rows.toSorted((a, b) => a.phi - b.phi).map(({ theta, phi, field }) => `${phi} ${theta} ${field}`),
    ]),
  ],
  ffd: (blocks) => [
    `0 180 ${THETAS}\n0 360 ${PHIS}\nFrequencies ${blocks.length}`,
    ...blocks.flatMap(({ hertz, rows }) => [`Frequency ${hertz}`, ...rows.map(({ field }) => field)]),
  ],
  txt: (blocks) =>
    blocks.flatMap(({ hertz, rows }) => rows.map(({ theta, phi, field }) => `${hertz} ${theta} ${phi} ${field}`)),
};

export const patternName = ({ patternFormat = 'ffs' }, port) => `port${port + 1}.${patternFormat}`;

/** A simulation has the phase of its ports. A chamber has a phase of its own for each port. */
export function writePatterns(world, file, { between }) {
  const radiation = PATTERN_HZ.map((hertz) => inChamber(world, hertz));
  return world.ports.map((port) => {
    const [turn, metres] = [world.isOneSimulation ? 0 : between(0, 2 * Math.PI), world.origins?.[port] ?? 0];
    const blocks = PATTERN_HZ.map((hertz, k) => ({
      ...radiation[k][port],
      hertz,
      rows: DIRECTIONS.map((direction) => {
        const shift = phasor(1, turn - (2 * Math.PI * hertz * metres * direction.x) / 299792458);
        const field = fieldOf(radiation[k][port].waves, direction).map((each) => each.mul(shift));
        return { ...direction, field: field.map(({ re, im }) => `${re.toFixed(5)} ${im.toFixed(5)}`).join(' ') };
      }),
    }));
    return file(patternName(world, port), `${PATTERN_FORMATS[world.patternFormat ?? 'ffs'](blocks).join('\n')}\n`);
  });
}
