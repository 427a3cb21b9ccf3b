// All parts of the page share the store, the open file and the workers.
import { Engine } from "./compiler/engine";
import { Host, type Supply } from "./compiler/host";
import { charactersIn, usersOf } from "./files/characters";
import { type Layout, layoutOf, uriOf } from "./files/disk";
import { inOrder, librariesOf } from "./files/scripts";
import { extensionOf, isScript, type Language, languageByName, languageOf } from "./languages";
import { preference, remembered } from "./preferences";
import { type File, freeName, type Item, namesOf, newId, type NewFile, type Workspace } from "./store/items";
import { Store } from "./store/store";

export class App {
  readonly store = new Store();
  /** For diagnostics and completion, which must not wait for a picture. */
  readonly checker = new Engine(
    () => ({ ...this.supply(), checks: this.language && [this.path, this.language] }),
    true,
  );
  readonly maker = new Engine(() => this.supply());
  readonly playing = new Host(() => this.supplyWithGuests());
  /** The tests run after each change, also while another pane is shown. */
  readonly tester = new Engine(() => this.supply());
  /** The workspaces of the opponent and the stage, which a match may take from elsewhere. */
  guests: string[] = [];
  /** This maps a file's id to its lines with breakpoints, counted from 1. */
  readonly breakpoints = new Map(remembered<[string, number[]][]>("breakpoints"));
  layout: Layout = layoutOf(this.store);
  /** This is the language of the open file. */
  language?: Language;
  /** The character's definition, or the file of menus, whose results are shown. */
  program?: File;
  private selected = "";
  /** The file whose results are shown, where that is not the open one. */
  private pinned?: string;
  private lastSeen?: File;
  private readonly listeners: ((typed: boolean) => void)[] = [];

  async start(examples: Item[]): Promise<void> {
    await this.store.open(examples);
    this.store.onChange = (typed) => {
      if (!typed) this.layout = layoutOf(this.store);
      this.announce(typed);
    };
    this.layout = layoutOf(this.store);
    this.selected = this.live(preference("selected"))?.id ?? [...this.layout.ids.values()][0] ?? "";
  }

  live(id: string | undefined): File | undefined {
    const item = this.store.get(id);
    return item?.kind === "file" && this.layout.paths.has(item.id) ? item : undefined;
  }

  get file(): File | undefined {
    return this.live(this.selected);
  }

  /** The file that was open until it was deleted, here or in another tab. No other takes its place by itself. */
  get lost(): File | undefined {
    const file = (this.store.get(this.selected) as File | undefined) ?? this.lastSeen;
    const isDeleted = (id?: string): boolean => this.store.get(id)?.deleted ?? !this.store.get(id);
    return file?.id === this.selected && (isDeleted(file.id) || isDeleted(file.workspace)) ? file : undefined;
  }

  get subject(): File | undefined {
    return this.live(this.pinned) ?? this.file;
  }

  get workspace(): Workspace | undefined {
    return this.store.get(this.subject?.workspace) as Workspace | undefined;
  }

  get path(): string {
    return this.pathOf(this.selected);
  }

  get textDocument(): { uri: string } {
    return { uri: uriOf(this.path) };
  }

  pathOf(id: string): string {
    return this.layout.paths.get(id) ?? "";
  }

  fileAt(uri: string): File | undefined {
    return this.live(this.layout.ids.get(uri));
  }

  languageOf(file: File): Language | undefined {
    return languageOf(file, this.store.files(file.workspace));
  }

  /** In the sidebar's order, which is the order that the game runs scripts in. */
  filesOf(workspace: string): File[] {
    return inOrder(this.store.files(workspace));
  }

  /** The URIs of the workspace's files that pass the test. */
  urisIn(workspace: string, test: (file: File) => boolean): string[] {
    return this.filesOf(workspace)
      .filter(test)
      .map(({ id }) => uriOf(this.pathOf(id)));
  }

  /** The URIs of those that are exported. */
  scriptsOf(workspace: string): string[] {
    return this.urisIn(workspace, ({ name, unexported }) => isScript(name) && !unexported);
  }

  charactersOf(workspace: string): File[] {
    return charactersIn(this.store.files(workspace), this.store.get(workspace)?.name ?? "");
  }

  /** The files that have results of their own, and that may use this one. */
  programsBeside(file: File): File[] {
    const language = this.languageOf(file);
    if (language === "mtl") return this.charactersOf(file.workspace);
    return language === "mnu" ? this.filesOf(file.workspace).filter(({ name }) => extensionOf(name) === "mnu") : [];
  }

  chooseProgram(program: File): void {
    preference(`character:${program.workspace}`, program.id);
    const { file } = this;
    const isUsed = file && usersOf(file, [program], this.store.files(file.workspace)).length > 0;
    this.select(isUsed ? file.id : program.id);
  }

