// The training room for characters.
import { expect, type Page } from "@playwright/test";
import { unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  answer,
  button,
  click,
  downloaded,
  figure,
  frame,
  goTo,
  openFolder,
  picture,
  potter,
  reload,
  root,
  settled,
  source,
  test,
  title,
  workspace,
} from "./support";

const readout = (page: Page, name: string) => page.locator(`.state h3:text-is("${name}") + dl`);
const more = (page: Page) => page.getByText("More", { exact: true }).click();

async function openPotter(page: Page, files = {}) {
  await openFolder(page, "hero", { ...potter(), ...files });
  await settled(page);
}

/** An SND file with a tenth of a second of silence as sound 1, 2. */
function soundFile() {
  const words = (...numbers: number[]) => Buffer.from(new Uint32Array(numbers).buffer);
  const text = (letters: string) => Buffer.from(letters);
  const format = words(16, 0x10001, 8000, 8000, 0x80001);
  const wave = Buffer.concat([text("RIFF"), words(836), text("WAVEfmt "), format, text("data"), words(800)]);
  return Buffer.concat([text("ElecbyteSnd\0"), words(0, 1, 24, 0, 844, 1, 2), wave, Buffer.alloc(800, 128)]);
}

test("a match has an opponent and a stage from other workspaces, and says when keys are ignored", async ({ page }) => {
  await openFolder(page, "stages", {
    "yard.def": readFileSync(join(root, "tests/mtl/engine/recorded/stages/yard.def")),
  });
  await openFolder(page, "rival", potter());
  await openPotter(page);
  await expect(page.locator(".subject")).toHaveText("potter.def, in hero");
  const plain = await picture(page);
  await page.getByLabel("Opponent").selectOption("rival: potter.def");
  await page.getByRole("combobox", { name: "Stage" }).selectOption("stages: yard.def");
  expect(await picture(page)).not.toBe(plain);
  await page.getByLabel("It will").selectOption("crouch");
  await goTo(page, 60);
  await expect(page.locator(".state")).toContainText("(11)");
  await page.getByLabel("It will").selectOption("8");
  await more(page);
  await page.getByLabel("p1 is played by").selectOption("8");
  await expect(page.locator(".messages")).toContainText("your keys have no effect");
  await goTo(page, 1500);
  await expect(readout(page, "Last hit")).toContainText("advantage");
});

test("a whole match is played to its end", async ({ page }) => {
  await openPotter(page);
  await more(page);
  await page.getByLabel("p1 is played by").selectOption("8");
  await page.getByLabel("Rounds to win").selectOption("2");
  await page.getByLabel("Seconds in a round").fill("20");
  await goTo(page, 30000);
  expect(Number(await frame(page).inputValue())).toBeLessThan(30000);
  await click(page, "Trace");
  await expect(page.locator(".trace")).toContainText("wins the match");
});

test("a character whose own AI is on says so", async ({ page }) => {
  const attacking = String(potter()["commands.mtl"]).replace('Command = "a" && Ctrl', "Time > 9 && Ctrl");
  await openPotter(page, { "commands.mtl": attacking });
  await goTo(page, 200);
  await expect(page.locator(".messages")).toContainText("its own AI is on");
});

test("a rebound key and a gamepad give commands, which are shown and heard", async ({ page }) => {
  await page.addInitScript(() => {
    window.pad = { axes: [0, 0], buttons: Array.from({ length: 16 }, () => ({ pressed: false })) };
    navigator.getGamepads = () => [window.pad];
    window.heard = [];
    AudioBufferSourceNode.prototype.start = function () {
      window.heard.push(this.buffer.duration.toFixed(1));
    };
  });
  await reload(page);
  const files = potter();
  await openPotter(page, {
    "potter.def": String(files["potter.def"]).replace("[Files]", "[Files]\nsound = potter.snd"),
    "moves.mtl": String(files["moves.mtl"]).replace(
      "[State stoke]",
      "[State shout]\ntype = PlaySnd\ntrigger1 = Time = 1\nvalue = 1, 2\n\n[State stoke]",
    ),
    "potter.snd": soundFile(),
  });
  await click(page, "Keys");
  await page.getByRole("dialog").getByText("Z, pad 0").click();
  await page.keyboard.press("q");
  await click(page, "Save");
  await reload(page);
  await expect(page.locator("figcaption")).toContainText("a: Q");
  await settled(page);
  await page.evaluate(() => (window.pad.axes[0] = 1));
  await expect.poll(async () => Number(await frame(page).inputValue())).toBeGreaterThan(80);
  await page.evaluate(() => (window.pad.axes[0] = 0));
  await page.keyboard.press("q");
  await expect(figure(page, "advantage")).toHaveText(/^[+-]\d+$/);
  await expect(readout(page, "Inputs")).toContainText("F");
  await expect(readout(page, "Commands")).toContainText("a");
  expect(await page.evaluate(() => window.heard)).toEqual(["0.1"]);
});

