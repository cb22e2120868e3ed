import { createHash } from "node:crypto";
import type { Database } from "@hedgerow/db";
import { studyPoints } from "@hedgerow/db/schema";
import type { JsonObject, ParameterChange } from "@hedgerow/solver";
import { type Evaluation, openPoint, type Point, pointKey } from "@hedgerow/solver/studies";
import { eq, sql } from "drizzle-orm";
import { type Page, type PageRequest, pagesByParent } from "../pages";
import { type Batch, certain, groupedBy, isAnyOf } from "../rows";
import type { EvaluatedPoint } from "./evaluations";
import { type Study, specOf } from "./lookup";

export interface StudyPoint {
  /** Relative to the scenario. */
  changes: ParameterChange[];
  /** The settings, metrics and outcomes, under the keys of a sweep's table. */
  values: JsonObject;
  error: string | null;
  reused: boolean;
}

/** Gives those that were new, so that a chunk which is delivered twice counts once. */
export async function insertPoints(
  tx: Database,
  studyId: string,
  points: EvaluatedPoint[],
): Promise<{ failed: boolean; reused: boolean }[]> {
  const keys = points.map(({ evaluation }) =>
    createHash("sha256").update(pointKey(evaluation.changes)).digest("base64url"),
  );
  const { rows } = await tx.execute(sql`insert into ${studyPoints} (study_id, key, evaluation, failed, reused)
    select ${studyId}, * from rows from (
      unnest(${sql.param(keys)}::text[]),
      json_array_elements(${JSON.stringify(points.map(({ evaluation }) => evaluation))}::text::json),
      unnest(${sql.param(points.map(({ evaluation }) => "error" in evaluation))}::boolean[]),
      unnest(${sql.param(points.map(({ reused }) => reused))}::boolean[]))
    on conflict do nothing returning failed, reused`);
  return rows as { failed: boolean; reused: boolean }[];
}

export const evaluationsByStudy: Batch<string, Evaluation[]> = async ({ db }, studyIds) => {
  const { studyId, evaluation } = studyPoints;
  const rows = await db.select({ studyId, evaluation }).from(studyPoints).where(isAnyOf(studyId, studyIds));
  return groupedBy(studyIds, rows, (row) => row.studyId).map((group) =>
    group.map((row) => row.evaluation as Evaluation),
  );
};

/** A point as changes to the scenario, through the variant that the study may lie over. */
export function changesFromScenario({ variantChanges }: Study, point: Point): ParameterChange[] {
  const all = [...variantChanges, ...openPoint(point).changes];
  // A number opens no branch, so nothing between it and its replacement can depend on it.
  return all.filter(
    ({ path, value }, index) =>
      typeof value !== "number" || all.findLastIndex((later) => later.path === path) === index,
  );
}

function flatten(study: Study, evaluation: Evaluation): JsonObject {
  const settings = evaluation.changes.slice(specOf(study).changes?.length ?? 0);
  const values: JsonObject = Object.fromEntries(
    settings.map(({ path, value }) => [`parameters.${path}`, value]),
  );
  if ("error" in evaluation) return values;
  for (const [key, { value, standardError }] of Object.entries(evaluation.metrics)) {
    values[key] = value;
    if (standardError !== undefined) values[`${key}.standardError`] = standardError;
  }
  return { ...values, ...evaluation.outcomes };
}

export const pointsByStudy: Batch<
  Study,
  Page<StudyPoint>,
  PageRequest & { failed?: boolean | null }
> = async ({ db }, studies, filter) => {
  const where = typeof filter.failed === "boolean" ? eq(studyPoints.failed, filter.failed) : undefined;
  const list = {
    table: studyPoints,
    parent: "studyId",
    order: "position",
    oldestFirst: true,
    where,
  } as const;
  const pages = await pagesByParent(
    db,
    list,
    studies.map(({ id }) => id),
    filter,
  );
  return pages.map(({ nodes, pageInfo }, index) => {
    const study = certain(studies[index]);
    const points = nodes.map((row): StudyPoint => {
      const evaluation = row.evaluation as Evaluation;
      return {
        changes: changesFromScenario(study, evaluation.changes),
        values: flatten(study, evaluation),
        error: "error" in evaluation ? evaluation.error : null,
        reused: row.reused,
      };
    });
    return { nodes: points, pageInfo };
  });
};
