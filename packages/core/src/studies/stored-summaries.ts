import type { Database } from "@hedgerow/db";
import { studySummaries } from "@hedgerow/db/schema";
import { type Evaluation, retellSweep, type StudySummary, summariseStudy } from "@hedgerow/solver/studies";
import { and, eq } from "drizzle-orm";
import type { Inputs } from "../models/stored";
import { type Batch, certain, groupedBy, isAnyOf } from "../rows";
import { type Study, specOf } from "./lookup";
import { layOutSweep, type SweepGrid } from "./sweep-grid";

/** A summary, or of a sweep what all its metrics share. */
const MAIN = "main";
const partFor = (metric: string): string => `metric ${metric}`;

type SweepMain = Pick<SweepGrid, "axes" | "cells" | "outcomes">;
type SweepPart = Pick<SweepGrid, "sentence" | "settled"> & { metric: SweepGrid["metrics"][number] };

/** What to keep of a study that has succeeded, by part. A sweep keeps every metric, each with its own sentence. */
export function partsToStore(
  study: Study,
  { model, parameters }: Inputs,
  summary: StudySummary,
  evaluated: readonly Evaluation[],
): Record<string, unknown> {
  const spec = specOf(study);
  if (spec.kind !== "sweep" || summary.kind !== "sweep") return { [MAIN]: summary };
  const keys = Object.keys(model.metrics);
  const whole = keys.every((key) => spec.metrics.includes(key))
    ? summary
    : summariseStudy(model, parameters, { ...spec, metrics: keys }, evaluated);
  const { axes, cells, outcomes, metrics } = layOutSweep(whole);
  const parts = metrics.map((metric): [string, SweepPart] => {
    const { sentence, settled } = retellSweep(whole, metric, spec);
    return [partFor(metric.key), { sentence, settled, metric }];
  });
  return { [MAIN]: { axes, cells, outcomes } satisfies SweepMain, ...Object.fromEntries(parts) };
}

export async function storeSummary(
  tx: Database,
  studyId: string,
  parts: Record<string, unknown>,
): Promise<void> {
  await tx
    .insert(studySummaries)
    .values(Object.entries(parts).map(([part, content]) => ({ studyId, part, content })));
}

export async function dropSummary(tx: Database, studyId: string): Promise<void> {
  await tx.delete(studySummaries).where(eq(studySummaries.studyId, studyId));
}

const partsByStudy: Batch<Study, Map<string, unknown>, string[]> = async ({ db }, studies, parts) => {
  const ids = studies.map(({ id }) => id);
  const wanted = and(isAnyOf(studySummaries.studyId, ids), isAnyOf(studySummaries.part, parts));
  const rows = ids.length > 0 ? await db.select().from(studySummaries).where(wanted) : [];
  return groupedBy(ids, rows, (row) => row.studyId).map(
    (own) => new Map(own.map(({ part, content }) => [part, content])),
  );
};

/** Not for sweeps. A study has none until it succeeds, and none if release 0.1.0 finished it. */
export const storedSummaries: Batch<Study, StudySummary | undefined> = async (reader, studies) =>
  (await partsByStudy(reader, studies, [MAIN])).map((parts) => parts.get(MAIN) as StudySummary | undefined);

/** Reads no point, and no metric but those that are asked for. */
export const storedSweeps: Batch<{ study: Study; metrics: string[] }, SweepGrid | undefined> = async (
  reader,
  asked,
) => {
  const found = await partsByStudy(
    reader,
    asked.map(({ study }) => study),
    [MAIN, ...asked.flatMap(({ metrics }) => metrics.map(partFor))],
  );
  return asked.map(({ metrics }, index) => {
    const parts = certain(found[index]);
    const own = metrics.flatMap((key) => (parts.get(partFor(key)) as SweepPart | undefined) ?? []);
    if (own.length < metrics.length) return undefined;
    const { sentence, settled } = certain(own[0]);
    return {
      ...(parts.get(MAIN) as SweepMain),
      sentence,
      settled,
      metrics: own.map(({ metric }) => metric),
      thinnedFrom: null,
    };
  });
};
