import { createHash } from "node:crypto";
import type { Database } from "@hedgerow/db";
import { results, trees } from "@hedgerow/db/schema";
import { withoutNeutral } from "@hedgerow/parameters";
import type { DecidedTree, JsonObject, Model, ModelResult, Samples, TreeNode } from "@hedgerow/solver";
import { schemaOf } from "@hedgerow/solver";
import { and, eq } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { stringify } from "safe-stable-stringify";
import type { Caller } from "../access/caller";
import type { Core } from "../core";
import { notFound } from "../errors";
import { newerEngine } from "../models/stored";
import { type Batch, certain, inOrderOf, isAnyOf, one } from "../rows";

export type ResultSummary = Pick<
  ModelResult,
  "answer" | "metrics" | "outcomes" | "diagnostics" | "population"
>;
/** It repeats `population`, by which a written model words either part. */
export type ResultDetail = Pick<ModelResult, "series" | "tables" | "charts" | "decisions" | "population">;
export type TreeDecisions = Pick<DecidedTree, "actions" | "decisions">;
export type StoredResult = ResultSummary & { id: string; treeId: string | null };
export type StoredTree = Omit<typeof trees.$inferSelect, "nodes">;

const digest = (content: object): string =>
  createHash("sha256")
    .update(stringify(content) ?? "")
    .digest("hex");

/** Equal for two runs exactly when they must give the same result. */
export function hashInputs(model: Model, values: JsonObject, engineVersion = model.engineVersion): string {
  const identity = model.written ? { digest: model.written.digest } : { id: model.id };
  return digest({ ...identity, engineVersion, parameters: withoutNeutral(schemaOf(model), values) });
}

export interface HashedInputs {
  inputHash: string;
  engineVersion: number;
}

/** The hash for today's engine, then that for each earlier one which gave the same numbers. */
export function hashesOfInputs(model: Model, parameters: JsonObject): HashedInputs[] {
  return Array.from({ length: model.engineVersion }, (_, age) => model.engineVersion - age)
    .filter((engineVersion) => newerEngine({ model, parameters }, { engineVersion }) === null)
    .map((engineVersion) => ({ engineVersion, inputHash: hashInputs(model, parameters, engineVersion) }));
}

export async function findResult(
  db: Database,
  teamId: string,
  inputHash: string,
): Promise<string | undefined> {
  const [found] = await db
    .select({ id: results.id })
    .from(results)
    .where(and(eq(results.teamId, teamId), eq(results.inputHash, inputHash)))
    // So that a deletion does not take it for unused before the transaction has made its run.
    .for("key share");
  return found?.id;
}

/** A tree's id is a hash of its content, whether or not it is stored. */
export function describeTree({ priceLabel, priceUnit, nodes }: DecidedTree): StoredTree {
  return { id: digest({ priceLabel, priceUnit, nodes }), priceLabel, priceUnit, nodeCount: nodes.length };
}

async function storeTree(tx: Database, tree: DecidedTree): Promise<string> {
  const described = describeTree(tree);
  const [known] = await tx
    .select({ id: trees.id })
    .from(trees)
    .where(eq(trees.id, described.id))
    .for("key share");
  if (!known) {
    await tx
      .insert(trees)
      .values({ ...described, nodes: tree.nodes })
      .onConflictDoNothing();
  }
  return described.id;
}

/** Gives the id of the team's one result for these inputs, whoever stored it first. */
export async function storeResult(
  tx: Database,
  teamId: string,
  inputHash: string,
  result: ModelResult,
): Promise<string> {
  const { answer, metrics, outcomes, diagnostics, series, tables, charts, decisions, samples, tree } = result;
  const { population, investors } = result;
  const [stored] = await tx
    .insert(results)
    .values({
      teamId,
      inputHash,
      summary: { answer, metrics, outcomes, diagnostics, population } satisfies ResultSummary,
      detail: { series, tables, charts, decisions, population } satisfies ResultDetail,
      samples,
      investors,
      treeId: tree && (await storeTree(tx, tree)),
      decisions: tree && ({ actions: tree.actions, decisions: tree.decisions } satisfies TreeDecisions),
    })
    .onConflictDoNothing()
    .returning({ id: results.id });
  return stored?.id ?? certain(await findResult(tx, teamId, inputHash));
}

function columnById<Value>(table: typeof results | typeof trees, column: PgColumn): Batch<string, Value> {
  return async ({ db }, ids) => {
    const rows = await db.select({ id: table.id, value: column }).from(table).where(isAnyOf(table.id, ids));
    return inOrderOf(ids, rows, (row) => row.id).map(({ value }) => value as Value);
  };
}

export const resultDetails: Batch<string, ResultDetail> = columnById(results, results.detail);
export const resultSamples: Batch<string, Samples | null> = columnById(results, results.samples);
export const resultDecisions: Batch<string, TreeDecisions | null> = columnById(results, results.decisions);
export const nodesByTree: Batch<string, TreeNode[]> = columnById(trees, trees.nodes);

export const resultsById: Batch<string, StoredResult> = async ({ db }, ids) => {
  const { id, treeId, summary } = results;
  const rows = await db.select({ id, treeId, summary }).from(results).where(isAnyOf(id, ids));
  return inOrderOf(ids, rows, (row) => row.id).map(({ summary, ...row }) => ({
    ...row,
    ...(summary as ResultSummary),
  }));
};

export const treesById: Batch<string, StoredTree> = async ({ db }, ids) => {
  const { id, priceLabel, priceUnit, nodeCount } = trees;
  const rows = await db.select({ id, priceLabel, priceUnit, nodeCount }).from(trees).where(isAnyOf(id, ids));
  return inOrderOf(ids, rows, (row) => row.id);
};

/** A tree is shared by content, but open only to the teams that have a result on it. */
export async function getTree({ core, roles }: Caller, id: string): Promise<StoredTree> {
  const ownUses = and(eq(results.treeId, id), isAnyOf(results.teamId, [...roles.keys()]));
  const [use] = await core.db.select({ id: results.id }).from(results).where(ownUses).limit(1);
  if (!use) throw notFound("tree");
  return certain((await treesById(core, [id]))[0]);
}

/** All of a result but its samples and its investors. The caller must already be allowed to see it. */
export async function readWholeResult(core: Core, resultId: string): Promise<ModelResult> {
  const { id, treeId, ...summary } = await one(resultsById(core, [resultId]));
  const result = { ...summary, ...(await one(resultDetails(core, [id]))) };
  const decisions = await one(resultDecisions(core, [id]));
  if (!treeId || !decisions) return result;
  const { priceLabel, priceUnit } = await one(treesById(core, [treeId]));
  return {
    ...result,
    tree: { priceLabel, priceUnit, nodes: await one(nodesByTree(core, [treeId])), ...decisions },
  };
}
