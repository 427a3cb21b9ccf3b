// What is shown beside the source: each pane asks the library for something, and draws the answer.
import { zipSync } from "fflate";
import type { App } from "../app";
import { fromBase64, textOf } from "../files/bytes";
import { button, choice, download, element, field, fill, toast } from "../dom";
import type { Editor } from "../editor/editor";
import type { Made } from "../compiler/engine";
import type { Language } from "../languages";

export interface Pane {
  /** A change to one of these draws the pane again. */
  controls: HTMLElement[];
  draw(): Promise<(Node | false)[]>;
}

export type PaneMaker = (app: App, language: Language, editor: Editor) => Pane;

const longestShown = 200_000;
const listing = (text: string, className = ""): HTMLElement =>
  element(
    "pre",
    { className, tabIndex: 0 },
    text.length > longestShown
      ? `${text.slice(0, longestShown)}\n… and ${text.length - longestShown} more characters`
      : text,
  );
const failure = (made: Made): HTMLElement => listing(made.messages.replace(/^\//gm, ""), "failure");
const checkbox = (checked: boolean): HTMLInputElement => element("input", { type: "checkbox", checked });
const frameCount = (value: number): HTMLInputElement =>
  element("input", { type: "number", min: "1", max: "3600", value: String(value) });
const difficulties = (): HTMLSelectElement =>
  choice(
    ["Easy", "Normal", "Hard", "Lunatic"].map((name, level) => [String(level), name]),
    "1",
  );
const words = (placeholder: string): HTMLInputElement => element("input", { placeholder, spellcheck: false });

export const exportPane: PaneMaker = (app) => {
  const scope = choice([
    ["workspace", "Workspace"],
    ["script", "This script"],
  ]);
  const format = choice([
    ["v2", "v2 (current)"],
    ["v1", "v1"],
    ["v0", "v0 (oldest)"],
  ]);
  return {
    controls: [field("Export", scope), field("Format", format)],
    async draw() {
      const files = scope.value === "workspace" ? app.scriptsOf(app.file?.workspace ?? "") : [];
      const made = await app.maker.request<Made>("kiln/build", {
        textDocument: app.textDocument,
        files,
        format: format.value,
      });
      const artifact = made.artifacts[0];
      if (!artifact || made.scripts.length === 0) return [failure(made)];
      const code = element("textarea", {
        readOnly: true,
        ariaLabel: "Import code",
        value: textOf(artifact.base64).trim(),
        onfocus: () => code.select(),
      });
      const copy = (): Promise<void> =>
        Promise.resolve()
          .then(() => navigator.clipboard.writeText(code.value))
          .then(
            () => toast("Copied. Import it in the game's AI menu."),
            () => {
              code.focus();
              toast("The browser did not allow copying. Press Ctrl+C.");
            },
          );
      const row = (cell: "th" | "td", ...values: (string | number)[]): HTMLElement =>
        element("tr", {}, ...values.map((value) => element(cell, {}, String(value))));
      return [
        element(
          "div",
          { className: "actions" },
          button("Copy code", copy, { id: "copy", className: "primary" }),
          element("span", {}, `${code.value.length} characters`),
        ),
        code,
        element(
          "table",
          {},
          row("th", "Script", "Impulses", "Conditions", "Actions"),
          ...made.scripts.map((each) => row("td", each.name, each.impulses, each.conditions, each.actions)),
        ),
        Boolean(made.printed + made.messages) && listing(made.printed + made.messages),
      ];
    },
  };
};

export const resultPane: PaneMaker = (app, language) => ({
  controls: [],
  async draw() {
    const made = await app.maker.request<Made>("kiln/build", { textDocument: app.textDocument });
    const [first] = made.artifacts;
    if (!first) return [failure(made)];
    const nameOf = (path: string): string => path.replace(/^.*?\.CNS\/|^.*\//, "");
    const files = Object.fromEntries(made.artifacts.map(({ path, base64 }) => [nameOf(path), fromBase64(base64)]));
    const shown =
      language === "mnu"
        ? first
        : language === "mtl"
          ? made.artifacts.find(({ path }) => /\.(st|cns)$/.test(path))
          : undefined;
    return [
      made.artifacts.length > 1 &&
        button("Download all as a zip", () => download("character.zip", zipSync(files)), { className: "primary" }),
      element(
        "ul",
        { className: "downloads" },
        ...Object.entries(files).map(([name, bytes]) =>
          element(
            "li",
            {},
            button(`Download ${name}`, () => download(name, bytes), {
              className: made.artifacts.length > 1 ? "" : "primary",
            }),
            `${bytes.length} bytes`,
          ),
        ),
      ),
      Boolean(made.printed) && listing(made.printed),
      shown ? listing(textOf(shown.base64)) : false,
    ];
  },
});

export const picturePane: PaneMaker = (app, language) => {
  const subject = choice([["", language === "rdef" ? "All" : language === "mecl" ? "main" : "The first"]]);
  const extra = checkbox(language === "mecl");
  const frames = frameCount(480);
  const difficulty = difficulties();
  const scale = choice(
    [
      ["0.25", "16"],
      ["0.5", "32"],
      ["1", "64"],
      ["2", "128"],
      ["4", "256"],
    ],
    "2",
  );
  const image = element("img", { alt: "Preview", className: language });
  const controls = {
    rdef: () => [field("Icon", subject), field("Size", scale)],
    mnu: () => [field("Menu", subject), field("Navigation", extra)],
    mecl: () => [
      field("Sub", subject),
      field("Difficulty", difficulty),
      field("Frames", frames),
      field("Moving", extra),
    ],
  };
  return {
    controls: controls[language as keyof typeof controls](),
    async draw() {
      const made = await app.maker.request<Made>("kiln/preview", {
        textDocument: app.textDocument,
        name: subject.value,
        start: subject.value,
        navigation: extra.checked,
        animate: extra.checked,
        frames: Number(frames.value) || 1,
        difficulty: Number(difficulty.value),
        scale: language === "rdef" ? Number(scale.value) : language === "mnu" ? 3 : 1,
      });
      const chosen = subject.value;
      if (made.subjects.length > 0)
        fill(
          subject,
          subject.options[0],
          ...[...new Set(made.subjects)].map((name) =>
            element("option", { value: name, selected: name === chosen }, name),
          ),
        );
      if (!made.artifacts[0]) return [failure(made)];
      URL.revokeObjectURL(image.src);
      image.src = URL.createObjectURL(
        new Blob([fromBase64(made.artifacts[0].base64) as BlobPart], { type: "image/png" }),
      );
      return [element("figure", {}, image)];
    },
  };
};

export const tracePane: PaneMaker = (app, language) => {
  const frames = frameCount(120);
  const start = words("the usual");
  const difficulty = difficulties();
  const inputs = words(language === "mtl" ? "2:a; 30:b" : "0:key.m");
  const settings = words(language === "tpt2" ? "isopen=true" : language === "mtl" ? "Life=100" : "XPlayer=50");
  const parts = (input: HTMLInputElement, form: RegExp): string[][] =>
    input.value
      .split(";")
      .flatMap((part) => [form.exec(part.trim())?.slice(1) ?? []])
      .filter((found) => found.length > 0);
  return {
    controls: [
      field("Frames", frames),
      field("Start in", start),
      language === "mecl"
        ? field("Difficulty", difficulty)
        : field(language === "mtl" ? "Commands" : "Impulses", inputs),
      field("Set", settings),
    ],
    async draw() {
      const made = await app.maker.request<Made>("kiln/run", {
        textDocument: app.textDocument,
        files: language === "tpt2" ? app.scriptsOf(app.file?.workspace ?? "") : [],
        frames: Number(frames.value) || 1,
        start: start.value.trim(),
        difficulty: Number(difficulty.value),
        settings: parts(settings, /^(.+)=(.*)$/),
        inputs: parts(inputs, /^(?:(\d{1,6}):)?(.+)$/).map(([frame, name]) => [Number(frame ?? 0), name]),
      });
      return [Boolean(made.messages) && failure(made), Boolean(made.trace) && listing(made.trace ?? "")];
    },
  };
};

export const functionsPane: PaneMaker = (app, language, editor) => {
  const search = element("input", { type: "search", placeholder: "name, type or category", spellcheck: false });
  let all: { name: string; detail: string; category: string }[] | undefined;
  return {
    controls: [field("Search", search)],
    async draw() {
      all ??= await app.checker.request<NonNullable<typeof all>>("kiln/functions", { language });
      const terms = search.value.toLowerCase().split(/\s+/);
      const found = all.filter(({ detail, name, category }) =>
        terms.every((term) => `${name} ${detail} ${category}`.toLowerCase().includes(term)),
      );
      if (found.length === 0) return [element("p", {}, "Nothing matches.")];
      return [
        element(
          "ul",
          { className: "functions" },
          ...found.map(({ name, detail, category }) =>
            element(
              "li",
              {},
              element(
                "button",
                { title: "Insert", onclick: () => editor.insert(detail.includes("(") ? `${name}(` : name) },
                element("b", {}, name),
                detail.slice(name.length),
                language === "tpt2" && element("small", {}, category),
              ),
            ),
          ),
        ),
      ];
    },
  };
};
