// The tabs beside the source. The open one follows every edit.
import type { App } from "../app";
import { button, element, fill, find } from "../dom";
import type { Editor } from "../editor/editor";
import { Superseded } from "../compiler/engine";
import { type Language, languageOf } from "../languages";
import { exportPane, functionsPane, type Pane, type PaneMaker, picturePane, resultPane, tracePane } from "./panes";

const tabs: Record<Language, Record<string, PaneMaker>> = {
  tpt2: { Export: exportPane, Trace: tracePane, Functions: functionsPane },
  rdef: { Icons: picturePane, Result: resultPane },
  mnu: { Menu: picturePane, Result: resultPane },
  mecl: { Pattern: picturePane, Trace: tracePane, Result: resultPane, Functions: functionsPane },
  mtl: { Trace: tracePane, Result: resultPane, Functions: functionsPane },
};

export class Results {
  private readonly output = element("div", { className: "output" });
  private readonly chosen = new Map<Language, string>();
  private readonly panes = new Map<string, Pane>();
  private pane?: Pane;
  private round = 0;
  private timer?: number;

  constructor(
    private readonly app: App,
    private readonly editor: Editor,
  ) {
    app.listen((typed) => (typed ? this.schedule(300) : this.show()));
  }

  private show(): void {
    const { file } = this.app;
    const language = file?.text === undefined ? undefined : languageOf(file.name);
    const names = language ? Object.keys(tabs[language]) : [];
    const name = (language && this.chosen.get(language)) ?? names[0] ?? "";
    // A menu or a sub is chosen for one file. The other settings suit a whole workspace.
    const key = `${language === "tpt2" || language === "mtl" ? file?.workspace : file?.id} ${language} ${name}`;
    const pane = this.panes.get(key) ?? (language && tabs[language][name]?.(this.app, language, this.editor));
    if (pane !== this.pane) {
      this.pane = pane;
      if (pane) this.panes.set(key, pane);
      const pick = (tab: string): void => {
        if (language) this.chosen.set(language, tab);
        this.show();
        find(`#tab-${tab}`).focus();
      };
      fill(this.output);
      fill(
        find("aside"),
        element(
          "div",
          { className: "bar tabs" },
          ...names.map((tab) => button(tab, () => pick(tab), { id: `tab-${tab}`, ariaPressed: String(tab === name) })),
        ),
        element("div", { className: "controls", oninput: () => this.schedule(100) }, ...(pane?.controls ?? [])),
        this.output,
      );
    }
    this.schedule(0);
  }

  private schedule(delay: number): void {
    // What is shown is out of date from now on, and must not be copied or downloaded.
    this.output.ariaBusy = "true";
    this.output.inert = true;
    const round = ++this.round;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.draw(round), delay);
  }

  private async draw(round: number): Promise<void> {
    this.app.maker.supersede();
    const content = await (this.pane?.draw() ?? Promise.resolve([])).catch((error: Error) =>
      error instanceof Superseded ? [] : [element("p", { className: "failure" }, error.message)],
    );
    if (round !== this.round) return;
    fill(this.output, ...content);
    this.output.ariaBusy = "false";
    this.output.inert = false;
  }
}
