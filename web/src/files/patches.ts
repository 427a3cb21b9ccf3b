// A Touhou game's archive becomes a project, and a project a thcrap patch.
import type { App } from "../app";
import { Engine, filesOf, type ToolResult, whyNot } from "../compiler/engine";
import { ask, choice, element, field, nameInput } from "../dom";
import { games, isProject } from "../languages";
import type { File, NewFile } from "../store/items";
import { reworded } from "../wording";
import { fromBase64, fromUtf8 } from "./bytes";
import { gameOf, sourceOf } from "./decompiling";
import { baseNameOf, folderOf, stemOf, uriOf } from "./disk";
import { textFile } from "./text";

const descriptionName = "patch.js";

/** The archive itself is not kept, since a patch holds only the files that it changes. */
export async function openGameArchive(app: App, archive: NewFile): Promise<string[]> {
  const path = `/${archive.name}`;
  const engine = new Engine(() => ({ files: new Map([[path, archive]]), names: {}, options: {} }));
  const stem = stemOf(archive.name).toLowerCase();
  const game = choice([["", "Choose one"], ...games], stem);
  game.required = true;
  try {
    if (!game.value && !(await ask("Which game is it from?", [field("Game", game)], "Open"))) return [];
    const listed = await engine.request<ToolResult>("kiln/decompile", { name: path, language: "mecl", output: "-" });
    if (!listed.ok) throw whyNot(listed);
    const list = listed.artifacts.map(({ base64 }) => fromUtf8(fromBase64(base64))).join("");
    const pick = nameInput("st01*.ecl, st01*.msg, default.ecl, bullet.anm");
    const hint = element("p", {}, "Take the files that you will change. A * stands for anything.");
    const contents = element("pre", { className: "contents", tabIndex: 0, ariaLabel: "The archive's files" }, list);
    if (!(await ask("Start a patch", [hint, field("Files to take", pick), contents], "Take them"))) return [];
    const name = `${game.value}_mod`;
    const made = await engine.request<ToolResult>("kiln/init", {
      textDocument: { uri: uriOf(path) },
      language: "mecl",
      files: [uriOf(path)],
      output: `/${name}`,
      options: { game: game.value, pick: pick.value },
    });
    if (!made.ok) throw whyNot(made);
    app.openBest(app.store.files(app.addWorkspace(name, filesOf(made, `/${name}/`)).id));
    return [reworded(made.messages)];
  } finally {
    engine.stop();
  }
}

/** Lays loose files out as a patch of one game. */
function asPatch(app: App, files: File[], name: string): NewFile[] {
  const game = app.workspace?.options?.game ?? files.map(gameOf).find(Boolean) ?? "th15";
  const description = { id: name, title: name, dependencies: ["nmlgc/base_tsa"] };
  const own = files.filter((file) => !isProject(file.name));
  return [
    textFile(descriptionName, JSON.stringify(description, null, 2)),
    ...own.map((file) => ({ ...file, name: file.name.startsWith(`${game}/`) ? file.name : `${game}/${file.name}` })),
  ];
}

/** Builds the workspace's patch. The paths of its artifacts begin with a slash and the patch's name. */
export async function buildPatch(app: App): Promise<ToolResult & { name: string }> {
  const name = (app.workspace?.name ?? "").replace(/[^\w-]/g, "_");
  const stored = app.store.files(app.workspace?.id ?? "").filter((file) => !sourceOf(app, file));
  const description = stored.find((file) => baseNameOf(file.name) === descriptionName);
  const files = description ? stored : asPatch(app, stored, name);
  const uri = uriOf(`/.source/${folderOf(description?.name ?? "")}${descriptionName}`);
  const made = await Engine.once<ToolResult>(
    { files: new Map(files.map((file) => [`/.source/${file.name}`, file])), names: {}, options: {} },
    "kiln/build",
    { textDocument: { uri }, language: "mecl", files: [uri], output: `/${name}`, lint: true },
  );
  return { ...made, name, messages: made.messages.replaceAll("/.source/", "") };
}
