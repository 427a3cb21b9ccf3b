// Import codes and script backups become workspaces.
import type { App } from "../app";
import { type ToolResult, whyNot } from "../compiler/engine";
import { ask, element, field, toast } from "../dom";
import { extensionOf, titleOf } from "../languages";
import type { NewFile } from "../store/items";
import { reworded } from "../wording";
import { fromBase64, toBase64, utf8 } from "./bytes";
import { fileOf, textFile, textOf } from "./text";

/** A code is one long word of base64, and a script backup is JSON with workspaces. */
export const looksLikeCode = (file: NewFile): boolean =>
  ["txt", "json", ""].includes(extensionOf(file.name)) &&
  /^\s*([\w+/=;]{16}[\w+/=;\r\n]*\s*$|\{\s*"(workspaces|scripts|blueprints)")/.test(textOf(file));

/** Chats and READMEs show a code as Markdown. */
const withoutBackticks = (code: string): string => code.trim().replace(/^```\w*\n|^`+|`+$/g, "");

/** A code becomes a workspace, and a backup all of its own. */
export async function importCode(app: App, code: string): Promise<void> {
  const made = await app.maker.request<ToolResult>("kiln/decompile", {
    name: "code",
    base64: toBase64(utf8(withoutBackticks(code))),
    language: "tpt2",
  });
  const messages = made.messages.replace(/^code: (error: )?/gm, "");
  if (!made.ok) throw whyNot({ messages });
  const home = /^(.+?):/.exec(made.scripts[0]?.name ?? "")?.[1] ?? "Imported";
  const workspaces = new Map(made.subjects.map((name): [string, NewFile[]] => [name, []]));
  const add = (workspace: string, file: NewFile): unknown =>
    workspaces.set(workspace, [...(workspaces.get(workspace) ?? []), file]);
  for (const { name, workspace, text } of made.scripts)
    add(workspace || home, textFile(`${workspace ? name : name.slice(name.indexOf(":") + 1)}.tpt2`, text));
  const others = made.artifacts.filter(({ path }) => path.endsWith(".json"));
  for (const { base64 } of others) add(home, fileOf("other-content.json", fromBase64(base64)));
  const changes: string[] = [];
  const added = [...workspaces].flatMap(([wanted, files]) => {
    const workspace = app.addWorkspace(wanted, files);
    const placed = app.store.files(workspace.id);
    if (workspace.name !== wanted)
      changes.push(`There is a workspace “${wanted}” already, so this one is “${workspace.name}”.`);
    for (const [index, { name }] of files.entries())
      if (placed[index]?.name !== name)
        changes.push(`“${wanted}” has “${titleOf(name)}” again, which is now “${titleOf(placed[index]?.name ?? "")}”.`);
    return placed;
  });
  app.openBest(added);
  toast(
    [
      `Imported ${made.scripts.length} script(s).`,
      ...changes,
      others.length > 0 && "What the code holds besides scripts is in other-content.json, and is exported with them.",
      reworded(messages),
    ]
      .filter(Boolean)
      .join("\n"),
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
      return await importCode(app, code.value);
    } catch (error) {
      problem.textContent = (error as Error).message;
    }
  }
}
