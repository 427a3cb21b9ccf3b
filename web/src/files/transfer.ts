// Work coming in and going out: codes, backups, files and folders.
import { strToU8, zipSync } from "fflate";
import type { App } from "../app";
import { decodeSource, textOf, toBase64 } from "./bytes";
import { ask, download, element, field, toast } from "../dom";
import type { Made } from "../compiler/engine";
import { extensionOf, languageOf } from "../languages";
import type { File as StoredFile } from "../store/store";

type NewFile = Pick<StoredFile, "name" | "text" | "base64">;
export type Picked = [path: string, file: File][];

const largestFile = 32 << 20;

function addAndOpen(app: App, name: string, files: NewFile[]): void {
  const added = app.store.files(app.addWorkspace(name, files).id);
  const first = added.find((file) => /\.(rdef|mnu|tpt2|mecl|tecl|mtl)$/i.test(file.name)) ?? added[0];
  if (first) app.select(first.id);
}

async function decompiled(app: App, name: string, bytes: Uint8Array, language = ""): Promise<Made> {
  const made = await app.checker.request<Made>("kiln/decompile", { name, base64: toBase64(bytes), language });
  if (!made.ok) throw new Error(made.messages.replace(/^code: error: | \[[\w-]+\]$/gm, ""));
  return made;
}

/** A code becomes a workspace, and a backup all of its own. */
export async function importCode(app: App, code: Uint8Array): Promise<void> {
  const made = await decompiled(app, "code", code, "tpt2");
  const packageOf = (name: string): string => /^(.+?):/.exec(name)?.[1] ?? "Imported";
  const home = packageOf(made.scripts[0]?.name ?? "");
  const workspaces = new Map<string, NewFile[]>();
  for (const { name, workspace, text } of made.scripts) {
    const file = {
      name: `${workspace ? name : name.slice(name.indexOf(":") + 1)}.tpt2`,
      text: text.replace(/\r\n?/g, "\n"),
    };
    workspaces.set(workspace || home, [...(workspaces.get(workspace || home) ?? []), file]);
  }
  const others = made.artifacts
    .filter(({ path }) => path.endsWith(".json"))
    .map(({ base64 }) => ({ name: "other-content.json", text: textOf(base64) }));
  if (others.length > 0) workspaces.set(home, [...(workspaces.get(home) ?? []), ...others]);
  for (const [name, files] of workspaces) addAndOpen(app, name, files);
  toast(
    `Imported ${made.scripts.length} script(s).${others.length > 0 ? " The code also holds parts that are not scripts; they are kept in other-content.json." : ""}`,
  );
}

export async function askForCode(app: App): Promise<void> {
  const code = element("textarea", { required: true, spellcheck: false });
  const problem = element("p", { className: "failure", role: "alert" });
  const hint = element(
    "p",
    {},
    "Paste a code from the game, or the source backup of the original editor. Nothing here is replaced.",
  );
  while (await ask("Import", [hint, field("Code or backup", code), problem], "Import")) {
    try {
      return await importCode(app, new TextEncoder().encode(code.value));
    } catch (error) {
      problem.textContent = (error as Error).message;
    }
  }
}

export async function openFiles(app: App, picked: Picked): Promise<void> {
  const folder = /^[^/]+\//.exec(picked[0]?.[0] ?? "")?.[0] ?? "";
  const inFolder = folder !== "" && picked.every(([path]) => path.startsWith(folder));
  const files: NewFile[] = [];
  const notes: string[] = [];
  for (const [path, file] of picked.filter(([each]) => !/(^|\/)\./.test(each)).sort(([a], [b]) => (a < b ? -1 : 1))) {
    const name = inFolder ? path.slice(folder.length) : path;
    const extension = extensionOf(name);
    try {
      if (file.size > largestFile) throw new Error("it is larger than 32 MB");
      const bytes = new Uint8Array(await file.arrayBuffer());
      const source = name.replace(/\w+$/, extension === "ecl" ? "mecl" : "rdef");
      if (
        ["rsrc", "ecl"].includes(extension) &&
        !picked.some(([other]) => other === (inFolder ? folder : "") + source)
      ) {
        files.push({ name: source, text: textOf((await decompiled(app, name, bytes)).artifacts[0]?.base64 ?? "") });
      } else if (["txt", "json"].includes(extension) && picked.length === 1) {
        await importCode(app, bytes);
      } else if (languageOf(name) || ["air", "ini", "eclm"].includes(extension)) {
        const legacy = languageOf(name) === "mecl" ? "shift_jis" : "windows-1252";
        const { text, converted } = decodeSource(bytes, legacy);
        if (converted) notes.push(`${name} was read as ${legacy}, and is now UTF-8.`);
        // thecl's syntax keeps a string's bytes unless it is told otherwise. The lines keep their numbers.
        files.push({ name, text: converted && extension === "tecl" ? `#encoding "shift-jis" ${text}` : text });
      } else {
        files.push({ name, base64: toBase64(bytes) });
      }
    } catch (error) {
      notes.push(`${name} was not opened: ${(error as Error).message}`);
    }
  }
  if (files.length > 0)
    addAndOpen(app, inFolder ? folder.slice(0, -1) : (files[0]?.name.replace(/\.\w+$/, "") ?? ""), files);
  if (notes.length > 0) toast(notes.join("\n"));
}

export function pickFiles(folder: boolean): Promise<Picked> {
  const input = element("input", { type: "file", multiple: true, webkitdirectory: folder });
  input.click();
  return new Promise((resolve) =>
    input.addEventListener("change", () =>
      resolve([...(input.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file])),
    ),
  );
}

async function filesUnder(entry: FileSystemEntry): Promise<Picked> {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile)
    return [
      [
        entry.fullPath.slice(1),
        await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      ],
    ];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Picked = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return found;
    for (const inner of entries) found.push(...(await filesUnder(inner)));
  }
}

export async function droppedFiles({ items, files }: DataTransfer): Promise<Picked> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.length > 0
    ? (await Promise.all(entries.map(filesUnder))).flat()
    : [...files].map((file) => [file.name, file]);
}

/** Needs neither the store nor a worker, so it works when they fail. */
export function downloadEverything(app: App): void {
  const files = [...app.disk.contents].map(([path, content]) => [
    path.slice(1),
    typeof content === "string" ? strToU8(content) : content,
  ]);
  for (const key of app.store.unreadable)
    files.push([`unreadable/${key.replace(/\W/g, "_")}.json`, strToU8(localStorage.getItem(key) ?? "")]);
  download("kiln-workspaces.zip", zipSync(Object.fromEntries(files) as Record<string, Uint8Array>));
}

export async function backUp(app: App): Promise<void> {
  const hint = element(
    "p",
    {},
    "The zip holds every file. The script backup holds the AI scripts, in the form that this editor and the original both import.",
  );
  const action = await ask("Back up", [hint], "Download a zip", "Download a script backup");
  if (action === "Download a zip") downloadEverything(app);
  if (action !== "Download a script backup") return;
  const files = app.store.workspaces().flatMap(({ id }) => app.scriptsOf(id));
  if (files.length === 0) return toast("There are no AI scripts to back up.");
  const made = await app.checker.request<Made>("kiln/build", {
    textDocument: { uri: files[0] },
    files,
    format: "backup",
  });
  if (!made.artifacts[0]) throw new Error(made.messages);
  download("scripts-backup.json", textOf(made.artifacts[0].base64));
}
