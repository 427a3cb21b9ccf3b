// Files that the user chooses or drops.
import { element } from "../dom";
import { mostBytes, tooLarge } from "./archive";

export type Picked = [path: string, file: File][];

export const isHidden = (path: string): boolean => /(^|\/)(\.|__MACOSX\/)/.test(path);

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
  if (isHidden(entry.name)) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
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
  // A file that has an entry is in `files` too, where it can be read without one.
  return entries.some((entry) => entry.isDirectory)
    ? (await Promise.all(entries.map(filesUnder))).flat()
    : [...files].map((file) => [file.name, file]);
}

export const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

export function refuseIfTooLarge(files: File[]): void {
  if (files.reduce((sum, { size }) => sum + size, 0) > mostBytes) throw tooLarge();
}
