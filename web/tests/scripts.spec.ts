import { expect } from "@playwright/test";
import {
  answer,
  click,
  decoded,
  downloaded,
  exported,
  importCode,
  kiln,
  newScript,
  newWorkspace,
  reload,
  replaceText,
  source,
  test,
  typeAtEnd,
} from "./support";

const miner = (...options: string[]) =>
  kiln(["tpt2", "export", "examples/tpt2/miner", ...options])
    .toString()
    .trim();

test("a code is imported, edited, exported, and still there after a reload", async ({ page }) => {
  await importCode(page, miner());
  expect(await exported(page)).toBe(miner());
  await typeAtEnd(page, "\nwait(12.5)\n");
  const code = await exported(page);
  expect(decoded(code)).toContain("wait(12.5)");
  await click(page, "Copy code");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(code);
  await reload(page);
  expect(await exported(page)).toBe(code);
});

test("each format is exported, with counts", async ({ page }) => {
  await newScript(page, "W", "a", 'wakeup()\nkey.a()\nisopen("mine")\nwait(1.0)\nwait(2.0)\nwait(3.0)\n');
  const codes = new Set();
  for (const format of ["v2", "v1", "v0"]) {
    await page.getByLabel("Format").selectOption(format);
    const code = await exported(page);
    expect(decoded(code)).toContain("wait(3.0)");
    codes.add(code);
  }
  expect(codes.size).toBe(3);
  await expect(page.locator("aside td")).toHaveText(["a", "2", "1", "3"]);
});

test("a bad code is explained, and stays in the box", async ({ page }) => {
  await click(page, "Import code");
  await answer(page, "Code or backup", "not a code!");
  await expect(page.locator("dialog .failure")).not.toBeEmpty();
  await expect(page.getByLabel("Code or backup")).toHaveValue("not a code!");
});

test("a backup moves all scripts with one paste, and goes out again", async ({ page }) => {
  const workspaces = { Tools: [["a/lib", "#pause wait(4.0)\n"]], Farm: [["run", ":import a/lib\n{pause}\n"]] };
  await importCode(page, JSON.stringify({ workspaces }));
  await page.getByRole("region", { name: "Farm" }).getByRole("button", { name: "run" }).click();
  expect(decoded(await exported(page))).toContain("wait(4.0)");
  await click(page, "Back up");
  expect(JSON.parse((await downloaded(page, "Download a script backup")).toString())).toMatchObject({ workspaces });
});

test("a script is renamed, moved, deleted and brought back", async ({ page }) => {
  await newWorkspace(page, "Elsewhere");
  await newScript(page, "W", "a", "wait(7.0)");
  await click(page, "Rename");
  await answer(page, "Name", "b");
  await click(page, "Move");
  await page.getByRole("dialog").getByRole("combobox").first().selectOption({ label: "Elsewhere" });
  await page.locator("dialog .primary").click();
  const moved = page.getByRole("region", { name: "Elsewhere" }).getByRole("button", { name: "b", exact: true });
  await expect(moved).toBeVisible();
  await click(page, "Delete");
  await expect(moved).toHaveCount(0);
  await click(page, "Undo");
  await expect(moved).toBeVisible();
  await expect(source(page)).toHaveText("wait(7.0)");
});

test("names and text from an import stay text", async ({ page }) => {
  const markup = "<img src=x id=planted>";
  await importCode(page, JSON.stringify({ workspaces: { [markup]: [[markup, `:import ${markup}x\n`]] } }));
  await expect(page.locator("#toolbar h2")).toHaveText(markup);
  await expect(page.locator("#problems")).toContainText("<img");
  await expect(page.locator("#planted")).toHaveCount(0);
});

test("diagnostics, completion, hover, definition and formatting", async ({ page }) => {
  await newScript(page, "W", "a", "wiat(1.0)");
  await expect(page.locator("#problems")).toContainText("wiat");
  await replaceText(page, ":global int depth\ndepth=1\n");
  await page.keyboard.type("dep");
  await expect(page.getByRole("option", { name: /depth/ })).toBeVisible();
  await page.keyboard.type("th=depth");
  await page.keyboard.press("Escape");
  await page.keyboard.press("F12");
  await expect(page.locator(".cm-activeLine")).toHaveText(":global int depth");
  await page
    .locator(".cm-line")
    .nth(1)
    .hover({ position: { x: 20, y: 8 } });
  await expect(page.locator(".cm-tooltip-hover")).toContainText("int");
  await click(page, "Format");
  await expect(page.locator(".cm-line").nth(2)).toHaveText("depth = depth");
});

test("the game's functions can be searched", async ({ page }) => {
  await click(page, "Functions");
  await page.getByLabel("Search").fill("newlayer");
  await expect(page.locator(".functions b")).toHaveText(["mine.newlayer", "newlayer"]);
});

test("folded doubles and Lua's errors are those of the native program", async ({ page }) => {
  const text = [
    ":name same",
    ":local string s",
    "wait(1.1 ^ 7.3 + 10. ^ -5. + 1234.5 // 3.)",
    "{lua(sum = 0; for n = 1, 2000 do for _, x in ipairs(table.pack(1.1 ^ (n / 7), 10 ^ (n % 300), math.log(n, 3), math.sin(n))) do",
    'sum = sum * 31 + string.unpack("i4", string.pack("d", x)) end end)}',
    `s = '{lua(return sum .. select(2, pcall(load("return 1 + nil", "=x"))))}'`,
  ].join("\n");
  await newScript(page, "Numbers", "same", text);
  await expect.poll(() => exported(page)).toBe(kiln(["tpt2", "export", "-"], text).toString().trim());
});
