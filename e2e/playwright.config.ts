import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

/** Undefined leaves it to Playwright's own. */
function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.HEDGEROW_CHROMIUM || candidates.find(existsSync);
}

export default defineConfig({
  testDir: ".",
  // The whole suite shares one server.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // These only catch a hang: speed belongs to the benchmarks.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium(), args: ["--disable-background-networking"] },
  },
});
