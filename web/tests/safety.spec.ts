import { expect } from "@playwright/test";
import { click, exported, newScript, reload, replaceText, source, test } from "./support";

test("crashed workers are replaced", async ({ page }) => {
  await newScript(page, "W", "a", "wait(1.0)");
  const before = await exported(page);
  for (const worker of page.workers())
    await worker.evaluate(
      () =>
        void setTimeout(() => {
          throw new Error("crash");
        }),
    );
  await expect.poll(() => page.workers().length).toBe(0);
  await replaceText(page, "wait(2.0)");
  expect(await exported(page)).not.toBe(before);
});

test("a runaway macro is stopped, and the page stays usable", async ({ page }) => {
  await newScript(page, "W", "a", "{lua(while true do end)}");
  await expect(page.locator("#problems")).toContainText("limit");
  await replaceText(page, "#again {again}\n{again}");
  await expect(page.locator("#problems")).toContainText("nesting");
  await replaceText(page, "wait(1.0)");
  expect(await exported(page)).not.toBe("");
});

const nested = (open: string, inner: string, close: string, depth: number) =>
  open.repeat(depth) + inner + close.repeat(depth);
const deepest = {
  "a.rdef": `resource(1) ${nested('message { "a" = ', "1", "}", 250)};\nresource(2) ${nested("(", "1", ")", 250)};`,
  "a.mnu": `Menu m { Entry e { width: 1 height: 1 x: ${nested("(", "1", ")", 250)} y: ${"1+".repeat(1900)}1 } }`,
  "names.mnu": `Menu m { Entry e { width: 1 height: 1 x: ${"k+".repeat(1900)}k } }`,
  "a.mecl": `sub main() { int a = 1; ${nested("if (a) {", `a = ${"a+".repeat(1900)}a;`, "}", 120)} }`,
  "a.mtl": `[Statedef 1]\n[State 1]\ntype = Null\ntrigger1 = ${nested("(", `${"Time+".repeat(1900)}1`, ")", 250)} > 0\n`,
  a: `:global int n\nn = ${nested("(", "n", "+n)", 250)}\n{lua(local function f() return string.gsub("a", "a", f) end pcall(f))}`,
};

for (const [name, text] of Object.entries(deepest))
  test(`${name}, nested nearly to the limits, fits the stack`, async ({ page }) => {
    await newScript(page, "W", name, text);
    if (name === "a") return expect(await exported(page)).not.toBe("");
    await click(page, "Result");
    await expect(page.locator(".downloads")).toContainText("bytes");
  });

test("the licences are a page of their own, also once the service worker is in charge", async ({ page }) => {
  await page.evaluate(() => navigator.serviceWorker.ready);
  const [notices] = await Promise.all([
    page.waitForEvent("popup"),
    page.getByRole("link", { name: "Licences" }).click(),
  ]);
  await expect(notices.locator("body")).toContainText("======== Lua ========");
});

test("it works offline once loaded", async ({ page, context }) => {
  await page.evaluate(() => navigator.serviceWorker.ready);
  await context.setOffline(true);
  await reload(page);
  expect(await exported(page)).not.toBe("");
});

test("a narrow window has no sideways scroll, and the keyboard reaches the files", async ({ page }) => {
  await page.setViewportSize({ width: 380, height: 760 });
  await page.locator("#drawer").press("Enter");
  await page.getByRole("button", { name: "options.mnu" }).press("Enter");
  await expect(page.getByAltText("Preview")).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(380);
  await source(page).focus();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(source(page)).not.toBeFocused();
});
