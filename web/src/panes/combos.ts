// A search for a character's combos and infinites.
import type { ToolResult } from "../compiler/engine";
import { button, checkbox, choice, element, field, fill, textInput } from "../dom";
import { saveAsTest } from "../player/recording";
import { counted } from "../wording";
import { about, messagesOf, type PaneMaker, programControl } from "./pane";
import { LongSearch } from "./search";

interface Combo {
  hits: number;
  damage: number;
  links: { state: number; name: string; approach: string; keys: string; tick: number; window: number | null }[];
  loopStart?: number;
  /** This is the text of a key file. */
  keys: string;
}

interface Found extends ToolResult {
  combos: Combo[];
  infinites: Combo[];
  searched: { ticks: number; sequences: number; hasSpentBudget: boolean };
}

/** A test goes on for this long after the last key, so that the last hit lands in it. */
const ticksAfterKeys = 120;

export const combosPane: PaneMaker = (app, neighbours, language) => {
  const character = programControl(app);
  const corner = checkbox(false);
  const power = textInput("The usual");
  const budget = choice([
    ["300000", "Quick"],
    ["1500000", "Usual"],
    ["6000000", "Thorough"],
  ]);
  const output = element("div", { className: "output scrolls", tabIndex: 0, role: "group", ariaLabel: "Output" });
  output.ariaBusy = "false";
  const outdated = element("p", { className: "caution", hidden: true }, "The files have changed since this search.");
  let searched: { program?: string; files: unknown[] } | undefined;

  const item = (combo: Combo, input: string): HTMLElement => {
    const kind = combo.loopStart === undefined ? "Combo" : "Infinite";
    const steps = combo.links.map(({ state, name, approach, keys, window }, index) => {
      const remarks = [approach, keys, window && `window ${window}`, index === combo.loopStart && "repeats from here"];
      return element("li", {}, `${state} ${name} `, element("small", {}, remarks.filter(Boolean).join("; ")));
    });
    const lastTick = Number([...combo.keys.matchAll(/^\d+/gm)].at(-1)?.[0] ?? 0);
    return element(
      "li",
      {},
      element(
        "div",
        { className: "actions" },
        element("b", {}, `${kind}: ${counted(combo.hits, "hit")}, ${combo.damage} damage`),
        button("Play it", () => neighbours.replay({ keyFile: combo.keys, frame: combo.links[0]?.tick })),
        button("Save as test", () =>
          saveAsTest(app, input, { versus: "dummy" }, combo.keys, lastTick + ticksAfterKeys),
        ),
      ),
      element("ol", {}, ...steps),
    );
  };

  const search: LongSearch = new LongSearch(app, "Find combos", async (): Promise<void> => {
    const input = app.pathOf((app.program ?? app.subject)?.id ?? "");
    searched = { program: app.program?.id, files: [...app.supply().files.values()] };
    outdated.hidden = true;
    fill(output);
    const options = { budget: budget.value, corner: corner.checked, ...(power.value.trim() && { power: power.value }) };
    const found = await search.request<Found>("kiln/combos", { ...about(app, language), options });
    if (!found) return fill(output, element("p", {}, "The search was stopped."));
    if (!found.ok) return fill(output, messagesOf(found));
    const { ticks, sequences, hasSpentBudget } = found.searched;
    const extent = `${sequences} sequences were tried, in ${ticks.toLocaleString("en")} ticks.`;
    fill(
      output,
      outdated,
      element("p", {}, hasSpentBudget ? `${extent} A longer search may find more.` : extent),
      messagesOf(found),
      element("ul", { className: "combos" }, ...[...found.infinites, ...found.combos].map((each) => item(each, input))),
    );
  });

  const fields = [field("Depth", budget), field("Power", power), field("In the corner", corner)];
  return {
    root: element(
      "div",
      { className: "pane" },
      element("div", { className: "controls" }, character.label, ...fields, search.root),
      output,
    ),
    refresh(): void {
      character.follow();
      if (searched && searched.program !== app.program?.id) {
        search.stop();
        fill(output);
      }
      const files = new Set<unknown>(app.supply().files.values());
      outdated.hidden = searched?.files.every((file) => files.has(file)) ?? true;
    },
    // The search goes on while the user looks at another pane.
    leave: () => undefined,
  };
};
