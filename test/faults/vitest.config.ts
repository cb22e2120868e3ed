import { join } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  root: join(import.meta.dirname, "../.."),
  test: {
    include: ["test/faults/*.test.ts"],
    globalSetup: ["apps/api/test/template.setup.ts", "test/faults/bundle.setup.ts"],
    // These tests mostly wait for a heartbeat to lapse, so more run at once than there are cores.
    maxWorkers: 4,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 120_000, interval: 250 } },
  },
});
