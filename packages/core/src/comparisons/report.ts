import type { LabelledResult, Report } from "@hedgerow/formats";
import { InputError } from "@hedgerow/solver";
import type { MeasureChoice } from "@hedgerow/solver/comparison";
import type { Caller } from "../access/caller";
import { certain } from "../rows";
import { resultDetails } from "../runs/results";
import { inWordsOf } from "../runs/wording";
import { type ComparisonChoice, getComparison } from "./comparison";
import { readFindings, solvedDesigns } from "./findings";

/** A comparison for `writeResults(results, format, report)`. Its provenance names any design that is left out. */
export async function comparisonReport(
  caller: Caller,
  choice: ComparisonChoice & MeasureChoice,
): Promise<Report & { results: LabelledResult[] }> {
  const comparison = await getComparison(caller, choice);
  const { scenario, model, designs } = comparison;
  const findings = await readFindings(caller.core, comparison, choice);
  if (!findings)
    throw InputError.at("scenarioId", `The baseline has no result. ${certain(designs[0]).reason}`);
  const solved = solvedDesigns(comparison);
  const details = await resultDetails(
    caller.core,
    solved.map(({ result }) => result.id),
  );
  return {
    title: `${scenario.name}: comparison`,
    tables: findings.tables,
    provenance: [
      ["Scenario", scenario.name],
      ["Scenario version", scenario.latestVersion],
      ...designs.flatMap(({ name, variant, reason }): Report["provenance"] => {
        if (reason !== null) return [[`${name}: left out`, reason]];
        return variant ? [[`${name}: variant version`, variant.latestVersion]] : [];
      }),
    ],
    results: solved.map(({ name, parameters, result: { id, treeId, ...summary } }, index) => {
      return {
        label: name,
        model,
        parameters,
        result: { ...summary, ...inWordsOf(model, certain(details[index])) },
      };
    }),
  };
}
