// Which character, and which Touhou game, the results are for.
import { expect, type Page } from "@playwright/test";
import { unzipSync } from "fflate";
import {
  chooseGame,
  click,
  downloaded,
  drop,
  kiln,
  openFolder,
  picture,
  settled,
  source,
  test,
  title,
  typeAtEnd,
  workspace,
} from "./support";

test("the character with the edit is downloaded, and another can be chosen", async ({ page }) => {
  const definition = (states: string) => `[Info]\nname = "H"\n[Files]\nst = ${states}\nst1 = Shared.mtl\n`;
  const state = (number: number) => `[Statedef ${number}]\n[State 0]\ntype = Null\ntrigger1 = true\n`;
  await openFolder(page, "hero", {
    "alt.def": definition("alt.mtl"),
    "hero.def": definition("hero.mtl"),
    "alt.mtl": state(1001),
    "hero.mtl": state(1002),
    "shared.mtl": state(1003),
  });
  const character = page.getByRole("combobox", { name: "Character" }).locator("option:checked");
  const states = async (name: string) => {
    await settled(page);
    await click(page, "Result");
    await settled(page);
    await expect(character).toHaveText(name);
    return Buffer.concat(Object.values(unzipSync(await downloaded(page, "Download all as a zip")))).toString();
  };
  await expect(title(page)).toHaveText("hero.def");
  await click(page, "hero.mtl");
  await typeAtEnd(page, state(1004));
  await click(page, "shared.mtl");
  expect(await states("hero.def")).toContain("1004");
  await page.getByRole("combobox", { name: "Character" }).selectOption("alt.def");
  expect(await states("alt.def")).toContain("1001");
  await expect(title(page)).toHaveText("shared.mtl");
});

const stage = (game: string, more = "") =>
  kiln(
    ["build", "--language", "mecl", "-", "-o", "-"],
    `#game ${game}\n${more}sub main() no_overload { et_ini(0); et_shape(0, ET_heart, 0); et_shoot(0); wait(900); }\n`,
  );

async function dropStage(page: Page, name: string, bytes: Buffer, game: string) {
  await drop(page, name, bytes);
  await chooseGame(page, game);
  await expect(source(page)).toContainText(`#game ${game}`);
}

test("another game shows its own bullets in the same source, which keeps its edits and its bytes", async ({ page }) => {
  const compiled = stage("th14");
  await dropStage(page, "st05bs.ecl", compiled, "th15");
  const before = await picture(page);
  await typeAtEnd(page, "// mine\n");
  await page.getByRole("combobox", { name: "Game" }).selectOption("th14");
  await expect(source(page)).toContainText(/#game th14.*mine/);
  await expect.poll(() => picture(page)).not.toBe(before);
  await expect(workspace(page, "st05bs").locator("li")).toHaveText(["st05bs.ecl", "st05bs.mecl"]);
  await click(page, "Result");
  await settled(page);
  expect(await downloaded(page, "Download st05bs.ecl")).toEqual(compiled);
});

test("a compiled script joins a stage only if the user says so", async ({ page }) => {
  await dropStage(page, "st03.ecl", stage("th16", "#ecli st03bs.ecl\n"), "th16");
  await drop(page, "st03bs.ecl", stage("th17"));
  await click(page, "Open it by itself");
  await chooseGame(page, "th17");
  await expect(workspace(page, "st03bs").locator("li")).toHaveText(["st03bs.ecl", "st03bs.mecl"]);
  await expect(workspace(page, "st03").locator("li")).toHaveCount(2);
});
