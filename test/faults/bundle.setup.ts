import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../../scripts/bundle.mjs";

const addGatedModel = {
  name: "add-gated-model",
  setup(bundler) {
    bundler.onLoad({ filter: /solver.src.models.index\.ts$/ }, ({ path }) => ({
      loader: "ts",
      contents: `${readFileSync(path, "utf8")}
        import { gatedModel } from ${JSON.stringify(join(import.meta.dirname, "gated-model.ts"))};
        models.push(gatedModel);`,
    }));
  },
};

/** The real command, with one more model. */
export default async function buildCommand(project) {
  const builds = join(import.meta.dirname, "../../dist-test");
  mkdirSync(builds, { recursive: true });
  const folder = mkdtempSync(join(builds, "faults-"));
  await bundle(folder, [addGatedModel]);
  project.provide("command", join(folder, "main.js"));
  return () => rmSync(folder, { recursive: true, force: true });
}
