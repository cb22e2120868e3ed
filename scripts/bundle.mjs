// Bundles the workspace's own code for Node. Most third-party packages stay in node_modules.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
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

/** Every command needs these. As hundreds of small files they took longer to load than a small model to solve. */
const BUNDLED =
  /^(@hedgerow\/|@stdlib\/|(commander|csv-parse|csv-stringify|fastest-levenshtein|fflate|lru-cache|ml-matrix|node-diff3|safe-stable-stringify|yaml|zod)(\/|$))/;

const keepThirdPartiesOut = {
  name: "keep-third-parties-out",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) => {
      const isBundled = BUNDLED.test(path) || (importer.includes("node_modules") && !isBuiltin(path));
      return kind === "entry-point" || isBundled ? undefined : { path, external: true };
    });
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
  metafile: true,
  // The CommonJS packages among the bundled ones require Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  plugins: [keepThirdPartiesOut],
};

function licencesOf({ inputs }) {
  const folders = Object.keys(inputs).flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const notices = new Map();
  for (const folder of new Set(folders)) {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence to pass on.`);
    const text = readFileSync(join(root, folder, file), "utf8");
    notices.set(text, [...(notices.get(text) ?? []), folder.split("node_modules/").at(-1)]);
  }
  return [...notices].map(([text, names]) => `# ${names.join(", ")}\n\n${text}`).join("\n\n");
}

/** Such an import has only a default export in the bundle, though it works in the source and so in most tests. */
function refuseLazyCommonJs({ inputs }) {
  for (const [file, { imports }] of Object.entries(inputs)) {
    const lazy = imports.find(
      ({ kind, path }) => kind === "dynamic-import" && inputs[path]?.format === "cjs",
    );
    if (lazy)
      throw new Error(`${file} loads ${lazy.path} with import(). Load a file that imports it instead.`);
  }
}

/** `folder` must lie inside the checkout, so that the bundle finds node_modules. */
export async function bundle(folder, plugins = []) {
  rmSync(folder, { recursive: true, force: true });
  const { metafile } = await build({
    ...bundleOptions,
    outdir: folder,
    plugins: [...plugins, ...bundleOptions.plugins],
  });
  refuseLazyCommonJs(metafile);
  writeFileSync(join(folder, "THIRD-PARTY-LICENCES.txt"), licencesOf(metafile));
  const assets = { migrations: "packages/db/migrations", web: "apps/web/out" };
  for (const [name, source] of Object.entries(assets)) {
    if (existsSync(join(root, source))) cpSync(join(root, source), join(folder, name), { recursive: true });
  }
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  await bundle(join(root, process.argv[2] ?? "dist"));
}
