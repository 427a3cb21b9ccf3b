import { expect, type Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import {
  backup,
  button,
  click,
  decoded,
  downloaded,
  exported,
  newFile,
  newScript,
  newWorkspace,
  openFolder,
  potter,
  ready,
  reload,
  replaceText,
  saved,
  source,
  test,
  title,
  typeAtEnd,
  visit,
  workspace,
} from "./support";

const fixture = (name: string) => JSON.parse(readFileSync(new URL(name, import.meta.url), "utf8"));
const formatOne = fixture("format-1.json");

const storeAsFormatOne = (page: Page, records: object) =>
  page.evaluate((records) => {
    for (const [key, record] of Object.entries(records)) localStorage.setItem(key, JSON.stringify(record));
  }, records);

/** From now on the database refuses records with more bytes than this, as a full one does. */
function limitRecords(most: number) {
  const put = ((window as { put?: IDBObjectStore["put"] }).put ??= IDBObjectStore.prototype.put);
  IDBObjectStore.prototype.put = function (value, key) {
    if ((value.bytes?.length ?? 0) > most) throw new DOMException("full", "QuotaExceededError");
    return put.call(this, value, key);
  };
}

async function expectStoredWork(page: Page) {
  await click(page, "a");
  await expect(source(page)).toHaveText("wait(1.0) ; ünïcode");
  await expect(page.getByText("Trash (1)")).toBeVisible();
  const files = unzipSync(await backup(page));
  expect(Object.keys(files).filter((name) => !name.startsWith("unreadable/"))).toEqual([
    "Stored/a.tpt2",
    "Stored/data.bin",
    "trash/Stored/old.tpt2",
    "kiln-backup.json",
  ]);
  expect([...files["Stored/data.bin"]]).toEqual([0, 1, 255]);
}

test("format 1 opens whole, and a record from a later format is left alone", async ({ page }) => {
  await storeAsFormatOne(page, { ...formatOne, "kiln:item:later": { format: 99 } });
  await reload(page);
  await expectStoredWork(page);
  await expect(page.locator("#alert")).toContainText("1 stored item(s)");
  await replaceText(page, "wait(2.0)");
  await reload(page);
  await expect(source(page)).toHaveText("wait(2.0)");
  expect(await page.evaluate(() => localStorage.getItem("kiln:item:later"))).toBe('{"format":99}');
});

test("format 2 opens whole, and a record from a later format is left alone", async ({ page }) => {
  await page.evaluate(
    async (records: { id: string; bytes?: number[] }[]) => {
      const request = indexedDB.open("kiln");
      await new Promise((resolve) => (request.onsuccess = resolve));
      const transaction = request.result.transaction("items", "readwrite");
      for (const { bytes, ...rest } of records)
        transaction.objectStore("items").put({ ...rest, ...(bytes && { bytes: new Uint8Array(bytes) }) }, rest.id);
      await new Promise((resolve) => (transaction.oncomplete = resolve));
    },
    [...fixture("format-2.json"), { id: "later", format: 3 }],
  );
  await reload(page);
  await expectStoredWork(page);
  await expect(page.getByLabel("Optimise")).toBeChecked();
  expect(strFromU8(unzipSync(await backup(page))["unreadable/later.json"])).toBe('{"id":"later","format":3}');
});

test("a migration that is cut off in the middle is done again", async ({ page, context }) => {
  await storeAsFormatOne(page, formatOne);
  const doomed = await context.newPage();
  await doomed.addInitScript(() => {
    const put = IDBObjectStore.prototype.put;
    let left = 3;
    IDBObjectStore.prototype.put = function (value, key) {
      if (--left < 0) this.transaction.abort();
      return put.call(this, value, key);
    };
  });
  await visit(doomed);
  await expect(doomed.locator("#alert")).toContainText("not saved");
  await expect(workspace(doomed, "Stored")).toBeVisible();
  await doomed.close();
  await reload(page);
  await expectStoredWork(page);
});

test("a tab of the former release goes on saving, and a conflict with it keeps both versions", async ({
  page,
  context,
}) => {
  const old = await context.newPage();
  await old.goto("/NOTICES.txt");
  const typeInOld = (text: string) => storeAsFormatOne(old, { "kiln:item:a": { ...formatOne["kiln:item:a"], text } });
  await storeAsFormatOne(old, formatOne);
  await click(page, "a");
  await typeInOld("wait(5.0)");
  await expect(source(page)).toHaveText("wait(5.0)");
  await typeAtEnd(page, " ; new");
  await saved(page);
  for (const text of ["wait(5.0) ; o", "wait(5.0) ; ol", "wait(5.0) ; old"]) await typeInOld(text);
  await click(page, "a (other tab)");
  await expect(source(page)).toHaveText("wait(5.0) ; old");
  await reload(page);
  await expect(workspace(page, "Stored").locator("li")).toHaveCount(3);
  await click(page, "a");
  await expect(source(page)).toHaveText("wait(5.0) ; new");
  expect(decoded(await exported(page))).not.toContain("other tab");
  await click(page, "a (other tab)");
  await click(page, "Add to export");
  expect(decoded(await exported(page))).toContain("other tab");
});

test("two tabs keep each other's work", async ({ page, context }) => {
  const other = await visit(await context.newPage());
  await newScript(page, "First", "one", "wait(1.0)");
  await newScript(other, "Second", "two", "wait(2.0)");
  await click(page, "two");
  await expect(source(page)).toHaveText("wait(2.0)");
  await typeAtEnd(page, " ; three");
  await expect(source(other)).toHaveText("wait(2.0) ; three");
  await reload(other);
  await click(other, "one");
  await expect(source(other)).toHaveText("wait(1.0)");
});

test("when another tab deletes the open script, a notice takes its place", async ({ page, context }) => {
  await newScript(page, "W", "bystander", "wait(1.0)");
  await newFile(page, "W", "victim", "wait(2.0)");
  await saved(page);
  const other = await visit(await context.newPage());
  await click(other, "Delete");
  await expect(page.locator("#placeholder")).toContainText("“victim” has been deleted");
  await page.keyboard.type("stray");
  await other.getByText("Trash (1)").click();
  await click(other, "Empty the trash");
  await click(other, "Empty");
  await expect(page.getByText("Trash (1)")).toHaveCount(0);
  await click(page, "Restore it");
  await expect(source(page)).toHaveText("wait(2.0)");
  await click(page, "bystander");
  await expect(source(page)).toHaveText("wait(1.0)");
});

test("two tabs and a full store end with two versions", async ({ page, context }) => {
  await newScript(page, "W", "a", "; ");
  await saved(page);
  const other = await visit(await context.newPage());
  await page.evaluate(limitRecords, 0);
  await typeAtEnd(page, "mine");
  await expect(page.locator("#saved")).toHaveText("Not saved");
  await typeAtEnd(other, "theirs");
  await typeAtEnd(page, " and more");
  await saved(other);
  await page.evaluate(limitRecords, 1e9);
  await typeAtEnd(page, "!");
  await expect(workspace(other, "W").locator("li")).toHaveCount(2);
  await expect(source(page)).toHaveText("; mine and more!");
  await click(page, "a (other tab)");
  await expect(source(page)).toHaveText("; theirs");
});

test("a character of 50 MB survives a reload, and the storage is asked to last", async ({ page }) => {
  await page.evaluate(() => (navigator.storage.persist = async () => Boolean((document.title = "asked"))));
  const sounds = randomBytes(50 << 20);
  await openFolder(page, "big", { ...potter(), "big.snd": sounds });
  await expect(page).toHaveTitle("asked");
  await reload(page);
  await click(page, "big.snd");
  expect((await downloaded(page, "Save as")).equals(sounds)).toBe(true);
});

test("the status names what did not fit, and the rest is saved", async ({ page }) => {
  await page.evaluate(limitRecords, 1000);
  await openFolder(page, "W", { "a.tpt2": "wait(1.0)", "big.snd": "x".repeat(2000) });
  await expect(page.locator("#alert span")).toHaveText(/not saved: “big.snd”\.$/);
  await typeAtEnd(page, " ; more");
  await expect(page.locator("#saved")).toHaveText("Not saved");
  expect(unzipSync(await downloaded(page, "Download everything"))["W/big.snd"]).toHaveLength(2000);
  await page.evaluate(limitRecords, 1e9);
  await click(page, "Try again");
  await reload(page);
  await expect(button(page, "big.snd")).toBeVisible();
  await expect(source(page)).toHaveText("wait(1.0) ; more");
});

test("a refused store is reported, and the editor still works", async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ["localStorage", "indexedDB"])
      Object.defineProperty(window, name, {
        get: () => {
          throw new DOMException("no", "SecurityError");
        },
      });
  });
  await page.reload();
  await ready(page);
  await expect(page.locator("#alert")).toContainText("not saved");
  expect(await exported(page)).not.toBe("");
});

