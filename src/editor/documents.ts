// Which open documents are ours, and their content as bytes.
import * as vscode from 'vscode';
import type { Pace } from '../compute/pace';
import { Byte, type Chunked } from '../formats/chunks';
import { concatenated, encode } from '../formats/encoding';
import type { ReadOptions } from '../formats/read';
import type { Caret, Input } from '../formats/reading';
import { portsInName } from '../formats/touchstone/layout';
import { readsOtherText } from './settings';
import { baseName } from './sources';

export const hasTouchstoneName = (uri: vscode.Uri): boolean => portsInName(uri.path) !== undefined;

const TEXT_LANGUAGES = new Set(['markdown', 'latex', 'tex', 'python', 'matlab', 'octave', 'julia']);
const DATA_LANGUAGES = /^(plaintext|[ct]sv|csv \(.*\)|dynamic csv)$/;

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
  if (!readsOtherText()) return undefined;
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

const LINES_PER_SLICE = 1024;

const sliceFrom = (document: vscode.TextDocument, line: number): string =>
  document.getText(new vscode.Range(line, 0, line + LINES_PER_SLICE, 0));

/** A document through one small buffer. A job that reads it is stopped by any edit, so the slices are of one version. */
function documentChunks(document: vscode.TextDocument): Chunked {
  return {
    length: document.offsetAt(new vscode.Position(document.lineCount, 0)),
    *chunks() {
      const encoder = new TextEncoder();
      let buffer = new Uint8Array(0);
      for (let line = 0; line < document.lineCount; line += LINES_PER_SLICE) {
        const text = sliceFrom(document, line);
        // No UTF-16 unit takes more than three bytes.
        if (buffer.length <= 3 * text.length) buffer = new Uint8Array(4 * text.length + 1);
        let { written } = encoder.encodeInto(text, buffer);
        if (written === 0) return;
        if (!text.endsWith('\n')) buffer[written++] = Byte.LF;
        yield buffer.subarray(0, written);
      }
    },
  };
}

/** A document's content, encoded in slices, since one string of 50 MB would hold the host for too long. */
export async function documentInput(document: vscode.TextDocument, pace: Pace): Promise<Input> {
  if (languageOf(document) === 'touchstone') {
    return {
      name: baseName(document.uri),
      chunked: documentChunks(document),
      get bytes() {
        return encode(document.getText());
      },
    };
  }
  const { lineCount, version } = document;
  const chunks: Uint8Array[] = [];
  for (let line = 0; line < lineCount; line += LINES_PER_SLICE) {
    chunks.push(encode(sliceFrom(document, line)));
    await pace(0);
    if (document.version !== version) throw new vscode.CancellationError();
  }
  return { name: baseName(document.uri), bytes: concatenated(chunks) };
}
