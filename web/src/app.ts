// What all parts of the page share: the store, the open file and the two engines.
import { type Disk, diskOf, uriOf } from "./files/disk";
import { toast } from "./dom";
import { Engine, Superseded } from "./compiler/engine";
import { languageOf } from "./languages";
import { type File, newId, Store, type Workspace } from "./store/store";

/** What is only a convenience may be lost with a refused store. */
export function preference(key: string, value?: string): string | undefined {
  try {
    if (value !== undefined) localStorage.setItem(`kiln:${key}`, value);
    return localStorage.getItem(`kiln:${key}`) ?? undefined;
  } catch {
    return value;
  }
}

export function report(error: unknown): void {
  if (!(error instanceof Superseded)) toast(error instanceof Error ? error.message : String(error));
}

export class App {
  readonly store = new Store();
  /** For diagnostics and completion, which must not wait for a picture. */
  readonly checker = new Engine(() => ({
    disk: this.disk,
    editing: this.file?.text !== undefined && languageOf(this.file.name) ? this.path : undefined,
  }));
  readonly maker = new Engine(() => ({ disk: this.disk }));
  disk: Disk = diskOf(this.store);
  private selected = preference("selected");
  private readonly listeners: ((typed: boolean) => void)[] = [];

  constructor() {
    this.store.onChange = (typed) => {
      this.disk = diskOf(this.store);
      this.announce(typed);
    };
  }

  get file(): File | undefined {
    if (!this.disk.paths.has(this.selected ?? "")) this.selected = [...this.disk.paths.keys()][0];
    return this.store.get(this.selected) as File | undefined;
  }

  get path(): string {
    return this.disk.paths.get(this.file?.id ?? "") ?? "";
  }

  get textDocument(): { uri: string } {
    return { uri: uriOf(this.path) };
  }

  fileAt(uri: string): File | undefined {
    return this.store.get([...this.disk.paths].find(([, path]) => uriOf(path) === uri)?.[0]) as File | undefined;
  }

  /** The URIs of a workspace's scripts, in the sidebar's order, which is the order that the game runs them in. */
  scriptsOf(workspace: string): string[] {
    return this.store
      .files(workspace)
      .filter((file) => languageOf(file.name) === "tpt2")
      .map((file) => uriOf(this.disk.paths.get(file.id) ?? ""));
  }

  listen(listener: (typed: boolean) => void): void {
    this.listeners.push(listener);
  }

  announce(typed = false): void {
    for (const listener of this.listeners) listener(typed);
  }

  select(id: string): void {
    this.selected = id;
    preference("selected", id);
    this.announce();
  }

  /** Nothing is replaced: a name that is taken gets a number. */
  addWorkspace(wanted: string, files: Pick<File, "name" | "text" | "base64">[]): Workspace {
    const names = this.store.workspaces().map((each) => each.name);
    let name = wanted;
    for (let copy = 2; names.includes(name); ++copy) name = `${wanted} ${copy}`;
    const workspace: Workspace = { kind: "workspace", id: newId(), name, order: this.store.nextOrder() };
    this.store.put([
      workspace,
      ...files.map((file, index): File => ({
        ...file,
        kind: "file",
        id: newId(),
        workspace: workspace.id,
        order: workspace.order + 1 + index,
      })),
    ]);
    return workspace;
  }
}
