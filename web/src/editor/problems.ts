// Shows what the checks find: in the text, and as a list.
import { setDiagnostics } from "@codemirror/lint";
import type * as lsp from "vscode-languageserver-protocol";
import type { App } from "../app";
import { find } from "../dom";
import { counted, reworded } from "../wording";
import { problemOf } from "./assistance";
import { namesOf, setNames } from "./colouring";
import type { Editor } from "./editor";
import { type Place, PlaceList } from "./places";
import { Survey } from "./survey";

const colourAfter = 250;

export class Problems {
  private readonly survey: Survey;
  private readonly list: PlaceList;
  private timer?: number;

  constructor(
    private readonly app: App,
    private readonly editor: Editor,
  ) {
    this.list = new PlaceList(find("#problems"), app, editor);
    this.survey = new Survey(app, (isOpenFile) => this.show(isOpenFile));
    app.listen(() => {
      clearTimeout(this.timer);
      find("#problems").ariaBusy = "true";
    });
  }

  private show(isOpenFile: boolean): void {
    const { app } = this;
    const { view } = this.editor;
    const all = this.survey.diagnostics();
    const open = app.textDocument.uri;
    if (isOpenFile && app.file?.encoding) {
      const own = (all.get(open) ?? []).map((each) => problemOf(app, view.state.doc, each));
      view.dispatch(setDiagnostics(view.state, own));
      if (app.language) this.timer = setTimeout(() => void this.colour(), colourAfter);
    }
    const places = [...all].flatMap(([uri, found]) =>
      found.map(({ range, message, severity }): Place => ({
        uri,
        range,
        text: reworded(String(message)),
        kind: severity === 1 ? "error" : "warning",
      })),
    );
    const rank = ({ uri, kind }: Place): number => (uri === open ? 0 : 2) + (kind === "error" ? 0 : 1);
    this.list.show(
      places.sort((a, b) => rank(a) - rank(b)),
      this.survey.isComplete ? "No problems" : "None so far",
    );
    const errors = places.filter(({ kind }) => kind === "error").length;
    const warnings = places.length - errors;
    find("#count").textContent = [errors && counted(errors, "error"), warnings && counted(warnings, "warning")]
      .filter(Boolean)
      .join(", ");
    find("#problems").ariaBusy = String(!this.survey.isComplete);
  }

  private async colour(): Promise<void> {
    const { view } = this.editor;
    const { doc } = view.state;
    const tokens = await this.app.checker
      .request<lsp.SemanticTokens>("textDocument/semanticTokens/full", { textDocument: this.app.textDocument })
      .catch(() => undefined);
    if (tokens && view.state.doc === doc) view.dispatch({ effects: setNames.of(namesOf(doc, tokens.data)) });
  }
}
