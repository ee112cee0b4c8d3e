// Every bundle comes from here.
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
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
const released = { ...common, minify: true, legalComments: 'none', outdir: 'dist' };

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

const fonts = new Map();

/** Every SVG carries its font, so that is cut down. jsPDF can also draw HTML, with libraries that are left out. */
const paper = {
  name: 'paper',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ttf$/ }, async ({ path }) => {
      const options = { targetFormat: 'sfnt', noLayoutClosure: true, noHinting: true };
      if (!fonts.has(path)) fonts.set(path, subsetFont(readFileSync(path), CHARACTERS, options));
      return { contents: await fonts.get(path), loader: 'base64' };
    });
    bundler.onResolve({ filter: /^(html2canvas|dompurify|canvg)$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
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

/** The extension uses nothing of Node, so the same source serves the desktop and the web worker. */
const extension = { platform: 'browser', external: ['vscode'], plugins: [oneVscode, paper] };

const WHOLE = [
  // A web worker can load only one file.
  { ...extension, entryPoints: { browser: 'src/extension.ts' }, format: 'cjs' },
  { entryPoints: { searchWorker: 'src/editor/panel/searchWorker.ts' }, platform: 'node' },
  { entryPoints: { panel: 'webview/main.ts' }, format: 'iife' },
];

const SPLIT = [
  // Its chunks lie beside `searchWorker.js`, which one of them starts.
  {
    ...extension,
    entryPoints: { extension: 'src/extension.ts' },
    chunkNames: 'extension-[name]-[hash]',
    sourcemap: 'inline',
  },
  {
    // The tests call `program` in their own process.
    entryPoints: { cli: 'src/cli/main.ts', 'cli/program': 'src/cli/program.ts' },
    chunkNames: 'cli/[name]-[hash]',
    platform: 'node',
    define: { 'import.meta.url': '__filename' },
    plugins: [paper],
  },
];

/** The extension host finds `vscode` only by `require`, and Node starts sooner with CommonJS too. */
const asCommonJs = {
  format: 'cjs',
  target: common.target,
  minify: true,
  supported: { 'dynamic-import': false },
  // Exports would be getters, which slow an inner loop that calls into another chunk. ESLint forbids `export let`.
  footer: 'module.exports={...module.exports};',
};

/** Parsing is much of a start, so what is loaded with `import()` is split off. esbuild splits only ES modules. */
async function buildSplit(options) {
  const result = await build({ ...released, ...options, format: 'esm', splitting: true, write: false });
  await Promise.all(
    result.outputFiles.map(async ({ path, text }) => {
      const { code, map } = await transform(text, { ...asCommonJs, sourcemap: Boolean(options.sourcemap) });
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, map ? `${code}//# sourceMappingURL=${basename(path)}.map\n` : code);
      if (map) writeFileSync(`${path}.map`, map);
    }),
  );
  return result;
}

export async function buildProduct() {
  rmSync(fromRoot('dist'), { recursive: true, force: true });
  const [results] = await Promise.all([
    Promise.all([...WHOLE.map((options) => build({ ...released, ...options })), ...SPLIT.map(buildSplit)]),
    writeSchema(),
  ]);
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
