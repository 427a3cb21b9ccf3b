// A language's functions.
import { element, field } from "../dom";
import { DrawnPane, type PaneMaker } from "./pane";

export const functionsPane: PaneMaker = (app, { editor }, language) => {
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
