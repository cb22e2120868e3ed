import {
  attempt,
  type Conversion,
  convertChanges,
  convertText,
  currencyOf,
  describeConversion,
} from "@hedgerow/parameters";
import { convertScenario, InputError, schemaOf } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import { within } from "../rows";
import type { ScenarioVersion } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import { changeScenario } from "../scenarios/lookup";
import { followVariant } from "../variants/follow";
import { variantLine } from "../variants/line";
import { variantsInUse } from "../variants/lookup";
import { relabel } from "../versions/labels";

/** Saves a version of the scenario, and one of each variant in use, with all money restated. Whole or nothing. */
export function convertAtRate(
  caller: Caller,
  input: Conversion & { scenarioId: string; baseVersion?: number | null; message?: string | null },
): Promise<ScenarioVersion> {
  return changeScenario(caller, input.scenarioId, async (tx, scenario) => {
    const [turn, reader] = [{ tx, caller }, within(caller, tx)];
    const before = await scenarioLine.read(reader, scenario);
    const schema = schemaOf(before.model);
    const from = currencyOf(schema, before.parameters);
    // Other saves do no harm, since their amounts are converted too. But a rate holds for one pair of currencies.
    const seen = await scenarioLine.read(reader, scenario, input.baseVersion);
    if (seen.rate !== before.rate || currencyOf(schema, seen.parameters) !== from)
      throw InputError.at(
        "baseVersion",
        `Someone has put this scenario in ${from} since version ${seen.number}. Check the rate again.`,
      );

    const parameters = convertScenario(before.model, before.parameters, input);
    const message = [describeConversion(from ?? "", input), input.message?.trim()].filter(Boolean).join(". ");
    const after = await scenarioLine.append(
      turn,
      scenario,
      { ...before, parameters, rate: before.rate * input.rate },
      message,
    );
    for (const variant of await variantsInUse(tx, scenario.id)) {
      const followed = await followVariant(reader, scenario, before, await variantLine.read(reader, variant));
      // Saving would drop its changes to lost items. Like an archived variant, it takes the rate as it is read.
      if (followed.lost.length > 0) continue;
      const { value: changes, issues } = attempt(() =>
        convertChanges(schema, before.parameters, followed.changes, input),
      );
      if (!changes)
        throw new InputError(
          issues.map((issue) => ({ ...issue, message: `“${variant.name}”: ${issue.message}` })),
        );
      await variantLine.append(turn, variant, { changes, scenarioVersion: after.number }, message);
      const restate = (text: string): string => convertText(text, from ?? "", input);
      const [labels, deed] = relabel(variant, {
        name: restate(variant.name).slice(0, 200),
        description: restate(variant.description),
      });
      if (labels.name !== variant.name || labels.description !== variant.description)
        await variantLine.update(turn, variant, labels, deed);
    }
    return after;
  });
}
