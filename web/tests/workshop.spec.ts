// The workshop for spell cards. thdat packed th17.dat from an enemy script, a line of dialogue and two sprites.
import { expect, type Page } from "@playwright/test";
import { unzipSync } from "fflate";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  answer,
  button,
  click,
  downloaded,
  drop,
  figure,
  frame,
  goTo,
  kiln,
  newScript,
  openFolder,
  picture,
  replaceText,
  root,
  scratch,
  settled,
  source,
  test,
  title,
  typeAtEnd,
} from "./support";

/** Its bullets are aimed, and so fall straight down the middle. */
const card = (name: string) => `#game th16
sub ${name}() no_overload {
    bossmode(0); set_life(1000); interrupt(0, 0, 240, "Over"); mov(0., 100.);
    et_ini(0); et_speed(0, 4., 0.);
    while (1) {
        et_shoot(0);
        wait(2);
    }
}
sub Over() no_overload { endSC(); bossmode(-1); }
`;

async function openCard(page: Page, name: string, text: string) {
  await newScript(page, "W", "card.mecl", text);
  await page.getByLabel("Start at").selectOption(name);
  await settled(page);
}

test("a bullet leads to its line, and the player follows the safe path that is found", async ({ page }) => {
  await openCard(page, "Aimed", card("Aimed"));
  await goTo(page, 200);
  await click(page, "State");
  await expect(figure(page, "times hit")).not.toHaveText("0");
  await page.locator("canvas").click();
  await expect(page.locator(".cm-activeLine")).toHaveText("et_shoot(0);");
  const still = await picture(page);
  await click(page, "Find a safe path");
  await expect(page.locator(".verdict")).toContainText("A path survives");
  await expect(figure(page, "times hit")).toHaveText("0");
  expect(await picture(page)).not.toBe(still);
});

test("a safe spot is named, and marked in green", async ({ page }) => {
  await openCard(page, "Still", card("Still").replace("et_ini(0);", "et_ini(0); et_style(0, ET_NORM);"));
  await click(page, "Find a safe path");
  await expect(page.locator(".verdict")).toContainText("Safe spots:");
  await settled(page);
  const [x, y] = /Safe spots: (-?\d+),(\d+)/.exec(await page.locator(".verdict").innerText()).slice(1);
  const [red, green] = await page
    .locator("canvas")
    .evaluate(
      (canvas: HTMLCanvasElement, place) => [...canvas.getContext("2d").getImageData(place.x, place.y, 1, 1).data],
      { x: Number(x) + 192, y: Number(y) },
    );
  expect(green).toBeGreaterThan(red + 30);
});

test("a mod's folder becomes a patch", async ({ page }) => {
  await openFolder(page, "mod", {
    "patch.js": '{ "id": "mod" }',
    "th16/st01.mecl": card("main"),
    "th16/st01a.tmsg": '#game "th16"\nentry 0 { textAdd("Hello"); }\n',
    "th16/spells.js": "{}",
  });
  await click(page, "Patch");
  const patch = unzipSync(await downloaded(page, "Download the patch"));
  expect(Object.keys(patch).sort()).toEqual(
    ["files.js", "patch.js", "th16/spells.js", "th16/st01.ecl", "th16/st01a.msg"].map((name) => `mod/${name}`),
  );
});

test("the player follows a renamed card, and takes a frame while it plays", async ({ page }) => {
  const endless = (name: string) => `${card(name).replace("240", "9999999")}sub main() no_overload { wait(1); }\n`;
  await openCard(page, "First", endless("First"));
  await replaceText(page, endless("Second"));
  await expect(page.getByLabel("Start at")).toHaveValue("Second");
  await settled(page);
  await expect(page.locator(".messages .error")).toHaveCount(0);

  await page.locator("#play").click();
  await frame(page).selectText();
  await page.keyboard.type("777", { delay: 100 });
  await page.keyboard.press("Enter");
  await settled(page);
  await expect(frame(page)).toHaveValue("777");
  await frame(page).fill("1000000");
  await frame(page).press("Enter");
  await page.locator("#play", { hasText: "Stop" }).click();
  await settled(page);
  expect(Number(await frame(page).inputValue())).toBeLessThan(1000000);
});

test("a card says that it lacks a difficulty", async ({ page }) => {
  const text = "#game th16\nvoid Card() {\nvar A;\n!EN\n3;\n!HL\n5;\n!*\nins_43($A);\nins_23(900);\n}\n";
  await newScript(page, "W", "card.tecl", text);
  await page.getByLabel("Difficulty").selectOption("extra");
  await expect(page.locator(".player")).toContainText("none for the one that is played");
});

test("Save as gives a compiled script with the edits of its source", async ({ page }) => {
  const compiled = (text: string) => kiln(["build", "--language", "mecl", "-", "-o", "-"], text);
  await drop(page, "card.ecl", compiled(card("Aimed")));
  await expect(title(page)).toHaveText("card.mecl");
  await typeAtEnd(page, "sub Mine() no_overload { wait(1); }\n");
  await click(page, "card.ecl");
  expect((await downloaded(page, "Save as")).toString("latin1")).toContain("Mine");
});

test("a game's archive becomes a patch with a changed line and sprite", async ({ page }) => {
  await drop(page, "th17.dat", readFileSync(join(root, "web/tests/th17.dat")));
  await expect(page.getByLabel("The archive's files")).toContainText("st01a.msg");
  await answer(page, "Files to take", "*");
  await page.getByRole("button", { name: /st01a\.tmsg$/ }).click();
  await source(page).getByText("Good morning").dblclick();
  await page.keyboard.type("Changed");

  await page.getByRole("button", { name: /\.png$/ }).click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(page, "Replace")]);
  const buffer = execFileSync(join(root, "tests/mecl/png.py"), ["2", "123456ff", "123456ff"]);
  await chooser.setFiles({ name: "painted.png", mimeType: "image/png", buffer });
  await expect(page.getByText("Trash (1)")).toBeVisible();
  await page.getByRole("button", { name: /bullet\.tanm$/ }).click();
  await expect(page.getByAltText("Preview")).toBeVisible();

  await click(page, "Patch");
  await expect(button(page, "Download the patch")).toBeEnabled();
  const patch = unzipSync(await downloaded(page, "Download the patch"));
  const listed = JSON.parse(Buffer.from(patch["th17_mod/files.js"]).toString());
  expect(Object.keys(listed)).toEqual(expect.arrayContaining(["patch.js", "th17/st01.ecl", "th17/st01a.msg"]));
  const dialogue = join(scratch(), "st01a.msg");
  writeFileSync(dialogue, patch["th17_mod/th17/st01a.msg"]);
  expect(String(kiln(["decompile", dialogue, "--game", "th17", "-o", "-"]))).toContain("Changed");
  expect(Buffer.from(patch["th17_mod/th17/bullet.anm"]).toString("hex")).toContain("563412ff");
});
