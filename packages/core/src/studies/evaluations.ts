import type { Database } from "@hedgerow/db";
import { evaluations, results } from "@hedgerow/db/schema";
import { type Evaluation, type SolvedPoint, toEvaluation } from "@hedgerow/solver/studies";
import { and, eq, sql } from "drizzle-orm";
import { isAnyOf } from "../rows";
import type { ResultSummary } from "../runs/results";

export type Figures = Pick<SolvedPoint, "metrics" | "outcomes">;

export interface EvaluatedPoint {
  evaluation: Evaluation;
  /** The team had solved its inputs before. */
  reused: boolean;
}

export function figuresOf(result: Pick<ResultSummary, "metrics" | "outcomes">): Figures {
  const { metrics, outcomes } = toEvaluation([], result);
  return { metrics, outcomes };
}

/** What the team's studies and runs have solved of these inputs, by hash. */
export async function findFigures(
  db: Database,
  teamId: string,
  hashes: string[],
): Promise<Map<string, Figures>> {
  const ofStudies = await db
    .select({ inputHash: evaluations.inputHash, figures: evaluations.figures })
    .from(evaluations)
    .where(and(eq(evaluations.teamId, teamId), isAnyOf(evaluations.inputHash, hashes)));
  const ofRuns = await db
    .select({ inputHash: results.inputHash, summary: results.summary })
    .from(results)
    .where(and(eq(results.teamId, teamId), isAnyOf(results.inputHash, hashes)));
  return new Map([
    ...ofStudies.map(({ inputHash, figures }) => [inputHash, figures as Figures] as const),
    ...ofRuns.map(({ inputHash, summary }) => [inputHash, figuresOf(summary as ResultSummary)] as const),
  ]);
}

export async function storeFigures(
  db: Database,
  teamId: string,
  solved: Map<string, Figures>,
): Promise<void> {
  if (solved.size === 0) return;
  // In one order, or two studies that share points could deadlock.
  await db.execute(sql`insert into ${evaluations} (team_id, input_hash, figures)
    select ${teamId}, key, value from json_each(${JSON.stringify(Object.fromEntries(solved))}::text::json)
    order by key on conflict do nothing`);
}
