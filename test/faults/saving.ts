import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { changes } from "../../apps/api/test/client";

const MOST_SAVES = 1000;

/** Saves to a new scenario again and again, through any failure, and remembers what was acknowledged. */
export async function keepSaving(client, pauseMs = 100) {
  const scenarioId = await client.create();
  const ask = (fields) =>
    client.ask(`query($id: ID!) { scenario(id: $id) { ${fields} } }`, { id: scenarioId });
  const acknowledged = new Map();
  let stopped = false;

  async function save(rebate) {
    const baseVersion = (await ask("latest { number }")).latest.number;
    const input = { scenarioId, baseVersion, changes: changes({ rebate }) };
    const { number } = await client.mutate("saveScenario", input, "... on ScenarioVersion { number }");
    acknowledged.set(number, rebate);
  }
  const saving = (async () => {
    for (let rebate = 1; rebate <= MOST_SAVES && !stopped; rebate++) {
      await save(rebate).catch(() => sleep(250));
      await sleep(pauseMs);
    }
  })();

  return {
    async untilMore(count) {
      const target = acknowledged.size + count;
      await expect.poll(() => acknowledged.size).toBeGreaterThanOrEqual(target);
    },
    async stop() {
      stopped = true;
      await saving;
    },
    async expectNoneLost() {
      const stored = new Map();
      for (const number of acknowledged.keys()) {
        stored.set(
          number,
          (await ask(`version(number: ${number}) { parameters }`)).version.parameters.rebate,
        );
      }
      expect(stored).toEqual(acknowledged);
    },
  };
}
