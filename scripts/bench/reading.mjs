// Warm work inside one process: reading and analysing against scikit-rf, the hover's text, and far fields.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { fromRoot, root } from '../lib/run.mjs';
import { gainTable, pattern, table, TABLES, touchstone } from './inputs.mjs';
import { median, megabytes, ms, report, warm } from './measure.mjs';
import { PYTHON } from './race.mjs';

const MODULES = [
  'cli/io',
  'compute/farField/sphereFigures',
  'compute/pair/pairPoint',
  'formats/read',
  'formats/reading',
  'formats/patterns',
  'analysis/metrics',
  'analysis/subject/curves',
  'report/hover',
  'report/sparkline',
  'analysis/patterns/patternStudy',
  'analysis/study',
];
const FIGURES = [
  'correlation',
  'ecc',
  'reflectedPower',
  'minReflectedPower',
  'characteristicMismatch',
  'criticalMismatch',
];
const ROUNDS = 5;
const unpaced = () => undefined;

/** The product's modules, bundled as they are for release. */
export async function loadProduct() {
  const outfile = fromRoot('.cache', 'bench', 'product.cjs');
  const contents = MODULES.map((name) => `export * from './src/${name}';`).join('\n');
  await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'es2022',
    outfile,
  });
  return createRequire(import.meta.url)(outfile);
}

function python(script, ...args) {
  const { status, stdout } = spawnSync(PYTHON, [fromRoot('scripts', 'bench', script), ...args], {
    encoding: 'utf8',
  });
  const [time, result, version] = stdout?.trim().split('\n').at(-1).split(' ') ?? [];
  return status === 0 ? { time: Number(time), result: Number(result), version } : undefined;
}

/** Times our work on a file against a rival's, which must come to the same result. */
async function contest({ name, file, work, resultOf, rivalName, runRival, goal, tolerance = 1e-9 }) {
  // In turn and several times over, so that a busy moment hits both alike.
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) rounds.push([await warm(() => work(file)), runRival()]);
  const time = median(rounds.map(([ours]) => ours));
  const rival = rounds[0][1] && { ...rounds[0][1], time: median(rounds.map(([, theirs]) => theirs.time)) };
  if (rival && !(Math.abs(rival.result - resultOf(await work(file))) <= tolerance))
    throw new Error(`The contenders disagree on ${file}.`);
  const against = rival
    ? `${rivalName} ${rival.version} ${ms(rival.time)}, ${(rival.time / time).toFixed(1)} times`
    : `${rivalName} is not installed`;
  report(
    `${name}, ${megabytes(file).toFixed(0)} MB`,
    `${ms(time)}; ${against}`,
    goal && rival && rival.time >= goal * time,
  );
}

export async function benchGains() {
  const product = await loadProduct();
  console.log('\nA gain on a 1° grid, from CSV to its efficiencies (goal: faster than pandas with NumPy)');
  const work = async (file) =>
    (await product.readPattern([await product.inputAt(file)], unpaced)).spheres.map(
      (sphere) => product.sphereFigures(sphere).mean,
    );
  const file = gainTable(11);
  await contest({
    name: '11 frequencies',
    file,
    work,
    resultOf: (means) => means.reduce((a, b) => a + b),
    rivalName: 'pandas',
    runRival: () => python('pandas_gain.py', file),
    goal: 1,
    tolerance: 1e-3,
  });
  const [few, many] = [await warm(() => work(gainTable(2))), await warm(() => work(gainTable(20)))];
  report(
    'Ten times the frequencies (goal: at most 12 times as long)',
    `${(many / few).toFixed(1)} times`,
    many <= 12 * few,
  );
  const peakBytes = (...files) =>
    1024 *
    Number(
      spawnSync(process.execPath, [fromRoot('scripts', 'bench', 'readPatterns.cjs'), ...files], { encoding: 'utf8' })
        .stdout,
    );
  const share = (peakBytes(file) - peakBytes()) / 1e6 / megabytes(file);
  report("Memory (goal: under 3 times the file's size)", `${share.toFixed(1)} times`, share < 3);
}

export async function benchReading() {
  const product = await loadProduct();
  const analyse = async (file) => {
    const reading = await product.readInput(await product.inputAt(file));
    const study = await product.studyPair(reading.dataSets[0]);
    const columns = [];
    for (const key of FIGURES)
      columns.push((await product.columnOf(product.metricOf(key).sweeps(study, study.pair)[0], unpaced)).high);
    return { reading, study, columns };
  };

  console.log('\nRead and analyse, warm (goal: 6 times faster than scikit-rf, for the first two)');
  const files = [
    ['2 ports, 100,001 points', { points: 100_001 }, 6],
    ['16 ports, 2,001 points', { ports: 16, points: 2001 }, 6],
    ['2 ports, 15 digits', { points: 100_001, digits: 15 }],
    ['2 ports, 17 digits', { points: 100_001, digits: 17 }],
    ['2 ports, in dB', { points: 100_001, format: 'DB' }],
  ];
  for (const [name, shape, goal] of files) {
    const file = touchstone(shape);
    await contest({
      name,
      file,
      work: analyse,
      resultOf: ({ columns }) => columns[0].reduce((a, b) => Math.max(a, b)),
      rivalName: 'scikit-rf',
      runRival: () => python('scikit_rf.py', file),
      goal,
    });
  }

  console.log('\nRead a table of 300,000 rows, warm (goal: twice as fast as pandas.read_csv)');
  for (const [name, { pandas = {} }] of Object.entries(TABLES)) {
    const file = table(name, 300_000);
    await contest({
      name,
      file,
      work: async () => (await product.readInput(await product.inputAt(file))).dataSets[0].network,
      resultOf: ({ s }) => (2 * s.reduce((sum, part) => sum + part * part, 0)) / s.length,
      rivalName: 'pandas',
      runRival: () => python('pandas_csv.py', file, JSON.stringify(pandas)),
      goal: 2,
    });
  }

  console.log("\nThe hover's text in a parsed file (goal: under 5 ms)");
  for (const shape of [
    { ports: 2, points: 100_001 },
    { ports: 64, points: 201 },
    { ports: 512, points: 2 },
  ]) {
    const { reading, study } = await analyse(touchstone(shape));
    const time = await warm(async () => {
      const { place } = product.locate(reading, { line: 5000, column: 3, text: ' 0.1 0.2' });
      const overview = await product.overviewOf(study, unpaced);
      product.pointHover(
        { study, overview, problems: [], links: [] },
        new product.PairPoint(study, place.point),
        place.term,
        0.5,
      );
    }, 51);
    report(`${shape.ports} ports, ${shape.points} points`, ms(time), time < 5);
  }

  console.log('\nTwo patterns on a 1° grid, read and correlated (goal: under 300 ms)');
  for (const format of ['ffd', 'out', 'csv']) {
    const files = [0, 2].map((offset) => pattern(format, offset));
    const time = await warm(async () => {
      const patterns = await Promise.all(
        files.map(async (file) => product.readPattern([await product.inputAt(file)], unpaced)),
      );
      await product.studyPatterns(patterns, {}, unpaced);
    });
    report(`.${format}`, ms(time), time < 300);
  }
}
