// The tabs beside the source. The open one follows every edit.
import type { App } from "../app";
import { element, fill, find, tabs } from "../dom";
import type { Editor } from "../editor/editor";
import { baseNameOf } from "../files/disk";
import { extensionOf, isProject, type Language } from "../languages";
import { playerPane } from "../player/player";
import { patchPane, resultPane } from "./built";
import { combosPane } from "./combos";
import { exportPane } from "./export";
import { functionsPane } from "./functions";
import { movesPane } from "./moves";
import type { Neighbours, Pane, PaneMaker } from "./pane";
import { picturePane } from "./picture";
import { runTests, testsPane } from "./tests";

const ofAMod = { Result: resultPane, Patch: patchPane };

/** The key is a language or, where its files differ, an extension. */
const makers: Record<string, Record<string, PaneMaker>> = {
  tpt2: { Export: exportPane, Play: playerPane, Functions: functionsPane },
  rdef: { Icons: picturePane, Result: resultPane },
  mnu: { Menu: picturePane, Result: resultPane },
  mecl: { Play: playerPane, ...ofAMod, Functions: functionsPane },
  tmsg: ofAMod,
  tstd: ofAMod,
  tanm: { Sprites: picturePane, ...ofAMod },
  mtl: {
    Play: playerPane,
    Moves: movesPane,
    Combos: combosPane,
    Animations: picturePane,
    Result: resultPane,
    Functions: functionsPane,
  },
};

const testAfter = 1000;

export class Results {
  private readonly chosen = new Map<Language | undefined, string>();
  private readonly panes = new Map<string, Pane>();
  /** An element that leaves the page forgets how far it was scrolled. */
  private readonly scrolled = new WeakMap<Element, number>();
  private pane?: Pane;
  private shown = "";
  private readonly subject = element("h2", { className: "subject" });
  private readonly neighbours: Neighbours;
  private testTimer?: number;
  private hasFailingTests = false;

  constructor(
    private readonly app: App,
    editor: Editor,
  ) {
    this.neighbours = {
      editor,
      replay: (replay) => {
        this.chosen.set("mtl", "Play");
        this.show();
        this.pane?.replay?.(replay);
      },
    };
    app.listen(() => {
      clearTimeout(this.testTimer);
      this.testTimer = setTimeout(() => void this.test(), testAfter);
    });
    app.listen((typed) => (typed ? this.pane?.refresh(true) : this.show()));
    editor.onBreakpoints = () => this.pane?.refresh(false);
  }

  private get testsTab(): HTMLElement | null {
    return document.querySelector("aside > .tabs [value=Tests]");
  }

  /** A failure shows on the tab, whichever pane is open. */
  private async test(): Promise<void> {
    const made = this.testsTab ? await runTests(this.app).catch(() => undefined) : undefined;
    this.hasFailingTests = made !== undefined && [made, ...made.tests].some(({ ok }) => !ok);
    this.markTests();
  }

  private markTests(): void {
    this.testsTab?.classList.toggle("failing", this.hasFailingTests);
    if (this.testsTab) this.testsTab.title = this.hasFailingTests ? "A test fails" : "";
  }

  private show(): void {
    const { app } = this;
    const file = app.subject;
    const language = file && app.languageOf(file);
    const hasProject = file && app.store.files(file.workspace).some(({ name }) => isProject(name));
    const own = language && (makers[extensionOf(file.name)] ?? makers[language]);
    const offered = { ...own, ...(hasProject && { Tests: testsPane }) };
    const names = Object.keys(offered);
    const name = names.find((each) => each === this.chosen.get(language)) ?? names[0] ?? "";
    // A menu or a sub is chosen for one file. The other settings suit a whole workspace.
    const key = `${language === "tpt2" || language === "mtl" ? file?.workspace : (app.program ?? file)?.id} ${language} ${name}`;
    const pane = this.panes.get(key) ?? (offered as Record<string, PaneMaker>)[name]?.(app, this.neighbours, language);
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
      fill(find("aside"), tabs(names, name, pick), this.subject, pane?.root);
      this.markTests();
      for (const each of scrollers()) each.scrollTop = this.scrolled.get(each) ?? 0;
    }
    const isOfWorkspace = language === "tpt2" || name === "Patch" || name === "Tests";
    const shownFile = baseNameOf((app.program ?? file)?.name ?? "");
    this.subject.textContent = isOfWorkspace ? (app.workspace?.name ?? "") : `${shownFile}, in ${app.workspace?.name}`;
    this.subject.hidden = !pane || name === "Functions";
    this.pane = pane;
    pane?.refresh(false);
  }
}
