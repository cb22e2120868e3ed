import { attempt } from "@hedgerow/parameters";
import { InputError, type ParameterChange, resolveParameters } from "@hedgerow/solver";
import type { RobustDesign, RobustnessFindings, RobustnessSpec } from "@hedgerow/solver/studies";
import { chooseVariants } from "../comparisons/comparison";
import type { Reader } from "../rows";
import type { Design } from "../runs/inputs";
import { type Scenario, scenarioLine } from "../scenarios/line";
import { followVariant, layVariant } from "../variants/follow";
import { variantLine } from "../variants/line";
import type { Study } from "./lookup";
import { offerRanges } from "./offered-ranges";

/** It names no row and nobody, so that a brief can hold it as it is. */
export interface RobustnessSummary extends RobustnessFindings {
  designs: (RobustDesign & { colour: number })[];
}

export function withColours(findings: RobustnessFindings, { designs: pins }: Study): RobustnessSummary {
  const designs = findings.designs.map((design, index) => ({
    ...design,
    colour: pins?.[index - 1]?.colour ?? 0,
  }));
  return { ...findings, designs };
}

export interface RobustnessChoice {
  variantIds?: string[] | null;
  ranges?: unknown;
  changes?: ParameterChange[] | null;
}

/** Turns the ids of variants into the changes that a study solves, and offers ranges where none are given. */
export async function prepareRobustness(
  reader: Reader,
  scenario: Scenario,
  baseline: Design,
  { variantIds, ...request }: RobustnessChoice,
): Promise<{ request: object; designs: Study["designs"] }> {
  const version = await scenarioLine.read(reader, scenario, baseline.scenarioVersion);
  const variants: RobustnessSpec["variants"] = [];
  const designs: Study["designs"] = [];
  for (const variant of await chooseVariants(reader, { scenarioId: scenario.id, variantIds })) {
    variantLine.refuseArchived(variant);
    const written = await variantLine.read(reader, variant);
    await layVariant(reader, scenario, version, written).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw InputError.at("variantIds", `“${variant.name}” no longer fits its scenario. ${error.message}`);
    });
    variants.push({
      name: variant.name,
      changes: (await followVariant(reader, scenario, version, written)).changes,
    });
    designs.push({ variantId: variant.id, version: written.number, colour: variant.colour });
  }
  // Changes that do not fit are left for the study's own check to name.
  const { value: parameters } = attempt(() =>
    resolveParameters(baseline.model, baseline.parameters, request.changes ?? []),
  );
  const offered =
    parameters && !request.ranges ? await offerRanges(reader, scenario, { ...baseline, parameters }) : [];
  const usual = offered.flatMap(({ usual, range }) => (usual ? [range] : []));
  return { request: { ...request, variants, ...(usual.length > 0 && { ranges: usual }) }, designs };
}
