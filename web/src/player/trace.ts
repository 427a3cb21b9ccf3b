// The trace: a list of any length, of which only the visible rows exist.
import { element, fill, textInput } from "../dom";
import type { Place, PlayRequest, Rows } from "./protocol";
import { nameOf } from "./state";

const rowHeight = 24;
/** Browsers refuse elements that are much taller. */
const tallest = 8_000_000;

export class Trace {
  readonly root: HTMLElement;
  private readonly filter = Object.assign(textInput("Filter: words, or -word to hide"), { ariaLabel: "Filter" });
  private readonly count = element("span");
  private readonly rows = element("ul");
  private readonly extent = element("div", {}, this.rows);
  private readonly scroller = element(
    "div",
    { className: "rows scrolls", tabIndex: 0, role: "group", ariaLabel: "Trace" },
    this.extent,
  );
  private total = 0;
  /** The user has scrolled to this row. Without it, the list follows the run. */
  private first?: number;
  private placedAt = 0;

  /** `onWanting` is called when other rows are wanted. */
  constructor(
    onWanting: () => void,
    private readonly reveal: (place: Place) => void,
  ) {
    this.root = element(
      "div",
      { className: "trace" },
      element("div", { className: "query" }, this.filter, this.count),
      this.scroller,
    );
    this.filter.oninput = () => {
      this.follow();
      onWanting();
    };
    this.scroller.onscroll = () => {
      if (Math.abs(this.scroller.scrollTop - this.placedAt) < 1) return;
      this.placedAt = this.scroller.scrollTop;
      this.first = Math.round((this.placedAt / this.range) * Math.max(this.total - this.visible, 0));
      onWanting();
    };
    new ResizeObserver(onWanting).observe(this.scroller);
  }

  private get visible(): number {
    return Math.max(Math.floor(this.scroller.clientHeight / rowHeight), 1);
  }

  private get range(): number {
    return Math.max(this.scroller.scrollHeight - this.scroller.clientHeight, 1);
  }

  follow(): void {
    this.first = undefined;
  }

  wanted(): PlayRequest["rows"] {
    return this.root.hidden ? undefined : { filter: this.filter.value, count: this.visible, first: this.first };
  }

  show({ total, first, present, isFull, rows }: Rows): void {
    const hasGrown = total !== this.total;
    this.total = total;
    this.count.textContent = `${total.toLocaleString("en")} rows${isFull ? "; the trace is full, and ends here" : ""}`;
    this.extent.style.height = `${Math.min(total * rowHeight, tallest)}px`;
    if (this.first === undefined || hasGrown) {
      this.scroller.scrollTop = (first / Math.max(total - this.visible, 1)) * this.range;
      this.placedAt = this.scroller.scrollTop;
    }
    const focused = [...this.rows.children].findIndex((row) => row.contains(document.activeElement));
    fill(
      this.rows,
      ...rows.map(({ frame, actor, text, place }, index) => {
        const cells = [
          element("small", {}, String(frame)),
          element("b", {}, actor),
          element("span", { title: text }, text),
        ];
        const where = place && element("small", {}, nameOf(place));
        // The rows may be replaced between a press and its release.
        const link = (to: Place): HTMLElement =>
          element(
            "button",
            { onpointerdown: () => this.reveal(to), onclick: () => this.reveal(to) },
            ...cells,
            where ?? undefined,
          );
        return element(
          "li",
          { className: first + index < present ? "" : "coming" },
          place ? link(place) : element("div", {}, ...cells),
        );
      }),
    );
    this.rows.children[focused]?.querySelector("button")?.focus({ preventScroll: true });
  }
}
