// A folder that is edited in place. The browser's private file system stands in for the disk.
import { expect, type Page } from "@playwright/test";
import { answer, button, click, reload, replaceText, saved, source, test, title, typeAtEnd } from "./support";

async function folderOnDisk(page: Page) {
  await page.addInitScript(() => {
    window.showDirectoryPicker = async () =>
      (await navigator.storage.getDirectory()).getDirectoryHandle("work", { create: true });
  });
  await reload(page);
  const write = (name: string, text: string) =>
    page.evaluate(
      async ({ name, text }) => {
        const folder = await window.showDirectoryPicker();
        const stream = await (await folder.getFileHandle(name, { create: true })).createWritable();
        await stream.write(text);
        await stream.close();
      },
      { name, text },
    );
  const onDisk = () =>
    page
      .evaluate(async () => {
        const found = {};
        for await (const [name, file] of await window.showDirectoryPicker())
          if (!name.endsWith(".crswap")) found[name.replace(/ \d+/, "")] = await (await file.getFile()).text();
        return found;
      })
      .catch(() => "being written");
  const comeBack = () => page.evaluate(() => dispatchEvent(new Event("focus")));
  return { write, onDisk, comeBack };
}

/** What `work` changes reaches the disk all at once, as after the browser has asked for permission. */
async function withoutPermission(page: Page, work: () => Promise<void>) {
  await page.evaluate(() => {
    window.keys = FileSystemDirectoryHandle.prototype.keys;
    FileSystemDirectoryHandle.prototype.keys = () => {
      throw new DOMException("", "NotAllowedError");
    };
  });
  await work();
  await page.evaluate(() => {
    FileSystemDirectoryHandle.prototype.keys = window.keys;
    dispatchEvent(new Event("focus"));
  });
}

async function rename(page: Page, from: string, to: string) {
  await click(page, from);
  await click(page, "Rename");
  await answer(page, "Name", to);
  await expect(title(page)).toHaveText(to);
}

test("a folder on disk is edited in place, and a conflict keeps both versions", async ({ page }) => {
  const { write, onDisk, comeBack } = await folderOnDisk(page);
  await write("a.mnu", "// one\r\n");
  await click(page, "Edit in place");
  await expect(title(page)).toHaveText("a.mnu");
  await typeAtEnd(page, "// two\n");
  await expect.poll(onDisk).toEqual({ "a.mnu": "// one\r\n// two\r\n" });
  await saved(page);
  await write("a.mnu", "// outside");
  await write("b.mnu", "// new");
  await comeBack();
  await expect(source(page)).toHaveText("// outside");
  await expect(button(page, "b.mnu")).toBeVisible();
  await write("a.mnu", "// theirs");
  await replaceText(page, "// mine");
  await expect.poll(onDisk).toEqual({ "a.mnu": "// mine", "a (on disk).mnu": "// theirs", "b.mnu": "// new" });
  await click(page, "Rename");
  await answer(page, "Name", "c.mnu");
  await click(page, "b.mnu");
  await click(page, "Delete");
  await expect.poll(onDisk).toEqual({ "c.mnu": "// mine", "a (on disk).mnu": "// theirs" });
});

test("files take each other's names on the disk, and an odd name stays", async ({ page }) => {
  const { write, onDisk } = await folderOnDisk(page);
  for (const name of ["a", "b", "c", "d", "x:y"]) await write(`${name}.mnu`, `// ${name}`);
  await click(page, "Edit in place");
  await expect(title(page)).toHaveText("a.mnu");
  await withoutPermission(page, async () => {
    await click(page, "b.mnu");
    await click(page, "Delete");
    await rename(page, "a.mnu", "b.mnu");
    await rename(page, "c.mnu", "t.mnu");
    await rename(page, "d.mnu", "c.mnu");
    await rename(page, "t.mnu", "d.mnu");
  });
  await expect.poll(onDisk).toEqual({ "b.mnu": "// a", "c.mnu": "// d", "d.mnu": "// c", "x:y.mnu": "// x:y" });
  await click(page, "b.mnu");
  await expect(source(page)).toHaveText("// a");
  await expect(page.getByText("Trash (1)")).toBeVisible();
});

test("a conflict's copy of a script is no script for the command line", async ({ page }) => {
  const { write, onDisk } = await folderOnDisk(page);
  await write("a.tpt2", "wait(1.0)");
  await click(page, "Edit in place");
  await expect(title(page)).toHaveText("a");
  await withoutPermission(page, async () => {
    await write("a.tpt2", "wait(2.0)");
    await replaceText(page, "wait(3.0)");
  });
  await expect.poll(onDisk).toEqual({ "a.tpt2": "wait(3.0)", "a (on disk).tpt2.txt": "wait(2.0)" });
});
