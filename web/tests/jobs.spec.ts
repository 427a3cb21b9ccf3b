// Each language's main job, from start to end. These run in Firefox too.
import { expect, type Page } from "@playwright/test";
import { zipSync } from "fflate";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  button,
  chooseGame,
  click,
  decoded,
  drop,
  exported,
  importCode,
  kiln,
  potter,
  reload,
  root,
  settled,
  source,
  test,
  title,
  typeAtEnd,
  workspace,
} from "./support";

/** What the page hands to the browser as a download. */
async function offered(page: Page, name: string) {
  await page.evaluate(() => {
    URL.createObjectURL = (blob) => ((window.offered = blob), "");
    HTMLAnchorElement.prototype.click = () => undefined;
  });
  await click(page, name);
  await page.waitForFunction(() => window.offered);
  return Buffer.from(await page.evaluate(async () => [...new Uint8Array(await window.offered.arrayBuffer())]));
}

test("a format 1 script is edited, kept, backed up, deleted and restored", async ({ page }) => {
  const records = JSON.parse(readFileSync(join(root, "web/tests/format-1.json"), "utf8"));
  await page.evaluate((records) => {
    for (const [key, record] of Object.entries(records)) localStorage.setItem(key, JSON.stringify(record));
  }, records);
  await reload(page);
  await typeAtEnd(page, "\nloop:\nwait(12.5)\ngoto(loop)\n");
  await reload(page);
  const code = await exported(page);
  expect(decoded(code)).toContain("wait(12.5)");
  await click(page, "Back up");
  const zip = await offered(page, "Download a zip");
  await click(page, "Rename, share or delete workspace");
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(workspace(page, "Stored")).toHaveCount(0);
  await drop(page, "backup.zip", zip);
  await expect(title(page)).toHaveText("a");
  expect(await exported(page)).toBe(code);
  await importCode(page, code);
  await expect(source(page)).toContainText("wait(12.5)");
});

test("a character is opened from a zip, keeps its Japanese, and fights", async ({ page }) => {
  const notes = Buffer.from("3b20954b8e458b5a82c582b70d0a", "hex");
  await drop(page, "hero.zip", zipSync({ ...potter(), "notes.txt": notes }));
  await expect(title(page)).toHaveText("potter.def");
  await reload(page);
  await settled(page);
  await click(page, "State");
  await page.locator("canvas").click();
  await page.keyboard.down("ArrowDown");
  await expect(page.locator(".state")).toContainText("(11)");
  await page.keyboard.up("ArrowDown");
  await click(page, "notes.txt");
  await expect(source(page)).toContainText("必殺技です");
  await typeAtEnd(page, "; x");
  expect(await offered(page, "Save as")).toEqual(Buffer.concat([notes, Buffer.from("; x")]));
});

test("a compiled stage is decompiled, played and compiled to the same bytes", async ({ page }) => {
  const compiled = kiln(["build", "examples/mecl/stage.mecl", "-o", "-"]);
  await drop(page, "st09.ecl", compiled);
  await chooseGame(page, "th15");
  await expect(title(page)).toHaveText("st09.mecl");
  await expect(page.locator(".rows")).toContainText("Boss");
  await click(page, "Result");
  await settled(page);
  expect(await offered(page, "Download st09.ecl")).toEqual(compiled);
});

for (const [name, output] of [
  ["options.mnu", "options.mnu.h"],
  ["Kiln.rdef", "Kiln.rsrc"],
])
  test(`${name} is drawn, checked as it is typed, and compiled`, async ({ page }) => {
    await click(page, name);
    await expect(page.getByAltText("Preview")).toBeVisible();
    await typeAtEnd(page, "oops");
    await expect(page.locator("#count")).toHaveText("1 error");
    await page.keyboard.press("Home");
    await page.keyboard.type("// ");
    await click(page, "Result");
    await expect(button(page, `Download ${output}`)).toBeEnabled();
  });
