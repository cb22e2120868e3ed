import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { bundleOptions } from "../scripts/bundle.mjs";

const manifest = (folder) =>
  JSON.parse(readFileSync(new URL(`../${folder}/package.json`, import.meta.url), "utf8"));
const { dependencies } = manifest(".");

it("depends on exactly what the bundle imports, and on zod, which its types name", async () => {
  const { metafile } = await build({ ...bundleOptions, outdir: "dist", write: false });
  const imported = Object.values(metafile.outputs)
    .flatMap(({ imports }) => imports)
    .filter(({ external, path }) => external && !isBuiltin(path))
    .map(({ path }) => path.match(/^(@[^/]+\/)?[^/]+/)[0]);
  expect(Object.keys(dependencies).sort()).toEqual([...new Set([...imported, "zod"])].sort());
});

it("depends on the versions that the workspaces are tested with", () => {
  const workspaces = ["apps", "packages"].flatMap((parent) =>
    readdirSync(new URL(`../${parent}`, import.meta.url)).map((name) => `${parent}/${name}`),
  );
  const differing = workspaces.flatMap((workspace) =>
    Object.entries(manifest(workspace).dependencies ?? {})
      .filter(([name, version]) => name in dependencies && dependencies[name] !== version)
      .map(([name, version]) => `${workspace}: ${name} ${version}`),
  );
  expect(differing).toEqual([]);
});
