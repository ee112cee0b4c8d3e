import type { Pace } from '../../common/pace';
import type { Input, Reading } from '../../formats/reading';
import { encode } from '../../formats/text/encoding';
import { portsInName } from '../../formats/touchstone/layout';
import { type Setup, readOptionsOf } from '../../setup/setup';
import type { Source } from '../../stored';
import type { AttachmentCache } from '../deferred';
import type { Host, OpenDocument } from '../host/host';
import { supersededError } from '../host/jobs';
import type { Setups, SourceSetup } from '../setup/setups';
import { SourceRevision } from './sourceRevision';
import { fileSource, isBinary, pathOf, sourceKey, sourceName, urisOf } from './sources';

export interface OpenSource extends SourceSetup {
  readonly revision: SourceRevision;
}

/**
 * Reads each revision of a source once, for hover, diagnostics and panel alike. What was read from a document lives
 * until that document changes or closes; what was read from disk lives while the panel shows it.
 */
export class SourceCache {
  private attachmentCache?: AttachmentCache;
  private readonly fromDocuments = new Map<string, SourceRevision>();
  private readonly others = new Map<string, SourceRevision>();
  /** Files that changed on disk later than their open document did, and how often. */
  private readonly diskChanges = new Map<string, number>();
  readonly host: Host;

  constructor(readonly setups: Setups) {
    this.host = setups.host;
  }

  /** A source as it is now, with its setup. */
  async open(source: Source): Promise<OpenSource> {
    const found = await this.setups.of(source);
    return { ...found, revision: this.revisionOf(source, found.setup) };
  }

  /** The text in an editor, also where the file on disk is newer. */
  async openDocument(uri: string): Promise<OpenSource> {
    const source = fileSource(uri);
    const found = await this.setups.of(source);
    const document = this.host.document(uri);
    if (!document) throw supersededError();
    return { ...found, revision: this.ofDocument(source, document, found.setup) };
  }

  documentClosed(uri: string): void {
    const hadData =
      (this.fromDocuments.has(uri) && portsInName(pathOf(uri)) !== undefined) ||
      this.setups.chosen(fileSource(uri)).patterns;
    this.forget(uri);
    if (hadData) this.attachmentCache?.clear();
  }

  async attachments(): Promise<AttachmentCache> {
    const { AttachmentCache } = await import('../deferred');
    return (this.attachmentCache ??= new AttachmentCache(this.host.files));
  }

  private ofDocument(source: Source, document: OpenDocument, setup: Setup): SourceRevision {
    const options = { ...document.readOptions(), ...readOptionsOf(setup) };
    return this.cached(this.fromDocuments, source, JSON.stringify([document.version, options]), async (pace) =>
      (await import('../deferred')).readInput(await document.input(pace), options, pace),
    );
  }

  revisionOf(source: Source, setup: Setup): SourceRevision {
    const document = source.kind === 'file' && this.currentDocument(source.uri);
    if (document) {
      drop(this.others, sourceKey(source));
      return this.ofDocument(source, document, setup);
    }
    const options = readOptionsOf(setup);
    const changes = urisOf(source).map(
      (uri) => this.currentDocument(uri)?.version ?? `disk ${this.diskChanges.get(uri)}`,
    );
    return this.cached(this.others, source, JSON.stringify([source, changes, options]), async (pace) => {
      const { readInput, readJoined } = await import('../deferred');
      if (source.kind === 'text') return readInput({ name: '', bytes: encode(source.text) }, options, pace);
      const inputs: Input[] = [];
      for (const uri of urisOf(source)) {
        const open = this.currentDocument(uri);
        inputs.push(await (open ? open.input(pace) : this.host.files.load(uri)));
      }
      return source.kind === 'joined' ? readJoined(inputs, pace, options) : readInput(inputs[0], options, pace);
    });
  }

  changedOnDisk(uri: string): void {
    this.diskChanges.set(uri, (this.diskChanges.get(uri) ?? 0) + 1);
  }

  /** Frees all that was read from disk, except for these sources. */
  keepOnly(sources: readonly Source[]): void {
    if (sources.length === 0) this.attachmentCache?.clear();
    const kept = new Set(sources.map(sourceKey));
    for (const key of this.others.keys()) if (!kept.has(key)) drop(this.others, key);
  }

  retryCancelled(): void {
    for (const revisions of [this.fromDocuments, this.others]) {
      for (const [key, revision] of revisions) if (revision.wasCancelled) drop(revisions, key);
    }
  }

  dispose(): void {
    for (const revision of [...this.fromDocuments.values(), ...this.others.values()]) revision.drop();
  }

  /** A file's open document, unless a solver has rewritten the file and VS Code has not noticed. */
  private currentDocument(uri: string): OpenDocument | undefined {
    const document = isBinary(uri) ? undefined : this.host.document(uri);
    return document?.isDirty || !this.diskChanges.has(uri) ? document : undefined;
  }

  private cached(
    revisions: Map<string, SourceRevision>,
    source: Source,
    stamp: string,
    read: (pace: Pace) => Promise<Reading>,
  ): SourceRevision {
    const key = sourceKey(source);
    if (revisions.get(key)?.key !== stamp) drop(revisions, key);
    const revision =
      revisions.get(key) ??
      new SourceRevision(sourceName(source), stamp, read, () => this.attachments(), this.host.runJob);
    revisions.set(key, revision);
    return revision;
  }

  forget(uri: string): void {
    drop(this.fromDocuments, uri);
    drop(this.others, uri);
    this.diskChanges.delete(uri);
  }
}

function drop(revisions: Map<string, SourceRevision>, key: string): void {
  revisions.get(key)?.drop();
  revisions.delete(key);
}
