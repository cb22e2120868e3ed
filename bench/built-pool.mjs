// The built pool, in a process of its own.
import { models, pickModel, resolveParameters } from "../dist/solver.js";
import { SolverPool } from "../dist/solver-pool.js";
import { checkStudy, runStudy } from "../dist/solver-studies.js";

const pool = new SolverPool({ threads: Number(process.argv[2]) });

async function work({ id, given, axis }) {
  const model = pickModel(models, id);
  const values = resolveParameters(model, given);
  if (!axis) return pool.solve(id, values);
  const spec = checkStudy(model, values, { kind: "sweep", axes: [axis] });
  // As the command and the server solve a sweep's points.
  const evaluate = (point) => pool.evaluate(id, point, { skipMethodError: true });
  return (await runStudy(model, values, spec, evaluate, { concurrency: pool.threads })).summary;
}

process.on("message", async (job) => process.send(await work(job)));
process.on("disconnect", () => pool.close());
