import { defineConfig } from "@playwright/test";

import { chromiumOptions } from "./scripts/lib/browsers.js";

// The limits are generous, since the tests wait for states and never measure time.
export default defineConfig({
  testDir: "tests/browser",
  timeout: 180_000,
  expect: { timeout: Number(process.env.EXPECT_TIMEOUT ?? 60_000) },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    actionTimeout: Number(process.env.EXPECT_TIMEOUT ?? 60_000),
    launchOptions: chromiumOptions(),
    viewport: { width: 1366, height: 768 },
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
});
