import { expect, type Page } from "@playwright/test";
import { strToU8, unzipSync, zipSync } from "fflate";
import { execFileSync } from "node:child_process";
import {
  answer,
  backup,
  button,
  click,
  decoded,
  downloaded,
  drop,
  exported,
  importCode,
  kiln,
  newFile,
  newScript,
  newWorkspace,
  openFile,
  openFolder,
  potter,
  reload,
  source,
  test,
  title,
  typeAtEnd,
  visit,
  workspace,
} from "./support";

const encoded = (text: string, encoding: string) =>
  execFileSync("iconv", ["-f", "utf-8", "-t", encoding], { input: text });
const sidebarOf = (page: Page) => page.locator("nav button:not([aria-label])").allTextContents();

test("a backup restores exactly, by Open and by dropping, and only once", async ({ page, browser }) => {
  const workspaces = {
    "pkg:z/": [
      ["zeta", "wait(1.0)"],
      ["pkg:alpha", "wait(2.0)"],
      ["a/b", "wait(3.0)"],
    ],
  };
  await importCode(page, JSON.stringify({ workspaces }));
  await page.getByLabel("Optimise").check();
  await newWorkspace(page, "Empty");
  await openFolder(page, "mixed", {
    "other-content.json": '{"blueprints":[]}',
    "gone.mnu": "",
    "j.cns": encoded("; 日本語です\r\n", "sjis"),
  });
  await click(page, "gone.mnu");
  await click(page, "Delete");
  const zip = await backup(page);
  const contents = (bytes: Uint8Array) => {
    const { "kiln-backup.json": manifest, ...files } = unzipSync(bytes);
    const items = JSON.parse(Buffer.from(manifest).toString()).items;
    return [files, items.map((item: object) => ({ ...item, id: 0, order: 0, workspace: 0 }))];
  };
  for (const bring of [openFile, drop]) {
    const fresh = await visit(await (await browser.newContext()).newPage());
    await bring(fresh, "backup.zip", zip);
    await expect(fresh.locator("#toast")).toContainText("Added 3 workspace(s).");
    await bring(fresh, "backup.zip", zip);
    await expect(fresh.locator("#toast")).toContainText("3 were here already");
    await reload(fresh);
    expect(await sidebarOf(fresh)).toEqual(await sidebarOf(page));
    expect(contents(await backup(fresh))).toEqual(contents(zip));
  }
});

test("any other zip opens as a folder, and a damaged one says so", async ({ page }) => {
  const zip = zipSync({
    hero: Object.fromEntries(Object.entries(potter()).map(([name, bytes]) => [name, bytes as Uint8Array])),
  });
  await drop(page, "cut.zip", zip.subarray(0, 300));
  await expect(page.locator("#toast")).toContainText("cut.zip could not be read. This zip is damaged");
  await drop(page, "later.zip", zipSync({ "kiln-backup.json": strToU8('{"format":9}') }));
  await expect(page.locator("#toast")).toContainText("newer kiln");
  await drop(page, "download.zip", zip);
  await expect(workspace(page, "hero")).toContainText("potter.sff");
  await expect(title(page)).toHaveText("potter.def");
});

test("a link shares a workspace, and replaces nothing", async ({ page }) => {
  await newScript(page, "W", "a", "wait(1.0)");
  await click(page, "Rename, share or delete workspace");
  await click(page, "Share a link");
  const link = await page.getByLabel("Link").inputValue();
  await click(page, "Cancel");
  await typeAtEnd(page, " ; mine");
  await visit(page, link);
  await expect(workspace(page, "W 2")).toBeVisible();
  await expect(source(page)).toHaveText("wait(1.0)");
  await workspace(page, "W").getByRole("button", { name: "a", exact: true }).click();
  await expect(source(page)).toHaveText("wait(1.0) ; mine");
  await visit(page, link.slice(0, -30));
  await expect(page.locator("#toast")).toContainText("cut short");
});

for (const [label, encoding, words] of [
  ["Shift-JIS", "cp932", "必殺技の表示です"],
  ["GBK", "gbk", "必杀技的显示"],
  ["Windows-1252", "cp1252", "posição, don’t"],
  ["UTF-16 LE", "utf-16", "必殺技"],
])
  test(`${label} is detected, and lines that are not edited keep their bytes`, async ({ page }) => {
    // A character with two spellings, a byte that is none, and line ends of both kinds.
    const odd = encoding === "cp932" ? [0x3b, 0xed, 0x40, 0x20, 0x81, 0x0a] : [];
    const start = Buffer.concat([encoded(`; ${words}\r\n; ${words}\n`, encoding), Buffer.from(odd)]);
    await openFile(page, "a.cns", start);
    await expect(source(page)).toContainText(words);
    await expect(button(page, label)).toBeVisible();
    expect(await downloaded(page, "Save as")).toEqual(start);
    await typeAtEnd(page, `; ${words}\n`);
    await reload(page);
    const added = encoded(`; ${words}\r\n`, encoding.replace("16", "16le"));
    expect(await downloaded(page, "Save as")).toEqual(Buffer.concat([start, added]));
  });

