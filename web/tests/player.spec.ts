import { expect, type Page } from "@playwright/test";
import { unzipSync } from "fflate";
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  answer,
  backup,
  click,
  drop,
  figure,
  frame,
  goTo,
  kiln,
  newScript,
  openFolder,
  picture,
  play,
  potter,
  reload,
  scratch,
  settled,
  source,
  test,
  title,
  typeAtEnd,
} from "./support";

const rows = (page: Page) => page.locator(".rows li");

test("the timeline goes both ways, and an edit keeps the frame", async ({ page }) => {
  await click(page, "stage.mecl");
  await settled(page);
  await goTo(page, 400);
  const before = await picture(page);
  await page.getByLabel("Timeline").fill("900");
  expect(await picture(page)).not.toBe(before);
  await page.getByLabel("Timeline").fill("400");
  await click(page, "One frame on");
  await expect(frame(page)).toHaveValue("401");
  await click(page, "One frame back");
  expect(await picture(page)).toBe(before);
  await source(page).getByText("BLUE16").first().dblclick();
  await page.keyboard.type("RED16");
  await goTo(page, 150);
  const red = await picture(page);
  await source(page).getByText("RED16").first().dblclick();
  await page.keyboard.type("BLUE16");
  expect(await picture(page)).not.toBe(red);
  await expect(frame(page)).toHaveValue("150");
});

test("a boss's .ecl opens at its first attack, with its warnings, and is dodged", async ({ page }) => {
  const attack = (name: string) =>
    `void ${name}() { ins_537(0, 600, 0, "Sign ${name}"); ins_600(0); ins_11("Elsewhere"); while (1) { ins_601(0); ins_23(5); } }\n`;
  const text = join(scratch(), "boss.tecl");
  writeFileSync(text, attack("Card1") + attack("Card2"));
  await drop(page, "boss.ecl", kiln(["build", text, "-o", "-"]));
  await expect(title(page)).toHaveText("boss.mecl");
  await expect(page.locator("#toast")).toContainText("this script fits");
  await expect(page.getByLabel("Start at").locator("option")).toHaveText([
    "Card1 (usual)",
    "Card1: Sign Card1",
    "Card2: Sign Card2",
  ]);
  await expect(page.locator(".messages")).toContainText("Elsewhere");
  writeFileSync(text, "void Elsewhere() { ins_23(1); }\n");
  await drop(page, "default.ecl", kiln(["build", text, "-o", "-"]));
  await click(page, "Add it");
  await expect(page.locator(".messages")).not.toContainText("Elsewhere");
  await page.getByLabel("Start at").selectOption("Card2");
  await page.getByLabel("Difficulty").selectOption("lunatic");
  await settled(page);
  await goTo(page, 500);
  const still = await picture(page);
  await goTo(page, 100);
  await page.locator("canvas").click();
  await page.keyboard.down("ArrowLeft");
  await expect.poll(async () => Number(await frame(page).inputValue())).toBeGreaterThan(130);
  await page.keyboard.up("ArrowLeft");
  await page.keyboard.press("Space");
  await settled(page);
  await goTo(page, 500);
  expect(await picture(page)).not.toBe(still);
  const dodged = await picture(page);
  await reload(page);
  expect(await picture(page)).toBe(dodged);
  await expect(page.getByLabel("Start at")).toHaveValue("Card2");
  await expect(page.getByLabel("Difficulty")).toHaveValue("lunatic");
  await expect(frame(page)).toHaveValue("500");
  await click(page, "Forget input");
  expect(await picture(page)).toBe(still);
});

test("a character fights the dummy, and the keys become a test that the native program passes", async ({ page }) => {
  await openFolder(page, "hero", potter());
  await settled(page);
  await click(page, "Trace");
  expect((await page.locator(".rows").boundingBox()).height).toBeGreaterThan(100);
  await click(page, "State");
  await page.locator("canvas").click();
  await page.keyboard.down("ArrowRight");
  await expect.poll(async () => Number(await frame(page).inputValue())).toBeGreaterThan(80);
  await page.keyboard.up("ArrowRight");
  await page.keyboard.press("z");
  await expect(page.locator(".state")).toContainText("970, ");
  await click(page, "Save as test");
  await answer(page, "Name", "a jab");
  await expect(page.locator("#toast")).toContainText("Saved");

  const folder = scratch();
  for (const [name, bytes] of Object.entries(unzipSync(await backup(page))))
    writeFileSync(join(folder, basename(name)), bytes);
  expect(kiln(["test"], "", folder).toString()).toContain("1 passed");
  await click(page, "Tests");
  await expect(page.locator(".output")).toContainText("1 of 1 passed");
  await click(page, "moves.mtl");
  await source(page).getByText("; Each jab heats").click();
  await page.keyboard.press("Home");
  await page.keyboard.type("; Another title\n");
  await settled(page);
  await expect(page.locator(".output")).toContainText("1 of 1 passed");
  await source(page).getByText("hurt = 30 + bonus").click();
  await page.keyboard.press("End");
  await page.keyboard.type(" + 1");
  await expect(page.locator(".output")).toContainText("Failed: a jab");
  await click(page, "Accept");
  await expect(page.locator(".output")).toContainText("1 of 1 passed");
  await click(page, "Play it");
  await expect(page.locator(".state")).toContainText("969, ");
});

