import { formatExact } from "@hedgerow/parameters";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { IconButton } from "./button";
import { Muted, Row } from "./layout";
import styles from "./table.module.css";

/**
 * Takes a plain thead and tbody. Mark cells `data-numeric`, those that a phone can spare `data-secondary`,
 * and a row `data-chosen`; `small` is a second line. If it is `stacked`, a phone shows each row as a card,
 * and each cell under its `data-label`.
 */
export function Table({
  label,
  stacked,
  children,
}: {
  label: string;
  stacked?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a wide table.
    <div className={styles.scroller} tabIndex={0}>
      <table className={styles.table} aria-label={label} data-stacked={stacked}>
        {children}
      </table>
    </div>
  );
}

interface PagerProps {
  label: string;
  onPrevious?: () => void;
  onNext?: () => void;
}

function Pager({ label, onPrevious, onNext }: PagerProps): ReactNode {
  if (!onPrevious && !onNext) return null;
  return (
    <Row>
      <IconButton label="Previous page" disabled={!onPrevious} onClick={onPrevious}>
        <ChevronLeft />
      </IconButton>
      <Muted small>{label}</Muted>
      <IconButton label="Next page" disabled={!onNext} onClick={onNext}>
        <ChevronRight />
      </IconButton>
    </Row>
  );
}

/** Pages a list that is held whole. */
export function usePage<Item>(
  items: Item[],
  size: number,
  /** The index of an item on the page to begin with. */
  startAt = 0,
): { shown: Item[]; first: number; pager: ReactNode; turnTo: (index: number) => void } {
  const [wanted, turnTo] = useState(startAt);
  const first = Math.floor(Math.max(0, Math.min(wanted, items.length - 1)) / size) * size;
  const shown = items.slice(first, first + size);
  const pager = (
    <Pager
      label={`${formatExact(first + 1)} to ${formatExact(first + shown.length)} of ${formatExact(items.length)}`}
      onPrevious={first > 0 ? () => turnTo(first - size) : undefined}
      onNext={first + size < items.length ? () => turnTo(first + size) : undefined}
    />
  );
  return { shown, first, pager, turnTo };
}

/** Pages a connection: pass `after` to the query. It starts again when `filters` changes. */
export function useCursor(filters: string): {
  after?: string;
  pager: (page: { hasNextPage: boolean; endCursor: string | null }) => ReactNode;
} {
  const [trail, setTrail] = useState({ filters, cursors: [] as string[] });
  const cursors = trail.filters === filters ? trail.cursors : [];
  return {
    after: cursors.at(-1),
    pager: ({ hasNextPage, endCursor }) => (
      <Pager
        label={`Page ${cursors.length + 1}`}
        onPrevious={
          cursors.length > 0 ? () => setTrail({ filters, cursors: cursors.slice(0, -1) }) : undefined
        }
        onNext={
          hasNextPage && endCursor
            ? () => setTrail({ filters, cursors: [...new Set([...cursors, endCursor])] })
            : undefined
        }
      />
    ),
  };
}
