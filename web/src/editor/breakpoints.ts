// The gutter of breakpoints, which follow their lines through edits, and the line where a run stands.
import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, gutter, GutterMarker, keymap } from "@codemirror/view";

const dot = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

const toggle = StateEffect.define<number>();
/** A line from 1, or nothing. */
export const standAt = StateEffect.define<number | undefined>();

const dots = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(before, transaction) {
    const toggled = transaction.effects.find((effect) => effect.is(toggle))?.value;
    if (!transaction.docChanged && toggled === undefined) return before;
    const starts = new Set<number>();
    for (const at = before.iter(); at.value; at.next())
      starts.add(transaction.newDoc.lineAt(transaction.changes.mapPos(at.from, 1)).from);
    if (toggled !== undefined && !starts.delete(toggled)) starts.add(toggled);
    return RangeSet.of(
      [...starts].map((start) => dot.range(start)),
      true,
    );
  },
});

const standing = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const effect = effects.find((each) => each.is(standAt));
    if (!effect) return marks.map(changes);
    const line = effect.value as number | undefined;
    return line && line <= newDoc.lines
      ? Decoration.set(Decoration.line({ class: "standing" }).range(newDoc.line(line).from))
      : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Returns nothing for a text that cannot have breakpoints. */
export function breakpointsIn(state: EditorState): number[] | undefined {
  const set = state.field(dots, false);
  if (!set) return undefined;
  const lines: number[] = [];
  for (const at = set.iter(); at.value; at.next()) lines.push(state.doc.lineAt(at.from).number);
  return lines;
}

function toggleBreakpoint(view: EditorView, offset: number): boolean {
  view.dispatch({ effects: toggle.of(view.state.doc.lineAt(offset).from) });
  return true;
}

export const breakpoints = (lines: number[]): Extension => [
  dots.init(({ doc }) =>
    RangeSet.of(lines.filter((line) => line <= doc.lines).map((line) => dot.range(doc.line(line).from))),
  ),
  standing,
  gutter({
    class: "breakpoints",
    markers: (view) => view.state.field(dots),
    renderEmptyElements: true,
    domEventHandlers: { mousedown: (view, line) => toggleBreakpoint(view, line.from) },
  }),
  keymap.of([{ key: "F9", run: (view) => toggleBreakpoint(view, view.state.selection.main.head) }]),
];
