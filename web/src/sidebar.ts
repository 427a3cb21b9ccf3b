// The workspaces and their files, and what can be done to them.
import { type App, report } from "./app";
import { ask, button, choice, download, element, field, fill, find, toast } from "./dom";
import type { Editor } from "./editor/editor";
import { fileNameOf, languageOf, titleOf } from "./languages";
import { type File, type Item, newId, type Workspace } from "./store/store";

const nameInput = (value = ""): HTMLInputElement =>
  element("input", {
    value,
    required: true,
    pattern: ".*\\S.*",
    spellcheck: false,
    onfocus: (event) => (event.target as HTMLInputElement).select(),
  });

export class Sidebar {
  private readonly folded = new Set<string>();

  constructor(
    private readonly app: App,
    private readonly editor: Editor,
  ) {
    app.listen((typed) => typed || this.render());
  }

  /** Dialogs take time, in which another tab may have changed the item. */
  private update<Kind extends Item>(item: Kind, change: Partial<Kind>): void {
    this.app.store.put([{ ...(this.app.store.get(item.id) ?? item), ...change } as Item]);
  }

  private isTaken(workspace: string, name: string): boolean {
    const taken = this.app.store.files(workspace).some((file) => file.name === name);
    if (taken) toast(`That workspace already has “${titleOf(name)}”.`);
    return taken;
  }

  private async newWorkspace(): Promise<void> {
    const name = nameInput();
    if (await ask("New workspace", [field("Name", name)], "Create")) this.app.addWorkspace(name.value.trim(), []);
  }

  private async editWorkspace(workspace: Workspace): Promise<void> {
    const name = nameInput(workspace.name);
    const action = await ask("Workspace", [field("Name", name)], "Rename", "Delete");
    if (action === "Rename") this.update(workspace, { name: name.value.trim() });
    if (action === "Delete") this.remove(workspace);
  }

  private async newFile(workspace: Workspace): Promise<void> {
    const title = nameInput();
    const hint = element(
      "p",
      {},
      "A plain name makes an AI script. For another language, end it in .rdef, .mnu, .mecl or .mtl.",
    );
    if (!(await ask("New file", [field("Name", title), hint], "Create"))) return;
    const file: File = {
      kind: "file",
      id: newId(),
      workspace: workspace.id,
      name: fileNameOf(title.value.trim()),
      order: this.app.store.nextOrder(),
      text: "",
    };
    if (this.isTaken(workspace.id, file.name)) return;
    this.app.store.put([file]);
    this.open(file);
    this.editor.view.focus();
  }

  private async rename(file: File): Promise<void> {
    const title = nameInput(titleOf(file.name));
    if (!(await ask("Rename", [field("Name", title)], "Rename"))) return;
    const name = file.text === undefined ? title.value.trim() : fileNameOf(title.value.trim());
    if (name !== file.name && !this.isTaken(file.workspace, name)) this.update(file, { name });
  }

  private async move(file: File): Promise<void> {
    const { store } = this.app;
    const target = choice(
      store.workspaces().map(({ id, name }) => [id, name]),
      file.workspace,
    );
    const place = choice([]);
    const others = (): File[] => store.files(target.value).filter(({ id }) => id !== file.id);
    const listPlaces = (): void =>
      fill(
        place,
        element("option", { value: "" }, "At the end"),
        ...others().map(({ id, name }) => element("option", { value: id }, `Before ${titleOf(name)}`)),
      );
    target.onchange = listPlaces;
    listPlaces();
    if (!(await ask("Move", [field("Workspace", target), field("Place", place)], "Move"))) return;
    if (target.value !== file.workspace && this.isTaken(target.value, file.name)) return;
    const index = others().findIndex(({ id }) => id === place.value);
    const next = others()[index];
    this.update(file, {
      workspace: target.value,
      order: next ? (next.order + (others()[index - 1]?.order ?? next.order - 1)) / 2 : store.nextOrder(),
    });
  }

  private remove(item: Item): void {
    this.update(item, { deleted: true });
    toast(`Deleted “${titleOf(item.name)}”.`, ["Undo", () => this.restore(item)]);
  }

  private restore(item: Item): void {
    if (item.kind === "workspace") return this.update(item, { deleted: undefined });
    const home = this.app.store.get(item.workspace) ?? this.app.addWorkspace("Restored", []);
    this.update(home, { deleted: undefined });
    this.update(item, { deleted: undefined, workspace: home.id });
    this.open(item);
  }

  private async emptyTrash(): Promise<void> {
    if (await ask("Empty the trash?", [element("p", {}, "This cannot be undone.")], "Empty"))
      this.app.store.emptyTrash();
  }

  private open(file: File): void {
    this.folded.delete(file.workspace);
    find("#drawer").ariaExpanded = "false";
    this.app.select(file.id);
  }

  private section(workspace: Workspace): HTMLElement {
    const folded = this.folded.has(workspace.id);
    const toggle = (): void => {
      if (!this.folded.delete(workspace.id)) this.folded.add(workspace.id);
      this.render();
    };
    const row = (file: File): HTMLElement =>
      element(
        "li",
        {},
        button(titleOf(file.name), () => this.open(file), {
          id: `file-${file.id}`,
          title: titleOf(file.name),
          ariaCurrent: String(file.id === this.app.file?.id),
        }),
      );
    return element(
      "section",
      { ariaLabel: workspace.name },
      element(
        "div",
        { className: "heading" },
        button(workspace.name, toggle, {
          id: `fold-${workspace.id}`,
          ariaExpanded: String(!folded),
          title: workspace.name,
        }),
        button("+", () => this.newFile(workspace), {
          id: `add-${workspace.id}`,
          ariaLabel: "New file",
          title: "New file",
        }),
        button("⋯", () => this.editWorkspace(workspace), {
          id: `edit-${workspace.id}`,
          ariaLabel: "Rename or delete workspace",
          title: "Rename or delete workspace",
        }),
      ),
      !folded && element("ul", {}, ...this.app.store.files(workspace.id).map(row)),
    );
  }

  private render(): void {
    const { file, store } = this.app;
    const focused = document.activeElement?.id;
    const trash = store.trash();
    fill(
      find("#sidebar"),
      ...store.workspaces().map((workspace) => this.section(workspace)),
      button("New workspace", () => this.newWorkspace(), { id: "new-workspace" }),
      trash.length > 0 &&
        element(
          "details",
          {},
          element("summary", {}, `Trash (${trash.length})`),
          element(
            "ul",
            {},
            ...trash.map((item) =>
              element(
                "li",
                {},
                button(`Restore ${titleOf(item.name)}`, () => this.restore(item)),
              ),
            ),
          ),
          button("Empty the trash", () => this.emptyTrash()),
        ),
    );
    const save = (): void =>
      download(this.app.path.split("/").at(-1) ?? "", this.app.disk.contents.get(this.app.path) ?? "");
    fill(
      find("#toolbar"),
      ...(!file
        ? []
        : [
            element("h2", { title: titleOf(file.name) }, titleOf(file.name)),
            languageOf(file.name) &&
              button("Format", () => this.editor.format().catch(report), { id: "format", title: "Shift+Alt+F" }),
            button("Rename", () => this.rename(file), { id: "rename" }),
            button("Move", () => this.move(file), { id: "move" }),
            button("Save as", save, { id: "save-as" }),
            button("Delete", () => this.remove(file), { id: "delete" }),
          ]),
    );
    if (focused) document.getElementById(focused)?.focus();
  }
}
