import { results, runs } from "@hedgerow/db/schema";
import { attempt } from "@hedgerow/parameters";
import type { Model } from "@hedgerow/solver";
import { type Issue, type JsonObject, resolveParameters } from "@hedgerow/solver";
import { and, or, sql } from "drizzle-orm";
import { hasFinished, isUnfinished } from "../queue/work";
import { type Batch, certain, isAnyOf } from "../rows";
import type { Run } from "../runs/lookup";
import { hashesOfInputs, type ResultSummary, type StoredResult } from "../runs/results";
import { inWordsOf } from "../runs/wording";
import type { Scenario } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import type { Variant } from "../variants/line";
import { type VariantState, variantStates } from "../variants/state";

export type DesignState = Run["status"] | "NOT_STARTED" | "NO_LONGER_FITS" | "TOO_LARGE" | "ARCHIVED";

/** A scenario's baseline or one of its variants, as it stands today. */
export interface ComparedDesign {
  model: Model;
  name: string;
  description: string;
  colour: number;
  variant: Variant | null;
  /** Null while there are issues. */
  parameters: JsonObject | null;
  issues: Issue[];
  state: DesignState;
  /** Why it has no result. */
  reason: string | null;
  run: Run | null;
  result: StoredResult | null;
}

type DesignInputs = Pick<ComparedDesign, "model" | "variant" | "parameters" | "issues"> & {
  scenario: Scenario;
  /** The newest engine's first. Empty while there are issues. */
  hashes: string[];
};

const REASONS = {
  NOT_STARTED: "It has not been run on today's inputs.",
  QUEUED: "Its run waits for a worker.",
  RUNNING: "Its run is under way.",
  CANCELLED: "Its run was cancelled.",
  ARCHIVED: "It is archived, and has not been run on today's inputs.",
};

const latestRunIdOf = ({ variant, scenario }: DesignInputs): string | null =>
  (variant ?? scenario).latestRunId;

/** Only by id and among the unfinished, so that it takes no longer however many runs are stored. */
const runsOf: Batch<DesignInputs, Run | null> = async ({ db }, designs) => {
  const underWay = and(
    isUnfinished(runs),
    isAnyOf(
      runs.teamId,
      designs.map(({ scenario }) => scenario.teamId),
    ),
    isAnyOf(
      runs.inputHash,
      designs.flatMap(({ hashes }) => hashes),
    ),
  );
  const latestIds = designs.flatMap((design) => latestRunIdOf(design) ?? []);
  const rows = await db
    .select()
    .from(runs)
    .where(or(isAnyOf(runs.id, latestIds), underWay));
  return designs.map((design) => {
    const equal = rows.filter(
      (run) => design.hashes.includes(run.inputHash) && run.teamId === design.scenario.teamId,
    );
    // Another scenario's run will not do while it is unfinished: its changes are not heard on this one's stream.
    const twin = equal.find((run) => !hasFinished(run) && run.scenarioId === design.scenario.id);
    return equal.find(({ id }) => id === latestRunIdOf(design)) ?? twin ?? null;
  });
};

const resultsOf: Batch<DesignInputs, StoredResult | null> = async ({ db }, designs) => {
  const { id, teamId, inputHash, treeId, summary } = results;
  const [teamIds, hashes] = [
    designs.flatMap(({ scenario, hashes }) => hashes.map(() => scenario.teamId)),
    designs.flatMap((design) => design.hashes),
  ];
  const rows = await db
    .select({ id, teamId, inputHash, treeId, summary })
    .from(results)
    .where(
      sql`(${teamId}, ${inputHash}) in (select * from unnest(${sql.param(teamIds)}::text[], ${sql.param(hashes)}::text[]))`,
    );
  const byInputs = new Map(rows.map((row) => [`${row.teamId}/${row.inputHash}`, row]));
  return designs.map((design) => {
    const row = design.hashes.map((hash) => byInputs.get(`${design.scenario.teamId}/${hash}`)).find(Boolean);
    return row
      ? { id: row.id, treeId: row.treeId, ...inWordsOf(design.model, row.summary as ResultSummary) }
      : null;
  });
};

/** A variant with a currency of its own can be run, but not set beside its baseline. */
function inSameCurrency(
  state: VariantState,
  { currency }: JsonObject,
): Pick<DesignInputs, "parameters" | "issues"> {
  const own = state.parameters?.currency ?? currency;
  if (own === currency) return state;
  const message = `It is in ${own} and the baseline in ${currency}, and designs in different currencies are not compared. Remove its change of currency.`;
  return { parameters: null, issues: [{ path: "currency", message }] };
}

function stateOf(
  { variant, issues }: DesignInputs,
  run: Run | null,
  result: StoredResult | null,
): Pick<ComparedDesign, "state" | "reason"> {
  if (result) return { state: "SUCCEEDED", reason: null };
  if (issues.length > 0)
    return { state: "NO_LONGER_FITS", reason: issues.map(({ message }) => message).join(" ") };
  if (variant?.archivedAt && (!run || hasFinished(run)))
    return { state: "ARCHIVED", reason: REASONS.ARCHIVED };
  const state = !run || run.status === "SUCCEEDED" ? "NOT_STARTED" : run.status;
  return { state, reason: state === "FAILED" ? (run?.error ?? null) : REASONS[state] };
}

/** Each scenario's baseline and then the given variants, with the team's result for their inputs, whichever run made it. */
export const designsOf: Batch<{ scenario: Scenario; variants: Variant[] }, ComparedDesign[]> = async (
  core,
  requests,
) => {
  const versions = await scenarioLine.latest(
    core,
    requests.map(({ scenario }) => scenario),
  );
  const all = requests.flatMap((request) => request.variants);
  const states = new Map((await variantStates(core, all)).map((state, index) => [all[index], state]));
  const grouped = requests.map(({ scenario, variants }, index): DesignInputs[] => {
    const { model, parameters: stored } = certain(versions[index]);
    const baseline = attempt(() => resolveParameters(model, stored));
    return [
      { variant: null, parameters: baseline.value, issues: baseline.issues },
      ...variants.map((variant) => ({ variant, ...inSameCurrency(certain(states.get(variant)), stored) })),
    ].map(({ variant, parameters, issues }) => {
      return {
        model,
        scenario,
        variant,
        parameters,
        issues,
        hashes: parameters ? hashesOfInputs(model, parameters).map(({ inputHash }) => inputHash) : [],
      };
    });
  });
  const designs = grouped.flat();
  // Runs first: one that succeeds between the two statements then has its result.
  const foundRuns = await runsOf(core, designs);
  const foundResults = await resultsOf(core, designs);
  const described = designs.map((design, index): ComparedDesign => {
    const { model, variant, parameters, issues } = design;
    const result = foundResults[index] ?? null;
    const run = foundRuns[index] ?? null;
    const { name, description, colour } = variant ?? { name: "Baseline", description: "", colour: 0 };
    const outdone = result && run && hasFinished(run) && !run.resultId;
    return {
      model,
      name,
      description,
      colour,
      variant,
      parameters,
      issues,
      run: outdone ? null : run,
      result,
      ...stateOf(design, run, result),
    };
  });
  return grouped.map(({ length }) => described.splice(0, length));
};
