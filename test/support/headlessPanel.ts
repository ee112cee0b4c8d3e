// The panel without VS Code or a browser: the real controller and the real page model, joined by their messages.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { worstPairSentence } from '../../src/charts/heatMap';
import { attachPatterns, patternSource } from '../../src/editor/commands/attach';
import { chooseExport } from '../../src/editor/commands/exportCommands';
import { saveSetup } from '../../src/editor/commands/saveSetup';
import { markedProblems } from '../../src/editor/diagnostics/markedProblems';
import { DEBOUNCE_MS } from '../../src/editor/host/jobs';
import { describePattern } from '../../src/editor/hover/patternText';
import { describe } from '../../src/editor/hover/text';
import { PanelController } from '../../src/editor/panel/panelController';
import { followRename, planRename } from '../../src/editor/setup/renames';
import { Setups } from '../../src/editor/setup/setups';
import { SourceCache } from '../../src/editor/sources/sourceCache';
import { fileSource, isPatternFile } from '../../src/editor/sources/sources';
import { locate } from '../../src/formats/reading';
import { verdictText } from '../../src/report/verdicts';
import { NO_TARGET } from '../../src/stored';
import { assumptionsTitle, memberNames, membersFrom } from '../../webview/model/assumptions';
import { bandVerdict, offeredBands, typedBand } from '../../webview/model/band';
import { bannerOf } from '../../webview/model/banner';
import { Page } from '../../webview/model/page';
import { readoutLines } from '../../webview/model/readout';
import { applyRow, editableRows, removeRow, rowText } from '../../webview/model/requirements';
import { chooseTuner } from '../../webview/model/tuner';
import { DiskHost } from './diskHost';
import { antcorr, fromRoot, scratch } from './files';

// The build gives the charts their font in base 64.
require.extensions['.ttf'] = (module, file) => (module.exports = readFileSync(file, 'base64'));

/** As VS Code carries a message: as JSON, but for typed arrays. */
function carried(message) {
  const arrays = [];
  const text = JSON.stringify(message, (_, value) =>
    ArrayBuffer.isView(value) ? { $array: arrays.push(value) } : value,
  );
  return JSON.parse(text, (_, value) => (value?.$array ? arrays[value.$array - 1].slice() : value));
}

const linesOf = (parts) => parts.flat(Infinity).filter(Boolean).join('\n').replaceAll('\u00a0', ' ');

/** What a reader sees of Markdown or HTML. */
export const plainText = (markup) =>
  markup
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/<[^>]*>|\*\*/g, '')
    .replace(/\\([^\w\s])/g, '$1')
    .replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(code))
    .replace(/&nbsp;|\u00a0/g, ' ');

/** Returns a `test` whose body gets a panel on a folder of its own, with the samples and `files`. */
export const testsOfPanel =
  (files = {}) =>
  (name, ...rest) => {
    const body = rest.pop();
    test(name, ...rest, async () => {
      const panel = new HeadlessPanel(files);
      await body(panel).finally(() => panel.close());
    });
  };

/** Each step resolves once host and page are at rest, so what is read next is final. Lines and columns count from 1. */
export class HeadlessPanel {
  host;
  cache;
  controller;
  page;
  isAssumptionsOpen = false;
  revealedChart;
  /** What the page has stored. */
  state;
  private caret;
  private toHost = [];
  private toPage = [];
  private mustRedraw = false;

  constructor(files = {}) {
    this.host = new DiskHost(scratch(files));
    cpSync(fromRoot('media', 'samples'), this.host.folder, { recursive: true });
    this.start();
  }

  path = (name) => path.join(this.host.folder, name);
  source = (name) => fileSource(this.host.uri(name));
  /** The command line, in the same folder. */
  antcorr = (...args) => antcorr(args, { cwd: this.host.folder });

  // What the user does.

  /** Show Plots, or Compare Files for several. */
  show(...names) {
    return this.look(names.map(this.source));
  }

  showAt(name, line) {
    this.caret = { uri: this.host.uri(name), ...this.caretOf(name, line, 1) };
    return this.show(name);
  }

  join(...names) {
    return this.look([{ kind: 'joined', uris: names.map(this.host.uri) }]);
  }

  async correlate(...names) {
    await this.look([await patternSource(this.cache, names.map(this.host.uri))], 'patterns');
  }

  look(sources, view = 'data') {
    this.controller.page.post({ type: 'show', view });
    this.controller.look({ sources });
    return this.settle();
  }

  /** Anything that a control does to the store. */
  act(action, ...answers) {
    this.host.answers = answers;
    action(this.scene);
    return this.settle();
  }

