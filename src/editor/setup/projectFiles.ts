// Finds antcorr.json through VS Code, so that it works in virtual and untrusted workspaces too.
import * as vscode from 'vscode';
import { looksLikeFile } from '../../formats/names';
import { asciiCompatible, decode } from '../../formats/text/encoding';
import type { Paths } from '../../setup/members/member';
import { RememberedDisk } from '../../setup/project/disk';
import { PROJECT_FILE, relativeName } from '../../setup/project/name';
import type { ProjectFile, Projects } from '../host/host';
import { openDocument } from '../sources/documents';
import { baseName } from '../sources/sources';
import { DISK } from '../sources/workspaceDisk';

export const isProjectFile = (uri: vscode.Uri): boolean => baseName(uri) === PROJECT_FILE;

/** The schemes whose paths are not those of a folder that could hold a project. */
const FOLDERLESS = new Set(['untitled', 'git', 'vscode-notebook-cell']);

function projectPlaces(file: string): vscode.Uri[] {
  const uri = vscode.Uri.parse(file);
  const steps = FOLDERLESS.has(uri.scheme) ? [] : uri.path.split('/').slice(0, -1);
  return steps.map((_, up) =>
    uri.with({ path: [...steps.slice(0, steps.length - up), PROJECT_FILE].join('/'), query: '', fragment: '' }),
  );
}

function pathsOf(project: vscode.Uri): Paths {
  const folder = vscode.Uri.joinPath(project, '..');
  return {
    resolve(typed) {
      const name = typed.replaceAll('\\', '/');
      if (name.startsWith('//')) return String(vscode.Uri.file(name));
      return String(
        /^(\/|[a-z]:\/)/i.test(name)
          ? folder.with({ path: name.replace(/^\/?/, '/') })
          : vscode.Uri.joinPath(folder, name),
      );
    },
    nameOf(file) {
      const { authority, path, scheme } = vscode.Uri.parse(file);
      const isOnOtherServer = scheme === 'file' && authority !== '' && authority !== folder.authority;
      return isOnOtherServer ? `//${authority}${path}` : relativeName(folder.path, path);
    },
    isFile: looksLikeFile,
  };
}

/** Remembers what is at each place until there is a reason to look again. An open document counts as it is, saved or not. */
export class ProjectFiles implements Projects, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly texts = new Map<string, Promise<string | undefined>>();
  readonly disk = new RememberedDisk(DISK, true);
  private readonly subscription: vscode.Disposable;

  constructor() {
    const watcher = vscode.workspace.createFileSystemWatcher(`**/${PROJECT_FILE}`);
    const touched = (uri: vscode.Uri): void => void (isProjectFile(uri) && this.lookAgain());
    // A file that comes or goes matters only if a project names it, and then the disk was asked for it.
    const listed = vscode.workspace.createFileSystemWatcher('**/*', false, true, false);
    const cameOrWent = (uri: vscode.Uri): void => void (this.disk.wasAskedFor(String(uri)) && this.lookAgain());
    this.subscription = vscode.Disposable.from(
      this.changed,
      watcher,
      listed,
      listed.onDidCreate(cameOrWent),
      listed.onDidDelete(cameOrWent),
      watcher.onDidCreate(touched),
      watcher.onDidChange(touched),
      watcher.onDidDelete(touched),
      vscode.workspace.onDidChangeTextDocument(({ document }) => touched(document.uri)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => touched(uri)),
      // Nothing watches above the workspace.
      vscode.window.onDidChangeActiveTextEditor(() => this.forget()),
    );
  }

  places(file: string): string[] {
    return projectPlaces(file).map(String);
  }

  pathsOf(project: string): Paths {
    return pathsOf(vscode.Uri.parse(project));
  }

  async nearest(file: string): Promise<ProjectFile | undefined> {
    const places = projectPlaces(file);
    const texts = await Promise.all(places.map((uri) => this.textAt(uri)));
    const index = texts.findIndex((text) => text !== undefined);
    return index < 0 ? undefined : { uri: String(places[index]), text: texts[index] ?? '' };
  }

  async ofWorkspace(): Promise<ProjectFile[]> {
    const folders = vscode.workspace.workspaceFolders ?? [];
    const found = await Promise.all(
      folders.map(({ uri }) => this.nearest(String(vscode.Uri.joinPath(uri, PROJECT_FILE)))),
    );
    return found.flatMap((file) => file ?? []);
  }

  lookAgain(): void {
    this.forget();
    this.changed.fire();
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private forget(): void {
    this.texts.clear();
    this.disk.forget();
  }

  private textAt(uri: vscode.Uri): Promise<string | undefined> {
    const key = uri.toString();
    const document = openDocument(key);
    if (document?.isDirty) return Promise.resolve(document.getText());
    const read = (): Promise<string | undefined> =>
      Promise.resolve(vscode.workspace.fs.readFile(uri)).then(
        (bytes) => decode(asciiCompatible(bytes)),
        () => undefined,
      );
    const text = this.texts.get(key) ?? read();
    this.texts.set(key, text);
    return text;
  }
}
