// Each pane names its subject, keeps it, and shows its own messages.
import { expect, type Page } from "@playwright/test";
import { unzipSync } from "fflate";
import {
  answer,
  click,
  downloaded,
  drop,
  exported,
  figure,
  goTo,
  importCode,
  kiln,
  newScript,
  openFolder,
  play,
  replaceText,
  settled,
  source,
  test,
  title,
  workspace,
} from "./support";

const menu = (name: string, y = "kTop") => `Menu ${name} { Entry e { x: 0 y: ${y} width: 50 height: 10 text: "A" } }\n`;

test("a menu stays while its header is open, follows a new name, and shows its warnings", async ({ page }) => {
  const include = '#include "common.mh"\n';
  await openFolder(page, "menus", {
    "a.mnu": include + menu("first"),
    "b.mnu": include + menu("second") + menu("third"),
    "common.mh": "kTop = 20\n",
  });
  await click(page, "b.mnu");
  const chosen = page.getByRole("combobox", { name: "Menu" });
  await chosen.selectOption("third");
  await click(page, "common.mh");
  await settled(page);
  await expect(page.locator(".subject")).toHaveText("b.mnu, in menus");
  await expect(chosen).toHaveValue("third");

  await click(page, "b.mnu");
  await replaceText(page, include + menu("second") + menu("renamed", "kTypo"));
  await expect(chosen).toHaveValue("renamed");
  await expect(page.locator(".output")).toContainText("kTypo");
  await click(page, "Result");
  await settled(page);
  expect(Object.keys(unzipSync(await downloaded(page, "Download all headers")))).toEqual(["a.mnu.h", "b.mnu.h"]);
});

test("an SVG becomes an icon, and a file without icons is no error", async ({ page }) => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64"><circle cx="32" cy="32" r="20"/></svg>';
  await drop(page, "dot.svg", svg);
  await expect(title(page)).toHaveText("icons.rdef");
  await expect(page.getByAltText("Preview")).toBeVisible();
  expect((await downloaded(page, "Download dot.hvif")).subarray(0, 4).toString()).toBe("ncif");
  await replaceText(page, "resource(1) 5;\n");
  await expect(page.locator(".output")).toHaveText("This file has nothing to draw.");
});

test("a bitmap icon is drawn at the chosen size", async ({ page }) => {
  await newScript(page, "W", "a.rdef", `resource large_icon array { $"${"2A".repeat(1024)}" };\n`);
  await page.getByLabel("Size").selectOption("256");
  await settled(page);
  const height = () => page.getByAltText("Preview").evaluate((image: HTMLImageElement) => image.naturalHeight);
  await expect.poll(height).toBeGreaterThanOrEqual(256);
});

test("the game answers a script from a frame of the timeline on", async ({ page }) => {
  const waiting = 'wakeup()\nwaituntil(isopen("mine"))\nseen = 7\n';
  await newScript(page, "W", "a", `:global int seen\n${waiting}`);
  await play(page);
  await page.getByLabel("The script asks").fill("isopen");
  await goTo(page, 100);
  await click(page, "Answer from this frame");
  await goTo(page, 99);
  await expect(page.locator(".state")).not.toContainText("7");
  await goTo(page, 110);
  await expect(figure(page, "seen")).toHaveText("7");
});

async function setBreakpoint(page: Page, text: string) {
  await source(page).locator(".cm-line", { hasText: text }).click();
  await page.keyboard.press("F9");
}

test("a breakpoint that will not stop the run says why", async ({ page }) => {
  await newScript(page, "W", "a", ":global int n\nwakeup()\nn += 2\ngoto(99)\nn = 5\n");
  await play(page);
  await setBreakpoint(page, "n += 2");
  await expect(page.locator(".messages")).toContainText("last came to this breakpoint in frame");
  await setBreakpoint(page, "n = 5");
  await expect(page.locator(".messages")).toContainText("does not come to this breakpoint");
  await click(page, "Export");
  await page.getByLabel("Optimise").check();
  await play(page);
  await expect(page.locator(".messages")).toContainText("“Optimise”");
});

test("an error's mark is a cross, and a breakpoint is a dot in another column", async ({ page }) => {
  await newScript(page, "W", "a", "wakeup()\nwiat(1.0)\n");
  await setBreakpoint(page, "wiat");
  const [error, breakpoint] = [page.locator(".cm-lint-marker-error"), page.locator(".breakpoint")];
  await expect(error).toHaveCSS("content", /path/);
  await expect(breakpoint).toHaveCSS("background-image", /radial-gradient/);
  expect((await error.boundingBox()).x).not.toBe((await breakpoint.boundingBox()).x);
});

test("a code in backticks is imported twice, and the trash names each script's workspace", async ({ page }) => {
  const code = kiln(["build", "--language", "tpt2", "-", "-o", "-"], ":name D0S.Factory:run\nwait(1.0)\n");
  await importCode(page, `\`\`\`\n${code}\`\`\``);
  const name = await page.locator(".subject").innerText();
  await importCode(page, `\`${String(code).trim()}\``);
  await expect(page.locator(".subject")).toHaveText(`${name} 2`);
  await click(page, "Delete");
  await expect(page.locator("#placeholder")).toBeFocused();
  await page.getByText("Trash").first().click();
  await expect(page.locator("#sidebar details small")).toHaveText(`from ${name} 2`);
});

test("a renamed example's library can be imported, and a script needs no extension", async ({ page }) => {
  await workspace(page, "Tower miner").getByRole("button", { name: "Rename, share or delete workspace" }).click();
  await answer(page, "Name", "Mine");
  await drop(page, "plain", ":import lib\nwakeup()\nwait({tabs}.0)\n");
  await expect(title(page)).toHaveText("plain");
  expect(await exported(page)).not.toBe("");
});
