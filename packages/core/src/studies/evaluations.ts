import type { Database } from "@hedgerow/db";
import { evaluations, results } from "@hedgerow/db/schema";
import type { Samples } from "@hedgerow/solver";
import { type Evaluation, type SolvedPoint, toEvaluation } from "@hedgerow/solver/studies";
import { and, eq, sql } from "drizzle-orm";
import { isAnyOf } from "../rows";
import type { ResultSummary } from "../runs/results";

export type Figures = Omit<SolvedPoint, "changes">;

export interface EvaluatedPoint {
  evaluation: Evaluation;
  /** The team had solved its inputs before. */
  reused: boolean;
}

export function figuresOf(result: Parameters<typeof toEvaluation>[1]): Figures {
  const { changes: _, ...figures } = toEvaluation([], result);
  return figures;
}

/** Release 0.1.0 kept no samples, and studies that do not read the error of method are solved without it. */
export function hasIntervals({ metrics, samples }: Figures, isApproximate: boolean): boolean {
  const estimates = Object.values(metrics);
  const isPaired = samples !== undefined || estimates.every(({ standardError }) => !standardError);
  return isPaired && (!isApproximate || estimates.some(({ methodError }) => methodError !== undefined));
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
    .select({ inputHash: results.inputHash, summary: results.summary, samples: results.samples })
    .from(results)
    .where(and(eq(results.teamId, teamId), isAnyOf(results.inputHash, hashes)));
  return new Map([
    ...ofStudies.map(({ inputHash, figures }) => [inputHash, figures as Figures] as const),
    ...ofRuns.map(({ inputHash, summary, samples }) => {
      const result = { ...(summary as ResultSummary), samples: (samples as Samples | null) ?? undefined };
      return [inputHash, figuresOf(result)] as const;
    }),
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
    order by key on conflict (team_id, input_hash) do update set figures = excluded.figures`);
}
