import type { KnipConfig } from "knip";
import { dependencies } from "./package.json";

export default {
  // An exported type that its own file uses is part of what a function there takes or gives.
  ignoreExportsUsedInFile: { interface: true, type: true },
  // The system's own programs, which tests start.
  ignoreBinaries: ["cbc", "fallocate", "nginx", "openssl", "pgbouncer", "prlimit"],
  workspaces: {
    ".": {
      entry: [
        "bench/{main.ts,built-pool.mjs,rows/*.ts}",
        "scripts/*.{mjs,ts}",
        "test/faults/{*.test.ts,*.setup.ts,gated-model.ts}",
      ],
      // A project of its own, which uses the installed package.
      ignore: ["test/consumer/**"],
      // test/package.test.ts holds the root's dependencies to the bundle, and scripts/tool.mjs starts turbo.
      ignoreDependencies: [...Object.keys(dependencies), "@hedgerow/.+", "turbo"],
      playwright: "e2e/playwright.config.ts",
    },
    "apps/api": { entry: ["test/**/*.test.ts", "test/worker.ts"] },
    "apps/cli": { entry: ["src/main.ts", "test/**/*.test.ts"] },
    "packages/*": {
      entry: [
        "src/**/*worker.{ts,mjs}",
        "src/models/*/reproduce.ts",
        "test/**/*.test.ts",
        "test/**/*worker.ts",
      ],
    },
  },
} satisfies KnipConfig;
