import { Rows, type Term, USES, type Value } from "@hedgerow/language/evaluation";
import { levelDeviation, valuesAt } from "@hedgerow/stochastic/processes";
import { createStream } from "@hedgerow/stochastic/random";
import type { PartContext } from "../../contract";
import { InputError, type Issue } from "../../parameters";
import { issueAt } from "./issues";
import type { Move, Problem } from "./problem";
import { type Obstacle, type Reach, type Way, waysAt } from "./reach";
import type { Situation, Situations } from "./situations";

/** An investor after the move of a step. */
export interface Holding {
  /** Its place in its layer. */
  index: number;
  situation: Situation;
  flows: Term;
  planning: Term | undefined;
  next: Position[];
  chances: number[];
  /** No random process matters after this step. */
  settled: boolean;
}

export interface Option {
  move: Move | undefined;
  when: Value;
  flows: Term | undefined;
  holding: Holding;
}

/** An investor before the move of a step. */
export interface Position {
  index: number;
  situation: Situation;
  options: Option[];
  /** No random process matters, now or later. */
  flat: boolean;
}

export interface Layer {
  positions: Position[];
  holdings: Holding[];
}

/** All that an investor can meet. Situations with one future share a node. */
export interface Graph {
  problem: Problem;
  situations: Situations;
  layers: Layer[];
  start: Position;
  /** The start of one who never moves, and of one who can leave the first state in step 0 only. */
  passive: Position | undefined;
  hurried: Position | undefined;
}

/** The rules under which the investor is valued: all moves, none, and none out of the first state after step 0. */
const FREEDOMS: ((way: Way, from: Situation, step: number) => boolean)[] = [
  () => true,
  ({ move }) => !move,
  ({ move }, from, step) => step === 0 || from.state !== 0 || (move?.to ?? 0) === 0,
];

/** A node that leads nowhere. Without an obstacle, a freedom that was taken away is the cause. */
interface DeadEnd {
  obstacle: Obstacle | undefined;
}

export function noMoveOpen(
  situations: Situations,
  situation: Situation,
  step: number,
  rows?: Rows,
  point = 0,
): Issue {
  const state = situations.problem.definition.states[situation.state]!;
  const cause = state.mustMove
    ? `"${state.mustMove.text}" forces a move`
    : "an infeasible plan forces a move";
  return issueAt(
    state.mustMove ?? { path: `states.${state.name}`, place: state.place },
    `${situations.describe(situation, step, rows, point)}, ${cause}, but none is open. ` +
      "Widen the when of a move from this state, or add a move.",
  );
}

const PROBES = 256;
const PROBE_REACH = 5;

/** Whether some option is open wherever the processes may be, judged from points spread over that range. */
function isAlwaysOpen({ law }: Problem, options: Option[], step: number): boolean {
  if (options.some(({ when }) => when === 1)) return true;
  if (options.length === 0) return false;
  const deviations = law.diffusions.map((diffusion, index) => {
    const stream = createStream(0, "probe", index);
    const reach = PROBE_REACH * levelDeviation(diffusion, step * law.stepLength);
    return Float64Array.from({ length: PROBES }, () => reach * (2 * stream.uniform() - 1));
  });
  const rows = new Rows().moveTo(valuesAt(law, step, deviations, PROBES), PROBES);
  const open = options.map(({ when }) => rows.of(when));
  return Array.from({ length: PROBES }).every((_, point) => open.some((row) => row[point] !== 0));
}

const isRandom = (value: Value | undefined): boolean =>
  typeof value === "object" && (value.uses & USES.process) !== 0;

type Outcomes<Node> = Map<Situation, (Node | DeadEnd)[]>;

/** Makes one step's nodes from the next step's, each only once. */
class LayerBuilder {
  readonly positions: Outcomes<Position> = new Map();
  private readonly holdings: Outcomes<Holding> = new Map();
  private readonly knownHoldings = new Map<string, Holding>();
  private readonly knownPositions = new Map<string | Holding, Position>();

  constructor(
    private readonly situations: Situations,
    private readonly step: number,
    private readonly later: Outcomes<Position>,
  ) {}

  add(situation: Situation): void {
    const { situations, step } = this;
    const { ways, obstacle: closed } = waysAt(situations, situation, step);
    if (ways.length === 0 && !closed) throw new InputError([noMoveOpen(situations, situation, step)]);
    const holdings = ways.map(({ target }) => this.holdingsOf(target));
    const outcomes: (Position | DeadEnd)[] = [];
    for (const [freedom, allows] of FREEDOMS.entries()) {
      const isAsFree = (way: Way, at: number): boolean =>
        allows(way, situation, step) && holdings[at]![freedom] === holdings[at]![0];
      if (freedom > 0 && ways.every(isAsFree)) {
        outcomes.push(outcomes[0]!);
        continue;
      }
      let obstacle = closed;
      const options: Option[] = [];
      for (const [at, way] of ways.entries()) {
        const holding = holdings[at]![freedom]!;
        if (!allows(way, situation, step)) continue;
        if ("obstacle" in holding) obstacle ??= holding.obstacle;
        else options.push({ move: way.move, when: way.when, flows: way.flows, holding });
      }
      // Where the text itself leaves no move open at some price, solving says so, with the price.
      const isDead = (freedom > 0 || obstacle) && !isAlwaysOpen(situations.problem, options, step);
      outcomes.push(isDead ? { obstacle } : this.position(situation, options));
    }
    this.positions.set(situation, outcomes);
  }

