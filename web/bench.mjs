// Times the page in Chromium, and prints JSON:  bench.mjs SCRIPTS PATTERN.mecl CHARACTER [STAGE]
// SCRIPTS, CHARACTER and STAGE are folders.
/* global console, process, window, document, performance, MutationObserver, CanvasRenderingContext2D */
import { chromium } from "@playwright/test";
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { basename, join, parse } from "node:path";
import { preview } from "vite";

const [scripts, pattern, character, stage] = process.argv.slice(2);
const server = await preview({ preview: { host: "127.0.0.1", port: 4178 }, logLevel: "silent" });
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
});
const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
const calm = (page) => page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));

function addClocks() {
  Object.assign(window, { exportTimes: [], pictures: 0 });
  window.Worker = class extends window.Worker {
    postMessage(batch) {
      const start = performance.now();
      if (batch.messages?.some((text) => text.includes('"kiln/build"')))
        this.addEventListener("message", () => window.exportTimes.push(performance.now() - start), { once: true });
      super.postMessage(batch);
    }
  };
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (...given) {
    ++window.pictures;
    putImageData.apply(this, given);
  };
}

async function open(page, path) {
  const opener = statSync(path).isDirectory() ? "#open-folder" : "#open-files";
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click(opener)]);
  await chooser.setFiles(path);
  await page.getByRole("region", { name: parse(path).name, exact: true }).waitFor();
  await calm(page);
}

async function exportTime(page) {
  const rounds = 11;
  for (let round = 0; round < rounds; ++round) {
    await page.getByLabel("Format").dispatchEvent("input");
    await calm(page);
  }
  return median((await page.evaluate(() => window.exportTimes)).slice(-rounds));
}

/** Pictures that are drawn in a second, while a key is held and another is tapped. */
async function frameRate(page) {
  const clock = () => page.evaluate(() => [window.pictures, performance.now()]);
  await page.locator("canvas").click();
  await page.keyboard.down("ArrowRight");
  await page.waitForTimeout(1000);
  const [before, start] = await clock();
  for (let tap = 0; tap < 12; ++tap) await page.keyboard.press("zxas"[tap % 4], { delay: 400 });
  const [after, end] = await clock();
  await page.keyboard.up("ArrowRight");
  await page.keyboard.press("Space");
  return (1000 * (after - before)) / (end - start);
}

async function frameRateOnStage(page) {
  if (stage) await page.getByRole("combobox", { name: "Stage" }).selectOption({ index: 1 });
  await calm(page);
  return frameRate(page);
}

/** In the largest state file: from a key to the list of problems, and to the key's own letter. */
async function typingTimes(page) {
  const states = readdirSync(character, { recursive: true }).filter((name) => /\.(cns|st)$/i.test(name));
  const sizeOf = (name) => statSync(join(character, name)).size;
  await page.keyboard.press("Control+p");
  await page.keyboard.type(`${basename(states.sort((a, b) => sizeOf(b) - sizeOf(a))[0])}\n`);
  await calm(page);
  await page.keyboard.press("Control+End");
  await page.keyboard.type("\n[State 1]\ntype = Null\ntrigger1 = 1");
  await calm(page);
  await page.evaluate(() => {
    Object.assign(window, { checked: [], typed: [] });
    let pressed = [];
    window.addEventListener("keydown", (event) => pressed.push(event.timeStamp), true);
    window.addEventListener("input", () =>
      window.setTimeout(() => window.typed.push(performance.now() - pressed.at(-1))),
    );
    new MutationObserver(() => {
      if (pressed.length > 0) window.checked.push(performance.now() - pressed[0]);
      pressed = [];
    }).observe(document.querySelector("#problems"), { childList: true });
  });
  await page.keyboard.type(" && Time > 3 && Life < 100 && Ctrl", { delay: 150 });
  await calm(page);
  const { checked, typed } = await page.evaluate(() => ({ checked: window.checked, typed: window.typed }));
  return { diagnostics: median(checked), letter: median(typed.filter(Number.isFinite)) };
}

async function measured(paths, measure) {
  const page = await browser.newPage();
  await page.addInitScript(addClocks);
  await page.goto(server.resolvedUrls.local[0]);
  await calm(page);
  for (const path of paths.filter(Boolean)) await open(page, path);
  const result = await measure(page);
  await page.close();
  return result;
}

const results = {
  export: await measured([scripts], exportTime),
  bullets: await measured([pattern], frameRate),
  match: await measured([stage, character], frameRateOnStage),
  ...(await measured([character], typingTimes)),
};
console.log(JSON.stringify(results));
await browser.close();
await server.close();
