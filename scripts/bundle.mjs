// Bundles the workspace's own code for Node. Third-party packages stay in node_modules.
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

const keepThirdPartiesOut = {
  name: "keep-third-parties-out",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === "entry-point" || path.startsWith("@hedgerow/") ? undefined : { path, external: true },
    );
  },
};

/** `folder` must lie inside the checkout, so that the bundle finds node_modules. */
export async function bundle(folder) {
  rmSync(folder, { recursive: true, force: true });
  await build({
    absWorkingDir: root,
    entryPoints: { main: "apps/cli/src/main.ts", "solver-worker": "packages/solver/src/pool/worker.ts" },
    outdir: folder,
    bundle: true,
    // Commands load the server only when they need it.
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    plugins: [keepThirdPartiesOut],
  });
  const assets = { migrations: "packages/db/migrations", web: "apps/web/out" };
  for (const [name, source] of Object.entries(assets)) {
    if (existsSync(join(root, source))) cpSync(join(root, source), join(folder, name), { recursive: true });
  }
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  await bundle(join(root, process.argv[2] ?? "dist"));
}
