import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import {
  answer,
  button,
  click,
  downloaded,
  exported,
  newFile,
  newScript,
  openFolder,
  reload,
  settled,
  test,
  title,
  typeAtEnd,
} from "./support";

const problems = (page: Page) => page.locator("#problems li");

test("Enter makes a new line while completions are offered, and Tab takes one", async ({ page }) => {
  await newScript(page, "W", "a", ":global double d\n:global double count\n:global double counter\n");
  const lines = ["loop:", "d = 100.", "d = count", ":budget_cap max"];
  for (const line of lines) {
    await page.keyboard.type(line, { delay: 30 });
    if (line === "d = count") await expect(page.getByRole("option", { name: /counter/ })).toBeVisible();
    await page.waitForTimeout(300);
    await page.keyboard.press("Enter");
  }
  await page.keyboard.type("d = counte");
  await expect(page.getByRole("listbox").getByRole("option").first()).toContainText("counter");
  await page.keyboard.press("Tab");
  expect((await downloaded(page, "Save as")).toString().split("\n").slice(3)).toEqual([...lines, "d = counter"]);
});

test("the whole workspace's problems are listed and counted, the open file's first", async ({ page }) => {
  const unused = Array.from({ length: 90 }, (_, index) => `:local int v${index}\n`).join("") + "wait(1.0)";
  const files = {
    "a.tpt2": unused,
    "b.tpt2": unused,
    "c.tpt2": unused,
    "y.tpt2": "wiat(1.0)",
    "z.tpt2": ":local int own\nwait(1.0)",
  };
  await openFolder(page, "W", files);
  await click(page, "z");
  await expect(page.locator("#count")).toHaveText("1 error, 271 warnings");
  await expect(problems(page).first()).toContainText("z:1");
  await click(page, "Show more of the other 72");
  await expect(problems(page)).toHaveCount(272);
  await problems(page).nth(1).getByRole("button").click();
  await expect(title(page)).toHaveText("y");
  await page.keyboard.type("wait");
  await expect(page.locator("#count")).toHaveText("271 warnings");
});

test("references, rename, search and quick open cross files", async ({ page }) => {
  await openFolder(page, "W", {
    "a.mecl": "#include parts.mecl\nsub main() no_overload { Rest(); }",
    "parts.mecl": "// x\r\nsub Rest() { wait(1); }\r\n",
  });
  await typeAtEnd(page, "");
  for (let left = 0; left < 7; ++left) await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Shift+F12");
  await expect(page.locator("#found li")).toHaveText([/^a.mecl:2/, /^parts.mecl:2/]);
  await page.keyboard.press("F2");
  await answer(page, "New name", "Doze");
  await expect(page.locator("#toast")).toContainText("2 file(s)");
  await page.keyboard.press("Control+Shift+f");
  await page.keyboard.type("sub doze(");
  await expect(page.locator("#found li")).toHaveText([/^parts.mecl:2/]);
  await page.keyboard.press("Control+p");
  await page.keyboard.type("par\n");
  await expect(title(page)).toHaveText("parts.mecl");
  expect((await downloaded(page, "Save as")).toString()).toBe("// x\r\nsub Doze() { wait(1); }\r\n");
});

test("a file keeps its scroll position", async ({ page }) => {
  await newScript(page, "W", "short", "wait(1.0)");
  await newFile(page, "W", "long", "; line\n".repeat(400));
  const scroller = page.locator(".cm-scroller");
  await scroller.hover();
  await page.mouse.wheel(0, -3000);
  await page.waitForTimeout(400);
  const top = await scroller.evaluate((element) => element.scrollTop);
  await click(page, "short");
  await click(page, "long");
  await expect.poll(() => scroller.evaluate((element) => element.scrollTop)).toBeCloseTo(top, -1.5);
  expect(top).toBeGreaterThan(1000);
});

test("messages name the page's controls, and Optimise packs a script", async ({ page }) => {
  await newScript(page, "W", "a", ":local int n\n:global int m\nn = 1\nn = 2\nm = n\n");
  await page.getByLabel("Most actions").selectOption("2");
  await expect(page.locator("#problems")).toContainText("“Optimise”, under Export, packs it into");
  await settled(page);
  await expect(page.locator("body")).not.toContainText("--");
  await page.getByLabel("Optimise").check();
  await expect(page.locator("#problems")).toHaveText("No problems");
  expect(await exported(page)).not.toBe("");
});

test("thecl's syntax, ZSS and kiln.toml are checked", async ({ page }) => {
  await openFolder(page, "W", {
    "a.tecl": "void main() { wiat(1); }\n",
    "b.zss": "[StateDef 1]\nif tiem = 0 { null{} }\n",
    "sub/kiln.toml": "[options]\nframse = 3\n",
  });
  for (const word of ["wiat", "tiem", "framse"]) await expect(page.locator("#problems")).toContainText(word);
});

test("panes resize, by dragging and by key, and stay so", async ({ page }) => {
  await page.setViewportSize({ width: 880, height: 700 });
  const width = async () => (await page.locator("aside").boundingBox()).width;
  expect(await width()).toBeGreaterThan(380);
  const bar = page.getByRole("separator", { name: "Results width" });
  await bar.hover();
  await page.mouse.down();
  await page.mouse.move(300, 400);
  await page.mouse.up();
  await bar.press("ArrowRight");
  await reload(page);
  expect(await width()).toBeCloseTo(880 - 300 - 24, -1);
});

async function expectNothingSerious(page: Page) {
  await settled(page);
  await page.waitForTimeout(500);
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id} ${node.html} ${node.failureSummary}`))).toEqual(
    [],
  );
}

for (const colorScheme of ["light", "dark"] as const)
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await typeAtEnd(page, "wiat(1.0)");
    await page.keyboard.press("Control+f");
    await page.keyboard.type("wait");
    await expect(page.locator("#problems")).toContainText("wiat");
    await expectNothingSerious(page);
    await click(page, "moves.mtl");
    await page.keyboard.press("Control+Shift+f");
    await page.keyboard.type("heat");
    await expectNothingSerious(page);
    await button(page, "Moves").click();
    await expectNothingSerious(page);
    await page.setViewportSize({ width: 390, height: 800 });
    await click(page, "Tests");
    await click(page, "New");
    await expectNothingSerious(page);
  });

test("axe finds nothing serious in the keys, the combos and the patch", async ({ page }) => {
  await click(page, "moves.mtl");
  await click(page, "Keys");
  await expectNothingSerious(page);
  await page.keyboard.press("Escape");
  await click(page, "Combos");
  await page.getByLabel("Depth").selectOption("Quick");
  await click(page, "Find combos");
  await expect(page.locator(".combos > li").first()).toBeVisible();
  await expectNothingSerious(page);
  await click(page, "stage.mecl");
  await click(page, "Patch");
  await expectNothingSerious(page);
});
