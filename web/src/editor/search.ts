// Finds text in all of a workspace's files, and files by their names.
import type * as lsp from "vscode-languageserver-protocol";
import type { App } from "../app";
import { ask, checkbox, element, field, fill, find, tabs, textInput } from "../dom";
import { baseNameOf, uriOf } from "../files/disk";
import { textOf } from "../files/text";
import { titleOf } from "../languages";
import type { Editor } from "./editor";
import { type Place, PlaceList } from "./places";

const excerpt = (line: string, at: number): string => line.slice(Math.max(at - 60, 0), at + 160).trim();

export class Search {
  private readonly words = textInput("");
  private readonly exactCase = checkbox(false);
  private readonly count = element("span");
  private readonly list: PlaceList;
  private readonly tabs = tabs(["Problems", "Search"], "Problems", (name) => {
    find("#problems").hidden = name !== "Problems";
    find("#search").hidden = name !== "Search";
  });
  private timer?: number;

  constructor(
    private readonly app: App,
    private readonly editor: Editor,
  ) {
    const found = element("ul", { id: "found", className: "places", ariaLabel: "Found" });
    this.list = new PlaceList(found, app, editor);
    const oninput = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.search(), 120);
    };
    const controls = [field("Find in this workspace", this.words), field("Match case", this.exactCase), this.count];
    fill(find("#search"), element("div", { className: "query", oninput }, ...controls), found);
    this.tabs.append(find("#count"));
    find("#lists").prepend(this.tabs);
  }

  /** Starts with the selected text. */
  open(): void {
    const { state } = this.editor.view;
    this.words.value = state.sliceDoc(state.selection.main.from, state.selection.main.to) || this.words.value;
    this.search();
    this.words.select();
    this.words.focus();
  }

  showReferences(locations: lsp.Location[]): void {
    const lines = new Map<string, string[]>();
    for (const { uri } of locations) {
      const file = this.app.fileAt(uri);
      if (file && !lines.has(uri)) lines.set(uri, textOf(file).split("\n"));
    }
    const textAt = ({ uri, range: { start } }: lsp.Location): string =>
      excerpt(lines.get(uri)?.[start.line] ?? "", start.character);
    this.words.value = "";
    this.show(
      locations.map((location) => ({ ...location, text: textAt(location) })),
      "reference(s)",
    );
  }

  private show(places: Place[], what: string): void {
    this.tabs.querySelector<HTMLElement>("[value=Search]")?.click();
    this.count.textContent = `${places.length} ${what}`;
    this.list.reset();
    this.list.show(places, "Nothing is found.");
  }

  private search(): void {
    const { app } = this;
    const wanted = this.words.value;
    const pattern = new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), this.exactCase.checked ? "" : "i");
    const places: Place[] = [];
    for (const file of wanted ? app.store.files(app.workspace?.id ?? "") : []) {
      const uri = uriOf(app.pathOf(file.id));
      textOf(file)
        .split("\n")
        .forEach((text, line) => {
          const character = text.search(pattern);
          if (character < 0) return;
          const range = { start: { line, character }, end: { line, character: character + wanted.length } };
          places.push({ uri, range, text: excerpt(text, character) });
        });
    }
    this.show(places, "line(s)");
  }

  async quickOpen(): Promise<void> {
    const { app } = this;
    const files = app.store
      .workspaces()
      .flatMap(({ id, name }) =>
        app.store.files(id).map((file) => ({ file, label: `${titleOf(file.name)} — ${name}` })),
      );
    const words = textInput("a part of its name");
    const matches = element("select", { size: 10 });
    const list = (): void => {
      const terms = words.value.toLowerCase().split(/\s+/);
      const rank = ({ file }: (typeof files)[number]): number =>
        (baseNameOf(file.name)
          .toLowerCase()
          .startsWith(terms[0] ?? "")
          ? 0
          : 2) + (file.workspace === app.workspace?.id ? 0 : 1);
      const found = files.filter(({ label }) => terms.every((term) => label.toLowerCase().includes(term)));
      fill(
        matches,
        ...found
          .sort((a, b) => rank(a) - rank(b))
          .map(({ file, label }) => element("option", { value: file.id }, label)),
      );
      matches.selectedIndex = 0;
    };
    words.oninput = list;
    words.onkeydown = (event) => {
      const way = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!way) return;
      event.preventDefault();
      matches.selectedIndex = (matches.selectedIndex + way + matches.length) % matches.length;
    };
    matches.ondblclick = () => matches.closest("dialog")?.close("Open");
    list();
    if (!(await ask("Go to a file", [field("Name", words), field("Files", matches)], "Open")) || !matches.value) return;
    app.select(matches.value);
    this.editor.view.focus();
  }
}
