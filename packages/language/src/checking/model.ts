import { METRIC_KEYS } from "../built-in-names";
import type { ModelDefinition, NamedFormula } from "../definition";
import type { Formula } from "../formula";
import { TEXT_LIMITS } from "../limits";
import { Fields } from "../reading/fields";
import type { MapNode } from "../reading/nodes";
import { readList, readText, refuse } from "../reading/values";
import { ExampleReader } from "./examples";
import { checkInOrder, draftFormula, type Pending, readFormula } from "./formulas";
import { checkName, checkStoredName, type Names } from "./names";
import { readOption, readParameter } from "./parameters";
import { declarePlan } from "./plans";
import { chosenNames, readMove, readState } from "./states";
import { declareUncertain, readCorrelations } from "./uncertain";

/** Declares the names of `formulas` or `memory`. Each gets its formula when `pending` is checked. */
function declareFormulas(
  names: Names,
  top: Fields,
  section: "formulas" | "memory",
  pending: Pending[],
): NamedFormula[] {
  return top.entries(section).map(({ key, value }) => {
    const owner = names.declare(key, section === "memory" ? "memory" : "formula");
    const draft = draftFormula(names, value);
    const named = { name: key.text, place: key.place } as NamedFormula;
    const check = (): void => {
      named.formula = draft.check(top.formulaShape(section), owner)!;
    };
    pending.push({ owner, mentions: draft.mentions, check });
    return named;
  });
}

function readTallies({ report }: Names, top: Fields): ModelDefinition["tallies"] {
  return top.entries("tallies").map(({ key, value }) => {
    if (checkName(report, key)) checkStoredName(report, key, METRIC_KEYS, "a metric");
    const fields = new Fields(report, value, "tally", key);
    const better = readOption(report, fields.node("better"), ["more", "less"], "values of better") as
      | "more"
      | "less"
      | undefined;
    return {
      name: key.text,
      place: key.place,
      label: fields.text("label") ?? key.text,
      unit: fields.text("unit") ?? "",
      ...(better && { better }),
    };
  });
}

/** Reads all that it can, to report every problem. The result has gaps unless the report has no error. */
export function readModel(names: Names, root: MapNode): ModelDefinition {
  const { report, others } = names;
  const start = { place: root.entries[0]?.key.place ?? root.place, path: "" };
  const top = new Fields(report, root, "model", start);
  const format = top.node("format");
  if (format?.kind !== "scalar" || Number(format.text) !== 1)
    refuse(report, format, "1", "This version of Hedgerow reads no other format.");

  // Names come first, since formulas may use them in any order.
  const pending: Pending[] = [];
  const parameters = top.entries("parameters").flatMap((entry) => readParameter(names, entry) ?? []);
  const uncertainReaders = top.entries("uncertain").map((entry) => declareUncertain(names, entry));
  const formulas = declareFormulas(names, top, "formulas", pending);
  const plans = top.entries("plans").map((entry) => declarePlan(names, entry));
  const memory = declareFormulas(names, top, "memory", pending);
  const tallies = readTallies(names, top);
  const [states, moves] = [top.entries("states"), top.entries("moves")];
  const statesNode = top.node("states");
  if (statesNode?.kind === "map" && states.length === 0)
    report.error(statesNode, `A model needs a state to start in, such as "waiting: {}".`);
  for (const key of ["years", "stepsPerYear", "discountRate", "riskAversion"])
    others.set(key, "a key, which formulas cannot read. Make it a parameter, and use that in both places");
  for (const { name } of tallies)
    others.set(name, "a tally, which formulas cannot read. Keep a running total in memory");
  for (const { key } of states)
    others.set(key.text, "a state, which formulas cannot read. Keep what they need in memory");
  for (const move of moves)
    for (const name of chosenNames(move))
      others.set(
        name,
        `chosen in the move ${move.key.text}, and only that move's own keys see it. To keep it, set it in memory`,
      );
  checkInOrder(names, [...pending, ...plans.map((plan) => plan.pending)]);

  const uncertain = uncertainReaders.flatMap((read) => read() ?? []);
  const known = {
    names,
    states: states.map(({ key }) => key.text),
    tallies: tallies.map(({ name }) => name),
  };
  const orElse = (path: string, value: number): Formula =>
    readFormula(names, top, path) ?? {
      expression: { kind: "literal", value, type: "number", place: start.place },
      text: String(value),
      path,
      place: start.place,
    };
  const title = top.text("title") ?? "";
  return {
    title,
    question: top.text("question") ?? "",
    about: top.text("about") ?? "",
    limits: readList(report, top.node("limits")).flatMap(
      (item) => readText(report, item, TEXT_LIMITS.helpCharacters) || [],
    ),
    currency: top.text("currency") ?? "",
    uptakeUnit: top.text("uptakeUnit") ?? "",
    years: readFormula(names, top, "years")!,
    stepsPerYear: orElse("stepsPerYear", 1),
    discountRate: readFormula(names, top, "discountRate")!,
    riskAversion: orElse("riskAversion", 0),
    parameters,
    processes: uncertain.filter((one) => "process" in one),
    regimes: uncertain.filter((one) => "regimes" in one),
    correlations: readCorrelations(names, top.node("correlations")),
    formulas,
    plans: plans.map(({ plan }) => plan),
    memory,
    tallies,
    states: states.map((entry) => readState(known, entry)),
    moves: moves.map((entry) => readMove(known, entry)),
    examples: new ExampleReader(names, parameters).read(top.node("examples"), title),
  };
}
