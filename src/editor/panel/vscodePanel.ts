import * as vscode from 'vscode';
import type { PanelTarget } from '../../stored';
import { commandId } from '../host/names';
import { caretAt } from '../sources/documents';
import type { SourceCache } from '../sources/sourceCache';
import { editorOf, revealLine } from './editors';
import { type PanelFrame, PanelController } from './panelController';
import { startSearchThreads } from './searchThreads';

const frameOf = (panel: vscode.WebviewPanel): PanelFrame => ({
  send: (sent) => void panel.webview.postMessage(sent),
  setTitle: (title) => (panel.title = title),
  caretIn(source) {
    const editor = editorOf(source);
    return editor && caretAt(editor.document, editor.selection.active);
  },
  revealLine: (source, line, open) => revealLine(panel, source, line, open),
  runCommand: (command) => vscode.commands.executeCommand(commandId(command)),
  startSearchThreads,
});

/** Tells the controller what happens in a webview panel and in the editors beside it. */
export class VscodePanel extends PanelController {
  private readonly listeners: vscode.Disposable;

  constructor(
    readonly panel: vscode.WebviewPanel,
    cache: SourceCache,
    target: PanelTarget,
  ) {
    super(frameOf(panel), cache, target);
    const edited = ({ uri, isDirty }: vscode.TextDocument): void => this.edited(String(uri), isDirty);
    this.listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((sent) => this.page.receive(sent)),
      panel.onDidChangeViewState(() => void (!panel.visible && this.page.isReady && this.page.losePage())),
      vscode.workspace.onDidChangeTextDocument(({ document }) => edited(document)),
      vscode.workspace.onDidCloseTextDocument(edited),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor: { document, selection }, kind }) => {
        const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
        const isEcho = panel.active && kind !== Keyboard && kind !== Mouse;
        if (!isEcho && document === editorOf(this.target.sources.at(0))?.document)
          this.followCaret(caretAt(document, selection.active));
      }),
    );
  }

  override dispose(): void {
    this.listeners.dispose();
    super.dispose();
  }
}
