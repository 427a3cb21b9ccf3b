// The language server's edits, made to the stored files.
import { Text } from "@codemirror/state";
import type * as lsp from "vscode-languageserver-protocol";
import type { App } from "../app";
import { extentOf } from "../editor/assistance";
import type { File, NewFile } from "../store/items";
import { textOf, withText } from "./text";

function edited(file: File, edits: lsp.TextEdit[]): File {
  const lines = Text.of(textOf(file).split("\n"));
  const changes = edits.map(({ range, newText }) => ({ ...extentOf(lines, range), newText }));
  let text = lines;
  for (const { from, to, newText } of changes.sort((a, b) => b.from - a.from))
    text = text.replace(from, to, Text.of(newText.split("\n")));
  return withText(file, text.toString());
}

/** `asked` has the files as they were when the server was asked. Throws if one has changed since. */
export function editedFiles(app: App, edit: lsp.WorkspaceEdit, asked: Set<NewFile>): { before: File; after: File }[] {
  return Object.entries(edit.changes ?? {}).map(([uri, edits]) => {
    const file = app.fileAt(uri);
    if (!file || !asked.has(file)) throw new Error("A file has changed meanwhile, so nothing was renamed.");
    return { before: file, after: edited(file, edits) };
  });
}