  private position(situation: Situation, options: Option[]): Position {
    const key =
      options.length === 1 && !options[0]!.move
        ? options[0]!.holding
        : `${situation.id}${options.map(({ move, holding }) => ` ${move?.index}:${holding.index}`).join("")}`;
    let position = this.knownPositions.get(key);
    if (!position) {
      const flat = options.every(
        ({ when, flows, holding }) =>
          holding.settled && ![when, flows, holding.flows, holding.planning].some(isRandom),
      );
      position = { index: this.knownPositions.size, situation, options, flat };
      this.knownPositions.set(key, position);
    }
    return position;
  }

  private holdingsOf(situation: Situation): (Holding | DeadEnd)[] {
    const known = this.holdings.get(situation);
    if (known) return known;
    const { situations, step } = this;
    const successors =
      step < situations.problem.steps
        ? situations.successorsOf(situation, step)
        : { situations: [], chances: [] };
    const later = successors.situations.map((successor) => this.later.get(successor)!);
    const outcomes: (Holding | DeadEnd)[] = [];
    for (let freedom = 0; freedom < FREEDOMS.length; freedom++) {
      if (freedom > 0 && later.every((nodes) => nodes[freedom] === nodes[0])) {
        outcomes.push(outcomes[0]!);
        continue;
      }
      const next = later.map((nodes) => nodes[freedom]!);
      const deadEnd = next.find((node) => "obstacle" in node);
      outcomes.push(deadEnd ?? this.holding(situation, next as Position[], successors.chances));
    }
    this.holdings.set(situation, outcomes);
    return outcomes;
  }

  private holding(situation: Situation, successors: Position[], ownChances: number[]): Holding {
    const { situations, step } = this;
    const next = successors.length > 1 ? [...new Set(successors)] : successors;
    const chances =
      next.length === 1
        ? [1]
        : next.length === successors.length
          ? ownChances
          : next.map((node) =>
              ownChances.reduce((sum, chance, at) => (successors[at] === node ? sum + chance : sum), 0),
            );
    const flows = situations.flowsAt(situation, step);
    const planning =
      next.length > 0 ? situations.listAt(situations.after(situation).planning, step) : undefined;
    let key = `${situation.state} ${flows.id} ${planning?.id}`;
    for (const [at, { index }] of next.entries()) key += ` ${index}:${chances[at]}`;
    let holding = this.knownHoldings.get(key);
    if (!holding) {
      const settled = next.every(({ flat }) => flat);
      holding = { index: this.knownHoldings.size, situation, flows, planning, next, chances, settled };
      this.knownHoldings.set(key, holding);
    }
    return holding;
  }
}

/** Keeps the nodes that the starts lead to, and numbers them. */
function collectLayers(starts: Position[], steps: number): Layer[] {
  const layers: Layer[] = [];
  let positions = new Set(starts);
  for (let step = 0; step <= steps; step++) {
    const [holdings, later] = [new Set<Holding>(), new Set<Position>()];
    for (const { options } of positions) for (const { holding } of options) holdings.add(holding);
    for (const { next } of holdings) for (const position of next) later.add(position);
    const layer = { positions: [...positions], holdings: [...holdings] };
    for (const [index, node] of layer.positions.entries()) node.index = index;
    for (const [index, node] of layer.holdings.entries()) node.index = index;
    layers.push(layer);
    positions = later;
  }
  return layers;
}

/** `reach` must be complete. */
export function buildGraph(situations: Situations, reach: Reach, context: PartContext): Graph {
  const { problem } = situations;
  let later: Outcomes<Position> = new Map();
  for (let step = problem.steps; step >= 0; step--) {
    context.throwIfCancelled();
    const builder = new LayerBuilder(situations, step, later);
    for (const situation of reach.layers[step]!) builder.add(situation);
    later = builder.positions;
  }
  const outcomes = later.get(situations.start)!;
  if ("obstacle" in outcomes[0]!) {
    const { term, situation, step } = outcomes[0].obstacle!;
    const issue = situations.explain(term, situation, step);
    throw new InputError([{ ...issue, message: `${issue.message} No move avoids this.` }]);
  }
  const starts = outcomes.map((node) => ("obstacle" in node ? undefined : node));
  const layers = collectLayers(
    starts.filter((node) => node !== undefined),
    problem.steps,
  );
  return { problem, situations, layers, start: starts[0]!, passive: starts[1], hurried: starts[2] };
}
