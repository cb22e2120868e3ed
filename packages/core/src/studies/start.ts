import { randomUUID } from "node:crypto";
import type { Database } from "@hedgerow/db";
import { studies } from "@hedgerow/db/schema";
import { countOf } from "@hedgerow/parameters";
import { changesBetween, LimitError, schemaOf } from "@hedgerow/solver";
import { checkStudy, type StudySpec } from "@hedgerow/solver/studies";
import { and, eq } from "drizzle-orm";
import type { Caller } from "../access/caller";
import { record } from "../activity";
import { isUnfinished } from "../queue/work";
import { one, within } from "../rows";
import { type Design, type DesignChoice, readDesign } from "../runs/inputs";
import type { Scenario } from "../scenarios/line";
import { scenarioLine } from "../scenarios/line";
import { changeScenario } from "../scenarios/lookup";
import { labelOfPath } from "../scenarios/notes";
import { cleanDescription, cleanName } from "../text";
import { variantLine } from "../variants/line";
import { MOST_QUEUED_STUDIES } from "./limits";
import type { Study } from "./lookup";
import { prepareRobustness, type RobustnessChoice } from "./robustness";
import { planRound } from "./rounds";

export interface NewStudy extends DesignChoice {
  scenarioId: string;
  name?: string | null;
  description?: string | null;
}

const LONGEST_NAME = 200;
const MOST_NAMED = 3;

export async function refuseTooManyStudies(tx: Database, teamId: string): Promise<void> {
  if (
    (await tx.$count(studies, and(eq(studies.teamId, teamId), isUnfinished(studies)))) < MOST_QUEUED_STUDIES
  )
    return;
  throw new LimitError(
    "a team's queued studies",
    `${MOST_QUEUED_STUDIES} are under way. Let some finish, or cancel them.`,
  );
}

export function recordStudy(
  tx: Database,
  caller: Caller,
  scenario: Scenario,
  study: Study,
  deed: string,
): Promise<void> {
  const change = {
    kind: "STUDY",
    teamId: study.teamId,
    scenarioId: scenario.id,
    subjectId: study.id,
  } as const;
  return record(tx, caller, change, `${deed} the study “${study.name}” in “${scenario.name}”`);
}

function defaultName({ model, parameters }: Design, spec: StudySpec): string {
  const labels = (axes: { path: string }[]): string =>
    new Intl.ListFormat("en-GB").format(axes.map(({ path }) => labelOfPath(model, parameters, path)));
  switch (spec.kind) {
    case "sweep":
      return `Sweep: ${labels(spec.axes)}`;
    case "sensitivity":
      return `Sensitivity: ${model.metrics[spec.metric]?.label}`;
    case "seek":
      return `Goal seek: ${model.metrics[spec.metric]?.label} by ${labelOfPath(model, parameters, spec.lever)}`;
    case "robustness":
      return spec.ranges.length > MOST_NAMED
        ? `Robustness: ${countOf(spec.variants.length + 1, "design")} under ${spec.ranges.length} assumptions`
        : `Robustness: ${labels(spec.ranges)}`;
    case "supply":
      return `Supply curve: ${labelOfPath(model, parameters, spec.lever)}`;
    case "frontier":
      return `Frontier: ${labels(spec.levers)}`;
  }
}

/** Beside the fields of `NewStudy`, the input holds those of the request that `checkStudy` reads. */
export function startStudy<Input extends NewStudy>(
  caller: Caller,
  kind: Study["kind"],
  input: Input,
): Promise<Study> {
  const { core } = caller;
  const { scenarioId, variantId, scenarioVersion, variantVersion, name, description, ...request } = input;
  return changeScenario(caller, scenarioId, async (tx, scenario) => {
    const design = await readDesign(within(caller, tx), scenario, {
      variantId,
      scenarioVersion,
      variantVersion,
    });
    const { model, variant, parameters } = design;
    if (variant) variantLine.refuseArchived(variant);
    await refuseTooManyStudies(tx, scenario.teamId);
    const prepared =
      kind === "robustness"
        ? await prepareRobustness(within(caller, tx), scenario, design, request as RobustnessChoice)
        : { request, designs: null };
    const spec = checkStudy(model, parameters, { ...prepared.request, kind });
    const baseline =
      variant && (await scenarioLine.read(within(caller, tx), scenario, design.scenarioVersion));
    const study = await one(
      tx
        .insert(studies)
        .values({
          teamId: scenario.teamId,
          scenarioId,
          scenarioVersion: design.scenarioVersion,
          variantId: variant?.id,
          variantVersion: design.variantVersion,
          model: model.id,
          modelVersion: design.modelVersion,
          engineVersion: model.engineVersion,
          kind,
          name: cleanName(name?.trim() || defaultName(design, spec).slice(0, LONGEST_NAME)),
          description: cleanDescription(description),
          parameters,
          variantChanges: baseline ? changesBetween(schemaOf(model), baseline.parameters, parameters) : [],
          spec,
          designs: prepared.designs,
          status: "QUEUED",
          ticket: randomUUID(),
          authorId: caller.userId,
        })
        .returning(),
    );
    await recordStudy(tx, caller, scenario, study, "started");
    return planRound(core, tx, study);
  });
}
