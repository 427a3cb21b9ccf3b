// A fight's keys become a test in kiln.toml.
import type { App } from "../app";
import { Engine, whyNot } from "../compiler/engine";
import { ask, element, field, nameInput, toast, validated } from "../dom";
import { fromBase64, fromUtf8 } from "../files/bytes";
import { baseNameOf, folderOf, stemOf, uriOf } from "../files/disk";
import { textFile, textOf } from "../files/text";
import { isProject } from "../languages";
import { type Tested, writeText } from "../panes/tests";
import type { RunOptions } from "./setup";

/** JSON's strings, numbers and lists are TOML's too. */
const table = (heading: string, keys: object): string =>
  `[[${heading}]]\n${Object.entries(keys)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`)
    .join("")}`;

function relative(path: string, folder: string): string {
  return path.startsWith(folder) ? path.slice(folder.length) : `../${relative(path, folderOf(folder.slice(0, -1)))}`;
}

/** The nearest project above the character, or else a new one beside it. */
function projectFor(app: App, input: string): string {
  const above = [...app.supply().files.keys()].filter((path) => isProject(path) && input.startsWith(folderOf(path)));
  return above.sort((a, b) => b.length - a.length)[0] ?? `${folderOf(input)}kiln.toml`;
}

/** Writes the paths among the options as the project has them. */
function optionsIn(app: App, folder: string, options: RunOptions): RunOptions {
  const written = { ...options };
  for (const key of ["versus", "stage"]) {
    const path = String(options[key] ?? "");
    if (!path.startsWith("/")) continue;
    if (!path.startsWith(`${app.pathOf(app.workspace?.id ?? "")}/`))
      throw new Error(`A test cannot use “${baseNameOf(path)}”, which is in another workspace.`);
    written[key] = relative(path, folder);
  }
  return written;
}

/** `input` is the character's path. The test is tried first, and nothing is written unless it runs. */
export async function saveAsTest(
  app: App,
  input: string,
  options: RunOptions,
  keyFile: string,
  frames: number,
): Promise<void> {
  const project = projectFor(app, input);
  const folder = folderOf(project);
  const textDocument = { uri: uriOf(project) };
  const settings = optionsIn(app, folder, options);
  const textNow = (): string => {
    const file = app.fileAt(textDocument.uri);
    return file ? textOf(file) : "";
  };
  const slugOf = (name: string): string => name.replace(/[^\p{Letter}\d]+/gu, "-");
  const title = nameInput();
  validated(title, (name) => {
    const hasFiles = [".keys", ".trace"].some((ending) => app.fileAt(uriOf(folder + slugOf(name) + ending)));
    return (hasFiles || textNow().includes(`name = ${JSON.stringify(name)}`)) && "That name is taken.";
  });
  const hint = `The test plays these keys for ${frames} ticks, and fails if the fight then goes otherwise.`;
  if (!(await ask("Save the keys as a test", [field("Name", title), element("p", {}, hint)], "Save"))) return;

  const name = title.value.trim();
  const stem = slugOf(name);
  const before = textNow();
  const known = before === "" ? undefined : await app.maker.request<Tested>("kiln/test", { textDocument, name });
  const existing = known?.targets.find(({ inputs }) => inputs.includes(input))?.name;
  const target = existing ?? stemOf(baseNameOf(input));
  const tables = [
    before && `${before.trimEnd()}\n`,
    existing ? "" : table("target", { name: target, inputs: [relative(input, folder)] }),
    table("test", { name, target, ...settings, keys: `${stem}.keys`, frames, saved: `${stem}.trace` }),
  ];
  const texts = new Map([
    [`${folder}${stem}.keys`, keyFile],
    [project, tables.filter(Boolean).join("\n")],
  ]);
  const supply = app.supply();
  for (const [path, text] of texts) supply.files.set(path, textFile(path, text));
  const made = await Engine.once<Tested>(supply, "kiln/test", { textDocument, name, update: true });
  const failed = [made, ...made.tests].find(({ ok }) => !ok);
  if (failed) throw new Error(`No test was saved.\n${whyNot(failed).message}`);
  if (textNow() !== before) throw new Error("kiln.toml has changed meanwhile, so no test was saved.");
  for (const { path, base64 } of made.tests.flatMap(({ artifacts }) => artifacts))
    texts.set(path, fromUtf8(fromBase64(base64)));
  for (const [path, text] of texts) writeText(app, path, text);
  toast(`Saved “${name}”. Tests runs it after each change.`);
}
