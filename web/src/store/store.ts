// The user's work in this tab, kept in step with the database and so with the other tabs.
import { type Database, openDatabase, remove, save, transact, type Version, versionIn } from "./database";
import { type File, type Item, merge, type Workspace } from "./items";
import { formerItem, formerPrefix, formerRecords, migrate } from "./migration";

const retryAfter = 10_000;
const sizeOf = (item?: Item): number => (item?.kind === "file" ? item.bytes.length : 0);
const homeOf = (item: Item): string => (item.kind === "file" ? item.workspace : item.id);

export class Store {
  /** The ids of changes that exist only in this tab, and those of them that the browser has refused. */
  readonly unsaved = new Set<string>();
  readonly refused = new Set<string>();
  /** Records that are damaged, or from a later release, by key. They are never touched. */
  readonly unreadable = new Map<string, unknown>();
  /** If the store is closed, work from earlier visits may be missing. */
  isClosed = false;
  /** `typed` says that only one file's text changed, in this tab's editor. */
  onChange: (typed: boolean) => void = () => undefined;
  onSaving: () => void = () => undefined;

  private readonly items = new Map<string, Item>();
  /** This holds each record as this tab last saw it. */
  private readonly seen = new Map<string, Version>();
  /** The examples that are as they came. They are stored only once they are changed. */
  private readonly lent = new Set<string>();
  private sorted?: string[];
  private database?: Database;
  private readonly channel = new BroadcastChannel("kiln");
  private queue = Promise.resolve();
  private retry?: number;
  private lasting?: Promise<boolean>;

  async open(examples: Item[]): Promise<void> {
    this.channel.onmessage = ({ data }: MessageEvent<string[]>) => void this.inTurn(() => this.fetch(data));
    addEventListener("storage", ({ key }) => key?.startsWith(formerPrefix) && void this.inTurn(() => this.takeOver()));
    await this.inTurn(() => this.connect());
    const fresh = examples.filter((item) => !this.items.has(homeOf(item)));
    for (const item of fresh) {
      // A file that was moved out of an example took its id along.
      let { id } = item;
      while (this.items.has(id)) id += "+";
      this.adopt(id, { item: { ...item, id }, revision: "" });
      this.lent.add(id);
    }
    // Without the database, format 1 is all that can be shown.
    for (const [id, record] of this.isClosed ? formerRecords() : []) {
      const item = formerItem(id, record);
      if (item) this.adopt(id, { item, revision: "" });
    }
  }

  get(id: string | undefined): Item | undefined {
    return this.items.get(id ?? "");
  }

  private all(): Item[] {
    this.sorted ??= [...this.items.values()]
      .sort((a, b) => a.order - b.order || a.id.localeCompare(b.id))
      .map(({ id }) => id);
    return this.sorted.map((id) => this.items.get(id) as Item);
  }

  /** An example that the user has renamed is a workspace like any other. */
  isExample(workspace: string): boolean {
    return workspace === `example:${this.get(workspace)?.name}`;
  }

  /** With the trash, and without the examples that are as they came. */
  own(): Item[] {
    return this.all().filter(({ id }) => !this.lent.has(id));
  }

  /** The examples give way to the user's own work. */
  workspaces(): Workspace[] {
    const live = this.all().filter((item): item is Workspace => item.kind === "workspace" && !item.deleted);
    return live.every(({ id }) => id.startsWith("example:")) ? live : live.filter(({ id }) => !this.lent.has(id));
  }

  files(workspace: string): File[] {
    return this.all().filter(
      (item): item is File => item.kind === "file" && item.workspace === workspace && !item.deleted,
    );
  }

  /** With any file whose workspace another tab has removed for good. */
  trash(): Item[] {
    return this.all().filter((item) => item.deleted || !this.items.has(homeOf(item)));
  }

  nextOrder(): number {
    return (this.all().at(-1)?.order ?? 0) + 1;
  }

  put(items: Item[], typed = false): void {
    for (const item of items) {
      if (this.lent.has(homeOf(item)))
        for (const part of this.all())
          if (homeOf(part) === homeOf(item) && this.lent.delete(part.id)) this.unsaved.add(part.id);
      this.lent.delete(item.id);
      this.items.set(item.id, item);
      this.unsaved.add(item.id);
      this.refused.delete(item.id);
    }
    if (!typed) this.sorted = undefined;
    void this.flush();
    this.onChange(typed);
  }

  /** Changes the item as it is now, which may not be as the caller saw it. */
  update<Kind extends Item>(item: Kind, change: Partial<Kind>): void {
    this.put([{ ...(this.get(item.id) ?? item), ...change } as Item]);
  }

