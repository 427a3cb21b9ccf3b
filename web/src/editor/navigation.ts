// Definitions, references and renaming, across files.
import { EditorView, keymap } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import type { App } from "../app";
import { ask, attempt, field, nameInput, toast } from "../dom";
import { editedFiles } from "../files/edits";
import { askAt, extentOf, positionOf } from "./assistance";
import type { Editor } from "./editor";
import type { Search } from "./search";

export class Navigation {
  constructor(
    private readonly app: App,
    private readonly editor: Editor,
    private readonly search: Search,
  ) {
    const doing = (work: () => Promise<void>) => (): boolean => (attempt(work), true);
    editor.extensions.push(
      keymap.of([
        { key: "F12", run: doing(() => this.goToDefinition(editor.view.state.selection.main.head)) },
        { key: "Shift-F12", run: doing(() => this.findReferences()) },
        { key: "F2", run: doing(() => this.rename()) },
      ]),
      EditorView.domEventHandlers({
        mousedown: (event, view) =>
          (event.ctrlKey || event.metaKey) && doing(() => this.goToDefinition(view.posAtCoords(event, false)))(),
      }),
    );
  }

  private get here(): lsp.TextDocumentPositionParams {
    const { doc, selection } = this.editor.view.state;
    return { textDocument: this.app.textDocument, position: positionOf(doc, selection.main.head) };
  }

  private async goToDefinition(offset: number): Promise<void> {
    const place = await askAt<lsp.Location>(this.app, "definition", this.editor.view.state.doc, offset);
    if (place) this.editor.reveal(place);
  }

  async findReferences(): Promise<void> {
    const found = await this.app.checker.request<lsp.Location[] | null>("textDocument/references", {
      ...this.here,
      context: { includeDeclaration: true },
    });
    if (!found?.length) return toast("Put the caret on a name first.");
    this.search.showReferences(found);
  }

  async rename(): Promise<void> {
    const { app, here } = this;
    const { view } = this.editor;
    const old = await app.checker.request<lsp.Range | { range: lsp.Range; placeholder: string } | null>(
      "textDocument/prepareRename",
      here,
    );
    if (!old) return toast("Put the caret on a name of your own first.");
    const { from, to } = extentOf(view.state.doc, "range" in old ? old.range : old);
    const name = nameInput("placeholder" in old ? old.placeholder : view.state.sliceDoc(from, to));
    if (!(await ask("Rename everywhere", [field("New name", name)], "Rename"))) return;
    const asked = new Set(app.checker.supply().files.values());
    const edit = await app.checker.request<lsp.WorkspaceEdit>("textDocument/rename", {
      ...here,
      newName: name.value.trim(),
    });
    const pairs = editedFiles(app, edit, asked);
    app.store.put(pairs.map(({ after }) => after));
    const undo = (): void => {
      if (pairs.some(({ after }) => app.live(after.id)?.bytes !== after.bytes))
        return toast("A file has been edited since. Rename it back instead.");
      for (const { before } of pairs) app.store.update(before, { bytes: before.bytes });
    };
    toast(`Renamed it in ${pairs.length} file(s).`, ["Undo", undo]);
    view.focus();
  }
}
