// These are the commands on workspaces and files. Most ask the user first.
import type { WorkspaceEdit } from "vscode-languageserver-protocol";
import type { App } from "./app";
import { type ToolResult, whyNot } from "./compiler/engine";
import { ask, choice, download, element, field, find, nameInput, offer, toast, validated } from "./dom";
import { share } from "./files/backup";
import { fromBase64 } from "./files/bytes";
import { sourceOf } from "./files/decompiling";
import { baseNameOf, uriOf } from "./files/disk";
import { editedFiles } from "./files/edits";
import { type Encoding, encodings } from "./files/encodings";
import { examples } from "./files/examples";
import { bytesOf, pickFiles } from "./files/picking";
import { orderFileFor } from "./files/scripts";
import { converted, fileOf, textFile } from "./files/text";
import { isScript, languageByName, titleOf } from "./languages";
import { type File, type Item, namesOf, newId, type Workspace } from "./store/items";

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
      ? /^kiln\.toml$|\.lua$/.test(title.value)
      : (languageByName(title.value) ?? /\.(toml|keys|txt|h|eclm|ini|lua|svg)$/.test(title.value));
    kind.value = isFile ? "file" : "script";
    check();
  };
  title.addEventListener("input", guess);
  kind.onchange = () => {
    title.removeEventListener("input", guess);
    check();
  };
  const extensions = hint(
    "The other languages end in .rdef, .mnu, .mecl, .tecl, .tmsg, .mtl, .cns or .zss; a project is kiln.toml.",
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
  const asked = new Set(app.supply(true).files.values());
  const edit = await app
    .askAboutAllScripts<WorkspaceEdit>("kiln/renameScript", {
      textDocument: { uri: uriOf(app.pathOf(file.id)) },
      name: titleOf(name()),
    })
    .catch((error: Error): WorkspaceEdit => (toast(`${error.message} Only its file has the new name.`), {}));
  const changed = editedFiles(app, edit, asked).map(({ after }) => after);
  const renamed = { ...(changed.find(({ id }) => id === file.id) ?? app.live(file.id) ?? file), name: name() };
  const order = orderFileFor(app.filesOf(file.workspace).map((each) => (each.id === file.id ? renamed : each)));
  app.store.put([...changed, renamed, ...order]);
}

/** Takes another file's contents, such as a picture that was painted elsewhere. The old file goes to the trash. */
export async function replaceFile(app: App, file: File): Promise<void> {
  const [picked] = await pickFiles(false);
  if (!picked) return;
  const contents = fileOf(file.name, await bytesOf(picked[1]));
  app.store.put([
    { ...file, id: newId(), deleted: true, onDisk: undefined },
    { ...file, ...contents },
  ]);
}

/** A compiled file that has been decompiled is saved as its source now builds it. */
export async function saveFile(app: App, file: File): Promise<void> {
  const source = sourceOf(app, file);
  const textDocument = source && { uri: uriOf(app.pathOf(source.id)) };
  const made = textDocument && (await app.maker.request<ToolResult>("kiln/build", { textDocument }));
  if (made && !made.ok) throw whyNot(made);
  download(baseNameOf(app.pathOf(file.id)), made ? fromBase64(made.artifacts[0]?.base64 ?? "") : file.bytes);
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
  // The button that had the keyboard is gone. The notice takes the focus, so that a second Enter does nothing.
  find(find("#placeholder").hidden ? "#sidebar" : "#placeholder").focus();
}

export async function emptyTrash(app: App): Promise<void> {
  if (await ask("Empty the trash?", [hint("This cannot be undone.")], "Empty")) app.store.emptyTrash();
}
