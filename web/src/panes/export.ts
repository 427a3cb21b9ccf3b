// This pane shows the code to paste into The Perfect Tower II.
import type { ToolResult } from "../compiler/engine";
import { button, choice, copy, element, field, tableRow } from "../dom";
import { fromBase64, fromUtf8 } from "../files/bytes";
import { isOtherContent } from "../files/scripts";
import { about, DrawnPane, listing, messagesOf, optionControl, type PaneMaker } from "./pane";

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
