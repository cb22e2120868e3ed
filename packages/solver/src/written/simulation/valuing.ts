import type { ModelDefinition } from "@hedgerow/language";
import type { Part } from "../../contract";
import type { JsonObject } from "../../parameters";
import { type Entries, Ledger } from "../ledger";
import { graphOf } from "../problem/build";
import type { Graph, Position } from "../problem/graph";
import { FLOW } from "../problem/problem";
import { type Fitted, policyOf } from "./fit";
import { type Paths, travel } from "./paths";

/** Each block has random streams of its own, so no number depends on which thread takes it. */
export const BLOCK = 5000;

export interface Block {
  values: JsonObject;
  fitted: Fitted[];
  seed: number;
  index: number;
  paths: number;
  /** Of all blocks. */
  allPaths: number;
}

export interface Valued extends Paths {
  entries: Entries;
  /** The income on each path, by start. */
  incomes: Float64Array[];
}

export interface Valuing extends Part<Block, Valued> {
  /** Spares this thread's blocks from building the graph again. */
  remember(values: JsonObject, graph: Graph): void;
}

export function startsOf({ start, passive, hurried }: Graph): Position[] {
  return [...new Set([start, passive, hurried])].filter((one) => one !== undefined);
}

/** Follows a fitted rule along one block of fresh paths. */
export function createValuing(definition: ModelDefinition): Valuing {
  // A graph can be large, and models stay compiled for long.
  let last: { key: string; graph: WeakRef<Graph> } | undefined;
  const remember = (values: JsonObject, graph: Graph): void => {
    last = { key: JSON.stringify(values), graph: new WeakRef(graph) };
  };
  return {
    name: "valuing",
    remember,
    async run({ values, fitted, seed, index, paths, allPaths }, context) {
      const known = last?.key === JSON.stringify(values) ? last.graph.deref() : undefined;
      const graph = known ?? (await graphOf(definition, values, context));
      remember(values, graph);
      const [ledger, policy] = [new Ledger(graph), policyOf(graph, fitted)];
      const journeys = startsOf(graph).map((start) => ({
        start,
        policy,
        ...(start === graph.start && { ledger, chance: 1 / allPaths }),
      }));
      const travelled = travel(graph, journeys, { paths, seed, block: index }, () =>
        context.throwIfCancelled(),
      );
      const { sums, firstUptake } = travelled[0]!;
      return {
        sums,
        firstUptake,
        entries: ledger.entries(),
        incomes: travelled.map((own) => own.sums[FLOW.income]!),
      };
    },
  };
}
