import * as vscode from 'vscode';
import { locate } from '../../formats/reading';
import { ignoreSuperseded } from '../host/jobs';
import { caretAt, isOurs } from '../sources/documents';
import type { SourceCache } from '../sources/sourceCache';
import { isPatternFile } from '../sources/sources';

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
  const reading = await source.revision.reading;
  const found = locate(reading, caret);
  if (!found && !isPatternFile(reading, source.setup)) return undefined;
  const { describe, describePattern, LINKED } = await import('../core');
  const uri = String(document.uri);
  const text = await (found ? describe(source, uri, found) : describePattern(cache, source, uri, caret.line));
  if (!text) return undefined;
  const markdown = new vscode.MarkdownString(text);
  markdown.supportHtml = true;
  markdown.isTrusted = { enabledCommands: Object.values(LINKED) };
  return new vscode.Hover(markdown, document.getWordRangeAtPosition(position, /[^\s;]+/));
}
