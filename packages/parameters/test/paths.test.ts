import { expect, test } from "vitest";
import {
  applyKnownChanges,
  followedPath,
  isWithin,
  leversOf,
  listParameters,
  type ParameterSchema,
  rootParameter,
  scalarsOf,
  valueAt,
  withValue,
} from "../src";

const number = (extra = {}) => ({ control: "number", title: "Amount", unit: "", default: 1, ...extra });
const group = (properties, extra = {}) => ({ control: "group", title: "Group", properties, ...extra });
const schema = group({
  grant: number({ lever: true }),
  floor: group({ level: number({ lever: true }), years: number() }, { default: null }),
  plots: { control: "list", title: "Plots", items: group({ area: number() }), default: [] },
}) as ParameterSchema;
const values = { grant: 5, floor: null, plots: [{ area: 2 }, { area: 3 }] };
const pathsOf = (parameters) => parameters.map(({ path }) => path);

test("every path lies within the root, and none within a namesake's beginning", () => {
  expect(isWithin("price.start", "")).toBe(true);
  expect(isWithin("prices", "price")).toBe(false);
});

test("a group that is off has parameters that can be set, but none in force", () => {
  const root = rootParameter(schema, values);
  expect(pathsOf(listParameters(schema, values))).toContain("floor.level");
  expect(pathsOf(scalarsOf(root))).toEqual(["grant", "plots.0.area", "plots.1.area"]);
  expect(pathsOf(leversOf(root))).toEqual(["grant"]);
});

test("changes that no longer fit are left out, and a field switches its group on", () => {
  const changes = [
    { path: "plots.7.area", value: 9 },
    { path: "floor.level", value: 4 },
  ];
  expect(applyKnownChanges(schema, values, changes)).toEqual({ ...values, floor: { level: 4, years: 1 } });
});

test.each(["constructor", "plots.length", "plots.-1", "plots.01", "plots."])("%s leads nowhere", (path) => {
  expect(valueAt(values, path)).toBeUndefined();
  expect(withValue(values, path, 1)).toEqual(values);
});

test("an item keeps its place when an equal one is added at the end", () => {
  expect(followedPath({ plots: [10, 20] }, { plots: [10, 20, 10] }, "plots.0")).toBe("plots.0");
  expect(followedPath({ plots: [10] }, { plots: [5, 10] }, "plots.0")).toBe("plots.1");
});

test("an item without a name is followed by its content", () => {
  const after = { ...values, plots: [{ area: 3 }] };
  expect(followedPath(values, after, "plots.1.area")).toBe("plots.0.area");
  expect(followedPath(values, after, "plots.0.area")).toBeUndefined();
});
