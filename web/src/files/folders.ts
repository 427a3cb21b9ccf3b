// Workspaces that are edited in place: each change goes to the folder on disk, and the folder's changes come back.
import type { App } from "../app";
import { toast } from "../dom";
import { isScript } from "../languages";
import { type File, marked, type NewFile, type Workspace } from "../store/items";
import { toBase64 } from "./bytes";
import { baseNameOf, pathWithin } from "./disk";
import { byPath } from "./opening";
import { bytesOf, isHidden, refuseIfTooLarge } from "./picking";
import { fileOf } from "./text";

type Folder = FileSystemDirectoryHandle;
type OnDisk = NonNullable<File["onDisk"]>;

// Not every browser has these, so TypeScript's own declarations lack them.
declare global {
  interface Window {
    showDirectoryPicker?(options: { mode: "readwrite" }): Promise<Folder>;
  }
  interface FileSystemHandle {
    requestPermission(options: { mode: "readwrite" }): Promise<PermissionState>;
  }
}

const writeAfter = 400;
const digests = new WeakMap<Uint8Array, string>();

async function digestOf(bytes: Uint8Array): Promise<string> {
  const digest =
    digests.get(bytes) ?? toBase64(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource)));
  digests.set(bytes, digest);
  return digest;
}

async function holderOf(folder: Folder, path: string, create: boolean): Promise<Folder> {
  for (const part of path.split("/").slice(0, -1)) folder = await folder.getDirectoryHandle(part, { create });
  return folder;
}

async function fileAt(folder: Folder, path: string): Promise<globalThis.File | undefined> {
  try {
    return await (await (await holderOf(folder, path, false)).getFileHandle(baseNameOf(path))).getFile();
  } catch (error) {
    if ((error as Error).name === "NotFoundError") return undefined;
    throw error;
  }
}

async function writeTo(folder: Folder, name: string, bytes: Uint8Array): Promise<OnDisk> {
  const handle = await (await holderOf(folder, name, true)).getFileHandle(baseNameOf(name), { create: true });
  // The browser writes to a second file, which replaces the first only when it is whole.
  const stream = await handle.createWritable();
  await stream.write(bytes as BufferSource);
  await stream.close();
  return { name, modified: (await handle.getFile()).lastModified, digest: await digestOf(bytes) };
}

async function* filesUnder(folder: Folder, start = ""): AsyncGenerator<[string, FileSystemFileHandle]> {
  for await (const [name, handle] of folder.entries())
    if (isHidden(name) || name === "node_modules" || name.endsWith(".crswap")) continue;
    else if (handle.kind === "file") yield [start + name, handle as FileSystemFileHandle];
    else yield* filesUnder(handle as Folder, `${start}${name}/`);
}

/** A file that was found on the disk keeps its name. The command line must not export a script that the page does not. */
function nameOnDisk(file: NewFile): string {
  if (file.onDisk?.name === file.name) return file.name;
  return pathWithin(file) + (isScript(file.name) && file.unexported ? ".txt" : "");
}

export class Folders {
  /** This tells for each workspace why its changes do not reach the disk. */
  readonly troubles = new Map<string, string>();
  onSaving: () => void = () => undefined;
  private timer?: number;
  private running = 0;

