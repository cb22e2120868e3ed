import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { configDefaults, defineConfig } from "vitest/config";

export default defineConfig({
  // Apollo and Nexus require the CommonJS build, and graphql refuses to meet a second copy of itself.
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") }] },
  test: {
    include: ["{apps,packages}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    // These need PostgreSQL: `npm run test:faults`.
    exclude: [...configDefaults.exclude, "test/faults/**"],
    globalSetup: ["apps/api/test/template.setup.ts"],
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: Math.min(availableParallelism(), 8),
    // These only catch a hang: speed belongs to the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
