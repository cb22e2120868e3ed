import { formatQuantity, formatTick, withUnit } from "@hedgerow/parameters";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useMemo, useState } from "react";
import { axisWidth } from "./axes";
import styles from "./chart.module.css";
import { ChartFrame, ChartTip } from "./chart-frame";
import { INK, INK_SOFT, RULE } from "./palette";
import { ancestry, layOutTree, nearestNode, stepFrom, TREE_HEIGHT, type TreeNode } from "./tree-layout";
import { useWidth } from "./use-width";

export interface DecidedTree {
  priceLabel: string;
  priceUnit: string;
  /** The first means that nothing is done. */
  actions: { key: string; label: string }[];
  nodes: TreeNode[];
}

const IDLE = "#a9a89c";
const DECISIONS = [IDLE, "#6fae8f", "#d98e04", "#882255", "#0058a3", "#332288", "#d55e00"];

export function TreeChart({ title, tree }: { title: string; tree: DecidedTree }): ReactNode {
  const { priceLabel, priceUnit, actions } = tree;
  const [width, ref] = useWidth();
  const [activeId, setActiveId] = useState<number>();
  const { nodes, years, prices, x, y, strokes } = useMemo(
    () => layOutTree(tree.nodes, width),
    [tree.nodes, width],
  );
  const active = nodes.find(({ id }) => id === activeId);
  const colourOf = (action: string | null): string =>
    DECISIONS[actions.findIndex(({ key }) => key === action) % DECISIONS.length] ?? IDLE;
  const labelOf = (action: string | null): string => actions.find(({ key }) => key === action)?.label ?? "";
  const yTitle = withUnit(priceLabel, priceUnit);

  function point(event: PointerEvent): void {
    const box = event.currentTarget.getBoundingClientRect();
    setActiveId(nearestNode(nodes, event.clientX - box.left, event.clientY - box.top)?.id);
  }
  function step(event: KeyboardEvent): void {
    if (event.key === "Escape") setActiveId(undefined);
    if (!event.key.startsWith("Arrow")) return;
    event.preventDefault();
    setActiveId((active ? (stepFrom(nodes, active, event.key) ?? active) : nodes[0])?.id);
  }

  return (
    <ChartFrame
      title={title}
      xTitle="Year"
      yTitle={yTitle}
      note="Each line is one way that the price may go: the thicker, the likelier. Its colour is the decision in the year that it leads to. Point at the tree, or use the arrow keys, for details."
      legend={actions.map(({ key, label }) => ({ label, colour: colourOf(key), fill: 1 }))}
      rows={() => [
        ["Node", "Parent", "Year", yTitle, "Probability", "Decision", "Detail"],
        ...nodes.map((node) => [
          node.id,
          node.parent,
          node.year,
          node.price,
          node.probability,
          labelOf(node.action),
          node.detail,
        ]),
      ]}
    >
      <div ref={ref}>
        <svg
          width={width}
          height={TREE_HEIGHT}
          role="application"
          aria-label={`${title}. The arrow keys move between its nodes.`}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys work it.
          tabIndex={0}
          onPointerMove={point}
          onPointerDown={point}
          onPointerLeave={({ pointerType }) => pointerType === "mouse" && setActiveId(undefined)}
          onFocus={() => setActiveId((id) => id ?? nodes[0]?.id)}
          onBlur={() => setActiveId(undefined)}
          onKeyDown={step}
        >
          <g fill={INK_SOFT} fontSize={12}>
            {prices.ticks.map((tick) => (
              <g key={tick}>
                <path d={`M${axisWidth(prices)} ${y(tick)}H${width}`} stroke={RULE} />
                <text x={axisWidth(prices) - 8} y={y(tick) + 4} textAnchor="end">
                  {formatTick(tick)}
                </text>
              </g>
            ))}
            {years.ticks.map((tick) => (
              <text key={tick} x={x(tick)} y={TREE_HEIGHT - 10} textAnchor="middle">
                {tick}
              </text>
            ))}
          </g>
          <g fill="none" strokeLinecap="round">
            {strokes.map(({ action, width, branches }) => (
              <path
                key={`${action} ${width}`}
                d={branches}
                stroke={colourOf(action)}
                strokeWidth={width}
                strokeOpacity={0.75}
              />
            ))}
            {strokes.map(
              ({ action, width, dots }) =>
                colourOf(action) !== IDLE && (
                  <path
                    key={`${action} ${width}`}
                    d={dots}
                    stroke={colourOf(action)}
                    strokeWidth={width * 1.4 + 1.5}
                  />
                ),
            )}
          </g>
          {active && (
            <g fill="none" stroke={INK} strokeWidth={2}>
              <polyline
                points={ancestry(nodes, active)
                  .map((node) => `${node.x},${node.y}`)
                  .join(" ")}
              />
              <circle cx={active.x} cy={active.y} r={6} fill={colourOf(active.action)} />
            </g>
          )}
        </svg>
      </div>
      <div aria-live="polite">
        {active && (
          <div
            className={styles.floating}
            style={{
              top: Math.min(active.y, TREE_HEIGHT - 150),
              pointerEvents: "none",
              ...(active.x < width / 2 ? { left: active.x + 14 } : { right: width - active.x + 14 }),
            }}
          >
            <ChartTip
              title={`Year ${active.year}: ${labelOf(active.action)}`}
              readings={[
                { label: priceLabel, text: formatQuantity(active.price, priceUnit) },
                { label: "Probability", text: formatQuantity(active.probability, "fraction") },
              ]}
            >
              {active.detail}
            </ChartTip>
          </div>
        )}
      </div>
    </ChartFrame>
  );
}
