// A document's text as bytes. Getting the text out of VS Code costs more than parsing it, so it is kept in slices of
// lines, and an edit renews only the slices that it touches.
import * as vscode from 'vscode';
import type { Pace } from '../../common/pace';
import type { Input } from '../../formats/reading';
import { Byte, withLineEnd } from '../../formats/text/chunks';
import { concatenated, encode } from '../../formats/text/encoding';
import { supersededError } from '../host/jobs';
import { hasTouchstoneName } from './documents';
import { baseName } from './sources';

interface Slice {
  lines: number;
  bytes?: Uint8Array;
  /** Whether it has U+FFFD, which VS Code puts for bytes that are not in the encoding that it assumed. */
  hasLostCharacters?: boolean;
}

const LINES_PER_SLICE = 1024;

export class DocumentBytes {
  private readonly slices = new Map<vscode.TextDocument, Slice[]>();

  /** The changes of one event apply one after another. */
  changed({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const slices = this.slices.get(document);
    if (!slices) return;
    for (const { range, text } of contentChanges) {
      const [first, last] = [indexOfLine(slices, range.start.line), indexOfLine(slices, range.end.line)];
      const added = text.split('\n').length - 1 - (range.end.line - range.start.line);
      slices.splice(first, last - first + 1, { lines: countOf(slices.slice(first, last + 1)) + added });
    }
    if (countOf(slices) !== document.lineCount) this.forget(document);
  }

  forget(document: vscode.TextDocument): void {
    this.slices.delete(document);
  }

  async input(document: vscode.TextDocument, pace: Pace): Promise<Input> {
    const { version } = document;
    const slices = this.slices.get(document) ?? [{ lines: document.lineCount }];
    if (!document.isClosed) this.slices.set(document, slices);
    const chunks: Uint8Array[] = [];
    for (let index = 0, line = 0; index < slices.length; line += slices[index++].lines) {
      const slice = slices[index];
      if (!slice.bytes && slice.lines > LINES_PER_SLICE) {
        slices.splice(index + 1, 0, { lines: slice.lines - LINES_PER_SLICE });
        slice.lines = LINES_PER_SLICE;
      }
      if (!slice.bytes) {
        const text = document.getText(new vscode.Range(line, 0, line + slice.lines, 0));
        slice.bytes = encode(text);
        slice.hasLostCharacters = text.includes('\uFFFD');
      }
      chunks.push(slice.bytes);
      await pace(0);
      if (document.version !== version) throw supersededError();
    }
    const saved = slices.some((slice) => slice.hasLostCharacters) && (await savedBytes(document));
    if (document.version !== version) throw supersededError();
    if (saved) return { name: baseName(document.uri), bytes: saved };
    const whole = chunks
      .filter(({ length }) => length > 0)
      .map((chunk) => (chunk.at(-1) === Byte.LF ? chunk : withLineEnd(chunk)));
    return {
      name: baseName(document.uri),
      chunked: { length: chunks.reduce((sum, { length }) => sum + length, 0), chunks: () => whole.values() },
      get bytes() {
        return concatenated(chunks);
      },
    };
  }
}

/** The file behind a document, if it still holds the same text. Only there do a legacy encoding's ° and ∠ survive. */
async function savedBytes(document: vscode.TextDocument): Promise<Uint8Array | undefined> {
  // Touchstone has such characters only in comments, and may be huge.
  if (document.isDirty || hasTouchstoneName(document.uri)) return undefined;
  const bytes = await vscode.workspace.fs.readFile(document.uri).then(undefined, () => undefined);
  const printableAscii = (text: string): string => text.replace(/[^ -~]+/g, '');
  return bytes && printableAscii(new TextDecoder().decode(bytes)) === printableAscii(document.getText())
    ? bytes
    : undefined;
}

const countOf = (slices: readonly Slice[]): number => slices.reduce((sum, { lines }) => sum + lines, 0);

function indexOfLine(slices: readonly Slice[], line: number): number {
  let end = 0;
  const index = slices.findIndex(({ lines }) => (end += lines) > line);
  return index < 0 ? slices.length - 1 : index;
}
