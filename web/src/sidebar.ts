// The workspaces and their files.
import type { App } from "./app";
import { editWorkspace, emptyTrash, newFile } from "./commands";
import { button, element, fill, find } from "./dom";
import { folderOf } from "./files/disk";
import { isScript, titleOf } from "./languages";
import type { File, Item, Workspace } from "./store/items";

/** With more files than this, a workspace or a folder starts folded. */
const few = 30;

export class Sidebar {
  /** This records what the user has folded or unfolded, by a workspace's id and a folder in it. */
  private readonly folded = new Map<string, boolean>();
  private current?: string;
  private showsTrash = false;

  constructor(
    private readonly app: App,
    private readonly focusEditor: () => void,
  ) {
    app.listen((typed) => typed || this.render());
  }

  private folderKeyOf({ workspace, name }: File): string {
    return workspace + (isScript(name) ? "" : folderOf(name));
  }

  private folder(key: string, label: string, isFolded: boolean): HTMLElement {
    const toggle = (): void => {
      this.folded.set(key, !isFolded);
      this.render();
    };
    return button(label, toggle, { id: `fold-${key}`, ariaExpanded: String(!isFolded), title: label });
  }

  private rows(workspace: string, files: File[]): HTMLElement[] {
    const groups = new Map<string, File[]>([[workspace, []]]);
    for (const file of files) {
      const key = this.folderKeyOf(file);
      groups.set(key, [...(groups.get(key) ?? []), file]);
    }
    return [...groups].flatMap(([key, group]) => {
      const folder = key.slice(workspace.length);
      const isFolded = folder !== "" && (this.folded.get(key) ?? files.length > few);
      const row = (file: File): HTMLElement => {
        const open = (): void => {
          find("#drawer").ariaExpanded = "false";
          this.app.select(file.id);
        };
        const link = button(titleOf(file.name).slice(folder.length), open, {
          id: `file-${file.id}`,
          title: titleOf(file.name),
          ariaCurrent: String(file.id === this.current),
        });
        return element("li", { className: folder && "nested" }, link);
      };
      const heading = folder ? [element("li", { className: "folder" }, this.folder(key, folder, isFolded))] : [];
      return [...heading, ...(isFolded ? [] : group.map(row))];
    });
  }

  private section(workspace: Workspace): HTMLElement {
    const { app } = this;
    const { id, name } = workspace;
    const files = app.filesOf(id);
    const isFolded = this.folded.get(id) ?? files.length > few;
    const named = (key: string, label: string): Partial<HTMLButtonElement> => ({
      id: `${key}-${id}`,
      ariaLabel: label,
      title: label,
    });
    return element(
      "section",
      { ariaLabel: name },
      element(
        "div",
        { className: "heading" },
        this.folder(id, workspace.folder ? `${name} (on disk)` : name, isFolded),
        button("+", async () => (await newFile(app, workspace)) && this.focusEditor(), named("add", "New file")),
        button("⋯", () => editWorkspace(app, workspace), named("edit", "Rename, share or delete workspace")),
      ),
      !isFolded && element("ul", {}, ...this.rows(id, files)),
    );
  }

  private trash(): HTMLElement | false {
    const { app } = this;
    const items = app.store.trash();
    const homeOf = (item: Item): string =>
      item.kind === "file" ? `from ${app.store.get(item.workspace)?.name ?? "a deleted workspace"}` : "a workspace";
    const details = element(
      "details",
      { open: this.showsTrash, ontoggle: () => (this.showsTrash = details.open) },
      element("summary", {}, `Trash (${items.length})`),
      element(
        "ul",
        {},
        ...items.map((item) =>
          element(
            "li",
            {},
            button(`Restore ${titleOf(item.name)}`, () => app.restore(item)),
            element("small", {}, homeOf(item)),
          ),
        ),
      ),
      button("Empty the trash", () => emptyTrash(app)),
    );
    return items.length > 0 && details;
  }

  private render(): void {
    const { file, store } = this.app;
    const focused = document.activeElement?.id;
    const isNew = file?.id !== this.current;
    this.current = file?.id;
    if (file && isNew) for (const key of [file.workspace, this.folderKeyOf(file)]) this.folded.set(key, false);
    fill(find("#sidebar"), ...store.workspaces().map((workspace) => this.section(workspace)), this.trash());
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    const row = isNew ? document.getElementById(`file-${this.current}`) : null;
    const [own, all] = [row?.getBoundingClientRect(), find("#sidebar").getBoundingClientRect()];
    if (own && (own.top < all.top || own.bottom > all.bottom)) row?.scrollIntoView({ block: "center" });
  }
}
