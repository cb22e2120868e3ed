import type { ScenarioNode } from "./tree";

export interface TreeFault {
  /** The node's position in the list, and its field. Absent where the tree as a whole is at fault. */
  at?: { index: number; field: keyof ScenarioNode };
  message: string;
}

/** Admits probabilities that were rounded to six decimals. */
const TOLERANCE = 1e-5;

const shown = (probability: number): number => Number(probability.toPrecision(8));

function findLinkFaults(nodes: readonly ScenarioNode[]): TreeFault[] {
  const faults: TreeFault[] = [];
  const byId = new Map<number, ScenarioNode>();
  for (const [index, node] of nodes.entries()) {
    if (byId.has(node.id))
      faults.push({ at: { index, field: "id" }, message: `Two nodes have the id ${node.id}.` });
    byId.set(node.id, node);
  }
  const roots = nodes.filter(({ parent }) => parent === null).length;
  if (roots !== 1) faults.push({ message: `Exactly one node must have no parent, but ${roots} have none.` });
  if (faults.length > 0) return faults;
  for (const [index, { id, parent, year }] of nodes.entries()) {
    const parentYear = parent === null ? 0 : byId.get(parent)?.year;
    if (parentYear === undefined) {
      const message = `Node ${id} has the parent ${parent}, but no node has that id.`;
      faults.push({ at: { index, field: "parent" }, message });
    } else if (year !== parentYear + 1) {
      const reason = parent === null ? "as the root" : "one year after its parent";
      const message = `Node ${id} is in year ${year}, but must be in year ${parentYear + 1}, ${reason}.`;
      faults.push({ at: { index, field: "year" }, message });
    }
  }
  return faults;
}

/** Everything that keeps these nodes, in any order, from being a tree whose branches all end in one year. */
export function findTreeFaults(nodes: readonly ScenarioNode[]): TreeFault[] {
  const faults = findLinkFaults(nodes);
  if (faults.length > 0) return faults;
  const lastYear = nodes.reduce((last, { year }) => Math.max(last, year), 1);
  const childrenTotal = new Map<number | null, number>();
  for (const { parent, probability } of nodes)
    childrenTotal.set(parent, (childrenTotal.get(parent) ?? 0) + probability);
  for (const [index, { id, parent, year, probability }] of nodes.entries()) {
    const fault = (field: keyof ScenarioNode, message: string) =>
      faults.push({ at: { index, field }, message });
    const total = childrenTotal.get(id);
    if (parent === null && Math.abs(probability - 1) > TOLERANCE)
      fault("probability", `The root's probability must be 1, not ${shown(probability)}.`);
    else if (probability <= 0) fault("probability", `The probability of node ${id} must be above 0.`);
    else if (total === undefined && year < lastYear)
      fault(
        "year",
        `The branch through node ${id} ends in year ${year}, but others run to year ${lastYear}.`,
      );
    else if (total !== undefined && Math.abs(total - probability) > TOLERANCE)
      fault(
        "probability",
        `The probabilities of the children of node ${id} add up to ${shown(total)}, but must add up to its ` +
          `own, ${shown(probability)}. Probabilities are unconditional.`,
      );
  }
  return faults;
}
