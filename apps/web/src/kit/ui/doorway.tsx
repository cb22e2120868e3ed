import type { ReactNode } from "react";
import styles from "./doorway.module.css";
import { Muted } from "./layout";
import { Mark } from "./mark";

/** The frame of the pages that need no account. */
export function Doorway({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className={styles.doorway}>
      <div className={styles.brand}>
        <Mark size={44} />
        <span className={styles.name}>Hedgerow</span>
        <Muted small>Test subsidy designs against investors who can wait</Muted>
      </div>
      {children}
    </main>
  );
}
