import { expect, test } from "@playwright/test";
import { unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { click, downloaded, exported, kiln, root, scratch, settled, source } from "./support";

test.beforeEach(({ page }) => page.goto("/"));

const examples = [
  ["rdef/Kiln.rdef", "Kiln.rsrc"],
  ["mnu/options.mnu", "options.mnu.h"],
  ["mecl/stage.mecl", "stage.ecl"],
];

for (const [input, output] of examples)
  test(`${input} is drawn, and compiles to the native program's bytes`, async ({ page }) => {
    await click(page, input.split("/")[1]);
    await expect
      .poll(() => page.getByAltText("Preview").evaluate((image: HTMLImageElement) => image.naturalWidth))
      .toBeGreaterThan(60);
    await click(page, "Result");
    await settled(page);
    expect(await downloaded(page, `Download ${output}`)).toEqual(kiln(["build", `examples/${input}`, "-o", "-"]));
  });

test("the tpt2 example exports the native program's code", async ({ page }) => {
  expect(await exported(page)).toBe(kiln(["build", "examples/tpt2/miner", "-o", "-"]).toString().trim());
});

test("the mtl example is traced, and compiles to the native program's files", async ({ page }) => {
  await click(page, "moves.mtl");
  await expect(page.locator("aside pre")).toContainText("frames");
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
    const bytes = [...kiln(["build", `examples/${input}`, "-o", "-"])];
    const dataTransfer = await page.evaluateHandle(
      ({ bytes, name }) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      { bytes, name },
    );
    await page.dispatchEvent("body", "drop", { dataTransfer });
    await expect(page.locator("#toolbar h2")).toContainText("dropped.");
    await expect(source(page)).toContainText(text);
  });

test("a folder opens as a workspace, with its includes", async ({ page }) => {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(page, "Open folder")]);
  await chooser.setFiles(join(root, "examples/mnu"));
  await expect(page.getByRole("region", { name: "mnu", exact: true })).toContainText("style.mh");
  await expect(page.getByAltText("Preview")).toBeVisible();
});
