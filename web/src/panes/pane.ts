// A pane is shown beside the source.
import { zipSync } from "fflate";
import type { App } from "../app";
import type { ToolResult } from "../compiler/engine";
import { Superseded } from "../compiler/host";
import { checkbox, choice, type Choices, download, element, field, fill, offer } from "../dom";
import type { Editor } from "../editor/editor";
import { uriOf } from "../files/disk";
import type { Language } from "../languages";
import type { Replay } from "../player/replay";
import type { NewFile } from "../store/items";
import { reworded } from "../wording";

export interface Pane {
  readonly root: HTMLElement;
  /** It is shown, and the work may have changed. */
  refresh(typed: boolean): void;
  leave(): void;
  replay?(replay: Replay): void;
}

/** What a pane can ask of the others. */
export interface Neighbours {
  editor: Editor;
  /** Shows the player, and has it play these keys. */
  replay(replay: Replay): void;
}

export type PaneMaker = (app: App, neighbours: Neighbours, language?: Language) => Pane;

const longestShown = 200_000;

export const listing = (text: string, className = ""): HTMLElement =>
  element(
    "pre",
    { className },
    text.length > longestShown
      ? `${text.slice(0, longestShown)}\n… and ${text.length - longestShown} more characters`
      : text,
  );

/** Many warnings are folded, so that they do not push the result out of sight. */
export function messagesOf({ ok, messages }: Pick<ToolResult, "ok" | "messages">): HTMLElement | false {
  const warnings = messages.match(/^\S.*: warning: /gm)?.length ?? 0;
  const text = messages !== "" && listing(reworded(messages), ok ? "caution" : "failure");
  if (!text || !ok || warnings <= 2) return text;
  return element("details", {}, element("summary", { className: "caution" }, `${warnings} warnings`), text);
}

export const downloadZip = (name: string, files: NewFile[]): void =>
  download(`${name}.zip`, zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes]))));

/** The parameters that say what a request is about. */
export const about = (app: App, language?: Language): object => ({
  textDocument: { uri: uriOf(app.pathOf((app.program ?? app.subject)?.id ?? "")) },
  language,
});

/** A control for an option that the whole workspace keeps. `follow` shows it again. */
export interface OptionControl {
  label: HTMLElement;
  follow(): void;
}

export function optionControl(app: App, key: string, label: string, choices?: Choices): OptionControl {
  const control = choices ? choice(choices) : checkbox(false);
  control.addEventListener("input", () => {
    const { workspace } = app;
    let { value } = control;
    if ("checked" in control) value = control.checked ? "true" : "";
    const options = Object.entries({ ...workspace?.options, [key]: value }).filter(([, each]) => each !== "");
    if (workspace) app.store.update(workspace, { options: Object.fromEntries(options) });
  });
  const follow = (): void => {
    const value = app.workspace?.options?.[key] ?? "";
    if ("checked" in control) control.checked = value !== "";
    else control.value = value;
  };
  return { label: field(label, control), follow };
}

/** Chooses among the characters, or the files of menus. It is hidden while the open file belongs to none. */
export function programControl(app: App, name = "Character"): OptionControl {
  const control = choice([]);
  const label = field(name, control);
  control.addEventListener("input", () => {
    const chosen = app.live(control.value);
    if (chosen) app.chooseProgram(chosen);
  });
  const follow = (): void => {
    const { program } = app;
    label.hidden = !program;
    if (program)
      offer(
        control,
        app.programsBeside(program).map(({ id, name }) => [id, name]),
        program.id,
      );
  };
  return { label, follow };
}

/** Asks the library for something after each change, to the work or to one of its controls, and shows the answer. */
export class DrawnPane implements Pane {
  readonly root: HTMLElement;
  private readonly output = element("div", {
    className: "output scrolls",
    tabIndex: 0,
    role: "group",
    ariaLabel: "Output",
  });
  private round = 0;
  private timer?: number;

  constructor(
    private readonly app: App,
    private readonly controls: (HTMLElement | OptionControl)[],
    private readonly draw: () => Promise<(Node | false)[]>,
  ) {
    const labels = controls.map((control) => ("follow" in control ? control.label : control));
    const oninput = (): void => this.schedule(100);
    this.root = element(
      "div",
      { className: "pane" },
      element("div", { className: "controls", oninput }, ...labels),
      this.output,
    );
  }

  refresh(typed: boolean): void {
    for (const control of this.controls) if ("follow" in control) control.follow();
    this.schedule(typed ? 300 : 0);
  }

  leave(): void {
    clearTimeout(this.timer);
    ++this.round;
  }

  private schedule(delay: number): void {
    // The output is out of date from now on, and must not be copied or downloaded.
    this.output.ariaBusy = "true";
    for (const control of this.output.querySelectorAll("button, textarea")) control.toggleAttribute("disabled", true);
    this.leave();
    this.timer = setTimeout(() => void this.show(this.round), delay);
  }

  private async show(round: number): Promise<void> {
    this.app.maker.supersede();
    const content = await this.draw().catch((error: Error) =>
      error instanceof Superseded ? [] : [element("p", { className: "failure" }, error.message)],
    );
    if (round !== this.round) return;
    const { scrollTop } = this.output;
    fill(this.output, ...content);
    this.output.scrollTop = scrollTop;
    this.output.ariaBusy = "false";
  }
}
