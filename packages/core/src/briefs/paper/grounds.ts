import type { Block } from "@hedgerow/formats";
import type { Assumption } from "../assumptions";
import type { Snapshot } from "../content";
import { section, table, words } from "./blocks";

const LEVERS = "Policy levers";
const TECHNICAL = "Technical settings";

const headingOf = ({ lever, advanced, group }: Assumption): string =>
  lever ? LEVERS : advanced ? TECHNICAL : group;

export function caveats({ caveats: given }: Snapshot): Block[] {
  if (!given) return [];
  const { limits, errors, errorTable, origins, borrowed } = given;
  return section(
    "How far to trust it",
    words("subheading", "Limits of the model"),
    ...limits.map((limit) => words("bullet", limit)),
    words("subheading", "Errors of method"),
    words("body", errors),
    errorTable ? table(errorTable) : [],
    words("subheading", "Where the inputs come from"),
    words("body", origins),
    ...borrowed.map(({ heading, labels }) => words("note", `${labels.join("; ")}.`, `${heading}:`)),
  );
}

export function assumptions({ assumptions: all, scenarioDescription }: Snapshot): Block[] {
  const between = all.map(headingOf).filter((heading) => heading !== TECHNICAL);
  const tables = [...new Set([LEVERS, ...between, TECHNICAL])].map((heading) =>
    table({
      columns: [heading, "Value"],
      rows: all.filter((one) => headingOf(one) === heading).map(({ label, text }) => [label, text]),
      note: "",
    }),
  );
  return section("Assumptions of the baseline", words("body", scenarioDescription), ...tables);
}

export function sources(brief: Snapshot): Block[] {
  const { model, findings, designs, scenarioName, scenarioVersion } = brief;
  const versions = [
    `Scenario “${scenarioName}”: version ${scenarioVersion}`,
    ...designs.map(
      ({ name, variantVersion }) => variantVersion && `Variant “${name}”: version ${variantVersion}`,
    ),
    model.version && `The model's text: version ${model.version}`,
    `The model's engine: version ${model.engineVersion}`,
  ];
  return [
    ...section(
      "Model and sources",
      words("body", `${model.title}. ${model.summary}`),
      ...[...new Set(findings.designs.map(({ method }) => method))].map((one) =>
        words("body", one, "Method:"),
      ),
      words("body", `${model.citation} ${model.url ?? ""}`.trimEnd()),
      ...brief.sources.map(({ label, text }) => words("body", text, `${label}.`)),
    ),
    ...section("Versions", ...versions.map((line) => words("bullet", line || ""))),
  ];
}
