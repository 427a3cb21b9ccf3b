// A list of places in the sources, as long as it may be.
import type * as lsp from "vscode-languageserver-protocol";
import type { App } from "../app";
import { button, element, fill } from "../dom";
import { titleOf } from "../languages";
import type { Editor } from "./editor";

export interface Place extends lsp.Location {
  text: string;
  kind?: "error" | "warning";
}

const page = 200;

export class PlaceList {
  private shown = page;

  constructor(
    private readonly list: HTMLElement,
    private readonly app: App,
    private readonly editor: Editor,
  ) {}

  /** Goes back to the first page. */
  reset(): void {
    this.shown = page;
    this.list.scrollTop = 0;
  }

  show(places: Place[], whenEmpty: string): void {
    const row = (place: Place): HTMLElement => {
      const where = `${titleOf(this.app.fileAt(place.uri)?.name ?? "")}:${place.range.start.line + 1}`;
      const link = button("", () => this.editor.reveal(place));
      link.append(element("b", {}, where), `  ${place.text}`);
      return element("li", { className: place.kind ?? "" }, link);
    };
    const more = (): void => {
      this.shown += 5 * page;
      this.show(places, whenEmpty);
    };
    fill(
      this.list,
      ...places.slice(0, this.shown).map(row),
      places.length > this.shown &&
        element("li", {}, button(`Show more of the other ${places.length - this.shown}`, more)),
      places.length === 0 && element("li", { className: "none" }, whenEmpty),
    );
  }
}
