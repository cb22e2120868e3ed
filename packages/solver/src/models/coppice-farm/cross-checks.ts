import type { CrossCheck } from "../../contract";
import type { Values } from "./parameters";
import { effortFor, MOST_BYTES } from "./solving/method";

const GRID = { kind: "grid", points: 61 } as const;
const TREE = { kind: "tree", paths: 10_000, leaves: 100 } as const;

type Candidate = Omit<CrossCheck, "changes"> & { set: Partial<Pick<Values, "uncertainty" | "method">> };

function* candidates(values: Values): Generator<Candidate> {
  const { kind } = values.uncertainty;
  if (kind === "grid") {
    const help = "Solves on a tree of 100 leaves, as the paper does, and draws the decision at every node.";
    yield { key: "tree", label: "Check against a scenario tree", help, set: { uncertainty: TREE } };
    return;
  }
  if (kind === "tree") {
    const help = "A tree loses some of the price's spread. The grid shows how much that changes the answer.";
    const set = { uncertainty: GRID, ...(values.method === "milp" && { method: "auto" as const }) };
    yield { key: "grid", label: "Check against the price grid", help, set };
  }
  const method = effortFor(values).method === "dp" ? "milp" : "dp";
  yield {
    key: method,
    label: `Check with the ${method === "dp" ? "dynamic" : "mixed-integer"} programme`,
    help: "Solves the same tree by the other exact method. The values must agree.",
    set: { method },
  };
}

/** Only those that fit in memory are offered. */
export function crossChecks(values: Values): CrossCheck[] {
  return [...candidates(values)]
    .filter(({ set }) => effortFor({ ...values, ...set }).bytes <= MOST_BYTES)
    .map(({ set, ...check }) => ({
      ...check,
      changes: Object.entries(set).map(([path, value]) => ({ path, value })),
    }));
}
