// The user's work, kept in localStorage. Writing there is synchronous, so closing the tab loses no keystroke.
// docs/web.md describes the format.

export const format = 1;

interface Common {
  id: string;
  name: string;
  order: number;
  deleted?: boolean;
}

export interface Workspace extends Common {
  kind: "workspace";
}

/** Has `text`, or else `base64`. */
export interface File extends Common {
  kind: "file";
  workspace: string;
  text?: string;
  base64?: string;
}

export type Item = Workspace | File;

const prefix = "kiln:item:";

function parse(id: string, stored: string): Item | undefined {
  try {
    const { format: version, ...item } = JSON.parse(stored) as Item & { format: unknown };
    const whole =
      item.kind === "workspace" ||
      (item.kind === "file" && typeof item.workspace === "string" && typeof (item.text ?? item.base64) === "string");
    return version === format && whole && typeof item.name === "string" ? { ...item, id } : undefined;
  } catch {
    return undefined;
  }
}

export const newId = (): string =>
  crypto.getRandomValues(new Uint32Array(2)).reduce((id, part) => id + part.toString(36), "");

/** One record for each item, so that two tabs never write over each other's files. */
export class Store {
  /** The ids of changes that exist only in this tab. */
  readonly unsaved = new Set<string>();
  /** Keys of records that are damaged, or from a later release. They are never touched. */
  readonly unreadable = new Set<string>();
  /** `typed` says that only one file's text changed, in this tab's editor. */
  onChange: (typed: boolean) => void = () => undefined;
  private readonly items = new Map<string, Item>();
  /** Each record as this tab last saw it. */
  private readonly seen = new Map<string, string>();

  constructor() {
    try {
      for (const key of Object.keys(localStorage))
        if (key.startsWith(prefix)) this.adopt(key, localStorage.getItem(key));
    } catch {
      // The first write reports a refused store.
    }
    addEventListener("storage", ({ key }) => {
      // Clearing the site's data must not empty an open tab.
      if (key === null) for (const id of this.items.keys()) this.unsaved.add(id);
      else if (key.startsWith(prefix)) this.merge(key);
      this.onChange(false);
    });
  }

  get isNew(): boolean {
    return this.items.size + this.unreadable.size === 0;
  }

  get(id: string | undefined): Item | undefined {
    return this.items.get(id ?? "");
  }

  private all(): Item[] {
    return [...this.items.values()].sort((a, b) => a.order - b.order || a.id.localeCompare(b.id));
  }

  workspaces(): Workspace[] {
    return this.all().filter((item): item is Workspace => item.kind === "workspace" && !item.deleted);
  }

  files(workspace: string): File[] {
    return this.all().filter(
      (item): item is File => item.kind === "file" && item.workspace === workspace && !item.deleted,
    );
  }

  /** With any file whose workspace another tab has removed for good. */
  trash(): Item[] {
    return this.all().filter((item) => item.deleted || (item.kind === "file" && !this.items.has(item.workspace)));
  }

  nextOrder(): number {
    return (this.all().at(-1)?.order ?? 0) + 1;
  }

  put(items: Item[], typed = false): void {
    for (const item of items) {
      this.items.set(item.id, item);
      this.unsaved.add(item.id);
    }
    this.save();
    this.onChange(typed);
  }

  emptyTrash(): void {
    const gone = this.trash();
    for (const item of this.all())
      if (gone.some(({ id }) => id === item.id || (item.kind === "file" && id === item.workspace))) {
        this.items.delete(item.id);
        this.unsaved.delete(item.id);
        if (this.seen.delete(item.id)) localStorage.removeItem(prefix + item.id);
      }
    this.put([]);
  }

  private save(): void {
    for (const id of this.unsaved) {
      try {
        this.merge(prefix + id);
        const stored = JSON.stringify({ format, ...this.items.get(id), id: undefined });
        if (this.unreadable.has(prefix + id)) continue;
        localStorage.setItem(prefix + id, stored);
        this.seen.set(id, stored);
        this.unsaved.delete(id);
      } catch {
        // It stays unsaved, which the page shows, and is tried again with the next change.
      }
    }
  }

  /** Takes another tab's change. If this tab has changed the same file, both versions stay. */
  private merge(key: string): void {
    const id = key.slice(prefix.length);
    const stored = localStorage.getItem(key);
    if (stored === (this.seen.get(id) ?? null)) return;
    const own = this.unsaved.has(id) ? this.items.get(id) : undefined;
    const theirs = this.adopt(key, stored);
    if (!own) return;
    this.items.set(id, own);
    if (own.kind !== "file" || theirs?.kind !== "file" || theirs.text === own.text) return;
    const copy = { ...theirs, id: newId(), name: theirs.name.replace(/(\.\w+)?$/, " (other tab)$1") };
    this.items.set(copy.id, copy);
    this.unsaved.add(copy.id);
  }

  private adopt(key: string, stored: string | null): Item | undefined {
    const id = key.slice(prefix.length);
    const item = stored === null ? undefined : parse(id, stored);
    if (stored === null) {
      this.seen.delete(id);
      this.items.delete(id);
    } else if (item) {
      this.seen.set(id, stored);
      this.items.set(id, item);
    } else {
      this.unreadable.add(key);
    }
    return item;
  }
}
