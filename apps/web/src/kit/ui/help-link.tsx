import { CircleHelp } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./help-link.module.css";

/** The address of a page of the manual, named like its file, with or without a heading: "glossary#uptake". */
export function helpHref(to: string): string {
  const [page, heading] = to.split("#");
  return `/help/${page}/${heading ? `#${heading}` : ""}`;
}

/** Opens in another tab, so that a half-filled form stays as it is. */
export function HelpLink({ to, children }: { to: string; children: ReactNode }): ReactNode {
  return (
    <a className={styles.link} href={helpHref(to)} target="_blank" rel="noreferrer" data-screen-only>
      <CircleHelp aria-hidden /> {children}
    </a>
  );
}
