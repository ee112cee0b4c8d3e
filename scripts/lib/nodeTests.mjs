// The tests that need only Node. Starting Node and compiling the source for each file would take longer than most
// files do, so esbuild joins them into a few programs.
import { readdirSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { fromRoot, root } from './run.mjs';

/** Modules that find other files from their own place are told where that was. */
const ownPlace = {
  name: 'own-place',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/](test|scripts)[\\/].*\.(ts|mjs)$/ }, async ({ path }) => {
      const places = { __dirname: dirname(path), __filename: path, 'import.meta.url': pathToFileURL(path).href };
      const contents = (await readFile(path, 'utf8')).replace(/\b(__dirname|__filename|import\.meta\.url)\b/g, (name) =>
        JSON.stringify(places[name]),
      );
      return { contents, loader: 'ts' };
    });
  },
};

/** Where mathjs is the tests' reference, its single file serves, which loads much sooner than its thousand modules. */
const quickMathjs = {
  name: 'quick-mathjs',
  setup(bundler) {
    bundler.onResolve({ filter: /^mathjs$/ }, ({ importer }) =>
      importer.startsWith(fromRoot('test')) ? { path: 'mathjs/lib/browser/math.js', external: true } : undefined,
    );
  },
};

/** The test files of a layer, as paths from the root. */
const testFilesOf = (layer) =>
  readdirSync(fromRoot('test', layer), { recursive: true })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => `test/${layer}/${file.replaceAll('\\', '/')}`)
    .sort();

/** At most `count` shares. A file named `.alone.test.ts` needs a process in which nothing else has run. */
function sharesOf(files, count) {
  const alone = files.filter((file) => file.endsWith('.alone.test.ts'));
  const others = files.filter((file) => !alone.includes(file));
  const shares = others.slice(0, count).map((_, share) => others.filter((_, k) => k % count === share));
  return [...shares, ...alone.map((file) => [file])];
}

/** Deals a layer's files out to programs, in which each file is a suite. Returns their paths. */
export async function buildTestPrograms(layer, count) {
  const folder = fromRoot('.cache', 'tests', layer);
  rmSync(folder, { recursive: true, force: true });
  return Promise.all(
    sharesOf(testFilesOf(layer), count).map(async (files, share) => {
      const suites = files.map(
        (file) => `describe(${JSON.stringify(file)}, () => void require(${JSON.stringify(`./${file}`)}));`,
      );
      const outfile = join(folder, `${share + 1}.cjs`);
      await build({
        stdin: { contents: ["import { describe } from 'node:test';", ...suites].join('\n'), resolveDir: root },
        outfile,
        absWorkingDir: root,
        bundle: true,
        packages: 'external',
        platform: 'node',
        supported: { 'dynamic-import': false },
        sourcemap: true,
        sourcesContent: false,
        logLevel: 'error',
        plugins: [ownPlace, quickMathjs],
      });
      return outfile;
    }),
  );
}
