import * as vscode from 'vscode';
import { locate } from '../../formats/reading';
import { ignoreSuperseded } from '../host/jobs';
import { caretAt, isOurs } from '../sources/documents';
import type { SourceCache } from '../sources/sourceCache';

export function registerHover(cache: SourceCache): vscode.Disposable {
  return vscode.languages.registerHoverProvider('*', {
    provideHover: (document, position) =>
      isOurs(document) ? hoverAt(cache, document, position).catch(ignoreSuperseded) : undefined,
  });
}

async function hoverAt(
  cache: SourceCache,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<vscode.Hover | undefined> {
  const caret = caretAt(document, position);
  const source = await cache.openDocument(String(document.uri));
  const found = locate(await source.revision.reading, caret);
  if (!found) return undefined;
  const { describe, LINKED } = await import('../core');
  const markdown = new vscode.MarkdownString(await describe(source, String(document.uri), found));
  markdown.supportHtml = true;
  markdown.isTrusted = { enabledCommands: Object.values(LINKED) };
  return new vscode.Hover(markdown, document.getWordRangeAtPosition(position, /[^\s;]+/));
}
