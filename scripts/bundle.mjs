// Bundles the workspace's own code for Node. Third-party packages stay in node_modules.
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

/** What the package exports as `hedgerow/solver` and below. */
export const LIBRARY = {
  solver: "packages/solver/src/index.ts",
  "solver-comparison": "packages/solver/src/comparison/index.ts",
  "solver-studies": "packages/solver/src/studies/index.ts",
  "solver-pool": "packages/solver/src/pool/index.ts",
};

const keepThirdPartiesOut = {
  name: "keep-third-parties-out",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === "entry-point" || path.startsWith("@hedgerow/") ? undefined : { path, external: true },
    );
  },
};

export const bundleOptions = {
  absWorkingDir: root,
  entryPoints: {
    main: "apps/cli/src/main.ts",
    "solver-worker": "packages/solver/src/pool/worker.ts",
    "file-worker": "packages/formats/src/threads/worker.ts",
    ...LIBRARY,
  },
  bundle: true,
  // Commands load the server only when they need it.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  plugins: [keepThirdPartiesOut],
};

/** `folder` must lie inside the checkout, so that the bundle finds node_modules. */
export async function bundle(folder, plugins = []) {
  rmSync(folder, { recursive: true, force: true });
  await build({ ...bundleOptions, outdir: folder, plugins: [...plugins, ...bundleOptions.plugins] });
  const assets = { migrations: "packages/db/migrations", web: "apps/web/out" };
  for (const [name, source] of Object.entries(assets)) {
    if (existsSync(join(root, source))) cpSync(join(root, source), join(folder, name), { recursive: true });
  }
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  await bundle(join(root, process.argv[2] ?? "dist"));
}
