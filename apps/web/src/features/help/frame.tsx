import type { ReactNode } from "react";
import { helpHref } from "@/kit/ui/help-link";
import { Mark } from "@/kit/ui/mark";
import styles from "./help.module.css";
import { Search } from "./search";

/** The manual needs no account, so that the reader of a brief can look a word up. */
export function HelpFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <header className={styles.bar} data-screen-only>
        <nav className={styles.inner} aria-label="Main">
          <a className={styles.brand} href="/">
            <Mark /> Hedgerow
          </a>
          <a href="/help/">Contents</a>
          <a href={helpHref("glossary")}>Glossary</a>
        </nav>
      </header>
      <main className={styles.main}>
        <Search />
        {children}
      </main>
    </>
  );
}
