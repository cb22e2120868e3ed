import { models, pickModel, resolveParameters, solve } from "@hedgerow/solver";
import { expect, it } from "vitest";
import { readOwnPrices, writeTree } from "../../src";
import { csv, failureOf } from "../files";

const farm = pickModel(models, "coppice-farm");
const values = resolveParameters(farm, { uncertainty: { paths: 100, leaves: 5 } });
const read = (content, options = {}) => readOwnPrices(csv(content), farm, values, options);
const nodesOf = ({ changes }) => resolveParameters(farm, values, changes).uncertainty.nodes;

const years = Array.from({ length: 24 }, (_, index) => 2025 + index);
const paths = [0, 1, 2].map((path) => years.map((_, index) => 50 + (index * (path - 1)) / 2));
const joined = (rows) => rows.map((row) => row.join(",")).join("\n");

it("reads a run's tree back, and the run comes out the same", async () => {
  const first = await solve(farm, values);
  const again = await solve(
    farm,
    resolveParameters(farm, values, (await read(writeTree(first.tree).bytes)).changes),
  );
  expect(again.tree).toEqual(first.tree);
});

it.each(
  Object.entries({
    rows: [["Path", ...years], ...paths.map((path, index) => [index + 1, ...path])],
    "rows without names": [years, ...paths],
    columns: [
      ["Our paths"],
      ["Year", "Low", "Flat", "High"],
      ...years.map((year, index) => [year, ...paths.map((path) => path[index])]).reverse(),
    ],
    long: [
      ["path", "year", "price"],
      ...years.flatMap((year, index) => paths.map((path, name) => [name, year, path[index]])),
    ],
  }),
)("reads paths in %s", async (_, rows) => {
  const nodes = nodesOf(await read(joined(rows)));
  expect(
    nodes
      .filter(({ year }) => year === 24)
      .map(({ price }) => price)
      .sort(),
  ).toEqual([38.5, 50, 61.5]);
});

it("does not take prices that rise by one for years", async () => {
  const rows = years.map((_, index) => [50 + index, 40]);
  expect((await read(joined([["Path 1", "Path 2"], ...rows]))).summary).toMatch(/2 paths of 24 years/);
  expect((await read(joined(rows), { paths: "columns" })).summary).toMatch(/2 paths of 24 years/);
});

it("asks which way bare paths run, and names an empty cell", async () => {
  expect((await failureOf(read(joined(paths)))).settlement.option).toBe("paths");
  expect((await read(joined(paths), { paths: "rows", leaves: 2 })).summary).toMatch(/3 paths of 24 years/);
  expect(await failureOf(read(joined([years, paths[0], paths[1].slice(0, -1)])))).toMatchObject({
    row: 3,
    column: 24,
  });
});

it("asks about conditional probabilities, and names the cell of a faulty node", async () => {
  const branch = (name, probability) =>
    years
      .slice(1)
      .map((year, index) => [
        name + year,
        index ? name + (year - 1) : "root",
        year,
        index ? 1 : probability,
        50,
      ]);
  const tree = joined([
    ["Node", "Parent", "Year", "Probability", "Price (EUR/t)"],
    ["root", "", 2025, 1, 50],
    ...branch("up", "25%"),
    ...branch("down", 0.75),
  ]);
  expect((await failureOf(read(tree))).settlement.option).toBe("probabilities");
  expect(nodesOf(await read(tree, { probabilities: "conditional" })).at(-1)).toMatchObject({
    year: 24,
    probability: 0.75,
  });
  const faulty = tree.replace("up2026,2027", "up2026,2028");
  expect(await failureOf(read(faulty, { probabilities: "conditional" }))).toMatchObject({
    cause: "tree",
    row: 4,
    column: 3,
  });
});