  /** It stays the same for as long as it uses the files that are opened. */
  private followProgram(): void {
    const { subject } = this;
    this.program = undefined;
    if (!subject) return;
    const users = usersOf(subject, this.programsBeside(subject), this.store.files(subject.workspace));
    const key = `character:${subject.workspace}`;
    this.program = users.find(({ id }) => id === preference(key)) ?? users[0];
    preference(key, this.program?.id);
  }

  setBreakpoints(file: string, lines: number[]): void {
    if (lines.length > 0) this.breakpoints.set(file, lines);
    else this.breakpoints.delete(file);
    remembered("breakpoints", [...this.breakpoints]);
  }

  /** The open workspace, and the scripts that it may import. Those of an example are for itself alone. */
  supply(withAllScripts = false): Supply {
    const home = this.subject?.workspace ?? "";
    const libraries = librariesOf(this.store, home);
    // A later workspace's script of the same name must not change what is imported.
    const isHidden = (file: File): boolean =>
      this.store.isExample(file.workspace) ||
      (libraries.some(({ name }) => name === file.name) && !libraries.includes(file));
    const files = new Map<string, File>();
    for (const [id, path] of this.layout.paths) {
      const file = this.live(id);
      if (file && (file.workspace === home || (isScript(file.name) && (withAllScripts || !isHidden(file)))))
        files.set(path, file);
    }
    return { files, names: this.layout.names, options: this.workspace?.options ?? {} };
  }

  private supplyWithGuests(): Supply {
    const supply = this.supply();
    for (const file of this.guests.flatMap((id) => this.store.files(id))) supply.files.set(this.pathOf(file.id), file);
    return supply;
  }

  askAboutAllScripts<T>(method: string, params: unknown): Promise<T> {
    return Engine.once<T>(this.supply(true), method, params);
  }

  listen(listener: (typed: boolean) => void): void {
    this.listeners.push(listener);
  }

  announce(typed = false): void {
    this.lastSeen = this.file ?? this.lastSeen;
    if (!typed) {
      this.language = this.file && this.languageOf(this.file);
      this.followProgram();
    }
    for (const listener of this.listeners) listener(typed);
  }

  /** With `keepsResults`, the panes go on showing what they show. */
  select(id: string, keepsResults = false): void {
    this.pinned = keepsResults ? this.subject?.id : undefined;
    this.selected = id;
    preference("selected", id);
    this.announce();
  }

  /** A character's definition, a program, a part of one, or any text. */
  openBest(files: File[]): void {
    const best =
      charactersIn(files, this.store.get(files[0]?.workspace)?.name ?? "")[0] ??
      files.find(({ name }) => /\.(rdef|mnu|tpt2|mecl|tecl|mtl)$/i.test(name) && !/(^|\/)default\.\w+$/.test(name)) ??
      files.find(({ name }) => languageByName(name)) ??
      files.find(({ encoding }) => encoding) ??
      files[0];
    if (best) this.select(best.id);
  }

  ownWorkspaces(): Workspace[] {
    return this.store.own().filter((item): item is Workspace => item.kind === "workspace" && !item.deleted);
  }

  /** Nothing is replaced: a name that is taken gets a number. */
  addWorkspace(wanted: string, files: NewFile[]): Workspace {
    const name = freeName(wanted, namesOf(this.ownWorkspaces()), "workspace");
    const workspace: Workspace = { kind: "workspace", id: newId(), name, order: this.store.nextOrder() };
    this.store.put([workspace, ...this.placed(workspace.id, files, workspace.order + 1)]);
    return workspace;
  }

  addFiles(workspace: string, files: NewFile[]): File[] {
    const added = this.placed(workspace, files, this.store.nextOrder());
    this.store.put(added);
    return added;
  }

  private placed(workspace: string, files: NewFile[], first: number): File[] {
    const taken = namesOf(this.store.files(workspace));
    return files.map((file, index) => {
      const name = freeName(file.name, taken);
      taken.add(name);
      return { ...file, name, kind: "file", id: newId(), workspace, order: first + index };
    });
  }

  /** Brings an item back from the trash, under a name that is free. */
  restore(item: Item): void {
    if (item.kind === "workspace") {
      const name = freeName(item.name, namesOf(this.ownWorkspaces().filter(({ id }) => id !== item.id)), "workspace");
      return this.store.update(item, { deleted: undefined, name });
    }
    const home = this.store.get(item.workspace) ?? this.addWorkspace("Restored", []);
    if (home.deleted) this.restore(home);
    const name = freeName(item.name, namesOf(this.store.files(home.id).filter(({ id }) => id !== item.id)));
    this.store.update(item, { deleted: undefined, workspace: home.id, name });
    this.select(item.id);
  }
}
