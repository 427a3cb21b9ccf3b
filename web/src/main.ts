import { App, preference, report } from "./app";
import { button, element, fill, find } from "./dom";
import { Editor } from "./editor/editor";
import { addExamples } from "./files/examples";
import { Results } from "./panes/results";
import { Sidebar } from "./sidebar";
import { askForCode, backUp, downloadEverything, droppedFiles, openFiles, pickFiles } from "./files/transfer";

const app = new App();
if (app.store.isNew) addExamples(app);
const editor = new Editor(app);
new Sidebar(app, editor);
new Results(app, editor);

function showSaving(): void {
  const { unsaved, unreadable } = app.store;
  const problem =
    unsaved.size > 0
      ? "Your latest changes are not saved: the browser's storage is full or switched off."
      : unreadable.size > 0
        ? `${unreadable.size} stored item(s) are damaged or from a newer kiln. They are left as they are.`
        : "";
  const alert = find("#alert");
  find("#saved").textContent = unsaved.size > 0 ? "Not saved" : "Saved in this browser";
  alert.hidden = problem === "";
  if (alert.firstChild?.textContent !== problem)
    fill(
      alert,
      element("span", {}, problem),
      button("Download everything", () => downloadEverything(app)),
    );
}

function setTheme(theme: string | undefined): void {
  if (theme) document.documentElement.dataset.theme = theme;
}

const actions: Record<string, () => unknown> = {
  import: () => askForCode(app),
  "open-files": async () => openFiles(app, await pickFiles(false)),
  "open-folder": async () => openFiles(app, await pickFiles(true)),
  backup: () => backUp(app),
  drawer: () => (find("#drawer").ariaExpanded = String(find("#drawer").ariaExpanded !== "true")),
  theme: () =>
    setTheme(preference("theme", getComputedStyle(document.documentElement).colorScheme === "dark" ? "light" : "dark")),
};
for (const [id, action] of Object.entries(actions))
  find(`#${id}`).onclick = () => void Promise.resolve(action()).catch(report);

addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  droppedFiles(event.dataTransfer)
    .then((picked) => openFiles(app, picked))
    .catch(report);
});
addEventListener("beforeunload", (event) => app.store.unsaved.size > 0 && event.preventDefault());

setTheme(preference("theme"));
app.listen(showSaving);
app.announce();
// Without it the editor still works, but only online.
if (import.meta.env.PROD) navigator.serviceWorker?.register("./offline.js").catch(() => undefined);