test("clearing the site's data does not empty an open tab", async ({ page, context, baseURL }) => {
  await newScript(page, "W", "a", "wait(1.0)");
  await saved(page);
  const protocol = await context.newCDPSession(page);
  await protocol.send("Storage.clearDataForOrigin", { origin: String(baseURL), storageTypes: "indexeddb" });
  await typeAtEnd(page, " ; on");
  await reload(page);
  await expect(title(page)).toHaveText("a");
  await expect(source(page)).toHaveText("wait(1.0) ; on");
});

test("a script that is moved out of an example outlives the example", async ({ page }) => {
  await typeAtEnd(page, "; mine");
  const name = await title(page).innerText();
  await newWorkspace(page, "Own");
  await click(page, name);
  await click(page, "Move");
  await page.getByRole("dialog").getByLabel("Workspace").selectOption("Own");
  await page.locator("dialog .primary").click();
  await workspace(page, "Tower miner")
    .getByRole("button", { name: /Rename/ })
    .click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await page.getByText("Trash (1)").click();
  await click(page, "Empty the trash");
  await click(page, "Empty");
  await reload(page);
  await expect(workspace(page, "Own").locator("li")).toHaveText([name]);
  await expect(source(page)).toContainText("; mine");
  expect(Buffer.from(unzipSync(await backup(page))[`Own/${name}.tpt2`]).toString()).toContain("; mine");
});
