// The tests of kiln.toml, run after each change.
import type { App } from "../app";
import { type ToolResult, whyNot } from "../compiler/engine";
import { button, element } from "../dom";
import { fromBase64, fromUtf8 } from "../files/bytes";
import { folderOf, uriOf } from "../files/disk";
import { textFile, textOf, withText } from "../files/text";
import { isProject } from "../languages";
import { DrawnPane, listing, messagesOf, type Neighbours, type PaneMaker } from "./pane";

type Test = ToolResult & { name: string; input: string; settings: Record<string, string[]> };
export type Tested = ToolResult & { tests: Test[]; targets: { name: string; inputs: string[] }[] };

const mostLinesOfADifference = 6;

/** Replaces the file at one of the library's paths in the open workspace, or adds it. */
export function writeText(app: App, path: string, text: string): void {
  const home = app.workspace?.id ?? "";
  const file = app.fileAt(uriOf(path));
  if (!path.startsWith(`${app.pathOf(home)}/`)) throw new Error(`“${path.slice(1)}” is outside this workspace.`);
  if (file) app.store.put([withText(file, text)]);
  else app.addFiles(home, [textFile(path.slice(app.pathOf(home).length + 1), text)]);
}

/** Saves what a test gives now as what it is to give. Without a name, it does so for all. */
async function accept(app: App, name?: string): Promise<void> {
  const made = await runTests(app, { name, update: true });
  if (!made.ok) throw whyNot(made);
  for (const { path, base64 } of made.tests.flatMap(({ artifacts }) => artifacts))
    writeText(app, path, fromUtf8(fromBase64(base64)));
}

/** The nearest above the open file, or else the workspace's first. */
function projectOf(app: App): string {
  const paths = app.store
    .files(app.workspace?.id ?? "")
    .filter(({ name }) => isProject(name))
    .map(({ id }) => app.pathOf(id));
  const above = paths.filter((path) => app.path.startsWith(folderOf(path)));
  return above.sort((a, b) => b.length - a.length)[0] ?? paths[0] ?? "";
}

export function runTests(app: App, more: object = {}): Promise<Tested> {
  app.tester.supersede();
  return app.tester.request<Tested>("kiln/test", { textDocument: { uri: uriOf(projectOf(app)) }, ...more });
}

/** Shows only the first lines that differ from the saved result, without those around them. */
function failureOf(test: Test): (HTMLElement | false)[] {
  const changed = [...test.messages.matchAll(/^kiln: note: ([-+] .*)/gm)].map(([, line]) => line?.replace(/ +/g, " "));
  const rest = changed.length > mostLinesOfADifference ? ["…"] : [];
  return [
    messagesOf({ ok: test.ok, messages: test.messages.replace(/^kiln: note: .*\n/gm, "") }),
    changed.length > 0 && listing([...changed.slice(0, mostLinesOfADifference), ...rest].join("\n"), "difference"),
  ];
}

function replayButton(app: App, neighbours: Neighbours, { input, settings }: Test): HTMLElement | false {
  const keys = app.fileAt(uriOf(settings.keys?.[0] ?? ""));
  const character = app.fileAt(uriOf(input));
  if (!keys || !character) return false;
  return button("Play it", () => {
    app.chooseProgram(character);
    neighbours.replay({ keyFile: textOf(keys), keysFrom: keys.id, settings });
  });
}

export const testsPane: PaneMaker = (app, neighbours) =>
  new DrawnPane(app, [], async () => {
    const made = await runTests(app);
    const passed = made.tests.filter(({ ok }) => ok).length;
    const canBeAccepted = (test: Test): boolean => test.messages.includes("--update");
    const row = (test: Test): HTMLElement =>
      element(
        "li",
        { className: test.ok ? "passed" : "failed" },
        element(
          "div",
          { className: "actions" },
          element("p", {}, element("b", {}, `${test.ok ? "Passed" : "Failed"}: `), test.name),
          replayButton(app, neighbours, test),
          canBeAccepted(test) && button("Accept", () => accept(app, test.name)),
        ),
        ...failureOf(test),
      );
    const tally =
      made.tests.length > 0 ? `${passed} of ${made.tests.length} passed.` : "kiln.toml has no [[test]] yet.";
    return [
      messagesOf(made),
      made.ok && element("p", {}, tally),
      made.tests.filter(canBeAccepted).length > 1 && button("Accept all", () => accept(app)),
      element("ul", { className: "tests" }, ...made.tests.map(row)),
    ];
  });