  choose = (change) => this.act((store) => store.choose(change));
  view = (view) => this.choose({ view });
  setUp = (change) => this.act((store) => store.setUp(change));
  post = (message, ...answers) => this.act((store) => store.post(message), ...answers);
  moveTo = (point) => this.post({ type: 'move', to: { point }, open: false });
  saveSetup = (...answers) => this.post({ type: 'command', command: 'saveSetup' }, ...answers);
  attachPatterns = (...answers) => this.post({ type: 'command', command: 'attachPatterns' }, ...answers);

  /** By its name in the list, or by its edges. */
  chooseBand = (text) =>
    this.act((store) =>
      store.chooseBand(offeredBands(store).find(({ name }) => name === text) ?? typedBand(text, store.spanHz)),
    );

  /** The fields of the form, as they are typed. */
  addRow = (text) => this.act((store) => applyRow(store, { aim: '', bands: '', ports: '', ...text }));

  editRow(metric, change) {
    const row = this.rowOn(metric);
    return this.act((store) => applyRow(store, { ...rowText(row), ...change }, row));
  }

  removeRow = (metric) => this.act((store) => removeRow(store, this.rowOn(metric)));
  rowOn = (metric) => editableRows(this.scene).find((row) => row.metric === metric);
  chooseTuner = (width = '') => this.act((store) => chooseTuner(store, width));

  /** By its count of parts, or else the largest. */
  chooseDesign(count?) {
    const { designs } = this.scene.data.match;
    return this.act((store) => store.chooseDesign(designs.findLast(({ parts }) => parts === (count ?? parts)).layout));
  }

  /** Answers Export's questions with `picks`, and returns the file. */
  async export(name, ...picks) {
    await this.post({ type: 'command', command: 'export' }, ...picks, name);
    return readFileSync(this.path(name));
  }

  /** Another program writes files. */
  async write(files) {
    for (const [name, content] of Object.entries<string>(files)) writeFileSync(this.path(name), content);
    await this.controller.watch.poll();
    await this.settleAfterDebounce();
  }

  /** In the Explorer. The user takes the edit of the project that VS Code offers, or skips it. */
  async rename(name, to, takesEdit = true) {
    const moves = [{ from: this.host.uri(name), to: this.host.uri(to) }];
    const plan = await planRename(this.cache.setups, moves);
    for (const { uri, text } of takesEdit ? plan.edits : []) await this.host.edit(uri, () => text);
    mkdirSync(path.dirname(this.path(to)), { recursive: true });
    renameSync(this.path(name), this.path(to));
    await followRename(this.cache.setups, moves, plan);
    await this.settle();
  }

  writeProject = (project) => this.write({ 'antcorr.json': JSON.stringify(project, null, 2) });

  /** The file gets this text in its editor, and is not saved. */
  async edit(name, text) {
    const uri = this.host.uri(name);
    this.host.documents.set(uri, { text, isDirty: true, version: (this.host.documents.get(uri)?.version ?? 0) + 1 });
    this.cache.forget(uri);
    if (name.endsWith('antcorr.json')) this.host.projects.lookAgain();
    this.controller.edited(uri, true);
    await this.settleAfterDebounce();
  }

  /** Only files, storage, settings and the page's state outlast it. */
  async reload() {
    this.close();
    this.start(await new Setups(this.host).restore(this.state));
    await this.settle();
  }

  /** The panel's tab is closed, and with it goes its state. Then Show Plots opens another. */
  async reopen(...names) {
    this.state = undefined;
    await this.reload();
    await this.show(...names);
  }

  close() {
    this.controller.dispose();
    this.cache.dispose();
  }

  // What the user sees.

  /** The page's store, which is the `Scene` of every chart. */
  get scene() {
    return this.page.store;
  }

  chart(id) {
    const { specs } = this.page;
    return specs.find((spec) => spec.id === id) ?? assert.fail(`The charts are ${specs.map((spec) => spec.id)}.`);
  }

  /** A chart's points, by the labels of their series. */
  series(id) {
    return Object.fromEntries(this.chart(id).series.flatMap(({ label, points }) => (label ? [[label, points]] : [])));
  }

  legend(id) {
    return linesOf(this.chart(id).series.map(({ label, readout }) => label && `${label} ${readout?.() ?? ''}`));
  }

  /** The problems, the buttons for their ways out, the answer at the cursor, the band's verdict, and the assumptions. */
  get words() {
    const { scene } = this;
    const { incomplete, lead, ways, rest } = bannerOf(scene);
    const { answer = [], details = [] } = scene.cursor ? readoutLines(scene.cursor) : {};
    return linesOf([
      incomplete,
      [...lead, ...rest].map(({ message }) => message),
      ways.map(({ label }) => `[${label}]`),
      scene.cursor?.reason,
      answer.map(({ text }) => text),
      bandVerdict(scene)?.failures,
      this.page.view === 'array' && worstPairSentence(scene),
      details.map(({ text }) => text),
      assumptionsTitle(scene),
    ]);
  }

