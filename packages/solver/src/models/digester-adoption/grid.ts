import type { ExampleSweep } from "../../contract";
import type { ParameterChange } from "../../parameters";

/** Table 3, whose capital cost scales of 1 to 2 multiply 2,800 USD/head. */
export const paperGrid: ExampleSweep = {
  name: "The paper's 1,008 combinations",
  description: "Every combination in the paper's Table 3, with the share of each type of adoption curve.",
  axes: [
    { path: "capitalCost", values: [2800, 3360, 3920, 4480, 5040, 5600] },
    { path: "environmentalScale", values: [0, 0.2, 0.4, 0.6, 0.8, 1, 1.2] },
    { path: "noise", values: [0, 3, 6] },
    { path: "discountRate", values: [0.04, 0.05] },
    { path: "learning.enabled", values: [false, true] },
    { path: "learning.exponent", values: [0.2, 1] },
  ],
  metrics: ["uptake", "finalAdoptionWithoutLearning", "valueOfWaiting"],
};

export function paperGridPoints(): ParameterChange[][] {
  return paperGrid.axes.reduce<ParameterChange[][]>(
    (points, { path, values }) =>
      points.flatMap((point) => values.map((value) => [...point, { path, value }])),
    [[]],
  );
}
