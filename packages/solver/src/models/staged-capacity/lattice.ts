import type { RunContext } from "../../contract";
import { Grid, RESOLUTION } from "./grid";
import type { Project } from "./project";
import { type Design, type Designs, Tally } from "./tally";

/** An amount for each year and node. */
type Surface = Float64Array[];

interface Option {
  payoff: Surface;
  /** The value of keeping the option for another year. */
  waiting: Surface;
}

/** The best first stage at each year and node. */
interface FirstStage {
  payoff: Surface;
  size: Int32Array[];
}

/** Backward induction on the Bellman equations of the paper's section 4. */
function solveOption(project: Project, grid: Grid, payoff: Surface): Option {
  const waiting: Surface = payoff.map((nodes) => new Float64Array(nodes.length));
  for (let year = payoff.length - 2; year >= 0; year--) {
    const [now, later] = [payoff[year + 1]!, waiting[year + 1]!];
    const best = now.map((amount, node) => project.discount * Math.max(amount, later[node]!));
    waiting[year] = grid.expect(year, best);
  }
  return { payoff, waiting };
}

function chooseFirstStage(project: Project, grid: Grid, extension?: (size: number) => Surface): FirstStage {
  const best = {
    payoff: grid.levels.map((levels) => levels.map(() => Number.NEGATIVE_INFINITY)),
    size: grid.levels.map((levels) => new Int32Array(levels.length)),
  };
  for (let size = 0; size < project.capacities.length; size++) {
    const secondOption = extension?.(size);
    grid.levels.forEach((levels, year) => {
      for (let node = 0; node < levels.length; node++) {
        const payoff =
          project.firstPayoff(size, levels[node]!) + (secondOption ? secondOption[year]![node]! : 0);
        if (payoff <= best.payoff[year]![node]!) continue;
        best.payoff[year]![node] = payoff;
        best.size[year]![node] = size;
      }
    });
  }
  return best;
}

const advantageAt = ({ payoff, waiting }: Option, year: number, node: number): number =>
  payoff[year]![node]! - waiting[year]![node]!;

const buildsAt = (option: Option, year: number, node: number): boolean =>
  option.payoff[year]![node]! > 0 && advantageAt(option, year, node) >= 0;

/** How far towards a neighbour that decides otherwise the decision turns, from 0 to 1. */
function turningPoint(option: Option, year: number, node: number, neighbour: number): number {
  const here = Math.abs(advantageAt(option, year, node));
  return here && here / (here + Math.abs(advantageAt(option, year, neighbour)));
}

/**
 * A node stands for the cell around it, and the trigger may cut through that cell. Splitting it
 * keeps probabilities as accurate as values, and smooth in the levers. Year 0 is a point.
 */
function shareBuilding(option: Option, year: number, node: number): number {
  const builds = buildsAt(option, year, node);
  if (year === 0) return +builds;
  let otherwise = 0;
  for (let neighbour = node - 1; neighbour <= node + 1; neighbour += 2) {
    if (neighbour < 0 || neighbour === option.payoff[year]!.length) continue;
    if (buildsAt(option, year, neighbour) === builds) continue;
    otherwise += Math.max(0, 0.5 - turningPoint(option, year, node, neighbour));
  }
  return builds ? 1 - otherwise : otherwise;
}

function boundaryOf(grid: Grid, option: Option): (number | null)[] {
  return grid.levels.map((levels, year) => {
    const node = levels.findIndex(
      (_, at) => at > 0 && buildsAt(option, year, at) && !buildsAt(option, year, at - 1),
    );
    if (node < 0) return null;
    return levels[node]! - turningPoint(option, year, node, node - 1) * (levels[node]! - levels[node - 1]!);
  });
}

/** Smaller probabilities are the grid's own error, and would give a date to a site that is never built. */
const NEGLIGIBLE = 1e-12;

/** Carries the holders of an option forwards. Those who acquire it in a year can use it from the next. */
function follow(
  grid: Grid,
  option: Option,
  holdersToday: Float64Array,
  build: (year: number, node: number, probability: number) => void,
  acquiring?: (year: number, node: number) => number,
): void {
  let holders: Float64Array = holdersToday.slice();
  for (let year = 0; year < grid.levels.length; year++) {
    if (year > 0) holders = grid.advance(year - 1, holders);
    for (let node = 0; node < holders.length; node++) {
      const building = holders[node]! < NEGLIGIBLE ? 0 : holders[node]! * shareBuilding(option, year, node);
      if (building > 0) build(year, node, building);
      holders[node]! += (acquiring?.(year, node) ?? 0) - building;
    }
  }
}

/** Returns the design up to its first stage, and the probability of building that at each node. */
function followFirstStage(
  project: Project,
  grid: Grid,
  first: FirstStage,
): { design: Design; built: Surface } {
  const option = solveOption(project, grid, first.payoff);
  const tally = new Tally(project);
  const built = grid.levels.map((levels) => new Float64Array(levels.length));
  const today = grid.levels[0]!.map((_, node) => +(node === grid.today));
  follow(grid, option, today, (year, node, probability) => {
    built[year]![node] = probability;
    tally.addFirst(year, grid.levels[year]![node]!, first.size[year]![node]!, probability);
  });
  const value = Math.max(option.payoff[0]![grid.today]!, option.waiting[0]![grid.today]!);
  return { design: { value, tally, boundary: boundaryOf(grid, option) }, built };
}

export function solveOnLattice(
  project: Project,
  context: RunContext,
  resolution: number = RESOLUTION,
): Designs {
  const grid = new Grid(project.values, resolution);
  const sizes = project.capacities.length;
  const secondPayoffs = project.secondPayoffsAt(grid.levels);
  const solveSecondStage = (size: number): Option =>
    solveOption(
      project,
      grid,
      grid.levels.map(({ length }, year) => secondPayoffs(size, year, new Float64Array(length))),
    );
  const oneStage = followFirstStage(project, grid, chooseFirstStage(project, grid)).design;
  const first = chooseFirstStage(project, grid, (size) => {
    context.progress((0.7 * size) / sizes, "Valuing the second stage");
    return solveSecondStage(size).waiting;
  });
  const { design: twoStage, built } = followFirstStage(project, grid, first);

  // Solving again for the sizes that get built costs less than keeping every size's surfaces.
  const nobody = grid.levels[0]!.map(() => 0);
  for (let size = 0; size < sizes; size++) {
    if (twoStage.tally.firstSize[size] === 0) continue;
    context.progress(0.7 + (0.3 * size) / sizes, "Following the decisions");
    follow(
      grid,
      solveSecondStage(size),
      nobody,
      (year, node, probability) =>
        twoStage.tally.addSecond(year, grid.levels[year]![node]!, size, probability),
      (year, node) => (first.size[year]![node] === size ? built[year]![node]! : 0),
    );
  }
  return { oneStage, twoStage };
}
