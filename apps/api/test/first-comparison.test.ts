import { findParameter } from "@hedgerow/parameters";
import { models } from "@hedgerow/solver";
import { expect, it } from "vitest";
import { changes } from "./client";
import { startTestServer } from "./harness";

const server = await startTestServer();
const owner = await server.user("owner", "Energy");
const { teamId } = owner;

it("starts every model and template with a baseline, its main numbers and designs that can be saved", async () => {
  const ids = models.map(({ id }) => id);
  for (const { source } of await owner.ask("{ modelTemplates { source } }"))
    ids.push((await owner.mutate("createModel", { teamId, source })).id);
  for (const model of ids) {
    const { title, parameterSchema, startingPoint } = await owner.ask(
      "query($model: ID!) { model(id: $model) { title parameterSchema startingPoint { parameters mainAssumptions designs { name changes { path value } } } } }",
      { model },
    );
    const { parameters, mainAssumptions, designs } = startingPoint;
    expect(designs, title).toHaveLength(2);
    const shown = mainAssumptions.map((path) => findParameter(parameterSchema, parameters, path).schema);
    expect(shown.length, title).toBeGreaterThan(0);
    expect(shown.filter(({ lever, advanced }) => lever || advanced)).toEqual([]);
    const { variants } = await owner.mutate(
      "createScenario",
      { teamId, model, name: title, parameters, variants: designs },
      "variants { nodes { name } }",
    );
    expect(variants.nodes).toEqual(designs.map(({ name }) => ({ name })));
  }
});

it("stores no scenario if one of its variants is refused", async () => {
  const variants = [{ name: "Negative", changes: changes({ "policy.plantingGrant": -1 }) }];
  const refusal = await owner.refuse("createScenario", {
    teamId,
    model: "coppice-farm",
    name: "Refused",
    variants,
  });
  expect(refusal.issues).toMatchObject([{ path: "policy.plantingGrant" }]);
  const { scenarios } = await owner.ask(
    `{ team(id: "${teamId}") { scenarios(search: "Refused") { nodes { id } } } }`,
  );
  expect(scenarios.nodes).toEqual([]);
});
