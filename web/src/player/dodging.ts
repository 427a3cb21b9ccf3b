// A way through a spell card, shown as a ghost player, and the places where one can stand still.
import type { App } from "../app";
import type { ToolResult } from "../compiler/engine";
import { element, fill } from "../dom";
import { messagesOf } from "../panes/pane";
import { LongSearch } from "../panes/search";

interface Dodge extends ToolResult {
  path: string;
  safeSpots: { x: number; y: number; places: number }[];
}

/** The field's x is 0 in its middle. Each safe place stands for a square with this side. */
const halfWidth = 192;
const placeSpacing = 4;

export class Dodging {
  readonly root: HTMLElement;
  private readonly search: LongSearch;
  private readonly verdict = element("div", { className: "verdict", role: "status" });
  private found?: Dodge;
  private waypoints: number[][] = [];

  /** `subject` gives the parameters of the run. `onChange` follows each search. */
  constructor(app: App, subject: () => object, onChange: () => void) {
    this.search = new LongSearch(app, "Find a safe path", async () => {
      this.forget();
      const found = await this.search.request<Dodge>("kiln/dodge", subject());
      if (!found) return;
      fill(this.verdict, found.ok ? element("p", {}, found.printed.trim()) : messagesOf(found));
      if (!found.ok) return;
      this.found = found;
      this.waypoints = [...found.path.matchAll(/(\d+):(-?[\d.]+),(-?[\d.]+)/g)].map((parts) =>
        parts.slice(1).map(Number),
      );
      onChange();
    });
    this.root = element("div", { className: "dodging" }, this.search.root, this.verdict);
  }

  /** The player follows this until the user steers, since aimed shots make it safe only for one who does. */
  get path(): string | undefined {
    return this.found?.path;
  }

  forget(): void {
    this.search.stop();
    this.found = undefined;
    this.waypoints = [];
    fill(this.verdict);
  }

  /** Draws over the picture that stands before this frame. */
  paint(context: CanvasRenderingContext2D, frame: number): void {
    const circle = (x: number, y: number, radius: number, colour: string): void => {
      context.beginPath();
      context.arc(x + halfWidth, y, radius, 0, 2 * Math.PI);
      Object.assign(context, { fillStyle: `${colour}44`, strokeStyle: colour, lineWidth: 1.5 });
      context.fill();
      context.stroke();
    };
    for (const { x, y, places } of this.found?.safeSpots ?? [])
      circle(x, y, Math.min(Math.max(placeSpacing * Math.sqrt(places / Math.PI), 3), 24), "#30ff80");
    const [start = 0, x, y = 0] = this.waypoints.findLast(([at = 0]) => at < frame) ?? this.waypoints[0] ?? [];
    if (x === undefined) return;
    const [end = Infinity, nextX = x, nextY = y] = this.waypoints.find(([at = 0]) => at > start) ?? [];
    const part = Math.max(frame - 1 - start, 0) / (end - start);
    circle(x + (nextX - x) * part, y + (nextY - y) * part, 9, "#70e0ff");
  }
}
