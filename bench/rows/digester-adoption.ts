import { deepStrictEqual } from "node:assert";
import {
  createLocalContext,
  type ModelResult,
  type ParameterChange,
  type RunContext,
  resolveParameters,
  solve,
} from "../../packages/solver/src";
import { digesterAdoption } from "../../packages/solver/src/models/digester-adoption";
import { paperGridPoints } from "../../packages/solver/src/models/digester-adoption/grid";
import { type Benchmark, timed } from "../row";

/** Shares no factor with an axis's length, so the sample meets every value of every axis. */
const SAMPLE_STRIDE = 23;
const TARGET_RATIO = 20;

async function solveEach(points: ParameterChange[][], contextFor: () => RunContext): Promise<ModelResult[]> {
  const results: ModelResult[] = [];
  for (const changes of points) {
    results.push(
      await solve(digesterAdoption, resolveParameters(digesterAdoption, {}, changes), contextFor()),
    );
  }
  return results;
}

const inSample = (_: unknown, index: number): boolean => index % SAMPLE_STRIDE === 0;

const benchmark: Benchmark = async () => {
  const points = paperGridPoints();
  const sample = points.filter(inSample);
  // As in a sweep, whose points leave out the method's error.
  const forPoints = () => createLocalContext({ skipMethodError: true });
  const context = forPoints();
  // The sweep goes first, so that it, and not its baseline, pays for warming up.
  const shared = await timed(() => solveEach(points, () => context));
  const separate = await timed(() => solveEach(sample, forPoints));
  deepStrictEqual(shared.value.filter(inSample), separate.value);

  const baselineSeconds = (separate.seconds * points.length) / sample.length;
  return [
    {
      work: "Digester, the 1,008 combinations",
      seconds: shared.seconds,
      baseline: { name: `1,008 separate runs, extrapolated from ${sample.length}`, seconds: baselineSeconds },
      target: `${TARGET_RATIO} times faster, about 10 s`,
      met: baselineSeconds / shared.seconds >= TARGET_RATIO,
      agreement: `identical results at the ${sample.length} sampled points`,
    },
  ];
};

export default benchmark;
