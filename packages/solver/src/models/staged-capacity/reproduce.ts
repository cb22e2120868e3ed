import { type ReproducedFigure, type RunContext, resolveParameters } from "../../contract";
import type { JsonObject } from "../../parameters";
import { stagedCapacity } from "./index";
import { solveOnLattice } from "./lattice";
import { stagingGainOf } from "./metrics";
import type { Values } from "./parameters";
import { Project } from "./project";
import { solveBySimulation } from "./simulation";
import { type Designs, meanYear, total } from "./tally";

const ASSUMED = "The paper gives no discount rate or lifetime; ours are assumptions.";

interface PrintedFigure extends Omit<ReproducedFigure, "ours"> {
  read(designs: Designs): number;
  /** Why the exact figure differs. */
  note?: string;
}

const PRINTED: PrintedFigure[] = [
  {
    figure: "Value in one stage",
    where: "Section 5",
    unit: "",
    paper: 4198,
    read: ({ oneStage }) => oneStage.value,
    note: ASSUMED,
  },
  {
    figure: "Value in two stages",
    where: "Section 5",
    unit: "",
    paper: 5205,
    read: ({ twoStage }) => twoStage.value,
    note: ASSUMED,
  },
  {
    figure: "Gain from staging",
    where: "Section 5",
    unit: "fraction",
    paper: 0.24,
    read: (designs) => stagingGainOf(designs)!,
    note: "Not reproduced. The direction agrees.",
  },
  {
    figure: "Mean year of building, one stage",
    where: "Section 5.1",
    unit: "years",
    paper: 5.8,
    read: ({ oneStage }) => meanYear(oneStage.tally.firstYear)!,
    note: "A quadratic basis builds too early: compare the next row.",
  },
  {
    figure: "Mean year of the first of two stages",
    where: "Section 5.1",
    unit: "years",
    paper: 1.7,
    read: ({ twoStage }) => meanYear(twoStage.tally.firstYear)!,
    note: "We allow building in year 0, when all paths are alike and so decide alike.",
  },
  {
    figure: "Chance that one stage fills the site",
    where: "Section 5.2",
    unit: "fraction",
    paper: 0.4,
    read: ({ oneStage }) => oneStage.tally.firstSize.at(-1)!,
    note: ASSUMED,
  },
  {
    figure: "Chance that the first of two stages exceeds half the site",
    where: "Section 5.2",
    unit: "fraction",
    paper: "almost never",
    read: ({ twoStage: { tally } }) => total(tally.firstSize.subarray(tally.firstSize.length / 2)),
  },
];

export async function reproduce(context: RunContext): Promise<ReproducedFigure[]> {
  const projectOf = (given: JsonObject): Project =>
    new Project(resolveParameters(stagedCapacity, given) as Values);
  const exact = solveOnLattice(projectOf({}), context);
  const quadratic = solveBySimulation(projectOf({ basis: "quadratic" }), context);
  return [
    ...PRINTED.flatMap(({ read, figure, note, ...printed }) => [
      { ...printed, figure: `${figure}, lattice`, ours: read(exact), ...(note && { note }) },
      { ...printed, figure: `${figure}, quadratic LSM`, ours: read(quadratic) },
    ]),
    {
      figure: "Value in one stage with the printed exponent of 0.06, lattice",
      where: "Section 5",
      unit: "",
      paper: 4198,
      ours: solveOnLattice(projectOf({ site: { exponent: 0.06 } }), context).oneStage.value,
      note: "We take 0.06 for a misprint of 0.6, which every other row uses.",
    },
  ];
}
