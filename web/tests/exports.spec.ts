// What goes into an export of AI scripts, and under which names.
import { expect, type Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import {
  answer,
  click,
  decoded,
  exported,
  importCode,
  kiln,
  openFolder,
  scratch,
  settled,
  source,
  test,
  title,
  visit,
  workspace,
} from "./support";

const backupOf = (workspaces: object) => JSON.stringify({ workspaces });

async function names(page: Page) {
  await settled(page);
  return page.locator(".output td:first-child").allInnerTexts();
}

test("a folder's scripts.order holds, and follows a move and a new name", async ({ page }) => {
  await openFolder(page, "farm", {
    "a.tpt2": "wait(1.0)",
    "b.tpt2": "wait(2.0)",
    "c.tpt2": "wait(3.0)",
    "scripts.order": "c\r\na\r\n",
  });
  await expect(title(page)).toHaveText("c");
  expect(await names(page)).toEqual(["c", "a", "b"]);
  await click(page, "Move");
  await page.locator("dialog .primary").click();
  await click(page, "a");
  await click(page, "Rename");
  await answer(page, "Name", "z");
  await expect.poll(() => names(page)).toEqual(["z", "b", "c"]);
  await click(page, "scripts.order");
  await expect(source(page)).toHaveText("zbc");
});

test("the export follows a new name", async ({ page }) => {
  await importCode(page, backupOf({ W: [["old", ":name pack:old\nwait(1.0)"]] }));
  await click(page, "Rename");
  await answer(page, "Name", "$new");
  await expect.poll(() => names(page)).toEqual(["pack:$new"]);
});

test("“This script” is the one that a breakpoint opened", async ({ page }) => {
  await importCode(
    page,
    backupOf({
      W: [
        ["first", 'key.a()\nexecutesync("second")'],
        ["second", "wait(2.0)"],
      ],
    }),
  );
  await click(page, "second");
  await source(page).click();
  await page.keyboard.press("F9");
  await click(page, "first");
  await page.locator("aside > .tabs").getByRole("button", { name: "Play" }).click();
  await click(page, "key.a");
  await expect(title(page)).toHaveText("second");
  await click(page, "Export");
  await page.getByRole("combobox", { name: "Export" }).selectOption("This script");
  expect(await names(page)).toEqual(["second"]);
});

test("an export keeps the windows of its import", async ({ page }) => {
  const script = { name: "a", impulses: ["key.a"], conditions: [], actions: [] };
  await importCode(
    page,
    deflateRawSync(JSON.stringify({ scripts: [script], windows: ["a window"] })).toString("base64"),
  );
  const folder = scratch();
  kiln(["tpt2", "import", "-", "-o", folder], await exported(page));
  expect(readFileSync(join(folder, "other-content.json"), "utf8")).toContain("a window");
});

test("a backup's empty workspace is kept, and each new name is told", async ({ page }) => {
  await importCode(
    page,
    backupOf({
      Empty: [],
      W: [
        ["a", "wait(1.0)"],
        ["a", "wait(2.0)"],
      ],
    }),
  );
  await expect(workspace(page, "Empty")).toBeVisible();
  await expect(page.locator("#toast")).toContainText("“W” has “a” again, which is now “a 2”");
  await importCode(page, backupOf({ W: [] }));
  await expect(page.locator("#toast")).toContainText("this one is “W 2”");
});

test("a link holds its libraries, and leaves yours alone", async ({ page, browser }) => {
  const work = (seconds: number) => ({
    Libraries: [
      ["lib", ":import deep\n"],
      ["deep", `#pause wait(${seconds}.0)\n`],
    ],
    [`Work ${seconds}`]: [[`run ${seconds}`, ":import lib\n{pause}\n"]],
  });
  await importCode(page, backupOf(work(4)));
  await click(page, "run 4");
  const code = await exported(page);
  await workspace(page, "Work 4").getByRole("button", { name: /share/ }).click();
  await click(page, "Share a link");
  const link = await page.getByLabel("Link").inputValue();

  const other = await visit(await browser.newPage(), new URL("/", link).href);
  await importCode(other, backupOf({ Zoo: work(5).Libraries, Mine: work(5)["Work 5"] }));
  await visit(other, link);
  await expect(title(other)).toHaveText("run 4");
  expect(await exported(other)).toBe(code);
  await click(other, "run 5");
  expect(decoded(await exported(other))).toContain("wait(5.0)");
  await other.close();
});
