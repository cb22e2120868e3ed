import { stringify } from "safe-stable-stringify";
import type { Model } from "../contract";
import { drawsOf, type JsonObject, type ParameterChange, populationOf } from "../parameters";
import { investorName, investorsOf } from "./investors";
import { goldenShare, secondsAnInvestor } from "./work";

/** A row's draws fall into this many runs, each spread evenly by itself. Their totals show the noise of the draws. */
const BLOCKS = 8;
/** The method's error takes a second solve, so among more investors it is measured on this many. */
export const MOST_CHECKED = 64;
/** A thread takes a piece at a time, and a worker a chunk. Times are estimates, in seconds. */
const PIECE = { seconds: 0.1, fewest: 1, most: 32 };
const CHUNK = { seconds: 30, fewest: 8, most: 64 };

/** All the investors who have the same values. */
export interface Member {
  /** The first one's. */
  name: string;
  changes: ParameterChange[];
  count: number;
  /** Its count in each block of draws, as if that block were all. Empty where nothing is drawn. */
  blocks: number[];
  /** The count for which its error of method stands. At 0 that is not measured. */
  checked: number;
}

/** It depends on the values alone, so sums are added in one order whoever solves them. */
export interface PopulationPlan {
  members: Member[];
  /** For each investor. */
  memberOf: number[];
  counts: number[];
  /** Each is a list of pieces. */
  chunks: Member[][][];
}

/** Investors share what their changes come to: the last value for a path counts, and the order of paths does not. */
export function changesKey(changes: ParameterChange[]): string {
  const isPlain = changes.every(({ path, value }) => typeof value !== "object" && !path.endsWith(".kind"));
  return stringify(isPlain ? Object.fromEntries(changes.map(({ path, value }) => [path, value])) : changes);
}

/** Picks members with a chance in step with their count. */
function chooseChecked(members: Member[]): void {
  if (members.length <= MOST_CHECKED) {
    for (const member of members) member.checked = member.count;
    return;
  }
  const total = members.reduce((sum, { count }) => sum + count, 0);
  const step = total / MOST_CHECKED;
  let [mark, below] = [0, 0];
  for (const member of members) {
    below += member.count;
    for (; mark < MOST_CHECKED && (mark + goldenShare(mark)) * step < below; mark++) member.checked += step;
  }
}

function cut<Item>(items: Item[], length: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / length) }, (_, part) =>
    items.slice(part * length, (part + 1) * length),
  );
}

/** The members in a piece, and the pieces in a chunk. */
export function cutsOf(model: Model, values: JsonObject): { piece: number; chunk: number } {
  const fitting = (each: number, { seconds, fewest, most }: typeof PIECE): number =>
    Math.min(Math.max(Math.floor(seconds / each), fewest), most);
  const seconds = secondsAnInvestor(model, values);
  const piece = fitting(seconds, PIECE);
  return { piece, chunk: fitting(piece * seconds, CHUNK) };
}

export function planPopulation(model: Model, values: JsonObject): PopulationPlan {
  const population = populationOf(values);
  const draws = drawsOf(population);
  const blocks = draws < 2 ? 0 : Math.min(BLOCKS, draws);
  const blockOf = (draw: number): number => Math.floor((draw * blocks) / draws);
  const sizes = new Array<number>(blocks).fill(0);
  if (blocks > 0) for (let draw = 0; draw < draws; draw++) sizes[blockOf(draw)]!++;

  const members: Member[] = [];
  const places = new Map<string, number>();
  const investors = investorsOf(model, values)();
  const memberOf = investors.map(({ changes, count, draw }, index) => {
    const key = changesKey(changes);
    if (!places.has(key)) {
      places.set(key, members.length);
      const name = investorName(population, index);
      members.push({ name, changes, count: 0, blocks: sizes.map(() => 0), checked: 0 });
    }
    const member = members[places.get(key)!]!;
    member.count += count;
    if (blocks > 0) member.blocks[blockOf(draw)]! += (count * draws) / sizes[blockOf(draw)]!;
    return places.get(key)!;
  });
  chooseChecked(members);
  const { piece, chunk } = cutsOf(model, values);
  return {
    members,
    memberOf,
    counts: investors.map(({ count }) => count),
    chunks: cut(cut(members, piece), chunk),
  };
}
