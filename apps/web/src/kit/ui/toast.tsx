import { type ReactNode, useEffect, useState } from "react";
import styles from "./overlay.module.css";

interface Toast {
  id: number;
  message: string;
  tone: "info" | "error";
  undo?: () => void;
}

const SHOWN_MS = 7000;
const UNDOABLE_MS = 30_000;
let shown = 0;
let show: ((toast: Toast) => void) | undefined;

/** A passing message, which outlasts a move to another page. */
export function toast(message: string, tone: Toast["tone"] = "info", undo?: () => void): void {
  show?.({ id: shown++, message, tone, undo });
}

export function Toasts(): ReactNode {
  const [toasts, setToasts] = useState<Toast[]>([]);
  useEffect(() => {
    show = (added) => {
      setToasts((others) => [...others.slice(-2), added]);
      setTimeout(
        () => setToasts((all) => all.filter((other) => other !== added)),
        added.undo ? UNDOABLE_MS : SHOWN_MS,
      );
    };
  }, []);
  return (
    <div className={styles.toasts} aria-live="polite">
      {toasts.map(({ id, message, tone, undo }) => (
        <p key={id} className={styles.toast} data-tone={tone}>
          {message}
          {undo && (
            <button
              type="button"
              className={styles.undo}
              onClick={() => {
                undo();
                setToasts((all) => all.filter((other) => other.id !== id));
              }}
            >
              Undo
            </button>
          )}
        </p>
      ))}
    </div>
  );
}
