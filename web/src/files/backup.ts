// A backup holds all the work in one file, and a link holds one workspace. Neither replaces anything when it is opened.
import type { App } from "../app";
import { type ToolResult, whyNot } from "../compiler/engine";
import { ask, copy, download, element, field, toast } from "../dom";
import { isScript, titleOf } from "../languages";
import { freeName, type Item, namesOf, newId, type Workspace } from "../store/items";
import { itemsIn, pack, unpack } from "./archive";
import { fromBase64, sameBytes, toBase64 } from "./bytes";
import { librariesOf } from "./scripts";

const longestLink = 64_000;
const linkStart = "#share=";

/** The first item that has the name of an earlier one. */
const repeatedName = (items: Item[]): Item | undefined =>
  items.find(({ name }, index) => items.findIndex((other) => other.name === name) < index);

/** Needs neither the database nor a worker, so it works when they fail. */
export function downloadEverything({ store }: App): void {
  download("kiln-workspaces.zip", pack(store.own(), store.unreadable));
}

async function downloadScripts(app: App): Promise<void> {
  const scriptsIn = ({ id }: Workspace): string[] => app.urisIn(id, ({ name }) => isScript(name));
  const workspaces = app.store.workspaces().filter((workspace) => scriptsIn(workspace).length > 0);
  const twin = repeatedName(workspaces);
  if (twin) throw new Error(`Two workspaces are named “${twin.name}”, and the backup would merge them. Rename one.`);
  const files = workspaces.flatMap(scriptsIn);
  if (files.length === 0) return toast("There are no AI scripts to back up.");
  const made = await app.askAboutAllScripts<ToolResult>("kiln/build", {
    textDocument: { uri: files[0] },
    files,
    options: { "code-format": "backup" },
  });
  if (!made.artifacts[0]) throw whyNot(made);
  download("scripts-backup.json", fromBase64(made.artifacts[0].base64));
}

export async function backUp(app: App): Promise<void> {
  const hint = element(
    "p",
    {},
    "The zip holds everything, and Open files restores it. The script backup holds the AI scripts, in the form that this editor and the original both import.",
  );
  const action = await ask("Back up", [hint], "Download a zip", "Download a script backup");
  if (action === "Download a zip") downloadEverything(app);
  if (action === "Download a script backup") await downloadScripts(app);
}

/** A workspace that is here already, with the same files, is not added twice. */
export function restore(app: App, items: Item[]): void {
  const { store } = app;
  const here = store.own();
  const filesOf = (all: Item[], id: string): Item[] =>
    all.filter((item) => item.kind === "file" && item.workspace === id);
  const alike = (a: Item, b?: Item): boolean =>
    a.name === b?.name &&
    Boolean(a.deleted) === Boolean(b.deleted) &&
    (a.kind === "file"
      ? b.kind === "file" && a.encoding === b.encoding && sameBytes(a.bytes, b.bytes)
      : b.kind === "workspace" && JSON.stringify(a.options) === JSON.stringify(b.options));
  const twinOf = (workspace: Item): Item | undefined =>
    here.find((other) => {
      if (!alike(workspace, other)) return false;
      const [theirs, mine] = [filesOf(items, workspace.id), filesOf(here, other.id)];
      return theirs.length === mine.length && theirs.every((file, index) => alike(file, mine[index]));
    });

  const workspaces = items.filter((item) => item.kind === "workspace");
  const twins = new Map(workspaces.map((workspace) => [workspace.id, twinOf(workspace)]));
  const ids = new Map(items.map(({ id }) => [id, twins.get(id)?.id ?? newId()]));
  const taken = namesOf(app.ownWorkspaces());
  const first = store.nextOrder();
  const added = items.flatMap((item, index): Item[] => {
    if (twins.get(item.kind === "file" ? item.workspace : item.id)) return [];
    const placed = { id: ids.get(item.id) ?? "", order: first + index };
    if (item.kind === "file") return [{ ...item, ...placed, workspace: ids.get(item.workspace) ?? "" }];
    const name = item.deleted ? item.name : freeName(item.name, taken, item.kind);
    if (!item.deleted) taken.add(name);
    return [{ ...item, ...placed, name }];
  });
  store.put(added);
  const live = workspaces.filter(({ deleted }) => !deleted);
  const known = live.filter(({ id }) => twins.get(id)).length;
  app.openBest(live.flatMap(({ id }) => store.files(ids.get(id) ?? "").slice(0, live.length > 1 ? 1 : undefined)));
  toast(`Added ${live.length - known} workspace(s).${known > 0 ? ` ${known} were here already.` : ""}`);
}

export async function share(app: App, workspace: Workspace): Promise<void> {
  // A library has no lines of its own, so it does not change the export.
  const files = [...app.store.files(workspace.id), ...librariesOf(app.store, workspace.id)];
  const twin = repeatedName(files);
  if (twin)
    throw new Error(`This workspace uses two scripts named “${titleOf(twin.name)}”, and a link holds one. Rename one.`);
  const items = [workspace, ...files];
  // Short ids keep the link short.
  const renamed = items.map((item, order) => ({
    ...item,
    id: String(order),
    order,
    ...(order > 0 && { workspace: "0" }),
  }));
  const zip = pack(renamed);
  if (zip.length > (longestLink * 3) / 4)
    throw new Error(
      `“${workspace.name}” packs into ${zip.length >> 10} KB, and a link holds 46. Send a zip from Back up.`,
    );
  const fragment = toBase64(zip).replaceAll("+", "-").replaceAll("/", "_");
  const link = element("textarea", { readOnly: true, value: new URL(linkStart + fragment, location.href).href });
  const hint = element("p", {}, "The files are in the link itself, and no server sees them.");
  if (await ask("Share", [hint, field("Link", link)], "Copy link")) await copy(link.value, "Copied the link.");
}

export function openSharedLink(app: App): void {
  if (!location.hash.startsWith(linkStart)) return;
  const fragment = location.hash.slice(linkStart.length);
  history.replaceState(null, "", location.pathname + location.search);
  let items;
  try {
    items = itemsIn(unpack(fromBase64(decodeURIComponent(fragment).replaceAll("-", "+").replaceAll("_", "/"))));
  } catch {
    // Whatever is wrong with it, the cause is nearly always the same.
  }
  if (!items) throw new Error("This link is damaged, or was cut short. Ask for all of it.");
  restore(app, items);
}
