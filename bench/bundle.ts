import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";
import { bundleOptions } from "../scripts/bundle.mjs";

const root = join(import.meta.dirname, "..");

/** The product finds its threads and migrations in the build, and a benchmark finds its files beside its source. */
const keepPlaces: Plugin = {
  name: "keep-places",
  setup(bundler) {
    bundler.onLoad({ filter: /(\.ts|postgres\.mjs)$/ }, ({ path }) => {
      const isProduct = /^(apps|packages)[\\/][^\\/]+[\\/]src[\\/]/.test(relative(root, path));
      const filename = isProduct ? join(root, "dist/main.js") : path;
      const places = { url: pathToFileURL(filename).href, dirname: dirname(filename), filename };
      const contents = readFileSync(path, "utf8").replace(
        /import\.meta\.(url|dirname|filename)\b/g,
        (_, key: keyof typeof places) => JSON.stringify(places[key]),
      );
      return { contents, loader: "ts" };
    });
  },
};

/** Bundles a benchmark as the product is bundled, into a script that sends its rows to the process that forked it. */
export async function bundleBenchmark(name: string): Promise<string> {
  const outdir = join(root, ".bench", name);
  const contents = `
    import benchmark from "./rows/${name}";
    const rows = await benchmark();
    process.send({ rows, peakMegabytes: process.resourceUsage().maxRSS / 1024 }, () => process.disconnect());`;
  await build({
    ...bundleOptions,
    entryPoints: [],
    stdin: { contents, resolveDir: import.meta.dirname },
    outdir,
    plugins: [keepPlaces, ...bundleOptions.plugins],
  });
  return join(outdir, "stdin.js");
}
