// The editor's `Host` over a real folder. Its storage and settings are in memory, and its dialogs answer from a queue.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { DISK } from '../../src/cli/disk';
import { FILES, inputAt } from '../../src/cli/io';
import type { Host } from '../../src/editor/host/host';
import { jobRunner } from '../../src/editor/host/jobs';
import { looksLikeFile } from '../../src/formats/names';
import { fromRoot, inputOf, readJson } from './files';

export const uriOf = (file) => pathToFileURL(file).href;
const statOf = (uri) => statSync(new URL(uri), { throwIfNoEntry: false });
const textOf = (uri) => readFileSync(new URL(uri), 'utf8');

const DEFAULT_SETTINGS = Object.assign(
  {},
  ...[readJson(fromRoot('package.json')).contributes.configuration].flat().map(({ properties }) => properties),
);

const BY_URI = {
  load: async (uri) => ({ ...(await inputAt(fileURLToPath(uri))), name: BY_URI.nameOf(uri) }),
  nameOf: (uri) => path.basename(fileURLToPath(uri)),
  // By content, since a test may write twice within one tick of the disk's clock.
  stampOf: async (uri) => (statOf(uri)?.isFile() ? readFileSync(new URL(uri), 'latin1') : 'absent'),
  within: async (uri, names) => (await FILES.within(fileURLToPath(uri), names)).map(uriOf),
  beside: async (uri, names) =>
    (await FILES.beside(fileURLToPath(uri), names)).map((file) => ({ ...file, path: uriOf(file.path) })),
};

export class DiskHost implements Host {
  /** For the dialogs to come: part of an item's label, a text, or the names of files. */
  answers = [];
  /** The items of the last pick. */
  offered = [];
  /** The titles of the dialogs so far. */
  asked = [];
  messages = [];
  clipboard = '';
  /** Open editors by URI, each with its `text`, `version` and `isDirty`. */
  documents = new Map();
  onChange = () => undefined;
  private readonly stored = new Map();
  private readonly configured = new Map();

  constructor(readonly folder) {}

  uri = (name) => uriOf(path.join(this.folder, name));
  files = BY_URI;
  runJob = jobRunner(() => ({ cancelled: false, report() {}, close() {} }));

  storage = {
    keys: () => [...this.stored.keys()],
    get: (key) => (this.stored.get(key) ? JSON.parse(this.stored.get(key)) : undefined),
    update: async (key, value) => void this.stored.set(key, JSON.stringify(value)),
  };

  settings = {
    get: (key) =>
      this.configured.has(key) ? this.configured.get(key) : DEFAULT_SETTINGS[`antennaCorrelation.${key}`].default,
    update: async (key, value) => (this.configured.set(key, value), this.onChange()),
  };

  projects = {
    places: (file) => {
      const depth = path.relative(this.folder, fileURLToPath(file)).split(path.sep).length;
      return Array.from({ length: depth }, (_, up) => new URL(`${'../'.repeat(up)}antcorr.json`, file).href);
    },
    nearest: async (file) => {
      const uri = this.projects.places(file).find((place) => existsSync(new URL(place)));
      return uri && { uri, text: this.unsaved(uri)?.text ?? textOf(uri) };
    },
    ofWorkspace: async () => [(await this.projects.nearest(this.uri('antcorr.json'))) ?? []].flat(),
    pathsOf: (project) => {
      const folder = path.dirname(fileURLToPath(project));
      return {
        resolve: (name) => uriOf(path.resolve(folder, name)),
        nameOf: (file) => path.relative(folder, fileURLToPath(file)).replaceAll(path.sep, '/'),
        isFile: looksLikeFile,
      };
    },
    disk: {
      async find(uri) {
        const entry = await DISK.find(fileURLToPath(uri));
        return entry && { ...entry, realPath: uriOf(entry.realPath) };
      },
      list: (uri) => DISK.list(fileURLToPath(uri)),
    },
    lookAgain: () => this.onChange(),
  };

  dialogs = {
    pick: async (title, items) => {
      const answer = this.answerTo(title);
      this.offered = items;
      const item = items.find(({ label }) => label.includes(answer));
      assert.ok(item || answer === undefined, `“${title}” offers ${items.map(({ label }) => label).join('; ')}.`);
      return item;
    },
    pickMany: async (_, items) => (this.offered = items).filter(({ picked }) => picked),
    askText: async ({ title }) => this.answerTo(title),
    chooseFiles: async ({ title }) => this.answerTo(title)?.map(this.uri),
    chooseTarget: async (name) => this.uri(this.answers.shift() ?? name),
    showStatus: (message) => this.messages.push(message),
    showWarning: (message) => this.messages.push(message),
    showError: (message) => assert.fail(message),
    copy: async (text) => void (this.clipboard = text),
  };

  document(uri) {
    const { text, version, isDirty } = this.documents.get(uri) ?? {};
    const language = /\.(md|py)$/.test(uri) ? 'text' : undefined;
    return (
      version && {
        version,
        isDirty,
        readOptions: () => ({ language, unasked: true }),
        input: async () => inputOf(BY_URI.nameOf(uri), text),
      }
    );
  }

  write = async (uri, content) => writeFileSync(new URL(uri), content);

  async edit(uri, change) {
    const unsaved = this.unsaved(uri);
    if (unsaved) Object.assign(unsaved, { text: change(unsaved.text), version: unsaved.version + 1 });
    else await this.write(uri, change(textOf(uri)));
    return true;
  }

  newProjectFor = (file) => (file.includes('/globalStorage/') ? undefined : this.uri('antcorr.json'));

  private unsaved(uri) {
    return this.documents.get(uri)?.isDirty ? this.documents.get(uri) : undefined;
  }

  private answerTo(title) {
    this.asked.push(title);
    assert.ok(this.answers.length > 0, `The test has no answer to “${title}”.`);
    return this.answers.shift();
  }
}
