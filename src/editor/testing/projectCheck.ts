// Keeps the verdicts on one project up to date with the disk, judging only what has changed.
import { AttachmentCache } from '../../analysis/attachmentCache';
import type { Pace } from '../../common/pace';
import { Refusal, error, plural } from '../../common/problem';
import { verdictText } from '../../report/verdicts';
import { RememberedDisk } from '../../setup/project/disk';
import { PROJECT_FILE } from '../../setup/project/name';
import { ignoreSuperseded, slicedPace, supersededError } from '../host/jobs';
import { type Row, errorRows, leavesOf } from './results';
import { type ListedSource, type OpenSource, type Plan, type Workspace, judgeUnit, openListed, planOf } from './units';

/** A solver writes a file in pieces, so it is read only once it has been left alone for this long. */
const SETTLE_MS = 500;

export interface ProjectListener {
  /** Without a row, there is nothing to sign off. A row that is the same object as before has not been judged again. */
  readonly show: (project: Row | undefined, pace: Pace) => Promise<void>;
  /** The files and folders that the verdicts rest on. */
  readonly watch?: (paths: readonly string[]) => void;
}

/** A result, and what it was worked out from. */
interface Kept<Value> {
  readonly key: string;
  readonly inputs: readonly string[];
  readonly value: Value;
}

const isWithin = (path: string, folder: string): boolean => path === folder || path.startsWith(`${folder}/`);

export class ProjectCheck {
  private plan?: Plan;
  /** The names that were looked for, and the folders that were listed. */
  private asked = { paths: new Set<string>(), folders: new Set<string>() };
  private readonly rows = new Map<string, Kept<Row>>();
  /** Only the states of tuners stay open, since all are needed again when one changes. */
  private readonly states = new Map<string, Kept<OpenSource>>();
  private readonly attachments: AttachmentCache;
  private readonly unsettled = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly changed = new Set<string>();
  private mustList = true;
  private isDisposed = false;
  private queue = Promise.resolve();
  private isQueued = false;

  constructor(
    private readonly uri: string,
    private readonly workspace: Workspace,
    private readonly listener: ProjectListener,
    private readonly settleMs = SETTLE_MS,
  ) {
    this.attachments = new AttachmentCache(workspace.files);
  }

  /** Any file or folder was written, or else created or deleted. */
  touched(path: string, cameOrWent: boolean): void {
    const { paths, folders } = this.asked;
    const isListed = paths.has(path) || folders.has(path.replace(/\/[^/]*$/, '')) || folders.has(path);
    const mustList = cameOrWent ? isListed : folders.has(path) || (isListed && path.endsWith(`/${PROJECT_FILE}`));
    if (!mustList && !paths.has(path) && !(cameOrWent && [...paths].some((each) => isWithin(each, path)))) return;
    // Where files are polled, one that was missing comes as a change.
    this.mustList ||= mustList || cameOrWent || this.plan?.errors.length !== 0;
    // A folder that is written to has new contents, and its files tell of their own changes.
    if (cameOrWent || !folders.has(path)) this.changed.add(path);
    clearTimeout(this.unsettled.get(path));
    const settled = (): void => {
      this.unsettled.delete(path);
      void this.update();
    };
    this.unsettled.set(path, setTimeout(settled, this.settleMs));
  }

  /** Reads these units anew, or else all. */
  rerun(units?: readonly Row[]): Promise<void> {
    for (const { value, inputs } of this.rows.values())
      if (units?.includes(value) ?? true) for (const input of inputs) this.changed.add(input);
    this.attachments.clear();
    this.mustList = true;
    return this.update();
  }

  /** Settles when all that has changed so far is on show, but for files that are still being written. */
  update(): Promise<void> {
    if (this.isQueued) return this.queue;
    this.isQueued = true;
    const run = async (): Promise<void> => {
      this.isQueued = false;
      await this.judgeChanges().catch(ignoreSuperseded);
    };
    return (this.queue = this.queue.then(run, run));
  }

  dispose(): void {
    this.isDisposed = true;
    for (const timer of this.unsettled.values()) clearTimeout(timer);
  }

