// A character's frame data.
import type { App } from "../app";
import type { ToolResult } from "../compiler/engine";
import { button, element, tableRow, toast } from "../dom";
import type { Editor } from "../editor/editor";
import { usersOf } from "../files/characters";
import { uriOf } from "../files/disk";
import { textOf } from "../files/text";
import { about, DrawnPane, messagesOf, type PaneMaker, programControl } from "./pane";

const figures = {
  startUp: "Start-up",
  active: "Active",
  recovery: "Recovery",
  total: "Total",
  damage: "Damage",
  onHit: "On hit",
  onGuard: "On guard",
};
type Move = Record<keyof typeof figures, number | null> & {
  state: number;
  name: string | null;
  command: string | null;
  keys: string | null;
  from: string | null;
  remarks: string[];
  keyFile: string;
};

/** CNS and ZSS give a state its number, and MTL its name. */
function revealState(app: App, editor: Editor, { state, name }: Move): void {
  const files = app.store.files(app.workspace?.id ?? "");
  const isWanted = (line: string): boolean => {
    const id = /^\s*\[\s*statedef\s+([\w.-]+)/i.exec(line)?.[1];
    return id === String(state) || id === name;
  };
  for (const file of files) {
    const line = textOf(file).split("\n").findIndex(isWanted);
    if (line < 0 || (app.program && usersOf(file, [app.program], files).length === 0)) continue;
    const start = { line, character: 0 };
    return editor.reveal({ uri: uriOf(app.pathOf(file.id)), range: { start, end: start } });
  }
  toast(`State ${state} is one of the game's common states.`);
}

export const movesPane: PaneMaker = (app, neighbours, language) =>
  new DrawnPane(app, [programControl(app)], async () => {
    const made = await app.maker.request<ToolResult & { moves: Move[] }>("kiln/moves", about(app, language));
    if (!made.ok) return [messagesOf(made)];
    const row = (move: Move): HTMLElement => {
      const title = `${move.state} ${move.name ?? ""}`.trim();
      const shown = tableRow("td", "", ...Object.keys(figures).map((key) => move[key as keyof typeof figures] ?? ""));
      const way = [move.command && `“${move.command}”`, move.keys, move.from, ...move.remarks];
      const play = button("▶", () => neighbours.replay({ keyFile: move.keyFile }), { ariaLabel: `Play ${title}` });
      shown.firstElementChild?.append(
        button(title, () => revealState(app, neighbours.editor, move), { className: "link" }),
        move.keys ? play : "",
        element("small", {}, way.filter(Boolean).join("; ")),
      );
      return shown;
    };
    return [
      messagesOf(made),
      element("table", {}, tableRow("th", "Move", ...Object.values(figures)), ...made.moves.map(row)),
    ];
  });
