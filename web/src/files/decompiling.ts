// Compiled work becomes source: import codes, script backups, and the games' and Haiku's files.
import type { App } from "../app";
import { type Made, whyNot } from "../compiler/engine";
import { ask, choice, element, field, toast } from "../dom";
import { extensionOf, games } from "../languages";
import type { File, NewFile, Options } from "../store/items";
import { reworded } from "../wording";
import { fromBase64, toBase64, utf8 } from "./bytes";
import { fileOf, textFile, textOf } from "./text";

async function decompiled(app: App, name: string, bytes: Uint8Array, more: object): Promise<Made> {
  const made = await app.maker.request<Made>("kiln/decompile", { name, base64: toBase64(bytes), ...more });
  if (!made.ok) throw whyNot({ messages: made.messages.replace(/^code: error: /gm, "") });
  return made;
}

/** A code is one long word of base64, and a script backup is JSON with workspaces. */
export const looksLikeCode = (file: NewFile): boolean =>
  ["txt", "json", ""].includes(extensionOf(file.name)) &&
  /^\s*([\w+/=;]{16}[\w+/=;\r\n]*\s*$|\{\s*"(workspaces|scripts|blueprints)")/.test(textOf(file));

/** A code becomes a workspace, and a backup all of its own. */
export async function importCode(app: App, code: string): Promise<void> {
  const made = await decompiled(app, "code", utf8(code), { language: "tpt2" });
  const home = /^(.+?):/.exec(made.scripts[0]?.name ?? "")?.[1] ?? "Imported";
  const workspaces = new Map<string, NewFile[]>();
  const add = (workspace: string, file: NewFile): unknown =>
    workspaces.set(workspace, [...(workspaces.get(workspace) ?? []), file]);
  for (const { name, workspace, text } of made.scripts)
    add(workspace || home, textFile(`${workspace ? name : name.slice(name.indexOf(":") + 1)}.tpt2`, text));
  const others = made.artifacts.filter(({ path }) => path.endsWith(".json"));
  for (const { base64 } of others) add(home, fileOf("other-content.json", fromBase64(base64)));
  const added = [...workspaces].flatMap(([name, files]) => app.store.files(app.addWorkspace(name, files).id));
  app.openBest(added);
  const warnings = made.messages.replace(/^.*\[tpt2-other-content\]\n/m, "").replace(/^code: /gm, "");
  toast(
    [
      `Imported ${made.scripts.length} script(s).`,
      others.length > 0 && "The code also holds parts that are not scripts; they are kept in other-content.json.",
      reworded(warnings),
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

/** Adds the source beside the compiled file, and gives it with the decompiler's warnings. */
export async function decompile(app: App, file: File, options: Options = {}): Promise<[File[], string]> {
  const made = await decompiled(app, file.name, file.bytes, { options });
  const sources = made.artifacts.map(({ path, base64 }) => fileOf(path, fromBase64(base64)));
  return [app.addFiles(file.workspace, sources), reworded(made.messages)];
}

export async function askToDecompile(app: App, file: File): Promise<void> {
  const game = choice([["", "Whichever fits"], ...games]);
  const syntax = choice(["mecl", "thecl"]);
  const hasChoices = extensionOf(file.name) === "ecl";
  if (hasChoices && !(await ask("Decompile", [field("Game", game), field("Syntax", syntax)], "Decompile"))) return;
  const options: Options = hasChoices ? { syntax: syntax.value, ...(game.value && { game: game.value }) } : {};
  const [sources, warnings] = await decompile(app, file, options);
  app.openBest(sources);
  if (warnings) toast(warnings);
}
