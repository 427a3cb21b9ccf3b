// The workspaces as the folders and files that the library sees.
import { fromBase64 } from "./bytes";
import { languageOf, titleOf } from "../languages";
import type { File, Store } from "../store/store";

export interface Disk {
  contents: Map<string, string | Uint8Array>;
  /** By a file's id. */
  paths: Map<string, string>;
  /** By URI: the true names of the scripts and workspaces whose paths had to differ. */
  names: Record<string, string>;
}

/** Spelled as the library spells them. */
export const uriOf = (path: string): string =>
  "file://" +
  [...new TextEncoder().encode(path)]
    .map((byte) =>
      /[\w/.~-]/.test(String.fromCharCode(byte))
        ? String.fromCharCode(byte)
        : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`,
    )
    .join("");

const decoded = new WeakMap<File, Uint8Array>();

function contentOf(file: File): string | Uint8Array {
  if (file.text !== undefined) return file.text;
  const bytes = decoded.get(file) ?? fromBase64(file.base64 ?? "");
  decoded.set(file, bytes);
  return bytes;
}

const safePart = (name: string): string => name.replace(/^\.|[/\\:\p{Control}]/gu, "_") || "_";

export function diskOf(store: Store): Disk {
  const disk: Disk = { contents: new Map(), paths: new Map(), names: {} };
  const taken = new Set<string>();
  const unique = (path: string): string => {
    while (taken.has(path)) path = path.replace(/(\.\w+)?$/, "+$1");
    taken.add(path);
    return path;
  };
  for (const workspace of store.workspaces()) {
    const folder = unique(`/${safePart(workspace.name)}`);
    if (folder !== `/${workspace.name}`) disk.names[uriOf(folder)] = workspace.name;
    for (const file of store.files(workspace.id)) {
      const isScript = languageOf(file.name) === "tpt2";
      const path = unique([folder, ...(isScript ? [file.name] : file.name.split("/")).map(safePart)].join("/"));
      if (isScript && (file.name.includes("/") || path !== `${folder}/${file.name}`))
        disk.names[uriOf(path)] = titleOf(file.name);
      disk.paths.set(file.id, path);
      disk.contents.set(path, contentOf(file));
    }
  }
  return disk;
}
