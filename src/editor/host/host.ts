// What the extension needs of the editor that it runs in. Files are named by their URIs, as text.
import type { Pace } from '../../common/pace';
import type { Files } from '../../formats/files';
import type { ReadOptions } from '../../formats/read';
import type { Input } from '../../formats/reading';
import type { Paths } from '../../setup/members/member';
import type { Disk } from '../../setup/project/disk';
import type { StoredSetup } from '../../stored';
import type { RunJob } from './jobs';

export interface Disposable {
  dispose(): void;
}

export interface OpenDocument {
  readonly version: number;
  readonly isDirty: boolean;
  readonly readOptions: () => ReadOptions;
  readonly input: (pace: Pace) => Promise<Input>;
}

export interface ProjectFile {
  readonly uri: string;
  readonly text: string;
}

export interface Projects {
  /** Where a file's project may be, nearest first. */
  places(file: string): string[];
  nearest(file: string): Promise<ProjectFile | undefined>;
  /** Those of the workspace's folders, which may list files that lie outside them. */
  ofWorkspace(): Promise<ProjectFile[]>;
  pathsOf(project: string): Paths;
  readonly disk: Disk;
  lookAgain(): void;
}

/** Each question resolves to undefined if the user backs out. */
export interface Dialogs {
  pick<Item extends { label: string }>(title: string, items: readonly Item[]): PromiseLike<Item | undefined>;
  pickMany<Item extends { label: string; picked: boolean }>(
    title: string,
    items: readonly Item[],
  ): PromiseLike<Item[] | undefined>;
  askText(question: {
    title: string;
    prompt?: string;
    value?: string;
    placeHolder?: string;
    validateInput?: (text: string) => string | undefined;
  }): PromiseLike<string | undefined>;
  chooseFiles(question: {
    title: string;
    canSelectMany?: boolean;
    canSelectFiles?: boolean;
    canSelectFolders?: boolean;
    filters?: Record<string, string[]>;
  }): Promise<string[] | undefined>;
  /** Where to write a file, which is offered under this name beside its source. */
  chooseTarget(name: string, source: string | undefined): Promise<string | undefined>;
  showStatus(message: string): void;
  showWarning(message: string): void;
  showError(message: string): void;
  copy(text: string): PromiseLike<void>;
}

export interface Host {
  readonly files: Files;
  readonly projects: Projects;
  readonly dialogs: Dialogs;
  readonly runJob: RunJob;
  readonly storage: {
    keys(): readonly string[];
    get(key: string): StoredSetup | undefined;
    update(key: string, value: StoredSetup | undefined): PromiseLike<void>;
  };
  /** The extension's settings, by their names without the prefix. */
  readonly settings: {
    get(key: string): unknown;
    update(key: string, value: unknown): PromiseLike<void>;
  };
  document(uri: string): OpenDocument | undefined;
  /** Writes all of it, or refuses and leaves the earlier file. */
  write(uri: string, bytes: Uint8Array): PromiseLike<void>;
  /** Changes a text file as the user would, so that it can be undone. False if it could not be written. */
  edit(uri: string, change: (text: string) => string): Promise<boolean>;
  /** Where a first project for this file belongs. Undefined unless it is in a folder of the user's own. */
  newProjectFor(file: string): string | undefined;
}
