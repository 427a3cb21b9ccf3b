// The text of the open file.
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { Annotation, Compartment, EditorState, type Extension, type StateEffect, Transaction } from "@codemirror/state";
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import type { App } from "../app";
import { attempt, button, element, fill, find, toast } from "../dom";
import { toBase64 } from "../files/bytes";
import { askToDecompile } from "../files/decompiling";
import { converted, requireEncodable, textOf, withText } from "../files/text";
import { extensionOf, isCompiled, titleOf } from "../languages";
import type { File } from "../store/items";
import { applyEdits, assistance, extentOf, noAssistance } from "./assistance";
import { breakpoints, breakpointsIn, standAt } from "./breakpoints";
import { colouring } from "./colouring";

const fromStore = Annotation.define<boolean>();
const byLanguage = new Compartment();

export class Editor {
  readonly view = new EditorView({ parent: find("#editor") });
  /** Keys and clicks that other parts of the page add. */
  readonly extensions: Extension[] = [];
  onBreakpoints: () => void = () => undefined;
  /** Each file keeps its own history, caret and scroll position. */
  private readonly kept = new Map<string, { state: EditorState; scroll: StateEffect<unknown> }>();
  private shown = "";
  private shownAs = "";
  private standing?: { file: string; line: number };

  constructor(private readonly app: App) {
    app.listen((typed) => typed || this.show());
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

  reveal({ uri, range }: lsp.Location, keepsResults = false): void {
    const file = this.app.fileAt(uri);
    if (!file) return toast("That is in one of kiln's own files, or in one that has been deleted.");
    if (file !== this.app.file) this.app.select(file.id, keepsResults);
    const { from, to } = extentOf(this.view.state.doc, range);
    this.view.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
    // A player keeps the keyboard.
    if (!keepsResults) this.view.focus();
  }

  /** Marks the line where a run has stopped. */
  standAt(place?: { file: string; line: number }): void {
    const wasStanding = this.standing;
    this.standing = place;
    if (wasStanding || place) this.markStanding();
  }

  private markStanding(): void {
    this.view.dispatch({ effects: standAt.of(this.standing?.file === this.shown ? this.standing.line : undefined) });
  }

  /** Characters that the file's encoding cannot hold are refused, since they could not be saved. */
  private fitsEncoding(id: string, transaction: Transaction): boolean {
    const file = this.app.live(id);
    if (!file?.encoding || transaction.annotation(fromStore)) return true;
    const { encoding } = file;
    try {
      transaction.changes.iterChanges((...change) => requireEncodable(change[4].toString(), encoding));
      return true;
    } catch (error) {
      const convert = (): void => {
        this.app.store.update(file, converted(this.app.live(id) ?? file, "utf-8"));
        if (this.view.state.doc === transaction.startState.doc)
          this.view.dispatch({ changes: transaction.changes, selection: transaction.selection });
        this.view.focus();
      };
      toast((error as Error).message, ["Change the file to UTF-8", convert]);
      return false;
    }
  }

  private extensionsFor({ id }: File): Extension {
    const { app } = this;
    return [
      byLanguage.of([]),
      lineNumbers(),
      lintGutter(),
      history(),
      drawSelection(),
      highlightActiveLine(),
      highlightSelectionMatches(),
      bracketMatching(),
      EditorView.contentAttributes.of({ "aria-label": "Source", tabindex: "0" }),
      this.extensions,
      keymap.of([
        { key: "Shift-Alt-f", run: () => (attempt(() => this.format()), true) },
        indentWithTab,
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
        ...lintKeymap,
      ]),
      // The page opens dropped files; they are not pasted into the text.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorState.transactionFilter.of((transaction) => (this.fitsEncoding(id, transaction) ? transaction : [])),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        const lines = breakpointsIn(state);
        if (lines && lines.join() !== (app.breakpoints.get(id) ?? []).join()) {
          app.setBreakpoints(id, lines);
          if (!docChanged) this.onBreakpoints();
        }
        const file = app.live(id);
        if (docChanged && file && !transactions.some((each) => each.annotation(fromStore)))
          app.store.put([withText(file, state.doc.toString())], true);
      }),
    ];
  }

  private languageExtensions(file: File): Extension {
    const { language } = this.app;
    return [
      indentUnit.of(language === "rdef" ? "\t" : "    "),
      colouring(language, extensionOf(file.name)),
      language ? assistance(this.app) : noAssistance,
      language === "tpt2" || language === "mecl" || language === "mtl"
        ? breakpoints(this.app.breakpoints.get(file.id) ?? [])
        : [],
    ];
  }

  private showPlaceholder(): void {
    const { app } = this;
    const { file, lost } = app;
    const say = (text: string): HTMLElement => element("p", {}, text);
    const primary = { className: "primary" };
    const placeholder = find("#placeholder");
    if (file)
      fill(
        placeholder,
        say(`This file is not text. It has ${file.bytes.length.toLocaleString("en")} bytes.`),
        extensionOf(file.name) === "png" &&
          element("img", { alt: file.name, src: `data:image/png;base64,${toBase64(file.bytes)}` }),
        isCompiled(file.name) && button("Decompile", () => askToDecompile(app, file), primary),
      );
    else if (lost)
      fill(
        placeholder,
        say(`“${titleOf(lost.name)}” has been deleted.`),
        button("Restore it", () => app.restore(lost), primary),
      );
    else fill(placeholder, say("Choose a file, add one, or import a code."));
  }

  private show(): void {
    const { view, app } = this;
    const file = app.file?.encoding ? app.file : undefined;
    const isOther = this.shown !== (file?.id ?? "");
    if (isOther) this.kept.set(this.shown, { state: view.state, scroll: view.scrollSnapshot() });
    find("#editor").hidden = !file;
    find("#placeholder").hidden = Boolean(file);
    if (isOther) {
      this.shown = file?.id ?? "";
      const kept = file && this.kept.get(file.id);
      view.setState(
        kept?.state ??
          EditorState.create(
            file ? { doc: textOf(file), extensions: this.extensionsFor(file) } : { extensions: noAssistance },
          ),
      );
      view.dispatch({ effects: kept?.scroll ?? EditorView.scrollIntoView(0) });
      this.markStanding();
    }
    if (!file) return this.showPlaceholder();
    const shownAs = `${file.id} ${app.language} ${extensionOf(file.name)}`;
    if (shownAs !== this.shownAs) view.dispatch({ effects: byLanguage.reconfigure(this.languageExtensions(file)) });
    this.shownAs = shownAs;
    this.follow(textOf(file));
  }

  /** The text has changed elsewhere. Replacing only what differs keeps the caret and the history. */
  private follow(text: string): void {
    const old = this.view.state.doc.toString();
    if (text === old) return;
    let from = 0;
    let tail = 0;
    while (from < old.length && old[from] === text[from]) ++from;
    while (tail < Math.min(old.length, text.length) - from && old.at(-1 - tail) === text.at(-1 - tail)) ++tail;
    this.view.dispatch({
      changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
      annotations: [fromStore.of(true), Transaction.addToHistory.of(false)],
    });
  }
}
