import { defineConfig } from "@playwright/test";

const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

export default defineConfig({
  testDir: "browser",
  outputDir: "../test-results",
  reporter: "list",
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 30_000,
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.CHROMIUM, args: QUIET },
  },
});
