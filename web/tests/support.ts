import { expect, type Page } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const scratch = () => mkdtempSync(join(tmpdir(), "kiln-web-"));

/** Runs the native program. */
export const kiln = (words: string[], input = "") =>
  execFileSync(join(root, "build/kiln"), words, { cwd: root, input, stdio: "pipe" });

export const click = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
export const source = (page: Page) => page.locator(".cm-content");
export const settled = (page: Page) => expect(page.locator(".output")).toHaveAttribute("aria-busy", "false");

export async function answer(page: Page, label: string, value: string) {
  await page.getByRole("dialog").getByLabel(label).fill(value);
  await page.locator("dialog .primary").click();
}

export async function replaceText(page: Page, text: string) {
  await source(page).click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

export async function importCode(page: Page, code: string) {
  await click(page, "Import code");
  await answer(page, "Code or backup", code);
  await expect(page.locator("#toast")).toContainText("Imported");
}

export async function newScript(page: Page, workspace: string, name: string, text: string) {
  await click(page, "New workspace");
  await answer(page, "Name", workspace);
  await page.getByRole("region", { name: workspace, exact: true }).getByRole("button", { name: "New file" }).click();
  await answer(page, "Name", name);
  await expect(page.locator("#toolbar h2")).toHaveText(name);
  await replaceText(page, text);
}

export async function exported(page: Page) {
  await settled(page);
  return page.getByRole("textbox", { name: "Import code" }).inputValue();
}

export async function downloaded(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, button)]);
  return readFileSync(await download.path());
}
