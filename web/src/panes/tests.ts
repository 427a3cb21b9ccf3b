// The tests of kiln.toml, run after each change.
import type { App } from "../app";
import { type ToolResult, whyNot } from "../compiler/engine";
import { button, element } from "../dom";
import { fromBase64, fromUtf8 } from "../files/bytes";
import { folderOf, uriOf } from "../files/disk";
import { textFile, withText } from "../files/text";
import { isProject } from "../languages";
import { DrawnPane, messagesOf, type PaneMaker } from "./pane";

type Tested = ToolResult & { tests: (ToolResult & { name: string })[] };

/** Replaces the file at one of the library's paths in the open workspace, or adds it. */
export function writeText(app: App, path: string, text: string): void {
  const home = app.workspace?.id ?? "";
  const file = app.fileAt(uriOf(path));
  if (!path.startsWith(`${app.pathOf(home)}/`)) throw new Error(`“${path.slice(1)}” is outside this workspace.`);
  if (file) app.store.put([withText(file, text)]);
  else app.addFiles(home, [textFile(path.slice(app.pathOf(home).length + 1), text)]);
}

/** Saves what a test gives now as what it is to give. */
export async function accept(app: App, project: string, name: string): Promise<void> {
  const made = await app.maker.request<Tested>("kiln/test", {
    textDocument: { uri: uriOf(project) },
    name,
    update: true,
  });
  const failed = [made, ...made.tests].find(({ ok }) => !ok);
  if (failed) throw whyNot(failed);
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

export const testsPane: PaneMaker = (app) =>
  new DrawnPane(app, [], async () => {
    const project = projectOf(app);
    const made = await app.maker.request<Tested>("kiln/test", { textDocument: { uri: uriOf(project) } });
    const passed = made.tests.filter(({ ok }) => ok).length;
    const row = (test: Tested["tests"][number]): HTMLElement =>
      element(
        "li",
        { className: test.ok ? "passed" : "failed" },
        element("b", {}, `${test.ok ? "Passed" : "Failed"}: `),
        test.name,
        messagesOf(test),
        test.messages.includes("--update") && button("Accept", () => accept(app, project, test.name)),
      );
    return [
      messagesOf(made),
      made.ok &&
        element(
          "p",
          {},
          made.tests.length > 0 ? `${passed} of ${made.tests.length} passed.` : "kiln.toml has no [[test]] yet.",
        ),
      element("ul", { className: "tests" }, ...made.tests.map(row)),
    ];
  });