  emptyTrash(): void {
    const gone = new Set(this.trash().map(({ id }) => id));
    for (const item of this.all())
      if (gone.has(item.id) || gone.has(homeOf(item))) {
        this.items.delete(item.id);
        this.unsaved.add(item.id);
      }
    this.saveAgain();
  }

  saveAgain(): void {
    this.refused.clear();
    this.put([]);
  }

  /** A refused record is tried again only now and then, since it may be large and would slow each keystroke. */
  flush(withRefused = false): Promise<void> {
    this.onSaving();
    return this.inTurn(async () => {
      const due = [...this.unsaved].filter((id) => withRefused || !this.refused.has(id));
      if (due.length === 0 || (await this.write(due))) return;
      // A record that does not fit must not take the rest with it.
      for (const id of due.sort((a, b) => sizeOf(this.get(a)) - sizeOf(this.get(b))))
        if (due.length === 1 || !(await this.write([id]))) this.refused.add(id);
      clearTimeout(this.retry);
      this.retry = setTimeout(() => void this.flush(true), retryAfter);
    });
  }

  private inTurn(work: () => Promise<unknown>): Promise<void> {
    // Work that fails leaves its mark in `refused` or `isClosed`.
    const settle = (): void => this.onSaving();
    return (this.queue = this.queue.then(work).then(settle, settle));
  }

  private async connect(): Promise<Database> {
    if (this.database) return this.database;
    this.isClosed = true;
    const database = await openDatabase(() => {
      // Clearing the site's data must not empty an open tab.
      this.database = undefined;
      for (const { id } of this.own()) this.unsaved.add(id);
      this.saveAgain();
    });
    this.database = database;
    await this.takeOver();
    await this.fetch(await database.getAllKeys("items"));
    this.isClosed = false;
    return database;
  }

  private async takeOver(): Promise<void> {
    const records = formerRecords();
    for (const [id, record] of records) if (!formerItem(id, record)) this.unreadable.set(formerPrefix + id, record);
    if (!this.database || records.size === 0) return;
    try {
      const written = await transact(this.database, (transaction) => migrate(transaction, records));
      this.channel.postMessage(written);
      await this.fetch(written);
    } catch {
      // Nothing was written. The new records are shown all the same, and saved as this tab's own work.
      const known = new Set(await this.database.getAllKeys("migrated"));
      const stored = new Set(await this.database.getAllKeys("items"));
      const isNew = (id: string): boolean => !known.has(id) && !stored.has(id) && !this.items.has(id);
      this.put([...records].flatMap(([id, record]) => (isNew(id) && formerItem(id, record)) || []));
    }
  }

  /** Takes what other tabs have stored. An item that this tab has changed is merged when it is saved. */
  private async fetch(ids: string[]): Promise<void> {
    const records = this.database?.transaction("items").store;
    if (!records || ids.length === 0) return;
    const found = await Promise.all(ids.map((id) => records.get(id).catch((error: unknown) => String(error))));
    ids.forEach((id, index) => {
      const version = versionIn(found[index]);
      if (found[index] !== undefined && !version) this.unreadable.set(id, found[index]);
      else if (!this.unsaved.has(id)) this.adopt(id, version);
    });
    this.onChange(false);
  }

  private adopt(id: string, version: Version | undefined): void {
    this.sorted = undefined;
    this.lent.delete(id);
    if (version) {
      this.items.set(id, version.item);
      this.seen.set(id, version);
    } else {
      this.items.delete(id);
      this.seen.delete(id);
    }
  }

  private async write(ids: string[]): Promise<boolean> {
    const sent = new Map(ids.map((id) => [id, this.get(id)]));
    const written: Version[] = [];
    try {
      await transact(await this.connect(), async (transaction) => {
        for (const [id, item] of sent) {
          const base = this.seen.get(id);
          if (item) written.push(...(await save(transaction, base, item)));
          else if (base) await remove(transaction, base);
        }
      });
    } catch {
      return false;
    }
    // Some browsers ask the user, so this waits until there is work to keep.
    this.lasting ??= navigator.storage?.persist().catch(() => false);
    for (const [id, item] of sent) {
      this.refused.delete(id);
      if (this.get(id) === item) this.unsaved.delete(id);
    }
    const merged = written.filter(({ item }) => item !== sent.get(item.id));
    for (const version of written) this.seen.set(version.item.id, version);
    for (const { item } of merged) {
      // The user may have gone on while it was written.
      const now = this.get(item.id);
      this.items.set(item.id, now ? merge(sent.get(item.id), now, item).item : item);
      this.sorted = undefined;
    }
    this.channel.postMessage([...ids, ...merged.map(({ item }) => item.id)]);
    if (merged.length > 0) this.onChange(false);
    return true;
  }
}
