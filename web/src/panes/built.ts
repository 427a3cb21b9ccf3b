// These panes show the compiled result, as files to download.
import type { App } from "../app";
import { filesOf, type ToolResult, whyNot } from "../compiler/engine";
import { attempt, button, download, element, toast } from "../dom";
import { fromBase64 } from "../files/bytes";
import { usersOf } from "../files/characters";
import { changeGame } from "../files/decompiling";
import { baseNameOf, folderOf, stemOf, uriOf } from "../files/disk";
import { buildPatch } from "../files/patches";
import { fileOf, textOf } from "../files/text";
import { extensionOf, games, type Language } from "../languages";
import type { File, NewFile } from "../store/items";
import {
  about,
  downloadZip,
  DrawnPane,
  listing,
  messagesOf,
  type OptionControl,
  optionControl,
  type PaneMaker,
  programControl,
} from "./pane";
import { LongSearch } from "./search";

/** Makes the controls that choose the game or engine to compile for. */
export function targetControls(app: App, language?: Language): OptionControl[] {
  if (language === "mecl") {
    const control = optionControl(app, "game", "Game", [["", "The source's"], ...games]);
    control.label.addEventListener("input", () => {
      const game = app.workspace?.options?.game;
      if (game) attempt(() => changeGame(app, game));
    });
    return [control];
  }
  if (language !== "mtl") return [];
  return [
    optionControl(app, "engine", "Engine", [
      ["", "The character's"],
      ["ikemen", "Ikemen GO"],
      ["mugen", "MUGEN"],
    ]),
  ];
}

const builtFiles = ({ artifacts }: ToolResult): NewFile[] =>
  artifacts.map(({ path, base64 }) => fileOf(path.replace(/^.*?\.CNS\/|^.*\//, ""), fromBase64(base64)));

/** Gives the files of a character that has no MTL, which the game reads as they are. */
function plainFilesOf(app: App, character: File): NewFile[] | undefined {
  const all = app.store.files(character.workspace);
  if (all.some((file) => extensionOf(file.name) === "mtl" && usersOf(file, [character], all).length > 0))
    return undefined;
  const folder = folderOf(character.name);
  return all.flatMap((file) => (file.name.startsWith(folder) ? { ...file, name: file.name.slice(folder.length) } : []));
}

function downloadsOf(files: NewFile[], zipName: string): (HTMLElement | false)[] {
  const row = ({ name, bytes }: NewFile): HTMLElement =>
    element(
      "li",
      {},
      button(`Download ${name}`, () => download(baseNameOf(name), bytes), {
        className: files.length > 1 ? "" : "primary",
      }),
      `${bytes.length} bytes`,
    );
  return [
    files.length > 1 && button("Download all as a zip", () => downloadZip(zipName, files), { className: "primary" }),
    element("ul", { className: "downloads" }, ...files.map(row)),
  ];
}

async function downloadHeaders(app: App, menus: File[]): Promise<void> {
  const headers = [];
  for (const { id } of menus) {
    const made = await app.maker.request<ToolResult>("kiln/build", { textDocument: { uri: uriOf(app.pathOf(id)) } });
    if (!made.ok) throw whyNot(made);
    headers.push(...builtFiles(made));
  }
  downloadZip("headers", headers);
}

/** The result is a new workspace, and only if it plays as the original does. */
function conversionControl(app: App, form: "zss" | "mtl"): HTMLElement {
  const search = new LongSearch(app, `Convert to ${form.toUpperCase()}`, async () => {
    const name = `${app.workspace?.name} (${form.toUpperCase()})`;
    const made = await search.request<ToolResult & { summary: string }>("kiln/convert", {
      ...about(app),
      to: form,
      output: "/.converted",
    });
    if (!made) return;
    if (!made.ok) throw whyNot(made);
    app.openBest(app.store.files(app.addWorkspace(name, filesOf(made, "/.converted/")).id));
    toast(`“${name}”: ${made.summary}`);
  });
  return search.root;
}

export const resultPane: PaneMaker = (app, _, language) => {
  const conversions = language === "mtl" ? [conversionControl(app, "zss"), conversionControl(app, "mtl")] : [];
  const program = programControl(app, language === "mnu" ? "File" : "Character");
  return new DrawnPane(app, [program, ...targetControls(app, language), ...conversions], async () => {
    const made = await app.maker.request<ToolResult>("kiln/build", { ...about(app, language), lint: true });
    const plain = language === "mtl" && app.program ? plainFilesOf(app, app.program) : undefined;
    const files = plain ?? builtFiles(made);
    if (made.ok && files.length === 0)
      return [
        element("p", {}, "There is nothing to compile: the game reads these files as they are."),
        messagesOf(made),
      ];
    const shown = plain ? undefined : files.find(({ name }) => /\.(h|st|cns)$/.test(name));
    const menus = language === "mnu" && app.program ? app.programsBeside(app.program) : [];
    return [
      messagesOf(made),
      ...downloadsOf(files, stemOf(baseNameOf(app.program?.name ?? "result"))),
      menus.length > 1 && button("Download all headers", () => downloadHeaders(app, menus)),
      Boolean(made.printed) && listing(made.printed),
      shown ? listing(textOf(shown)) : false,
    ];
  });
};

export const patchPane: PaneMaker = (app) =>
  new DrawnPane(app, [], async () => {
    const made = await buildPatch(app);
    if (!made.ok) return [messagesOf(made)];
    const files = filesOf(made, "/");
    return [
      messagesOf(made),
      button("Download the patch", () => downloadZip(made.name, files), { className: "primary" }),
      element("p", {}, "Unpack it into thcrap's “repos” folder, and add it to your run configuration after base_tsa."),
      listing(files.map(({ name }) => name).join("\n")),
    ];
  });
