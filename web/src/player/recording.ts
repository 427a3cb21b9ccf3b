// A fight's keys become a test in kiln.toml.
import type { App } from "../app";
import { ask, element, field, nameInput, toast, validated } from "../dom";
import { baseNameOf, folderOf, stemOf, uriOf } from "../files/disk";
import { textOf } from "../files/text";
import { accept, writeText } from "../panes/tests";
import type { Input, Origin } from "./protocol";
import type { RunOptions } from "./setup";

/** JSON's strings, numbers and lists are TOML's too. */
const table = (heading: string, keys: object): string =>
  `[[${heading}]]\n${Object.entries(keys)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`)
    .join("")}`;

function relative(path: string, folder: string): string {
  return path.startsWith(folder) ? path.slice(folder.length) : `../${relative(path, folderOf(folder.slice(0, -1)))}`;
}

export async function saveAsTest(
  app: App,
  origin: Origin,
  options: RunOptions,
  inputs: Input[],
  frames: number,
): Promise<void> {
  const project = origin.project || `${folderOf(origin.input)}kiln.toml`;
  const folder = folderOf(project);
  const textNow = (): string => {
    const file = app.fileAt(uriOf(project));
    return file ? textOf(file) : "";
  };
  const slugOf = (name: string): string => name.replace(/[^\p{Letter}\d]+/gu, "-");
  const title = nameInput();
  validated(title, (name) => {
    const hasFiles = [".keys", ".trace"].some((ending) => app.fileAt(uriOf(folder + slugOf(name) + ending)));
    return (hasFiles || textNow().includes(`name = ${JSON.stringify(name)}`)) && "That name is taken.";
  });
  const hint = element(
    "p",
    {},
    `The test plays your keys for ${frames} ticks, and fails if the fight then goes otherwise.`,
  );
  if (!(await ask("Save the keys as a test", [field("Name", title), hint], "Save"))) return;

  const name = title.value.trim();
  const stem = slugOf(name);
  const target = origin.target || stemOf(baseNameOf(origin.input));
  const versus = options.versus === "dummy" ? "dummy" : relative(String(options.versus), folder);
  const tables = [
    textNow()
      .replace(/\n*$/, (ends) => ends || "\n")
      .replace(/^\n$/, ""),
    origin.target ? "" : table("target", { name: target, inputs: [relative(origin.input, folder)] }),
    table("test", { name, target, ...options, versus, keys: `${stem}.keys`, frames, saved: `${stem}.trace` }),
  ];
  const played = inputs.filter(([frame]) => frame < frames);
  writeText(app, `${folder}${stem}.keys`, played.map(([frame, keys]) => `${frame} ${keys}\n`).join(""));
  writeText(app, project, tables.filter(Boolean).join("\n"));
  await accept(app, project, name);
  toast(`Saved “${name}”. Tests runs it after each change.`);
}
