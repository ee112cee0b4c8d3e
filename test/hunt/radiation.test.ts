// Hunts false verdicts on gain, efficiency and ECC where the ports have less than their complex fields.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { antcorr, scratch } from '../support/files';
import { dice } from './draw';
import { DIRECTIONS, drawAntennas, fieldOf, productIn } from './world/antennas';
import { PATTERN_HZ, writeSource } from './world/exports';
import { inChamber, plainWorld } from './world/world';

const inDb = (ratio) => 10 * Math.log10(ratio);
const gainsOf = ({ waves }, direction) => fieldOf(waves, direction).map((e) => (2 * Math.PI * e.abs() ** 2) / 376.73);
const gainOf = (feed, direction) => gainsOf(feed, direction).reduce((a, b) => a + b);
const peakOf = (feed) => Math.max(...DIRECTIONS.map((direction) => gainOf(feed, direction)));

const table = (titles, rows) => `${['Freq [Hz]', ...titles].map((title) => `"${title}"`)}\n${rows.join('\n')}\n`;

const overAngles = (names, gainsAt, directions) => (feeds) =>
  table(
    ['Phi [deg]', 'Theta [deg]', ...names.map((name) => `dB(${name}) []`)],
    feeds.flatMap((feed, k) =>
      directions.map((each) => [PATTERN_HZ[k], each.phi, each.theta, ...gainsAt(feed, each).map(inDb)]),
    ),
  );

const overFrequency = (title, valueOf) => (feeds) =>
  table(
    [title],
    feeds.map((feed, k) => [PATTERN_HZ[k], valueOf(feed)]),
  );

const realised = (directions) => overAngles(['RealizedGainTotal'], (feed, each) => [gainOf(feed, each)], directions);

/** Each kind of file, with the requirements that it must prove where they are clearly met. */
const EXPORTS = {
  'gains in θ and φ': {
    write: overAngles(['RealizedGainTheta', 'RealizedGainPhi'], gainsOf, DIRECTIONS),
    proves: ['min efficiency', 'max peak-gain', 'min peak-gain', 'max meg-ratio'],
  },
  'a total IEEE gain': {
    write: overAngles(['GainTotal'], (feed, each) => [gainOf(feed, each) / feed.accepted], DIRECTIONS),
    proves: ['min efficiency', 'max peak-gain', 'min peak-gain'],
  },
  'a cut': { write: realised(DIRECTIONS.filter(({ theta }) => theta === 90)), proves: ['min peak-gain'] },
  'a part of the sphere': { write: realised(DIRECTIONS.filter(({ theta }) => theta <= 120)), proves: [] },
  'a curve of peak gain': {
    write: overFrequency('dB(PeakRealizedGain) []', (feed) => inDb(peakOf(feed))),
    proves: ['max peak-gain', 'min peak-gain'],
  },
  'a curve of total efficiency': {
    write: overFrequency('Total efficiency (%)', ({ radiated }) => 100 * radiated),
    proves: ['min efficiency', 'max meg-ratio'],
  },
};

function rowsOf(points) {
  const all = points.flat();
  const product = productIn({});
  const worst = (figure) => Math.max(...points.map(figure));
  const [efficiency, peaksDb] = [Math.min(...all.map((feed) => feed.radiated)), all.map(peakOf).map(inDb)];
  const ecc = worst(([a, b]) => product(a.waves, b.waves).abs() ** 2 / (a.radiated * b.radiated));
  const ratioDb = worst(([a, b]) => Math.abs(inDb(a.radiated / b.radiated)));
  // The limits that are just missed, and those that are clearly met.
  return {
    'min efficiency': [efficiency + 0.01, 0.5 * efficiency],
    'max peak-gain': [Math.max(...peaksDb) - 0.05, Math.max(...peaksDb) + 1],
    'min peak-gain': [Math.min(...peaksDb) + 0.3, Math.min(...peaksDb) - 12],
    'max meg-ratio': [0.8 * ratioDb, ratioDb + 1],
    'max ecc': [0.9 * ecc, 0.5 + 0.5 * ecc],
  };
}

const SEEDS = 3 * Number(process.env.HUNT_ROUNDS ?? 1);

for (const [kind, [name, { write, proves }]] of Object.entries(EXPORTS).entries())
  test(`with ${name}, every verdict is true`, () => {
    const passed = new Set();
    for (let seed = 100 * kind + 1; seed <= 100 * kind + SEEDS; seed++) {
      const world = { ...plainWorld(2, false), isLossy: true };
      world.antennas = drawAntennas(dice(seed), world);
      const points = PATTERN_HZ.map((hertz) => inChamber(world, hertz));
      const files = Object.fromEntries([0, 1].map((port) => [`${port}.csv`, write(points.map((each) => each[port]))]));
      const [source] = writeSource(world, (file, content) => ((files[file] = content), file));
      const cwd = scratch(files);
      const rows = Object.entries(rowsOf(points));
      const limitsAt = (grade) => {
        const flags = rows.flatMap(([row, limits]) => `--${row}=${limits[grade].toFixed(5)}`.split(' '));
        const setup = ['--pattern', '1=0.csv', '--pattern', '2=1.csv', '--band', '2.4GHz:2.48GHz'];
        const run = antcorr(['check', source, ...setup, ...flags, '--format', 'json'], { cwd });
        assert.notEqual(run.status, 2, run.stderr);
        // What holds only if the antennas are lossless claims nothing of these.
        return run.json()[0].bands[0].limits.filter(({ evidence }) => evidence !== 'lossless');
      };
      const [missed, met] = [limitsAt(0), limitsAt(1)];
      const having = (limits, wanted) => limits.filter(({ verdict }) => verdict === wanted);
      assert.deepEqual([having(missed, 'pass'), having(met, 'fail')], [[], []], `seed ${seed}`);
      for (const [row, [, limit]] of rows)
        if (having(met, 'pass').some((each) => Math.abs(each.limit - limit) < 1e-4)) passed.add(row);
    }
    assert.deepEqual(
      proves.filter((row) => !passed.has(row)),
      [],
    );
  });
