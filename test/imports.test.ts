import { readdirSync, readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";

// The table of packages in the manual is the rule.
const rows = [
  ...readFileSync("docs/architecture.md", "utf8").matchAll(
    /^\| `((?:apps|packages)\/\w+)` \|.*\|([^|]*)\|$/gm,
  ),
];
const allowed = new Map(
  rows.map(([, folder, names]) => [folder, names.includes(":") ? [] : (names.match(/\w+/g) ?? [])]),
);

function importsOf(folder) {
  return readdirSync(join(folder, "src"), { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => join(folder, "src", file))
    .flatMap((file) =>
      ts
        .preProcessFile(readFileSync(file, "utf8"))
        .importedFiles.map(({ fileName }) => ({ file, name: fileName })),
    );
}

it("the manual lists every package", () => {
  const folders = ["apps", "packages"].flatMap((kind) => readdirSync(kind).map((name) => `${kind}/${name}`));
  expect([...allowed.keys()].sort()).toEqual(folders.sort());
});

describe.each([...allowed])("%s", (folder, names) => {
  const imports = importsOf(folder);
  const packages = new Set(
    imports.map(({ name }) => /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(name)?.[0]).filter(Boolean),
  );

  it("imports only the packages below it", () => {
    const own = [...packages]
      .filter((name) => name.startsWith("@hedgerow/"))
      .map((name) => name.split("/")[1]);
    expect(own.filter((name) => !names.includes(name))).toEqual([]);
    const escapes = imports.filter(
      ({ file, name }) =>
        name.startsWith(".") && relative(folder, join(dirname(file), name)).startsWith(".."),
    );
    expect(escapes.filter(({ name }) => !name.endsWith("/package.json"))).toEqual([]);
  });

  it("declares exactly what it imports", () => {
    const { dependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    // Next and Recharts need these beside them.
    const peers = folder === "apps/web" ? ["react-dom", "react-is", "graphql"] : [];
    const used = [...new Set([...packages, ...peers])].filter((name) => !builtinModules.includes(name));
    expect(Object.keys(dependencies).sort()).toEqual(used.sort());
  });
});
