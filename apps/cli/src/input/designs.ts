import type { ScenarioFile } from "@hedgerow/formats";
import { LimitError } from "@hedgerow/solver";
import { MOST_VARIANTS } from "@hedgerow/solver/comparison";
import { Option } from "commander";
import { repeated } from "./options";
import { findVariant, loadScenario, type ScenarioOptions } from "./scenario";

export type DesignsOptions = Omit<ScenarioOptions, "variant"> & { variant?: string[] };

/** `--variant NAME`, any number of times. */
export function variantsOption(): Option {
  return new Option("--variant <name>", "only this variant; repeat it for more (default: all)").argParser(
    repeated,
  );
}

/** The scenario with `--set` in its baseline, and the variants that `--variant` picks. */
export async function loadDesigns(path: string, options: DesignsOptions): Promise<ScenarioFile> {
  const scenario = await loadScenario(path, { ...options, variant: undefined, atDefaults: false });
  const variants = [
    ...new Set(options.variant?.map((name) => findVariant(scenario, name)) ?? scenario.variants),
  ];
  if (variants.length <= MOST_VARIANTS) return { ...scenario, variants };
  throw new LimitError(
    "the variants in a comparison",
    `there are ${variants.length}, and the limit is ${MOST_VARIANTS}. Choose among them with --variant.`,
  );
}