  get headline() {
    return linesOf([readoutLines(this.scene.cursor).answer[0].text]);
  }

  /** The Frequency view's verdicts, with a line for each band and for each of its limits. */
  get verdicts() {
    const table = (summary) => [
      `${summary.title}: ${verdictText(summary)}`,
      summary.rows.map((row) =>
        [row.symbol, row.limit, row.worst, row.evidence, row.where, verdictText(row)].filter(Boolean).join(' '),
      ),
      summary.allPairs && table(summary.allPairs),
      summary.notes,
    ];
    return linesOf((this.scene.data.verdicts ?? []).map(table));
  }

  get ranking() {
    return this.scene.data.ranking.map(({ name, verdict }) => `${name}: ${verdictText(verdict)}`);
  }

  /** The design on show in the Match view. */
  get design() {
    const { shown, plan, problems, learned } = this.scene.data.match;
    return linesOf([
      problems.map(({ message }) => message),
      learned?.sentences,
      [shown?.headline, shown?.fromPatterns, plan?.description],
      shown?.figures.map((cells) => cells.join(' ')),
      shown?.notes,
    ]);
  }

  /** The members of the setup that come from there. */
  from = (origin) => memberNames(membersFrom(this.scene, origin));

  /** The hover's text, without its markup. */
  async hover(name, line, column = 1) {
    const source = await this.cache.open(this.source(name));
    const found = locate(await source.revision.reading, this.caretOf(name, line, column));
    if (isPatternFile(await source.revision.reading, source.setup))
      return plainText(await describePattern(this.cache, source, this.host.uri(name), line - 1));
    return found && plainText(await describe(source, this.host.uri(name), found));
  }

  async diagnostics(name) {
    return markedProblems(await this.cache.open(this.source(name)));
  }

  private caretOf(name, line, column) {
    const text = this.host.documents.get(this.host.uri(name))?.text ?? readFileSync(this.path(name), 'utf8');
    return { line: line - 1, column: column - 1, text: text.split(/\r?\n/)[line - 1] };
  }

  private start(target = NO_TARGET) {
    const setups = new Setups(this.host);
    this.host.onChange = () => setups.changed();
    this.cache = new SourceCache(setups);
    [this.toHost, this.toPage, this.mustRedraw] = [[], [], true];
    const frame = {
      send: (sent) => this.toPage.push(carried(sent)),
      setTitle() {},
      caretIn: (source) => (source?.uri === this.caret?.uri ? this.caret : undefined),
      revealLine: async () => undefined,
      runCommand: (command) => this.run(command),
    };
    this.controller = new PanelController(frame, this.cache, target);
    const webview = {
      postMessage: (sent) => this.toHost.push(carried(sent)),
      getState: () => this.state,
      setState: (state) => (this.state = carried(state)),
    };
    this.page = new Page(webview, {
      schedule: (what) => (this.mustRedraw ||= what === 'all'),
      openAssumptions: () => (this.isAssumptionsOpen = true),
      revealChart: (id) => (this.revealedChart = id),
      captureCharts: () => this.page.specs.map(({ id, title }) => ({ id, title, hidden: [] })),
    });
    this.scene.post({ type: 'ready' });
  }

  private async run(command) {
    const { cache, controller } = this;
    const [source] = controller.target.sources;
    if (command === 'saveSetup') {
      const copy = await saveSetup(cache.setups, controller.sourcesToSave(source));
      return copy && controller.look({ sources: [copy] });
    }
    if (command === 'export') return chooseExport(this.host, async () => controller, controller);
    assert.equal(command, 'attachPatterns', 'That command needs VS Code.');
    if (await attachPatterns(cache, source)) controller.look({ point: undefined });
  }

  private async settleAfterDebounce() {
    // Timers of one length fire in the order in which they were set.
    await setTimeout(DEBOUNCE_MS);
    await this.settle();
  }

  /** Carries messages until there are none, and no command, refresh or search is under way. */
  private async settle() {
    const [running, faults] = [new Set(), []];
    for (let refreshed; ; await setImmediate()) {
      for (const sent of this.toHost.splice(0)) {
        const answered = this.controller.page.receive(sent).catch((thrown) => faults.push(thrown));
        running.add(answered);
        void answered.then(() => running.delete(answered));
      }
      await (refreshed = this.controller.refreshed);
      for (const sent of this.toPage.splice(0)) this.page.receive(sent);
      if (this.mustRedraw) {
        this.mustRedraw = false;
        this.page.ask();
        this.page.drawn();
      }
      if (faults.length > 0) throw faults[0];
      const isSearching = this.scene.data.match?.search?.state === 'running';
      if (!isSearching && running.size + this.toHost.length === 0 && refreshed === this.controller.refreshed) return;
    }
  }
}
