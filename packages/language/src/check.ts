import { readModel } from "./checking/model";
import { Names } from "./checking/names";
import { warnOfUnreachableStates, warnOfUnusedNames } from "./checking/warnings";
import type { CheckedText, ModelDefinition } from "./definition";
import type { MapNode } from "./reading/nodes";
import { Report } from "./reading/report";
import { readYaml } from "./reading/yaml";

function read(report: Report): ModelDefinition | undefined {
  const root = readYaml(report);
  if (!root) return undefined;
  if (root.kind !== "map")
    return report.error(
      root,
      `The text holds no model. A model is a mapping of keys, and starts with "format: 1".`,
    );
  const [model, states] = ["model", "states"].map((name) =>
    root.entries.find(({ key }) => key.text === name),
  );
  if (model && !states)
    return report.error(
      model.key,
      `This is a scenario file, which names its "model". A model's own text starts with "format: 1", and has states.`,
    );
  return readAndWarn(new Names(report), root);
}

function readAndWarn(names: Names, root: MapNode): ModelDefinition {
  const model = readModel(names, root);
  // A misspelt name leaves the right one unused or unreached, and a warning of that would be an echo.
  const { problems } = names.report;
  if (problems.length === 0) warnOfUnusedNames(names, model);
  const hasBrokenLink = problems.some(({ path }) =>
    /(?:^|\.)(?:states|moves|from|to|then|lasts)(?:\.\d+)?$/.test(path),
  );
  if (model.states.length > 0 && !hasBrokenLink) warnOfUnreachableStates(names, model);
  return model;
}

/** Reads a model's text and reports every problem in it. It never throws. */
export function checkText(text: string): CheckedText {
  const report = new Report(text);
  const definition = read(report);
  return { ...(report.errors === 0 && { definition }), problems: report.problems };
}
