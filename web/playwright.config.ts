import { defineConfig } from "@playwright/test";
import { execSync } from "node:child_process";

const installed = (program: string): string => execSync(`command -v ${program}`).toString().trim();

export default defineConfig({
  testDir: "tests",
  timeout: 90_000,
  expect: { timeout: 30_000 },
  workers: 2,
  fullyParallel: true,
  reporter: "list",
  webServer: {
    command: "npx vite preview --host 127.0.0.1 --port 4179 --strictPort",
    url: "http://127.0.0.1:4179",
    reuseExistingServer: !process.env.CI,
  },
  use: { baseURL: "http://127.0.0.1:4179" },
  projects: [
    {
      name: "chromium",
      use: {
        permissions: ["clipboard-read", "clipboard-write"],
        launchOptions: { executablePath: process.env.CHROMIUM ?? installed("chromium") },
      },
    },
    {
      // An ordinary Firefox, over WebDriver BiDi. Playwright's usual way needs its own patched one.
      name: "firefox",
      testMatch: "jobs.spec.ts",
      use: {
        browserName: "_bidiFirefox" as "firefox",
        channel: "moz-firefox",
        launchOptions: { executablePath: process.env.FIREFOX ?? installed("firefox-esr") },
      },
    },
  ],
});
