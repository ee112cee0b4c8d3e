// A user's steps in any order. After each, the panel agrees with `check`, which is given as flags what is not saved yet.
// Saving, renaming, reloading and reopening change nothing on screen. STEP_RUNS=300 runs it longer.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { bandTitle } from '../../../src/report/verdicts';
import { HeadlessPanel } from '../../support/headlessPanel';

const GIGAHERTZ = Array.from({ length: 21 }, (_, k) => (2.3 + k / 50).toFixed(2));
/** The coupling grows with frequency, so that each band has its own verdict. */
const sweep = (slope) =>
  `# GHz S RI\n${GIGAHERTZ.map((f, k) => `${f} .1 0 0 ${slope * k} 0 ${slope * k} .2 0`).join('\n')}\n`;
const FILES = { 'a.s2p': sweep(0.015), 'b.s2p': sweep(0.025), 'loss.csv': '2.3 GHz: 95%, 90%\n2.7 GHz: 60%, 50%\n' };

const BANDS = ['2.32GHz:2.4GHz', 'Wi-Fi 2.4 GHz', '2.56GHz:2.68GHz'];
const LIMITS_OF_SETTINGS = ['--max-ecc=0.5', '--max-reflection=-10', '--max-coupling=-15'];

/** Knows what it has set and not saved, and what its files are called by now. */
class User {
  panel = new HeadlessPanel(FILES);
  names = { a: 'a.s2p', b: 'b.s2p', loss: 'loss.csv' };
  unsaved = { a: {}, b: {} };
  shown = 'a';
  renames = 0;

  async show(file) {
    this.shown = file;
    await this.panel.show(this.names[file]);
    await this.panel.view('frequency');
  }

  efficiency(value) {
    const file = value === 'table' ? this.panel.host.uri(this.names.loss) : undefined;
    this.unsaved[this.shown].efficiency = value;
    return this.panel.setUp({ efficiency: { text: file ? this.names.loss : value, kind: 'radiation', file } });
  }

  reference(ohms) {
    this.unsaved[this.shown].reference = ohms;
    return this.panel.setUp({ referenceOhms: ohms });
  }

  require(limit) {
    const { panel } = this;
    this.unsaved[this.shown].max = `vswr=${limit}`;
    return panel.rowOn('vswr')
      ? panel.editRow('vswr', { limit })
      : panel.addRow({ metric: 'vswr', bound: 'max', limit });
  }

  /** The two files become a tuner, and then two files again. */
  async tune(width) {
    const { panel, names, shown } = this;
    for (const file of ['a', 'b']) {
      await this.show(file);
      // A compared file takes the reference of the first, unless it has its own.
      await this.reference(50);
      await this.save();
    }
    await panel.show(names.a, names.b);
    await panel.chooseTuner(width);
    const lines = () => panel.scene.data.tuner.bands.flatMap((band) => band.lines);
    await panel.saveSetup();
    const said = lines().map(({ edges, serving, verdict }) => [edges.fromHz, edges.toHz, verdict, Boolean(serving)]);
    const [checked, ...others] = panel.antcorr('check', names.a, names.b, '--format=json').json();
    assert.deepEqual([panel.scene.data.tuner.verdict, others], [checked.verdict, []]);
    assert.deepEqual(
      said.map(String).sort(),
      checked.bands
        .flatMap(({ states }) =>
          states.map(({ fromHz, toHz, verdict, state }) => String([fromHz, toHz, verdict, Boolean(state)])),
        )
        .sort(),
    );
    await panel.setUp({ tuner: undefined });
    await panel.saveSetup();
    await this.show(shown);
  }

  revert() {
    this.unsaved[this.shown] = {};
    return this.panel.act((store) => store.revert(['efficiency', 'referenceOhms', 'requirements']));
  }

  async band(text) {
    if (!text.includes('GHz')) return this.panel.act((store) => store.chooseBand(undefined, text === 'whole'));
    await this.panel.chooseBand(text);
    assert.ok(this.panel.scene.band);
  }

  design(value) {
    return this.panel.setUp({ design: [`series 1: ${value}`], parts: 'plain' });
  }

  save() {
    this.unsaved[this.shown] = {};
    return this.unchanged(() => this.panel.saveSetup());
  }

  rename(file, folder) {
    const from = this.names[file];
    this.names[file] = `${folder}${file}-${++this.renames}${from.slice(-4)}`;
    return this.unchanged(() => this.panel.rename(from, this.names[file]));
  }

  reload() {
    return this.unchanged(() => this.panel.reload());
  }

