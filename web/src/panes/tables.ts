// A language's functions, and a character's frame data.
import type { ToolResult } from "../compiler/engine";
import { element, field, tableRow } from "../dom";
import { about, characterControl, DrawnPane, messagesOf, type PaneMaker } from "./pane";

export const functionsPane: PaneMaker = (app, editor, language) => {
  const search = element("input", { type: "search", placeholder: "name, type or category", spellcheck: false });
  let all: { name: string; detail: string; category: string }[] | undefined;
  return new DrawnPane(app, [field("Search", search)], async () => {
    all ??= await app.maker.request<NonNullable<typeof all>>("kiln/functions", { language });
    const terms = search.value.toLowerCase().split(/\s+/);
    const found = all.filter(({ detail, name, category }) =>
      terms.every((term) => `${name} ${detail} ${category}`.toLowerCase().includes(term)),
    );
    const row = ({ name, detail, category }: (typeof found)[number]): HTMLElement =>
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
      );
    return [
      found.length > 0
        ? element("ul", { className: "functions" }, ...found.map(row))
        : element("p", {}, "Nothing matches."),
    ];
  });
};

const figures = {
  startUp: "Start-up",
  active: "Active",
  recovery: "Recovery",
  damage: "Damage",
  onHit: "On hit",
  onGuard: "On guard",
};
type Move = Record<keyof typeof figures, number | null> & {
  state: number;
  name: string;
  keys: string;
  from: string;
  remarks: string[];
};

export const movesPane: PaneMaker = (app, _, language) =>
  new DrawnPane(app, [characterControl(app)], async () => {
    const made = await app.maker.request<ToolResult & { moves: Move[] }>("kiln/moves", about(app, language));
    if (!made.ok) return [messagesOf(made)];
    const row = (move: Move): HTMLElement => {
      const cells = Object.keys(figures).map((key) => move[key as keyof typeof figures] ?? "");
      const shown = tableRow("td", `${move.state} ${move.name ?? ""}`, ...cells);
      shown.firstElementChild?.append(
        element("small", {}, [move.keys, move.from, ...move.remarks].filter(Boolean).join("; ")),
      );
      return shown;
    };
    return [element("table", {}, tableRow("th", "Move", ...Object.values(figures)), ...made.moves.map(row))];
  });
