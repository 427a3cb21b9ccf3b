// CodeMirror's diagnostics, completion and hover, answered by the language server.
import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { type Diagnostic as Problem } from "@codemirror/lint";
import { type Extension, Prec, type Text } from "@codemirror/state";
import { type EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import type { App } from "../app";
import { element, report } from "../dom";
import { reworded } from "../wording";

export function positionOf(text: Text, offset: number): lsp.Position {
  const line = text.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export function extentOf(text: Text, { start, end }: lsp.Range): { from: number; to: number } {
  const offsetOf = ({ line, character }: lsp.Position): number =>
    line >= text.lines ? text.length : Math.min(text.line(line + 1).from + character, text.line(line + 1).to);
  return { from: offsetOf(start), to: offsetOf(end) };
}

export function askAt<T>(app: App, method: string, text: Text, offset: number): Promise<T | null> {
  return app.checker
    .request<T | null>(`textDocument/${method}`, { textDocument: app.textDocument, position: positionOf(text, offset) })
    .catch(() => null);
}

/** Unless the text has changed while they were worked out. */
export async function applyEdits(view: EditorView, edits: Promise<lsp.TextEdit[]>): Promise<number> {
  const text = view.state.doc;
  const changes = (await edits).map(({ range, newText }) => ({ ...extentOf(text, range), insert: newText }));
  if (view.state.doc !== text) return 0;
  const line = text.lineAt(view.state.selection.main.head).number;
  view.dispatch({ changes });
  view.dispatch({ selection: { anchor: view.state.doc.line(Math.min(line, view.state.doc.lines)).to } });
  return changes.length;
}

export function problemOf(app: App, text: Text, diagnostic: lsp.Diagnostic): Problem {
  const { textDocument } = app;
  const fix = async (): Promise<lsp.TextEdit[]> => {
    const actions = await app.checker.request<lsp.CodeAction[]>("textDocument/codeAction", {
      textDocument,
      range: diagnostic.range,
    });
    return actions[0]?.edit?.changes?.[textDocument.uri] ?? [];
  };
  const message = reworded(String(diagnostic.message));
  return {
    ...extentOf(text, diagnostic.range),
    severity: diagnostic.severity === 1 ? "error" : "warning",
    message,
    actions: message.includes("did you mean")
      ? [{ name: "Fix", apply: (view) => void applyEdits(view, fix()).catch(report) }]
      : [],
  };
}

const kinds: Record<number, string> = {
  3: "function",
  5: "property",
  6: "variable",
  10: "property",
  12: "text",
  14: "keyword",
  15: "method",
  20: "enum",
  21: "constant",
  22: "type",
};

/** A text without a language uses this. CodeMirror may still have a completion due from the last one, and then needs this. */
export const noAssistance = autocompletion({ override: [] });

export function assistance(app: App): Extension {
  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(/[A-Za-z_.@#{:[]\w*|[(,=]\s*"/)) return null;
    const { doc } = context.state;
    const items = (await askAt<lsp.CompletionList>(app, "completion", doc, context.pos))?.items ?? [];
    const edit = items[0]?.textEdit;
    if (!edit || !("range" in edit)) return null;
    return {
      from: extentOf(doc, edit.range).from,
      validFor: /^[@#]?\w*$/,
      options: items.map(({ label, detail = "", kind = 0, sortText = "2" }) => ({
        label,
        detail: (detail.startsWith(label) ? detail.slice(label.length) : detail).slice(0, 60),
        type: kinds[kind] ?? "namespace",
        boost: 2 - Number(sortText[0]),
      })),
    };
  }

  async function hover(view: EditorView, pos: number): Promise<Tooltip | null> {
    const found = await askAt<{ contents: lsp.MarkupContent }>(app, "hover", view.state.doc, pos);
    const text = found?.contents.value;
    return text ? { pos, above: true, create: () => ({ dom: element("pre", { className: "hover" }, text) }) } : null;
  }

  // Nothing is selected until the user chooses, so Enter is a new line. Tab takes the first.
  const acceptFirst = (view: EditorView): boolean =>
    Boolean(selectedCompletion(view.state) ?? moveCompletionSelection(true)(view)) && acceptCompletion(view);

  return [
    autocompletion({ override: [complete], selectOnOpen: false, interactionDelay: 0 }),
    Prec.high(keymap.of([{ key: "Tab", run: acceptFirst }])),
    hoverTooltip(hover, { hideOnChange: true }),
  ];
}
