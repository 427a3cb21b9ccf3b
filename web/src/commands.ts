// These are the commands on workspaces and files. Most ask the user first.
import type { App } from "./app";
import { ask, choice, element, field, nameInput, offer, toast, validated } from "./dom";
import { share } from "./files/backup";
import { type Encoding, encodings } from "./files/encodings";
import { examples } from "./files/examples";
import { orderFileFor, renamedScript } from "./files/scripts";
import { converted, textFile } from "./files/text";
import { isScript, languageByName, titleOf } from "./languages";
import { type File, type Item, namesOf, type Workspace } from "./store/items";

const hint = (text: string): HTMLElement => element("p", {}, text);

function clash(app: App, workspace: string, name: string, own?: File): string | false {
  const isTaken = app.store.files(workspace).some((file) => file.name === name && file.id !== own?.id);
  return isTaken && `That workspace already has “${titleOf(name)}”.`;
}

export async function newWorkspace(app: App): Promise<void> {
  const name = nameInput("My workspace");
  const contents = choice([
    ["", "Nothing"],
    ...examples.map((each): [string, string] => [each.name, `Example: ${each.name}`]),
  ]);
  contents.onchange = () => (name.value = contents.value || name.value);
  if (!(await ask("New workspace", [field("Name", name), field("Start with", contents)], "Create"))) return;
  const files = examples.find((each) => each.name === contents.value)?.files ?? [];
  app.openBest(app.store.files(app.addWorkspace(name.value.trim(), files).id));
}

export async function editWorkspace(app: App, workspace: Workspace): Promise<void> {
  const name = nameInput(workspace.name);
  const others = namesOf(app.store.workspaces().filter(({ id }) => id !== workspace.id));
  validated(name, (wanted) => others.has(wanted) && "Another workspace has that name.");
  const remark = workspace.folder && hint("Renaming or deleting the workspace leaves its folder on disk as it is.");
  const action = await ask("Workspace", [field("Name", name), remark], "Rename", "Share a link", "Delete");
  if (action === "Rename") app.store.update(workspace, { name: name.value.trim() });
  if (action === "Share a link") await share(app, workspace);
  if (action === "Delete") remove(app, workspace);
}

/** Gives whether it made one. */
export async function newFile(app: App, workspace: Workspace): Promise<boolean> {
  const title = nameInput();
  const hasScripts = app.scriptsOf(workspace.id).length > 0;
  const kind = choice([
    ["script", "An AI script, with any name"],
    ["file", "What its extension says"],
  ]);
  const name = (): string => (kind.value === "script" ? `${titleOf(title.value.trim())}.tpt2` : title.value.trim());
  const check = validated(title, () => clash(app, workspace.id, name()));
  // Among scripts, `auto.cmd` is one more script. Elsewhere a name with an extension is a file's.
  const guess = (): void => {
    const isFile = hasScripts
      ? title.value === "kiln.toml"
      : (languageByName(title.value) ?? /\.(toml|keys|txt|h|eclm|ini)$/.test(title.value));
    kind.value = isFile ? "file" : "script";
    check();
  };
  title.addEventListener("input", guess);
  kind.onchange = () => {
    title.removeEventListener("input", guess);
    check();
  };
  const extensions = hint(
    "The other languages end in .rdef, .mnu, .mecl, .tecl, .mtl, .cns or .zss; a project is kiln.toml.",
  );
  if (!(await ask("New file", [field("Name", title), field("Kind", kind), extensions], "Create"))) return false;
  app.openBest(app.addFiles(workspace.id, [textFile(name(), "")]));
  return true;
}

/** A script stays one, whatever its name ends in. */
export async function renameFile(app: App, file: File): Promise<void> {
  const title = nameInput(titleOf(file.name));
  const name = (): string => (isScript(file.name) ? `${titleOf(title.value.trim())}.tpt2` : title.value.trim());
  validated(title, () => clash(app, file.workspace, name(), file));
  if (!(await ask("Rename", [field("Name", title)], "Rename"))) return;
  if (!isScript(file.name)) return app.store.update(file, { name: name() });
  const now = app.live(file.id) ?? file;
  const followed = renamedScript(now, name());
  const renamed = followed ?? { ...now, name: name() };
  app.store.put([renamed, ...orderFileFor(app.filesOf(file.workspace).map((each) => (each === now ? renamed : each)))]);
  if (!followed) toast("The game still gets the name that this script's text gives it.");
}

export async function moveFile(app: App, file: File): Promise<void> {
  const { store } = app;
  const target = choice(
    store.workspaces().map(({ id, name }) => [id, name]),
    file.workspace,
  );
  const place = choice([]);
  const others = (): File[] => app.filesOf(target.value).filter(({ id }) => id !== file.id);
  const listPlaces = (): void => {
    offer(place, [
      ["", "At the end"],
      ...others().map(({ id, name }): [string, string] => [id, `Before ${titleOf(name)}`]),
    ]);
    target.setCustomValidity(clash(app, target.value, file.name, file) || "");
  };
  target.onchange = listPlaces;
  listPlaces();
  if (!(await ask("Move", [field("Workspace", target), field("Place", place)], "Move"))) return;
  const moved = {
    ...(app.live(file.id) ?? file),
    workspace: target.value,
    ...(target.value !== file.workspace && { onDisk: undefined }),
  };
  const index = others().findIndex(({ id }) => id === place.value);
  const next = others()[index];
  moved.order = next ? (next.order + (others()[index - 1]?.order ?? next.order - 1)) / 2 : store.nextOrder();
  const left = target.value === file.workspace ? [] : app.filesOf(file.workspace).filter(({ id }) => id !== file.id);
  const joined = others();
  joined.splice(next ? index : joined.length, 0, moved);
  const orderFiles = isScript(file.name) ? [...orderFileFor(left), ...orderFileFor(joined)] : [];
  store.put([moved, ...orderFiles]);
}

export async function changeEncoding(app: App, file: File): Promise<void> {
  const wanted = choice(Object.entries(encodings), file.encoding);
  const explanation = hint(
    "“Read as” keeps the bytes, and is for text that looks garbled. “Convert” keeps the text, and changes the bytes.",
  );
  const action = await ask("Encoding", [field("Encoding", wanted), explanation], "Read as", "Convert");
  const encoding = wanted.value as Encoding;
  if (action === "Read as") app.store.update(file, { encoding });
  if (action === "Convert") app.store.update(file, converted(app.live(file.id) ?? file, encoding));
}

export function remove(app: App, item: Item): void {
  app.store.update(item, { deleted: true });
  toast(`Deleted “${titleOf(item.name)}”.`, ["Undo", () => app.restore(item)]);
}

export async function emptyTrash(app: App): Promise<void> {
  if (await ask("Empty the trash?", [hint("This cannot be undone.")], "Empty")) app.store.emptyTrash();
}
