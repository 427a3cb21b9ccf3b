import { expect, type Page, test as plainTest } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const scratch = () => mkdtempSync(join(tmpdir(), "kiln-web-"));

export const ready = (page: Page) => expect(page.locator("body")).toHaveAttribute("aria-busy", "false");

export async function visit(page: Page, address = "/") {
  await page.goto(address);
  await ready(page);
  return page;
}

/** Starts in the editor, and fails if the page throws. */
export const test = plainTest.extend({
  page: async ({ page }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => error.message === "crash" || errors.push(String(error.stack)));
    await use(await visit(page));
    expect(errors).toEqual([]);
  },
});

/** Runs the native program. */
export const kiln = (words: string[], input = "", cwd = root) =>
  execFileSync(join(root, "build/kiln"), words, { cwd, input, stdio: "pipe" });

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const click = (page: Page, name: string) => button(page, name).click();
export const source = (page: Page) => page.locator(".cm-content");
export const title = (page: Page) => page.locator("#toolbar h2");
export const workspace = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const settled = (page: Page) => expect(page.locator(".output, .player")).toHaveAttribute("aria-busy", "false");
export const saved = (page: Page) => expect(page.locator("#saved")).toHaveText("Saved in this browser");

export async function reload(page: Page) {
  await saved(page);
  await page.reload();
  await ready(page);
}

export async function answer(page: Page, label: string, value: string) {
  await page.getByRole("dialog").getByRole("textbox", { name: label }).fill(value);
  await page.locator("dialog .primary").click();
}

/** As a paste. */
export async function replaceText(page: Page, text: string) {
  await source(page).click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

/** Key by key. */
export async function typeAtEnd(page: Page, text: string) {
  await source(page).focus();
  await page.keyboard.press("Control+End");
  await page.keyboard.type(text);
}

export async function importCode(page: Page, code: string) {
  await click(page, "Import code");
  await answer(page, "Code or backup", code);
  await expect(page.locator("#toast")).toContainText("Imported");
}

export async function newWorkspace(page: Page, name: string) {
  await click(page, "New");
  await answer(page, "Name", name);
  await expect(workspace(page, name)).toBeVisible();
}

export async function newFile(page: Page, home: string, name: string, text: string) {
  await workspace(page, home).getByRole("button", { name: "New file" }).click();
  await answer(page, "Name", name);
  await expect(title(page)).toHaveText(name);
  if (text) await replaceText(page, text);
}

export async function newScript(page: Page, home: string, name: string, text: string) {
  await newWorkspace(page, home);
  await newFile(page, home, name, text);
}

export type Files = Record<string, string | Uint8Array>;

export async function openFolder(page: Page, name: string, files: Files) {
  const folder = join(scratch(), name);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(page, "Open folder")]);
  await chooser.setFiles(folder);
  await expect(workspace(page, name)).toBeVisible();
}

export async function openFile(page: Page, name: string, content: string | Uint8Array) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(page, "Open files")]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

export async function drop(page: Page, name: string, content: string | Uint8Array) {
  await page.evaluate(
    ({ bytes, name }) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    { bytes: [...Buffer.from(content)], name },
  );
}

/** The example character's files. */
export const potter = (): Files =>
  Object.fromEntries(
    ["potter.def", "potter.air", "potter.sff", "moves.mtl", "commands.mtl", "combat.inc", "constants.cns"].map(
      (name) => [name, readFileSync(join(root, "examples/mtl/potter", name))],
    ),
  );

export async function exported(page: Page) {
  await settled(page);
  return page.getByRole("textbox", { name: "Import code" }).inputValue();
}

export const decoded = (code: string) => kiln(["decompile", "--language", "tpt2", "-", "-o", "-"], code).toString();

export async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
  return readFileSync(await download.path());
}

export async function backup(page: Page) {
  await click(page, "Back up");
  return downloaded(page, "Download a zip");
}

/** Answers the question about a compiled script that fits several games. */
export async function chooseGame(page: Page, game: string) {
  await page.getByRole("dialog").getByLabel("Game").selectOption(game);
  await page.locator("dialog .primary").click();
}

export async function picture(page: Page) {
  await settled(page);
  return page.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}

export const frame = (page: Page) => page.getByRole("spinbutton", { name: "Frame" });
export const figure = (page: Page, name: string) => page.locator(`.state dt:text-is("${name}") + dd`).first();

export async function goTo(page: Page, wanted: number) {
  await frame(page).fill(String(wanted));
  await frame(page).press("Enter");
  await settled(page);
}

export async function play(page: Page) {
  await page.locator("aside > .tabs").getByRole("button", { name: "Play" }).click();
  await settled(page);
}
