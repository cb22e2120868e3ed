import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { type Benchmark, timed } from "../row";

const FUTURES = 256;
const scenario = {
  model: "coppice-farm",
  variants: [
    { name: "Grant", changes: { "policy.plantingGrant": 500 } },
    { name: "Price floor", changes: { "policy.priceFloor": 46 } },
  ],
};

/** The whole command, over the suggested ranges. They include the price, so every future needs a tree of its own. */
const benchmark: Benchmark = async () => {
  const flags = ["--samples", String(FUTURES), "--threads", "2", "--json"];
  const { value, seconds } = await timed(async () => {
    const running = promisify(execFile)(process.execPath, ["bin/hedgerow.mjs", "robustness", "-", ...flags]);
    running.child.stdin?.end(JSON.stringify(scenario));
    return JSON.parse((await running).stdout);
  });
  const { futures, designs, assumptions } = value;
  if (futures.solved !== FUTURES)
    throw new Error(`Only ${futures.solved} of ${FUTURES} futures were solved.`);
  return [
    {
      work: `${FUTURES} futures of ${designs.length} designs on the default farm, with ${assumptions.length} assumptions`,
      seconds,
      target: "Under a minute on two cores",
      met: seconds < 60,
      agreement: "Every future is solved",
    },
  ];
};

export default benchmark;
