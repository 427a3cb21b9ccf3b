// Says whether everything is saved, and names what is not.
import type { App } from "./app";
import { button, element, fill, find } from "./dom";
import { downloadEverything } from "./files/backup";
import type { Folders } from "./files/folders";
import { titleOf } from "./languages";

const mostNamed = 8;

export function showStatus(app: App, folders: Folders): void {
  const { store } = app;
  const nameOf = (id: string): string => `“${titleOf(store.get(id)?.name ?? "the emptied trash")}”`;
  const refused = [...store.refused].map(nameOf);
  const named =
    refused.slice(0, mostNamed).join(", ") +
    (refused.length > mostNamed ? ` and ${refused.length - mostNamed} more` : "");
  const troubles = [...folders.troubles].filter(([id]) => app.layout.paths.has(id));
  const problems = [
    refused.length > 0 && `The browser's storage is full or switched off, so these are not saved: ${named}.`,
    refused.length === 0 &&
      store.isClosed &&
      "The browser's storage cannot be opened: earlier work is not shown, and new work is not saved.",
    ...troubles.map(([id, why]) => `${nameOf(id)} is not saved to its folder: ${why}.`),
    store.unreadable.size > 0 &&
      `${store.unreadable.size} stored item(s) are damaged or from a newer kiln. They are left as they are.`,
  ]
    .filter(Boolean)
    .join(" ");

  const hasFailed = refused.length > 0 || store.isClosed || troubles.length > 0;
  const isSaving = store.unsaved.size > 0 || folders.isWriting;
  const progress = isSaving ? "Saving…" : "Saved in this browser";
  find("#saved").textContent = hasFailed ? "Not saved" : progress;
  const alert = find("#alert");
  alert.hidden = problems === "";
  if (alert.firstChild?.textContent === problems) return;
  fill(
    alert,
    element("span", {}, problems),
    troubles.length > 0 && button("Connect the folder", () => folders.reconnect()),
    refused.length > 0 && button("Try again", () => store.saveAgain()),
    button("Download everything", () => downloadEverything(app)),
  );
}
