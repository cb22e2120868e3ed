import { afterAll, describe, expect, it } from "vitest";
import { CancelledError, metricOf, resolveParameters, solve } from "../../src/contract";
import { SolverPool } from "../../src/pool";
import { inBatches } from "../../src/studies/batches";
import { toyModel } from "../toy-model";

const pool = new SolverPool({
  threads: 2,
  memoryMegabytes: 200,
  worker: new URL("../toy-worker.ts", import.meta.url),
});
afterAll(() => pool.close());

const run = (given, options) => pool.solve(toyModel.id, resolveParameters(toyModel, given), options);

function cancelOnceStarted(fault) {
  const controller = new AbortController();
  return run({ fault }, { signal: controller.signal, onProgress: () => controller.abort() });
}

describe("the solver pool", () => {
  it("solves a model that has nothing of the farm, to its closed form", async () => {
    const uptake = metricOf(await run({ policy: { rebate: 300 } }), "uptake");
    expect(Math.abs(uptake.value - 0.5)).toBeLessThan(3 * uptake.standardError);
  });

  it("gives the numbers of one thread, also when more runs spread than there are threads", async () => {
    const sizes = [300, 1, 40, 41];
    const alone = await Promise.all(
      sizes.map((batches) => solve(toyModel, resolveParameters(toyModel, { batches }))),
    );
    const pooled = await Promise.all(sizes.map((batches) => run({ batches })));
    pooled[0] = await run({ batches: sizes[0] });
    expect(JSON.stringify(pooled) === JSON.stringify(alone)).toBe(true);
  });

  it("evaluates to the figures of a whole solve", async () => {
    const values = resolveParameters(toyModel, { policy: { rebate: 300 } });
    const { metrics, outcomes, samples } = await solve(toyModel, values);
    expect(await pool.evaluate(toyModel.id, values)).toEqual({
      metrics,
      outcomes,
      samples: inBatches(samples),
    });
  });

  it.each(["waits", "hangs"])("cancels a run that %s", async (fault) => {
    await expect(cancelOnceStarted(fault)).rejects.toBeInstanceOf(CancelledError);
  });

  it.each([
    ["throws", {}, "The boiler burst."],
    ["waits", { timeLimitSeconds: 0.05 }, "Over the limit on the time of a run"],
    ["hoards", {}, "Over the limit on the memory of a run: it needed more than 200 MB."],
  ])("fails a run that %s, and no other", async (fault, options, reason) => {
    const [failed, sound] = await Promise.allSettled([run({ fault }, options), run({})]);
    expect(failed.reason.message).toContain(reason);
    expect(sound.status).toBe("fulfilled");
  });
});
