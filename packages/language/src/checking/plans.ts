import type { PlanDefinition, PlanRule } from "../definition";
import type { Expression, Formula } from "../formula";
import { Fields } from "../reading/fields";
import type { Entry, ScalarNode } from "../reading/nodes";
import type { Report } from "../reading/report";
import { readFilledList, readScalar } from "../reading/values";
import { quoted } from "../reading/wording";
import { draftFormula, type Pending } from "./formulas";
import { checkLooseName, type Names } from "./names";

/** Reports each place where an expression is not linear. Gives an activity that it holds, if there is one. */
function checkLinear(report: Report, expression: Expression, path: string): string | undefined {
  const inside = (part: Expression): string | undefined => checkLinear(report, part, path);
  const refuse = (activity: string | undefined, how: string): undefined => {
    if (activity === undefined) return;
    const advice = "Only add activities up, each times a factor that holds no activity.";
    report.error(
      { place: expression.place, path },
      `A plan must be linear, but the activity ${quoted(activity)} ${how}. ${advice}`,
    );
  };
  switch (expression.kind) {
    case "literal":
      return undefined;
    case "name":
      return expression.of === "activity" ? expression.name : undefined;
    case "unary":
      return inside(expression.operand);
    case "at":
      return refuse(inside(expression.year), "is the year of at");
    case "call": {
      const held = expression.operands.map(inside);
      return expression.name === "if"
        ? (held[1] ?? held[2])
        : refuse(held.find(Boolean), `is inside ${expression.name}`);
    }
    case "binary": {
      const { operator } = expression;
      const [left, right] = [inside(expression.left), inside(expression.right)];
      if (operator === "*" && left && right) return refuse(left, `is multiplied by ${quoted(right)}`);
      if (operator === "/" && right) return refuse(right, "is a divisor");
      if (operator === "^") return refuse(left ?? right, "is part of a power");
      return expression.type === "flag" ? refuse(left ?? right, "is part of a condition") : (left ?? right);
    }
  }
}

function toRule(report: Report, key: ScalarNode, formula: Formula): PlanRule | undefined {
  const { expression, path } = formula;
  const sense =
    expression.kind === "binary" && expression.left.type === "number" ? expression.operator : undefined;
  if (sense === "<" || sense === ">")
    return report.error(formula, `A rule cannot be strict. Write "${sense}=" in place of "${sense}".`);
  if (expression.kind !== "binary" || (sense !== "<=" && sense !== ">=" && sense !== "=="))
    return report.error(
      formula,
      `A rule is one comparison of numbers, with "<=", ">=" or "==". Give each comparison a rule of its own.`,
    );
  const [left, right] = [expression.left, expression.right].map((side): Formula => {
    checkLinear(report, side, path);
    return {
      expression: side,
      text: report.text.slice(side.place.from, side.place.to),
      path,
      place: side.place,
    };
  });
  return { name: key.text, place: key.place, left: left!, sense, right: right! };
}

/** Declares a plan and its activities. The definition is complete once `pending` has been checked. */
export function declarePlan(names: Names, { key, value }: Entry): { pending: Pending; plan: PlanDefinition } {
  const { report } = names;
  const owner = names.declare(key, "plan");
  const fields = new Fields(report, value, "plan", key);
  const activities = readFilledList(report, fields.node("activities")).flatMap((item) => {
    const name = readScalar(report, item, "a name");
    return name ? [Object.assign(names.declare(name, "activity"), { plan: key.text })] : [];
  });
  const objective = draftFormula(names, fields.node("maximise"));
  const rules = fields
    .entries("subjectTo")
    .map((rule) => ({ ...rule, draft: draftFormula(names, rule.value) }));
  const plan = {
    name: key.text,
    place: key.place,
    label: fields.text("label") ?? key.text,
    activities: activities.map(({ name, place }) => ({ name, place })),
  } as PlanDefinition;
  const own = new Set([owner, ...activities].map(({ name }) => name));
  const mentions = [objective, ...rules.map(({ draft }) => draft)].flatMap((draft) => draft.mentions);

  const check = (): void => {
    // Inside its plan an activity is a variable, which depends on nothing.
    const local = activities.map((activity) => ({
      ...activity,
      type: "number" as const,
      reaches: new Map(),
    }));
    plan.maximise = objective.check({ ...fields.formulaShape("maximise"), local }, owner)!;
    if (plan.maximise) checkLinear(report, plan.maximise.expression, plan.maximise.path);
    plan.rules = rules.flatMap((rule) => {
      checkLooseName(report, rule.key);
      const formula = rule.draft.check({ reach: fields.formulaShape("subjectTo").reach, local }, owner);
      return (formula && toRule(report, rule.key, formula)) ?? [];
    });
    owner.type = "number";
    for (const activity of activities) {
      activity.type = "number";
      for (const [kind, chain] of owner.reaches)
        if (kind !== "plan") activity.reaches.set(kind, [activity.name, ...chain]);
    }
  };
  return { plan, pending: { owner, mentions: mentions.filter((name) => !own.has(name)), check } };
}
