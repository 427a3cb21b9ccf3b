import { App } from "./app";
import { newWorkspace } from "./commands";
import { attempt, find } from "./dom";
import { Editor } from "./editor/editor";
import { Navigation } from "./editor/navigation";
import { Problems } from "./editor/problems";
import { Search } from "./editor/search";
import { backUp, openSharedLink } from "./files/backup";
import { askForCode } from "./files/codes";
import { exampleItems } from "./files/examples";
import { Folders } from "./files/folders";
import { openFiles } from "./files/opening";
import { droppedFiles, pickFiles } from "./files/picking";
import { Results } from "./panes/results";
import { preference } from "./preferences";
import { Sidebar } from "./sidebar";
import { addSplitters } from "./splitters";
import { showStatus } from "./status";
import { showToolbar } from "./toolbar";

function setTheme(theme: string | undefined): void {
  if (theme) document.documentElement.dataset.theme = theme;
}

setTheme(preference("theme"));
addSplitters();

const app = new App();
await app.start(exampleItems());
const editor = new Editor(app);
const search = new Search(app, editor);
const navigation = new Navigation(app, editor, search);
const folders = new Folders(app);
new Problems(app, editor);
new Sidebar(app, () => editor.view.focus());
new Results(app, editor);
app.listen((typed) => typed || showToolbar(app, editor, navigation));
app.listen((app.store.onSaving = folders.onSaving = () => showStatus(app, folders)));

const actions: Record<string, () => unknown> = {
  new: () => newWorkspace(app),
  import: () => askForCode(app),
  "open-files": async () => openFiles(app, await pickFiles(false)),
  "open-folder": async () => openFiles(app, await pickFiles(true)),
  "in-place": () => folders.link(),
  backup: () => backUp(app),
  "go-to": () => search.quickOpen(),
  drawer: () => (find("#drawer").ariaExpanded = String(find("#drawer").ariaExpanded !== "true")),
  theme: () =>
    setTheme(preference("theme", getComputedStyle(document.documentElement).colorScheme === "dark" ? "light" : "dark")),
};
for (const [id, action] of Object.entries(actions)) find(`#${id}`).onclick = () => attempt(action);
find("#in-place").hidden = !window.showDirectoryPicker;

const shortcuts: Record<string, () => unknown> = {
  p: () => search.quickOpen(),
  "Shift+f": () => search.open(),
  // People press it out of habit, and the browser would save the page.
  s: () => folders.syncAll(false),
};
addEventListener(
  "keydown",
  (event) => {
    const action = shortcuts[(event.shiftKey ? "Shift+" : "") + event.key.toLowerCase()];
    if (!action || !(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog")) return;
    event.preventDefault();
    event.stopPropagation();
    attempt(action);
  },
  { capture: true },
);
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  const { dataTransfer } = event;
  if (!dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  attempt(async () => openFiles(app, await droppedFiles(dataTransfer)));
});
addEventListener("beforeunload", (event) => app.store.unsaved.size > 0 && event.preventDefault());
addEventListener("hashchange", () => attempt(() => openSharedLink(app)));

app.announce();
attempt(() => openSharedLink(app));
void folders.syncAll(true);
document.body.ariaBusy = "false";
// Without the service worker the editor still works, but only online.
if (import.meta.env.PROD) navigator.serviceWorker?.register("./offline.js").catch(() => undefined);
