import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chooseGame, click, downloaded, drop, exported, kiln, root, scratch, settled, source, test } from "./support";

const examples = [
  ["rdef/Kiln.rdef", "Kiln.rsrc"],
  ["mnu/options.mnu", "options.mnu.h"],
  ["mecl/stage.mecl", "stage.ecl"],
];

for (const [input, output] of examples)
  test(`${input} is drawn, and compiles to the native program's bytes`, async ({ page }) => {
    await click(page, input.split("/")[1]);
    await settled(page);
    const widthOf = (drawn: HTMLImageElement) => drawn.naturalWidth ?? drawn.width;
    await expect
      .poll(() => page.locator("figure > :first-child").evaluate(widthOf))
      .toBeGreaterThan(input.includes("mecl") ? 300 : 60);
    await click(page, "Result");
    await settled(page);
    expect(await downloaded(page, `Download ${output}`)).toEqual(kiln(["build", `examples/${input}`, "-o", "-"]));
  });

test("the tpt2 example exports the native program's code", async ({ page }) => {
  expect(await exported(page)).toBe(kiln(["build", "examples/tpt2/miner", "-o", "-"]).toString().trim());
});

test("the mtl example is traced, and compiles to the native program's files", async ({ page }) => {
  await click(page, "moves.mtl");
  await click(page, "Trace");
  await expect(page.locator(".rows")).toContainText("the fight begins");
  await click(page, "Result");
  await settled(page);
  const folder = join(scratch(), "out");
  kiln(["build", "examples/mtl/potter/potter.def", "-o", folder]);
  const files = Object.entries(unzipSync(await downloaded(page, "Download all as a zip")));
  expect(files.length).toBeGreaterThan(2);
  for (const [name, bytes] of files) expect(Buffer.from(bytes), name).toEqual(readFileSync(join(folder, name)));
});

for (const [input, name, text] of [
  ["rdef/Kiln.rdef", "dropped.rsrc", "app_signature"],
  ["mecl/stage.mecl", "dropped.ecl", "sub "],
])
  test(`${name} is decompiled`, async ({ page }) => {
    await drop(page, name, kiln(["build", `examples/${input}`, "-o", "-"]));
    if (name.endsWith(".ecl")) await chooseGame(page, "th15");
    await expect(page.locator("#toolbar h2")).toContainText("dropped.");
    await expect(source(page)).toContainText(text);
  });

test("a folder opens as a workspace, with its includes", async ({ page }) => {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(page, "Open folder")]);
  await chooser.setFiles(join(root, "examples/mnu"));
  await expect(page.getByRole("region", { name: "mnu", exact: true })).toContainText("style.mh");
  await expect(page.getByAltText("Preview")).toBeVisible();
});
