import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";

const StartSweep = graphql(
  `mutation StartSweep($input: StartSweepInput!) { study: startSweep(input: $input) { id } }`,
);
const StartSensitivity = graphql(`
  mutation StartSensitivity($input: StartSensitivityInput!) { study: startSensitivity(input: $input) { id } }
`);
const StartGoalSeek = graphql(`
  mutation StartGoalSeek($input: StartGoalSeekInput!) { study: startGoalSeek(input: $input) { id } }
`);
const StartFrontier = graphql(`
  mutation StartFrontier($input: StartFrontierInput!) { study: startFrontier(input: $input) { id } }
`);
const StartRobustness = graphql(`
  mutation StartRobustness($input: StartRobustnessInput!) { study: startRobustness(input: $input) { id } }
`);
const StartSupply = graphql(
  `mutation StartSupply($input: StartSupplyInput!) { study: startSupply(input: $input) { id } }`,
);

export type RangeInput = ReturnType<typeof graphql.scalar<"AssumptionRangeInput">>;
export type AxisInput = ReturnType<typeof graphql.scalar<"AxisInput">>;

/** What all kinds of study are told. */
export interface StudyOrigin {
  scenarioId: string;
  variantId?: string;
  name: string;
  description?: string;
}

type Asked<Input> = Omit<Input, keyof StudyOrigin>;

export type StudyRequest =
  | ({ kind: "sweep" } & Asked<ReturnType<typeof graphql.scalar<"StartSweepInput">>>)
  | ({ kind: "sensitivity" } & Asked<ReturnType<typeof graphql.scalar<"StartSensitivityInput">>>)
  | ({ kind: "seek" } & Asked<ReturnType<typeof graphql.scalar<"StartGoalSeekInput">>>)
  | ({ kind: "supply" } & Asked<ReturnType<typeof graphql.scalar<"StartSupplyInput">>>)
  | ({ kind: "frontier" } & Asked<ReturnType<typeof graphql.scalar<"StartFrontierInput">>>)
  | ({ kind: "robustness" } & Asked<ReturnType<typeof graphql.scalar<"StartRobustnessInput">>>);

function inputOf<Request extends StudyRequest>(
  origin: StudyOrigin,
  { kind, ...asked }: Request,
): StudyOrigin & Omit<Request, "kind"> {
  return { ...origin, ...asked };
}

/** Returns the study's id. */
export async function startStudy(origin: StudyOrigin, request: StudyRequest): Promise<string> {
  switch (request.kind) {
    case "sweep":
      return (await mutate(StartSweep, { input: inputOf(origin, request) })).study.id;
    case "sensitivity":
      return (await mutate(StartSensitivity, { input: inputOf(origin, request) })).study.id;
    case "seek":
      return (await mutate(StartGoalSeek, { input: inputOf(origin, request) })).study.id;
    case "robustness":
      return (await mutate(StartRobustness, { input: inputOf(origin, request) })).study.id;
    case "supply":
      return (await mutate(StartSupply, { input: inputOf(origin, request) })).study.id;
    case "frontier":
      return (await mutate(StartFrontier, { input: inputOf(origin, request) })).study.id;
  }
}
