// Every bundle comes from here.
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build, transform } from 'esbuild';
import subsetFont from 'subset-font';
import { fromRoot, root } from './run.mjs';

// Some libraries' CommonJS builds find their own parts at run time, where a bundle has none.
const common = {
  mainFields: ['browser', 'module', 'main'],
  absWorkingDir: root,
  bundle: true,
  target: 'es2022',
  logLevel: 'warning',
  metafile: true,
};
const released = { ...common, minify: true, legalComments: 'none' };

/** The extension uses nothing of Node, so the same source serves the desktop and the web worker. */
const extension = { platform: 'browser', format: 'cjs', external: ['vscode'] };

/** Latin, Greek and Cyrillic, with punctuation, arrows and the signs of mathematics. */
const CHARACTERS = [
  [0x20, 0x17f],
  [0x218, 0x21b],
  [0x384, 0x3d6],
  [0x400, 0x45f],
  [0x490, 0x491],
  [0x2010, 0x203a],
  [0x2070, 0x207f],
  [0x2122, 0x2126],
  [0x2190, 0x2194],
  [0x2202, 0x2265],
]
  .flatMap(([from, to]) => Array.from({ length: to - from + 1 }, (_, k) => String.fromCodePoint(from + k)))
  .join('');

/** Every SVG carries its font, so that is cut down. jsPDF can also draw HTML, with libraries that are left out. */
const paper = {
  name: 'paper',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ttf$/ }, async ({ path }) => ({
      contents: await subsetFont(readFileSync(path), CHARACTERS, {
        targetFormat: 'sfnt',
        noLayoutClosure: true,
        noHinting: true,
      }),
      loader: 'base64',
    }));
    bundler.onResolve({ filter: /^(html2canvas|dompurify|canvg)$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

/** Modules that are slow to parse and not always needed. */
const APART = {
  core: 'src/editor/core.ts',
  mathjs: 'src/formats/expression/mathjs.ts',
  xlsx: 'src/formats/containers/workbook/xlsx.ts',
  paper: 'src/charts/paper/index.ts',
};

/** Leaves them to bundles of their own. A web worker can load only one file, so the browser's bundle includes them. */
const apart = {
  name: 'apart',
  setup(bundler) {
    const filter = new RegExp(`^\\.\\.?/(${Object.keys(APART).join('|')})$`);
    bundler.onResolve({ filter }, ({ path, importer }) =>
      importer.includes('node_modules') ? undefined : { path: `./${path.split('/')[1]}.js`, external: true },
    );
    // The caches name the part of the core that they use, since the rest of it uses them.
    bundler.onResolve({ filter: /^\.\.\/deferred$/ }, () => ({ path: './core.js', external: true }));
  },
};

/** esbuild would copy the whole API object once for every file that imports it; this way they share one copy. */
const oneVscode = {
  name: 'one-vscode',
  setup(bundler) {
    bundler.onResolve({ filter: /^vscode$/, namespace: 'file' }, ({ path }) => ({ path, namespace: 'shared' }));
    bundler.onLoad({ filter: /^vscode$/, namespace: 'shared' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

/** The extension host loads with `require`, which alone can find the module `vscode`. */
const desktop = {
  ...extension,
  plugins: [apart, oneVscode, paper],
  sourcemap: 'linked',
  supported: { 'dynamic-import': false },
};

const BUNDLES = {
  extension: { ...desktop, entry: 'src/extension.ts' },
  browser: { ...extension, entry: 'src/extension.ts', plugins: [oneVscode, paper] },
  searchWorker: { platform: 'node', entry: 'src/editor/panel/searchWorker.ts' },
  panel: { format: 'iife', entry: 'webview/main.ts' },
  ...Object.fromEntries(Object.entries(APART).map(([name, entry]) => [name, { ...desktop, entry }])),
};

const bundle = (name, { entry, ...options }) =>
  build({ ...released, ...options, entryPoints: { [name]: entry }, outdir: 'dist' });

/**
 * Parsing is much of a short run, so what is loaded with `import()` is split off into chunks. esbuild splits only ES
 * modules, but Node starts those more slowly, so each chunk is then rewritten as CommonJS.
 */
async function split(options) {
  const result = await build({ ...released, ...options, outdir: 'dist', format: 'esm', splitting: true, write: false });
  const asCommonJs = { format: 'cjs', minify: true, target: common.target, supported: { 'dynamic-import': false } };
  // Exports would be getters, which slow an inner loop that calls into another chunk. No export is ever reassigned.
  asCommonJs.footer = 'module.exports={...module.exports};';
  await Promise.all(
    result.outputFiles.map(async ({ path, text }) => {
      const { code } = await transform(text, asCommonJs);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, code);
    }),
  );
  return result;
}

/** The tests call `program` in their own process. */
const commandLine = {
  entryPoints: { cli: 'src/cli/main.ts', 'cli/program': 'src/cli/program.ts' },
  chunkNames: 'cli/[name]-[hash]',
  platform: 'node',
  define: { 'import.meta.url': '__filename' },
  plugins: [paper],
};

export async function buildProduct() {
  rmSync(fromRoot('dist'), { recursive: true, force: true });
  const results = await Promise.all([
    ...Object.entries(BUNDLES).map(([name, options]) => bundle(name, options)),
    split(commandLine),
  ]);
  await writeSchema();
  chmodSync(fromRoot('dist', 'cli.js'), 0o755);
  writeFileSync(fromRoot('dist', 'THIRD-PARTY-NOTICES.txt'), notices(results));
}

/** The schema of antcorr.json follows from the table of its members. */
async function writeSchema() {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ['src/setup/project/schema.ts'],
    format: 'esm',
    write: false,
  });
  const { projectSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  writeFileSync(fromRoot('media', 'antcorr.schema.json'), `${JSON.stringify(projectSchema(), null, 2)}\n`);
}

export async function buildEditorSuite() {
  const outfile = fromRoot('.cache', 'editor-suite.js');
  await build({ ...common, entryPoints: ['test/editor/index.ts'], outfile, platform: 'node', external: ['vscode'] });
  return outfile;
}

/** The licence of every package that has code in a bundle. */
function notices(results) {
  const inputs = results.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)),
  );
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const sections = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(fromRoot(folder, 'package.json'), 'utf8'));
    const files = readdirSync(fromRoot(folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const texts = files.map((file) => readFileSync(fromRoot(folder, file), 'utf8').trim());
    return [`${name} ${version} (${license})`, ...texts].join('\n\n');
  });
  return `${['Antenna Correlation includes the following software.', ...sections].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
