import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Benchmark, type BenchRow, timed } from "../row";

/** `BENCH_SCALE=0.02` tries the rows out on a fiftieth of the investors. */
const scaled = (size: number): number => Math.max(2, Math.round(size * Number(process.env.BENCH_SCALE ?? 1)));
const COMMANDS_TIMED = 4;
const REPORT_MEMORY =
  "data:text/javascript,import{isMainThread as m}from'node:worker_threads';m&&process.on('exit',()=>console.error('maxRSS',process.resourceUsage().maxRSS))";

type Settings = Record<string, number>;

/** Fills a range evenly, and differently for each irrational `step`. */
const across = (index: number, step: number, low: number, high: number): number =>
  Number((low + (high - low) * ((index * step) % 1)).toPrecision(6));

const farmAt = (index: number): Settings => ({
  "farm.labour": across(index, Math.SQRT2, 380, 560),
  "coppice.plantingCost": across(index, Math.E, 2300, 3400),
  discountRate: across(index, Math.PI, 0.02, 0.08),
});

const parkAt = (index: number): Settings => ({
  cost: across(index, Math.SQRT2, 500_000, 900_000),
  output: across(index, Math.E, 850, 1250),
  rate: across(index, Math.PI, 0.03, 0.08),
});

/** The whole command on two threads. A few of its investors are solved by commands of their own, and must agree. */
async function measure(
  folder: string,
  scenario: string,
  size: number,
  settingsAt: (index: number) => Settings,
) {
  const table = join(folder, "investors.csv");
  const lines = Array.from({ length: size }, (_, index) => [1, ...Object.values(settingsAt(index))].join());
  writeFileSync(table, [["count", ...Object.keys(settingsAt(0))].join(), ...lines].join("\n"));
  const command = ["bin/hedgerow.mjs", "run", scenario, "--json"];
  const { value: ran, seconds } = await timed(() =>
    spawnSync(
      process.execPath,
      ["--import", REPORT_MEMORY, ...command, "--population", table, "--threads", "2"],
      {
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      },
    ),
  );
  if (ran.status !== 0) throw new Error(ran.stderr);
  const { population, tables } = JSON.parse(ran.stdout);
  if (population.solved !== size) throw new Error(`Only ${population.solved} of ${size} investors differ.`);

  const alone = await timed(() => {
    for (let turn = 0; turn < COMMANDS_TIMED; turn++) {
      const index = Math.floor((turn * size) / COMMANDS_TIMED);
      const flags = Object.entries(settingsAt(index)).flatMap(([path, value]) => [
        "--set",
        `${path}=${value}`,
      ]);
      const own = JSON.parse(
        execFileSync(process.execPath, [...command, ...flags], { encoding: "utf8", stdio: "pipe" }),
      ).metrics;
      const [uptake, , gain] = tables.investors.rows[index].slice(-3);
      if (uptake !== own.uptake.value || gain !== own.gain.value)
        throw new Error(`Investor ${index + 1} differs from their own run.`);
    }
  });
  const megabytes = Math.round(Number(/maxRSS (\d+)/.exec(ran.stderr)?.[1]) / 1024);
  return {
    seconds,
    megabytes,
    baseline: {
      name: `a command each, scaled from ${COMMANDS_TIMED}`,
      seconds: (alone.seconds * size) / COMMANDS_TIMED,
    },
    agreement: `${COMMANDS_TIMED} investors equal their own runs exactly; ${megabytes} MB at the peak`,
  };
}

const benchmark: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), "hedgerow-bench-"));
  try {
    const [farm, park] = [join(folder, "farm.json"), "packages/solver/test/written/fixtures/solar-park.yaml"];
    writeFileSync(farm, JSON.stringify({ model: "coppice-farm" }));
    const farms = await measure(folder, farm, scaled(512), farmAt);
    const few = await measure(folder, park, scaled(1000), parkAt);
    const many = await measure(folder, park, scaled(10_000), parkAt);
    const row = (
      work: string,
      { megabytes, ...measured }: typeof farms,
      target: string,
      met: boolean,
    ): BenchRow => ({
      work,
      ...measured,
      target: `${target}, under 1 GB`,
      met: met && megabytes < 1024,
    });
    const named = (size: number, what: string): string =>
      `${scaled(size).toLocaleString("en")} different ${what}`;
    const isQuick = farms.seconds < 5 && farms.baseline.seconds > 40 * farms.seconds;
    return [
      row(named(512, "default farms"), farms, "5 s, and 40 times faster", isQuick),
      row(named(1000, "solar parks"), few, "A tenth of a minute", few.seconds < 6),
      row(
        named(10_000, "solar parks"),
        many,
        "A minute, and at most 11 times the row above",
        many.seconds < Math.min(60, 11 * few.seconds),
      ),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export default benchmark;
