// The workspaces as the folders and files that the library sees.
import { isScript, titleOf } from "../languages";
import type { File } from "../store/items";
import type { Store } from "../store/store";
import { utf8 } from "./bytes";

export interface Layout {
  /** The key is the id of a file or a workspace. */
  paths: Map<string, string>;
  /** The key is a URI. */
  ids: Map<string, string>;
  /** This maps a URI to the true name of a script or workspace whose path had to differ. */
  names: Record<string, string>;
}

/** Spelled as the library spells them. */
export const uriOf = (path: string): string =>
  "file://" +
  path.replace(/[^\w/.~-]+/g, (others) =>
    [...utf8(others)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(""),
  );

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
export const baseNameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
export const stemOf = (name: string): string => name.replace(/\.\w+$/, "");
export const safePart = (name: string): string => name.replace(/^\.|[/\\:\p{Control}]/gu, "_") || "_";

/** A script's name is no path, whatever it holds. */
export const pathWithin = ({ name }: Pick<File, "name">): string =>
  (isScript(name) ? [name] : name.split("/")).map(safePart).join("/");

/** Gives out paths, each once. */
export function uniquePaths(): (wanted: string) => string {
  const taken = new Set<string>();
  return (path) => {
    while (taken.has(path)) path = path.replace(/(\.\w+)?$/, "+$1");
    taken.add(path);
    return path;
  };
}

export function layoutOf(store: Store): Layout {
  const layout: Layout = { paths: new Map(), ids: new Map(), names: {} };
  const unique = uniquePaths();
  for (const workspace of store.workspaces()) {
    const folder = unique(`/${safePart(workspace.name)}`);
    layout.paths.set(workspace.id, folder);
    if (folder !== `/${workspace.name}`) layout.names[uriOf(folder)] = workspace.name;
    for (const file of store.files(workspace.id)) {
      const path = unique(`${folder}/${pathWithin(file)}`);
      if (isScript(file.name) && path !== `${folder}/${file.name}`) layout.names[uriOf(path)] = titleOf(file.name);
      layout.paths.set(file.id, path);
      layout.ids.set(uriOf(path), file.id);
    }
  }
  return layout;
}
