import type { CrossCheck } from "../../contract";
import { finerMethod } from "./accuracy";
import type { Values } from "./parameters";
import { effortFor, MOST_BYTES } from "./solving/method";

const TREE = { kind: "tree", paths: 10_000, leaves: 100, keepSpread: false } as const;

function ifItFits(values: Values, set: Partial<Values>, check: Omit<CrossCheck, "changes">): CrossCheck[] {
  if (effortFor({ ...values, ...set }).bytes > MOST_BYTES) return [];
  return [{ ...check, changes: Object.entries(set).map(([path, value]) => ({ path, value })) }];
}

/** Only those that fit in memory are offered. */
export function crossChecks(values: Values): CrossCheck[] {
  if (values.uncertainty.kind === "grid") {
    const help = "Solves on a tree of 100 leaves, as the paper does, and draws the decision at every node.";
    return ifItFits(
      values,
      { uncertainty: TREE },
      { key: "tree", label: "Check against a scenario tree", help },
    );
  }
  const grid = finerMethod(values);
  const dpFits = effortFor({ ...values, method: "dp" }).bytes <= MOST_BYTES;
  const method = effortFor(values).method === "dp" || !dpFits ? "milp" : "dp";
  const otherMethod = ifItFits(
    values,
    { method },
    {
      key: method,
      label: `Check with the ${method === "dp" ? "dynamic" : "mixed-integer"} programme`,
      help: "Solves the same tree by another exact method. The values must agree.",
    },
  );
  return [
    ...(grid ? [grid] : []),
    ...(values.riskAversion === 0 && method !== effortFor(values).method ? otherMethod : []),
  ];
}
