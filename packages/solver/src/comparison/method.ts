import { isDeepStrictEqual } from "node:util";
import { type Model, resolveParameters } from "../contract";
import { InputError, type JsonObject } from "../parameters";
import { lacksMethodError } from "./differences";
import { type Judgement, judgeDesigns } from "./effects";
import type { Design, FinerMethod, Measure, MethodCheck } from "./types";
import { joinWithAnd } from "./wording";

export function isApproximate(model: Model, values: JsonObject): boolean {
  return model.finerMethod?.(values) !== undefined;
}

function atFaceValue(design: Design): Design {
  const metrics = design.result.metrics.map(({ methodError, ...metric }) => metric);
  return { ...design, result: { ...design.result, metrics } };
}

/** The baseline's finer method, if every design can take it. */
export function finerMethodFor(
  model: Model,
  designs: readonly Pick<Design, "parameters">[],
): FinerMethod | null {
  const finer = model.finerMethod?.(designs[0]!.parameters);
  if (!finer) return null;
  try {
    for (const { parameters } of designs) resolveParameters(model, parameters, finer.changes);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
  return { label: finer.label, help: finer.help, changes: finer.changes };
}

/** With a winner, the verdict is who wins and who comes close. Without one, it is what each design does. */
function outcomeOf({ effects, best, rivals }: Judgement): unknown {
  return effects.map((effect) => (best ? [effect === best, rivals.includes(effect)] : effect.verdict));
}

/** Whether the method's error hides a gain that would matter, at a price that would win. */
function couldHideWinner({ effects, best, least }: Judgement): boolean {
  return effects.some(({ verdict, gain, measureChange, additionalCost }) => {
    if (verdict !== "within-method-error" || !best) return false;
    const most = gain + (measureChange!.methodError ?? 0);
    if (most < least) return false;
    if (additionalCost!.value <= 0) return best.costPerUnit !== null || most > best.gain;
    return best.gain <= 0 || additionalCost!.value / most < best.additionalCost!.value / best.gain;
  });
}

/** Whether the verdict rests on the error of the method, and what to say of that after the opening sentence. */
export function checkMethod(
  model: Model,
  measure: Measure,
  designs: readonly Design[],
  judgement: Judgement,
): MethodCheck {
  const [baseline, ...variants] = designs.map(atFaceValue);
  const plain = judgeDesigns(model, measure, baseline!, variants);
  const couldChangeVerdict =
    !isDeepStrictEqual(outcomeOf(plain), outcomeOf(judgement)) || couldHideWinner(judgement);
  const missing = designs
    .filter(({ result }) => [measure.key, "publicCost"].some((key) => lacksMethodError(result, key)))
    .map(({ name }) => name);
  const notes = [];
  if (couldChangeVerdict) {
    const leader =
      plain.best && plain.best.name !== judgement.best?.name && variants.length > 1 ? plain.best : null;
    const lead = leader ? `: without this one's error, “${leader.name}” would lead` : "";
    notes.push(`A finer method could change this verdict${lead}.`);
  }
  if (missing.length > 0 && variants.length > 0) {
    const whose =
      missing.length < designs.length ? ` for ${joinWithAnd(missing.map((name) => `“${name}”`))}` : "";
    notes.push(`The error of the method is not known${whose}.`);
  }
  return { couldChangeVerdict, missing, note: notes.join(" "), finer: finerMethodFor(model, designs) };
}
