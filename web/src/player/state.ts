// The figures beside the picture, the variables, and the run's messages.
import { button, element } from "../dom";
import { baseNameOf } from "../files/disk";
import { reworded } from "../wording";
import type { Arrivals, Message, Place, Readout, View } from "./protocol";

const mostRows = 500;

export const nameOf = ({ uri, line }: Place): string => `${decodeURIComponent(baseNameOf(uri))}:${line}`;

function section({ title, rows }: Readout): HTMLElement {
  const cells = rows.slice(0, mostRows).flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]);
  const rest = rows.length > mostRows && element("p", {}, `And ${rows.length - mostRows} more.`);
  return element("div", {}, element("h3", {}, title), element("dl", {}, ...cells), rest);
}

/** If a run has stopped, its variables come first. */
export function stateOf({ stack, readouts, variables }: View, reveal: (place: Place) => void): HTMLElement[] {
  if (stack.length === 0) return [...readouts, ...variables].map(section);
  const calls = stack.map(({ name, place }) =>
    element("li", {}, place ? button(`${name}  ${nameOf(place)}`, () => reveal(place)) : name),
  );
  const where = element("div", {}, element("h3", {}, "Stopped in"), element("ul", { className: "places" }, ...calls));
  return [where, ...[...variables, ...readouts].map(section)];
}

/** Says why a breakpoint will not stop the run from this frame on, if it will not. */
export function whyIdle(
  { hasCode, lastFrame }: Arrivals,
  frame: number,
  length: number,
  isOptimised: boolean,
): string | undefined {
  if (!hasCode && isOptimised)
    return "“Optimise”, under Export, has merged or dropped this breakpoint's line. Turn it off to stop there.";
  if (!hasCode) return "No code of this run is at this breakpoint.";
  if (lastFrame === null)
    return `The run does not come to this breakpoint in its first ${length} frames. “Start at” or an input may lead there.`;
  return lastFrame < frame
    ? `The run last came to this breakpoint in frame ${lastFrame}. Go back before that, and play.`
    : undefined;
}

/** Errors come first. */
export function messageRows(messages: Message[], reveal: (place: Place) => void): HTMLElement[] {
  return [...messages]
    .sort((a, b) => Number(b.isError) - Number(a.isError))
    .map(({ text, isError, place }) =>
      element(
        "li",
        { className: isError ? "error" : "warning" },
        place ? button(`${nameOf(place)}  ${reworded(text)}`, () => reveal(place)) : element("p", {}, reworded(text)),
      ),
    );
}
