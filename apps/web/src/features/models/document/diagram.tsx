import type { ModelDefinition } from "@hedgerow/language";
import { type KeyboardEvent, type ReactNode, useId, useMemo } from "react";
import { useWidth } from "@/kit/charts/use-width";
import { Muted } from "@/kit/ui/layout";
import styles from "./diagram.module.css";
import { type Box, type Drawing, drawModel } from "./diagram-layout";

const NOUNS = { start: "First state", state: "State", move: "Move", ending: "Ending" };
/** Smaller than this, its words would be hard to read. */
const LEAST_SCALE = 0.8;

function Part({ box, onPick }: { box: Box; onPick?: (line: number) => void }): ReactNode {
  const { kind, label, shown, line, x, y, width, height } = box;
  const asButton = onPick && {
    role: "button",
    tabIndex: 0,
    "aria-label": `${NOUNS[kind]} “${label}”: go to line ${line}`,
    onClick: () => onPick(line),
    onKeyDown(event: KeyboardEvent): void {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      onPick(line);
    },
  };
  const corner = kind === "move" ? height / 2 : 3;
  return (
    <g className={styles.part} data-kind={kind} {...asButton}>
      {shown !== label && <title>{label}</title>}
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx={corner} />
      <text x={x} y={y}>
        {shown}
      </text>
    </g>
  );
}

function Parts({ drawing, onPick }: { drawing: Drawing; onPick?: (line: number) => void }): ReactNode {
  const head = useId();
  return (
    <>
      <marker id={head} viewBox="0 0 8 8" refX={8} refY={4} markerWidth={6} markerHeight={6} orient="auto">
        <path className={styles.head} d="M0,0 8,4 0,8z" />
      </marker>
      {drawing.arrows.map(({ id, path, arrives, dashed }) => (
        <path
          key={id}
          className={styles.arrow}
          d={path}
          strokeDasharray={dashed ? "3 3" : undefined}
          markerEnd={arrives ? `url(#${head})` : undefined}
        />
      ))}
      {drawing.boxes.map((box) => (
        <Part key={box.id} box={box} onPick={onPick} />
      ))}
    </>
  );
}

/** Across if that fits a frame of this shape, and else whichever way comes out larger. */
function drawWithin(definition: ModelDefinition, width: number, height: number): Drawing | undefined {
  const scaleOf = (drawing: Drawing): number => Math.min(width / drawing.width, height / drawing.height);
  const across = drawModel(definition, "LR");
  if (!across || scaleOf(across) >= LEAST_SCALE) return across;
  const down = drawModel(definition, "TB") ?? across;
  return scaleOf(down) > scaleOf(across) ? down : across;
}

/** A model's states and moves. Given `onPick`, each is a button that names its line in the text. */
export function Diagram({
  definition,
  onPick,
}: {
  definition: ModelDefinition;
  onPick?: (line: number) => void;
}): ReactNode {
  const [width, ref] = useWidth();
  const drawing = useMemo(() => drawWithin(definition, width, Infinity), [definition, width]);
  return (
    <figure ref={ref} className={styles.figure} aria-label="States and moves">
      {drawing ? (
        <>
          <svg
            role={onPick ? "group" : "img"}
            aria-label="Diagram of the states and moves"
            viewBox={`0 0 ${drawing.width} ${drawing.height}`}
            width={drawing.width}
          >
            <Parts drawing={drawing} onPick={onPick} />
          </svg>
          <Muted small>
            Boxes are states, and the investor starts in the dark one. Rounded ones are moves.
            {onPick && " Click one to go to its line."}
          </Muted>
        </>
      ) : (
        <Muted>This model has too many states and moves to draw.</Muted>
      )}
    </figure>
  );
}

/** The same as a small picture, beside words that say it all. */
export function Thumbnail({ definition }: { definition: ModelDefinition }): ReactNode {
  const drawing = useMemo(() => drawWithin(definition, 340, 190), [definition]);
  return (
    <div className={styles.thumbnail}>
      {drawing && (
        <svg aria-hidden viewBox={`0 0 ${drawing.width} ${drawing.height}`} width={drawing.width}>
          <Parts drawing={drawing} />
        </svg>
      )}
    </div>
  );
}
