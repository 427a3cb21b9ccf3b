// The games' and Haiku's compiled files become source.
import type { App } from "../app";
import { type ToolResult, whyNot } from "../compiler/engine";
import { ask, choice, element, field, toast } from "../dom";
import { extensionOf, games, isCompiledForTouhou } from "../languages";
import type { File, NewFile, Options } from "../store/items";
import { reworded } from "../wording";
import { fromBase64, toBase64 } from "./bytes";
import { folderOf, stemOf } from "./disk";
import { fileOf, textOf, withText } from "./text";

/** The folders in its path may tell a Touhou script's game. */
async function sourcesOf(app: App, file: File, options: Options): Promise<ToolResult & { files: NewFile[] }> {
  const name = app.pathOf(file.id);
  const folder = folderOf(name);
  const made = await app.maker.request<ToolResult>("kiln/decompile", { name, base64: toBase64(file.bytes), options });
  const files = made.artifacts.map(({ path, base64 }) =>
    fileOf(folderOf(file.name) + path.slice(folder.length), fromBase64(base64)),
  );
  return { ...made, messages: made.messages.replaceAll(folder, ""), files };
}

/** Adds the source beside the compiled file and opens it. Gives the decompiler's warnings. */
export async function decompile(app: App, file: File, options: Options = {}): Promise<string> {
  const made = await sourcesOf(app, file, options);
  if (!made.ok && made.subjects.length > 0 && !options.game) {
    const game = choice([["", "Choose one"], ...made.subjects]);
    game.required = true;
    const hint = element("p", {}, `“${file.name}” fits several games, which read it differently.`);
    if (!(await ask("Which game is it from?", [hint, field("Game", game)], "Decompile"))) return "";
    return decompile(app, file, { ...options, game: game.value });
  }
  if (!made.ok) throw whyNot(made);
  const source = app.store.files(file.workspace).find(({ name }) => name === made.files[0]?.name);
  if (source && options.game && (gameOf(source) ?? options.game) !== options.game) {
    app.select(source.id);
    await changeGame(app, options.game);
    return "";
  }
  app.openBest(app.addFiles(file.workspace, made.files));
  return reworded(made.messages);
}

const gameLine = /^([ \t]*#game[ \t]+)(\w+)/m;
export const gameOf = (source: File): string | undefined => gameLine.exec(textOf(source))?.[2];

/** A decompiled source must keep its numbers, some of which the other game may name differently. Edited lines stay as they are. */
async function asOfGame(app: App, source: File, game: string): Promise<string> {
  const text = textOf(source).replace(gameLine, `$1${game}`);
  const compiled = app.store.files(source.workspace).find(({ name }) => name === `${stemOf(source.name)}.ecl`);
  if (!compiled) return text;
  const linesAs = async (each: string): Promise<string[]> => {
    const made = await sourcesOf(app, compiled, {
      game: each,
      syntax: extensionOf(source.name) === "tecl" ? "thecl" : "mecl",
    });
    if (!made.files[0]) throw whyNot(made);
    return textOf(made.files[0]).split("\n");
  };
  const [before, after] = [await linesAs(gameOf(source) ?? game), await linesAs(game)];
  if (textOf(source) === before.join("\n")) return after.join("\n");
  if (before.length !== after.length)
    throw new Error(
      `${game} reads “${compiled.name}” too differently to keep your edits. Rename “${source.name}”, and decompile again.`,
    );
  const changed = new Map(before.map((line, index) => [line, after[index]]));
  return text.replace(/.+/g, (line) => changed.get(line) ?? line);
}

/** Changes the game of the open stage: of all the sources in its folder that name another game. */
export async function changeGame(app: App, game: string): Promise<void> {
  const { subject } = app;
  if (!subject) return;
  const sources = app.store
    .files(subject.workspace)
    .filter((file) => folderOf(file.name) === folderOf(subject.name) && (gameOf(file) ?? game) !== game);
  const changed = [];
  for (const source of sources) changed.push(withText(source, await asOfGame(app, source, game)));
  if (sources.some((source) => app.live(source.id) !== source)) return changeGame(app, game);
  app.store.put(changed);
}

/** The source that a compiled file has been decompiled to, if it has. */
export function sourceOf(app: App, compiled: File): File | undefined {
  const wanted: Record<string, string[]> = {
    ecl: ["mecl", "tecl"],
    msg: ["tmsg"],
    std: ["tstd"],
    anm: ["tanm"],
    rsrc: ["rdef"],
  };
  const names = wanted[extensionOf(compiled.name)]?.map((extension) => `${stemOf(compiled.name)}.${extension}`);
  return app.store.files(compiled.workspace).find(({ name }) => names?.includes(name));
}

export async function askToDecompile(app: App, file: File): Promise<void> {
  const game = choice([["", "Whichever fits"], ...games], app.workspace?.options?.game);
  const syntax = choice(["mecl", "thecl"]);
  const hasChoices = isCompiledForTouhou(file.name);
  const fields = [field("Game", game), extensionOf(file.name) === "ecl" && field("Syntax", syntax)];
  if (hasChoices && !(await ask("Decompile", fields, "Decompile"))) return;
  const options: Options = hasChoices ? { syntax: syntax.value, ...(game.value && { game: game.value }) } : {};
  const warnings = await decompile(app, file, options);
  if (warnings) toast(warnings);
}
