import type { PartContext } from "../../contract";
import { loadHighs, Programme, solveWith, type Term } from "../../programme";
import { moneySize, type Values } from "./parameters";

export interface CropPlan {
  coppiceArea: number;
  /** Of the annual crops, in a year. */
  margin: number;
  /** By crop. */
  areas: number[];
}

/** By the set of plots under coppice, with plot p as bit p. Null where no plan is feasible. */
export type CropPlans = (CropPlan | null)[];

/** Eqs. 1 and 2, with the coppice area given. */
function cropProgramme({ farm, coppice, policy }: Values, coppiceArea: number): Programme {
  const programme = new Programme("maximise");
  const areas = farm.crops.map(({ margin }) => programme.variable({ objective: margin }));
  const weighted = (key: "labour" | "efaWeight"): Term[] =>
    farm.crops.map((crop, index) => [crop[key], areas[index]!]);
  programme.constrain(
    areas.map((area): Term => [1, area]),
    { atMost: farm.land - coppiceArea },
  );
  programme.constrain(weighted("labour"), { atMost: farm.labour - coppice.labour * coppiceArea });
  programme.constrain(weighted("efaWeight"), {
    atLeast: policy.efaShare * farm.land - policy.efaWeight * coppiceArea,
  });
  return programme;
}

export async function planCrops(values: Values, context: PartContext): Promise<CropPlans> {
  const { farm, coppice, policy } = values;
  const highs = await loadHighs();
  const objectiveUnit = moneySize(values);
  const inputs = [farm, coppice.labour, policy.efaShare, policy.efaWeight, objectiveUnit];
  return context.memo(["coppice-farm crops", inputs], () => {
    const byArea = new Map<number, CropPlan | null>();
    return Array.from({ length: 2 ** farm.plots.length }, (_, set) => {
      const coppiceArea = farm.plots.reduce((sum, area, plot) => sum + ((set >> plot) & 1) * area, 0);
      if (!byArea.has(coppiceArea)) {
        const result = solveWith(highs, cropProgramme(values, coppiceArea), { objectiveUnit });
        const plan =
          "values" in result ? { coppiceArea, margin: result.objective, areas: [...result.values] } : null;
        byArea.set(coppiceArea, plan);
      }
      return byArea.get(coppiceArea)!;
    });
  });
}

/** The most ecological focus area that the crops alone can give. The optimum has one crop or two. */
export function mostFocusArea({ land, labour, crops }: Values["farm"]): number {
  let most = 0;
  for (const heavy of crops) {
    most = Math.max(most, heavy.efaWeight * (heavy.labour * land > labour ? labour / heavy.labour : land));
    for (const light of crops) {
      if (light.labour * land >= labour || heavy.labour * land <= labour) continue;
      const area = (labour - light.labour * land) / (heavy.labour - light.labour);
      most = Math.max(most, heavy.efaWeight * area + light.efaWeight * (land - area));
    }
  }
  return most;
}
