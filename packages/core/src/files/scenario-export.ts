import { SCENARIO_FORMATS, type ScenarioFormat } from "@hedgerow/formats";
import { InputError } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import { certain } from "../rows";
import { scenarioLine } from "../scenarios/line";
import { getScenario } from "../scenarios/lookup";
import { variantsInUse } from "../variants/lookup";
import { variantStates } from "../variants/state";
import { type Download, type DownloadFormat, type DownloadOptions, pickFormat } from "./download";

const LABELS: Record<ScenarioFormat, string> = {
  json: "JSON",
  yaml: "YAML",
  csv: "Sheet (CSV)",
  xlsx: "Sheet (xlsx)",
};

export const scenarioFormats: DownloadFormat[] = SCENARIO_FORMATS.map((format) => ({
  format,
  label: LABELS[format],
}));

/** The latest version with its variants, as a file that imports again. */
export async function exportScenario(
  caller: Caller,
  id: string,
  options: DownloadOptions,
): Promise<Download> {
  const { core } = caller;
  const scenario = await getScenario(caller, id);
  const format = pickFormat(scenarioFormats, options) as ScenarioFormat;
  const inUse = await variantsInUse(core.db, id);
  const states = await variantStates(core, inUse);
  const variants = inUse.map(({ name, description }, index) => {
    const { changes, issues } = certain(states[index]);
    if (issues.length > 0)
      throw InputError.at(
        "",
        `The variant “${name}” no longer fits the scenario. Mend it or archive it first.`,
      );
    // A file tells its variants apart by name.
    const namesakes = inUse
      .slice(0, index)
      .filter((earlier) => earlier.name.toLowerCase() === name.toLowerCase()).length;
    return { name: namesakes > 0 ? `${name} (${namesakes + 1})` : name, description, changes };
  });
  const { name, description } = scenario;
  const { model, parameters } = await scenarioLine.read(core, scenario);
  return {
    name,
    ...(await core.files.run(
      "writeScenarioFile",
      { model, name, description, parameters, variants },
      format,
    )),
  };
}
