import { type ReactNode, useEffect, useState } from "react";
import styles from "./overlay.module.css";

interface Toast {
  id: number;
  message: string;
  tone: "info" | "error";
}

const SHOWN_MS = 7000;
let shown = 0;
let show: ((toast: Toast) => void) | undefined;

/** A passing message, which outlasts a move to another page. */
export function toast(message: string, tone: Toast["tone"] = "info"): void {
  show?.({ id: shown++, message, tone });
}

export function Toasts(): ReactNode {
  const [toasts, setToasts] = useState<Toast[]>([]);
  useEffect(() => {
    show = (added) => {
      setToasts((others) => [...others.slice(-2), added]);
      setTimeout(() => setToasts((all) => all.filter((other) => other !== added)), SHOWN_MS);
    };
  }, []);
  return (
    <div className={styles.toasts} aria-live="polite">
      {toasts.map(({ id, message, tone }) => (
        <p key={id} className={styles.toast} data-tone={tone}>
          {message}
        </p>
      ))}
    </div>
  );
}
