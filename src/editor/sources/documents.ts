// Which open documents are ours, and how to read them.
import * as vscode from 'vscode';
import type { ReadOptions } from '../../formats/read';
import type { Caret } from '../../formats/reading';
import { portsInName } from '../../formats/touchstone/layout';
import { PREFIX } from '../host/names';

export const hasTouchstoneName = (uri: vscode.Uri): boolean => portsInName(uri.path) !== undefined;

const TEXT_LANGUAGES = new Set(['markdown', 'latex', 'tex', 'python', 'matlab', 'octave', 'julia']);
const DATA_LANGUAGES = /^(plaintext|[ct]sv|csv \(.*\)|dynamic csv)$/;

/** Other extensions claim these for languages of their own. */
const DATA_NAMES = /\.(mdf|mdif|dat|ci?ti)$/i;

/** How much of a TypeScript file to look at for the `[Version]` that makes it Touchstone. */
const HEAD_LINES = 200;

/** How to read a document, or undefined if it is none of our business. Data files are recognised by content. */
function languageOf(document: vscode.TextDocument): ReadOptions['language'] | 'data' {
  const { languageId, uri } = document;
  if (languageId === 'touchstone' || hasTouchstoneName(uri)) return 'touchstone';
  if (uri.path.toLowerCase().endsWith('.ts')) {
    const head = document.getText(new vscode.Range(0, 0, HEAD_LINES, 0));
    return /^(?:[^\S\n]*(?:!.*)?\r?\n)*[^\S\n]*\[version\]\s+2/i.test(head) ? 'touchstone' : undefined;
  }
  if (vscode.workspace.getConfiguration(PREFIX).get('findInText') === false) return undefined;
  if (DATA_NAMES.test(uri.path)) return 'data';
  // Without a MATLAB extension, VS Code takes .m for Objective-C.
  if (TEXT_LANGUAGES.has(languageId) || uri.path.endsWith('.m')) return 'text';
  return DATA_LANGUAGES.test(languageId) ? 'data' : undefined;
}

/** Whether to look for S-parameters in a document without being asked. */
export const isOurs = (document: vscode.TextDocument): boolean => languageOf(document) !== undefined;

export function readOptionsFor(document: vscode.TextDocument): ReadOptions {
  const language = languageOf(document);
  return { language: language === 'data' ? undefined : language, unasked: language !== undefined };
}

export function caretAt(document: vscode.TextDocument, { line, character }: vscode.Position): Caret {
  return { line, column: character, text: document.lineAt(line).text };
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

/** Whether a file is the user's own, and not a sample in the extension's storage or a text with no folder. */
export const hasFolder = (uri: vscode.Uri): boolean =>
  vscode.workspace.fs.isWritableFileSystem(uri.scheme) === true &&
  !/^vscode-(userdata|notebook-cell)$/.test(uri.scheme) &&
  !uri.path.includes('/globalStorage/');
