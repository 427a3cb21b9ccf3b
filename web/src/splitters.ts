// The bars between the panes, which are dragged, or moved with the arrow keys.
import { find } from "./dom";
import { preference } from "./preferences";

const keyStep = 24;

/** Each splitter sets a custom property of the page: the size of its pane, as a percentage of the window. */
const splitters = [
  { name: "sidebar", pane: "#sidebar", isUpright: true, grows: 1 },
  { name: "results", pane: "aside", isUpright: true, grows: -1 },
  { name: "stack", pane: "aside", isUpright: false, grows: -1 },
  { name: "lists", pane: "#lists", isUpright: false, grows: -1 },
];

export function addSplitters(): void {
  for (const { name, pane, isUpright, grows } of splitters) {
    const bar = find(`#split-${name}`);
    const size = (): number => find(pane).getBoundingClientRect()[isUpright ? "width" : "height"];
    const percentOf = (pixels: number): number => (100 * pixels) / (isUpright ? innerWidth : innerHeight);
    const set = (percent: number): void => {
      const kept = Math.min(Math.max(percent, 6), 75).toFixed(1);
      document.body.style.setProperty(`--${name}`, `${kept}${isUpright ? "vw" : "dvh"}`);
      bar.ariaValueNow = preference(`size:${name}`, kept) ?? kept;
    };
    const before = Number(preference(`size:${name}`));
    if (before) set(before);
    else bar.ariaValueNow = percentOf(size()).toFixed(1);

    const along = (event: PointerEvent): number => grows * (isUpright ? event.clientX : event.clientY);
    bar.onpointerdown = (down) => {
      const start = size() - along(down);
      down.preventDefault();
      bar.setPointerCapture(down.pointerId);
      bar.onpointermove = (move) => set(percentOf(start + along(move)));
    };
    bar.onpointerup = bar.onpointercancel = () => (bar.onpointermove = null);
    bar.onkeydown = ({ key }) => {
      const way =
        Number(key === (isUpright ? "ArrowRight" : "ArrowDown")) -
        Number(key === (isUpright ? "ArrowLeft" : "ArrowUp"));
      if (way) set(percentOf(size() + way * grows * keyStep));
    };
  }
}
