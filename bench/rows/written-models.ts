import { readFileSync } from "node:fs";
import {
  compileModel,
  createLocalContext,
  type JsonObject,
  metricOf,
  resolveParameters,
  solve,
} from "@hedgerow/solver";
import { type BenchRow, timed } from "../row";

/** Each with its value from an independent fine grid, and the most seconds that a warm solve may take. */
const MODELS = [
  { name: "solar-park", value: 120_935, most: 0.5 },
  { name: "farm-plan", value: 710_037, most: 2 },
];
const TOLERANCE = 0.001;
const WARM_UP = 3;
const PARKS = 500;
const MOST_SECONDS_A_PARK = 0.012;

async function valueOfModel(
  name: string,
  given: JsonObject,
  context = createLocalContext(),
): Promise<number> {
  const file = new URL(`../../packages/solver/test/written/fixtures/${name}.yaml`, import.meta.url);
  const model = compileModel(readFileSync(file, "utf8"));
  return metricOf(await solve(model, resolveParameters(model, given), context), "privateValue").value!;
}

export default async function writtenModels(): Promise<BenchRow[]> {
  const rows: BenchRow[] = [];
  for (const { name, value: truth, most } of MODELS) {
    await timed(() => valueOfModel(name, {}), WARM_UP);
    const { value, seconds } = await timed(() => valueOfModel(name, {}), 7);
    const agreement = `${value.toFixed(0)} against ${truth}`;
    if (Math.abs(value / truth - 1) > TOLERANCE) throw new Error(`${name} is worth ${agreement}.`);
    const work = `The written ${name}, warm, with its errors of method and charts`;
    rows.push({ work, seconds, target: `Under ${most} s`, met: seconds < most, agreement });
  }
  const context = { ...createLocalContext(), figuresOnly: true, skipMethodError: true };
  const { seconds } = await timed(async () => {
    for (let park = 0; park < PARKS; park++)
      await valueOfModel("solar-park", { scheme: "premium", level: 15, output: 800 + park }, context);
  });
  const most = PARKS * MOST_SECONDS_A_PARK;
  const work = `${PARKS} different solar parks under a premium, figures alone, one thread`;
  return [...rows, { work, seconds, target: `Under ${most} s`, met: seconds < most }];
}
