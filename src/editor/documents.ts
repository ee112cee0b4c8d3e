// Which open documents are ours, and their content as bytes.
import * as vscode from 'vscode';
import type { Pace } from '../compute/pace';
import type { Caret, Input } from '../formats/reading';
import { portsInName } from '../formats/touchstone/layout';
import { baseName } from './sources';

export const hasTouchstoneName = (uri: vscode.Uri): boolean => portsInName(uri.path) !== undefined;

export function isOurs(document: vscode.TextDocument): boolean {
  return document.languageId === 'touchstone' || hasTouchstoneName(document.uri);
}

export function caretAt(document: vscode.TextDocument, { line, character }: vscode.Position): Caret {
  return { line, column: character, text: document.lineAt(line).text };
}

const LINES_PER_SLICE = 4096;

/** Encodes a document in slices, since one string of 50 MB would hold the host for too long. */
export async function documentInput(document: vscode.TextDocument, pace: Pace): Promise<Input> {
  const { lineCount, version } = document;
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  for (let line = 0; line < lineCount; line += LINES_PER_SLICE) {
    chunks.push(encoder.encode(document.getText(new vscode.Range(line, 0, line + LINES_PER_SLICE, 0))));
    await pace(0);
    if (document.version !== version) throw new vscode.CancellationError();
  }
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return { name: baseName(document.uri), bytes };
}
