import { randomUUID } from "node:crypto";
import type { Database } from "@hedgerow/db";
import { teams } from "@hedgerow/db/schema";
import { templates } from "@hedgerow/language/templates";
import type { Model } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import type { Core } from "../core";
import { createScenarioWithin } from "../designs/create";
import { insertModel } from "../models/versions";
import { startRunWithin } from "../runs/start";
import type { Scenario } from "../scenarios/line";
import { claimSetting } from "../settings";
import { EXAMPLE_TEAM, handOverExampleTeam } from "../teams/example-team";
import { variantsInUse } from "../variants/lookup";

/** The templates that the example team has as models of its own. */
const WRITTEN_EXAMPLES = ["solar-park", "heat-pump"];

async function createExampleTeam(core: Core, tx: Database, teamId: string): Promise<void> {
  await tx.insert(teams).values({ id: teamId, slug: teamId, name: "Examples" });
  const hedgerow: Caller = { core, userId: null, credential: { kind: "system" }, roles: new Map() };
  const written: Model[] = [];
  for (const { slug, text: source } of templates.toReversed())
    if (WRITTEN_EXAMPLES.includes(slug))
      written.unshift(await insertModel({ tx, caller: hedgerow }, { teamId, source }));
  const examples = [...core.models, ...written].flatMap((model) =>
    model.examples.map((example) => ({ model, example })),
  );
  const scenarios: Scenario[] = [];
  // Lists show the newest first, so the leading example is made last.
  for (const { model, example } of examples.toReversed()) {
    const input = { teamId, model: model.id, example: example.slug, name: example.name, tags: ["example"] };
    scenarios.unshift(await createScenarioWithin(tx, hedgerow, input));
  }
  for (const scenario of scenarios) {
    const designs = await variantsInUse(tx, scenario.id);
    for (const variantId of [null, ...designs.map(({ id }) => id)]) {
      await startRunWithin(tx, hedgerow, scenario, { variantId }, { background: true });
    }
  }
}

/** Makes the example team once in an installation's life, and queues its runs in the background. */
export async function ensureExamples(core: Core): Promise<void> {
  await core.db.transaction(async (tx) => {
    const teamId = randomUUID();
    if (await claimSetting(tx, EXAMPLE_TEAM, teamId)) await createExampleTeam(core, tx, teamId);
    await handOverExampleTeam(tx);
  });
}
