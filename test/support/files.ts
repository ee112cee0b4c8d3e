import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { studyPair } from '../../src/analysis/study';
import { readInput } from '../../src/formats/read';

export { antcorr, commandLineIn } from './commandLine';

export const fromRoot = (...parts) => path.resolve(__dirname, '..', '..', ...parts);
export const sample = (name) => fromRoot('media', 'samples', name);
export const fixture = (name) => fromRoot('test', 'fixtures', name);
export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/** Other people's files, which cannot be part of this repository. */
export const publicFile = (...parts) => fromRoot('..', 'shared', 'public', ...parts);
export const NEEDS_PUBLIC = { skip: !existsSync(publicFile()) && 'the corpus in ../shared/public is not here' };

export const inputOf = (name, content) => ({
  name,
  bytes: typeof content === 'string' ? Buffer.from(content) : content,
});
export const fileInput = (file) => inputOf(file, readFileSync(file));
export const read = (name, content, options?) => readInput(inputOf(name, content), options);
export const problemsOf = (reading) => [...reading.problems, ...reading.dataSets.flatMap(({ problems }) => problems)];
export const codesOf = ({ problems }) => problems.map(({ code }) => code);
export const firstNetworkIn = async (name, text) => (await read(name, text)).dataSets[0].network;
/** The errors and warnings of a file, each as its severity and code. */
export const faultsIn = async (name, text) =>
  problemsOf(await read(name, text))
    .filter(({ severity }) => severity !== 'info')
    .map(({ severity, code }) => `${severity} ${code}`);
export const studyOf = async (name, content, setup?) => studyPair((await read(name, content)).dataSets[0], setup);

/** On macOS it lies behind a link and on Windows it may have a short name, so tests would see two paths for one file. */
const TEMPORARY = realpathSync.native(tmpdir());

/** A folder of files that is removed when the process ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(path.join(TEMPORARY, 'antcorr-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const [name, content] of Object.entries<string>(files)) writeFileSync(path.join(folder, name), content);
  return folder;
}
process.setMaxListeners(0);
