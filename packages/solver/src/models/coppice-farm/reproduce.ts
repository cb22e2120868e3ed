import { metricOf, type ReproducedFigure, type RunContext, resolveParameters, solve } from "../../contract";
import type { JsonObject } from "../../parameters";
import { coppiceFarm } from "./index";
import type { Values } from "./parameters";
import { harvestCost, yieldAfter } from "./plot";

/** Table 4, for intervals of 2 to 5 years: t/ha, and EUR/ha by the area harvested. */
const PRINTED_YIELDS = [10.503, 21.302, 39.133, 68.571];
const PRINTED_COSTS: [area: number, costs: number[]][] = [
  [1, [450.95, 566.17, 756.43, 1070.53]],
  [10, [390.87, 506.1, 696.35, 1010.46]],
  [30, [386.42, 501.65, 691.9, 1006.01]],
  [50, [385.53, 500.76, 691.01, 1005.12]],
];

const TIMING = "With the stated data, planting at once is best.";
const VALUE =
  "Ours is the coppice cash flow alone. The farm's whole value is about ten times the printed figure.";

/** Section 5: the figure, our metric, the printed value and why they differ. */
const PRINTED_RESULTS: [figure: string, key: string, paper: number, note?: string][] = [
  ["Area planted, now or never", "nowOrNeverArea", 10],
  ["First planting in year 1", "firstPlantingYear1", 0, TIMING],
  ["First planting in year 2", "firstPlantingYear2", 0.23, TIMING],
  ["First planting in year 3", "firstPlantingYear3", 0.23, TIMING],
  ["First planting in year 4", "firstPlantingLater", 0.41, TIMING],
  ["Value of waiting", "valueOfWaiting", 17_076.04, TIMING],
  ["Expected value, free to wait", "coppiceCashFlowNpv", 75_743.89, VALUE],
];

function tableFour({ coppice }: Values): ReproducedFigure[] {
  return PRINTED_YIELDS.flatMap((paper, column) => {
    const interval = column + 2;
    const tonnes = yieldAfter(coppice, interval);
    return [
      { figure: `Yield after ${interval} years`, where: "Table 4", unit: "t/ha", paper, ours: tonnes },
      ...PRINTED_COSTS.map(([area, costs]) => ({
        figure: `Harvest cost on ${area} ha after ${interval} years`,
        where: "Table 4",
        unit: "EUR/ha",
        paper: costs[column]!,
        ours: harvestCost(coppice, area, tonnes) / area,
      })),
    ];
  });
}

export async function reproduce(context: RunContext): Promise<ReproducedFigure[]> {
  const run = (given: JsonObject) => solve(coppiceFarm, resolveParameters(coppiceFarm, given), context);
  const waiting = await run({});
  const immediate = await run({ coppice: { lastPlantingYear: 1 } });
  const where = "Section 5";
  return [
    ...tableFour(resolveParameters(coppiceFarm) as Values),
    ...PRINTED_RESULTS.map(([figure, key, paper, note]) => {
      const { unit, value } = metricOf(waiting, key);
      return { figure, where, unit, paper, ours: value!, ...(note && { note }) };
    }),
    {
      figure: "Expected value, now or never",
      where,
      unit: "EUR",
      paper: 58_667.85,
      ours: metricOf(immediate, "coppiceCashFlowNpv").value!,
      note: VALUE,
    },
  ];
}