  constructor(private readonly app: App) {
    app.listen(() => {
      if (this.linked().length === 0 || !document.hasFocus()) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.syncAll(false), writeAfter);
    });
    addEventListener("focus", () => void this.syncAll(true));
    addEventListener("blur", () => void this.syncAll(false));
  }

  get isWriting(): boolean {
    return this.timer !== undefined || this.running > 0;
  }

  private linked(): Workspace[] {
    return this.app.store.workspaces().filter(({ folder }) => folder);
  }

  async link(): Promise<void> {
    const folder = await window.showDirectoryPicker?.({ mode: "readwrite" }).catch((error: Error) => {
      if (error.name !== "AbortError") throw error;
    });
    if (!folder) return;
    let workspace;
    for (const other of this.linked()) if (await other.folder?.isSameEntry(folder)) workspace = other;
    workspace ??= this.app.addWorkspace(folder.name, []);
    this.app.store.update(workspace, { folder });
    await this.syncAll(true);
    this.app.openBest(this.app.filesOf(workspace.id));
  }

  /** A browser forgets its permission, and asks for it only after a click. */
  async reconnect(): Promise<void> {
    for (const { id, folder } of this.linked())
      if (this.troubles.has(id)) await folder?.requestPermission({ mode: "readwrite" });
    await this.syncAll(true);
  }

  /** Without `reads`, only the files that were changed here are looked at. */
  async syncAll(reads: boolean): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.linked().length === 0) return this.troubles.clear();
    ++this.running;
    await navigator.locks.request("kiln folders", async () => {
      this.troubles.clear();
      for (const { id, folder } of this.linked())
        await this.sync(id, folder as Folder, reads).catch((error: Error) =>
          this.troubles.set(id, error.name === "NotAllowedError" ? "the browser needs your permission" : error.message),
        );
    });
    --this.running;
    this.onSaving();
  }

  /** Files in the trash are included. They come first, since another file may have taken the name of one. */
  private filesOf(workspace: string): File[] {
    return this.app.store
      .own()
      .filter((item): item is File => item.kind === "file" && item.workspace === workspace)
      .sort((a, b) => Number(Boolean(b.deleted)) - Number(Boolean(a.deleted)));
  }

  private async sync(workspace: string, folder: Folder, reads: boolean): Promise<void> {
    // A folder that is gone must not look like one whose files were all deleted.
    await folder.keys().next();
    for (const file of this.filesOf(workspace)) await this.syncFile(file, folder, reads);
    if (!reads) return;
    const known = new Set(this.filesOf(workspace).map(({ onDisk }) => onDisk?.name));
    const found: [string, globalThis.File][] = [];
    for await (const [name, handle] of filesUnder(folder))
      if (!known.has(name)) found.push([name, await handle.getFile()]);
    refuseIfTooLarge(found.map(([, file]) => file));
    const files = found.map(async ([name, file]) => {
      const bytes = await bytesOf(file);
      return { ...fileOf(name, bytes), onDisk: { name, modified: file.lastModified, digest: await digestOf(bytes) } };
    });
    if (found.length > 0) this.app.addFiles(workspace, (await Promise.all(files)).sort(byPath));
  }

  private async syncFile(file: File, folder: Folder, reads: boolean): Promise<void> {
    const { store } = this.app;
    const { onDisk } = file;
    const name = nameOnDisk(file);
    const digest = await digestOf(file.bytes);
    const isChanged = file.deleted ? Boolean(onDisk) : digest !== onDisk?.digest || name !== onDisk.name;
    if (!isChanged && (file.deleted || !reads)) return;

    /** The other file that was last read from this path, or written to it. */
    const ownerOf = (path: string): File | undefined =>
      this.filesOf(file.workspace).find((other) => other.id !== file.id && other.onDisk?.name === path);
    /** Returns the file of this name on the disk, if it is neither as it was left nor as it is here. */
    const foreign = async (path: string): Promise<Pick<File, "bytes" | "onDisk"> | undefined> => {
      const there = await fileAt(folder, path);
      if (!there || (path === onDisk?.name && there.lastModified === onDisk.modified)) return undefined;
      const bytes = await bytesOf(there);
      const found = await digestOf(bytes);
      const isKnown = [digest, onDisk?.digest, ownerOf(path)?.onDisk?.digest].includes(found);
      return isKnown ? undefined : { bytes, onDisk: { name: path, modified: there.lastModified, digest: found } };
    };
    if (!isChanged) {
      const theirs = await foreign(name);
      const isGone = !(await fileAt(folder, name));
      // The user may have typed meanwhile; then the next round keeps both.
      if (store.get(file.id) !== file) return;
      if (theirs) store.update(file, { ...fileOf(file.name, theirs.bytes), ...theirs });
      if (isGone) store.update(file, { deleted: true, onDisk: undefined });
      return;
    }
    const leaves = onDisk && (file.deleted || onDisk.name !== name) && !ownerOf(onDisk.name) ? [onDisk.name] : [];
    for (const path of file.deleted ? leaves : [name, ...leaves]) {
      const theirs = await foreign(path);
      if (!theirs) continue;
      const kept = marked(path, `(on disk ${new Date(theirs.onDisk?.modified ?? 0).toISOString().replace(/\D/g, "")})`);
      const copy = { ...fileOf(kept, theirs.bytes), unexported: true };
      const keptOnDisk = await writeTo(folder, nameOnDisk(copy), theirs.bytes);
      this.app.addFiles(file.workspace, [{ ...copy, onDisk: keptOnDisk }]);
      toast(`“${path}” was changed on disk too. That version is kept as “${kept}”.`);
    }
    // On a disk that ignores case, a new name may be the old file.
    const removeOld = async (): Promise<void> => {
      for (const path of leaves)
        if (await fileAt(folder, path)) await (await holderOf(folder, path, false)).removeEntry(baseNameOf(path));
    };
    const differsInCase = onDisk?.name.toLowerCase() === name.toLowerCase();
    if (differsInCase) await removeOld();
    const written = file.deleted ? undefined : await writeTo(folder, name, file.bytes);
    if (!differsInCase) await removeOld();
    store.update(file, { onDisk: written });
  }
}
