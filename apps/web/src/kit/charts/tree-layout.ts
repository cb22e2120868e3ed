import { scaleLinear } from "d3-scale";
import { type Axis, axisWidth, positionAxis, valueAxis } from "./axes";

export interface TreeNode {
  id: number;
  parent: number | null;
  year: number;
  price: number;
  probability: number;
  action: string | null;
  detail: string | null;
}

export interface PlacedNode extends TreeNode {
  x: number;
  y: number;
}

export interface TreeLayout {
  nodes: PlacedNode[];
  years: Axis;
  prices: Axis;
  x: (year: number) => number;
  y: (price: number) => number;
  /** Branches of one decision and thickness share a path, so the drawing stays small however large the tree. */
  strokes: { action: string | null; width: number; branches: string; dots: string }[];
}

export const TREE_HEIGHT = 380;

/** The square root keeps rare branches visible beside the trunk. */
const thickness = (probability: number): number => Math.max(0.4, Math.round(Math.sqrt(probability) * 36) / 4);

export function layOutTree(tree: TreeNode[], width: number): TreeLayout {
  const years = positionAxis(tree.map(({ year }) => year));
  const prices = valueAxis(tree.map(({ price }) => price));
  const x = scaleLinear(years.domain, [axisWidth(prices) + 8, width - 14]);
  const y = scaleLinear(prices.domain, [TREE_HEIGHT - 30, 10]);
  const nodes = tree.map((node) => ({ ...node, x: x(node.year), y: y(node.price) }));
  const byId = new Map<number | null, PlacedNode>(nodes.map((node) => [node.id, node]));
  const at = (node: PlacedNode): string => `${node.x.toFixed(1)} ${node.y.toFixed(1)}`;
  const strokes = new Map<string, TreeLayout["strokes"][number]>();
  for (const node of nodes) {
    const { action } = node;
    const key = `${action} ${thickness(node.probability)}`;
    const stroke = strokes.get(key) ?? { action, width: thickness(node.probability), branches: "", dots: "" };
    stroke.branches += `M${at(byId.get(node.parent) ?? node)}L${at(node)}`;
    stroke.dots += `M${at(node)}h0`;
    strokes.set(key, stroke);
  }
  return { nodes, years, prices, x, y, strokes: [...strokes.values()].sort((a, b) => a.width - b.width) };
}

export function nearestNode(nodes: PlacedNode[], x: number, y: number): PlacedNode | undefined {
  const distance = (node: PlacedNode): number => (node.x - x) ** 2 + (node.y - y) ** 2;
  return nodes.reduce((best, node) => (best && distance(best) <= distance(node) ? best : node), nodes[0]);
}

/** The node and those before it, back to the root. */
export function ancestry(nodes: PlacedNode[], node: PlacedNode): PlacedNode[] {
  const parent = nodes.find(({ id }) => id === node.parent);
  return parent ? [node, ...ancestry(nodes, parent)] : [node];
}

/** Left and right follow the likeliest branch; up and down go through the year's prices. */
export function stepFrom(nodes: PlacedNode[], node: PlacedNode, key: string): PlacedNode | undefined {
  if (key === "ArrowLeft") return nodes.find(({ id }) => id === node.parent);
  if (key === "ArrowRight")
    return nodes.filter(({ parent }) => parent === node.id).sort((a, b) => b.probability - a.probability)[0];
  const year = nodes.filter((other) => other.year === node.year).sort((a, b) => a.price - b.price);
  return year[year.findIndex(({ id }) => id === node.id) + (key === "ArrowUp" ? 1 : -1)];
}
