import { expect, it } from "vitest";
import { upgradeChanges, upgradeParameters, withoutNeutral } from "../src";

const number = (initial, more) => ({ control: "number", default: initial, ...more });
const group = (properties) => ({ control: "group", properties });
const crop = group({ margin: number(1), water: number(0, { added: true }) });
const schema = group({
  rate: number(0.05),
  aversion: number(0, { added: true }),
  crops: { control: "list", items: crop, default: [] },
});
const stored = { rate: 0.03, lost: 7, crops: [{ margin: 5, lost: 1 }] };

it("gives stored parameters what the model gained, and drops what it lost", () => {
  expect(upgradeParameters(schema, stored)).toEqual({
    rate: 0.03,
    aversion: 0,
    crops: [{ margin: 5, water: 0 }],
  });
});

it("leaves out an added parameter only while it is neutral", () => {
  const values = {
    rate: 0.05,
    aversion: 0,
    crops: [
      { margin: 1, water: 0 },
      { margin: 1, water: 2 },
    ],
  };
  expect(withoutNeutral(schema, values)).toEqual({
    rate: 0.05,
    crops: [{ margin: 1 }, { margin: 1, water: 2 }],
  });
});

it("brings the lists in stored changes up to date, and keeps a change to a lost parameter", () => {
  const changes = [
    { path: "crops", value: stored.crops },
    { path: "lost", value: 3 },
  ];
  expect(upgradeChanges(schema, changes)).toEqual([
    { path: "crops", value: [{ margin: 5, water: 0 }] },
    changes[1],
  ]);
});
