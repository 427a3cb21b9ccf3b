// A workspace's AI scripts: their order, their names in the game, and what they import.
import { isScript, languageByName, namedBy, titleOf } from "../languages";
import type { File, NewFile } from "../store/items";
import type { Store } from "../store/store";
import { baseNameOf } from "./disk";
import { textOf, withText } from "./text";

const orderFileName = "scripts.order";

/** The windows, blueprints and styles of an imported code. */
export const isOtherContent = (name: string): boolean => /^other-content.*\.json$/.test(baseNameOf(name));
export const accompaniesScripts = (name: string): boolean => isOtherContent(name) || baseNameOf(name) === orderFileName;

const orderFileIn = (files: File[]): File | undefined => files.find(({ name }) => name === orderFileName);

/** The order file has a script's true name, and its file has `_` for what no file's name can hold. */
const plain = (title: string): string => title.replace(/[/\\:*?"<>|]|^[. ]|[. ]$/g, "_");

/** The scripts that an order file lists come first, as on the command line. The other files keep their places. */
export function inOrder(files: File[]): File[] {
  const orderFile = orderFileIn(files);
  if (!orderFile) return files;
  const listed = textOf(orderFile).split("\n").map(plain);
  const rank = ({ name }: File): number => listed.indexOf(plain(titleOf(name))) + 1 || listed.length + 1;
  const scripts = files.filter(({ name }) => isScript(name)).sort((a, b) => rank(a) - rank(b));
  return files.map((file) => (isScript(file.name) && scripts.shift()) || file);
}

/** The workspace's order file, if it has one, rewritten for these files. */
export function orderFileFor(files: File[]): File[] {
  const orderFile = orderFileIn(files);
  const lines = files.flatMap(({ name, unexported }) => (isScript(name) && !unexported ? `${titleOf(name)}\n` : []));
  return orderFile ? [withText(orderFile, lines.join(""))] : [];
}

/** The original editor's scripts have no extension, but only they begin lines like this. */
export const looksLikeScript = (file: NewFile): boolean =>
  !languageByName(file.name) &&
  !/\.(md|txt|json|lua|toml|order|html|js)$/i.test(file.name) &&
  /^(:(name|import|local|global|const|budget_cap) |wakeup\(\)|key\.\w\(\))/m.test(textOf(file));

/** Finds the scripts that a workspace imports from others. Each name comes from the importer's own workspace, or else from the first in the sidebar. */
export function librariesOf(store: Store, workspace: string): File[] {
  const others = store
    .workspaces()
    .flatMap(({ id }) => (id === workspace || !store.isExample(id) ? store.files(id) : []));
  const reached = new Set(store.files(workspace).filter(({ name }) => isScript(name)));
  for (const importer of reached)
    for (const name of namedBy(importer)) {
      const candidates = others.filter((file) => file.name === name);
      const library = candidates.find((file) => file.workspace === importer.workspace) ?? candidates[0];
      if (library) reached.add(library);
    }
  return [...reached].filter((file) => file.workspace !== workspace);
}
