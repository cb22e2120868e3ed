import { ok } from "node:assert";
import {
  createLocalContext,
  type JsonObject,
  type ModelResult,
  metricOf,
  resolveParameters,
  solve,
} from "../../packages/solver/src";
import { coppiceFarm } from "../../packages/solver/src/models/coppice-farm";
import type { Values } from "../../packages/solver/src/models/coppice-farm/parameters";
import { solveByDynamicProgramme } from "../../packages/solver/src/models/coppice-farm/solving/dynamic-programme";
import { findStrategy } from "../../packages/solver/src/models/coppice-farm/solving/method";
import { writeMps } from "../../packages/solver/src/models/coppice-farm/solving/milp";
import { type Problem, poseProblem } from "../../packages/solver/src/models/coppice-farm/solving/problem";
import { screenPlots } from "../../packages/solver/src/models/coppice-farm/solving/screening";
import { hasCbc, solveWithCbc } from "../../packages/solver/test/programme/cbc";
import { inFreshProcess } from "../fresh-process";
import { type Benchmark, type BenchRow, type Timed, timed } from "../row";

const TARGET_RATIO = 50;
const CENT = 0.01;
/** Allows for the noise of timing when growth is compared with that of the nodes. */
const NOISE = 1.1;

const resolve = (given: JsonObject): JsonObject => resolveParameters(coppiceFarm, given);
const pose = (given: JsonObject): Promise<Problem> =>
  poseProblem(resolve(given) as Values, createLocalContext());
const gainOf = async (problem: Problem): Promise<number> =>
  (await findStrategy(problem, createLocalContext(), "", [0, 1])).gain;

function agreement(ours: number, theirs: number): string {
  ok(Math.abs(ours - theirs) <= CENT, `The gains differ: ${ours} and ${theirs}.`);
  return `both gain ${ours.toFixed(2)} EUR`;
}

async function againstSolvers(): Promise<BenchRow[]> {
  const problem = await pose({});
  const forHighs = await pose({ method: "milp" });
  const ours = await timed(() => gainOf(problem), 7);
  const baselines = [{ name: "HiGHS on our programme", ...(await timed(() => gainOf(forHighs))) }];
  if (hasCbc) {
    const mps = writeMps(problem);
    baselines.push({
      name: "cbc on our MPS file",
      ...(await timed(() => -solveWithCbc(mps) - problem.noCoppiceNpv)),
    });
  }
  return baselines.map(({ name, seconds, value }, index) => ({
    work: "Farm, 100 leaves, the solve",
    seconds: ours.seconds,
    baseline: { name, seconds },
    target: index === 0 ? `${TARGET_RATIO} times faster` : "the same answer",
    met: index > 0 || seconds / ours.seconds >= TARGET_RATIO,
    agreement: agreement(ours.value, value),
  }));
}

const peakMegabytes = (leaves: number): number =>
  inFreshProcess(coppiceFarm.id, { uncertainty: { leaves } }).megabytes;

async function wholeRuns(): Promise<BenchRow[]> {
  const [small, large] = [resolve({}), resolve({ uncertainty: { leaves: 1000 } })];
  const hundred = await timed(() => solve(coppiceFarm, small), 7);
  const thousand = await timed(() => solve(coppiceFarm, large), 3);
  const nodes = thousand.value.tree!.nodes.length / hundred.value.tree!.nodes.length;
  const [smallPeak, largePeak] = [peakMegabytes(100), peakMegabytes(1000)];
  const memory = largePeak / smallPeak;
  const [coarse, fine] = [hundred, thousand].map(({ value }) => metricOf(value, "gain").value!.toFixed(0));
  return [
    {
      work: "Farm, 100 leaves, the whole run with its tree and its error",
      seconds: hundred.seconds,
      target: "about 0.3 s",
      met: hundred.seconds <= 0.3 * NOISE,
    },
    {
      work: "Farm, 1,000 leaves, the whole run",
      seconds: thousand.seconds,
      baseline: { name: "itself at 100 leaves", seconds: hundred.seconds },
      target: `time and memory grow no faster than the nodes (${nodes.toFixed(1)} times)`,
      met: thousand.seconds / hundred.seconds <= nodes * NOISE && memory <= nodes,
      agreement: `gains of ${fine} and ${coarse} EUR; peaks of ${largePeak.toFixed(0)} and ${smallPeak.toFixed(0)} MB beyond the idle process`,
    },
  ];
}

