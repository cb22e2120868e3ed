import { results } from "@hedgerow/db/schema";
import { hasPopulation } from "@hedgerow/parameters";
import type { InvestorFigures, Table } from "@hedgerow/solver";
import { investorTable } from "@hedgerow/solver/population";
import { eq } from "drizzle-orm";
import { LRUCache } from "lru-cache";
import { readInputs } from "../models/stored";
import { one, type Reader } from "../rows";
import type { Run } from "./lookup";

/** A result never changes, and pages read the same few again and again. Both caches count investors. */
const KEPT_MS = 600_000;
const figuresByResult = new LRUCache<string, InvestorFigures>({
  maxSize: 1_000_000,
  sizeCalculation: ({ count }) => count.length + 1,
  ttl: KEPT_MS,
  ttlAutopurge: true,
});
const tablesByRun = new LRUCache<string, Table>({
  maxSize: 250_000,
  sizeCalculation: ({ rows }) => rows.length + 1,
  ttl: KEPT_MS,
  ttlAutopurge: true,
});

/** One result at a time, since each may take megabytes. The caller must already be allowed to see it. */
export async function readInvestorFigures(
  { db }: Reader,
  resultId: string,
): Promise<InvestorFigures | undefined> {
  const known = figuresByResult.get(resultId);
  if (known) return known;
  const { investors } = await one(
    db.select({ investors: results.investors }).from(results).where(eq(results.id, resultId)),
  );
  const figures = (investors as InvestorFigures | null) ?? undefined;
  figuresByResult.set(resultId, figures);
  return figures;
}

export interface InvestorFilter {
  group?: string | null;
  /** Letters of a name, in any case. */
  search?: string | null;
}

async function makeTable(reader: Reader, run: Run): Promise<Table | undefined> {
  if (!run.resultId || !hasPopulation(run.parameters)) return undefined;
  const { model, parameters } = await readInputs(reader, run);
  const figures = await readInvestorFigures(reader, run.resultId);
  const table = figures && investorTable(model, parameters, figures);
  tablesByRun.set(run.id, table);
  return table;
}

/** Null for a run without a population, or without a result. The caller must already be allowed to see it. */
export async function readInvestorTable(
  reader: Reader,
  run: Run,
  { group, search }: InvestorFilter = {},
): Promise<Table | null> {
  const table = tablesByRun.get(run.id) ?? (await makeTable(reader, run));
  if (!table || !(group || search)) return table ?? null;
  const letters = search?.toLowerCase() ?? "";
  const rows = table.rows.filter(
    ([name, own]) => (!group || own === group) && String(name).toLowerCase().includes(letters),
  );
  return { ...table, rows };
}
