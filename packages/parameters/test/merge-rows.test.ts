import { describe, expect, it } from "vitest";
import { describeRowChanges, mergeRows } from "../src";

const row = (name, own = {}, count = 1) => ({
  name,
  group: "",
  count,
  changes: Object.entries(own).map(([path, value]) => ({ path, value })),
});
const [a, b, c] = [row("A", { land: 1, labour: 1 }), row("B"), row("C")];

describe("two edits of a table of investors", () => {
  it.each([
    ["additions by both", [a, b, c], [a, b, row("D")], [a, b, c, row("D")]],
    ["the same addition", [a, b, c], [a, b, c], [a, b, c]],
    ["a removal and an edit", [b], [a, row("B", {}, 2)], [row("B", {}, 2)]],
    ["their new order", [b, a], [a, b, c], [b, a, c]],
    [
      "different cells of one row",
      [row("A", { land: 2, labour: 1 }), b],
      [row("A", { land: 1, rate: 3 }, 5), b],
      [row("A", { land: 2, rate: 3 }, 5), b],
    ],
  ])("merge with %s", (_, theirs, yours, merged) => {
    expect(mergeRows([a, b], theirs, yours)).toEqual(merged);
  });

  it.each([
    ["the same cell", [a, row("B", {}, 2)], [a, row("B", {}, 3)]],
    ["a removed row that is edited", [a], [a, row("B", {}, 2)]],
    ["two new rows of one name", [a, b, c], [a, b, row("C", {}, 2)]],
    ["your new order", [a, b, c], [b, a]],
    ["rows that names do not tell apart", [a, b, b], [a]],
    [
      "a new kind beside another cell",
      [a, row("B", { "price.kind": "grid" })],
      [a, row("B", { "price.leaves": 9 })],
    ],
  ])("clash over %s", (_, theirs, yours) => {
    expect(mergeRows([a, b], theirs, yours)).toBeUndefined();
  });
});

it("tells how a table differs, by name where the rows are few", () => {
  const many = Array.from({ length: 1200 }, (_, at) => row(`Farm ${at}`));
  expect(describeRowChanges([a, b], [row("A"), ...many])).toBe("1,200 added, B removed, A changed");
  expect(describeRowChanges([a, b], [b, a])).toBe("in another order");
});
