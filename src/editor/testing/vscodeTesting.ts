// Puts the verdicts on each project into VS Code's Testing view.
import * as vscode from 'vscode';
import type { Pace } from '../../common/pace';
import { PREFIX, commandId, withoutIcons } from '../host/names';
import { DiskWatch } from '../panel/diskWatch';
import type { PanelManager } from '../panel/panelManager';
import type { Setups } from '../setup/setups';
import { DISK } from '../sources/workspaceDisk';
import { ProjectCheck } from './projectCheck';
import type { Row, WorstPoint } from './results';
import { lookAtWorst } from './showWorst';

const SHOW_WORST = commandId('showWorstPoint');

/** A run restates all results, so that VS Code's count is of the whole project, unless there are more than these. */
const MAX_RESTATED = 1000;

/** VS Code forgets the results of old runs. */
const RESTATE_EVERY = 50;

export class TestingView implements vscode.Disposable {
  private readonly checks = new Map<string, { check: ProjectCheck; watch: DiskWatch }>();
  /** It exists only while a project has requirements, since it makes the view appear. */
  private controller?: vscode.TestController;
  private readonly rows = new WeakMap<vscode.TestItem, Row>();
  private runs = 0;
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly extensionId: string,
    private readonly setups: Setups,
    private readonly panels: PanelManager,
  ) {
    // Events come sooner than a poll, where there are any.
    const watcher = vscode.workspace.createFileSystemWatcher('**/*');
    const touched = (cameOrWent: boolean) => (uri: vscode.Uri) => {
      for (const { check, watch } of this.checks.values()) {
        watch.accept(String(uri));
        check.touched(String(uri), cameOrWent);
      }
    };
    this.subscription = vscode.Disposable.from(
      watcher,
      watcher.onDidChange(touched(false)),
      watcher.onDidCreate(touched(true)),
      watcher.onDidDelete(touched(true)),
      vscode.commands.registerCommand(SHOW_WORST, (path: string) => this.showWorst(path)),
      // A click on a test opens its URI, and tells an extension nothing else.
      vscode.window.registerUriHandler({ handleUri: ({ path }) => this.showWorst(path) }),
    );
  }

  async add(uri: string): Promise<void> {
    if (this.checks.has(uri)) return;
    const { files, projects } = this.setups.host;
    const watch = new DiskWatch(files, (path) => check.touched(path, false));
    const check: ProjectCheck = new ProjectCheck(
      uri,
      { files, projects, disk: DISK },
      {
        show: (project, pace) => this.show(uri, project, pace),
        watch: (paths) => watch.watchOnly(paths),
      },
    );
    this.checks.set(uri, { check, watch });
    await check.update();
  }

  removeWithin(folder: string): void {
    for (const [uri, { check, watch }] of this.checks) {
      if (!uri.startsWith(folder && `${folder}/`)) continue;
      for (const part of [check, watch]) part.dispose();
      this.checks.delete(uri);
      this.hide(uri);
    }
  }

  dispose(): void {
    this.subscription.dispose();
    this.removeWithin('');
  }

  private hide(uri: string): void {
    this.controller?.items.delete(uri);
    if (this.controller?.items.size !== 0) return;
    this.controller.dispose();
    this.controller = undefined;
  }

  private createController(): vscode.TestController {
    const controller = vscode.tests.createTestController(PREFIX, 'Antenna Correlation');
    const rerun = async ({ include }: Partial<vscode.TestRunRequest>): Promise<void> => {
      for (const [uri, { check }] of this.checks) {
        const lines = include?.map(lineageOf).filter(([project]) => project.id === uri);
        const isWhole = lines?.some(({ length }) => length === 1) ?? true;
        const units = isWhole ? undefined : lines?.flatMap(([, unit]) => this.rows.get(unit) ?? []);
        if (units?.length !== 0) await check.rerun(units);
      }
    };
    controller.createRunProfile('Check', vscode.TestRunProfileKind.Run, rerun, true);
    controller.refreshHandler = () => rerun({});
    return controller;
  }

  private async show(uri: string, project: Row | undefined, pace: Pace): Promise<void> {
    if (!project) return this.hide(uri);
    const controller = (this.controller ??= this.createController());
    const leaves: { item: vscode.TestItem; row: Row; isNew: boolean }[] = [];
    const place = async (
      items: vscode.TestItemCollection,
      id: string,
      row: Row,
      path: string,
    ): Promise<vscode.TestItem> => {
      const target = row.worst ? this.linkTo(path) : row.file && vscode.Uri.parse(row.file.uri);
      let item = items.get(id);
      if (!item || String(item.uri) !== String(target)) items.add((item = controller.createTestItem(id, '', target)));
      const isNew = this.rows.get(item) !== row;
      if (isNew) {
        this.rows.set(item, row);
        item.label = withoutIcons(row.label);
        item.description = row.description;
        item.range = row.file?.line === undefined ? undefined : new vscode.Range(row.file.line, 0, row.file.line, 0);
      }
      if (row.outcome) leaves.push({ item, row, isNew });
      const ids = new Set<string>();
      for (const [k, child] of row.children?.entries() ?? []) {
        // VS Code keeps an outcome by its id, and would keep it for a row that has since gained children.
        const name = child.outcome ? child.label : `${child.label}/`;
        const own = ids.has(name) ? `${name} ${k}` : name;
        ids.add(own);
        (await place(item.children, own, child, `${path}/${segmentOf(own)}`)).sortText = String(k).padStart(6, '0');
      }
      for (const [gone] of [...item.children]) if (!ids.has(gone)) item.children.delete(gone);
      await pace(0);
      return item;
    };
    const root = await place(controller.items, uri, project, `/${segmentOf(uri)}`);
    if (!leaves.some(({ isNew }) => isNew)) return;

    const isWhole = leaves.length <= MAX_RESTATED || ++this.runs % RESTATE_EVERY === 0;
    // A continuous run that preserves the focus opens no view and no peek.
    const run = controller.createTestRun(
      new vscode.TestRunRequest([root], [], undefined, true, true),
      project.label,
      false,
    );
    try {
      for (const { item, row, isNew } of leaves) {
        if (row.outcome === 'pass') {
          if (isNew || isWhole) run.passed(item);
        }
        // A skipped test would leave its parents green, so "cannot tell" counts as an error.
        else run[row.outcome === 'fail' ? 'failed' : 'errored'](item, messageOf(row, item));
        await pace(0);
      }
    } finally {
      run.end();
    }
  }

  private linkTo(path: string): vscode.Uri {
    return vscode.Uri.from({ scheme: vscode.env.uriScheme, authority: this.extensionId, path });
  }

  /** Any program can send a link, so it holds only the name of a row. */
  private worstAt(path: string): WorstPoint | undefined {
    let item: vscode.TestItem | undefined;
    for (const segment of path.split('/').slice(1)) {
      item = [...(item?.children ?? this.controller?.items ?? [])].find(([id]) => segmentOf(id) === segment)?.[1];
      if (!item) return undefined;
    }
    return item && this.rows.get(item)?.worst;
  }

  private async showWorst(path: string): Promise<void> {
    const worst = this.worstAt(path);
    if (!worst) return;
    const { target, view } = await lookAtWorst(this.setups, worst);
    await this.panels.show(target, view);
  }
}

/** Links are encoded and decoded on their way, which leaves these characters as they are. */
const segmentOf = (id: string): string => id.replace(/[^a-z\d]/gi, (character) => `_${character.charCodeAt(0)}_`);

const lineageOf = (item: vscode.TestItem): vscode.TestItem[] => [...(item.parent ? lineageOf(item.parent) : []), item];

function messageOf({ message, description, worst }: Row, { uri, range }: vscode.TestItem): vscode.TestMessage {
  const text = new vscode.MarkdownString();
  for (const paragraph of message ?? [description]) text.appendText(paragraph).appendMarkdown('\n\n');
  // `appendText` makes every space a fixed one, and such a text would not wrap.
  text.value = text.value.replaceAll('&nbsp;', ' ');
  if (worst && uri) {
    text.appendMarkdown(`[Show plots](command:${SHOW_WORST}?${encodeURIComponent(JSON.stringify([uri.path]))})`);
    text.isTrusted = { enabledCommands: [SHOW_WORST] };
  }
  const result = new vscode.TestMessage(text);
  if (uri && range) result.location = new vscode.Location(uri, range);
  return result;
}