test("a fight's keys and breakpoints outlast another opponent, a new name and a reload", async ({ page }) => {
  await openFolder(page, "hero", potter());
  await settled(page);
  await page.locator("canvas").click();
  await page.keyboard.down("ArrowDown");
  await expect.poll(async () => Number(await frame(page).inputValue())).toBeGreaterThan(30);
  await page.keyboard.press("Space");
  await page.keyboard.up("ArrowDown");
  await settled(page);
  const stop = await frame(page).inputValue();
  const isStillCrouching = async () => {
    await settled(page);
    await click(page, "State");
    await expect(frame(page)).toHaveValue(stop);
    await expect(page.locator(".state")).toContainText("(11)");
    await expect(page.getByLabel("Opponent").locator("option:checked")).toHaveText("potter.def");
  };
  await page.getByLabel("Opponent").selectOption("potter.def");
  await isStillCrouching();
  await click(page, "Rename, share or delete workspace");
  await answer(page, "Name", "renamed");
  await isStillCrouching();
  await click(page, "moves.mtl");
  await source(page).getByText("hurt = 30 + bonus").click();
  await page.keyboard.press("F9");
  await reload(page);
  await isStillCrouching();
  await source(page).getByText("hurt = 30 + bonus").click();
  await expect(page.locator(".breakpoint")).toHaveCount(1);
});

test("a bad command or setting is shown", async ({ page }) => {
  await click(page, "moves.mtl");
  await page.getByText("More", { exact: true }).click();
  await page.getByLabel("Commands").pressSequentially("3:uppercut");
  await expect(page.locator(".messages")).toContainText("uppercut");
  await page.getByLabel("Set", { exact: true }).pressSequentially("Life");
  await expect(page.locator(".messages")).toContainText("“Set” ");
});

test("a script's impulses are buttons, and it stops at a breakpoint with its variables", async ({ page }) => {
  await newScript(
    page,
    "W",
    "a",
    [
      ":global int presses",
      ":local int twice",
      "key.a()",
      "presses += 1",
      "twice = presses * 2",
      'create("score", "panel")',
      'text.set("score", "label", "n" . presses)',
      'canvas.rect(vec(0.0, 0.0), vec(i2d(presses) * 300.0, 500.0), "#FF0000")',
    ].join("\n"),
  );
  await play(page);
  await expect(figure(page, "label")).toHaveText("n1");
  const before = await picture(page);
  await page.locator(".breakpoints .cm-gutterElement").nth(5).click();
  await click(page, "key.a");
  await expect(page.locator(".standing")).toContainText("create");
  await expect(figure(page, "twice")).toHaveText("4");
  await click(page, "Line");
  await expect(page.locator(".standing")).toContainText("text.set");
  await page.locator("#play").click();
  await expect(figure(page, "label")).toHaveText("n2");
  await page.locator("#play").click();
  expect(await picture(page)).not.toBe(before);
});

test("a long trace scrolls, filters, leads to its lines, and keeps its place through an edit", async ({ page }) => {
  await newScript(
    page,
    "W",
    "a",
    ":budget_cap max\n:global int n\nwakeup()\ntop:\nn += 1\ngotoif(top, n % 200 != 0)\nwaitframe()\ngoto(top)\n",
  );
  await play(page);
  await click(page, "Trace");
  await settled(page);
  await expect(page.locator(".trace .query span")).toHaveText(/^\d+,\d{3} rows/);
  expect(await rows(page).count()).toBeLessThan(30);
  await page.locator(".rows").evaluate((list) => (list.scrollTop = list.scrollHeight / 2));
  await expect(rows(page).first().locator("small").first()).toHaveText(/^(29|30)\d$/);
  const first = await rows(page).first().textContent();
  await typeAtEnd(page, "; a remark");
  await settled(page);
  await expect(rows(page).first()).toHaveText(first);
  await page.getByLabel("Filter").pressSequentially("n = 112345");
  await expect(rows(page)).toHaveText([/n = 112345/]);
  await rows(page).getByRole("button").click();
  await expect(page.locator(".cm-activeLine")).toHaveText("n += 1");
});
