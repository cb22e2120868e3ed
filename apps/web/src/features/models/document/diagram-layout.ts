import { Graph, layout, type Point } from "@dagrejs/dagre";
import type { ModelDefinition } from "@hedgerow/language";
import { formatExact } from "@hedgerow/parameters";

export interface Box {
  id: string;
  kind: "start" | "state" | "move" | "ending";
  label: string;
  /** The label, cut to fit. */
  shown: string;
  line: number;
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Arrow {
  id: string;
  path: string;
  /** It leads into a state, and so has a head. */
  arrives: boolean;
  /** It is taken when the time is up, and not by choice. */
  dashed: boolean;
}

export interface Drawing {
  width: number;
  height: number;
  boxes: Box[];
  arrows: Arrow[];
}

/** More could not be read, and would take seconds to arrange. */
const MOST_PARTS = 150;
const LONGEST_LABEL = 26;
const CHARACTER_WIDTH = 7;

function curveThrough(points: Point[]): string {
  const steps = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0 || !next) return `${index === 0 ? "M" : "L"}${x},${y}`;
    return `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return steps.join(" ");
}

/** A move is a box too, so that one from several states, or back to its own, needs no special case. */
export function drawModel({ states, moves }: ModelDefinition, direction: "LR" | "TB"): Drawing | undefined {
  const graph = new Graph();
  graph.setGraph({ rankdir: direction, ranksep: 22, nodesep: 20, edgesep: 14, marginx: 5, marginy: 5 });
  const boxes: Omit<Box, "x" | "y">[] = [];
  const links: (Omit<Arrow, "id" | "path"> & { from: string; to: string })[] = [];
  function add(id: string, kind: Box["kind"], label: string, line: number): void {
    const letters = [...label];
    const shown = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : label;
    const isState = kind === "start" || kind === "state";
    const width = Math.min(letters.length, LONGEST_LABEL) * CHARACTER_WIDTH + (isState ? 24 : 12);
    boxes.push({ id, kind, label, shown, line, width, height: isState ? 36 : 24 });
  }
  function link(origins: string[], via: string, targets: string[], dashed = false): void {
    for (const name of origins) links.push({ from: `state ${name}`, to: via, arrives: false, dashed });
    for (const name of targets) links.push({ from: via, to: `state ${name}`, arrives: true, dashed });
  }
  for (const [index, { name, label, place }] of states.entries())
    add(`state ${name}`, index === 0 ? "start" : "state", label, place.line);
  for (const { name, label, place, from, to } of moves) {
    add(`move ${name}`, "move", label, place.line);
    link(from, `move ${name}`, to === undefined ? from : [to]);
  }
  for (const { name, ends } of states) {
    if (!ends) continue;
    const { expression, text, place } = ends.lasts;
    const years = expression.kind === "literal" ? formatExact(Number(expression.value)) : text;
    add(`ending ${name}`, "ending", `after ${years} ${years === "1" ? "year" : "years"}`, place.line);
    link([name], `ending ${name}`, [ends.successor], true);
  }
  if (boxes.length + links.length > MOST_PARTS) return undefined;
  for (const { id, width, height } of boxes) graph.setNode(id, { width, height });
  for (const { from, to } of links) graph.setEdge(from, to, {});
  layout(graph);
  return {
    width: graph.graph().width,
    height: graph.graph().height,
    boxes: boxes.map((box) => ({ ...box, x: graph.node(box.id).x, y: graph.node(box.id).y })),
    arrows: links.map(({ from, to, ...look }) => ({
      ...look,
      id: `${from} to ${to}`,
      path: curveThrough(graph.edge(from, to).points),
    })),
  };
}
