import { refuseIncomparable } from "../../comparison";
import { checkMetric, measureOf } from "../../comparison/measure";
import { resolveParameters } from "../../contract";
import { InputError } from "../../parameters";
import { suggestRanges } from "../assumptions";
import { checkPath, checkValue, refuseRepeats } from "../check-fields";
import type { StudyRequest } from "../request";
import type { AssumptionRange, RobustnessSpec } from "../spec";
import type { Study } from "../study";
import { USUAL_FUTURES } from "./request";

type Request = Extract<StudyRequest, { kind: "robustness" }>;

function checkRange({ model, base }: Study, range: AssumptionRange, field: string): void {
  const parameter = checkPath(model, base, range.path, `${field}.path`);
  const { label, schema, value } = parameter;
  if (schema.control !== "number")
    throw InputError.at(`${field}.path`, `${label} is not a number. Compare its values as variants instead.`);
  if (range.relative && !value)
    throw InputError.at(
      `${field}.relative`,
      `${label} is ${value ?? "not set"}, so a factor would not move it.`,
    );
  const check = (part: string, given: number): void => {
    if (!range.relative) checkValue(model, base, parameter, given, `${field}.${part}`);
  };
  if ("mean" in range) {
    check("mean", range.mean);
    return;
  }
  check("low", range.low);
  check("high", range.high);
  if (range.high <= range.low)
    throw InputError.at(
      `${field}.high`,
      `The range of ${label} must end above its start of ${range.low}, not at ${range.high}.`,
    );
  if ("mode" in range && (range.mode < range.low || range.mode > range.high))
    throw InputError.at(
      `${field}.mode`,
      `The mode of ${label} must lie from ${range.low} to ${range.high}, not at ${range.mode}.`,
    );
}

function checkVariants({ model, base }: Study, variants: RobustnessSpec["variants"]): void {
  const designs = variants.map(({ name, changes }, index) => {
    try {
      return { name, parameters: resolveParameters(model, base, changes) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw InputError.at(`variants.${index}.changes`, `In “${name}”: ${error.message}`);
    }
  });
  refuseIncomparable(model, { name: "Baseline", parameters: base }, designs);
}

export function checkRobustness(study: Study, request: Request): RobustnessSpec {
  const { model, base } = study;
  const { variants = [], samples = USUAL_FUTURES, seed = 1, worth, metric, measure, better } = request;
  const ranges =
    request.ranges ?? suggestRanges(model, base).flatMap(({ usual, range }) => (usual ? [range] : []));
  if (ranges.length === 0) throw InputError.at("ranges", "Give a range for at least one assumption.");
  refuseRepeats(
    ranges.map(({ path }) => path),
    (index) => `ranges.${index}.path`,
  );
  for (const [index, range] of ranges.entries()) checkRange(study, range, `ranges.${index}`);
  checkVariants(study, variants);
  measureOf(model, request);
  return {
    kind: "robustness",
    ...{ ranges, variants, samples, seed },
    ...(worth !== undefined && { worth }),
    ...(metric !== undefined && { metric: checkMetric(model, metric, "metric") }),
    ...(measure !== undefined && { measure }),
    ...(better !== undefined && { better }),
  };
}
