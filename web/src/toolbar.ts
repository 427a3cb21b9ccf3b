// The open file's name, and what can be done to it.
import type { App } from "./app";
import { changeEncoding, moveFile, remove, renameFile, replaceFile, saveFile } from "./commands";
import { button, element, fill, find } from "./dom";
import type { Editor } from "./editor/editor";
import type { Navigation } from "./editor/navigation";
import { importCode, looksLikeCode } from "./files/codes";
import { encodings } from "./files/encodings";
import { textOf } from "./files/text";
import { titleOf } from "./languages";
import type { File } from "./store/items";

export function showToolbar(app: App, editor: Editor, navigation: Navigation): void {
  const { file, language } = app;
  if (!file) return fill(find("#toolbar"));
  const focused = document.activeElement?.id;
  const tool = (label: string, action: (now: File) => unknown, title = ""): HTMLElement =>
    button(label, () => action(app.file ?? file), { id: `tool-${label}`, title });
  fill(
    find("#toolbar"),
    element("h2", { title: titleOf(file.name) }, titleOf(file.name)),
    looksLikeCode(file) && tool("Import it", (now) => importCode(app, textOf(now))),
    file.unexported &&
      language === "tpt2" &&
      tool(
        "Add to export",
        (now) => app.store.update(now, { unexported: undefined }),
        "The workspace is exported without it",
      ),
    language && tool("Format", () => editor.format(), "Shift+Alt+F"),
    language && tool("Uses", () => navigation.findReferences(), "Of the name at the caret: Shift+F12. F2 renames it."),
    tool("Rename", (now) => renameFile(app, now)),
    tool("Move", (now) => moveFile(app, now)),
    tool("Save as", (now) => saveFile(app, now)),
    !file.encoding && tool("Replace", (now) => replaceFile(app, now), "With a file from your disk"),
    tool("Delete", (now) => remove(app, now)),
    file.encoding && tool(encodings[file.encoding], (now) => changeEncoding(app, now), "The file's encoding"),
  );
  if (focused?.startsWith("tool-")) document.getElementById(focused)?.focus();
}
