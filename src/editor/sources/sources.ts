// Sources, and the documents and files behind them.
import * as vscode from 'vscode';
import type { Source } from '../../stored';

export const fileSource = (uri: vscode.Uri): Source => ({ kind: 'file', uri: uri.toString() });

export function urisOf(source: Source): readonly string[] {
  if (source.kind === 'text') return [];
  if (source.kind === 'patterns') return source.groups.flat();
  return source.kind === 'file' ? [source.uri] : source.uris;
}

/** Names a source in caches and in stored setups. All selections share one name. */
export function sourceKey(source: Source): string {
  return source.kind === 'file' ? source.uri : [source.kind, ...urisOf(source)].join(' ');
}

export const baseName = (uri: vscode.Uri): string => uri.path.slice(uri.path.lastIndexOf('/') + 1);

export function sourceName(source: Source): string {
  if (source.kind === 'text') return source.name;
  const uris = source.kind === 'patterns' ? source.groups.map(([first]) => first) : urisOf(source);
  return uris
    .map((uri) => baseName(vscode.Uri.parse(uri)) + (uri.startsWith('git:') ? ' (committed)' : ''))
    .join(' + ');
}

export function openDocument(uri: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri);
}

/** The file of a tab, also when another extension's viewer owns it or it is too large for a text editor. */
export function uriOfTab(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const input = tab?.input as { uri?: unknown; modified?: unknown } | undefined;
  const uri = input?.uri ?? input?.modified;
  return uri instanceof vscode.Uri ? uri : undefined;
}

/** These are no text, so they are read from disk. */
export const isBinary = (uri: string): boolean => /\.(xls[xm]|mat|np[yz])$/i.test(vscode.Uri.parse(uri).path);

/** Whether each point of the file has a line to show. */
export const hasLines = (uri: string): boolean => !isBinary(uri) && !/\.json$/i.test(uri);

/** Whether a file is the user's own, and not a sample in the extension's storage or a text with no folder. */
export const hasFolder = (uri: vscode.Uri): boolean =>
  vscode.workspace.fs.isWritableFileSystem(uri.scheme) === true &&
  !/^vscode-(userdata|notebook-cell)$/.test(uri.scheme) &&
  !uri.path.includes('/globalStorage/');
