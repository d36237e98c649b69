import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/find-browser.js";

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/start-shared-server.ts",
  workers: process.env.CI ? 2 : 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    // Set by the global set-up before the workers read this file.
    baseURL: process.env.TALLYMARK_TEST_URL,
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    contextOptions: { reducedMotion: "reduce" },
    launchOptions: { executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] },
  },
});
