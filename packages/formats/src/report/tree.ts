import type { DecidedTree } from "@hedgerow/solver";
import type { OutputFile } from "../files";
import { writeCsv } from "../table/write";

/** A row a node. `readOwnPrices` reads it back. */
export function writeTree({ nodes, decisions, priceUnit }: DecidedTree): OutputFile {
  const rows = nodes.map(({ id, parent, year, probability, price }, index) => {
    const { action = null, detail = null } = decisions[index] ?? {};
    return [id, parent, year, probability, price, priceUnit, action, detail];
  });
  return writeCsv([["id", "parent", "year", "probability", "price", "unit", "action", "decision"], ...rows]);
}
