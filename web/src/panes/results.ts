// The tabs beside the source. The open one follows every edit.
import type { App } from "../app";
import { fill, find, tabs } from "../dom";
import type { Editor } from "../editor/editor";
import { isProject, type Language } from "../languages";
import { playerPane } from "../player/player";
import { exportPane, resultPane } from "./built";
import type { Pane, PaneMaker } from "./pane";
import { picturePane } from "./picture";
import { functionsPane, movesPane } from "./tables";
import { testsPane } from "./tests";

const makers: Record<Language, Record<string, PaneMaker>> = {
  tpt2: { Export: exportPane, Play: playerPane, Functions: functionsPane },
  rdef: { Icons: picturePane, Result: resultPane },
  mnu: { Menu: picturePane, Result: resultPane },
  mecl: { Play: playerPane, Result: resultPane, Functions: functionsPane },
  mtl: { Play: playerPane, Moves: movesPane, Animations: picturePane, Result: resultPane, Functions: functionsPane },
};

export class Results {
  private readonly chosen = new Map<Language | undefined, string>();
  private readonly panes = new Map<string, Pane>();
  /** An element that leaves the page forgets how far it was scrolled. */
  private readonly scrolled = new WeakMap<Element, number>();
  private pane?: Pane;
  private shown = "";

  constructor(
    private readonly app: App,
    private readonly editor: Editor,
  ) {
    app.listen((typed) => (typed ? this.pane?.refresh(true) : this.show()));
    editor.onBreakpoints = () => this.pane?.refresh(false);
  }

  private show(): void {
    const { app } = this;
    const file = app.subject;
    const language = file && app.languageOf(file);
    const hasProject = file && app.store.files(file.workspace).some(({ name }) => isProject(name));
    const offered = { ...(language && makers[language]), ...(hasProject && { Tests: testsPane }) };
    const names = Object.keys(offered);
    const name = names.find((each) => each === this.chosen.get(language)) ?? names[0] ?? "";
    // A menu or a sub is chosen for one file. The other settings suit a whole workspace.
    const key = `${language === "tpt2" || language === "mtl" ? file?.workspace : file?.id} ${language} ${name}`;
    const pane = this.panes.get(key) ?? (offered as Record<string, PaneMaker>)[name]?.(app, this.editor, language);
    if (pane) this.panes.set(key, pane);
    if (this.shown !== key + names.join()) {
      this.shown = key + names.join();
      const pick = (tab: string): void => {
        this.chosen.set(language, tab);
        // Only a run keeps its results while other files are opened.
        app.select(app.file?.id ?? "");
        find("aside > .tabs [aria-pressed=true]").focus();
      };
      const scrollers = (): Element[] => [...find("aside").querySelectorAll(".scrolls")];
      for (const each of scrollers()) this.scrolled.set(each, each.scrollTop);
      this.pane?.leave();
      fill(find("aside"), tabs(names, name, pick), pane?.root);
      for (const each of scrollers()) each.scrollTop = this.scrolled.get(each) ?? 0;
    }
    this.pane = pane;
    pane?.refresh(false);
  }
}
