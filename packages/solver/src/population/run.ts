import type { Model, ModelOutput, Part, RunContext } from "../contract";
import {
  formatExact,
  InputError,
  type Issue,
  type JsonObject,
  MOST_ISSUES,
  withoutPopulation,
} from "../parameters";
import { contextWithin, failureOf, runInvestor, sumsOf, type Wanted } from "./member";
import { type Member, type PopulationPlan, planPopulation } from "./plan";
import { reportPopulation } from "./report";
import { addSums, type ChunkSums, emptySums } from "./sums";

interface Piece extends Wanted {
  base: JsonObject;
  members: Member[];
}

/** Every function here takes the model within the wrapper. */
export function piecePart(model: Model): Part<Piece, { sums: ChunkSums; failures: Issue[] }> {
  return {
    name: "population",
    async run({ base, members, figuresOnly, skipMethodError }, context) {
      const [sums, failures] = [emptySums(), [] as Issue[]];
      for (const member of members) {
        const wanted = {
          figuresOnly,
          totalsOnly: true,
          skipMethodError: skipMethodError || member.checked === 0,
        };
        try {
          const output = await runInvestor(model, base, member, contextWithin(context, wanted));
          addSums(sums, sumsOf(model, member, output, figuresOnly));
        } catch (error) {
          failures.push(failureOf(model, base, member, error));
        }
      }
      return { sums, failures };
    },
  };
}

/** `onSolved` is told about how many of the chunk's members are done. */
export async function runChunk(
  model: Model,
  values: JsonObject,
  pieces: Member[][],
  context: RunContext,
  onSolved: (members: number) => void,
): Promise<ChunkSums> {
  const { figuresOnly, skipMethodError } = context;
  const base = withoutPopulation(values);
  const size = pieces.flat().length;
  if (size === 0) return emptySums();
  const outputs = await context.spread(
    piecePart(model),
    pieces.map((members) => ({ base, members, figuresOnly, skipMethodError })),
    (done) => onSolved((size * done) / pieces.length),
  );
  const failures = outputs.flatMap((output) => output.failures);
  if (failures.length > 0) throw new InputError(failures.slice(0, MOST_ISSUES));
  return outputs.reduce((sum, { sums }) => addSums(sum, sums), emptySums());
}

/** One investor may spread their own work over threads. With a count of 1, the result is theirs in full. */
async function runAlone(
  model: Model,
  values: JsonObject,
  plan: PopulationPlan,
  context: RunContext,
): Promise<ModelOutput> {
  const [base, member] = [withoutPopulation(values), plan.members[0]!];
  const own = await runInvestor(model, base, member, context).catch((error) => {
    throw new InputError([failureOf(model, base, member, error)]);
  });
  const summed = reportPopulation(model, values, plan, sumsOf(model, member, own, context.figuresOnly));
  if (summed.population!.count !== 1) return summed;
  const { population, investors, tables = [] } = summed;
  return { ...own, tables: [...(own.tables ?? []), ...tables], population, investors };
}

export async function runPopulation(
  model: Model,
  values: JsonObject,
  context: RunContext,
): Promise<ModelOutput> {
  const plan = planPopulation(model, values);
  const size = plan.members.length;
  if (size === 1) return runAlone(model, values, plan, context);
  context.progress(0, `Solving ${formatExact(size)} investors`);
  const sums = emptySums();
  for (const pieces of plan.chunks) {
    const before = sums.figures.uptake.length;
    addSums(
      sums,
      await runChunk(model, values, pieces, context, (done) => context.progress((before + done) / size)),
    );
  }
  return reportPopulation(model, values, plan, sums);
}