const FIVE = [5, 10, 15, 20, 40];
const EIGHT = [3, 5, 7, 9, 11, 14, 18, 25];
const GRID = { kind: "grid" };
const WIDEST_GAP = 0.001;

const gapOf = ({ diagnostics }: ModelResult): number =>
  diagnostics.facts.find(({ key }) => key === "gap")!.value;
const gainIn = (result: ModelResult): number => metricOf(result, "gain").value!;
const run = (given: JsonObject, repeats = 1): Promise<Timed<ModelResult>> =>
  timed(() => solve(coppiceFarm, resolve(given)), repeats);

/** The dynamic programme cannot hold many plots on a grid, so there a tree's error must cover the distance. */
function againstTree(onGrid: ModelResult, onTree: ModelResult): string {
  const { value, methodError } = metricOf(onTree, "gain");
  ok(Math.abs(gainIn(onGrid) - value!) <= methodError!, "The grid lies outside the tree's error.");
  return `gains ${gainIn(onGrid).toFixed(0)} EUR with a gap of ${gapOf(onGrid).toFixed(2)}; the tree ${value!.toFixed(0)} ± ${methodError!.toFixed(0)}`;
}

async function manyPlots(): Promise<BenchRow[]> {
  const five = await run({ farm: { plots: FIVE } }, 5);
  // Asked for by name it would be refused, since its memory is estimated before screening.
  const problem = await pose({ farm: { plots: FIVE } });
  const nothing = (): void => {};
  const listed = await timed(() =>
    solveByDynamicProgramme(problem, nothing, { inPlay: screenPlots(problem, nothing) }),
  );
  const eight = await run({ farm: { plots: EIGHT } });
  const three = await run({ uncertainty: GRID }, 3);
  const threeListed = await run({ uncertainty: GRID, method: "dp" }, 3);
  const isProven = (result: ModelResult): boolean => gapOf(result) <= WIDEST_GAP * gainIn(result);
  const rows: BenchRow[] = [
    {
      work: "Farm, the default grid, the whole run",
      seconds: three.seconds,
      baseline: { name: "the dynamic programme", seconds: threeListed.seconds },
      target: "faster",
      met: three.seconds < threeListed.seconds,
      agreement: agreement(gainIn(three.value), gainIn(threeListed.value)),
    },
    {
      work: `Farm, 100 leaves, five plots (${FIVE.join(", ")} ha), the whole run`,
      seconds: five.seconds,
      baseline: { name: "the dynamic programme, the solve alone", seconds: listed.seconds },
      target: "0.5 s",
      met: five.seconds <= 0.5,
      agreement: agreement(gainIn(five.value), listed.value.gain),
    },
    {
      work: `Farm, 100 leaves, eight plots (${EIGHT.join(", ")} ha), the whole run`,
      seconds: eight.seconds,
      target: "a proven gap under 0.1 %",
      met: isProven(eight.value),
      agreement: `gains ${gainIn(eight.value).toFixed(2)} EUR with a gap of ${gapOf(eight.value).toFixed(2)}`,
    },
  ];
  for (const [plots, onTree] of [
    [FIVE, five],
    [EIGHT, eight],
  ] as const) {
    const { seconds, value } = await run({ farm: { plots }, uncertainty: GRID });
    rows.push({
      work: `Farm, the default grid, those ${plots.length} plots, the whole run`,
      seconds,
      target: "a proven gap under 0.1 %",
      met: isProven(value),
      agreement: againstTree(value, onTree.value),
    });
  }
  return rows;
}

const benchmark: Benchmark = async () => [
  ...(await againstSolvers()),
  ...(await wholeRuns()),
  ...(await manyPlots()),
];

export default benchmark;
