import {
  InputError,
  type JsonObject,
  type Model,
  type ParameterChange,
  resolveParameters,
} from "@hedgerow/solver";
import { readGrid } from "../cells/read";
import { FileError } from "../file-error";
import type { InputFile } from "../files";
import type { ReadOptions } from "../options";
import { rewordingIssues } from "../scenario/scenario";
import { looksLikePaths, readPaths } from "./paths-table";
import { isTreeHeader, readTree } from "./tree-table";

export interface OwnPricesFile {
  kind: "tree" | "paths";
  /** What was read, in a sentence. */
  summary: string;
  /** Valid when laid over the given values. */
  changes: ParameterChange[];
}

const USUAL_LEAVES = 100;

/** Reads a price tree, or price paths to reduce to a tree of `leaves`, as changes to a model's values. */
export async function readOwnPrices(
  file: InputFile,
  model: Model,
  values: JsonObject,
  options: ReadOptions & { leaves?: number } = {},
): Promise<OwnPricesFile> {
  const { ownPrices } = model;
  if (!ownPrices) throw InputError.at("model", `${model.title} takes no price tree or paths.`);
  const grid = await readGrid(file, options, (rows) => rows.some(isTreeHeader) || looksLikePaths(rows));
  const header = grid.rows.find(isTreeHeader);
  if (!header) {
    const paths = readPaths(grid, options);
    const leaves = options.leaves ?? Math.min(paths.length, USUAL_LEAVES);
    const changes = ownPrices.fromPaths(paths, leaves, values);
    resolveParameters(model, values, changes);
    return {
      kind: "paths",
      summary: `${paths.length} paths of ${paths[0]?.length} years, reduced to a tree of up to ${leaves} leaves.`,
      changes,
    };
  }
  const { nodes, placeOf } = readTree(grid, header, options);
  const changes = ownPrices.fromTree(nodes, values);
  rewordingIssues(
    () => resolveParameters(model, values, changes),
    (issues) => {
      const [, index, field = ""] = /\.(\d+)\.(\w+)$/.exec(issues[0]?.path ?? "") ?? [];
      const place = placeOf(Number(index), field);
      return place && issues[0] ? new FileError("tree", place, issues[0].message) : new InputError(issues);
    },
  );
  const years = new Set(nodes.map(({ year }) => year)).size;
  return { kind: "tree", summary: `A tree of ${nodes.length} nodes over ${years} years.`, changes };
}
