import { readdirSync, readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";

const manual = readFileSync("docs/architecture.md", "utf8");

// The table of packages in the manual is the rule.
const rows = [...manual.matchAll(/^\| `((?:apps|packages)\/\w+)` \|.*\|([^|]*)\|$/gm)];
const allowed = new Map(
  rows.map(([, folder, names]) => [folder, names.includes(":") ? [] : (names.match(/\w+/g) ?? [])]),
);

function sourcesIn(root) {
  return readdirSync(root, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => join(root, file));
}

function importsIn(root) {
  return sourcesIn(root).flatMap((file) =>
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
  const imports = importsIn(join(folder, "src"));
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

// So is each table of folders, in a section that begins with the folder that holds them.
const orders = [...manual.matchAll(/^## .*\n\n`(\S+\/src)`[^#]+/gm)].map(([section, root]) => ({
  root,
  parts: [...section.matchAll(/^\| (`[^|]+)\|/gm)].flatMap(([, names], row) =>
    names.match(/[\w/-]+/g).map((name) => ({ name, row })),
  ),
}));

it("the manual gives core and the web app an order", () => {
  expect(orders.map(({ root }) => root)).toEqual(["packages/core/src", "apps/web/src"]);
});

describe.each(orders)("the order of $root", ({ root, parts }) => {
  const partOf = (path) =>
    parts.find(({ name }) => `${relative(root, path).replace(/\.tsx?$/, "")}/`.startsWith(`${name}/`));
  // Next's routes stand above everything.
  const isRoute = (file) => file.startsWith("apps/web/src/app/");

  it("names every folder, and no other", () => {
    const files = sourcesIn(root).filter((file) => !isRoute(file) && !file.endsWith(".d.ts"));
    expect(files.filter((file) => !partOf(file))).toEqual([]);
    expect(parts.filter((part) => !files.some((file) => partOf(file) === part))).toEqual([]);
  });

  it("has no import against it", () => {
    const against = importsIn(root).filter(({ file, name }) => {
      if (isRoute(file) || !/^(\.|@\/)/.test(name)) return false;
      const target = name.startsWith("@/") ? join(root, name.slice(2)) : join(dirname(file), name);
      const [from, to] = [partOf(file), partOf(target)];
      return isRoute(target) || (from && to && from !== to && to.row >= from.row);
    });
    expect(against).toEqual([]);
  });
});
