import { readModel } from "./checking/model";
import { Names } from "./checking/names";
import { warnOfUnreachableStates, warnOfUnusedNames } from "./checking/warnings";
import type { CheckedText, ModelDefinition } from "./definition";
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
  const names = new Names(report);
  const model = readModel(names, root);
  // A misspelt name leaves the right one unused or unreached, and a warning of that would be an echo.
  const { problems } = report;
  if (problems.length === 0) warnOfUnusedNames(names, model);
  const hidesLink =
    /^(?:states|moves)(?:\.[^.]+(?:\.(?!cash|support|uptake|when|set|next|tally|final|mustMove|choose).*)?)?$/;
  const isMisspeltTop = model.moves.length === 0 && problems.length > 0;
  if (model.states.length > 0 && !isMisspeltTop && !problems.some(({ path }) => hidesLink.test(path)))
    warnOfUnreachableStates(names, model);
  return model;
}

/** Reads a model's text and reports every problem in it. It never throws. */
export function checkText(text: string): CheckedText {
  const report = new Report(text);
  const definition = read(report);
  return { ...(report.errors === 0 && { definition }), problems: report.problems };
}
