// Hunts false passes in every format and for arrays of up to ten: every pass must be true of the antennas that
// were drawn, every range must hold the truth, and clear passes must pass.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { antcorr, scratch } from '../support/files';
import { dice, drawAntennas, eccOf, measured, truthOf } from './draw';
import { HARMS, drawFile } from './files';

const DRAWS = 100;
const CONVERTED = 12;

/** One limit just beside the truth, or else limits that are far off. */
function drawLimits({ pick, between }, truth, isClear) {
  if (isClear)
    return { couplingDb: Math.min(0, truth.couplingDb + 6), reflectionDb: Math.min(0, truth.reflectionDb + 12) };
  const key = pick(Object.keys(truth));
  const offset = pick([-1, -1, 1]) * between(0.01, 0.3);
  return { [key]: key === 'ecc' ? Math.min(1, truth.ecc * (1 + offset)) : Math.min(0, truth[key] + 3 * offset) };
}

function drawCase(seed) {
  const die = dice(seed);
  const ports = die.pick([2, 2, 2, 2, 3, 4, 10]);
  const isLossy = die.pick([true, false]);
  const antennas = drawAntennas(die, ports, isLossy);
  const harm = die.pick([undefined, undefined, undefined, undefined, ...Object.keys(HARMS)]);
  const analyser = die.pick([undefined, 'bench', 'pocket']);
  const hasCables = die.pick([true, false]);
  const lines = antennas.s.map(() => ({
    lossDb: hasCables ? die.between(0.2, 1.5) : 0,
    delayNs: hasCables ? die.between(0.3, 2) : 0,
  }));
  const file = drawFile(die, measured(die, antennas.s, lines, analyser), harm);
  const truth = truthOf(antennas);
  const isClear = !harm && analyser !== 'pocket' && die.pick([true, false, false]);
  const entry = {
    files: `${seed}.${file.extension}`,
    limits: drawLimits(die, truth, isClear),
    analyser,
    efficiency: isLossy ? antennas.efficiencies.join(' ') : undefined,
    feed: hasCables
      ? Object.fromEntries(lines.map(({ lossDb, delayNs }, k) => [k + 1, `${lossDb} dB @ 2.45 GHz, ${delayNs} ns`]))
      : undefined,
  };
  return { entry, file, antennas, truth, harm, isClear };
}

const isTrue = ({ entry, truth }) =>
  Object.entries(entry.limits).every(([key, limit]) => truth[key] <= Number(limit) + 1e-6);
const about = ({ entry, truth, harm }) => JSON.stringify({ harm, truth, ...entry });

for (let round = 0; round < Number(process.env.HUNT_ROUNDS ?? 1); round++) {
  describe(`round ${round + 1}`, () => {
    const cases = Array.from({ length: DRAWS }, (_, k) => drawCase(round * DRAWS + k + 1));
    const project = { sources: cases.map(({ entry }) => entry) };
    const cwd = scratch({
      'antcorr.json': JSON.stringify(project),
      ...Object.fromEntries(cases.map(({ entry, file }) => [entry.files, file.content])),
    });
    const resultsOf = (args, some) => {
      const run = antcorr([...args, ...some.map(({ entry }) => entry.files), '--format', 'json'], { cwd });
      assert.doesNotMatch(run.stderr, /^\s+at /m);
      const results = run.json();
      return some.map((each) => ({ ...each, result: results.find(({ file }) => file === each.entry.files) }));
    };

    test('every pass of check is true, and clear passes pass', () => {
      const checked = resultsOf(['check'], cases);
      const passes = checked.filter(({ result }) => result?.verdict === 'pass');
      assert.deepEqual(passes.filter((each) => !isTrue(each)).map(about), []);
      assert.deepEqual(checked.filter((each) => each.isClear && !passes.includes(each)).map(about), []);
      assert.ok(passes.length > 5);
    });

    test('every range holds the truth', () => {
      const misses = resultsOf(
        ['analyze'],
        cases.filter(({ harm }) => !harm),
      ).filter(({ result, antennas }) => {
        const correlation = Math.sqrt(eccOf(antennas.q, 0, 1));
        return result.points.some((point) => {
          const [low, high] = point.lossBounds ?? point.measurementBounds ?? point.magnitudeOnlyBounds;
          return !(low - 1e-6 <= correlation && correlation <= high + 1e-6);
        });
      });
      assert.deepEqual(misses.map(about), []);
    });

    test('writing a file and reading it back earns no pass', () => {
      const folder = scratch();
      const sources = cases
        .filter((each) => each.file.hasPhase && !isTrue(each))
        .slice(0, CONVERTED)
        .flatMap((each) => {
          const { stdout, status } = antcorr(['convert', each.entry.files], { cwd });
          const files = `${each.entry.files}.converted`;
          writeFileSync(path.join(folder, files), stdout);
          return status === 0 ? { files, limits: each.entry.limits } : [];
        });
      writeFileSync(path.join(folder, 'antcorr.json'), JSON.stringify({ sources }));
      const results = antcorr(['check', '--format', 'json'], { cwd: folder }).json();
      assert.ok(results.length > 0);
      assert.deepEqual(
        results.filter(({ verdict }) => verdict === 'pass').map(({ file }) => file),
        [],
      );
    });
  });
}
