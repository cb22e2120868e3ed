import type { Expression, Formula, ModelDefinition } from "@hedgerow/language";

export function operandsOf(expression: Expression): Expression[] {
  if (expression.kind === "unary") return [expression.operand];
  if (expression.kind === "binary") return [expression.left, expression.right];
  if (expression.kind === "at") return [expression.year];
  return expression.kind === "call" ? expression.operands : [];
}

/** Every name that the formulas use, directly or through named formulas and plans. */
export function namesIn(definition: ModelDefinition, formulas: (Formula | undefined)[]): Set<string> {
  const behind = new Map<string, Formula[]>(
    definition.formulas.map(({ name, formula }) => [name, [formula]]),
  );
  for (const plan of definition.plans) {
    const own = [plan.maximise, ...plan.rules.flatMap(({ left, right }) => [left, right])];
    for (const { name } of [plan, ...plan.activities]) behind.set(name, own);
  }
  const names = new Set<string>();
  const expressions = new Set(formulas.flatMap((formula) => formula?.expression ?? []));
  for (const expression of expressions) {
    for (const operand of operandsOf(expression)) expressions.add(operand);
    const name = expression.kind === "name" ? expression.name : expression.kind === "at" && expression.series;
    if (!name || names.has(name)) continue;
    names.add(name);
    for (const formula of behind.get(name) ?? []) expressions.add(formula.expression);
  }
  return names;
}
