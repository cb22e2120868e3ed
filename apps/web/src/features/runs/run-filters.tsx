import type { ReactNode } from "react";
import type { RunState } from "@/features/results/run";
import { useVariantNames } from "@/features/scenarios/variant-names";
import { graphql } from "@/kit/graphql/graphql";
import { useLiveQuery } from "@/kit/graphql/use-live-query";
import { useTeam } from "@/kit/session/session";
import { setParams, useParam } from "@/kit/ui/address";
import { Select } from "@/kit/ui/inputs";
import { Row } from "@/kit/ui/layout";

const ChoicesQuery = graphql(`
  query RunFilterChoices($team: ID!, $scenario: ID!, $narrowed: Boolean!) {
    models(teamId: $team) { id name: title }
    team(id: $team) {
      scenarios(first: 100) { nodes { id name } }
      members(first: 100) { nodes { user { id name } } }
    }
    scenario(id: $scenario) @include(if: $narrowed) { id name }
  }
`);

const STATES: { id: string; name: string; status: RunState["status"][] }[] = [
  { id: "under-way", name: "Under way", status: ["QUEUED", "RUNNING"] },
  { id: "solved", name: "Solved", status: ["SUCCEEDED"] },
  { id: "failed", name: "Failed", status: ["FAILED"] },
  { id: "cancelled", name: "Cancelled", status: ["CANCELLED"] },
];
const BASELINE = { id: "baseline", name: "Baseline" };

interface RunFilter {
  status?: RunState["status"][];
  model?: string;
  scenarioId?: string;
  variantId?: string;
  baselineOnly?: boolean;
  authorId?: string;
}

/** The filters in the address, as arguments of `runs`. */
export function useRunFilter(): RunFilter {
  const [state, design] = [useParam("state"), useParam("design")];
  return {
    status: STATES.find(({ id }) => id === state)?.status,
    model: useParam("model"),
    scenarioId: useParam("scenario"),
    ...(design === BASELINE.id ? { baselineOnly: true } : { variantId: design }),
    authorId: useParam("author"),
  };
}

export function clearRunFilter(): void {
  setParams({ state: null, model: null, scenario: null, design: null, author: null });
}

interface FilterProps {
  param: string;
  label: string;
  all: string;
  options: { id: string; name: string }[];
}

function Filter({ param, label, all, options }: FilterProps): ReactNode {
  const choose = (value: string): void =>
    setParams({ [param]: value, ...(param === "scenario" && { design: null }) });
  return (
    <div style={{ flex: "1 1 9rem" }}>
      <Select
        aria-label={label}
        value={useParam(param) ?? ""}
        onChange={(event) => choose(event.target.value)}
      >
        <option value="">{all}</option>
        {options.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
    </div>
  );
}

export function RunFilters(): ReactNode {
  const scenario = useParam("scenario");
  const variables = { team: useTeam().id, scenario: scenario ?? "", narrowed: !!scenario };
  const { data } = useLiveQuery(ChoicesQuery, variables, ["SCENARIO", "VARIANT", "TEAM"], {
    keepPrevious: true,
  });
  const variants = useVariantNames(scenario);
  // The chosen one may be archived, or beyond the first hundred.
  const scenarios = new Map(
    [...(data?.team.scenarios.nodes ?? []), ...(data?.scenario ? [data.scenario] : [])].map((one) => [
      one.id,
      one,
    ]),
  );
  const members = data?.team.members.nodes.map(({ user }) => user) ?? [];
  return (
    <Row>
      <Filter param="state" label="State" all="Any state" options={STATES} />
      <Filter param="model" label="Model" all="All models" options={data?.models ?? []} />
      <Filter param="scenario" label="Scenario" all="All scenarios" options={[...scenarios.values()]} />
      <Filter
        param="design"
        label="Design"
        all="All designs"
        options={[BASELINE, ...(variants.data ?? [])]}
      />
      <Filter param="author" label="Started by" all="Started by anyone" options={members} />
    </Row>
  );
}