test("a row of Moves leads to its state, and plays its move", async ({ page }) => {
  await openPotter(page);
  await click(page, "Moves");
  const row = page.getByRole("row", { name: /Jab/ });
  await expect(row.locator("td").nth(1)).toHaveText("3");
  await expect(row).toContainText("“a”");
  await expect(page.locator("th", { hasText: "Total" })).toBeVisible();
  await click(page, "200 Jab");
  await expect(page.locator(".cm-activeLine")).toHaveText("[Statedef Jab]");
  await click(page, "Play 200 Jab");
  await expect(figure(page, "heat")).toHaveText("10");
});

test("a search for combos can be stopped, and its results are played and saved as tests", async ({ page }) => {
  await openPotter(page);
  await click(page, "Combos");
  await button(page, "Find combos").evaluate((search: HTMLElement) => {
    search.click();
    (search.nextElementSibling as HTMLElement).click();
  });
  await expect(page.locator(".output")).toHaveText("The search was stopped.");
  const progress = page.locator("progress");
  await progress.evaluate((bar: HTMLProgressElement) => {
    window.parts = [];
    new MutationObserver(() => window.parts.push(bar.value)).observe(bar, { attributeFilter: ["value"] });
  });
  await click(page, "Find combos");
  const best = page.locator(".combos > li").first();
  const damage = Number(/(\d+) damage/.exec(await best.innerText())[1]);
  expect(await page.evaluate(() => Math.max(...window.parts))).toBeGreaterThan(0);
  await expect(progress).toBeHidden();
  for (const name of ["one", "two"]) {
    await best.getByRole("button", { name: "Save as test" }).click();
    await answer(page, "Name", name);
    await expect(page.locator("#toast")).toContainText(`Saved “${name}”`);
  }
  await best.getByRole("button", { name: "Play it" }).click();
  await expect(page.locator(".state")).toContainText(`${1000 - damage}, `);

  await click(page, "constants.cns");
  await source(page).getByText("attack = 100").click();
  await page.keyboard.press("End");
  await page.keyboard.type("0");
  await expect(page.locator("aside > .tabs .failing")).toHaveText("Tests");
  await click(page, "Tests");
  expect((await page.locator(".difference").first().innerText()).split("\n").length).toBeLessThan(8);
  await click(page, "Accept all");
  await expect(page.locator(".output")).toContainText("2 of 2 passed");
  await expect(page.locator("aside > .tabs .failing")).toHaveCount(0);
});

test("a test that cannot run is not saved", async ({ page }) => {
  await openPotter(page);
  await page.locator("canvas").press("z");
  await expect.poll(async () => Number(await frame(page).inputValue())).toBeGreaterThan(20);
  await more(page);
  await page.getByLabel("Set", { exact: true }).fill("nonsense");
  await click(page, "Save as test");
  await answer(page, "Name", "broken");
  await expect(page.locator("#toast")).toContainText("No test was saved");
  await expect(workspace(page, "hero")).not.toContainText(/kiln\.toml|broken/);
});

test("a plain character comes back as it is, warns of its faults, and converts to ZSS and MTL", async ({ page }) => {
  const { "potter.air": animations } = potter();
  const files = {
    "hero.def": '[Info]\nname = "H"\n[Files]\ncns = hero.cns\nst = hero.cns\nanim = hero.air\nsprite = lost.sff\n',
    "hero.cns": "[Data]\nlife = 900\n[Statedef 200]\n[State 200]\ntype = VelSet\ntrigger1 = Time = 3\nx = 2\n",
    "hero.air": String(animations),
    "readme.txt": "Thanks for playing.\n",
  };
  await openFolder(page, "hero", files);
  await expect(page.locator(".messages")).toContainText("lost.sff");
  await click(page, "Result");
  await expect(page.locator(".output")).toContainText("lost.sff");
  const zipped = Object.entries(unzipSync(await downloaded(page, "Download all as a zip")));
  expect(Object.fromEntries(zipped.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]))).toEqual(files);

  await openFolder(page, "whole", { ...files, "lost.sff": potter()["potter.sff"] });
  await click(page, "Convert to ZSS");
  await workspace(page, "whole (ZSS)")
    .getByRole("button", { name: /\.zss$/ })
    .first()
    .click();
  await expect(title(page)).toContainText(".zss");
  await expect(source(page)).toContainText(/if time = 3/i);

  await workspace(page, "whole").getByRole("button", { name: "hero.def" }).click();
  await click(page, "Convert to MTL");
  await workspace(page, "whole (MTL)")
    .getByRole("button", { name: /\.mtl$/ })
    .click();
  await expect(source(page)).toContainText("trigger1 = Time = 3");
});

test("the player fits a small window, and can fill it", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 640 });
  await openPotter(page);
  await expect(page.getByLabel("Timeline")).toBeInViewport({ ratio: 1 });
  const height = async () => (await page.locator("canvas").boundingBox()).height;
  const before = await height();
  expect(before).toBeGreaterThan(300);
  await click(page, "Fill the window");
  expect(await height()).toBeGreaterThan(1.2 * before);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("a touch gives a command, and Back up is on the screen", async ({ page }) => {
    await expect(button(page, "Back up")).toBeInViewport({ ratio: 1 });
    await click(page, "Files");
    await click(page, "moves.mtl");
    await settled(page);
    await click(page, "Fill the window");
    await button(page, "a").tap();
    await expect(readout(page, "Commands")).toContainText("a");
  });
});
