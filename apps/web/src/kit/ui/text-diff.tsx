import type { LineChange } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { Muted } from "./layout";
import styles from "./text-diff.module.css";

const wordsOf = (line: string): string[] => line.match(/[\p{L}\p{N}_.]+|./gu) ?? [];

/** A line, with the words marked that lie between the ends which it shares with `other`. */
function Marked({ line, other }: { line: string; other?: string }): ReactNode {
  if (other === undefined) return line;
  const [own, others] = [wordsOf(line), wordsOf(other)];
  const shorter = Math.min(own.length, others.length);
  let [head, tail] = [0, 0];
  while (head < shorter && own[head] === others[head]) head++;
  while (head + tail < shorter && own.at(-1 - tail) === others.at(-1 - tail)) tail++;
  const end = own.length - tail;
  return (
    <>
      {own.slice(0, head).join("")}
      {head < end && <mark>{own.slice(head, end).join("")}</mark>}
      {own.slice(end).join("")}
    </>
  );
}

interface LinesProps {
  lines: string[];
  /** Those that they stand against. Where the two go line for line, the words that differ are marked. */
  against: string[];
  change?: "removed" | "added";
  /** The number of the first. */
  first?: number;
}

export function Lines({ lines, against, change, first }: LinesProps): ReactNode {
  const Text = change === "removed" ? "del" : change === "added" ? "ins" : "span";
  return lines.map((line, index) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: lines repeat, and are known by their place.
    <div key={index} className={styles.line} data-change={change}>
      {first !== undefined && (
        <span className={styles.number}>
          {first + index} {change === "removed" ? "−" : "+"}
        </span>
      )}
      <Text className={styles.text}>
        <Marked line={line} other={lines.length === against.length ? against[index] : undefined} />
      </Text>
    </div>
  ));
}

/** The lines in which two texts differ. */
export function TextDiff({ changes }: { changes: LineChange[] }): ReactNode {
  if (changes.length === 0) return <Muted>The texts are the same.</Muted>;
  return (
    <ul className={styles.diff} aria-label="Changed lines">
      {changes.map(({ beforeLine, before, afterLine, after }) => (
        <li key={`${beforeLine} ${afterLine}`}>
          <Lines lines={before} against={after} change="removed" first={beforeLine} />
          <Lines lines={after} against={before} change="added" first={afterLine} />
        </li>
      ))}
    </ul>
  );
}
