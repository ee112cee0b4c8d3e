// Problems as squiggles, and the quick fixes for them.
import * as vscode from 'vscode';
import { buttonsFor } from '../../analysis/problems/waysOut';
import type { Problem } from '../../common/problem';
import { DEBOUNCE_MS, ignoreSuperseded } from '../host/jobs';
import { commandId } from '../host/names';
import { isProjectFile } from '../setup/projectFiles';
import { isOurs } from '../sources/documents';
import type { SourceCache } from '../sources/sourceCache';
import { markedProblems, projectProblems } from './markedProblems';

const SOURCE = 'Antenna Correlation';

class ProblemDiagnostic extends vscode.Diagnostic {
  constructor(
    readonly problem: Problem,
    document: vscode.TextDocument,
    inProse: boolean,
  ) {
    const { lineNumber, firstNonWhitespaceCharacterIndex, range } = document.lineAt(
      Math.min(problem.line ?? 0, document.lineCount - 1),
    );
    const { Error, Warning, Information } = vscode.DiagnosticSeverity;
    // A block that cannot be read does not make the program or the paper around it wrong.
    const severity = { error: inProse ? Warning : Error, warning: Warning, info: Information }[problem.severity];
    super(range.with(new vscode.Position(lineNumber, firstNonWhitespaceCharacterIndex)), problem.message, severity);
    this.source = SOURCE;
    this.code = problem.code;
  }
}

export class Diagnostics implements vscode.CodeActionProvider, vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('antennaCorrelation');
  private readonly timers = new Map<vscode.TextDocument, ReturnType<typeof setTimeout>>();
  /** The diagnostics of each document, with the version that they describe. */
  private readonly published = new WeakMap<
    vscode.TextDocument,
    { version: number; diagnostics: ProblemDiagnostic[] }
  >();
  private readonly subscription: vscode.Disposable;

  constructor(private readonly cache: SourceCache) {
    const checkAll = (): void => vscode.workspace.textDocuments.forEach((document) => this.checkSoon(document));
    this.subscription = vscode.Disposable.from(
      this.collection,
      vscode.workspace.onDidOpenTextDocument((document) => this.checkSoon(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.checkSoon(document)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.collection.delete(uri)),
      cache.setups.onDidChange(checkAll),
      vscode.languages.registerCodeActionsProvider('*', this, {
        providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
      }),
    );
    checkAll();
  }

  provideCodeActions(document: vscode.TextDocument, range: vscode.Range): vscode.CodeAction[] {
    const published = this.published.get(document);
    if (published?.version !== document.version) return [];
    return published.diagnostics
      .filter(({ range: { start } }) => start.line >= range.start.line && start.line <= range.end.line)
      .flatMap((diagnostic) => actionsFor(document, diagnostic));
  }

  dispose(): void {
    this.timers.forEach((timer) => clearTimeout(timer));
    this.subscription.dispose();
  }

  private checkSoon(document: vscode.TextDocument): void {
    clearTimeout(this.timers.get(document));
    const check = (): void => {
      this.timers.delete(document);
      void this.check(document).catch(ignoreSuperseded);
    };
    this.timers.set(document, setTimeout(check, DEBOUNCE_MS));
  }

  private async check(document: vscode.TextDocument): Promise<void> {
    if (!document.isClosed && document.uri.scheme !== 'git' && isProjectFile(document.uri))
      return this.checkProject(document);
    // The old side of a diff is not something that the user can mend.
    if (document.isClosed || document.uri.scheme === 'git' || !isOurs(document))
      return this.collection.delete(document.uri);
    const { version } = document;
    const source = await this.cache.openDocument(String(document.uri));
    const problems = await markedProblems(source);
    const reading = await source.revision.reading;
    if (document.isClosed || document.version !== version) return;
    const diagnostics = problems.map((problem) => new ProblemDiagnostic(problem, document, reading.kind === 'text'));
    this.published.set(document, { version, diagnostics });
    this.collection.set(document.uri, diagnostics);
  }

  private async checkProject(document: vscode.TextDocument): Promise<void> {
    const { version } = document;
    const problems = await projectProblems(this.cache.host, { uri: String(document.uri), text: document.getText() });
    if (document.isClosed || document.version !== version) return;
    this.collection.set(
      document.uri,
      problems.map((problem) => new ProblemDiagnostic(problem, document, false)),
    );
  }
}

function actionsFor(document: vscode.TextDocument, diagnostic: ProblemDiagnostic): vscode.CodeAction[] {
  const { code, fix } = diagnostic.problem;
  const action = (title: string, effect: Pick<vscode.CodeAction, 'edit' | 'command'>): vscode.CodeAction =>
    Object.assign(new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix), { diagnostics: [diagnostic] }, effect);
  const running = (title: string, name: string): vscode.CodeAction =>
    action(title, { command: { title, command: commandId(name), arguments: [document.uri] } });

  if (code === 'bad-expression' && document.getText(diagnostic.range).includes('\uFFFD')) {
    const title = 'Reopen with another encoding…';
    return [action(title, { command: { title, command: 'workbench.action.editor.changeEncoding' } })];
  }
  const buttons = buttonsFor([diagnostic.problem]);
  if (buttons.length > 0) return buttons.map(({ label, command }) => running(label, command));
  const { line } = diagnostic.range.start;
  const column = fix ? document.lineAt(line).text.indexOf(fix.from) : -1;
  if (!fix || column < 0) return [];
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(line, column, line, column + fix.from.length), fix.to);
  return [action(fix.title, { edit })];
}