  private async judgeChanges(): Promise<void> {
    if (this.isDisposed || this.unsettled.has(this.uri)) return;
    const pace = slicedPace(() => {
      if (this.isDisposed) throw supersededError();
    });
    const plan = (this.plan = this.mustList || !this.plan ? await this.list(pace) : this.plan);
    const changed = [...this.changed].filter((path) => !this.unsettled.has(path));
    for (const path of changed) this.changed.delete(path);
    const sources = new Set([...plan.units.values()].flat().map(({ name }) => name));
    for (const kept of [this.rows, this.states])
      for (const [name, { inputs }] of kept) {
        if (!(plan.units.has(name) || sources.has(name)) || restsOn(inputs, changed)) kept.delete(name);
        await pace(0);
      }

    const units: Row[] = [];
    for (const [name, own] of plan.hasRequirements ? plan.units : []) {
      const key = JSON.stringify([own, own[0].setup.tuner && plan.errors.length > 0]);
      const inputs = own.flatMap((source) => source.inputs);
      const last = this.rows.get(name);
      const isBeingWritten = (): boolean => restsOn(inputs, [...this.changed]);
      let row = last?.key === key || isBeingWritten() ? last?.value : undefined;
      if (!row && !isBeingWritten()) {
        row = await this.judge(own, plan.errors.length > 0, pace);
        // What was read may be half of a file. Another update follows.
        if (isBeingWritten()) row = undefined;
        else this.rows.set(name, { key, inputs, value: row });
      }
      units.push(row ?? { label: own[0].name, description: 'being written', outcome: 'cannot-tell' });
      await pace(0);
    }
    await this.listener.show(plan.hasRequirements ? projectRow(this.uri, plan, units) : undefined, pace);
  }

  private async list(pace: Pace): Promise<Plan> {
    this.mustList = false;
    const { disk } = this.workspace;
    const [paths, folders] = [new Set<string>(), new Set<string>()];
    // Until the list is complete, both the old names and the new ones matter.
    const note = (sets: Set<string>[], path: string): string => {
      for (const set of sets) set.add(path.replace(/\/$/, ''));
      return path;
    };
    const noting = new RememberedDisk({
      find: (path) => disk.find(note([paths, this.asked.paths], path)),
      list: (folder) => disk.list(note([folders, this.asked.folders], folder)),
    });
    const plan = await planOf(this.uri, { ...this.workspace, disk: noting }, pace).catch((thrown: unknown) => ({
      units: new Map<string, ListedSource[]>(),
      errors: faultRows(thrown, this.uri, PROJECT_FILE),
      hasRequirements: this.plan?.hasRequirements ?? false,
    }));
    for (const { inputs } of [...plan.units.values()].flat()) for (const input of inputs) paths.add(input);
    this.asked = { paths, folders };
    this.listener.watch?.(plan.hasRequirements ? [...new Set([...paths, ...folders])] : [this.uri]);
    return plan;
  }

  private async judge(sources: readonly ListedSource[], isAnyLeftOut: boolean, pace: Pace): Promise<Row> {
    try {
      const opened: OpenSource[] = [];
      for (const source of sources) {
        const [key, last] = [JSON.stringify(source), this.states.get(source.name)];
        const value =
          last?.key === key ? last.value : await openListed(source, this.workspace.files, this.attachments, pace);
        if (source.setup.tuner) this.states.set(source.name, { key, inputs: source.inputs, value });
        opened.push(value);
      }
      return await judgeUnit(sources, opened, isAnyLeftOut, pace);
    } catch (thrown) {
      const [{ name, files }] = sources;
      return faultRows(thrown, files[0], name)[0];
    }
  }
}

const restsOn = (inputs: readonly string[], paths: readonly string[]): boolean =>
  paths.some((path) => inputs.some((input) => isWithin(input, path)));

/** After a bug, the verdict from before it must not stay on show. */
function faultRows(thrown: unknown, uri: string, name: string): Row[] {
  if (thrown instanceof Error && thrown.name === supersededError().name) throw thrown;
  const fault = error('internal-error', `It could not be checked, by a fault of this extension: ${String(thrown)}`);
  return errorRows([thrown instanceof Refusal ? thrown.problem : fault], uri, name);
}

function projectRow(uri: string, { errors }: Plan, units: readonly Row[]): Row {
  const passing = units.filter((unit) => leavesOf(unit).every(({ outcome }) => outcome === 'pass'));
  const isIfLossless = passing.some(({ description }) => description.startsWith(IF_LOSSLESS));
  const counts = [
    errors.length > 0 && plural(errors.length, 'error'),
    units.length > 0 && `${passing.length} of ${units.length} ${isIfLossless ? IF_LOSSLESS : 'pass'}`,
  ];
  return {
    label: decodeURIComponent(uri.split('/').at(-2) ?? '') || PROJECT_FILE,
    description: counts.filter(Boolean).join(', '),
    file: { uri },
    children: [...errors, ...units],
  };
}

const IF_LOSSLESS = verdictText({ verdict: 'pass', isIfLossless: true });
