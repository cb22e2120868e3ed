import { formatError, formatFigure, withUnit } from "@hedgerow/parameters";
import type { Findings } from "../comparisons/findings";
import type { Caveats } from "./content";

type Cell = Findings["metrics"][number]["cells"][number];

function describeCell({ value, methodError, standardError }: Cell, unit: string, isMissing: boolean): string {
  const unknown = isMissing && value !== null && methodError === null && standardError === null;
  return [
    formatFigure(value, unit),
    methodError && `method ± ${formatError(methodError, unit)}`,
    standardError && `simulation ± ${formatError(standardError, unit)}`,
    unknown && "error not known",
  ]
    .filter(Boolean)
    .join("\n");
}

/** The errors of the figures on which the verdict rests. */
export function describeErrors(findings: Findings): Pick<Caveats, "errors" | "errorTable"> {
  const { designs, metrics, measure, method } = findings;
  const decisive = metrics.filter(({ key }) => ["uptake", "publicCost", measure?.key].includes(key));
  const cells = decisive.flatMap((metric) => metric.cells);
  const isApproximate = cells.some(({ methodError }) => methodError);
  const isSimulated = cells.some(({ standardError }) => standardError);
  const missing = method?.missing ?? [];
  if (!isApproximate && !isSimulated && missing.length === 0) {
    const errors =
      "The figures on which the comparison rests show no error of method or of simulation. They are as good as the model and its inputs.";
    return { errors, errorTable: null };
  }
  const opening = isSimulated
    ? "The figures rest on simulated futures, so they are estimates."
    : "The figures come from a numerical method, so they are close to the model's exact answer, and not equal to it.";
  const standing =
    isApproximate && designs.length > 1 ? "The method's error does not change the verdict." : "";
  const notes = [
    isApproximate && "“Method” is how far a figure may lie from that of a finer or a second method.",
    isSimulated && "“Simulation” is one standard error.",
    "No such error covers a wrong assumption.",
  ];
  return {
    errors: `${opening} ${method?.note || standing}`.trimEnd(),
    errorTable: {
      title: "Errors of the figures",
      note: notes.filter(Boolean).join(" "),
      columns: ["Design", ...decisive.map(({ label, unit }) => withUnit(label, unit))],
      rows: designs.map(({ name }, at) => [
        name,
        ...decisive.map(({ cells, unit }) => {
          const cell = cells[at];
          return cell ? describeCell(cell, unit, missing.includes(name)) : "–";
        }),
      ]),
    },
  };
}
