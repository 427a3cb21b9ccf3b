// The text of the open file, and its problems.
import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { Annotation, EditorState, type Extension, Transaction } from "@codemirror/state";
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import { type App, report } from "../app";
import { applyEdits, askAt, assistance, extentOf, problemOf } from "./assistance";
import { colouring, namesOf, setNames } from "./colouring";
import { button, element, fill, find, toast } from "../dom";
import { extensionOf, languageOf, titleOf } from "../languages";
import type { File } from "../store/store";

const fromStore = Annotation.define<boolean>();

export class Editor {
  readonly view = new EditorView({ parent: find("#editor") });
  /** Each file keeps its own history and caret. */
  private readonly states = new Map<string, EditorState>();
  private shown = "none yet";
  private timer?: number;

  constructor(private readonly app: App) {
    app.listen((typed) => {
      if (!typed) this.show(app.file);
      app.checker.supersede();
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.check().catch(report), typed ? 120 : 0);
    });
  }

  async format(): Promise<void> {
    const changed = await applyEdits(
      this.view,
      this.app.checker.request("textDocument/formatting", { textDocument: this.app.textDocument }),
    );
    if (changed === 0) toast("Nothing changed: the file is formatted, or has a syntax error.");
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text));
    this.view.focus();
  }

  private reveal({ uri, range }: lsp.Location): void {
    const file = this.app.fileAt(uri);
    if (!file) return;
    this.app.select(file.id);
    const { from, to } = extentOf(this.view.state.doc, range);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  private goToDefinition(offset: number): boolean {
    void askAt<lsp.Location>(this.app, "definition", this.view.state.doc, offset).then(
      (place) => place && this.reveal(place),
    );
    return true;
  }

  private extensionsFor(file: File): Extension {
    const language = languageOf(file.name);
    const format = (): boolean => {
      this.format().catch(report);
      return true;
    };
    return [
      lineNumbers(),
      lintGutter(),
      history(),
      drawSelection(),
      highlightActiveLine(),
      highlightSelectionMatches(),
      bracketMatching(),
      indentUnit.of(language === "rdef" ? "\t" : "    "),
      language ? [colouring(language, extensionOf(file.name)), assistance(this.app)] : [],
      EditorView.contentAttributes.of({ "aria-label": "Source" }),
      keymap.of([
        { key: "F12", run: (view) => this.goToDefinition(view.state.selection.main.head) },
        { key: "Shift-Alt-f", run: format },
        { key: "Tab", run: acceptCompletion },
        indentWithTab,
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
        ...lintKeymap,
      ]),
      EditorView.domEventHandlers({
        mousedown: (event, view) =>
          (event.ctrlKey || event.metaKey) && this.goToDefinition(view.posAtCoords(event, false)),
        // The page opens dropped files; they are not pasted into the text.
        drop: (event) => Boolean(event.dataTransfer?.files.length),
      }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        const current = this.app.store.get(file.id);
        if (docChanged && current?.kind === "file" && !transactions.some((each) => each.annotation(fromStore)))
          this.app.store.put([{ ...current, text: state.doc.toString() }], true);
      }),
    ];
  }

  private show(file: File | undefined): void {
    const key = file?.text === undefined ? "" : `${file.id} ${languageOf(file.name)} ${extensionOf(file.name)}`;
    if (key !== this.shown) {
      this.states.set(this.shown, this.view.state);
      this.shown = key;
      const blank = {
        extensions: [EditorView.editable.of(false), EditorState.readOnly.of(true)],
        doc: file ? "This file is not text." : "Add a file, or import a code.",
      };
      this.view.setState(
        this.states.get(key) ??
          EditorState.create(key && file ? { doc: file.text, extensions: this.extensionsFor(file) } : blank),
      );
    }
    const old = this.view.state.doc.toString();
    const text = file?.text?.replace(/\r\n?/g, "\n") ?? old;
    if (text === old) return;
    // Another tab has typed. Replacing only what differs keeps the caret and the history.
    let from = 0;
    let tail = 0;
    while (from < old.length && old[from] === text[from]) ++from;
    while (tail < Math.min(old.length, text.length) - from && old.at(-1 - tail) === text.at(-1 - tail)) ++tail;
    this.view.dispatch({
      changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
      annotations: [fromStore.of(true), Transaction.addToHistory.of(false)],
    });
  }

  private async check(): Promise<void> {
    const { app, view } = this;
    const { doc } = view.state;
    const { textDocument } = app;
    await app.checker.check();
    if (view.state.doc !== doc) return;
    view.dispatch(
      setDiagnostics(
        view.state,
        (app.checker.diagnostics.get(textDocument.uri) ?? []).map((each) => problemOf(app, doc, each)),
      ),
    );
    const rows = [...app.checker.diagnostics].flatMap(([uri, diagnostics]) =>
      diagnostics.map(({ range, message, severity }) => {
        const label = `${titleOf(app.fileAt(uri)?.name ?? "")}:${range.start.line + 1}  ${String(message)}`;
        return element(
          "li",
          { className: severity === 1 ? "error" : "warning" },
          button(label, () => this.reveal({ uri, range })),
        );
      }),
    );
    fill(
      find("#problems"),
      ...rows.slice(0, 200),
      rows.length === 0 && element("li", { className: "none" }, "No problems"),
    );
    const tokens = await app.checker
      .request<lsp.SemanticTokens>("textDocument/semanticTokens/full", { textDocument })
      .catch(() => undefined);
    if (tokens && view.state.doc === doc) view.dispatch({ effects: setNames.of(namesOf(doc, tokens.data)) });
  }
}
