// Prints the median milliseconds that the page's worker takes to export a folder of scripts:  bench.mjs FOLDER
/* global console, process, window, performance */
import { chromium } from "@playwright/test";
import { execSync } from "node:child_process";
import { preview } from "vite";

const server = await preview({ preview: { host: "127.0.0.1", port: 4178 }, logLevel: "silent" });
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
});
const page = await browser.newPage();
await page.addInitScript(() => {
  window.exportTimes = [];
  window.Worker = class extends window.Worker {
    postMessage(batch) {
      const start = performance.now();
      if (batch.messages.some((text) => text.includes('"kiln/build"')))
        this.addEventListener("message", () => window.exportTimes.push(performance.now() - start), { once: true });
      super.postMessage(batch);
    }
  };
});
await page.goto(server.resolvedUrls.local[0]);
const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#open-folder")]);
await chooser.setFiles(process.argv[2]);
await page.getByRole("region", { name: process.argv[2].split("/").at(-1), exact: true }).waitFor();
const rounds = 11;
for (let round = 0; round <= rounds; ++round) {
  await page.waitForSelector('.output[aria-busy="false"] #copy');
  if (round < rounds) await page.getByLabel("Format").dispatchEvent("input");
}
const times = await page.evaluate(() => window.exportTimes);
console.log(times.slice(-rounds).sort((a, b) => a - b)[rounds >> 1]);
await browser.close();
await server.close();