test("an encoding can be corrected or converted, and refuses what it cannot hold", async ({ page }) => {
  await openFile(page, "a.cns", encoded("; 한국어", "euc-kr"));
  await page.getByTitle("The file's encoding").click();
  await page.getByRole("dialog").getByRole("combobox").selectOption("EUC-KR");
  await click(page, "Read as");
  await expect(source(page)).toHaveText("; 한국어");
  await typeAtEnd(page, "ก");
  await expect(page.locator("#toast")).toContainText("EUC-KR has no “ก”");
  await expect(source(page)).toHaveText("; 한국어");
  await click(page, "Change the file to UTF-8");
  expect((await downloaded(page, "Save as")).toString()).toBe("; 한국어ก");
});

test("a backup's import finds the player's own library, which a later one does not replace", async ({ page }) => {
  await typeAtEnd(page, "; the example is now stored, with its lib");
  const lib = (seconds: number) => [["lib", `#pause wait(${seconds}.0)\n`]];
  await importCode(page, JSON.stringify({ workspaces: { Zoo: lib(4), Farm: [["run", ":import lib\n{pause}\n"]] } }));
  await click(page, "run");
  expect(decoded(await exported(page))).toContain("wait(4.0)");
  await expect(page.locator("#problems")).toHaveText("No problems");
  await importCode(page, JSON.stringify({ workspaces: { Aaa: lib(5) } }));
  await click(page, "run");
  expect(decoded(await exported(page))).toContain("wait(4.0)");
});

test("names stay unique, and a double click deletes one script", async ({ page }) => {
  await newScript(page, "W", "bystander", "");
  await newFile(page, "W", "util", "; old");
  await button(page, "Delete").dblclick();
  await newFile(page, "W", "util", "; new");
  await page.getByText("Trash (1)").click();
  await click(page, "Restore util");
  await expect(workspace(page, "W").locator("li")).toHaveText(["bystander", "util 2", "util"]);
  await newWorkspace(page, "Other");
  await workspace(page, "Other")
    .getByRole("button", { name: /Rename/ })
    .click();
  await answer(page, "Name", "W");
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveJSProperty(
    "validationMessage",
    "Another workspace has that name.",
  );
});

test("files open as what they are", async ({ page }) => {
  await click(page, "Kiln.h");
  await expect(page.getByAltText("Preview")).toBeVisible();

  await openFolder(page, "hero", {
    "0.act": Buffer.alloc(768, 7),
    "hero.def": '[Info]\nname = "H"\n[Files]\ncns = states.txt\nst = states.txt\n',
    "states.txt": "[Statedef 0]\n[State 0]\ntype = Nul\ntrigger1 = 1\n",
  });
  await expect(title(page)).toHaveText("hero.def");
  await page
    .locator("#problems")
    .getByRole("button", { name: /states.txt:3/ })
    .click();
  await expect(page.locator(".cm-lintRange")).toHaveText("Nul");

  await openFile(page, "code.txt", kiln(["tpt2", "export", "-"], ":name first\nwait(1.0)"));
  await expect(title(page)).toHaveText("first");
  await newFile(page, "Imported", "auto.cmd", "wait(6.0)");
  expect(decoded(await exported(page))).toContain("wait(6.0)");
});

test("an import is opened in view, and the examples make way", async ({ page }) => {
  const many = Array.from({ length: 28 }, (_, index) => [`s${index}`, "wait(1.0)"]);
  await importCode(page, JSON.stringify({ workspaces: { A: many, B: many } }));
  await expect(workspace(page, "Tower miner")).toHaveCount(0);
  await importCode(page, JSON.stringify({ workspaces: { C: [["latest", "wait(1.0)"]] } }));
  await expect(button(page, "latest")).toBeInViewport();
  await click(page, "New");
  await page.getByLabel("Start with").selectOption("SWOS menu");
  await click(page, "Create");
  await expect(title(page)).toHaveText("options.mnu");
});

test("a missing include that is dropped joins its workspace", async ({ page }) => {
  await openFile(page, "App.rdef", '#include "parts/ids.h"\nresource(ICON) 1;\n');
  await expect(page.locator("#problems")).toContainText("ids.h");
  await drop(page, "ids.h", "enum { ICON = 5 };\n");
  await expect(workspace(page, "App")).toContainText("parts/");
  await expect(page.locator("#problems")).toHaveText("No problems");
});
