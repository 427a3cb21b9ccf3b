// This pane shows the compiled result: a code to copy, or files to download.
import { zipSync } from "fflate";
import type { App } from "../app";
import type { ToolResult } from "../compiler/engine";
import { attempt, button, choice, copy, download, element, field, tableRow } from "../dom";
import { fromBase64, fromUtf8 } from "../files/bytes";
import { changeGame } from "../files/decompiling";
import { baseNameOf, stemOf } from "../files/disk";
import { isOtherContent } from "../files/scripts";
import { fileOf, textOf } from "../files/text";
import { games, type Language } from "../languages";
import {
  about,
  characterControl,
  DrawnPane,
  listing,
  messagesOf,
  type OptionControl,
  optionControl,
  type PaneMaker,
} from "./pane";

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

export const exportPane: PaneMaker = (app, _, language) => {
  const scope = choice([
    ["workspace", "Workspace"],
    ["script", "This script"],
  ]);
  const format = choice([["v2", "v2 (current)"], "v1", ["v0", "v0 (oldest)"]]);
  const counts = Array.from({ length: 49 }, (_, index) => String(49 - index));
  const controls = [
    field("Export", scope),
    field("Format", format),
    optionControl(app, "max-actions", "Most actions", [["", "50"], ...counts]),
    optionControl(app, "optimise", "Optimise"),
  ];
  return new DrawnPane(app, controls, async () => {
    const home = app.workspace?.id ?? "";
    const files =
      scope.value === "workspace"
        ? [...app.scriptsOf(home), ...app.urisIn(home, ({ name }) => isOtherContent(name))]
        : [];
    const options = { "code-format": format.value };
    const made = await app.maker.request<ToolResult>("kiln/build", { ...about(app, language), files, options });
    const artifact = made.artifacts[0];
    if (!artifact || made.scripts.length === 0) return [messagesOf(made)];
    const code = element("textarea", {
      readOnly: true,
      ariaLabel: "Import code",
      value: fromUtf8(fromBase64(artifact.base64)).trim(),
      onfocus: () => code.select(),
    });
    return [
      element(
        "div",
        { className: "actions" },
        button("Copy code", () => copy(code.value, "Copied. Import it in the game's AI menu."), {
          id: "copy",
          className: "primary",
        }),
        element("span", {}, `${code.value.length} characters`),
      ),
      code,
      element(
        "table",
        {},
        tableRow("th", "Script", "Impulses", "Conditions", "Actions"),
        ...made.scripts.map((each) => tableRow("td", each.name, each.impulses, each.conditions, each.actions)),
      ),
      Boolean(made.printed) && listing(made.printed),
      messagesOf(made),
    ];
  });
};

export const resultPane: PaneMaker = (app, _, language) =>
  new DrawnPane(app, [characterControl(app), ...targetControls(app, language)], async () => {
    const made = await app.maker.request<ToolResult>("kiln/build", about(app, language));
    if (made.artifacts.length === 0)
      return [
        made.ok
          ? element("p", {}, "There is nothing to compile: the game reads these files as they are.")
          : messagesOf(made),
      ];
    const nameOf = (path: string): string => path.replace(/^.*?\.CNS\/|^.*\//, "");
    const files = made.artifacts.map(({ path, base64 }) => fileOf(nameOf(path), fromBase64(base64)));
    const shown = files.find(({ name }) => /\.(h|st|cns)$/.test(name));
    const zipped = (): Uint8Array => zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
    const row = ({ name, bytes }: (typeof files)[number]): HTMLElement =>
      element(
        "li",
        {},
        button(`Download ${name}`, () => download(name, bytes), { className: files.length > 1 ? "" : "primary" }),
        `${bytes.length} bytes`,
      );
    return [
      files.length > 1 &&
        button(
          "Download all as a zip",
          () => download(`${stemOf(baseNameOf(app.character?.name ?? "character"))}.zip`, zipped()),
          { className: "primary" },
        ),
      element("ul", { className: "downloads" }, ...files.map(row)),
      Boolean(made.printed) && listing(made.printed),
      shown ? listing(textOf(shown)) : false,
    ];
  });
