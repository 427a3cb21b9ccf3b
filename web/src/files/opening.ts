// Decides what opened files are, and where they go.
import type { App } from "../app";
import { ask, element, toast } from "../dom";
import { isArchive, isCompiled, isIconSource, isScript, languageByName, namedBy, sameBaseName } from "../languages";
import type { NewFile } from "../store/items";
import { filesIn, isZip, itemsIn, unpack } from "./archive";
import { restore } from "./backup";
import { importCode, looksLikeCode } from "./codes";
import { decompile } from "./decompiling";
import { baseNameOf, folderOf, stemOf } from "./disk";
import { openGameArchive } from "./patches";
import { bytesOf, isHidden, type Picked, refuseIfTooLarge } from "./picking";
import { accompaniesScripts, looksLikeScript } from "./scripts";
import { fileOf, textFile, textOf } from "./text";

/** A folder's own files come before those of the folders in it. */
export function byPath(a: NewFile, b: NewFile): number {
  const key = ({ name }: NewFile): string => `${folderOf(name)}\0${baseNameOf(name)}`;
  return key(a) < key(b) ? -1 : 1;
}

/** The name that the open workspace wants a file under, if its sources name one that it lacks. */
function wantedName(app: App, name: string): string | undefined {
  const files = app.workspace && !app.store.isExample(app.workspace.id) ? app.store.files(app.workspace.id) : [];
  if (files.some((file) => sameBaseName(file.name, name))) return undefined;
  // An enemy script needs its stage's file and the game's common one, and names neither.
  const leansOnIt = (file: NewFile): boolean =>
    languageByName(file.name) === "mecl" &&
    (stemOf(name) === "default" || baseNameOf(file.name).startsWith(stemOf(name)));
  const boss = /^(default|st\w*\d)\.[mt]?ecl$/.test(name) && files.find(leansOnIt);
  if (boss) return folderOf(boss.name) + name;
  const compiled = name.replace(/\.[mt]ecl$/, ".ecl");
  for (const source of files) {
    const path = namedBy(source).find((each) => sameBaseName(each, name) || sameBaseName(each, compiled));
    if (path === undefined) continue;
    const folder = isScript(name) ? "" : folderOf(source.name) + folderOf(path);
    return (/(^|\/)\.*\//.test(folder) ? folderOf(source.name) : folder) + name;
  }
  return undefined;
}

/** Scripts are named by their files alone, so each folder of them is a workspace. */
function splitOffScripts(name: string, files: NewFile[]): [string, NewFile[]][] {
  const groups = new Map<string, NewFile[]>();
  const folders = new Set(files.filter((file) => isScript(file.name)).map((file) => folderOf(file.name)));
  for (const file of files) {
    const isTheirs = isScript(file.name) || (accompaniesScripts(file.name) && folders.has(folderOf(file.name)));
    const folder = isTheirs ? folderOf(file.name) : "";
    const group = groups.get(folder) ?? [];
    group.push({ ...file, name: file.name.slice(folder.length) });
    groups.set(folder, group);
  }
  return [...groups].map(([folder, group]) => [folder.slice(0, -1) || name, group]);
}

/** Gives what the user should know of it. */
async function addFolder(app: App, fallbackName: string, picked: NewFile[]): Promise<string[]> {
  const top = /^[^/]+\//.exec(picked[0]?.name ?? "")?.[0] ?? "";
  const folder = picked.every(({ name }) => name.startsWith(top)) ? top : "";
  const files = picked
    .map((file) => ({ ...file, name: file.name.slice(folder.length) + (looksLikeScript(file) ? ".tpt2" : "") }))
    .sort(byPath);
  const added = splitOffScripts(folder.slice(0, -1) || fallbackName, files).flatMap(([name, group]) =>
    app.filesOf(app.addWorkspace(name, group).id),
  );
  app.openBest(added);
  if (added.some(({ name }) => languageByName(name))) return [];
  // The others are decompiled when the user wants them.
  const first = added.find(({ name }) => /(?<!default)\.ecl$/.test(name)) ?? added.find(({ name }) => isCompiled(name));
  if (!first) return [];
  return [await decompile(app, first)];
}

async function addZip(app: App, { name, bytes }: NewFile): Promise<string[]> {
  const entries = unpack(bytes);
  const items = itemsIn(entries);
  if (items) {
    restore(app, items);
    return [];
  }
  const files = filesIn(entries).flatMap(([path, content]) => (isHidden(path) ? [] : [fileOf(path, content)]));
  if (files.length === 0) throw new Error("It has no files.");
  return addFolder(app, stemOf(name), files);
}

/** Every game names its stages alike, so a name does not show that a compiled script is this stage's. */
async function askWhere(files: NewFile[], workspace: string): Promise<string | undefined> {
  const script = files.find(({ name }) => name.endsWith(".ecl"));
  if (!script) return "Add it";
  const hint = `“${workspace}” asks for a file named “${script.name}”. Add it only if it is from the same game.`;
  return ask("Where does it belong?", [element("p", {}, hint)], "Add it", "Open it by itself");
}

/** The first is the application's own icon. */
function scriptOfIcons(icons: NewFile[]): NewFile {
  const line = ({ name }: NewFile, index: number): string => {
    const identity = index === 0 ? "" : `(${101 + index}, ${JSON.stringify(stemOf(name))})`;
    return `resource${identity} vector_icon import ${JSON.stringify(name)};\n`;
  };
  return textFile("icons.rdef", icons.map(line).join(""));
}

async function addLoose(app: App, files: NewFile[]): Promise<string[]> {
  const [first] = files;
  if (!first) return [];
  const wanted = files.map(({ name }) => (name.includes("/") ? undefined : wantedName(app, name)));
  const { workspace } = app;
  const place = workspace && wanted.some(Boolean) ? await askWhere(files, workspace.name) : "Open it by itself";
  if (!place) return [];
  if (workspace && place === "Add it") {
    app.addFiles(
      workspace.id,
      files.map((file, index) => ({ ...file, name: wanted[index] ?? file.name })),
    );
    return [`Added ${files.map(({ name }) => name).join(", ")} to “${workspace.name}”, whose sources ask for it.`];
  }
  if (files.every(isIconSource)) return addFolder(app, stemOf(first.name), [scriptOfIcons(files), ...files]);
  if (files.length > 1 || !looksLikeCode(first)) return addFolder(app, stemOf(first.name), files);
  await importCode(app, textOf(first));
  return [];
}

export async function openFiles(app: App, picked: Picked): Promise<void> {
  const shown = picked.filter(([path]) => !isHidden(path));
  refuseIfTooLarge(shown.map(([, file]) => file));
  const files = await Promise.all(shown.map(async ([path, file]) => fileOf(path, await bytesOf(file))));
  const zips = files.filter(({ name, bytes }) => !name.includes("/") && isZip(bytes));
  const archives = files.filter(({ name }) => !name.includes("/") && isArchive(name));
  const others = files.filter((file) => !zips.includes(file) && !archives.includes(file));
  const failing = (what: string) => (error: Error) => [`${what} could not be read. ${error.message}`];
  const notes = picked.length > shown.length ? [`Left out ${picked.length - shown.length} hidden file(s).`] : [];
  for (const zip of zips) notes.push(...(await addZip(app, zip).catch(failing(zip.name))));
  for (const archive of archives) notes.push(...(await openGameArchive(app, archive).catch(failing(archive.name))));
  notes.push(...(await addLoose(app, others).catch(failing(others.length === 1 ? `${others[0]?.name}` : "A file"))));
  if (notes.some(Boolean)) toast(notes.filter(Boolean).join("\n"));
}