  async reopen() {
    // A band that only came along from the other file is not this one's yet.
    await this.panel.setUp({});
    await this.unchanged(async () => {
      await this.panel.reopen(this.names[this.shown]);
      await this.panel.view('frequency');
    });
  }

  /** At the top, or in the entry of the file on show. */
  async edit(change, isInEntry) {
    const { panel } = this;
    const path = panel.path('antcorr.json');
    const project = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
    const entry = project.sources?.find(({ files }) => files === this.names[this.shown]);
    const bandsNow = () => entry?.bands ?? project.bands;
    const before = { bands: String(bandsNow()), isSaved: panel.from('project').includes('bands') };
    Object.assign((isInEntry && entry) || project, change);
    await panel.writeProject(project);
    if (before.isSaved && String(bandsNow()) !== before.bands)
      assert.equal(panel.scene.bandsInForce.length, bandsNow().length, 'The project leads.');
  }

  private async unchanged(step) {
    const screen = () => ({
      bands: this.panel.scene.bandsInForce.map(({ fromHz, toHz }) => [fromHz, toHz]),
      // Limits in a project with no band make `check` judge the whole sweep, and from then on the panel says how.
      verdicts: this.panel.scene.data.verdicts.filter(({ title }) => title !== 'Whole sweep'),
      design: this.panel.scene.data.match && this.panel.design,
    });
    const before = screen();
    await step();
    assert.deepEqual(screen(), before);
  }

  agreesWithCheck() {
    const { panel, names } = this;
    const flags = Object.entries(this.unsaved[this.shown]).map(
      ([key, value]) => `--${key}=${value === 'table' ? names.loss : value}`,
    );
    const check = (...more) => panel.antcorr('check', names[this.shown], '--format=json', ...flags, ...more);
    const asInCi = check();
    const hasLimits = !asInCi.stderr.includes('nothing to check');
    const { band, data } = panel.scene;
    const inBand = band && check(`--band=${band.fromHz}Hz:${band.toHz}Hz`, ...(hasLimits ? [] : LIMITS_OF_SETTINGS));
    // A row that is not saved yet is judged in the band on show, which is saved with it.
    const isInCi = hasLimits && (!band || data.checkedBands);
    const judged = [isInCi && asInCi, inBand].filter(Boolean).flatMap((run) => run.json()[0].bands);
    for (const { fromHz, toHz, verdict, limits } of judged) {
      const title = bandTitle(fromHz ? { name: '', fromHz, toHz } : undefined);
      const shown = data.verdicts.find((each) => each.title.endsWith(title));
      assert.deepEqual(
        [shown?.verdict, shown?.rows.flatMap((row) => row.verdict ?? [])],
        [verdict, limits.map((limit) => limit.verdict)],
        title,
      );
    }
    assert.doesNotMatch(panel.words, /antcorr\.json|not there/);
  }
}

const step = (name, ...choices) => fc.tuple(fc.constant(name), ...choices.map((each) => fc.constantFrom(...each)));
const CHANGES = [
  ...[[0], [2], [0, 1], [1, 2]].map((some) => ({ bands: some.map((k) => BANDS[k]) })),
  { limits: { ecc: 0.02, couplingDb: -12 } },
  { requirements: [{ metric: 'vswr', max: 1.6 }] },
  { efficiency: '97%' },
];
const anyStep = fc.oneof(
  step('efficiency', ['99%', '40%, 30%', 'table']),
  step('reference', [40, 75]),
  { weight: 2, arbitrary: step('require', ['1.3', '2']) },
  step('tune', ['', '40 MHz']),
  step('revert'),
  { weight: 3, arbitrary: step('band', [...BANDS, 'whole', 'all']) },
  step('design', ['1 nH', '20 pF']),
  { weight: 3, arbitrary: step('save') },
  { weight: 2, arbitrary: step('rename', ['a', 'b', 'loss'], ['', 'moved/']) },
  { weight: 2, arbitrary: step('edit', CHANGES, [false, true]) },
  step('show', ['a', 'b']),
  step('reload'),
  step('reopen'),
);

async function agreesThroughout(steps) {
  const user = new User();
  try {
    await user.show('a');
    for (const [name, ...choices] of steps) {
      await user[name](...choices);
      user.agreesWithCheck();
    }
  } finally {
    user.panel.close();
  }
}

test('after any steps the panel agrees with check, and keeps what the user made', () =>
  fc.assert(fc.asyncProperty(fc.array(anyStep, { maxLength: 24, size: 'max' }), agreesThroughout), {
    seed: 1,
    numRuns: Number(process.env.STEP_RUNS ?? 8),
  }));
